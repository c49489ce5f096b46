// Between the caller's instance and solution, and the model and its routes.
#pragma once

#include <clr/core/detail/deadline.hpp>
#include <clr/core/detail/rule_logic.hpp>
#include <clr/core/solution.hpp>
#include <clr/metric/detail/kd_tree.hpp>
#include <clr/metric/points.hpp>
#include <clr/metric/spanning_tree.hpp>
#include <clr/model/detail/model.hpp>
#include <memory>

namespace clr::detail::routing {

template <Number T>
bool is_whole(T value) {
  const auto real = static_cast<double>(value);
  return real == std::floor(real);
}

/// From a sample of legs. Requires a stop.
inline Prices typical_prices(const Model& model) {
  constexpr Index samples = 33;
  constexpr double extreme = 1e100;  // Products of a price and a measure must stay finite.
  const auto median = [&](std::vector<double>& values) {
    if (values.empty()) return 1.0;
    std::sort(values.begin(), values.end());
    return std::clamp(values[values.size() / 2], 1 / extreme, extreme);
  };
  assert(model.stop_count() > 0);
  const Index vertices = model.depot_count() + model.stop_count();
  std::vector<double> lengths;
  std::vector<double> times;
  std::vector<double> distances;
  for (Index i = 1; i <= samples; ++i) {
    const Index from = (i - 1) % vertices;
    const Index to = vertices - 1 - (i / 2) % vertices;
    const double length = model.distance(from, to);
    if (length == 0) continue;
    const Leg leg = model.leg(from, to, length);
    lengths.push_back(length);
    if (leg.time > 0) times.push_back(leg.time / length);
    if (leg.distance > 0) distances.push_back(leg.distance / length);
  }
  // Among n points in a plane, a neighbour is about √n times nearer than any other.
  const double stop = median(lengths) / std::sqrt(model.stop_count());
  const double mean_amount =
      std::min(model.total_amount() / model.stop_count(), model.resources().largest_capacity());
  return {.time = 1 / median(times),
          .distance = 1 / median(distances),
          .load = mean_amount > 0 ? std::min(stop / mean_amount, extreme) : stop,
          .stop = stop};
}

/// O(m + types).
template <AnyInstance I>
Resources make_resources(const I& instance) {
  using Demand = typename I::demand_type;
  const auto limit = [](Demand capacity) {
    return capacity == unlimited<Demand> ? infinity : static_cast<double>(load_limit(capacity));
  };
  const Rules& rules = instance.rules();
  Resources resources;
  for (const VehicleType& type : rules.vehicle_types) {
    resources.vehicles.push_back({.capacity = limit(as_capacity<Demand>(type.capacity)),
                                  .fixed_cost = type.fixed_cost,
                                  .distance_cost = type.distance_cost,
                                  .count = type.count,
                                  .number = resources.type_count()});
  }
  if (resources.vehicles.empty()) resources.vehicles = {{limit(instance.vehicle_capacity())}};

  Index kept = 0;
  for (const auto& depot : instance.depots()) kept += static_cast<Index>(depot.must_open);
  resources.least_open = rules.min_depots - std::min(rules.min_depots, kept);
  if (rules.max_depots < instance.depot_count()) {
    resources.most_open = rules.max_depots - std::min(rules.max_depots, kept);
  }

  const double largest = resources.largest_capacity();
  const bool has_vehicles = resources.fleet_size() > 0;
  for (Index u = 0; u < instance.depot_count(); ++u) {
    const auto& depot = instance.depot(u);
    Site site{.opening_cost = instance.optional_opening_cost(u),
              .route_cost = static_cast<double>(depot.route_cost),
              .capacity = 0,
              .max_routes = 0,
              .unit_cost = rules.unit_cost(u),
              .kept = depot.must_open,
              .number = u};
    if (has_vehicles && depot.max_routes > 0 && (site.kept || resources.most_open > 0)) {
      site.capacity = std::min(limit(depot.capacity), depot.max_routes * largest);
      site.max_routes = depot.max_routes;
    }
    resources.sites.push_back(site);
  }
  return resources;
}

/// O(n + m + types).
template <AnyInstance I>
Splitting make_splitting(const I& instance) {
  bool whole = instance.splittable() && is_whole(instance.vehicle_capacity());
  for (const auto demand : instance.demands()) whole = whole && is_whole(demand);
  for (const auto& depot : instance.depots()) whole = whole && is_whole(depot.capacity);
  for (const VehicleType& type : instance.rules().vehicle_types) {
    whole = whole && is_whole(type.capacity);
  }
  return {instance.splittable(), whole, load_tolerance<typename I::demand_type>};
}

/// O(n + m).
template <AnyInstance I>
bool has_whole_costs(const I& instance) {
  const Rules& rules = instance.rules();
  bool whole = rules.unit_costs.empty() && rules.vehicle_types.empty();
  for (const double prize : rules.prizes) whole = whole && is_whole(prize);
  for (const auto& depot : instance.depots()) {
    whole = whole && is_whole(depot.opening_cost) && is_whole(depot.route_cost);
  }
  return whole;
}

/// It refers to the metric. O(vertices log vertices).
template <SpatialMetric M>
SpatialIndex make_spatial_index(const M& metric, Vertices vertices) {
  using Tree = KdTree<M::dimension>;
  const auto tree = std::make_shared<const Tree>(metric, vertices);
  SpatialIndex index;
  for (const auto& entry : tree->entries()) index.order.push_back(entry.slot);
  for (const auto& node : tree->nodes()) index.cells.push_back({node.begin, node.end, node.right});
  index.distance_to_cell = [&metric, tree](Index place, Index cell) {
    const auto gap = Tree::gap(tree->entries()[place].position, tree->nodes()[cell]);
    return static_cast<double>(metric.distance_at(metric.separation(gap)));
  };
  return index;
}

/// All that depends on the metric's own type. It refers to the metric. O(1).
template <Metric M>
ErasedMetric erase_distances(const M& metric) {
  ErasedMetric erased{.is_whole = std::integral<DistanceOf<M>>,
                      .is_slow = GraphMetric<M> || TableMetric<M>,
                      .error = distance_error<DistanceOf<M>>};
  if constexpr (requires { requires std::same_as<decltype(metric.rule()), const DistanceRule&>; }) {
    erased.is_whole = metric.rule().rounding != Rounding::none && metric.rule().decimals == 0;
  }
  erased.table = [&metric](Vertices from, Vertices to, double* out) {
    if constexpr (TableMetric<M>) {
      if (from.size() * to.size() > 1) return metric.table(from, to, out);
    }
    for (const Index i : from) {
      for (const Index j : to) {
        *out++ = i == j ? 0 : static_cast<double>(checked_distance(metric, i, j));
      }
    }
  };
  if constexpr (SpatialMetric<M>) {
    erased.spatial_index = [&metric](Vertices some) { return make_spatial_index(metric, some); };
    erased.spanning_tree = [&metric](Vertices some, const std::stop_token& stop) {
      return minimum_spanning_tree(metric, some, {1, stop});
    };
  }
  return erased;
}

/// It refers to the instance. O(1).
template <AnyInstance I>
ErasedMetric erase_metric(const I& instance, unsigned threads) {
  ErasedMetric erased =
      with_chosen(instance.metric(), [](const auto& metric) { return erase_distances(metric); });
  erased.symmetric = instance.is_symmetric();
  erased.obeys_triangle_inequality = instance.is_metric();
  erased.neighbours = [&instance, threads](Vertices some, Index count,
                                           const std::stop_token& stop) {
    return nearest_neighbours(instance.undirected_metric(), some, count, {threads, stop});
  };
  erased.nearest = [&instance, threads](Vertices centres, Vertices some,
                                        const std::stop_token& stop) {
    return nearest_sources(instance.undirected_metric(), centres,
                           std::vector<double>(centres.size()), some, {threads, stop});
  };
  return erased;
}

/// Stop v is customer v. The model refers to the instance, and its queries use so many threads.
/// O(n + m).
template <AnyInstance I>
Model make_model(const I& instance, unsigned threads) {
  Model model(instance.rules(), make_resources(instance));
  model.metric = erase_metric(instance, threads);
  model.splitting = make_splitting(instance);
  model.has_whole_costs = has_whole_costs(instance);
  for (const auto& depot : instance.depots()) {
    if (depot.must_open) model.fixed_cost += static_cast<double>(depot.opening_cost);
  }
  model.stops.reserve(instance.customer_count());
  for (Index v = 0; v < instance.customer_count(); ++v) {
    model.stops.push_back({instance.customer_vertex(v), static_cast<double>(instance.demand(v))});
  }
  if (model.route_rules().binds() && !model.stops.empty()) model.set_prices(typical_prices(model));
  return model;
}

/// The solution's routes, in a model whose stops are as make_model() numbered them. O(stops).
template <AnyInstance I>
Routes to_routes(const I& instance, const SolutionOf<I>& solution) {
  Routes routes;
  for (const auto& given : solution.routes) {
    Route route{.depot = given.depot, .stops = given.customers, .vehicle = given.vehicle_type};
    if (instance.splittable())
      route.amounts.assign(given.deliveries.begin(), given.deliveries.end());
    routes.push_back(std::move(route));
  }
  return routes;
}

/// The routes as a solution. O(n + m + stops).
template <AnyInstance I>
SolutionOf<I> to_solution(const I& instance, const Model& model, const Routes& routes) {
  using Demand = typename I::demand_type;
  std::vector<RouteOf<I>> result;
  for (const Route& found : routes) {
    auto& route = result.emplace_back();
    route.depot = found.depot;
    route.vehicle_type = found.vehicle;
    for (const Index s : found.stops) route.customers.push_back(model.customer(s));
    if (!instance.splittable()) continue;
    for (const double amount : found.amounts) {
      route.deliveries.push_back(static_cast<Demand>(amount));
    }
  }
  return make_solution(instance, std::move(result));
}

/// Whether the solution keeps those of the RouteRules that validate() does not check. Requires
/// indices in range. It does nothing if there are none.
template <AnyInstance I>
bool keeps_unvalidated_rules([[maybe_unused]] const I& instance,
                             [[maybe_unused]] const SolutionOf<I>& solution) {
  if constexpr (!RouteRules::is_validated) {
    const Model model = make_model(instance, 1);
    if (!model.route_rules().binds()) return true;
    for (const Route& route : to_routes(instance, solution)) {
      const Base base = model.resources().base(route.depot, route.vehicle);
      if (model.route_rules().breaks_unvalidated(segment_of(model, route).rules, base))
        return false;
    }
  }
  return true;
}

/// Whether the solution keeps the depot limits and all rules. Requires indices in range.
template <AnyInstance I>
bool keeps_limits(const I& instance, const SolutionOf<I>& solution) {
  return broken_limits(instance, solution).empty() && keeps_unvalidated_rules(instance, solution);
}

/// Lets a metric that needs it, such as a road graph, get ready for many queries. False if it was
/// stopped, or ran out of time, first.
template <Metric M>
bool prepare([[maybe_unused]] const M& metric, [[maybe_unused]] const Execution& execution,
             [[maybe_unused]] TimeLimit limit) {
  if constexpr (requires { metric.prepare(execution); }) {
    const TimedStop stop(execution.stop, limit);
    try {
      metric.prepare({thread_count<M>(execution), stop.token(), execution.progress});
    } catch (const Cancelled&) {
      return false;
    }
  }
  return true;
}

}  // namespace clr::detail::routing
