// The stops that a move has taken out, and how each is served again: whole, in parts, by another
// member of its group, or not at all.
#pragma once

#include <clr/search/detail/noise.hpp>
#include <clr/search/detail/routes/split_insertion.hpp>

namespace clr::detail::routing::search {

/// While a stop waits here, the routing is charged the least that its choices can cost, so that
/// serving it only adds to the cost and a move can be given up early.
template <Form form>
class Unassigned {
 public:
  /// Requires that all four outlive it.
  Unassigned(Routing<form>& routing, Insertion<form>& insertion, const Penalties& penalties,
             Random& random)
      : routing_(&routing),
        region_(&routing.region()),
        insertion_(&insertion),
        penalties_(&penalties),
        random_(&random),
        split_insertion_(routing, insertion, penalties),
        amounts_(region_->stop_count(), none) {}

  std::vector<Index>& stops() { return stops_; }
  bool has(Index stop) const { return amounts_[stop] != none; }
  double amount(Index stop) const { return amounts_[stop]; }

  /// Adds visits that were removed, and empties the list of them. A stop that may be left out loses
  /// its other visits too.
  void add(typename Routing<form>::Visits& removed) {
    for (std::size_t i = 0; i < removed.size(); ++i) {  // The list may grow.
      const Index stop = removed[i].node;
      if (!has(stop)) {
        enlist(stop, 0);
        routing_->charge(-regret(stop));
      }
      amounts_[stop] += removed[i].amount;
      if (routing_->serves(stop) && region_->prize(stop) < infinity) {
        routing_->remove_visit_to(stop, removed);
      }
    }
    // The parts need not add up to the last digit.
    for (const PartVisit& visit : removed) {
      if (!routing_->serves(visit.node)) amounts_[visit.node] = region_->amount(visit.node);
    }
    removed.clear();
  }

  /// Gives a stop that is left out, and has no group, another chance.
  void add_left_out(Index stop) {
    assert(!routing_->serves(stop));
    if (has(stop) || has_group(stop)) return;
    enlist(stop, region_->amount(stop));
    routing_->charge(-region_->prize(stop));
  }

  /// Adds whatever the routing fails to serve. Its cost must be summed afresh afterwards.
  void add_unserved() {
    std::vector<double> delivered(region_->stop_count());
    for (Index t = 0; t < routing_->route_count(); ++t) {
      const LiveRoute<form>& route = routing_->route(t);
      for (Index i = 0; i < route.size(); ++i) {
        delivered[route.visits[i].node] += route.visits[i].amount;
      }
    }
    const auto is_seen_to = [&](Index s) { return has(s) || routing_->serves(s); };
    for (Index s = 0; s < region_->stop_count(); ++s) {
      const double demand = region_->amount(s);
      if (routing_->serves(s)) {
        const double left = demand - delivered[s];
        if (left > region_->splitting().tolerance * demand) enlist(s, left);
      } else if (!has_group(s) ||
                 std::none_of(region_->members(s).begin(), region_->members(s).end(), is_seen_to)) {
        enlist(s, demand);
      }
    }
  }

  /// Draws the noise of one move.
  void draw_noise() {
    if (region_->splitting().allowed) {
      const bool is_noisy = happens(*random_, tuned::recreate::split_noise_share);
      split_insertion_.value_room(is_noisy ? random_->unit() : 0);
    }
    prize_factor_ = 1;
    if (region_->has_choices() && happens(*random_, tuned::recreate::prize_noise_share)) {
      prize_factor_ += tuned::recreate::most_prize_noise * random_->unit();
    }
  }

  /// Serves a waiting stop or leaves it out, and says whether the cost stayed below `limit`.
  bool settle(Index stop, double limit) {
    assert(has(stop));
    const Piece& piece = region_->piece(stop);
    const double amount = amounts_[stop];
    const double allowance = limit - penalised_cost();
    if (piece.prize == infinity || routing_->serves(stop)) {
      if (piece.divisible) return split_insertion_.serve(stop, amount, limit);
      return take(insertion_->best(stop, amount, allowance), stop, amount);
    }
    if (has_group(stop)) return choose_member(stop, allowance, limit);
    const double worth = std::min(allowance, prize_factor_ * piece.prize);
    if (piece.divisible) return split_or_leave_out(stop, worth, limit);
    if (take(insertion_->best(stop, amount, worth), stop, amount)) return true;
    routing_->charge(piece.prize);
    return piece.prize < allowance;
  }

  /// Starts a route at a waiting stop whatever that costs, if any depot may have one.
  void start_route(Index stop) {
    assert(has(stop));
    if (has_group(stop) || region_->piece(stop).divisible) return;
    if (!take(insertion_->new_route(stop, amounts_[stop], infinity), stop, amounts_[stop])) return;
    amounts_[stop] = none;
    std::erase(stops_, stop);
  }

  void clear() {
    for (const Index stop : stops_) amounts_[stop] = none;
    stops_.clear();
  }

 private:
  static constexpr double none = -1;

  double penalised_cost() const { return routing_->ledger().penalised_cost(*penalties_); }
  bool has_group(Index stop) const { return region_->piece(stop).group != no_index; }
  // What serving this member costs in prizes, beyond serving the one with the highest.
  double regret(Index stop) const { return region_->piece(stop).regret; }

  void enlist(Index stop, double amount) {
    stops_.push_back(stop);
    amounts_[stop] = amount;
  }

  bool take(const Place& place, Index stop, double amount) {
    if (place.found()) insertion_->take(place, stop, amount);
    return place.found();
  }

  // For a large group: first the member that was served, then some next to it, then any.
  Index sample_member(Index stop, std::size_t attempt) {
    if (attempt == 0) return stop;
    const auto neighbours = region_->neighbours(stop);
    const std::size_t width = std::min(neighbours.size(), tuned::recreate::neighbours);
    const Index neighbour = neighbours[random_->below(width)];
    const bool is_member = region_->piece(neighbour).group == region_->piece(stop).group;
    if (is_member && attempt < tuned::recreate::members / 2) return neighbour;
    const auto members = region_->members(stop);
    return members[random_->below(members.size())];
  }

  bool choose_member(Index stop, double allowance, double limit) {
    const auto members = region_->members(stop);
    const bool tries_all = limit == infinity || members.size() <= tuned::recreate::members;
    const std::size_t attempts = tries_all ? members.size() : tuned::recreate::members;
    Place best{allowance};
    Index chosen = no_index;
    for (std::size_t i = 0; i < attempts; ++i) {
      const Index member = tries_all ? members[i] : sample_member(stop, i);
      double load = region_->amount(member);
      if (region_->piece(member).divisible) load = std::min(load, region_->largest_capacity());
      const Place place = insertion_->best(member, load, best.cost - regret(member));
      if (!place.found()) continue;
      best = place;
      best.cost += regret(member);
      chosen = member;
    }
    if (chosen == no_index) return false;
    routing_->charge(regret(chosen));
    const double amount = region_->amount(chosen);
    if (region_->piece(chosen).divisible) return split_insertion_.serve(chosen, amount, limit);
    return take(best, chosen, amount);
  }

  bool split_or_leave_out(Index stop, double worth, double limit) {
    if (split_insertion_.serve(stop, amounts_[stop], penalised_cost() + worth)) return true;
    while (routing_->serves(stop)) routing_->remove_visit_to(stop, dropped_);
    dropped_.clear();
    routing_->charge(region_->prize(stop));
    return penalised_cost() < limit;
  }

  Routing<form>* routing_;
  const Region* region_;
  Insertion<form>* insertion_;
  const Penalties* penalties_;
  Random* random_;
  SplitInsertion<form> split_insertion_;
  std::vector<Index> stops_;
  std::vector<double> amounts_;  // By stop: what it waits for, or none.
  double prize_factor_ = 1;
  typename Routing<form>::Visits dropped_;
};

/// In the plain form every stop is served whole.
template <>
class Unassigned<Form::plain> {
 public:
  Unassigned(Routing<Form::plain>& routing, Insertion<Form::plain>& insertion,
             const Penalties& penalties, Random& /*random*/)
      : routing_(&routing), insertion_(&insertion), penalties_(&penalties) {}

  std::vector<Index>& stops() { return stops_; }
  double amount(Index stop) const { return routing_->region().amount(stop); }

  void add(std::vector<WholeVisit>& removed) {
    for (const WholeVisit& visit : removed) stops_.push_back(visit.node);
    removed.clear();
  }

  void add_unserved() {
    for (Index s = 0; s < routing_->region().stop_count(); ++s) {
      if (!routing_->serves(s)) stops_.push_back(s);
    }
  }

  bool settle(Index stop, double limit) {
    const double allowance = limit - routing_->ledger().penalised_cost(*penalties_);
    const Place place = insertion_->best(stop, amount(stop), allowance);
    if (place.found()) insertion_->take(place, stop, amount(stop));
    return place.found();
  }

  void clear() { stops_.clear(); }

 private:
  Routing<Form::plain>* routing_;
  Insertion<Form::plain>* insertion_;
  const Penalties* penalties_;
  std::vector<Index> stops_;
};

}  // namespace clr::detail::routing::search
