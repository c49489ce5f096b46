// Moves of whole routes and of their ends, which removing short strings cannot imitate.
#pragma once

#include <clr/search/detail/routes/rooting.hpp>
#include <clr/search/detail/routes/shifting.hpp>
#include <clr/search/detail/routes/vehicle_choice.hpp>

namespace clr::detail::routing::search {

/// Each move takes O(stops of the routes involved), and serves the same stops as before. All
/// require stops that are served.
template <Form form>
class RouteMoves {
  using Visits = typename Routing<form>::Visits;

 public:
  /// Requires that both outlive it.
  RouteMoves(Routing<form>& routing, const Penalties& penalties)
      : routing_(&routing), penalties_(&penalties) {}

  /// Moves the route of `stop` to a depot, or to a better place at its own, if the depot may have
  /// it.
  void reroot(Index stop, Index depot) {
    take(route_of(stop), first_);
    if (routing_->ledger().may_add_route(depot)) first_.depot = depot;
    put(first_);
  }

  /// Gives the routes of two stops each other's vehicle.
  void swap_vehicles(Index a, Index b) {
    const Index route_a = route_of(a);
    const Index route_b = route_of(b);
    const Index type = routing_->route(route_a).vehicle;
    routing_->change_vehicle(route_a, routing_->route(route_b).vehicle);
    routing_->change_vehicle(route_b, type);
    take_cheapest_vehicles(*routing_, *penalties_);
  }

  /// Makes `a` and `b` adjacent by exchanging the ends of their routes (2-opt*), each read in
  /// either direction, or by reversing the stops between them if they share a route (2-opt).
  void link(Index a, Index b, bool reverse_a, bool reverse_b) {
    const Index route_a = route_of(a);
    const Index route_b = route_of(b);
    take(route_a, first_);
    if (route_a == route_b) {
      const auto at_a = first_.find(a);
      const auto at_b = first_.find(b);
      const int shift = reverse_a ? 0 : 1;
      std::reverse(std::min(at_a, at_b) + shift, std::max(at_a, at_b) + shift);
      put(first_);
      return;
    }
    take(route_b, second_);
    if (reverse_a) std::reverse(first_.visits.begin(), first_.visits.end());
    if (reverse_b) std::reverse(second_.visits.begin(), second_.visits.end());
    exchange_ends(a, b);
    if constexpr (form != Form::plain) give_larger_vehicle_to_heavier();
    const Index first_new = routing_->route_count();
    put(first_);
    put(second_);
    take_cheapest_vehicles(*routing_, *penalties_);
    if constexpr (form != Form::plain) {
      if (!routing_->region().splitting().allowed) return;
      for (Index t = first_new; t < routing_->route_count(); ++t) {
        shift_overload(*routing_, t, no_index, tail_);
      }
    }
  }

 private:
  // A route that has been taken out of the routing.
  struct Loose {
    Visits visits;
    Index depot = 0;
    Index vehicle = 0;

    auto find(Index stop) {
      return std::find_if(visits.begin(), visits.end(),
                          [&](const Visit<form>& visit) { return visit.node == stop; });
    }
  };

  Index route_of(Index stop) const {
    assert(routing_->serves(stop));
    return routing_->route_of(stop);
  }

  // The first route goes on from `a` to `b`, and the second gets what came after `a`.
  void exchange_ends(Index a, Index b) {
    const auto after_a = first_.find(a) + 1;
    const auto from_b = second_.find(b);
    tail_.assign(after_a, first_.visits.end());
    first_.visits.erase(after_a, first_.visits.end());
    first_.visits.insert(first_.visits.end(), from_b, second_.visits.end());
    second_.visits.erase(from_b, second_.visits.end());
    second_.visits.insert(second_.visits.end(), tail_.begin(), tail_.end());
  }

  void give_larger_vehicle_to_heavier() {
    if (first_.vehicle == second_.vehicle) return;
    const Region& region = routing_->region();
    const auto weight = [&](const Loose& route) {
      double sum = 0;
      for (const Visit<form>& visit : route.visits) sum += load_of(region, visit).delivered;
      return sum;
    };
    const bool is_larger =
        region.vehicle(first_.vehicle).capacity > region.vehicle(second_.vehicle).capacity;
    const bool is_heavier = weight(first_) > weight(second_);
    if (is_larger != is_heavier) std::swap(first_.vehicle, second_.vehicle);
  }

  void take(Index t, Loose& route) {
    route.visits.clear();
    route.depot = routing_->route(t).depot;
    route.vehicle = routing_->route(t).vehicle;
    routing_->remove_all(t, route.visits);
  }

  // At its best rooting.
  void put(Loose& route) {
    Visits& cycle = route.visits;
    if (cycle.empty()) return;
    const auto node = [](const Visit<form>& visit) { return visit.node; };
    const Index first = best_rooting(routing_->region(), cycle, route.depot, node).first;
    std::rotate(cycle.begin(), cycle.begin() + first, cycle.end());
    routing_->add_route(route.depot, route.vehicle, cycle);
  }

  Routing<form>* routing_;
  const Penalties* penalties_;
  Loose first_;
  Loose second_;
  Visits tail_;
};

}  // namespace clr::detail::routing::search
