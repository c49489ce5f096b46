// The one evaluation of a route: its cost, and by how much it breaks the rules.
#pragma once

#include <clr/model/detail/route.hpp>
#include <clr/model/detail/segments/list.hpp>
#include <clr/model/detail/segments/load.hpp>
#include <clr/model/detail/usage.hpp>
#include <span>

namespace clr::detail::routing {

/// A run of stops, or a depot: all that its cost and the rules need to know of it.
struct Segment {
  Index entry = 0;    ///< The node at which it is entered.
  Index exit = 0;     ///< The node at which it is left.
  double length = 0;  ///< Between the two.
  Load load{};
  RouteRules::Segment rules{};  ///< Not kept up unless they bind.
};

/// Stops and depots with the distances between their nodes: the Model, or a Region of the search.
template <class N>
concept Network = requires(const N& network, Index index, double number) {
  { network.resources() } -> std::same_as<const Resources&>;
  { network.route_rules() } -> std::same_as<const RouteRules&>;
  { network.stop_count() } -> std::same_as<Index>;
  { network.amount(index) } -> std::same_as<double>;
  { network.prize(index) } -> std::same_as<double>;
  { network.visit(index, number) } -> std::same_as<Segment>;
  { network.depot(index) } -> std::same_as<Segment>;
  { network.distance(index, index) } -> std::same_as<double>;
  { network.leg(index, index, number) } -> std::same_as<Leg>;
};

/// `a`, then the drive to `b`, then `b`. One distance.
template <Network N>
Segment join(const N& network, const Segment& a, const Segment& b) {
  const double length = network.distance(a.exit, b.entry);
  Segment both{a.entry, b.exit, a.length + length + b.length, LoadRule::join(a.load, b.load)};
  if (network.route_rules().binds()) {
    both.rules = RouteRules::join(a.rules, network.leg(a.exit, b.entry, length), b.rules);
  }
  return both;
}

struct Evaluation {
  double length = 0;
  double cost = 0;
  double overload = 0;   ///< The violation of the LoadRule.
  double violation = 0;  ///< That of the RouteRules.

  bool is_feasible() const { return overload == 0 && violation == 0; }
};

/// Requires the segment of a whole route, from its depot and back. O(1).
template <Network N>
Evaluation evaluate(const N& network, const Segment& route, Base base) {
  assert(route.entry == route.exit);
  const RouteRules& rules = network.route_rules();
  return {.length = route.length,
          .cost = base.cost(route.length, route.load.delivered),
          .overload = LoadRule::violation(route.load, base),
          .violation = rules.binds() ? rules.violation(route.rules, base) : 0};
}

/// The whole route that serves a run of stops from a depot. Two distances.
template <Network N>
Segment rooted(const N& network, const Segment& stops, Index depot) {
  const Segment home = network.depot(depot);
  return join(network, join(network, home, stops), home);
}

template <Network N>
double amount_at(const N& network, const Route& route, std::size_t position) {
  return route.amounts.empty() ? network.amount(route.stops[position]) : route.amounts[position];
}

/// O(stops), and no distances.
template <Network N>
double load_of(const N& network, const Route& route) {
  double sum = 0;
  for (std::size_t i = 0; i < route.stops.size(); ++i) sum += amount_at(network, route, i);
  return sum;
}

/// From the route's depot and back. O(stops) distances, as are the functions below.
template <Network N>
Segment segment_of(const N& network, const Route& route) {
  assert(route.amounts.empty() || route.amounts.size() == route.stops.size());
  const Segment home = network.depot(route.depot);
  Segment so_far = home;
  for (std::size_t i = 0; i < route.stops.size(); ++i) {
    so_far = join(network, so_far, network.visit(route.stops[i], amount_at(network, route, i)));
  }
  return join(network, so_far, home);
}

template <Network N>
Evaluation evaluate(const N& network, const Route& route) {
  return evaluate(network, segment_of(network, route),
                  network.resources().base(route.depot, route.vehicle));
}

/// The routes' costs, and the prizes of the stops that they leave out.
template <Network N>
double routing_cost(const N& network, const Routes& routes) {
  double cost = 0;
  std::vector<bool> served(network.stop_count());
  for (const Route& route : routes) {
    cost += evaluate(network, route).cost;
    for (const Index stop : route.stops) served[stop] = true;
  }
  for (Index stop = 0; stop < network.stop_count(); ++stop) {
    if (!served[stop]) cost += network.prize(stop);
  }
  return cost;
}

/// With the opening of their depots.
template <Network N>
double solution_cost(const N& network, const Routes& routes) {
  return routing_cost(network, routes) + network.resources().opening_cost(used_depots(routes));
}

/// O(stops + m), and no distances.
template <Network N>
Usage usage_of(const N& network, const Routes& routes) {
  Usage usage(network.resources());
  for (const Route& route : routes) {
    usage.add_route(route.depot, route.vehicle);
    usage.add_load(route.depot, load_of(network, route));
  }
  return usage;
}

/// The least violation of the RouteRules, over the vehicles, by a route for this stop alone.
/// O(types).
template <Network N>
double violation_alone(const N& network, Index stop, Index depot) {
  if (!network.route_rules().binds()) return 0;
  const Resources& resources = network.resources();
  const Segment route = rooted(network, network.visit(stop, network.amount(stop)), depot);
  double least = infinity;
  for (const Vehicle& type : resources.vehicles) {
    if (type.count == 0) continue;
    least = std::min(least, evaluate(network, route, {resources.sites[depot], type}).violation);
  }
  return least < infinity ? least : 0;
}

}  // namespace clr::detail::routing
