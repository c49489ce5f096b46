// Tree splitting: the paper's Algorithm 2.
#pragma once

#include <clr/cover/forest.hpp>
#include <clr/split/detail/tree_partition.hpp>
#include <clr/tsp/christofides.hpp>
#include <span>
#include <vector>

namespace clr {

/// Routes from the `open` depots and those of the forest that serve every customer, each by one
/// route unless its demand exceeds the capacity k. Depot limits are not looked at.
///
/// On a metric, with tours of at most twice their subtrees, the routes cost at most
/// 2 w(forest) + (4 / k) Σ demand(v) w(v, nearest depot), where w includes half the route cost at
/// a depot. Requires a forest of this instance; throws InvalidInput if it is not one.
/// Takes one nearest_sources(), O(n log n) more, and one call of `tours` per route.
template <AnyInstance I, TourMaker<UndirectedMetricOf<I>> Tours = Christofides>
std::vector<RouteOf<I>> split_trees(const I& instance, std::span<const Index> open,
                                    const Forest& forest, const Tours& tours = {},
                                    const Execution& execution = {}) {
  if (forest.parent.size() != instance.customer_count()) {
    detail::refuse("the forest does not have one parent for each customer");
  }
  detail::Buffer<bool> usable = detail::depot_flags(instance, open);
  bool has_depot = false;
  for (const Index parent : forest.parent) {
    if (parent >= instance.vertex_count()) {
      detail::refuse("the forest has unknown vertex ", parent);
    }
    if (parent < instance.depot_count()) usable[parent] = has_depot = true;
  }
  if (!has_depot && !forest.parent.empty()) detail::refuse("the forest has no depot");
  for (Index v = 0; v < instance.customer_count(); ++v) detail::require_servable(instance, v);

  const auto nearest = detail::nearest_depots(instance, usable, execution);
  std::vector<RouteOf<I>> routes;
  const auto demands = detail::send_full_loads(instance, nearest, routes);
  detail::TreePartition<typename I::demand_type> partition(instance.depot_count(), forest.parent,
                                                           demands, instance.vehicle_capacity());
  detail::route_pieces(
      instance, partition.size(), [&](Index p) { return partition.piece(p); }, nearest, tours,
      execution, routes);
  return routes;
}

}  // namespace clr
