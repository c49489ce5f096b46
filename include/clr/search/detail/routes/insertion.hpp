// Finds where a stop is cheapest to serve.
#pragma once

#include <clr/search/detail/routes/vehicle_choice.hpp>

namespace clr::detail::routing::search {

/// A place in a route, or a new route from a depot, and the penalised cost of taking it.
struct Place {
  double cost = infinity;
  Index route = no_index;
  Index position = 0;
  Index depot = no_index;  ///< Of a new route.
  Index vehicle = 0;

  bool found() const { return route != no_index || depot != no_index; }
};

/// Each search takes a `cutoff`, and finds no place that costs as much.
template <Form form>
class Insertion {
  static constexpr bool plain = form == Form::plain;

 public:
  /// Which routes and depots a search tries.
  enum class Breadth {
    nearby,     ///< The routes of the stop's neighbours, those just changed, and a few depots.
    with_room,  ///< Also all routes with room, as one may pass between clusters, and all depots.
    all,
  };

  /// Requires that both outlive it, and a routing with a depot. O(stops · depots).
  Insertion(Routing<form>& routing, const Penalties& penalties)
      : routing_(&routing),
        region_(&routing.region()),
        penalties_(&penalties),
        depots_tried_(std::min(routing.depots().size(), tuned::recreate::depots)) {
    assert(depots_tried_ > 0);
    if (region_->has_choices()) neighbours_tried_ *= 2;
    if (fixed_order_) neighbours_tried_ *= 2;
    std::vector<Ranked> all;
    for (Index stop = 0; stop < region_->stop_count(); ++stop) {
      all.clear();
      for (const Index u : routing.depots()) {
        const double trip = region_->round_trip(stop, region_->depot_node(u));
        const double fees = region_->site(u).route_cost + routing.ledger().opening_charge(u);
        all.emplace_back(trip + fees, u);
      }
      const auto last = all.begin() + static_cast<std::ptrdiff_t>(depots_tried_);
      std::partial_sort(all.begin(), last, all.end());
      nearest_depots_.insert(nearest_depots_.end(), all.begin(), last);
    }
  }

  /// Roughly what a route of its own costs the stop.
  double remoteness(Index stop) const { return nearest_depots_[stop * depots_tried_].first; }

  void set_breadth(Breadth breadth) { breadth_ = breadth; }

  Place best(Index stop, double amount, double cutoff) {
    Place best{cutoff};
    for (const Index t : routes_for(stop, amount)) {
      const LiveRoute<form>& route = routing_->route(t);
      if (route.size() == 0) continue;
      const auto [loading, vehicle] = load_cost(route, amount);
      if (loading >= best.cost) continue;
      const auto [detour, position] = least_detour(stop, t, vehicle, best.cost - loading);
      if (detour + loading >= best.cost) continue;
      best = {.cost = detour + loading, .route = t, .position = position, .vehicle = vehicle};
    }
    const Place alone = new_route(stop, amount, best.cost);
    return alone.found() ? alone : best;
  }

  Place new_route(Index stop, double amount, double cutoff) const {
    Place best{cutoff};
    if (plain && remoteness(stop) >= cutoff) return best;
    if (breadth_ == Breadth::nearby) {
      for (std::size_t i = 0; i < depots_tried_; ++i) {
        try_new_route(stop, amount, nearest_depots_[stop * depots_tried_ + i].second, best);
      }
    } else {
      for (const Index u : routing_->depots()) try_new_route(stop, amount, u, best);
    }
    return best;
  }

  /// What delivering more costs a route with a stop, and the vehicle that it then takes.
  Ranked load_cost(const LiveRoute<form>& route, double amount) const {
    const Base base = routing_->ledger().base(route);
    const double at_depot = depot_penalty(route.depot, amount);
    const double overload = LoadRule::added_violation(route.load, Load{amount}, base);
    if (!plain && overload > 0 && region_->mixed_fleet()) {
      const Load load = LoadRule::join(route.load, Load{amount});
      const Index type = cheapest_vehicle(*routing_, route, load, *penalties_);
      const Base next = routing_->ledger().base(route.depot, type);
      const double change = cost_with_overload(next, route.length, load, *penalties_) -
                            cost_with_overload(base, route.length, route.load, *penalties_);
      return {change + at_depot, type};
    }
    return {penalties_->vehicle * overload + (base.depot.unit_cost * amount + at_depot),
            route.vehicle};
  }

  /// The least cost of calling at the stop with the given vehicle, and the position.
  Ranked least_detour(Index stop, Index t, Index vehicle, [[maybe_unused]] double cutoff) const {
    const LiveRoute<form>& route = routing_->route(t);
    if constexpr (plain) {
      return shortest_detour(stop, route);
    } else {
      if (routing_->index().has(stop, t)) return {0, route.position_of(stop)};
      const Base base = routing_->ledger().base(route.depot, vehicle);
      if constexpr (form == Form::ordered) {
        return least_penalised_detour(stop, route, base, cutoff);
      } else {
        const auto [length, position] = shortest_detour(stop, route);
        return {base.vehicle.distance_cost * (length + region_->length_within(stop)), position};
      }
    }
  }

  /// The routes that the breadth asks for, each once. Valid until the next call.
  std::span<const Index> routes_for(Index stop, double amount) {
    const std::size_t most = routing_->route_count() + 1;
    if (candidates_.size() < most) candidates_.resize(most);
    if (listed_.size() < most) listed_.resize(most);
    // Free of branches, which would be mispredicted. A loose stop's no_index wraps to slot 0.
    const std::uint64_t stamp = ++listed_[0];
    std::size_t count = 0;
    const auto list = [&](Index t) {
      candidates_[count] = t;
      count += static_cast<std::size_t>(std::exchange(listed_[t + 1], stamp) != stamp);
    };
    const auto neighbours = region_->neighbours(stop);
    const std::size_t width = plain ? tuned::recreate::neighbours : neighbours_tried_;
    for (const Index other : neighbours.first(std::min(neighbours.size(), width))) {
      list(routing_->route_of(other));
      if constexpr (!plain) {
        for (const Index t : routing_->index().a_few_others(other)) list(t);
      }
    }
    for (const Index t : routing_->changed_routes()) list(t);
    if (breadth_ == Breadth::nearby) return {candidates_.data(), count};
    for (Index t = 0; t < routing_->route_count(); ++t) {
      const LiveRoute<form>& route = routing_->route(t);
      const Load load = LoadRule::join(route.load, Load{amount});
      const bool has_room = LoadRule::violation(load, routing_->ledger().base(route)) == 0;
      list(has_room || breadth_ == Breadth::all ? t : no_index);
    }
    return {candidates_.data(), count};
  }

  /// Returns the route. Requires a place that was found, and no change since.
  Index take(const Place& place, Index stop, double amount) {
    assert(place.found());
    const bool is_new = place.route == no_index;
    const Index t = is_new ? routing_->add_route(place.depot, place.vehicle) : place.route;
    if constexpr (!plain) routing_->change_vehicle(t, place.vehicle);
    routing_->insert(t, place.position, stop, amount);
    return t;
  }

 private:
  double depot_penalty(Index depot, double amount) const {
    const double load = routing_->ledger().usage().load_at(depot) + amount;
    return penalties_->depot * std::min(amount, excess(load, region_->site(depot).capacity));
  }

  Ranked shortest_detour(Index stop, const LiveRoute<form>& route) const {
    const double* to = region_->to(stop);
    const double* from = region_->from(stop);
    double least = infinity;
    Index position = 0;
    Index before = route.node_before(0);
    for (Index i = 0; i <= route.size(); ++i) {
      const Visit<form>& next = route.visits[i];
      const double length = to[before] + from[next.node] - next.leg;
      position = length < least ? i : position;  // A branch would be mispredicted.
      least = std::min(least, length);
      before = next.node;
    }
    return {least, position};
  }

  // Infinite if no position is below the cutoff.
  Ranked least_penalised_detour(Index stop, const LiveRoute<form>& route, Base base,
                                double cutoff) const {
    std::pair<Index, Index> range{0, route.size() + 1};
    if (fixed_order_) range = route.rules.positions_for(*region_, stop, cutoff / penalties_->rules);
    if (range.first == range.second) return {infinity, 0};
    const double* to = region_->to(stop);
    const double* from = region_->from(stop);
    const double rate = base.vehicle.distance_cost;
    const double within = region_->length_within(stop);
    double least = cutoff;
    Index position = no_index;
    Index before = route.node_before(range.first);
    for (Index i = range.first; i < range.second; ++i) {
      const Visit<form>& next = route.visits[i];
      double cost = rate * (to[before] + from[next.node] - next.leg + within);
      if (cost < least) {
        const double violation =
            route.rules.violation_with(*region_, base, i, before, stop, next.node);
        cost += penalties_->rules * (violation - route.rules.violation());
      }
      position = cost < least ? i : position;
      least = std::min(least, cost);
      before = next.node;
    }
    if (position == no_index) return {infinity, 0};
    return {least, position};
  }

  // Replaces `best` if some spare vehicle from this depot is cheaper.
  void try_new_route(Index stop, double amount, Index depot, Place& best) const {
    const Ledger<form>& ledger = routing_->ledger();
    if (!ledger.may_add_route(depot)) return;
    double length = region_->round_trip(stop, region_->depot_node(depot));
    if constexpr (!plain) length += region_->length_within(stop);
    const double at_depot = ledger.opening_charge(depot) + depot_penalty(depot, amount);
    const Index types = plain ? 1 : region_->resources().type_count();
    for (Index type = 0; type < types; ++type) {
      if (!plain && !ledger.usage().has_spare(type)) continue;
      const Base base = ledger.base(depot, type);
      double cost = cost_with_overload(base, length, Load{amount}, *penalties_) + at_depot;
      if (form == Form::ordered && cost < best.cost) {
        const Segment route = rooted(*region_, region_->visit(stop, amount), depot);
        cost += penalties_->rules * evaluate(*region_, route, base).violation;
      }
      if (cost < best.cost) best = {.cost = cost, .depot = depot, .vehicle = type};
    }
  }

  Routing<form>* routing_;
  const Region* region_;
  const Penalties* penalties_;
  std::size_t depots_tried_;
  std::vector<Ranked> nearest_depots_;  // For each stop, those that serve it alone at least cost.
  bool fixed_order_ = region_->route_rules().fixes_order();
  std::size_t neighbours_tried_ = tuned::recreate::neighbours;
  Breadth breadth_ = Breadth::all;

  std::vector<Index> candidates_;
  std::vector<std::uint64_t> listed_;  // By route plus 1: the stamp of the last list that held it.
};

}  // namespace clr::detail::routing::search
