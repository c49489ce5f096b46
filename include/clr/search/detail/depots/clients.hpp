// Facility location models of a region's routing cost.
#pragma once

#include <clr/search/detail/depots/transport.hpp>
#include <clr/search/detail/routes/rooting.hpp>

namespace clr::detail::routing::search {

/// What a model charges for a depot that breaks the RouteRules even with a route for one stop.
inline double out_of_reach_cost(const Vehicle& vehicle, double trip, double violation) {
  if (violation == 0) return 0;
  return tuned::location::out_of_reach * vehicle.distance_cost * (trip + violation);
}

/// A *radial* model charges each stop its share of a full vehicle's round trip.
struct RadialModel {
  double trip_weight = 1;
  bool counts_all_loads = true;  ///< If not, stops that may be left out take no room.
};

/// The mean of the routes' vehicles.
inline Vehicle mean_vehicle(const Region& region, const Routes& routes) {
  if (routes.empty()) return region.vehicle(0);
  Vehicle mean{.capacity = 0, .fixed_cost = 0, .distance_cost = 0};
  const double share = 1 / static_cast<double>(routes.size());
  for (const Route& route : routes) {
    const Vehicle& type = region.vehicle(route.vehicle);
    mean.capacity += share * type.capacity;
    mean.fixed_cost += share * type.fixed_cost;
    mean.distance_cost += share * type.distance_cost;
  }
  return mean;
}

/// An amount that a stop gets, or would get if it were served.
struct Delivery {
  Index stop;
  double amount;
  bool served;
};

/// Short runs of the routes' visits, and then the stops without a group that they leave out.
inline std::vector<std::vector<Delivery>> group_deliveries(const Region& region,
                                                           const Routes& routes) {
  const auto size_for = [](std::size_t deliveries) {
    return (std::max<std::size_t>(deliveries, 1) - 1) / tuned::location::clients + 1;
  };
  std::vector<std::vector<Delivery>> groups;
  std::vector<bool> served(region.stop_count());
  const std::size_t size = size_for(visit_count(routes));
  for (const Route& route : routes) {
    for (std::size_t i = 0; i < route.stops.size(); ++i) {
      if (i % size == 0) groups.emplace_back();
      groups.back().push_back({route.stops[i], amount_at(region, route, i), true});
      served[route.stops[i]] = true;
    }
  }
  std::size_t left_out = 0;
  for (Index s = 0; s < region.stop_count(); ++s) {
    if (served[s] || region.piece(s).group != no_index) continue;
    if (left_out % size_for(region.stop_count()) == 0) groups.emplace_back();
    groups.back().push_back({s, region.amount(s), false});
    ++left_out;
  }
  return groups;
}

/// A stop pays its prize instead if that is less. The routes serve only to group neighbouring stops
/// and to tell how full a vehicle gets, so this model favours no depot.
inline Clients radial_clients(const Region& region, const Routes& routes, RadialModel model) {
  const Vehicle vehicle = mean_vehicle(region, routes);
  double load = 0;
  for (const Route& route : routes) load += load_of(region, route);
  if (load == 0) load = region.total_amount();
  // Rules may end a route before its vehicle is full.
  const bool counts_routes = region.route_rules().binds() && !routes.empty();
  const double least_routes = counts_routes ? static_cast<double>(routes.size()) : 1;
  const double full_load = std::min(vehicle.capacity, load / least_routes);

  const std::vector<std::vector<Delivery>> groups = group_deliveries(region, routes);
  Clients clients{std::vector<double>(groups.size())};
  clients.costs.assign(region.depot_count(), clients.loads);
  for (std::size_t c = 0; c < groups.size(); ++c) {
    for (const auto& [stop, amount, served] : groups[c]) {
      const double share = full_load > 0 ? amount / full_load : least_routes / region.stop_count();
      const auto neighbours = region.neighbours(stop);
      const Index next = neighbours.size() > 1 ? neighbours[1] : stop;
      const double detour = vehicle.distance_cost * region.distance(stop, next);
      const bool has_group = region.piece(stop).group != no_index;
      const double most = has_group ? infinity : excess(region.prize(stop), detour);
      if (most == infinity || (served && model.counts_all_loads)) clients.loads[c] += amount;
      for (Index u = 0; u < region.depot_count(); ++u) {
        const Base base{region.site(u), vehicle};
        const double trip = region.round_trip(stop, region.depot_node(u));
        const double cost = share * base.cost(model.trip_weight * trip, full_load) +
                            out_of_reach_cost(vehicle, trip, violation_alone(region, stop, u));
        clients.costs[u][c] += std::min(cost, most);
      }
    }
  }
  return clients;
}

/// Charges each route what it costs to root it at the depot. This is exact for the routes as they
/// are, and so favours the depots that shaped them.
inline Clients route_clients(const Region& region, const Routes& routes) {
  Clients clients{.costs = std::vector<std::vector<double>>(region.depot_count())};
  for (const Route& route : routes) {
    const double load = clients.loads.emplace_back(load_of(region, route));
    for (Index u = 0; u < region.depot_count(); ++u) {
      double length = best_rooting(region, route.stops, u).length;
      if (region.route_rules().binds()) {
        Route moved = route;
        reroot(region, moved, u);
        length += evaluate(region, moved).violation;
      }
      clients.costs[u].push_back(region.resources().base(u, route.vehicle).cost(length, load));
    }
  }
  return clients;
}

/// The routes, rooted at `depots` so that their loads roughly fit.
inline Routes rerooted(const Region& region, Routes routes, const DepotSet& depots) {
  const Clients clients = route_clients(region, routes);
  Transport transport(region.resources(), clients);
  if (transport.solve(depots) == infinity) return routes;
  const std::vector<Index> homes = transport.main_depots();
  for (Index t = 0; t < routes.size(); ++t) reroot(region, routes[t], homes[t]);
  return routes;
}

}  // namespace clr::detail::routing::search
