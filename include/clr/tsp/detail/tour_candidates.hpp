// The edges that a tour optimiser may add.
#pragma once

#include <algorithm>
#include <clr/graph/detail/adjacency.hpp>
#include <clr/metric/contracted.hpp>
#include <clr/metric/neighbours.hpp>
#include <span>
#include <vector>

namespace clr::detail {

struct Candidate {
  double distance;
  Index vertex;
};

/// Joins each point to its two nearest in each quadrant. Nearest neighbours alone never lead out of
/// a cluster or off a line.
template <SpatialMetric M>
void add_quadrant_pairs(const M& metric, std::span<const Index> vertices,
                        std::vector<Edge>& pairs) {
  const KdTree<M::dimension> tree(metric, vertices);
  Shortlist best(2);
  for (const auto& [point, slot] : tree.entries()) {
    for (Index quadrant = 0; quadrant < 4; ++quadrant) {
      const auto reaches = [&, &centre = point](const auto& low, const auto& high) {
        return ((quadrant & 1U) != 0 ? high[0] > centre[0] : low[0] < centre[0]) &&
               ((quadrant & 2U) != 0 ? high[1] > centre[1] : low[1] < centre[1]);
      };
      std::array<Index, 2> found{no_index, no_index};
      best.restart(found);
      tree.walk(
          metric, point,
          [&](Index node, double s) {
            return s < best.cutoff() && reaches(tree.nodes()[node].low, tree.nodes()[node].high);
          },
          [&](Index e, double s) {
            const auto& other = tree.entries()[e];
            if (s < best.cutoff() && reaches(other.position, other.position)) {
              best.insert(other.slot, s);
            }
          });
      for (const Index other : found) {
        if (other != no_index) pairs.push_back({slot, other});
      }
    }
  }
}

/// For each slot, the slots worth joining it to.
template <Metric M>
std::vector<Edge> candidate_pairs(const M& metric, std::span<const Index> vertices,
                                  const Execution& execution) {
  std::vector<Edge> pairs;
  if constexpr (is_choice<M>) {
    pairs = metric.visit(
        [&](const auto& chosen) { return candidate_pairs(chosen, vertices, execution); });
  } else if constexpr (is_contracted<M>) {
    const Rim rim(metric, vertices);
    pairs = candidate_pairs(metric.base(), rim.vertices, execution);
    for (Edge& pair : pairs) pair = {rim.slots[pair.from], rim.slots[pair.to]};
  } else {
    constexpr bool has_quadrants = requires { requires SpatialMetric<M> && M::dimension >= 2; };
    if constexpr (has_quadrants) add_quadrant_pairs(metric, vertices, pairs);
    const auto lists = nearest_neighbours(metric, vertices, has_quadrants ? 5 : 8, execution);
    for (Index v = 0; v < lists.size(); ++v) {
      for (const Index other : lists[v]) pairs.push_back({v, other});
    }
  }
  return pairs;
}

/// The pairs as lists, nearest first and without repeats. `distance` takes slots.
template <Metric Distance>
Adjacency<Candidate> candidate_lists(const Distance& distance, Index size,
                                     std::span<const Edge> pairs) {
  const Adjacency<Index> raw(size, [&](auto add) {
    for (const auto& [from, to] : pairs) add(from, to);
  });
  std::vector<Candidate> flat;
  std::vector<std::size_t> ends;
  flat.reserve(pairs.size());
  ends.reserve(size);
  for (Index v = 0; v < size; ++v) {
    const auto begin = static_cast<std::ptrdiff_t>(flat.size());
    for (const Index other : raw[v]) {
      const auto is_it = [&](const Candidate& known) { return known.vertex == other; };
      if (std::any_of(flat.begin() + begin, flat.end(), is_it)) continue;
      const Candidate candidate{distance(v, other), other};
      const auto is_farther = [&](const Candidate& c) { return c.distance > candidate.distance; };
      flat.insert(std::find_if(flat.begin() + begin, flat.end(), is_farther), candidate);
    }
    ends.push_back(flat.size());
  }
  return {size, [&](auto add) {
            for (std::size_t v = 0, c = 0; v < size; ++v) {
              for (; c < ends[v]; ++c) add(static_cast<Index>(v), flat[c]);
            }
          }};
}

}  // namespace clr::detail
