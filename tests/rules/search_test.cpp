// The search under every combination of rules, against brute force and on large inputs.
#include <clr/improve.hpp>
#include <set>

#include "rules/oracle.hpp"
#include "support/catch.hpp"

namespace rules_test {

using test::faults;
using test::iterations;
using test::PlaneInstance;
using test::star_solution;
using test::TableInstance;

TEST_CASE("under any rules improve finds the optimum of tiny instances, or there is none") {
  Random random(21);
  int solvable = 0;
  int solved = 0;
  int optimal = 0;
  int proven_infeasible = 0;
  for (int trial = 0; trial < test::sweep(160); ++trial) {
    CAPTURE(trial);
    auto plane = test::random_instance(random, 1 + random.below(6), 1 + random.below(3));
    if (trial % 2 == 0) plane = test::with_limits(random, plane, 1.2 + random.unit());
    const TableInstance table =
        trial % 3 == 0 ? test::one_way(random, plane) : test::tabulate(plane);
    const bool split = trial % 5 == 0;
    const auto instance =
        clr::with_rules(TableInstance(table.metric(), table.depots(), table.demands(),
                                      table.vehicle_capacity(), {.split = split}),
                        random_rules(random, table));
    const double optimum = BruteForce(instance).optimum();
    solvable += static_cast<int>(optimum < infinity);
    try {
      const auto solution = clr::improve(instance, star_solution(instance), iterations(2500));
      REQUIRE(faults(instance, solution).empty());
      if (!split) REQUIRE(solution.cost() >= optimum * (1 - 1e-9));
      solved += static_cast<int>(optimum < infinity);
      optimal += static_cast<int>(optimum < infinity && solution.cost() <= optimum * (1 + 1e-9));
    } catch (const clr::Infeasible&) {
      REQUIRE(optimum == infinity);
      ++proven_infeasible;
    } catch (const clr::NoSolution&) {
      // Counted below.
    }
  }
  CHECK(proven_infeasible >= test::sweep(5));
  CHECK(solvable >= test::sweep(90));
  CHECK(solved == solvable);
  CHECK(optimal >= 0.97 * solvable);
}

TEST_CASE("a large instance is repaired and improved under each rule") {
  constexpr Index customers = 1150;
  constexpr Index depots = 12;
  Random random(22);
  const auto each = [&](auto& list, auto entry) {
    for (Index v = 0; v < customers; ++v) list.push_back(entry(v));
  };
  clr::Rules rules;
  bool split = false;
  const int kind = GENERATE(0, 1, 2, 3, 4, 5);
  CAPTURE(kind);
  if (kind == 0 || kind == 5) {
    rules.max_duration = 130;
    each(rules.service_times, [](Index) { return 3.0; });
    each(rules.customer_windows, [&](Index) {
      const double opens = random.below(200);
      return clr::TimeWindow{opens, opens + 120};
    });
  }
  if (kind == 1 || kind == 5) rules.vehicle_types = {{50, 40, 1.5, 40}, {30, 20, 1, 300}};
  if (kind == 2) {
    rules.max_depots = 3;
    rules.max_distance = 140;
    rules.unit_costs.assign(depots, 0.5);
  }
  if (kind == 3 || kind == 5) {
    each(rules.prizes, [&](Index v) { return v % 7 == 0 ? infinity : random.below(12); });
    each(rules.groups, [](Index v) { return v % 3 == 0 ? v / 12 : clr::no_index; });
  }
  if (kind == 4 || kind == 5) {
    rules.min_depots = 9;
    split = true;
  }
  const PlaneInstance town = test::town(customers, depots);
  auto sites = town.depots();
  for (auto& site : sites) site.capacity = kind == 2 ? 2500 : 900;
  const auto instance = clr::with_rules(
      PlaneInstance(town.metric(), sites, town.demands(), kind == 4 ? 12 : 50, {.split = split}),
      rules);
  const auto start = clr::improve(instance, star_solution(instance), iterations(0));
  REQUIRE(faults(instance, start).empty());
  auto options = iterations(8000, 2);
  double reported = 0;
  options.execution.progress = [&](const clr::Progress& now) {
    reported = now.best_cost.value_or(0);
  };
  const auto solution = clr::improve(instance, start, options);
  REQUIRE(faults(instance, solution).empty());
  CHECK(solution.cost() < start.cost());
  CHECK(reported == Approx(solution.cost()).epsilon(1e-9));
}

TEST_CASE("a limit that is met exactly is kept") {
  // The sum of these legs is 0.30000000000000004.
  const TableInstance plain(clr::Matrix<>(3, {0, 0.1, 0.1, 0.1, 0, 0.1, 0.1, 0.1, 0}), {{}}, {1, 1},
                            2);
  for (const clr::Rules& rules :
       {clr::Rules{.max_distance = 0.3}, clr::Rules{.max_duration = 0.3},
        clr::Rules{.depot_windows = {{0, 0.3}}},
        clr::Rules{.service_times = {0.1, 0}, .customer_windows = {{0, 0.1}, {0.3, 0.3}}}}) {
    const auto instance = clr::with_rules(plain, rules);
    CHECK(clr::improve(instance, star_solution(instance), iterations(200)).routes.size() == 1);
  }
}

TEST_CASE("infeasibility_reason names the rule and the customer") {
  const PlaneInstance plain(clr::Euclidean<>({{0, 0}, {0, -5}, {0, 1}, {0, 10}}),
                            {{.must_open = true}, {}}, {6, 6}, 10);
  const auto reason = [&](const clr::Rules& rules) {
    return clr::infeasibility_reason(clr::with_rules(plain, rules)).value_or("none");
  };
  CHECK_THAT(reason({.max_distance = 19}),
             CLR_CONTAINS("customer 1 cannot be served: from the nearest depot, the distance there "
                          "and back is 20, above the limit of 19"));
  CHECK_THAT(reason({.max_duration = 22, .service_times = {0, 3}}), CLR_CONTAINS("and back is 23"));
  CHECK_THAT(reason({.customer_windows = {{}, {0, 9}}}), CLR_CONTAINS("earliest arrival is at 10"));
  CHECK_THAT(reason({.depot_windows = {{0, 15}, {0, 15}}}),
             CLR_CONTAINS("earliest return is at 20"));
  CHECK_THAT(reason({.max_distance = 1, .groups = {4, 4}}), CLR_CONTAINS("any other of its group"));
  CHECK_THAT(reason({.vehicle_types = {{.capacity = 10, .count = 1}}}), CLR_CONTAINS("only 10"));
  CHECK_THAT(reason({.vehicle_types = {{.capacity = 10, .count = 0}, {5}}}),
             CLR_CONTAINS("no vehicle can deliver more than 5"));
  CHECK_THAT(reason({.max_depots = 0}), CLR_CONTAINS("but 1 must be"));
  CHECK_THAT(reason({.min_depots = 3}), CLR_CONTAINS("there are only 2"));
  CHECK(reason({.max_distance = 20}) == "none");
  CHECK(reason({.max_distance = 19, .prizes = {infinity, 5}}) == "none");
  CHECK(reason({.max_distance = 19, .groups = {4, 4}}) == "none");
  // The way through the other customer is quicker than the direct one.
  const auto time = [](Index i, Index j) { return i < 2 && j == 3 ? 50 : 1; };
  CHECK(reason({.max_duration = 3, .travel_time = time}) == "none");
  CHECK_THAT(reason({.max_duration = 2.5, .travel_time = time}), CLR_CONTAINS("and back is 3"));
}

TEST_CASE("every customer who is out of reach is named") {
  std::vector<clr::Point> points{{0, 0}};
  for (Index v = 0; v < 100; ++v) points.push_back({v + 1.0, 0});
  const PlaneInstance line(clr::Euclidean<>(points), {{}}, std::vector(100, 1.0), 10);
  clr::Rules rules{.max_duration = 60};
  // Such a measure may have shortcuts, so its proof takes shortest paths.
  if (GENERATE(false, true)) rules.travel_time = line.metric();
  const auto instance = clr::with_rules(line, rules);
  std::set<Index> named;
  try {
    clr::improve(instance, star_solution(instance));
  } catch (const clr::Infeasible& error) {
    CHECK_THAT(error.what(), CLR_CONTAINS("In all, 70 are out of reach"));
    for (const clr::Mention& mention : error.mentions()) {
      if (mention.kind == clr::Mention::Kind::customer) named.insert(mention.index);
    }
  }
  REQUIRE(named.size() == 70);
  CHECK(*named.begin() == 30);
}

TEST_CASE("service times count against the routes that are allowed") {
  const PlaneInstance plain(clr::Euclidean<>(std::vector<clr::Point>(4)), {{.max_routes = 2}},
                            {1, 1, 1}, 10);
  const auto reason = [&](clr::Rules rules) {
    rules.service_times = {20, 20, 20};
    return clr::infeasibility_reason(clr::with_rules(plain, rules)).value_or("none");
  };
  CHECK_THAT(reason({.max_duration = 25}),
             CLR_CONTAINS("takes 60 without any driving, but the duration of a route is at most "
                          "25, and there may be only 2 routes"));
  CHECK_THAT(reason({.depot_windows = {{100, 125}}}), CLR_CONTAINS("at most 25"));
  CHECK_THAT(reason({.max_duration = 50, .vehicle_types = {{.capacity = 10, .count = 1}}}),
             CLR_CONTAINS("only 1 route"));
  CHECK(reason({.max_duration = 30}) == "none");
  CHECK(reason({.max_duration = 25, .prizes = {infinity, infinity, 5}}) == "none");
  CHECK(reason({.max_duration = 25, .groups = {1, 1, clr::no_index}}) == "none");
}

TEST_CASE("a search that finds nothing says what is still broken, also when time runs out") {
  // No route can serve two of them, and counting does not show it.
  const Index n = GENERATE(12U, 1200U);
  const auto town = test::town(n, 1);
  const auto instance = clr::with_rules(
      town, {.service_times = std::vector(n, 10.0),
             .customer_windows = std::vector(n, clr::TimeWindow{200, 205}),
             .vehicle_types = {{.capacity = town.vehicle_capacity(), .count = n / 2}}});
  const auto start = star_solution(instance);
  // The iterations would never end, and the limit is over before the search begins.
  const clr::SearchOptions options{.time_limit = std::chrono::seconds(0),
                                   .iterations = std::uint64_t{1} << 50U};
  CHECK_THROWS_WITH(clr::improve(instance, start, options),
                    CLR_CONTAINS("was found in the time allowed") &&
                        CLR_CONTAINS("In the last attempt, route") &&
                        CLR_CONTAINS("after its window closes"));
}

TEST_CASE("one split order is shared between a counted large vehicle and small ones") {
  const double demand = GENERATE(17, 26, 40);
  const Index large = GENERATE(0U, 1U);
  clr::Rules rules{.vehicle_types = std::vector<clr::VehicleType>(2, {.capacity = 3})};
  rules.vehicle_types[large] = {.capacity = 14, .count = 1};
  const auto instance = clr::with_rules(
      PlaneInstance(clr::Euclidean<>({{0, 0}, {5, 0}}), {{}}, {demand}, 14, {.split = true}),
      rules);
  const auto solution = clr::improve(instance, star_solution(instance), iterations(2000));
  CHECK(solution.cost() == 10 * (1 + std::ceil((demand - 14) / 3)));
}

TEST_CASE("improve keeps no claim that was made for another instance") {
  const PlaneInstance plain = test::town(6, 2);
  auto start = star_solution(plain);
  start.lower_bound = start.cost();
  start.guarantee = 1;
  const auto other = clr::with_rules(plain, {.prizes = std::vector(6, 1.0)});
  for (const std::uint64_t count : {0U, 500U}) {
    const auto solution = clr::improve(other, start, iterations(count));
    CHECK_FALSE(solution.lower_bound);
    CHECK_FALSE(solution.guarantee);
  }
  CHECK(clr::improve(other, start, iterations(500)).routes.empty());
}

}  // namespace rules_test
