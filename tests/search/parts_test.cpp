// The parts of the search, each against a full recomputation or brute force.
#include <clr/core/with_rules.hpp>
#include <clr/improve.hpp>

#include "search/helpers.hpp"
#include "support/catch.hpp"

using namespace test;
namespace routing = clr::detail::routing;
namespace search = routing::search;

namespace {

// A random one-way instance with limits, in the search's own terms.
struct Fixture {
  Fixture(Random& random, Index customers, Index depots)
      : instance(
            one_way(random, with_limits(random, random_instance(random, customers, depots), 2.5))),
        model(routing::make_model(instance, 1)),
        region(*search::whole_region(model, monitor)),
        all_depots(clr::detail::index_range(0, depots)) {}

  search::Solution anneal(std::uint64_t seed, search::RoutePool& pool) {
    routing::Budget budget(monitor, {300});
    const search::Run run{.cooling = {10, 1, 0.1}, .seed = seed, .pool = &pool};
    return search::anneal(region, {all_depots}, run, budget);
  }

  routing::Monitor monitor;
  TableInstance instance;
  routing::Model model;
  search::Region region;
  routing::DepotSet all_depots;
};

// The least cost of giving each client, all of load 1, wholly to one of the depots.
double cheapest_assignment(const routing::Resources& resources, const search::Clients& clients,
                           const routing::DepotSet& depots) {
  const auto ways = static_cast<std::size_t>(std::pow(depots.size(), clients.loads.size()));
  double least = clr::detail::infinity;
  for (std::size_t way = 0; way < ways; ++way) {
    std::vector<double> loads(resources.depot_count());
    double cost = 0;
    for (std::size_t c = 0, rest = way; c < clients.loads.size(); ++c, rest /= depots.size()) {
      const Index u = depots[rest % depots.size()];
      cost +=
          ++loads[u] <= resources.sites[u].capacity ? clients.costs[u][c] : clr::detail::infinity;
    }
    least = std::min(least, cost);
  }
  return least;
}

}  // namespace

TEST_CASE("the transport problem is solved exactly, and its cuts hold for every set") {
  constexpr Index depot_count = 4;
  constexpr Index client_count = 6;
  Random random(12);
  int cuts = 0;
  for (int trial = 0; trial < 30; ++trial) {
    CAPTURE(trial);
    Fixture fixture(random, 1, depot_count);
    routing::Resources resources = fixture.model.resources();
    for (routing::Site& site : resources.sites) site.capacity = 1 + random.below(4);
    search::Clients clients{std::vector(client_count, 1.0)};
    for (Index u = 0; u < depot_count; ++u) {
      for (double& cost : clients.costs.emplace_back(client_count)) cost = random.below(20);
    }
    std::vector<std::pair<routing::DepotSet, double>> exact;
    for (Index mask = 1; mask < 1U << depot_count; ++mask) {
      routing::DepotSet depots = fixture.all_depots;
      std::erase_if(depots, [&](Index u) { return (mask >> u & 1U) == 0; });
      exact.emplace_back(depots, cheapest_assignment(resources, clients, depots));
    }
    search::Transport transport(resources, clients);
    for (const auto& [depots, cost] : exact) {
      REQUIRE(transport.solve(depots) == cost);
      if (!transport.congested()) continue;
      ++cuts;
      const search::BendersCut cut = transport.cut();
      for (const auto& [other, other_cost] : exact) REQUIRE(cut.bound(other) <= other_cost + 1e-9);
      if (cost < clr::detail::infinity) CHECK(cut.bound(depots) == Approx(cost));
    }
  }
  CHECK(cuts >= 100);
}

TEST_CASE("recombination serves every stop once within the limits, and finds savings") {
  Random random(13);
  int improved = 0;
  for (int trial = 0; trial < 25; ++trial) {
    CAPTURE(trial);
    Fixture fixture(random, 30, 3);
    search::RoutePool pool;
    const search::Solution first = fixture.anneal(0, pool);
    if (!first.feasible) continue;
    for (std::uint64_t seed = 1; seed < 4; ++seed) fixture.anneal(seed, pool);
    routing::Budget budget(fixture.monitor, {2000});
    const routing::Routes mixed =
        search::Recombiner(fixture.region, first.routes, budget, 1).run(pool, fixture.all_depots);
    const auto solution = routing::to_solution(fixture.instance, fixture.model, mixed);
    REQUIRE(faults(fixture.instance, solution).empty());
    const double saving = routing::routing_cost(fixture.region, first.routes) -
                          routing::routing_cost(fixture.region, mixed);
    REQUIRE(saving >= -1e-9);
    improved += static_cast<int>(saving > 1e-6);
  }
  CHECK(improved >= 5);
}

TEST_CASE("the Lagrangian location model holds the load when its time is up at once") {
  Random random(6);
  Fixture fixture(random, 30, 8);
  const routing::Resources& resources = fixture.region.resources();
  const search::Clients clients = search::radial_clients(fixture.region, {}, {});
  routing::Monitor monitor({}, {}, clr::detail::Deadline(0.0));
  monitor.begin_first_attempt(1);
  const routing::DepotSet open = search::LagrangianLocation(resources, clients, 2).run(monitor);
  CHECK(resources.capacity(open) >= clients.total_load());
}

TEST_CASE("reinsertion keeps the rules, and finds an order in which one route will do") {
  constexpr Index customers = 40;
  Random random(5);
  std::vector<clr::Point> points(customers + 1);
  for (clr::Point& point : points) point = {random.unit(), random.unit()};
  const PlaneInstance plain(clr::Euclidean<>(points), {{}}, std::vector(customers, 1.0), customers);
  // With as many customers as windows, the only order is the reverse of theirs.
  for (const Index windows : {customers, Index{4}}) {
    clr::Rules rules;
    rules.service_times.assign(customers, 5);
    for (Index v = 0; v < customers; ++v) {
      const double opens = 10.0 * (windows - v % windows);
      rules.customer_windows.push_back({opens, opens + 1});
    }
    const PlaneInstance instance = clr::with_rules(plain, rules);
    const routing::Model model = routing::make_model(instance, 1);
    const routing::Route start{.stops = clr::detail::index_range(0, customers)};
    REQUIRE(search::breaks_rules(model, start));

    routing::Monitor monitor;
    const routing::Routes routes = search::reinserted(model, {start}, 1, monitor);
    CHECK(routes.size() == customers / windows);
    std::vector<Index> served;
    for (const routing::Route& route : routes) {
      CHECK(routing::evaluate(model, route).is_feasible());
      served.insert(served.end(), route.stops.begin(), route.stops.end());
    }
    std::sort(served.begin(), served.end());
    CHECK(served == start.stops);
  }
}

TEST_CASE("extracts share no route or room, and their savings are those of the whole solution") {
  Random random(14);
  int contracted = 0;
  for (int trial = 0; trial < 20; ++trial) {
    CAPTURE(trial);
    Fixture fixture(random, 80, 5);
    search::RoutePool pool;
    const search::Solution start = fixture.anneal(0, pool);
    if (!start.feasible) continue;
    search::Extractor extractor(fixture.model, start.routes, {}, 1);
    double cost = routing::routing_cost(fixture.region, start.routes);
    for (std::uint64_t batch = 0; batch < 5; ++batch) {
      extractor.sweep(clr::detail::index_range(0, 80));
      for (search::Extract& extract : extractor.take(3, 20, 4)) {
        contracted += static_cast<int>(extract.free.size() < extract.pieces.size());
        const search::Region region = *search::Region::build(fixture.model, extract.pieces,
                                                             extract.resources, fixture.monitor);
        routing::Budget budget(fixture.monitor, {100});
        const routing::DepotSet depots = clr::detail::index_range(0, region.depot_count());
        const search::Solution result =
            search::anneal(region, {depots, extract.routes}, {{10, 5, 5, 0.9}, batch}, budget);
        REQUIRE(result.feasible);
        cost += routing_cost(region, result.routes) - routing_cost(region, extract.routes);
        extract.routes = result.routes;
        extractor.put_back(extract);
      }
      const auto solution =
          routing::to_solution(fixture.instance, fixture.model, extractor.routes());
      REQUIRE(faults(fixture.instance, solution).empty());
      REQUIRE(solution.parts.fixed + solution.parts.travel == Approx(cost).epsilon(1e-10));
    }
  }
  CHECK(contracted >= 50);
}
