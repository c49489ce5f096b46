// The accounts of a set of routes: their cost, what they use, and by how much they break limits.
#pragma once

#include <clr/search/detail/routes/live_route.hpp>

namespace clr::detail::routing::search {

/// The price of a unit of load above a vehicle's or a depot's capacity, and of a unit of violation
/// of the RouteRules.
struct Penalties {
  double vehicle = 0;
  double depot = 0;
  double rules = 0;

  Penalties times(double factor) const {
    return {factor * vehicle, factor * depot, factor * rules};
  }
};

/// The violations of one kind. The count decides feasibility, as the sum may drift.
struct Violations {
  double sum = 0;
  int count = 0;

  [[gnu::always_inline]] void replace(double before, double after) {
    sum += after - before;
    count += static_cast<int>(after > 0) - static_cast<int>(before > 0);
  }
};

struct Totals {
  double cost = 0;     ///< All but opening the depots.
  double opening = 0;  ///< Of the depots that have a route.
  Violations vehicles{};
  Violations depots{};
  Violations rules{};

  bool feasible() const { return vehicles.count == 0 && depots.count == 0 && rules.count == 0; }
};

/// Every operation takes constant time, unless it says otherwise.
template <Form form>
class Ledger {
  static constexpr bool plain = form == Form::plain;

 public:
  /// With `pays_opening`, moves pay for the depots that they open. Requires that the region
  /// outlives it.
  Ledger(const Region& region, bool pays_opening)
      : region_(&region),
        first_vehicle_(region.vehicle(0)),
        fleet_(region.resources().fleet_size()),
        opening_weight_(pays_opening ? 1 : 0),
        usage_(region.resources()) {
    assert(!plain || region.resources().has_plain_fleet());
  }

  const Totals& totals() const { return totals_; }
  const Usage& usage() const { return usage_; }

  double penalised_cost(const Penalties& penalties) const {
    double cost = totals_.cost + opening_weight_ * totals_.opening +
                  penalties.vehicle * totals_.vehicles.sum + penalties.depot * totals_.depots.sum;
    if constexpr (form == Form::ordered) cost += penalties.rules * totals_.rules.sum;
    return cost;
  }

  /// What a move pays for giving the depot a route, beyond the route.
  double opening_charge(Index depot) const {
    if (usage_.routes_at(depot) > 0) return 0;
    return opening_weight_ * region_->site(depot).opening_cost;
  }
  /// If so, some vehicle is spare too.
  bool may_add_route(Index depot) const {
    return usage_.routes() < fleet_ && usage_.may_add_route(depot);
  }

  Base base(Index depot, Index type) const {
    return {region_->site(depot), plain ? first_vehicle_ : region_->vehicle(type)};
  }
  Base base(const LiveRoute<form>& route) const { return base(route.depot, route.vehicle); }

  /// For a route that gets its first stop.
  void open(const LiveRoute<form>& route) {
    if (usage_.would_open(route.depot)) totals_.opening += base(route).depot.opening_cost;
    usage_.add_route(route.depot, route.vehicle);
    totals_.cost += base(route).fixed_cost();
  }

  /// For a route that loses its last.
  void close(const LiveRoute<form>& route) {
    usage_.remove_route(route.depot, route.vehicle);
    if (usage_.would_open(route.depot)) totals_.opening -= base(route).depot.opening_cost;
    totals_.cost -= base(route).fixed_cost();
  }

  /// Adds to the route's length and load. Both may be negative.
  void add(LiveRoute<form>& route, double length, Load load) {
    const Base own = base(route);
    const Load joined = LoadRule::join(route.load, load);
    totals_.vehicles.replace(LoadRule::violation(route.load, own),
                             LoadRule::violation(joined, own));
    route.load = joined;

    const double depot_overload = excess(usage_.load_at(route.depot), own.depot.capacity);
    usage_.add_load(route.depot, load.delivered);
    totals_.depots.replace(depot_overload, excess(usage_.load_at(route.depot), own.depot.capacity));

    if constexpr (!plain) route.length += length;
    totals_.cost += own.variable_cost(length, load.delivered);
  }

  void replace_violation(double before, double after) { totals_.rules.replace(before, after); }
  void charge(double cost) { totals_.cost += cost; }

  /// Requires a route with a stop.
  void change_vehicle(LiveRoute<form>& route, Index type) {
    assert(route.size() > 0);
    const Base before = base(route);
    const Base after = base(route.depot, type);
    totals_.cost += after.cost(route.length, route.load.delivered) -
                    before.cost(route.length, route.load.delivered);
    totals_.vehicles.replace(LoadRule::violation(route.load, before),
                             LoadRule::violation(route.load, after));
    if constexpr (form == Form::ordered) {
      const double violation = route.rules.violation();
      route.rules.rebase(*region_, after);
      replace_violation(violation, route.rules.violation());
    }
    usage_.change_type(route.vehicle, type);
    route.vehicle = type;
  }

  /// To undo changes, these two take what a route uses off the books and put it back. The totals
  /// stay as they are, until restore() replaces them.
  void unbook(const LiveRoute<form>& route) {
    usage_.add_load(route.depot, -route.load.delivered);
    if (route.size() > 0) usage_.remove_route(route.depot, route.vehicle);
  }
  void book(const LiveRoute<form>& route) {
    usage_.add_load(route.depot, route.load.delivered);
    if (route.size() > 0) usage_.add_route(route.depot, route.vehicle);
  }
  void restore(const Totals& totals) { totals_ = totals; }

  /// O(depots + types).
  void clear() {
    totals_ = {};
    usage_ = Usage(region_->resources());
  }

 private:
  const Region* region_;
  Vehicle first_vehicle_;  // A copy saves the plain form a look-up.
  Index fleet_;
  double opening_weight_;
  Usage usage_;
  Totals totals_;
};

}  // namespace clr::detail::routing::search
