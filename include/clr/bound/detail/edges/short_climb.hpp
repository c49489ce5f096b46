// The bound from edges after a fixed, small amount of work: a part of the quick bound.
#pragma once

#include <clr/bound/detail/edges/edge_bound.hpp>
#include <clr/bound/detail/relax.hpp>

namespace clr::detail::routing::bound {

/// A bound on the model's cost, or 0. `typical_cost` as for relax(). Requires whole deliveries.
/// O(n² + nm). Throws Cancelled if stopped. It is a template only so that a program can declare it
/// `extern`, and compile it once.
template <class = void>
double climb_edges_shortly(const Model& model, double typical_cost, const std::stop_token& stop) {
  assert(!model.splitting.allowed);
  const Relaxation relaxation = relax(model, typical_cost);
  if (!relaxation.may_have_routes()) return 0;
  Monitor monitor({.stop = stop}, {}, Deadline());
  const double more = std::max(1.0, tuned::quick::least_customers / relaxation.customer_count());
  Budget budget(monitor, {tuned::quick::edge_work * more * least_edge_steps(relaxation)});
  Distances distances(relaxation);
  if (relaxation.index.cells.empty()) distances.tabulate(budget);
  double best = 0;
  EdgeBound(relaxation, distances, budget).climb(1, [&](double value) {
    if (value < infinity) best = std::max(best, value);
    return false;
  });
  return relaxation.bound_of_model(best);
}

}  // namespace clr::detail::routing::bound
