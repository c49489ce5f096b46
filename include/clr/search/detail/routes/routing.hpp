// The routes that moves work on: their accounts are kept up to date, and changes can be undone.
#pragma once

#include <clr/search/detail/routes/ledger.hpp>
#include <clr/search/detail/routes/visit_index.hpp>

namespace clr::detail::routing::search {

/// Capacities and the RouteRules may be broken, at a price; limits on the numbers of routes,
/// vehicles and depots always hold. No route visits a stop twice. Each change takes time in
/// proportion to the routes that it touches, and so do commit() and roll_back().
template <Form form>
class Routing {
  static constexpr bool plain = form == Form::plain;

 public:
  using Visits = std::vector<Visit<form>>;

  /// Starts with no stop served. Requires that the region outlives it.
  Routing(const Region& region, DepotSet depots, bool pays_opening = false)
      : region_(&region),
        depots_(std::move(depots)),
        ledger_(region, pays_opening),
        index_(region.stop_count(), region.splitting().allowed) {
    assert(form >= region.form());
  }

  const Region& region() const { return *region_; }
  const DepotSet& depots() const { return depots_; }
  const Ledger<form>& ledger() const { return ledger_; }
  const VisitIndex& index() const { return index_; }
  Index route_count() const { return route_count_; }
  const LiveRoute<form>& route(Index t) const { return routes_[t]; }
  /// One of them if there are several, and no_index for a stop that is not served.
  Index route_of(Index stop) const { return index_.first(stop); }
  bool serves(Index stop) const { return route_of(stop) != no_index; }
  std::span<const Index> changed_routes() const { return changed_; }

  /// What the depots with a route cost, and any others that must be open.
  double opening_cost() const {
    const Resources& resources = region_->resources();
    if (ledger_.usage().open() >= resources.least_open) return ledger_.totals().opening;
    return resources.opening_cost(ledger_.usage().used_depots());
  }

  /// An empty route, which costs and counts nothing until it has a stop.
  Index add_route(Index depot, Index vehicle) {
    if (route_count_ == routes_.size()) routes_.emplace_back();
    LiveRoute<form>& route = routes_[route_count_];
    route.visits.assign(1, {region_->depot_node(depot)});
    route.load = {};
    route.length = 0;
    route.depot = depot;
    route.vehicle = vehicle;
    route.changed = true;
    route.rules.clear();
    changed_.push_back(route_count_);
    return route_count_++;
  }

  /// Makes a route of at least one visit, joining those to the same stop. Requires that the depot
  /// may have one more, and that the vehicle is spare.
  Index add_route(Index depot, Index vehicle, const Visits& visits) {
    assert(!visits.empty() && ledger_.usage().has_spare(vehicle));
    assert(ledger_.usage().routes_at(depot) < region_->site(depot).max_routes);
    const Index t = add_route(depot, vehicle);
    LiveRoute<form>& route = routes_[t];
    route.visits.clear();
    Index at = region_->depot_node(depot);
    double length = 0;
    Load load;
    const auto drive_to = [&](Visit<form> visit) {
      visit.leg = region_->distance(at, visit.node);
      length += visit.leg;
      at = visit.node;
      route.visits.push_back(visit);
    };
    for (const Visit<form>& visit : visits) {
      load = LoadRule::join(load, load_of(*region_, visit));
      if constexpr (!plain) {
        if (index_.has(visit.node, t)) {
          const auto same = [&](const PartVisit& earlier) { return earlier.node == visit.node; };
          std::find_if(route.visits.begin(), route.visits.end(), same)->amount += visit.amount;
          continue;
        }
      }
      drive_to(visit);
      length += length_within(visit.node);
      enter(visit.node, t);
    }
    drive_to({region_->depot_node(depot)});
    ledger_.open(route);
    ledger_.add(route, length, load);
    update_rules(route, 0, route.size());
    return t;
  }

  /// Delivers `amount` to the stop before visit `position`, or at it if that is the stop's.
  void insert(Index t, Index position, Index stop, double amount) {
    LiveRoute<form>& route = edit(t);
    assert(position <= route.size());
    Visit<form>& next = route.visits[position];
    if constexpr (!plain) {
      if (next.node == stop) {
        next.amount += amount;
        ledger_.add(route, 0, Load{amount});
        return;
      }
    }
    if (route.size() == 0) ledger_.open(route);
    const double there = region_->to(stop)[route.node_before(position)];
    const double onward = region_->from(stop)[next.node];
    ledger_.add(route, there + onward - next.leg + length_within(stop), Load{amount});
    next.leg = onward;
    route.visits.insert(route.visits.begin() + position, make_visit<form>(stop, there, amount));
    enter(stop, t);
    update_rules(route, position, 1);
  }

  /// Takes `count` visits out of a route, from `position` on, and appends them to `removed`.
  void remove(Index t, Index position, Index count, Visits& removed) {
    if (count == 0) return;
    LiveRoute<form>& route = edit(t);
    assert(position + count <= route.size());
    const auto first = route.visits.begin() + position;
    const auto next = first + count;
    Load load;
    double length = next->leg;
    for (auto visit = first; visit != next; ++visit) {
      load = LoadRule::join(load, load_of(*region_, *visit));
      length += visit->leg + length_within(visit->node);
      leave(visit->node, t);
      removed.push_back(*visit);
    }
    const double shortcut = region_->distance(route.node_before(position), next->node);
    next->leg = shortcut;
    route.visits.erase(first, next);
    if (route.size() == 0) {
      ledger_.close(route);
      load = route.load;  // Not even an error of rounding may stay.
    }
    ledger_.add(route, shortcut - length, LoadRule::inverse(load));
    update_rules(route, position, 0);
  }

  void remove_all(Index t, Visits& removed) { remove(t, 0, routes_[t].size(), removed); }
  /// One of its visits, if it has several. Requires a stop that is served.
  void remove_visit_to(Index stop, Visits& removed) {
    assert(serves(stop));
    const Index t = route_of(stop);
    remove(t, routes_[t].position_of(stop), 1, removed);
  }

  /// Requires a route with a stop. The caller sees to it that the counts hold in the end.
  void change_vehicle(Index t, Index type) {
    if (type != routes_[t].vehicle) ledger_.change_vehicle(edit(t), type);
  }

  /// For the prizes of stops that are left out, which the caller settles.
  void charge(double cost) { ledger_.charge(cost); }

  /// Keeps the changes, and drops the routes that they emptied. Routes may be renumbered.
  void commit() {
    for (const Index t : changed_) routes_[t].changed = false;
    for (const Index t : changed_) {
      while (t < route_count_ && routes_[t].size() == 0) {
        --route_count_;
        release(route_count_);
        std::swap(routes_[t], routes_[route_count_]);
        claim(t);
      }
    }
    start_log();
  }

  /// Returns to the last commit. In the plain form, requires that every stop was served then.
  void roll_back() {
    for (const Index t : changed_) {
      ledger_.unbook(routes_[t]);
      release(t);
    }
    for (Index i = 0; i < saved_count_; ++i) {
      auto& [t, route] = saved_[i];
      std::swap(routes_[t], route);
      ledger_.book(routes_[t]);
      claim(t);
    }
    ledger_.restore(committed_totals_);
    route_count_ = committed_route_count_;
    start_log();
  }

  /// Sums loads and costs afresh, so that rounding errors cannot pile up. Requires no open change,
  /// and that each stop is served or may be left out. O(stops).
  void sum_afresh() {
    assert(changed_.empty());
    ledger_.clear();
    for (Index t = 0; t < route_count_; ++t) {
      LiveRoute<form>& route = routes_[t];
      Load load;
      double length = route.visits.back().leg;
      for (Index i = 0; i < route.size(); ++i) {
        load = LoadRule::join(load, load_of(*region_, route.visits[i]));
        length += route.visits[i].leg + length_within(route.visits[i].node);
      }
      route.load = {};
      route.length = 0;
      ledger_.open(route);
      ledger_.add(route, length, load);
      if constexpr (form == Form::ordered) ledger_.replace_violation(0, route.rules.violation());
    }
    for (Index s = 0; region_->has_choices() && s < region_->stop_count(); ++s) {
      assert(serves(s) || region_->prize(s) < infinity);
      if (!serves(s)) charge(region_->prize(s));
    }
    start_log();
  }

  /// Requires no open change. Reuses the memory of `routes`. O(stops).
  void write(Routes& routes) const {
    assert(changed_.empty());
    routes.resize(route_count_);
    for (Index t = 0; t < route_count_; ++t) {
      const LiveRoute<form>& live = routes_[t];
      Route& route = routes[t];
      route.depot = live.depot;
      route.vehicle = live.vehicle;
      route.stops.resize(live.size());
      route.amounts.resize(region_->splitting().allowed ? live.size() : 0);
      for (Index i = 0; i < live.size(); ++i) route.stops[i] = live.visits[i].node;
      for (Index i = 0; i < route.amounts.size(); ++i) {
        route.amounts[i] = load_of(*region_, live.visits[i]).delivered;
      }
    }
  }

 private:
  double length_within(Index stop) const {
    return plain || !region_->mixed_fleet() ? 0 : region_->length_within(stop);
  }

  // Saves the route in the undo log before its first change.
  LiveRoute<form>& edit(Index t) {
    assert(t < route_count_);
    LiveRoute<form>& route = routes_[t];
    if (!route.changed) {
      if (saved_count_ == saved_.size()) saved_.emplace_back();
      saved_[saved_count_].first = t;
      saved_[saved_count_].second = route;
      ++saved_count_;
      changed_.push_back(t);
      route.changed = true;
    }
    return route;
  }

  void update_rules([[maybe_unused]] LiveRoute<form>& route, [[maybe_unused]] Index position,
                    [[maybe_unused]] Index count) {
    if constexpr (form == Form::ordered) {
      const double before = route.rules.violation();
      if (route.size() == 0) {
        route.rules.clear();
      } else {
        route.rules.update(*region_, ledger_.base(route), route.visits, position, count);
      }
      ledger_.replace_violation(before, route.rules.violation());
    }
  }

  void enter(Index stop, Index t) {
    if constexpr (plain) {
      index_.set(stop, t);
    } else {
      index_.add(stop, t);
    }
  }
  void leave(Index stop, [[maybe_unused]] Index t) {
    if constexpr (plain) {
      index_.set(stop, no_index);
    } else {
      index_.erase(stop, t);
    }
  }
  void claim(Index t) {
    for (Index i = 0; i < routes_[t].size(); ++i) enter(routes_[t].visits[i].node, t);
  }
  // In the plain form each of the stops is about to be claimed again.
  void release([[maybe_unused]] Index t) {
    if constexpr (!plain) {
      for (Index i = 0; i < routes_[t].size(); ++i) leave(routes_[t].visits[i].node, t);
    }
  }

  void start_log() {
    changed_.clear();
    saved_count_ = 0;
    committed_totals_ = ledger_.totals();
    committed_route_count_ = route_count_;
  }

  const Region* region_;
  DepotSet depots_;
  Ledger<form> ledger_;
  VisitIndex index_;
  std::vector<LiveRoute<form>> routes_;  // Those past route_count_ only keep their memory.
  Index route_count_ = 0;

  std::vector<Index> changed_;
  std::vector<std::pair<Index, LiveRoute<form>>> saved_;  // Likewise past saved_count_.
  Index saved_count_ = 0;
  Totals committed_totals_;
  Index committed_route_count_ = 0;
};

}  // namespace clr::detail::routing::search
