// Whole weights in place of loads, for dynamic programming.
#pragma once

#include <clr/bound/detail/relaxation.hpp>

namespace clr::detail::routing::bound {

/// Every weight is at least 1, and the weights on any feasible route sum to at most `capacity`.
struct LoadGrid {
  std::vector<Index> weights{};
  Index capacity = 0;
  Index most_stops = 0;
};

/// The most that `value(customer)` sums to over one vehicle, if customers could be split.
template <std::invocable<Index> Value>
double fullest_vehicle(const Relaxation& relaxation, Value value) {
  std::vector<Index> order = index_range(0, relaxation.customer_count());
  std::sort(order.begin(), order.end(), [&](Index a, Index b) {
    return relaxation.loads[a] / value(a) < relaxation.loads[b] / value(b);
  });
  double room = 1 + rounding_margin;
  double sum = 0;
  for (const Index i : order) {
    if (relaxation.loads[i] > room) return sum + value(i) * room / relaxation.loads[i];
    room -= relaxation.loads[i];
    sum += value(i);
  }
  return sum;
}

/// A grid of about `most_steps` steps to a vehicle, or the relaxation's own if that is coarser. The
/// capacity is derived from the weights, so that it holds however they are rounded.
inline LoadGrid make_load_grid(const Relaxation& relaxation, double most_steps) {
  constexpr double nearly_whole = 1e-3;  // A load on the grid must not be rounded a step down.
  assert(!relaxation.splittable && most_steps > 0);
  const double steps = std::min(relaxation.load_steps, most_steps);
  LoadGrid grid;
  for (const double load : relaxation.loads) {
    grid.weights.push_back(static_cast<Index>(std::max(1.0, load * steps + nearly_whole)));
  }
  grid.capacity = static_cast<Index>(
      fullest_vehicle(relaxation, [&](Index i) { return static_cast<double>(grid.weights[i]); }));
  grid.most_stops = static_cast<Index>(fullest_vehicle(relaxation, [](Index) { return 1.0; }));
  // Every load fits a vehicle, so only rounding could leave a weight above the capacity.
  for (const Index weight : grid.weights) grid.capacity = std::max(grid.capacity, weight);
  return grid;
}

}  // namespace clr::detail::routing::bound
