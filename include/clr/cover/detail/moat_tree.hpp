// Grows moats in a metric: by a k-d tree on points, along the streets of a graph, or by scans.
#pragma once

#include <clr/core/execution.hpp>
#include <clr/cover/detail/moats.hpp>
#include <clr/graph/detail/adjacency.hpp>
#include <clr/graph/detail/network.hpp>
#include <clr/metric/detail/kd_tree.hpp>
#include <span>
#include <vector>

namespace clr::detail {

/// Finds the points that may be in a point's way. Moats and points are numbered alike.
template <SpatialMetric M>
class MoatCells {
 public:
  MoatCells(const M& metric, const KdTree<M::dimension>& tree, Moats& moats)
      : metric_(metric), tree_(tree), moats_(moats), cells_(tree.nodes().size()) {}

  void offer_around(Index u) {
    const auto enter = [&](Index node, double separation) {
      const double distance = length(separation);
      const auto matters = [&](const Cell& cell) {
        return distance - cell.horizon < moats_.reach() &&
               (cell.member == no_index || moats_.cluster(cell.member) != moats_.cluster(u));
      };
      return matters(cells_[node]) && matters(refresh(node));
    };
    tree_.walk(metric_, tree_.entries()[u].position, enter, [&](Index v, double separation) {
      if (moats_.cluster(v) != moats_.cluster(u)) moats_.offer(v, length(separation));
    });
  }

  /// To be called when a horizon has moved out.
  void raise(Index u) {
    for (Index node = 0;;) {
      cells_[node].horizon = std::max(cells_[node].horizon, moats_.horizon(u));
      const auto& box = tree_.nodes()[node];
      if (box.is_leaf()) return;
      node = u < tree_.nodes()[node + 1].end ? node + 1 : box.right;
    }
  }

 private:
  struct Cell {
    double horizon = 0;       // None of its points' is farther.
    Index member = no_index;  // One of its points, once all are known to share a cluster.
  };

  double length(double separation) const {
    return static_cast<double>(metric_.distance_at(separation));
  }

  // What a cell knows stays true as clusters join and horizons move in, so searches tighten it.
  const Cell& refresh(Index node) {
    const auto combine = [&](const Cell& a, const Cell& b) {
      const bool one = a.member != no_index && b.member != no_index &&
                       moats_.cluster(a.member) == moats_.cluster(b.member);
      return Cell{std::max(a.horizon, b.horizon), one ? a.member : no_index};
    };
    const auto& box = tree_.nodes()[node];
    if (!box.is_leaf()) return cells_[node] = combine(cells_[node + 1], cells_[box.right]);
    Cell cell{0, box.begin};
    for (Index v = box.begin; v < box.end; ++v) cell = combine(cell, {moats_.horizon(v), v});
    return cells_[node] = cell;
  }

  const M& metric_;
  const KdTree<M::dimension>& tree_;
  Moats& moats_;
  std::vector<Cell> cells_;
};

/// The moats of terminals on these nodes. Spreading through junctions without a prize, they meet
/// when they would by shortest paths.
inline std::vector<WeightedEdge<>> moat_tree(const Network& network, std::span<const Index> nodes,
                                             std::span<const double> spokes,
                                             std::span<const double> prizes,
                                             const Execution& execution) {
  const auto first = static_cast<Index>(nodes.size());
  const Adjacency<Index> terminals(network.node_count(), [&](auto add) {
    for (Index v = 0; v < first; ++v) add(nodes[v], v);
  });
  Moats moats(spokes, prizes, network.node_count());
  for (Index u = moats.next(); u != no_index; moats.settle(), u = moats.next()) {
    throw_if_cancelled(execution);
    if (u < first) {
      moats.offer(first + nodes[u], 0);
      continue;
    }
    for (const Index v : terminals[u - first]) moats.offer(v, 0);
    for (const auto& arc : network.arcs(u - first)) moats.offer(first + arc.head, arc.length);
  }
  return std::move(moats).tree();
}

/// Moats::tree() for the complete graph on `vertices` of a symmetric metric, by positions.
template <Metric M>
std::vector<WeightedEdge<>> moat_tree(const M& metric, std::span<const Index> vertices,
                                      std::span<const double> spokes,
                                      std::span<const double> prizes, const Execution& execution) {
  if constexpr (is_choice<M>) {
    return metric.visit(
        [&](const auto& chosen) { return moat_tree(chosen, vertices, spokes, prizes, execution); });
  } else if constexpr (GraphMetric<M>) {
    std::vector<Index> nodes(vertices.size());
    for (Index v = 0; v < nodes.size(); ++v) nodes[v] = metric.node(vertices[v]);
    return moat_tree(metric.network(), nodes, spokes, prizes, execution);
  } else if constexpr (SpatialMetric<M>) {
    const KdTree<M::dimension> tree(metric, vertices);
    const auto in_tree_order = [&](std::span<const double> values) {
      std::vector<double> ordered(values.size());
      for (Index v = 0; v < ordered.size(); ++v) ordered[v] = values[tree.entries()[v].slot];
      return ordered;
    };
    const std::vector<double> ordered_spokes = in_tree_order(spokes);
    Moats moats(ordered_spokes, in_tree_order(prizes), 0);
    MoatCells<M> cells(metric, tree, moats);
    for (Index u = moats.next(); u != no_index; u = moats.next()) {
      throw_if_cancelled(execution);
      cells.offer_around(u);
      moats.settle();
      cells.raise(u);
    }
    std::vector<WeightedEdge<>> edges = std::move(moats).tree();
    for (auto& edge : edges) {
      edge.from = tree.entries()[edge.from].slot;
      if (edge.to < vertices.size()) edge.to = tree.entries()[edge.to].slot;
    }
    return edges;
  } else {
    Moats moats(spokes, prizes, 0);
    for (Index u = moats.next(); u != no_index; moats.settle(), u = moats.next()) {
      throw_if_cancelled(execution);
      for (Index v = 0; v < vertices.size(); ++v) {
        if (moats.cluster(v) == moats.cluster(u)) continue;
        moats.offer(v, distance(metric, vertices[u], vertices[v]));
      }
    }
    return std::move(moats).tree();
  }
}

}  // namespace clr::detail
