// The minimum spanning tree of vertices of a metric.
#pragma once

#include <algorithm>
#include <clr/graph/detail/rooted_tree.hpp>
#include <clr/metric/contracted.hpp>
#include <clr/metric/detail/boruvka.hpp>
#include <span>
#include <utility>
#include <vector>

namespace clr {
namespace detail {

/// Boost.Graph's Prim would need all pairs as edges, and a heap that a dense graph has no use for.
template <Metric M>
std::vector<WeightedEdge<>> prim(const M& metric, std::span<const Index> vertices,
                                 const Execution& execution) {
  // The first `joined` edges are the tree; each later one is a vertex's best way into it.
  std::vector<WeightedEdge<>> edges(vertices.empty() ? 0 : vertices.size() - 1);
  for (Index v = 1; v < vertices.size(); ++v) edges[v - 1] = {v, 0, infinity};
  Index newest = 0;
  for (std::size_t joined = 0; joined < edges.size(); ++joined) {
    throw_if_cancelled(execution);
    std::size_t nearest = joined;
    double least = infinity;
    for (std::size_t e = joined; e < edges.size(); ++e) {
      WeightedEdge<>& edge = edges[e];
      const double d = distance(metric, vertices[newest], vertices[edge.from]);
      edge.to = d < edge.weight ? newest : edge.to;
      edge.weight = std::min(edge.weight, d);
      nearest = edge.weight < least ? e : nearest;
      least = std::min(least, edge.weight);
    }
    std::swap(edges[joined], edges[nearest]);
    newest = edges[joined].from;
  }
  return edges;
}

/// Mehlhorn (1988): some minimum tree joins only vertices whose Voronoi regions touch.
template <GraphMetric M>
std::vector<WeightedEdge<>> voronoi_tree(const M& metric, std::span<const Index> vertices) {
  const auto& network = metric.network();
  std::vector<typename NetworkOf<M>::Source> sources;
  sources.reserve(vertices.size());
  for (const Index v : vertices) sources.push_back({metric.node(v), 0});
  const auto regions = network.voronoi(sources);
  std::vector<WeightedEdge<>> edges;
  for (Index s = 0; s < sources.size(); ++s) {
    const Index owner = regions[sources[s].node].source;
    if (owner != s) edges.push_back({s, owner, 0});
  }
  for (Index node = 0; node < network.node_count(); ++node) {
    for (const auto& [length, head] : network.arcs(node)) {
      const auto& here = regions[node];
      const auto& there = regions[head];
      if (here.source >= there.source) continue;
      edges.push_back({here.source, there.source, here.distance + length + there.distance});
    }
  }
  std::sort(edges.begin(), edges.end(),
            [](const auto& a, const auto& b) { return a.weight < b.weight; });
  DisjointSets sets(sources.size());
  std::vector<WeightedEdge<>> tree;
  for (const auto& edge : edges) {
    if (sets.join(edge.from, edge.to)) tree.push_back(edge);
  }
  if (tree.size() + 1 < sources.size()) refuse("the graph is not connected");
  return tree;
}

}  // namespace detail

/// The edges of a minimum spanning tree of `vertices`, by positions in `vertices`. Requires a
/// symmetric metric. For v vertices: about O(v log v) on points, one Dijkstra search and a sort on
/// a graph, O(v²) otherwise. Memory is linear.
template <Metric M>
std::vector<WeightedEdge<>> minimum_spanning_tree(const M& metric, std::span<const Index> vertices,
                                                  const Execution& execution = {}) {
  if constexpr (detail::is_choice<M>) {
    return metric.visit(
        [&](const auto& chosen) { return minimum_spanning_tree(chosen, vertices, execution); });
  } else if constexpr (GraphMetric<M>) {
    return detail::voronoi_tree(metric, vertices);
  } else if constexpr (SpatialMetric<M>) {
    if (constexpr std::size_t prim_is_faster = 256; vertices.size() > prim_is_faster) {
      return detail::Boruvka<M>(metric, vertices).run(execution);
    }
  } else if constexpr (detail::is_contracted<M>) {
    // With the hub present, no edge through it is needed: each of its halves is shorter.
    if (detail::Rim rim(metric, vertices); rim.hub_slot != no_index) {
      const auto tree = minimum_spanning_tree(metric.base(), rim.vertices, execution);
      auto edges = detail::add_hub(detail::towards_root(tree, 0), rim.spokes);
      rim.slots.push_back(rim.hub_slot);
      for (auto& edge : edges) edge = {rim.slots[edge.from], rim.slots[edge.to], edge.weight};
      return edges;
    }
  }
  return detail::prim(metric, vertices, execution);
}

}  // namespace clr
