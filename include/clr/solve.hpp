// The best that the library can do in one call: a proven ratio, a lower bound, and the search.
#pragma once

#include <clr/core/with_rules.hpp>
#include <clr/detail/bounding.hpp>
#include <clr/detail/constructions.hpp>
#include <clr/improve.hpp>
#include <clr/solve_options.hpp>
#include <clr/tsp/lin_kernighan.hpp>
#include <utility>

namespace clr {

/// The cheapest of a guaranteed run of Tree-Alg with `solver`, a sweep of α that shares its
/// spanning tree and spatial index, and Path-Alg if deliveries may be split; with prizes or groups,
/// of group_alg(). `tours` remakes the routes of the best few. Then prove_bound() gets a share of
/// the time, and improve() the rest, unless the solution is proven optimal by then.
///
/// The result meets the depot limits and the rules. It carries a lower bound unless time runs out,
/// which equals its cost if it is proven optimal, and the best ratio of the runs that cost no less:
/// by default 4.195 or better on a metric, unless a repair cost more.
///
/// Throws Infeasible or NoSolution as improve() does, and Cancelled if stopped before there is a
/// feasible solution. Without the search it takes a few times as long as tree_alg().
template <AnyInstance I, ufl::Solver<I> Ufl = ufl::ScaledJms,
          TourMaker<UndirectedMetricOf<I>> Tours = LinKernighan>
SolutionOf<I> solve(const I& instance, const SolveOptions& options = {}, const Ufl& solver = {},
                    const Tours& tours = {}) {
  detail::SolveRun run(options);
  detail::refuse_if_infeasible(instance);

  SolutionOf<I> best = instance.rules().allow_leaving_out()
                           ? detail::construct_choice(instance, solver, tours, run)
                           : detail::construct(instance, solver, tours, run);
  return detail::bound_and_search(instance, std::move(best), run);
}

}  // namespace clr
