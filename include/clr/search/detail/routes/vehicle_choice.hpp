// Gives routes the cheapest vehicles of a mixed fleet.
#pragma once

#include <clr/search/detail/routes/routing.hpp>

namespace clr::detail::routing::search {

/// What a route costs, with the penalty for overloading its vehicle.
inline double cost_with_overload(Base base, double length, Load load, const Penalties& penalties) {
  return base.cost(length, load.delivered) + penalties.vehicle * LoadRule::violation(load, base);
}

/// The type of least penalised cost for the route with this load, among its own and those that are
/// spare. Requires a route with a stop. O(types).
template <Form form>
Index cheapest_vehicle(const Routing<form>& routing, const LiveRoute<form>& route, Load load,
                       const Penalties& penalties) {
  assert(route.size() > 0);
  const Ledger<form>& ledger = routing.ledger();
  const Index types = routing.region().resources().type_count();
  Ranked best{infinity, route.vehicle};
  for (Index type = 0; type < types; ++type) {
    if (type != route.vehicle && !ledger.usage().has_spare(type)) continue;
    const Base base = ledger.base(route.depot, type);
    double cost = cost_with_overload(base, route.length, load, penalties);
    if constexpr (form == Form::ordered) {
      cost += penalties.rules * route.rules.violation(routing.region(), base);
    }
    if (cost < best.first) best = {cost, type};
  }
  return best.second;
}

/// For each route that has changed since the last commit.
template <Form form>
void take_cheapest_vehicles(Routing<form>& routing, const Penalties& penalties) {
  if (form == Form::plain || !routing.region().mixed_fleet()) return;
  for (const Index t : routing.changed_routes()) {
    const LiveRoute<form>& route = routing.route(t);
    if (route.size() == 0) continue;
    routing.change_vehicle(t, cheapest_vehicle(routing, route, route.load, penalties));
  }
}

}  // namespace clr::detail::routing::search
