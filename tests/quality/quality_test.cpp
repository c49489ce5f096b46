// The search's gaps and the bound's tightness at a fixed effort. Each bar lies a little beyond what
// is reached, and each test also shows that its bar is missed once a part is switched off.
#include <array>
#include <clr/bound/prove_bound.hpp>

#include "quality/families.hpp"
#include "support/catch.hpp"

namespace quality {
namespace {

namespace search = clr::detail::routing::search::tuned;
namespace bound = clr::detail::routing::bound::tuned;

/// The value of a parameter that switches a part off.
struct Switch {
  const char* part;
  double* parameter;
  double off = 0;
};

void check_bar(const std::function<double()>& percent, double bar,
               const std::vector<Switch>& switches) {
  CHECK(percent() < bar);
  for (const auto& [part, parameter, off] : switches) {
    const double usual = std::exchange(*parameter, off);
    const double without = percent();
    *parameter = usual;
    INFO("without " << part);
    CHECK(without > bar);
  }
}

/// The mean by which the search ends above the best costs, from a route for each customer.
std::function<double()> gap(const Family& family, std::uint64_t iterations) {
  return [&family, iterations] {
    const std::array<std::uint64_t, 2> seeds{1, 2};
    double sum = 0;
    for (std::size_t i = 0; i < family.best.size(); ++i) {
      const PlaneInstance instance = family[i];
      for (const std::uint64_t seed : seeds) {
        const auto solution =
            clr::improve(instance, test::star_solution(instance),
                         {.iterations = iterations, .seed = seed, .execution = {.threads = 1}});
        sum += 100 * (solution.cost() / family.best[i] - 1);
      }
    }
    return sum / static_cast<double>(seeds.size() * family.best.size());
  };
}

/// The mean by which the bound stays below them.
std::function<double()> bound_gap(const Family& family, double effort) {
  return [&family, effort] {
    constexpr std::size_t count = 2;
    double sum = 0;
    for (std::size_t i = 0; i < count; ++i) {
      const auto proof = clr::prove_bound(family[i], {.effort = effort, .execution = {1}});
      REQUIRE(proof.lower_bound.value() <= family.best[i]);
      sum += 100 * (1 - *proof.lower_bound / family.best[i]);
    }
    return sum / count;
  };
}

const Switch ruin_and_recreate{"ruin and recreate", &search::moves::route_share, 1};
const Switch location_models{"the location models", &search::race::proposal_share};

TEST_CASE("the plain form keeps its gaps") {
  check_bar(gap(plain, 30'000), 1.1, {ruin_and_recreate, location_models});
  check_bar(gap(tight, 30'000), 1.2, {ruin_and_recreate, location_models});
  check_bar(gap(long_routes, 20'000), 1.6, {{"moves of routes", &search::moves::route_share}});
}

TEST_CASE("the flexible form keeps its gaps") {
  check_bar(gap(split, 10'000), 0.65, {ruin_and_recreate});
  check_bar(gap(fleet, 20'000), 2.0, {ruin_and_recreate});
  check_bar(gap(prizes, 20'000), 2.0,
            {ruin_and_recreate, {"new routes for prizes", &search::ruin::new_route_share}});
  check_bar(gap(groups, 10'000), 1.9, {location_models});
}

TEST_CASE("the ordered form keeps its gap") {
  check_bar(gap(windows, 15'000), 4.0, {ruin_and_recreate});
}

TEST_CASE("the search of large inputs keeps its gap") {
  check_bar(gap(large, 100'000), 2.0, {ruin_and_recreate});
}

TEST_CASE("the bound from routes stays close") {
  const Switch links{"the links of customers to depots", &bound::master::link_speed};
  check_bar(bound_gap(plain, 1), 2.8, {links, {"capacity cuts", &bound::master::cut_speed}});
  check_bar(bound_gap(tight, 1), 3.4, {links, {"the supplies", &bound::master::supply_speed}});
  check_bar(bound_gap(prizes, 0.5), 0.7, {links});
  check_bar(bound_gap(groups, 0.5), 3.8, {links});
}

TEST_CASE("the bound from edges stays close") {
  const Switch degrees{"the prices of degrees", &bound::edges::degree_speed};
  const Switch potentials{"the potentials", &bound::edges::potential_speed};
  check_bar(bound_gap(long_routes, 0.3), 1.9,
            {degrees, {"the radial potential's slopes", &bound::edges::slope_speed}});
  check_bar(bound_gap(split, 0.5), 8.5,
            {degrees, potentials, {"capacity cuts", &bound::edges::cut_speed}});
  check_bar(bound_gap(large, 0.5), 14, {degrees, potentials});
}

TEST_CASE("the bound gets no weaker where rules are relaxed away") {
  check_bar(bound_gap(fleet, 0.5), 39.2, {{"the links", &bound::master::link_speed}});
  check_bar(bound_gap(windows, 0.3), 43.5, {{"the degrees", &bound::edges::degree_speed}});
}

}  // namespace
}  // namespace quality
