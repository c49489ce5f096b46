// Shifts quantities between the routes that share a stop, which makes room at no cost in distance.
#pragma once

#include <clr/search/detail/routes/routing.hpp>

namespace clr::detail::routing::search {

/// What a vehicle of this type and load can still deliver from the depot.
template <Form form>
double room_in(const Routing<form>& routing, Index depot, Index type, Load load) {
  const Splitting& splitting = routing.region().splitting();
  const Base base = routing.ledger().base(depot, type);
  const double in_vehicle = splitting.room(base.vehicle.capacity, load.delivered);
  if (in_vehicle == 0 || base.depot.capacity == infinity) return in_vehicle;
  const double depot_load = routing.ledger().usage().load_at(depot);
  return std::min(in_vehicle, splitting.room(base.depot.capacity, depot_load));
}

template <Form form>
double room_in(const Routing<form>& routing, Index t) {
  const LiveRoute<form>& route = routing.route(t);
  return room_in(routing, route.depot, route.vehicle, route.load);
}

/// Calls `visit(other)` for a few of the routes other than `t` that visit the stop.
template <std::invocable<Index> Visitor>
void for_sharing_routes(const VisitIndex& index, Index stop, Index t, Visitor visit) {
  const auto others = index.a_few_others(stop);
  if (others.empty()) return;
  if (index.first(stop) != t) visit(index.first(stop));
  for (const Index other : others) {
    if (other != t) visit(other);
  }
}

/// Passes what a route carries too much to routes that share its stops, other than `kept`, as far
/// as they have room. A visit that is left with nothing goes. O(stops of the route).
template <Form form>
void shift_overload(Routing<form>& routing, Index t, Index kept, std::vector<PartVisit>& scratch) {
  const LiveRoute<form>& route = routing.route(t);
  const Base base = routing.ledger().base(route);
  for (Index i = route.size(); i-- > 0 && LoadRule::violation(route.load, base) > 0;) {
    const PartVisit visit = route.visits[i];
    if (visit.node == kept) continue;
    Ranked roomiest{0, no_index};
    for_sharing_routes(routing.index(), visit.node, t, [&](Index other) {
      roomiest = std::max(roomiest, Ranked(room_in(routing, other), other));
    });
    const auto [room, other] = roomiest;
    if (room == 0) continue;
    double part = visit.amount;
    if (room < visit.amount) {
      const double full = routing.region().splitting().room(base.vehicle.capacity, 0);
      part = std::min(room, route.load.delivered - full);
    }
    routing.insert(other, routing.route(other).position_of(visit.node), visit.node, part);
    if (part < visit.amount) {
      routing.insert(t, i, visit.node, -part);
    } else {
      routing.remove(t, i, 1, scratch);
    }
  }
  scratch.clear();
}

}  // namespace clr::detail::routing::search
