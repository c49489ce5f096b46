// The steps that the front doors for prizes and groups share.
#pragma once

#include <clr/cover/prize_forest.hpp>
#include <clr/split/detail/trim.hpp>
#include <clr/split/partial_splitting.hpp>
#include <clr/tree_alg.hpp>
#include <optional>
#include <span>
#include <utility>
#include <vector>

namespace clr::detail {

/// What leaving out each customer costs.
inline std::vector<double> prizes_of(const Rules& rules, Index customers) {
  std::vector<double> prizes(customers);
  for (Index v = 0; v < customers; ++v) prizes[v] = rules.prize(v);
  return prizes;
}

/// What is left of each prize after the customer's connection cost to the `open` depots.
template <AnyInstance I>
std::vector<double> net_prizes(const I& instance, std::span<const double> prizes,
                               std::span<const Index> open, const Execution& execution) {
  const std::vector<NearestSource> nearest =
      open.empty() ? std::vector<NearestSource>(prizes.size())
                   : nearest_depots(instance, depot_flags(instance, open), execution);
  std::vector<double> net(prizes.begin(), prizes.end());
  for (Index v = 0; v < net.size(); ++v) {
    const double weight = radial_weight(instance, v);
    if (weight == 0) continue;
    if (net[v] == infinity && open.empty()) {
      throw InvalidInput(wording("the UFL solver opened nothing, but customer ",
                                 mention::customer(v), " has demand"));
    }
    net[v] = std::max(0.0, net[v] - weight * nearest[v].distance);
  }
  return net;
}

/// Routes for the customers that are worth these prizes; none whose prize is 0 is served.
template <AnyInstance I, class Ufl, class Tours>
std::vector<RouteOf<I>> collect_prizes(const I& instance, std::vector<double> prizes, double alpha,
                                       const Ufl& solver, const Tours& tours,
                                       const Execution& execution) {
  // Every solution pays the prize of one who is too heavy, which can only lower a ratio.
  for (Index v = 0; v < prizes.size(); ++v) {
    if (instance.is_too_heavy(v)) prizes[v] = 0;
  }

  begin_stage(execution, "facility location");
  const std::vector<Index> open =
      run_part(solver, execution, ufl::reduce(instance, alpha), std::span<const double>(prizes));

  begin_stage(execution, "spanning forest");
  const PartialForest forest =
      prize_forest(instance, net_prizes(instance, prizes, open, execution), open, execution);

  begin_stage(execution, "tree splitting");
  auto routes = split_partial_trees(instance, open, forest, tours, execution);
  trim(instance, prizes, routes);
  return routes;
}

/// certify() for algorithms that model prizes and groups.
template <AnyInstance I>
SolutionOf<I> certify_choice(const I& instance, std::vector<RouteOf<I>> routes,
                             std::optional<double> ratio, bool ignore_depot_limits) {
  const Rules& rules = instance.rules();
  const bool modelled =
      rules.vehicle_types.empty() && rules.unit_costs.empty() && rules.min_depots == 0;
  SolutionOf<I> solution = make_solution(instance, std::move(routes));
  if (instance.is_metric() && modelled) solution.guarantee = ratio;
  if (ignore_depot_limits) return solution;
  if (!modelled) {
    throw NoSolution(
        "this algorithm does not model vehicle types, unit costs or a least number of depots, "
        "but clr::solve does");
  }
  if (const auto broken = broken_limits(instance, solution); !broken.empty()) {
    throw NoSolution(
        wording(wording_of(broken.front()),
                "; this algorithm looks at no limits or rules but prizes and groups, but "
                "clr::solve does"));
  }
  return solution;
}

}  // namespace clr::detail
