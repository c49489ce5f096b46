// Each customer's cheapest edge to a depot.
#pragma once

#include <clr/core/detail/buffer.hpp>
#include <clr/core/instance.hpp>
#include <clr/metric/neighbours.hpp>
#include <span>
#include <vector>

namespace clr::detail {

template <AnyInstance I>
std::vector<Index> customer_vertices(const I& instance) {
  return index_range(instance.depot_count(), instance.customer_count());
}

/// Flags for the listed depots. Throws InvalidInput if one does not exist.
template <AnyInstance I>
Buffer<bool> depot_flags(const I& instance, std::span<const Index> depots) {
  Buffer<bool> flags(instance.depot_count());
  for (const Index u : depots) {
    if (u >= flags.size()) refuse("open depot ", mention::depot(u), " does not exist");
    flags[u] = true;
  }
  return flags;
}

/// The nearest of the flagged depots, by distance plus half the route cost.
template <AnyInstance I>
std::vector<NearestSource> nearest_depots(const I& instance, const Buffer<bool>& flags,
                                          const Execution& execution) {
  Buffer<Index> depots;
  Buffer<double> offsets;
  for (Index u = 0; u < flags.size(); ++u) {
    if (!flags[u]) continue;
    depots.push_back(u);
    offsets.push_back(instance.half_route_cost(u));
  }
  auto nearest =
      nearest_sources(instance.undirected_metric(), {depots.data(), depots.size()},
                      {offsets.data(), offsets.size()}, customer_vertices(instance), execution);
  for (NearestSource& each : nearest) {
    if (each.source == no_index) refuse("a distance to a depot is not finite");
    each.source = depots[each.source];
  }
  return nearest;
}

/// The cheapest edge to any depot in the paper's G', where it also carries `theta` times the
/// opening cost of a depot that is not yet `open`.
template <AnyInstance I>
std::vector<NearestSource> cheapest_attachments(const I& instance, std::span<const Index> open,
                                                double theta, const Execution& execution) {
  const Buffer<bool> is_open = depot_flags(instance, open);
  std::vector<double> offsets(instance.depot_count());
  for (Index u = 0; u < offsets.size(); ++u) {
    offsets[u] =
        instance.half_route_cost(u) + (is_open[u] ? 0 : theta * instance.optional_opening_cost(u));
  }
  return nearest_sources(instance.undirected_metric(), index_range(0, offsets.size()), offsets,
                         customer_vertices(instance), execution);
}

inline std::vector<double> distances_of(std::span<const NearestSource> nearest) {
  std::vector<double> distances(nearest.size());
  for (std::size_t v = 0; v < nearest.size(); ++v) distances[v] = nearest[v].distance;
  return distances;
}

}  // namespace clr::detail
