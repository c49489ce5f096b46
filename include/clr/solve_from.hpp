// What solve() does after its constructions, from a solution of the caller's.
#pragma once

#include <clr/bound/lower_bound.hpp>
#include <clr/detail/bounding.hpp>
#include <utility>

namespace clr {

/// improve(), with a share of the time for prove_bound(). The result carries a lower bound as that
/// of solve() does, and keeps the guarantee of `start` as improve() does. `options.alphas` is not
/// used.
///
/// Requires and throws what improve() does.
template <AnyInstance I>
SolutionOf<I> solve_from(const I& instance, SolutionOf<I> start, const SolveOptions& options = {}) {
  detail::SolveRun run(options);
  detail::Certificate& certificate = run.certificate();
  if (detail::try_to_improve(instance, start, run.repair(), run)) {
    certificate.runs.push_back({start.guarantee, static_cast<double>(start.cost())});
    certificate.lower_bound = start.lower_bound;
  }
  try {
    detail::begin_stage(options.execution, "lower bound");
    const double end = detail::routing::bound::tuned::share::constructions_end;
    const detail::TimedStop limit(options.execution.stop, run.deadline().left(end));
    const BoundOptions quick{static_cast<double>(start.cost()),
                             {options.execution.threads, limit.token()}};
    certificate.lower_bound = std::max(certificate.lower_bound, lower_bound(instance, quick));
  } catch (const Cancelled&) {
    // The solution stands without it.
  }
  return detail::bound_and_search(instance, std::move(start), run);
}

}  // namespace clr
