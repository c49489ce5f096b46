// Puts an amount back in parts, where split deliveries allow it.
#pragma once

#include <clr/search/detail/routes/insertion.hpp>
#include <clr/search/detail/routes/shifting.hpp>

namespace clr::detail::routing::search {

template <Form form>
class SplitInsertion {
 public:
  /// Requires that all three outlive it.
  SplitInsertion(Routing<form>& routing, Insertion<form>& insertion, const Penalties& penalties)
      : routing_(&routing), insertion_(&insertion), penalties_(&penalties) {}

  /// From 0 to 1: how much of a new route's spare room counts as saved. At 0 nothing is split
  /// unless that is cheaper at once; at 1 routes are filled up before another starts.
  void value_room(double share) {
    assert(share >= 0 && share <= 1);
    room_saved_ = share;
  }

  /// Delivers the amount, and says whether the penalised cost stayed below `limit`.
  bool serve(Index stop, double amount, double limit) {
    const Splitting& splitting = routing_->region().splitting();
    assert(splitting.allowed);
    const auto allowance = [&] { return limit - routing_->ledger().penalised_cost(*penalties_); };
    collect_offers(stop, amount, allowance());
    for (double left = amount;;) {
      const auto [place, part] = first_part(stop, left, allowance());
      if (!place.found()) return false;
      const bool is_last = splitting.is_crumb(left - part, amount);
      const Index t = insertion_->take(place, stop, is_last ? left : part);
      shift_overload(*routing_, t, stop, dropped_);
      if (is_last) return allowance() > 0;
      left -= part;
      // The stop now lies on that route, which may yet take the rest as an overload.
      std::erase_if(offers_, [&](const Offer& offer) { return offer.place.route == t; });
      for (Offer& offer : offers_) {
        offer.room = room_in(*routing_, offer.place.route) + offer.shiftable;
      }
      const LiveRoute<form>& route = routing_->route(t);
      offers_.push_back({Place{
          .cost = 0, .route = t, .position = route.position_of(stop), .vehicle = route.vehicle}});
    }
  }

 private:
  // A route's cost of calling at the stop, and what it can deliver within the capacities.
  struct Offer {
    Place place;
    double room = 0;
    double shiftable = 0;  // The part of the room that shifting must first make.
    bool taken = false;
  };

  struct Part {
    Place place;
    double amount;
  };

  // What each route could pass to those that this move has made room in.
  void find_shiftable(Index stop) {
    for (const Index t : may_shift_) shiftable_[t] = 0;
    may_shift_.clear();
    shiftable_.resize(std::max<std::size_t>(shiftable_.size(), routing_->route_count()));
    for (const Index taker : routing_->changed_routes()) {
      const double room = room_in(*routing_, taker);
      if (room == 0) continue;
      const LiveRoute<form>& route = routing_->route(taker);
      for (Index i = 0; i < route.size(); ++i) {
        const Index shared = route.visits[i].node;
        if (shared == stop) continue;
        for_sharing_routes(routing_->index(), shared, taker, [&](Index t) {
          const LiveRoute<form>& giver = routing_->route(t);
          const double held = giver.visits[giver.position_of(shared)].amount;
          shiftable_[t] = std::max(shiftable_[t], std::min(room, held));
          may_shift_.push_back(t);
        });
      }
    }
  }

  Ranked load_cost(Index t, double amount, double shiftable) const {
    return insertion_->load_cost(routing_->route(t), excess(amount, shiftable));
  }

  // The least that a unit of load beyond a route's room can cost.
  double cheapest_overload() const {
    const Region& region = routing_->region();
    if (region.mixed_fleet()) return 0;  // A larger vehicle may cost less than any penalty.
    if (region.depot_count() == 1) return penalties_->vehicle;
    return std::min(penalties_->vehicle, penalties_->depot);
  }

  // No offer is of use that costs more than some route asks for the whole amount.
  void collect_offers(Index stop, double amount, double cutoff) {
    offers_.clear();
    find_shiftable(stop);
    const double least_without_room = cheapest_overload() * amount;
    for (const Index t : insertion_->routes_for(stop, amount / 2)) {
      const LiveRoute<form>& route = routing_->route(t);
      if (route.size() == 0) continue;
      const double room = room_in(*routing_, t) + shiftable_[t];
      if (room == 0 && least_without_room >= cutoff) continue;
      const auto [detour, position] = insertion_->least_detour(stop, t, route.vehicle, cutoff);
      if (detour >= cutoff) continue;
      const Place place{.cost = detour, .route = t, .position = position, .vehicle = route.vehicle};
      offers_.push_back({place, room, shiftable_[t]});
      cutoff = std::min(cutoff, std::max(detour + load_cost(t, amount, shiftable_[t]).first, 0.0));
    }
  }

  // The cheapest single place for an amount, among the offers not taken and new routes.
  Place place_for_all(double amount) const {
    Place best = new_route_;
    if (best.found()) {
      const double loads = amount / routing_->region().vehicle(best.vehicle).capacity;
      const double routes = loads > 1 ? std::ceil(loads) : 1;
      best.cost *= room_saved_ * loads + (1 - room_saved_) * routes;
    }
    for (const Offer& offer : offers_) {
      if (offer.taken || offer.place.cost >= best.cost) continue;
      const auto [cost, vehicle] = load_cost(offer.place.route, amount, offer.shiftable);
      if (offer.place.cost + cost >= best.cost) continue;
      best = offer.place;
      best.cost += cost;
      best.vehicle = vehicle;
    }
    return best;
  }

  // Finds the best new route, and returns how much of the amount it would take.
  double find_new_route(Index stop, double amount, double allowance) {
    const Region& region = routing_->region();
    double largest_spare = 0;
    for (Index type = 0; type < region.resources().type_count(); ++type) {
      if (!routing_->ledger().usage().has_spare(type)) continue;
      largest_spare = std::max(largest_spare, region.vehicle(type).capacity);
    }
    const double most = region.splitting().room(largest_spare, 0);
    new_route_ = insertion_->new_route(stop, std::min(amount, most), allowance);
    if (!new_route_.found()) {
      new_route_.cost = infinity;
      return 0;
    }
    const double room = room_in(*routing_, new_route_.depot, new_route_.vehicle, Load{});
    if (room > 0) return std::min(amount, room);
    // The depot is full, and will be overloaded.
    const double full = region.splitting().room(region.vehicle(new_route_.vehicle).capacity, 0);
    return std::min(amount, full);
  }

  // What an offer costs if all of its room is used.
  double filled_cost(const Offer& offer) const {
    const Base base = routing_->ledger().base(routing_->route(offer.place.route));
    return offer.place.cost + base.variable_cost(0, offer.room);
  }

  // The first step of the cheapest among: one place; one part and a place for the rest; and the
  // parts that are cheapest for each unit, and a place for the rest.
  Part first_part(Index stop, double amount, double allowance) {
    const double in_new_route = find_new_route(stop, amount, allowance);
    const Place whole = place_for_all(amount);
    Part best{whole, whole.route == no_index ? in_new_route : amount};
    const auto consider = [&](const Offer& first, double cost, double left) {
      if (left > 0 && cost < best.place.cost) cost += place_for_all(left).cost;
      if (cost >= best.place.cost) return;
      best = {first.place, first.room};
      best.place.cost = cost;
    };
    by_unit_cost_.clear();
    for (Index i = 0; i < offers_.size(); ++i) {
      Offer& offer = offers_[i];
      if (offer.room == 0 || offer.room >= amount || offer.place.cost >= whole.cost) continue;
      by_unit_cost_.emplace_back(filled_cost(offer) / offer.room, i);
      offer.taken = true;
      consider(offer, filled_cost(offer), amount - offer.room);
      offer.taken = false;
    }
    std::sort(by_unit_cost_.begin(), by_unit_cost_.end());
    double cost = 0;
    double left = amount;
    for (std::size_t i = 0; i < by_unit_cost_.size() && left > 0 && cost < best.place.cost; ++i) {
      Offer& offer = offers_[by_unit_cost_[i].second];
      offer.taken = true;
      cost += filled_cost(offer);
      left -= offer.room;
      if (i > 0) consider(offers_[by_unit_cost_[0].second], cost, left);
    }
    for (const auto& [unit_cost, i] : by_unit_cost_) offers_[i].taken = false;
    return best;
  }

  Routing<form>* routing_;
  Insertion<form>* insertion_;
  const Penalties* penalties_;
  double room_saved_ = 0;
  std::vector<Offer> offers_;
  std::vector<Ranked> by_unit_cost_;
  Place new_route_;
  std::vector<double> shiftable_;  // By route.
  std::vector<Index> may_shift_;   // The routes for which that is not 0.
  std::vector<PartVisit> dropped_;
};

}  // namespace clr::detail::routing::search
