// A lower bound within a few percent of the optimum, without an LP solver. See docs/bounds.md.
#pragma once

#include <clr/bound/detail/tighten.hpp>
#include <clr/bound/lower_bound.hpp>

namespace clr {
namespace detail {

/// What it costs to serve every customer alone from the first depot: only an order of magnitude.
template <AnyInstance I>
double cost_of_single_trips(const I& instance) {
  std::vector<double> distances(instance.customer_count());
  const Index depot = 0;
  fill_table(instance.metric(), {&depot, 1}, index_range(instance.depot_count(), distances.size()),
             distances.data());
  return static_cast<double>(instance.depot(depot).opening_cost) +
         static_cast<double>(instance.depot(depot).route_cost) +
         std::accumulate(distances.begin(), distances.end(), 0.0);
}

}  // namespace detail

/// The best of lower_bound() and of the relaxations by routes and by edges that fit the effort. It
/// holds for any distances, and under every depot limit and every rule. When stopped, it returns
/// what is proven by then; the bound is absent if that is nothing.
///
/// Throws InvalidInput for a negative option. Beyond lower_bound(), it takes the time allowed, and
/// O(n + m) memory or, up to about 2,000 customers, tables of all distances.
template <AnyInstance I>
ProofOf<I> prove_bound(const I& instance, ProofOptions options = {}) {
  detail::check_not_negative(options.known_cost, "the known cost");
  detail::check_not_negative(options.effort, "the effort");
  detail::check_not_negative(options.stop_at_gap, "the gap to stop at");
  detail::check_time_limit(options.time_limit);

  const detail::Deadline deadline(options.time_limit);
  ProofOf<I> proof;
  try {
    const detail::TimedStop limit(options.execution.stop, options.time_limit);
    proof.lower_bound =
        lower_bound(instance, {options.known_cost, {options.execution.threads, limit.token()}});
  } catch (const Cancelled&) {
    return proof;
  }
  options.time_limit = deadline.left(1);
  const double quick = proof.lower_bound.value_or(0);
  detail::routing::bound::tighten(
      instance, quick > 0 ? quick : detail::cost_of_single_trips(instance), options, proof);
  return proof;
}

}  // namespace clr
