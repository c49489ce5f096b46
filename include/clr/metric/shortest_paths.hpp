// Shortest paths in a Boost.Graph graph as a metric.
#pragma once

#include <algorithm>
#include <clr/core/solution.hpp>
#include <clr/graph/weighted_graph.hpp>
#include <clr/metric/detail/site_graph.hpp>
#include <limits>
#include <span>
#include <utility>
#include <vector>

namespace clr {

struct ShortestPathOptions {
  /// The most memory for what is remembered of searches, of each kind and in each direction.
  std::size_t cache_bytes = std::size_t{256} << 20U;
  /// For the constructor alone.
  Execution execution{};
};

/// Shortest-path distances between `sites`: the graph's vertices on which the depots and then the
/// customers lie. Several may share one. A GraphMetric and a TableMetric; copies share their data.
///
/// Edges of a directed graph are one-way. If each has an equally long edge back, the distances are
/// a metric; otherwise routes are costed as driven and no ratio holds. The graph may have islands.
///
/// Requires finite, non-negative weights, whole ones for an integer `Distance`. It copies the graph
/// in O(edges) and never tabulates all pairs. The first distances take Dijkstra searches; once
/// those have cost as much as a contraction hierarchy, it builds one, and each takes under a
/// microsecond. So that both agree, a graph of over 1,024 vertices has its fractional weights
/// rounded by up to 3e-11 of the median.
template <Number Distance = double>
class ShortestPaths {
 public:
  static constexpr bool thread_safe = true;

  template <class Graph, class WeightMap>
    requires WeightedGraph<Graph, WeightMap>
  ShortestPaths(const Graph& graph, WeightMap weight, const detail::VerticesOf<Graph>& sites,
                const ShortestPathOptions& options = {})
      : graph_([&] {
          detail::ArcList list = detail::arcs_of(graph, weight);
          std::vector<Index> nodes;
          nodes.reserve(sites.size());
          for (const auto& site : sites) nodes.push_back(detail::index_of(graph, site));
          return checked(list.node_count, std::move(list.arcs), nodes, options);
        }()) {}

  /// From a list of one-way arcs between vertices below `vertex_count`.
  ShortestPaths(Index vertex_count, std::vector<WeightedEdge<>> arcs, std::span<const Index> sites,
                const ShortestPathOptions& options = {})
      : graph_(checked(vertex_count, std::move(arcs), sites, options)) {}

  /// Throws InvalidInput if no path leads from site i to site j, unless islands have been joined.
  Distance operator()(Index i, Index j) const { return typed(graph_.distance(i, j), i, j); }

  /// Writes the distance from `from[i]` to `to[j]` at `out[i * to.size() + j]`. With the hierarchy,
  /// a few nanoseconds for each.
  void table(std::span<const Index> from, std::span<const Index> to, double* out) const {
    graph_.table(from, to, out);
    for (const Index i : from) {
      for (const Index j : to) {
        *out = static_cast<double>(typed(*out, i, j));
        ++out;
      }
    }
  }

  /// The vertex indices along a shortest path from site i to site j, both included. Throws
  /// InvalidInput if there is none.
  std::vector<Index> path(Index i, Index j) const {
    if (!connects(i, j) && graph_.driven().distance(i, j) == detail::infinity) throw_no_path(i, j);
    return graph_.driven().path(i, j);
  }

  /// Builds the hierarchy now, unless that has been done: with threads, progress and a way to stop,
  /// which building it on demand has not. Throws Cancelled if stopped.
  void prepare(const Execution& execution = {}) const { graph_.prepare(execution); }

  std::size_t size() const { return graph_.size(); }
  bool is_metric() const { return graph_.driven().is_two_way(); }
  /// Whether one can drive from site i to site j and back. O(1).
  bool connects(Index i, Index j) const { return graph_.connects(i, j); }
  /// The index of the graph's vertex on which a site lies.
  Index node(Index site) const { return graph_.driven().node(site); }
  const detail::Network& network() const { return graph_.network(); }

  /// The same graph with every street two-way.
  ShortestPaths undirected() const { return ShortestPaths(graph_.undirected()); }

  /// A hint that the distances among a few sites are about to be needed.
  void prefetch(std::span<const Index> sites) const {
    if (constexpr std::size_t few = 256; sites.size() <= few) graph_.prefetch(sites);
  }

  /// Throws InvalidInput unless every site can reach every other. The first `depots` are depots.
  void require_connected(Index depots) const {
    graph_.require_served(depots);
    if (const Index site = graph_.first_apart(); site != no_index) {
      throw InvalidInput(detail::wording(graph_.name(site, depots), " and ", graph_.name(0, depots),
                                         " cannot reach each other"));
    }
  }

  /// What an Instance does to its copy. Throws InvalidInput unless each customer connects() with
  /// one of the first `depots` sites. From then on, sites that do not connect are one finite
  /// distance apart, hundreds of times that of any route and the cost of the `dearest` depot.
  void join_islands(Index depots, double dearest) {
    graph_.require_served(depots);
    const double room = std::integral<Distance> ? 0x1p50 : detail::largest_number;
    graph_.join_islands(dearest, std::min(room, too_large / 4));
  }

  /// For the library's own use.
  friend const detail::SiteGraph& detail_graph(const ShortestPaths& paths) { return paths.graph_; }

 private:
  static constexpr auto too_large = static_cast<double>(std::numeric_limits<Distance>::max());

  explicit ShortestPaths(detail::SiteGraph graph) : graph_(std::move(graph)) {}

  static detail::SiteGraph checked(Index vertex_count, std::vector<WeightedEdge<>> arcs,
                                   std::span<const Index> sites,
                                   const ShortestPathOptions& options) {
    detail::check_arcs(vertex_count, arcs, std::integral<Distance>);
    return {vertex_count, std::move(arcs), sites, options.cache_bytes, options.execution};
  }

  static Distance typed(double distance, Index i, Index j) {
    if (distance < too_large) return static_cast<Distance>(distance);
    if (distance == detail::infinity) throw_no_path(i, j);
    throw InvalidInput(detail::message("the distance ", distance, " is too large for its type"));
  }

  [[noreturn]] static void throw_no_path(Index i, Index j) {
    throw InvalidInput(detail::message("no path leads from site ", i, " to site ", j));
  }

  detail::SiteGraph graph_;
};

/// The vertex indices that a route drives through, from its depot back to it. Requires indices in
/// range. One path() per leg.
template <AnyInstance I>
  requires GraphMetric<typename I::metric_type>
std::vector<Index> expand_route(const I& instance, const RouteOf<I>& route) {
  std::vector<Index> nodes{instance.metric().node(route.depot)};
  Index at = route.depot;
  const auto drive_to = [&](Index next) {
    const std::vector<Index> leg = instance.metric().path(std::exchange(at, next), next);
    nodes.insert(nodes.end(), leg.begin() + 1, leg.end());
  };
  for (const Index customer : route.customers) drive_to(instance.customer_vertex(customer));
  drive_to(route.depot);
  return nodes;
}

}  // namespace clr
