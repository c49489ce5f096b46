// What prove_bound() and solve() promise about the bound.
#include <clr/bound/prove_bound.hpp>
#include <clr/solve.hpp>
#include <clr/solve_from.hpp>

#include "oracle.hpp"
#include "support/catch.hpp"

namespace bound_test {
namespace {

TableInstance town(Index customers, std::uint64_t seed, double one_way = 0, bool split = false) {
  Random random(seed);
  const Index size = customers + 4;
  std::vector<clr::Point> points(size);
  for (clr::Point& point : points) point = {100 * random.unit(), 100 * random.unit()};
  const clr::Euclidean<> plane(points);
  std::vector<double> distances;
  for (Index k = 0; k < size * size; ++k) {
    distances.push_back(plane(k / size, k % size) * (1 + one_way * random.unit()));
  }
  std::vector<double> demands(customers);
  for (double& demand : demands) demand = 1 + random.below(4);
  return {clr::Matrix<>(size, distances),
          std::vector(4, clr::Depot<>{100, 10}),
          demands,
          10,
          {.split = split}};
}

TEST_CASE("solve proves a small problem optimal, and only if it is") {
  int proven = 0;
  int feasible = 0;
  for (int c = 0; c < test::sweep(20); ++c) {
    Random random(8'000'000 + c);
    const auto instance = any_instance(random, {.wild = c % 4 == 0, .rules = c % 3 == 0});
    const double optimum = optimum_of(instance);
    if (optimum == infinity) continue;
    CAPTURE(c);
    const auto solution = clr::solve(instance, {.execution = {1}});
    REQUIRE(test::faults(instance, solution).empty());
    REQUIRE(solution.lower_bound.has_value());
    REQUIRE(solution.lower_bound <= optimum * (1 + 1e-13));
    REQUIRE(solution.lower_bound <= solution.cost());
    REQUIRE(solution.cost() <= solution.guarantee.value_or(infinity) * std::max(optimum, 1e-300));
    if (!instance.rules().vehicle_types.empty()) continue;
    ++feasible;
    proven += solution.lower_bound == solution.cost() ? 1 : 0;
  }
  CHECK(feasible >= test::sweep(10));
  CHECK(proven > 0.8 * feasible);
}

TEST_CASE("beyond the oracle's reach, the exact method does as well as the search") {
  int proven = 0;
  for (int c = 0; c < test::sweep(2); ++c) {
    const auto instance = town(14 + c % 11, 100 + c, c % 2 == 0 ? 0 : 0.3);
    const auto start = clr::tree_alg(instance);
    const double cost =
        clr::improve(instance, start, {.iterations = 10'000, .execution = {1}}).cost();
    const auto proof =
        clr::prove_bound(instance, {.known_cost = 1.04 * cost, .effort = 4, .execution = {1}});
    CAPTURE(c);
    REQUIRE(proof.lower_bound <= cost * (1 + 1e-13));
    proven += proof.solution && proof.lower_bound == proof.solution->cost() ? 1 : 0;
  }
  CHECK(proven >= 0.9 * test::sweep(2));
}

TEST_CASE("the bound is close, with one-way distances and split deliveries too") {
  for (const auto& [one_way, split, least] :
       {std::tuple{0.0, false, 0.95}, {0.5, false, 0.95}, {0.0, true, 0.75}}) {
    const auto instance = town(28, 1, one_way, split);
    const double cost = clr::solve(instance, {.iterations = 2000, .execution = {1}}).cost();
    const auto proof = clr::prove_bound(instance, {.effort = 0.15});
    CAPTURE(one_way, split);
    CHECK(proof.lower_bound <= cost);
    CHECK(proof.lower_bound > least * cost);
    CHECK(proof.lower_bound >= clr::lower_bound(instance));
    CHECK(proof.lower_bound == clr::prove_bound(instance, {.effort = 0.15}).lower_bound);
  }
}

TEST_CASE("a stopped proof returns what it has reported") {
  const auto instance = town(70, 2);
  std::optional<double> reported;
  const double quick = clr::lower_bound(instance).value();
  const auto proof = clr::prove_bound(
      instance, {.effort = 1000, .should_stop = [&](const clr::Progress& progress) {
                   reported = progress.lower_bound;
                   return reported > quick;
                 }});
  CHECK(proof.lower_bound == reported);
  CHECK(proof.openness.size() == instance.depot_count());

  const std::stop_source source;
  source.request_stop();
  CHECK_FALSE(clr::prove_bound(instance, {.execution = {.stop = source.get_token()}}).lower_bound);
  CHECK_THROWS_AS(clr::prove_bound(instance, {.effort = -1}), clr::InvalidInput);
}

TEST_CASE("a start of the caller's gets a bound, and keeps its ratio") {
  const auto instance = town(9, 4);
  const auto start = clr::tree_alg(instance);
  const auto solution = clr::solve_from(instance, start);
  CHECK(solution.cost() == Approx(optimum_of(instance)));
  CHECK(solution.lower_bound == solution.cost());
  CHECK(solution.guarantee.value() == start.guarantee.value());
  CHECK_THROWS_AS(clr::solve_from(instance, {}), clr::InvalidInput);
}

TEST_CASE("solve stops at a proven gap, and reports a bound that only rises") {
  const auto instance = town(70, 3);
  std::optional<double> last;
  bool rises = true;
  clr::SolveOptions options{.iterations = 1'000'000'000'000, .stop_at_gap = 25};
  options.execution.progress = [&](const clr::Progress& progress) {
    rises = rises && progress.lower_bound >= last;
    last = progress.lower_bound;
  };
  const auto solution = clr::solve(instance, options);
  CHECK(solution.cost() <= 1.25 * solution.lower_bound.value());
  CHECK(rises);
  CHECK(last.has_value());
  CHECK_THROWS_AS(clr::solve(instance, {.stop_at_gap = -1}), clr::InvalidInput);
}

}  // namespace
}  // namespace bound_test
