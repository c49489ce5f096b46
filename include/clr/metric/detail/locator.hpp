// One way to ask "which of these vertices are near that one?" of any metric.
#pragma once

#include <algorithm>
#include <clr/core/metric_concepts.hpp>
#include <clr/metric/detail/kd_tree.hpp>
#include <span>
#include <utility>
#include <vector>

namespace clr::detail {

/// An index over some vertices of a symmetric metric, which must outlive it. A vertex is known by
/// its slot: its position in `vertices`.
///
/// `search(from, radius, visit)` calls `visit(slot, distance)` once for each vertex strictly nearer
/// than `radius` to the metric's vertex `from`, in no particular order. `visit` returns the radius
/// from then on, which may only shrink. Several threads may search at once.
template <Metric M>
class Locator {
 public:
  Locator(const M& metric, std::span<const Index> vertices)
      : metric_(&metric), vertices_(vertices.begin(), vertices.end()) {}

  template <class Visit>
  void search(Index from, double radius, Visit&& visit) const {
    for (Index slot = 0; slot < vertices_.size(); ++slot) {
      const double d = from == vertices_[slot] ? 0 : distance(*metric_, from, vertices_[slot]);
      if (d < radius) radius = visit(slot, d);
    }
  }

  const M& metric() const { return *metric_; }

 private:
  const M* metric_;
  std::vector<Index> vertices_;
};

template <SpatialMetric M>
class Locator<M> {
 public:
  Locator(const M& metric, std::span<const Index> vertices)
      : metric_(&metric), tree_(metric, vertices) {}

  template <class Visit>
  void search(Index from, double radius, Visit&& visit) const {
    // The least separation seen to be out of reach; comparing with it saves most square roots.
    double beyond = infinity;
    double d = 0;
    const auto within = [&](double separation) {
      if (separation >= beyond) return false;
      d = static_cast<double>(metric_->distance_at(separation));
      if (d >= radius) beyond = separation;
      return d < radius;
    };
    tree_.walk(
        *metric_, metric_->position(from),
        [&](Index, double separation) { return within(separation); },
        [&](Index entry, double separation) {
          if (within(separation)) radius = visit(tree_.entries()[entry].slot, d);
        });
  }

  const M& metric() const { return *metric_; }
  const KdTree<M::dimension>& tree() const { return tree_; }

 private:
  const M* metric_;
  KdTree<M::dimension> tree_;
};

}  // namespace clr::detail
