// A rule that is written and listed is kept by the whole search, with no other change.
#include <clr/core/with_rules.hpp>
#include <clr/solve_from.hpp>

#include "search/helpers.hpp"
#include "support/catch.hpp"
#include "support/exact.hpp"
#include "support/sweep.hpp"

namespace new_rules {
namespace {

using test::infinity;
using test::PlaneInstance;
using test::Random;

// Stop by stop, and without segments.
bool keeps_rules(const PlaneInstance& instance, const std::vector<Index>& customers, Index type) {
  const double capacity = instance.rules().vehicle_types[type].capacity;
  double load = 0;
  double volume = 0;
  for (const Index v : customers) {
    if (!data.barred.empty() && (data.barred[v] >> type & 1U) != 0) return false;
    load += instance.demand(v);
    volume += data.volumes.empty() ? 0 : data.volumes[v];
  }
  if (load > capacity || customers.size() > data.most_stops || volume > data.room[type])
    return false;
  for (const Index v : customers) {
    load += (data.pickups.empty() ? 0 : data.pickups[v]) - instance.demand(v);
    if (load > capacity) return false;
  }
  return true;
}

// By set of customers.
std::vector<double> cheapest_routes(const PlaneInstance& instance, Index depot) {
  std::vector<double> costs(std::size_t{1} << instance.customer_count(), infinity);
  costs[0] = 0;
  for (unsigned set = 1; set < costs.size(); ++set) {
    std::vector<Index> order = clr::detail::index_range(0, instance.customer_count());
    std::erase_if(order, [&](Index v) { return (set >> v & 1U) == 0; });
    do {
      const double length = clr::route_length(instance, {depot, order});
      for (Index k = 0; k < instance.rules().vehicle_types.size(); ++k) {
        if (!keeps_rules(instance, order, k)) continue;
        const clr::VehicleType& type = instance.rules().vehicle_types[k];
        const double fixed = instance.depot(depot).route_cost + type.fixed_cost;
        costs[set] = std::min(costs[set], fixed + type.distance_cost * length);
      }
    } while (std::next_permutation(order.begin(), order.end()));
  }
  return costs;
}

double optimum_of(const PlaneInstance& instance) {
  std::vector<double> best(std::size_t{1} << instance.customer_count(), infinity);
  best[0] = 0;
  for (Index u = 0; u < instance.depot_count(); ++u) {
    const std::vector<double> route = cheapest_routes(instance, u);
    std::vector<double> served = route;
    for (Index r = 1; r < instance.customer_count(); ++r) served = test::combine(served, route);
    for (std::size_t set = 1; set < served.size(); ++set)
      served[set] += instance.depot(u).opening_cost;
    best = test::combine(best, served);
  }
  return best.back();
}

// Draws the rules whose bits are set. Each customer can have a route of its own.
PlaneInstance draw(Random& random, Index customers, Index depots, unsigned rules) {
  const PlaneInstance town = test::town(customers, depots, 30);
  data = {.room = {12, 20}};
  if ((rules & 1U) != 0) data.most_stops = 2 + random.below(2);
  for (Index v = 0; v < customers; ++v) {
    if ((rules & 2U) != 0) data.barred.push_back(random.below(3));
    if ((rules & 4U) != 0) data.volumes.push_back(random.below(12));
    if ((rules & 8U) != 0) data.pickups.push_back(random.below(18));
  }
  return clr::with_rules(town, {.vehicle_types = {{30, 1.0 * random.below(40), 1.2}, {18, 5}}});
}

void require_kept(const PlaneInstance& instance, const clr::Solution<>& solution) {
  REQUIRE(test::faults(instance, solution).empty());
  for (const auto& route : solution.routes) {
    REQUIRE(keeps_rules(instance, route.customers, route.vehicle_type));
  }
}

// It is cheap, valid, and knows nothing of the new rules.
clr::Solution<> careless_start(const PlaneInstance& instance) {
  const Data rules = std::exchange(data, {});
  auto start = clr::improve(instance, test::star_solution(instance), test::iterations(300));
  data = rules;
  return start;
}

TEST_CASE("under new rules, alone and mixed, the search finds the optimum of tiny instances") {
  Random random(31);
  int changed = 0;
  int optimal = 0;
  const int trials = test::sweep(45);
  for (int trial = 0; trial < trials; ++trial) {
    CAPTURE(trial);
    const Index depots = 1 + random.below(2);
    const Index customers = 4 + random.below(3);
    const auto instance = draw(random, customers, depots, 1 + trial % 15);
    const auto start = careless_start(instance);
    const auto solution = clr::solve_from(instance, start, {.iterations = 1500, .execution = {1}});
    require_kept(instance, solution);
    const double optimum = optimum_of(instance);
    REQUIRE(solution.lower_bound.value() <= optimum * (1 + 1e-12));
    optimal += static_cast<int>(solution.cost() == Approx(optimum));
    changed += static_cast<int>(optimum > start.cost() * 1.001);
  }
  CHECK(changed > trials / 2);
  CHECK(optimal >= 0.97 * trials);
}

TEST_CASE("the exact method's solution does not slip past a new rule") {
  const auto instance = test::town(12, 2, 30);
  data = {.most_stops = 2};
  const auto solution = clr::solve_from(instance, careless_start(instance), {.iterations = 2000});
  for (const auto& route : solution.routes) CHECK(route.customers.size() <= 2);
}

TEST_CASE("a large instance is repaired and improved under new rules") {
  Random random(33);
  const auto instance = draw(random, 1200, 3, GENERATE(1U, 14U));
  const auto start = careless_start(instance);
  const auto repaired = clr::improve(instance, start, test::iterations(0));
  require_kept(instance, repaired);
  const auto improved = clr::improve(instance, repaired, test::iterations(4000));
  require_kept(instance, improved);
  CHECK(improved.cost() < repaired.cost());
}

}  // namespace
}  // namespace new_rules
