// The cheapest edges that make every degree of a tree even.
#pragma once

#include <algorithm>
#include <clr/core/detail/keyed_sort.hpp>
#include <clr/graph/detail/rooted_tree.hpp>
#include <clr/metric/contracted.hpp>
#include <clr/metric/matching.hpp>
#include <clr/tsp/concepts.hpp>
#include <utility>
#include <vector>

namespace clr::detail {

/// Matches coincident points with each other, as some optimum does under the triangle inequality;
/// left in, they would fill each other's neighbour lists. Returns the other slots in the order of a
/// k-d tree, which keeps their matching in cache.
template <std::size_t Dimension>
Buffer<Index> match_coincident(const KdTree<Dimension>& tree, Buffer<Index>& mates) {
  const auto& entries = tree.entries();
  Buffer<KeyedItem> order(entries.size());
  for (Index e = 0; e < entries.size(); ++e) {
    order[e] = {entries[e].position[0], 0, e};
    for (std::size_t d = 1; d < Dimension; ++d)
      order[e].tie = 3 * order[e].tie + entries[e].position[d];
  }
  sort_keyed(order);
  for (std::size_t i = 1; i < order.size(); ++i) {
    const auto& a = entries[order[i - 1].item];
    const auto& b = entries[order[i].item];
    if (a.position != b.position || mates[a.slot] != no_index) continue;
    mates[a.slot] = b.slot;
    mates[b.slot] = a.slot;
  }
  Buffer<Index> rest;
  for (const auto& entry : entries) {
    if (mates[entry.slot] == no_index) rest.push_back(entry.slot);
  }
  return rest;
}

/// An exact matching of `vertices`, with `exits` as in priced_matching(), as the mate of each.
template <Metric M>
Buffer<Index> metric_mates(const M& metric, std::span<const Index> vertices,
                           std::span<const double> exits, const Execution& execution) {
  Buffer<Index> mates(vertices.size(), no_index);
  Buffer<Index> slots(vertices.size());
  for (Index slot = 0; slot < slots.size(); ++slot) slots[slot] = slot;
  if constexpr (SpatialMetric<M>) {
    if (constexpr std::size_t many = 128; vertices.size() > many) {
      slots = match_coincident(KdTree<M::dimension>(metric, vertices), mates);
    }
  }
  Buffer<Index> rest(slots.size());
  Buffer<double> rest_exits(exits.empty() ? 0 : slots.size());
  for (Index i = 0; i < rest.size(); ++i) rest[i] = vertices[slots[i]];
  for (Index i = 0; i < rest_exits.size(); ++i) rest_exits[i] = exits[slots[i]];
  const auto matching = priced_matching<double>(metric, {rest.data(), rest.size()},
                                                {rest_exits.data(), rest_exits.size()}, execution);
  for (Index i = 0; i < rest.size(); ++i) {
    if (matching.mate[i] != no_index) mates[slots[i]] = slots[matching.mate[i]];
  }
  return mates;
}

/// Writes a minimum matching of the vertices in the given slots of `vertices` to `join`.
template <Metric M>
void match_slots(const M& metric, std::span<const Index> vertices, std::span<const Index> slots,
                 const Execution& execution, Edge* join) {
  if (slots.size() == 2) {
    *join = {slots[0], slots[1]};
    return;
  }
  Buffer<Index> list(slots.size());
  for (std::size_t i = 0; i < slots.size(); ++i) list[i] = vertices[slots[i]];
  const std::span<const Index> odd(list.data(), list.size());
  if constexpr (is_contracted<M>) {
    // Pairs that meet at the hub cost their spokes whoever they are, so each may leave alone.
    const Rim rim(metric, odd);
    const auto mates = with_chosen(metric.base(), [&](const auto& base) {
      return metric_mates(base, rim.vertices, rim.spokes, execution);
    });
    Index waiting = rim.hub_slot;
    for (Index i = 0; i < mates.size(); ++i) {
      if (mates[i] != no_index) {
        if (i < mates[i]) *join++ = {slots[rim.slots[i]], slots[rim.slots[mates[i]]]};
      } else if (waiting == no_index) {
        waiting = rim.slots[i];
      } else {
        *join++ = {slots[std::exchange(waiting, no_index)], slots[rim.slots[i]]};
      }
    }
  } else {
    const auto mates = with_chosen(
        metric, [&](const auto& chosen) { return metric_mates(chosen, odd, {}, execution); });
    for (Index i = 0; i < mates.size(); ++i) {
      if (i < mates[i]) *join++ = {slots[i], slots[mates[i]]};
    }
  }
}

/// Cuts a tree into connected pieces of `size` to 2 * `size` edges, and one smaller at the root.
inline Adjacency<Edge> tree_pieces(std::span<const Edge> edges, Index size) {
  Buffer<WeightedEdge<>> weighted(edges.size());
  for (std::size_t e = 0; e < edges.size(); ++e) weighted[e] = {edges[e].from, edges[e].to, 0};
  const auto rooted = towards_root({weighted.data(), weighted.size()}, 0);
  // Each vertex has one open piece, which takes in those of its children until it is full.
  struct Piece {
    Index size = 0;
    Index within = no_index;
  };
  Buffer<Piece> pieces(edges.size() + 1);
  std::vector<Index> open = index_range(0, pieces.size());
  Buffer<Index> full;
  for (const auto& edge : rooted) {
    const Index piece = open[edge.to];
    pieces[open[edge.from]].within = piece;
    pieces[piece].size += pieces[open[edge.from]].size + 1;
    if (pieces[piece].size < size) continue;
    full.push_back(piece);
    open[edge.to] = static_cast<Index>(pieces.size());
    pieces.push_back({});
  }
  full.push_back(open[0]);
  Buffer<Index> number(pieces.size());
  for (Index f = 0; f < full.size(); ++f) number[full[f]] = f;
  for (std::size_t e = rooted.size(); e-- > 0;) {
    number[open[rooted[e].from]] = number[pieces[open[rooted[e].from]].within];
  }
  return {full.size(), [&](auto add) {
            for (const auto& edge : rooted) add(number[open[edge.from]], {edge.from, edge.to});
          }};
}

/// The vertices of odd degree in each piece of a tree, piece after piece.
struct OddVertices {
  OddVertices(const Subtree& tree, Index piece_size) {
    Buffer<bool> is_odd(tree.vertices.size());
    const auto flip = [&](std::span<const Edge> edges) {
      for (const auto& [from, to] : edges) {
        is_odd[from] = !is_odd[from];
        is_odd[to] = !is_odd[to];
      }
    };
    const auto take = [&](Index slot) {
      if (std::exchange(is_odd[slot], false)) slots.push_back(slot);
    };
    if (tree.edges.size() <= piece_size) {
      flip(tree.edges);
      slots.reserve(is_odd.size());
      for (Index slot = 0; slot < is_odd.size(); ++slot) take(slot);
      ends.push_back(slots.size());
      return;
    }
    const Adjacency<Edge> pieces = tree_pieces(tree.edges, piece_size);
    for (Index p = 0; p < pieces.size(); ++p) {
      flip(pieces[p]);
      for (const auto& [from, to] : pieces[p]) {
        take(from);
        take(to);
      }
      ends.push_back(slots.size());
    }
  }

  Buffer<Index> slots;
  Buffer<std::size_t> ends;  // By piece: where its slots end.
};

/// A minimum matching of the odd vertices of each piece of the tree. On a metric, a tree is at
/// least as heavy as such a matching, so the join is no heavier than the whole tree.
template <Metric M>
Buffer<Edge> parity_join(const M& metric, const Subtree& tree, Index piece_size,
                         const Execution& execution) {
  const OddVertices odd(tree, piece_size);
  Buffer<Edge> join(odd.slots.size() / 2);
  const Execution alone{.threads = 1, .stop = execution.stop};
  parallel_for<M>(odd.ends.size(), 1, execution, [&](std::size_t p) {
    const std::size_t begin = p == 0 ? 0 : odd.ends[p - 1];
    match_slots(metric, tree.vertices, {odd.slots.data() + begin, odd.ends[p] - begin},
                odd.ends.size() == 1 ? execution : alone, join.data() + begin / 2);
  });
  return join;
}

}  // namespace clr::detail
