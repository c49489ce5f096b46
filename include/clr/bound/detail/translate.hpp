// From the caller's instance to the model of the relaxations.
#pragma once

#include <clr/bound/detail/model.hpp>
#include <clr/core/groups.hpp>
#include <clr/core/measure.hpp>
#include <clr/metric/detail/kd_tree.hpp>
#include <clr/metric/points.hpp>
#include <clr/metric/spanning_tree.hpp>
#include <memory>
#include <numeric>
#include <utility>

namespace clr::detail::bound {

inline bool is_whole(double value) { return value == std::floor(value); }

/// Sets the loads in the order of `model.vertices`, and returns what a full vehicle is. Requires
/// the demands and the capacity with their tolerance.
inline double set_loads(Model& model, const std::vector<double>& demands, double capacity,
                        Index depot_count) {
  const double total = std::accumulate(demands.begin(), demands.end(), 0.0) * (1 + noise);
  const double full = total > 0 ? std::min(capacity * (1 + 1e-13), total) : 1;
  std::int64_t divisor = 0;
  bool whole = true;
  for (const Index vertex : model.vertices) {
    const double demand = demands[vertex - depot_count];
    model.loads.push_back(demand / full);
    whole = whole && demand < 0x1p53 && is_whole(demand);
    if (whole) divisor = std::gcd(divisor, static_cast<std::int64_t>(demand));
  }
  if (whole) model.load_steps = full / static_cast<double>(std::max<std::int64_t>(divisor, 1));
  return full;
}

/// A group pays all its members' prizes but one, so at least all but the largest.
inline void set_needs(Model& model, const Rules& rules, Index depot_count) {
  std::vector<Index> need_of(model.customer_count(), no_index);
  for (const std::vector<Index>& members : group_members(rules)) {
    double largest = 0;
    for (const Index v : members) {
      need_of[v] = model.need_count();
      model.fixed_cost += std::min(largest, rules.prize(v));
      largest = std::max(largest, rules.prize(v));
    }
    model.prizes.push_back(infinity);
  }
  for (const Index vertex : model.vertices) {
    const Index v = vertex - depot_count;
    if (need_of[v] == no_index) {
      need_of[v] = model.need_count();
      model.prizes.push_back(rules.prize(v) < infinity ? model.scaled(rules.prize(v)) : infinity);
    }
    model.need_of.push_back(need_of[v]);
  }
  std::vector<double> lightest(model.need_count(), infinity);
  for (Index i = 0; i < model.customer_count(); ++i) {
    lightest[model.need_of[i]] = std::min(lightest[model.need_of[i]], model.loads[i]);
  }
  Index required = 0;
  for (Index need = 0; need < model.need_count(); ++need) {
    if (model.prizes[need] < infinity) continue;
    model.least_load += lightest[need];
    ++required;
  }
  model.serves_all = required == model.customer_count();
  model.least_routes = required > 0 ? vehicles_for(model.least_load) : 0;
  model.min_depots = std::max<Index>(rules.min_depots, required > 0 ? 1 : 0);
  model.max_depots = rules.max_depots;
  model.whole_costs = rules.unit_costs.empty() && rules.vehicle_types.empty() &&
                      std::all_of(rules.prizes.begin(), rules.prizes.end(), is_whole);
}

/// One vehicle as large as the largest and as cheap as the cheapest stands for the fleet. Returns
/// its fixed cost for each route and for each unit of demand: one of them is 0.
inline std::pair<double, double> set_fleet(Model& model, const Rules& rules, double full,
                                           double tolerance) {
  if (rules.vehicle_types.empty()) return {0, 0};
  double per_route = infinity;
  double per_unit = infinity;
  model.distance_cost = infinity;
  for (const VehicleType& type : rules.vehicle_types) {
    model.distance_cost = std::min(model.distance_cost, type.distance_cost);
    per_route = std::min(per_route, type.fixed_cost);
    const double held = std::min(type.capacity * (1 + 3 * tolerance + noise), full);
    if (held > 0) per_unit = std::min(per_unit, type.fixed_cost / held);
  }
  const bool by_load =
      per_unit < infinity && per_unit * full * model.least_load > per_route * model.least_routes;
  return by_load ? std::pair(0.0, per_unit) : std::pair(per_route, 0.0);
}

template <Metric M>
void set_distances(Model& model, const M& metric) {
  model.table = [&metric](std::span<const Index> from, std::span<const Index> to, double* out) {
    fill_table(metric, from, to, out);
  };
  model.steps_per_distance = GraphMetric<M> || TableMetric<M> ? 20 : 4;
  model.whole_distances = std::integral<DistanceOf<M>>;
  if constexpr (requires { requires std::same_as<decltype(metric.rule()), const DistanceRule&>; }) {
    model.whole_distances = metric.rule().rounding != Rounding::none && metric.rule().decimals == 0;
  }
  if constexpr (SpatialMetric<M>) {
    using Tree = KdTree<M::dimension>;
    const auto tree = std::make_shared<const Tree>(metric, model.vertices);
    const std::vector<Index> by_slot = model.vertices;
    for (Index i = 0; i < by_slot.size(); ++i) model.vertices[i] = by_slot[tree->entries()[i].slot];
    for (const auto& node : tree->nodes())
      model.cells.push_back({node.begin, node.end, node.right});
    model.distance_to_cell = [&metric, tree](Index customer, Index cell) {
      const auto gap = Tree::gap(tree->entries()[customer].position, tree->nodes()[cell]);
      return static_cast<double>(metric.distance_at(metric.separation(gap)));
    };
    model.spanning_tree = [&metric, vertices = model.vertices](const std::stop_token& stop) {
      return minimum_spanning_tree(metric, vertices, {1, stop});
    };
  }
}

/// The model refers to the instance. `typical_cost` is that of any solution, give or take many
/// orders of magnitude. O(n log n + m).
template <AnyInstance I>
Model make_model(const I& instance, double typical_cost) {
  using Demand = typename I::demand_type;
  constexpr double tolerance = load_tolerance<Demand>;
  // A whole delivery may fall short by the tolerance too, which is like a larger capacity.
  const double stretch = (1 + tolerance) / (instance.splittable() ? 1 : 1 - tolerance);
  const auto limit = [stretch](Demand capacity) {
    return capacity == unlimited<Demand> ? infinity : static_cast<double>(capacity) * stretch;
  };
  const Rules& rules = instance.rules();
  const Index m = instance.depot_count();
  Model model{.vertices = index_range(m, instance.customer_count()),
              .splittable = instance.splittable(),
              .symmetric = instance.is_symmetric(),
              .metric = instance.is_metric(),
              .unit = std::ldexp(1.0, std::ilogb(std::clamp(typical_cost, 1e-290, 1e290)))};
  // Only split deliveries rely on the triangle inequality, which rounding may bend.
  const double epsilon = std::numeric_limits<DistanceOf<typename I::metric_type>>::epsilon();
  model.margin = noise + (model.splittable ? 16 * epsilon : 0);
  with_chosen(instance.metric(), [&](const auto& metric) { set_distances(model, metric); });

  // Split deliveries may fall short of a demand by the tolerance.
  std::vector<double> demands(instance.demands().begin(), instance.demands().end());
  for (double& demand : demands) demand *= model.splittable ? 1 - tolerance : 1;
  // Pricing needs every load to fit. One that is too heavy counts as a full load, which only
  // relaxes.
  for (Index v = 0; v < demands.size(); ++v) {
    if (instance.is_too_heavy(v)) demands[v] = static_cast<double>(instance.vehicle_capacity());
  }
  const double full = set_loads(model, demands, limit(instance.vehicle_capacity()), m);
  set_needs(model, rules, m);
  const auto [per_route, per_unit] = set_fleet(model, rules, full, tolerance);

  const double total = std::accumulate(model.loads.begin(), model.loads.end(), 0.0) * (1 + noise);
  for (Index u = 0; u < m; ++u) {
    const auto& depot = instance.depot(u);
    const auto opening_cost = static_cast<double>(depot.opening_cost);
    const auto route_cost = static_cast<double>(depot.route_cost);
    const double routes = depot.max_routes == unlimited<Index> ? infinity : depot.max_routes;
    model.sites.push_back({model.scaled(instance.optional_opening_cost(u)),
                           model.scaled(route_cost + per_route),
                           model.scaled((rules.unit_cost(u) + per_unit) * full),
                           std::min({limit(depot.capacity) / full * (1 + 1e-12), routes, total}),
                           routes, depot.must_open});
    model.fixed_cost += depot.must_open ? opening_cost : 0;
    model.whole_costs = model.whole_costs && is_whole(opening_cost) && is_whole(route_cost);
  }
  return model;
}

}  // namespace clr::detail::bound
