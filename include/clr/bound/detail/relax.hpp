// Derives the relaxation from the model. Whatever lowers a route's cost must be known here; a rule
// that only forbids routes need not be. See "What is relaxed" in docs/bounds.md.
#pragma once

#include <clr/bound/detail/relaxation.hpp>
#include <clr/core/groups.hpp>
#include <numeric>

namespace clr::detail::routing::bound {

class Relaxer {
 public:
  /// `typical_cost` is that of any solution, give or take many orders of magnitude. Requires a
  /// model whose stop v is customer v, and that it outlives the relaxation.
  Relaxer(const Model& model, double typical_cost)
      : model_(model), tolerance_(model.splitting.tolerance) {
    constexpr double extreme = 1e290;  // Quotients by the unit must stay finite.
    assert(model.stops.empty() || model.customer(model.stop_count() - 1) + 1 == model.stop_count());
    result_.model = &model;
    result_.symmetric = model.metric.symmetric;
    result_.fixed_cost = model.fixed_cost;
    result_.unit = std::ldexp(1.0, std::ilogb(std::clamp(typical_cost, 1 / extreme, extreme)));
    result_.margin = rounding_margin;
    // Only split deliveries rely on the triangle inequality, which rounding may bend.
    if (result_.splittable) result_.margin += model.metric.error;
  }

  /// O(n log n + m).
  Relaxation run() && {
    choose_customers();
    set_loads();
    set_needs();
    set_depots(cheapest_vehicle());
    return std::move(result_);
  }

 private:
  // One vehicle that is nowhere dearer than any of the fleet.
  struct StandIn {
    Vehicle vehicle;
    double unit_cost = 0;  // A fixed cost that is spread over the load.
  };

  // A whole delivery may fall short by the tolerance too, which is like a larger capacity.
  double stretched(double capacity) const {
    return capacity * (1 + few_roundings) / (result_.splittable ? 1 : 1 - tolerance_);
  }
  // Split deliveries may fall short of a demand by the tolerance.
  double demand(Index stop) const {
    return model_.amount(stop) * (result_.splittable ? 1 - tolerance_ : 1);
  }

  bool can_be_carried(Index stop) const {
    const bool can_be_cut = result_.splittable && capacity_ > 0;
    return can_be_cut || demand(stop) <= capacity_;
  }

  // Those whom a vehicle can serve, in an order that keeps neighbours together.
  void choose_customers() {
    std::vector<Index> stops = index_range(0, model_.stop_count());
    std::erase_if(stops, [&](Index stop) { return !can_be_carried(stop); });
    result_.stops = stops;
    if (model_.metric.spatial_index && !stops.empty()) {
      result_.index = model_.metric.spatial_index(model_.vertices_of(stops));
      for (Index i = 0; i < stops.size(); ++i) result_.stops[i] = stops[result_.index.order[i]];
    }
    result_.vertices = model_.vertices_of(result_.stops);
  }

  void set_loads() {
    double total = 0;
    for (const Index stop : result_.stops) total += demand(stop);
    total *= 1 + rounding_margin;
    full_ = total > 0 ? std::min(capacity_, total) : 1;
    std::int64_t divisor = 0;
    bool whole = true;
    for (const Index stop : result_.stops) {
      const double amount = demand(stop);
      result_.loads.push_back(amount / full_);
      whole = whole && amount < exact_wholes && amount == std::floor(amount);
      if (whole) divisor = std::gcd(divisor, static_cast<std::int64_t>(amount));
    }
    if (whole) result_.load_steps = full_ / static_cast<double>(std::max<std::int64_t>(divisor, 1));
  }

  // A group pays all its members' prizes but one, so at least all but the largest. A customer whom
  // no vehicle can serve pays its prize; if it has none there is no solution, and any bound holds.
  void set_needs() {
    const Rules& rules = model_.rules();
    std::vector<Index> need_of(model_.stop_count(), no_index);
    for (const std::vector<Index>& members : group_members(rules)) {
      double largest = 0;
      bool has_need = false;
      for (const Index v : members) {
        if (!can_be_carried(v)) continue;
        has_need = true;
        need_of[v] = result_.need_count();
        result_.fixed_cost += std::min(largest, rules.prize(v));
        largest = std::max(largest, rules.prize(v));
      }
      if (has_need) result_.prizes.push_back(infinity);
    }
    for (Index v = 0; v < model_.stop_count(); ++v) {
      if (!can_be_carried(v) && rules.prize(v) < infinity) result_.fixed_cost += rules.prize(v);
    }
    for (const Index v : result_.stops) {
      if (need_of[v] == no_index) {
        need_of[v] = result_.need_count();
        const double prize = rules.prize(v);
        result_.prizes.push_back(prize < infinity ? result_.scaled(prize) : infinity);
      }
      result_.need_of.push_back(need_of[v]);
    }
    count_least_service();
  }

  void count_least_service() {
    std::vector<double> lightest(result_.need_count(), infinity);
    for (Index i = 0; i < result_.customer_count(); ++i) {
      double& least = lightest[result_.need_of[i]];
      least = std::min(least, result_.loads[i]);
    }
    Index required = 0;
    for (Index need = 0; need < result_.need_count(); ++need) {
      if (result_.prizes[need] < infinity) continue;
      result_.least_load += lightest[need];
      ++required;
    }
    result_.serves_all = required == result_.customer_count();
    result_.min_depots = model_.rules().min_depots;
    result_.max_depots = model_.rules().max_depots;
    if (required == 0) return;
    result_.least_routes = vehicles_for(result_.least_load);
    result_.min_depots = std::max<Index>(result_.min_depots, 1);
  }

  // It pays the least fixed cost for each route, or else the least for each unit of its load.
  StandIn cheapest_vehicle() const {
    StandIn stand_in{{.fixed_cost = infinity, .distance_cost = infinity}};
    Vehicle& least = stand_in.vehicle;
    double per_unit = infinity;
    for (const Vehicle& type : model_.resources().vehicles) {
      if (type.count == 0) continue;
      least.distance_cost = std::min(least.distance_cost, type.distance_cost);
      least.fixed_cost = std::min(least.fixed_cost, type.fixed_cost);
      const double held = std::min(stretched(type.capacity) * (1 + rounding_margin), full_);
      if (held > 0) per_unit = std::min(per_unit, type.fixed_cost / held);
    }
    if (model_.resources().fleet_size() == 0) return {};
    const double by_load = per_unit < infinity ? per_unit * full_ * result_.least_load : 0;
    if (by_load > least.fixed_cost * result_.least_routes) {
      least.fixed_cost = 0;
      stand_in.unit_cost = per_unit;
    }
    return stand_in;
  }

  void set_depots(const StandIn& stand_in) {
    // A supply must stay above the sum of the loads that fit it, each rounded by itself.
    constexpr double supply_margin = 1e-12;
    result_.distance_cost = stand_in.vehicle.distance_cost;
    const double total = result_.total_load() * (1 + rounding_margin);
    for (const Site& site : model_.resources().sites) {
      const Base base{site, stand_in.vehicle};
      const double routes = site.max_routes == no_index ? infinity : site.max_routes;
      const double supply = stretched(site.capacity) / full_ * (1 + supply_margin);
      result_.depots.push_back(
          {.opening_cost = result_.scaled(site.opening_cost),
           .route_cost = result_.scaled(base.fixed_cost()),
           .load_cost = result_.scaled(base.variable_cost(0, full_) + stand_in.unit_cost * full_),
           .supply = std::min({supply, routes, total}),
           .max_routes = routes,
           .must_open = site.kept});
    }
  }

  const Model& model_;
  double tolerance_;
  Relaxation result_{.splittable = model_.splitting.allowed};
  double capacity_ = stretched(model_.resources().largest_capacity());
  double full_ = 1;  // The load of a full vehicle, in units of demand.
};

inline Relaxation relax(const Model& model, double typical_cost) {
  return Relaxer(model, typical_cost).run();
}

}  // namespace clr::detail::routing::bound
