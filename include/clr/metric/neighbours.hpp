// The nearest neighbours of each vertex, and the nearest of several sources.
#pragma once

#include <algorithm>
#include <clr/core/detail/buffer.hpp>
#include <clr/core/execution.hpp>
#include <clr/metric/detail/locator.hpp>
#include <span>
#include <vector>

namespace clr {

/// Equally long lists of neighbours, nearest first.
class NeighbourLists {
 public:
  NeighbourLists() = default;
  NeighbourLists(std::size_t size, Index width)
      : size_(size), width_(width), neighbours_(size * width, no_index) {}

  std::size_t size() const { return size_; }
  Index width() const { return width_; }
  std::span<const Index> operator[](std::size_t i) const {
    return {neighbours_.data() + i * width_, width_};
  }
  std::span<Index> operator[](std::size_t i) { return {neighbours_.data() + i * width_, width_}; }

 private:
  std::size_t size_ = 0;
  Index width_ = 0;
  std::vector<Index> neighbours_;
};

/// A position in a list of sources, and the distance from it, its offset included.
struct NearestSource {
  Index source = no_index;
  double distance = detail::infinity;
};

namespace detail {

/// Keeps the least keys offered, in a sorted list of slots.
class Shortlist {
 public:
  explicit Shortlist(std::size_t width) : keys_(width) {}

  void restart(std::span<Index> slots) {
    slots_ = slots;
    for (double& key : keys_) key = infinity;
  }
  double cutoff() const { return keys_.back(); }

  /// Requires a key below the cutoff.
  void insert(Index slot, double key) {
    std::size_t at = keys_.size() - 1;
    for (; at > 0 && key < keys_[at - 1]; --at) {
      keys_[at] = keys_[at - 1];
      slots_[at] = slots_[at - 1];
    }
    keys_[at] = key;
    slots_[at] = slot;
  }

 private:
  Buffer<double> keys_;
  std::span<Index> slots_;
};

template <Metric M>
NeighbourLists find_neighbours(const M& metric, std::span<const Index> vertices, Index count,
                               const Execution& execution) {
  const std::size_t size = vertices.size();
  NeighbourLists lists(size, size == 0 ? 0 : std::min(count, static_cast<Index>(size - 1)));
  if (lists.width() == 0) return lists;
  const Locator<M> locator(metric, vertices);
  const auto fill = [&](std::size_t begin, std::size_t end) {
    Shortlist best(lists.width());
    for (std::size_t i = begin; i < end; ++i) {
      if constexpr (SpatialMetric<M>) {
        // In the tree's order, consecutive searches touch the same memory.
        const auto& entries = locator.tree().entries();
        best.restart(lists[entries[i].slot]);
        locator.tree().walk(
            metric, entries[i].position,
            [&](Index, double separation) { return separation < best.cutoff(); },
            [&](Index e, double separation) {
              if (separation < best.cutoff() && e != i) best.insert(entries[e].slot, separation);
            });
      } else {
        best.restart(lists[i]);
        locator.search(vertices[i], infinity, [&](Index slot, double distance) {
          if (slot != i) best.insert(slot, distance);
          return best.cutoff();
        });
        if (!GraphMetric<M> && best.cutoff() == infinity) {
          refuse("a distance from vertex ", vertices[i], " is not finite");
        }
      }
    }
  };
  constexpr std::size_t grain = 2048;
  parallel_blocks(size, grain, size > grain ? thread_count<M>(execution) : 1, execution.stop, fill);
  return lists;
}

template <Metric M>
std::vector<NearestSource> find_sources(const M& metric, std::span<const Index> sources,
                                        std::span<const double> offsets,
                                        std::span<const Index> targets,
                                        const Execution& execution) {
  constexpr std::size_t grain = 8192;
  std::vector<NearestSource> nearest(targets.size());
  const auto offer = [&](std::size_t t, Index s, double distance) {
    if (offsets[s] + distance < nearest[t].distance) nearest[t] = {s, offsets[s] + distance};
  };
  if constexpr (GraphMetric<M>) {
    std::vector<typename NetworkOf<M>::Source> starts;
    for (Index s = 0; s < sources.size(); ++s) {
      starts.push_back({metric.node(sources[s]), offsets[s]});
    }
    const auto regions = metric.network().voronoi(starts);
    for (std::size_t t = 0; t < targets.size(); ++t) {
      const auto& label = regions[metric.node(targets[t])];
      nearest[t] = {label.source, label.distance};
    }
    return nearest;
  } else if constexpr (SpatialMetric<M>) {
    if (constexpr std::size_t scan_is_faster = 24; sources.size() > scan_is_faster) {
      const KdTree<M::dimension> tree(metric, sources);
      const auto least_offset =
          tree.summarise([&](Index e) { return offsets[tree.entries()[e].slot]; },
                         [](double a, double b) { return std::min(a, b); });
      const auto length = [&](double s) { return static_cast<double>(metric.distance_at(s)); };
      parallel_for<M>(targets.size(), grain, execution, [&](std::size_t t) {
        tree.walk(
            metric, metric.position(targets[t]),
            [&](Index node, double s) {
              return least_offset[node] + length(s) < nearest[t].distance;
            },
            [&](Index e, double s) { offer(t, tree.entries()[e].slot, length(s)); });
      });
      return nearest;
    }
  }
  parallel_for<M>(targets.size(), grain, execution, [&](std::size_t t) {
    for (Index s = 0; s < sources.size(); ++s) {
      offer(t, s, distance(metric, sources[s], targets[t]));
    }
  });
  return nearest;
}

}  // namespace detail

/// For each of `vertices`, the `count` nearest others (all, if there are fewer), as positions in
/// `vertices`. Requires a symmetric metric. For v vertices: O(v·count·log v) on typical points, one
/// bounded search per vertex on a graph, O(v²) otherwise; O(v·count) memory.
template <Metric M>
NeighbourLists nearest_neighbours(const M& metric, std::span<const Index> vertices, Index count,
                                  const Execution& execution = {}) {
  return detail::with_chosen(metric, [&](const auto& chosen) {
    return detail::find_neighbours(chosen, vertices, count, execution);
  });
}

/// For each of `targets`, the source s with the least `offsets[s] + metric(sources[s], target)`.
/// Requires a symmetric metric and one finite offset per source. For s sources and t targets:
/// O((s + t) log s) on typical points, one Dijkstra search on a graph, O(s·t) otherwise.
template <Metric M>
std::vector<NearestSource> nearest_sources(const M& metric, std::span<const Index> sources,
                                           std::span<const double> offsets,
                                           std::span<const Index> targets,
                                           const Execution& execution = {}) {
  return detail::with_chosen(metric, [&](const auto& chosen) {
    return detail::find_sources(chosen, sources, offsets, targets, execution);
  });
}

}  // namespace clr
