// A quick lower bound on the optimum. See docs/bounds.md.
#pragma once

#include <algorithm>
#include <clr/bound/detail/edges/short_climb.hpp>
#include <clr/bound/detail/radial.hpp>
#include <clr/cover/forest.hpp>
#include <clr/metric/points.hpp>
#include <clr/model/detail/translate.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace clr {

struct BoundOptions {
  /// The cost of some solution. It only sets the scale of the sums.
  std::optional<double> known_cost{};
  Execution execution{};
};

namespace detail {

/// The share of the demand that a bound gives up: more than the tolerance of any type of load.
inline constexpr double load_margin = 1e-6;

/// Says that every solution, with routing cost ψ and optional opening cost φ, has
/// ψ + slope · φ ≥ value.
struct BoundLine {
  double slope;
  double value;
};

/// The least ψ + φ that all lines allow for φ ≥ `least_opening`: the best convex mix of them.
inline double best_mix(std::span<const BoundLine> lines, double least_opening) {
  const auto total_at = [&](double opening) {
    opening = std::max(opening, least_opening);
    double routing = 0;
    for (const auto& [slope, value] : lines) routing = std::max(routing, value - slope * opening);
    return routing + opening;
  };
  double least = total_at(least_opening);
  for (const BoundLine& a : lines) {
    if (a.slope > 0) least = std::min(least, total_at(a.value / a.slope));
    for (const BoundLine& b : lines) {
      if (a.slope <= b.slope) continue;
      least = std::min(least, total_at((a.value - b.value) / (a.slope - b.slope)));
    }
  }
  return least;
}

/// The least optional opening cost: one depot, and enough capacity if depots may be part open.
template <AnyInstance I>
double least_opening_cost(const I& instance) {
  const auto demand = static_cast<double>(instance.total_demand()) * (1 - load_margin);
  double cheapest = infinity;
  std::vector<std::pair<double, double>> offers;  // The price of a unit, and how many there are.
  for (Index u = 0; u < instance.depot_count(); ++u) {
    const auto& depot = instance.depot(u);
    if (depot.max_routes == 0) continue;
    cheapest = std::min(cheapest, instance.optional_opening_cost(u));
    const double supply =
        std::min({demand, static_cast<double>(load_limit(depot.capacity)),
                  static_cast<double>(load_limit(instance.vehicle_capacity())) * depot.max_routes});
    if (supply > 0) offers.emplace_back(instance.optional_opening_cost(u) / supply, supply);
  }
  std::sort(offers.begin(), offers.end());
  double cost = 0;
  for (double missing = demand; const auto& [price, supply] : offers) {
    cost += price * std::min(missing, supply);
    missing -= std::min(missing, supply);
  }
  return cheapest < infinity ? std::max(cheapest, cost) : 0;
}

/// Whether `undirected_metric()` is a metric, and nowhere above the distances as driven.
template <AnyInstance I>
bool has_metric_below(const I& instance) {
  const auto is_graph = []<class M>(const M& /*metric*/) { return GraphMetric<M>; };
  return instance.is_metric() || with_chosen(instance.metric(), is_graph);
}

/// How the metric rounds, if it says so.
template <Metric M>
std::optional<DistanceRule> rule_of(const M& metric) {
  if constexpr (requires { requires std::same_as<decltype(metric.rule()), const DistanceRule&>; }) {
    return metric.rule();
  } else {
    return std::nullopt;
  }
}

/// How far twice the distance to a route's farthest stop, summed over routes, can exceed their
/// length; nothing if that is not known. Rounding costs each route half a step per edge and one
/// more.
template <AnyInstance I>
std::optional<double> radial_error(const I& instance) {
  if (has_metric_below(instance)) return 0;
  if (instance.splittable()) return std::nullopt;
  const std::optional<DistanceRule> rule =
      with_chosen(instance.metric(), [](const auto& metric) { return rule_of(metric); });
  if (!rule) return std::nullopt;
  return 2.0 * instance.customer_count() * std::pow(10.0, -rule->decimals);
}

template <AnyInstance I>
std::optional<double> lower_bound(const ufl::Problem<I>& problem, const CustomerTree& tree,
                                  const BoundOptions& options) {
  using namespace routing::bound::tuned::quick;
  const I& instance = problem.instance();
  const Execution& execution = options.execution;
  double required = 0;
  double route_cost = infinity;
  double cheapest_opening = infinity;
  for (const auto& depot : instance.depots()) {
    required += depot.must_open ? static_cast<double>(depot.opening_cost) : 0;
    cheapest_opening = std::min(cheapest_opening, static_cast<double>(depot.opening_cost));
    route_cost = std::min(route_cost, static_cast<double>(depot.route_cost));
  }
  if (instance.customer_count() == 0) return required;
  if (!(instance.is_symmetric() || has_metric_below(instance))) return std::nullopt;
  if (instance.rules().allow_leaving_out()) return std::nullopt;
  const double loads = detail_clients(problem).total_weight() / 2;
  const double routes = std::max(1.0, std::ceil(loads * (1 - load_margin)));

  // The forest's depot edges keep only the route cost above the least, which `routes` pay in full.
  std::vector<BoundLine> lines;
  double last_edge = 0;
  for (const double theta : forest_slopes) {
    if (theta > 0 && !has_metric_below(instance)) break;  // One edge per depot takes shortcuts.
    auto spokes = distances_of(cheapest_attachments(instance, {}, theta, execution));
    for (double& spoke : spokes) spoke = std::max(0.0, spoke - route_cost / 2);
    // The forest needs no route's last edge; shortcuts use up all but one of them.
    if (theta == 0) last_edge = *std::min_element(spokes.begin(), spokes.end());
    double weight = routes * route_cost + (theta == 0 ? routes : 1) * last_edge;
    for (const auto& edge : add_hub(tree.edges(), spokes)) weight += edge.weight;
    lines.push_back({theta, weight});
  }
  const double least_opening = least_opening_cost(instance);
  if (const auto error = radial_error(instance)) {
    const double forest = lines.back().value;
    const auto add_radial = [&](double alpha) {
      const double radial = ufl_lower_bound(problem.with(alpha), execution);
      lines.push_back({alpha, radial + (routes - loads) * route_cost - *error});
    };
    add_radial(1);
    // A larger α pays only in a mix with a forest of some weight, and a smaller one only where
    // capacities force depots open.
    if (steep_radial_slope * forest > lines.back().value) add_radial(steep_radial_slope);
    if (least_opening > cheapest_opening) {
      for (const double alpha : flat_radial_slopes) add_radial(alpha);
    }
  }
  // Leaves room for the rounding of the sums above, and of the distances themselves.
  using Distance = DistanceOf<typename I::metric_type>;
  constexpr double margin = routing::bound::rounding_margin +
                            load_tolerance<typename I::demand_type> +
                            routing::distance_error<Distance>;
  double cheapest_driving = 1;
  for (const VehicleType& type : instance.rules().vehicle_types) {
    cheapest_driving = std::min(cheapest_driving, type.distance_cost);
  }
  const double bound =
      (required + cheapest_driving * best_mix(lines, least_opening)) * (1 - margin);

  const double n = instance.customer_count();
  if (instance.splittable() || n * (n / 2 + instance.depot_count()) > most_edge_pairs) return bound;
  const double typical = options.known_cost.value_or(bound);
  const routing::Model model = routing::make_model(instance, 1);
  return std::max(bound, routing::bound::climb_edges_shortly(model, typical, execution.stop));
}

}  // namespace detail

/// A cost that no feasible solution is below, for the problem as posed: split or not, with rounded
/// distances, with depot limits and with rules. Absent with prizes or groups, and for asymmetric
/// distances that are not those of a graph. It is quick and often 10% low; prove_bound() is close.
///
/// Takes one minimum_spanning_tree(), up to four greedy UFL runs and, up to about 1,700 customers,
/// a bounded number of steps in O(n² + nm).
template <AnyInstance I>
std::optional<double> lower_bound(const I& instance, const BoundOptions& options = {}) {
  return detail::lower_bound(ufl::reduce(instance, 1), CustomerTree(instance, options.execution),
                             options);
}

}  // namespace clr
