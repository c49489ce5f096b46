// The main move: remove strings of stops near one another, and put each back where it is cheapest.
// After Christiaens and Vanden Berghe's slack induction by string removals (SISR).
#pragma once

#include <bit>
#include <clr/search/detail/routes/unassigned.hpp>

namespace clr::detail::routing::search {

template <Form form>
class RuinRecreate {
  static constexpr bool plain = form == Form::plain;
  using Breadth = typename Insertion<form>::Breadth;

 public:
  /// Requires that all three outlive it, and that the routing has a depot.
  RuinRecreate(Routing<form>& routing, const Penalties& penalties, Random& random)
      : routing_(&routing),
        region_(&routing.region()),
        penalties_(&penalties),
        random_(&random),
        insertion_(routing, penalties),
        unassigned_(routing, insertion_, penalties, random) {
    if (region_->has_groups()) mean_removed_ = tuned::ruin::mean_removed_with_groups;
    if (region_->splitting().allowed) mean_removed_ = tuned::ruin::mean_removed_if_split;
  }
  RuinRecreate(const RuinRecreate&) = delete;
  RuinRecreate& operator=(const RuinRecreate&) = delete;

  /// Serves what the routing does not, wherever that is cheapest. False if a stop that must be
  /// served finds no route. O(stops²).
  bool serve_the_rest() {
    unassigned_.add_unserved();
    insertion_.set_breadth(Breadth::all);
    return settle_all(infinity);
  }

  /// Removes one string from each of a few routes that pass near `seed`.
  void ruin(Index seed) {
    const double mean_route =
        1.0 * region_->stop_count() / std::max<Index>(routing_->route_count(), 1);
    const double longest = std::clamp(mean_route, plain ? 1.0 : 2.0, tuned::ruin::longest_string);
    // Both the lengths and the number of strings are uniform from 1, which gives the mean.
    const double most_strings = 4 * mean_removed_ / (1 + longest) - 1;
    const Index strings = 1 + static_cast<Index>(random_->unit() * most_strings);
    if constexpr (plain) {
      remove_strings(seed, strings, longest);
      unassigned_.add(removed_);
    } else {
      const bool starts_route = region_->has_choices() && recall_left_out(seed);
      const bool vehicles_matter = region_->has_choices() || region_->mixed_fleet();
      if (vehicles_matter && routing_->serves(seed) &&
          happens(*random_, tuned::ruin::whole_route_share)) {
        routing_->remove_all(routing_->route_of(seed), removed_);
      }
      remove_strings(seed, strings, longest);
      unassigned_.add(removed_);
      if (region_->mixed_fleet()) change_vehicles();
      if (starts_route) unassigned_.start_route(seed);
    }
  }

  /// Puts the stops back, and says whether the penalised cost stayed below `limit`. If not, it
  /// gives up early and the routing must be rolled back.
  bool recreate(double limit) {
    const bool is_broad =
        random_->unit() * routing_->route_count() < tuned::recreate::routes_with_room;
    insertion_.set_breadth(is_broad ? Breadth::with_room : Breadth::nearby);
    if constexpr (!plain) unassigned_.draw_noise();
    if (!settle_all(limit)) return false;
    return plain || routing_->ledger().penalised_cost(*penalties_) < limit;
  }

 private:
  bool settle_all(double limit) {
    std::vector<Index>& stops = unassigned_.stops();
    order(stops);
    const bool within = std::all_of(stops.begin(), stops.end(),
                                    [&](Index stop) { return unassigned_.settle(stop, limit); });
    unassigned_.clear();
    if (within) take_cheapest_vehicles(*routing_, *penalties_);
    return within;
  }

  void remove_strings(Index seed, Index strings, double longest) {
    for (const Index stop : region_->neighbours(seed)) {
      const Index t = pick_route(stop);
      if (t == no_index || routing_->route(t).changed) continue;
      const LiveRoute<form>& route = routing_->route(t);
      const double most = std::min<double>(route.size(), longest);
      remove_string(t, route.position_of(stop), 1 + static_cast<Index>(random_->unit() * most));
      if (--strings == 0) break;
    }
  }

  // Any of the stop's routes.
  Index pick_route(Index stop) {
    if constexpr (!plain) {
      const auto others = routing_->index().others(stop);
      const Index pick = others.empty() ? 0 : random_->below(others.size() + 1);
      if (pick > 0) return others[pick - 1];
    }
    return routing_->route_of(stop);
  }

  // Removes `length` stops around the position, and may spare a run of stops among them.
  void remove_string(Index t, Index position, Index length) {
    const Index size = routing_->route(t).size();
    assert(length >= 1 && length <= size);
    Index spared = 0;
    if (length > 1 && length < size && happens(*random_, tuned::ruin::split_string_share)) {
      spared = 1;
      while (length + spared < size && !happens(*random_, tuned::ruin::end_of_spared_run)) ++spared;
    }
    const Index span = length + spared;
    const Index earliest = position + 1 - std::min(position + 1, span);
    const Index latest = std::min(position, size - span);
    const Index first = earliest + random_->below(latest - earliest + 1);
    const Index head = spared == 0 ? length : 1 + random_->below(length - 1);
    routing_->remove(t, first + head + spared, length - head, removed_);
    routing_->remove(t, first, head, removed_);
  }

  // Takes up some stops nearby that are left out. Returns whether the seed is to start a route.
  bool recall_left_out(Index seed) {
    const bool starts_route =
        !routing_->serves(seed) && happens(*random_, tuned::ruin::new_route_share);
    Index wanted = starts_route ? tuned::ruin::recalled_for_new_route
                                : 1 + random_->below(tuned::ruin::most_recalled);
    for (const Index stop : region_->neighbours(seed)) {
      if (routing_->serves(stop)) continue;
      unassigned_.add_left_out(stop);
      if (--wanted == 0) break;
    }
    return starts_route && unassigned_.has(seed);
  }

  void change_vehicles() {
    Draw draw(*random_);
    const auto changed = routing_->changed_routes();
    if (draw.picks(tuned::ruin::cheapest_vehicles_share)) {
      take_cheapest_vehicles(*routing_, *penalties_);
    } else if (draw.picks(tuned::ruin::any_vehicle_share) && !changed.empty()) {
      const Index t = changed[random_->below(changed.size())];
      const Index type = random_->below(region_->resources().type_count());
      if (routing_->route(t).size() > 0 && routing_->ledger().usage().has_spare(type)) {
        routing_->change_vehicle(t, type);
      }
    }
  }

  void order(std::vector<Index>& stops) {
    random_->shuffle(stops);
    const auto remoteness = [&](Index stop) { return insertion_.remoteness(stop); };
    Draw draw(*random_);
    if (draw.picks(tuned::recreate::heaviest_first_share)) {
      sort(stops, Order::falling, [&](Index stop) { return unassigned_.amount(stop); });
    } else if (draw.picks(tuned::recreate::farthest_first_share)) {
      sort(stops, Order::falling, remoteness);
    } else if (draw.picks(tuned::recreate::nearest_first_share)) {
      sort(stops, Order::rising, remoteness);
    }
  }

  enum class Order { rising, falling };

  // Counting each stop's rank has no branch to mispredict, which beats sorting a dozen. Numbers
  // that are not negative compare as their bits do, and the position breaks ties.
  template <std::invocable<Index> Key>
  void sort(std::vector<Index>& stops, Order direction, Key key) {
    constexpr double largest_float = std::numeric_limits<float>::max();
    constexpr unsigned position_bits = 32;
    keys_.resize(stops.size());
    for (std::size_t i = 0; i < stops.size(); ++i) {
      const auto value = static_cast<float>(std::min(key(stops[i]), largest_float));
      auto bits = std::bit_cast<std::uint32_t>(value);
      if (direction == Order::falling) bits = ~bits;
      keys_[i] = std::uint64_t{bits} << position_bits | i;
    }
    unsorted_ = stops;
    for (std::size_t i = 0; i < stops.size(); ++i) {
      const std::uint64_t own = keys_[i];
      std::size_t rank = 0;
      for (const std::uint64_t other : keys_) rank += static_cast<std::size_t>(other < own);
      stops[rank] = unsorted_[i];
    }
  }

  Routing<form>* routing_;
  const Region* region_;
  const Penalties* penalties_;
  Random* random_;
  Insertion<form> insertion_;
  Unassigned<form> unassigned_;
  double mean_removed_ = tuned::ruin::mean_removed;

  // Scratch space.
  typename Routing<form>::Visits removed_;
  std::vector<std::uint64_t> keys_;
  std::vector<Index> unsorted_;
};

}  // namespace clr::detail::routing::search
