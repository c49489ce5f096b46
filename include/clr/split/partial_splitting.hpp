// Tree splitting for a forest that covers only some of the customers.
#pragma once

#include <clr/cover/partial_forest.hpp>
#include <clr/split/tree_splitting.hpp>
#include <span>
#include <vector>

namespace clr {

/// split_trees() for the customers of `forest` alone, with the same bound and time. Requires a
/// forest of this instance; throws InvalidInput if it is not one.
template <AnyInstance I, TourMaker<UndirectedMetricOf<I>> Tours = Christofides>
std::vector<RouteOf<I>> split_partial_trees(const I& instance, std::span<const Index> open,
                                            const PartialForest& forest, const Tours& tours = {},
                                            const Execution& execution = {}) {
  using Demand = typename I::demand_type;
  const Index depots = instance.depot_count();
  const std::vector<Index>& customers = forest.customers;
  const auto vertices = detail::vertices_of(customers, depots, instance.customer_count());
  if (forest.parent.size() != customers.size()) {
    throw InvalidInput("the forest does not have one parent for each of its customers");
  }
  auto usable = detail::depot_flags(instance, open);
  if (customers.empty()) return {};
  if (*std::max_element(forest.parent.begin(), forest.parent.end()) >= depots + customers.size()) {
    throw InvalidInput("the forest has a parent that it does not cover");
  }
  if (*std::min_element(forest.parent.begin(), forest.parent.end()) >= depots) {
    throw InvalidInput("the forest has no depot");
  }
  for (const Index parent : forest.parent) {
    if (parent < depots) usable[parent] = true;
  }
  for (const Index v : customers) detail::require_servable(instance, v);

  const auto nearest = detail::nearest_depots(instance, usable, execution);
  std::vector<RouteOf<I>> routes;
  const std::vector<Demand> left = detail::send_full_loads(instance, nearest, routes);
  std::erase_if(routes, [&](const RouteOf<I>& route) {
    return !std::binary_search(customers.begin(), customers.end(), route.customers[0]);
  });
  std::vector<Demand> demands(customers.size());
  for (std::size_t i = 0; i < customers.size(); ++i) demands[i] = left[customers[i]];
  detail::TreePartition<Demand> partition(depots, forest.parent, demands,
                                          instance.vehicle_capacity());
  const auto piece = [&](Index p) {
    detail::Piece<Demand> made = partition.piece(p);
    for (Index& vertex : std::span(made.vertices).subspan(1)) vertex = vertices[vertex - depots];
    return made;
  };
  detail::route_pieces(instance, partition.size(), piece, nearest, tours, execution, routes);
  return routes;
}

}  // namespace clr
