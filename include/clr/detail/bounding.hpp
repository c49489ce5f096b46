// How solve() shares its time between the lower bound and the search.
#pragma once

#include <clr/bound/detail/tighten.hpp>
#include <clr/detail/solve_run.hpp>
#include <clr/improve.hpp>

namespace clr::detail {

/// Whether the relaxation is the problem as it is. If not, more time gains it little.
inline bool is_bounded_well(const Rules& rules) {
  return rules.vehicle_types.empty() && !routing::RouteRules(rules, {}).binds();
}

/// The bound's share of a run. It ends sooner when it has converged.
inline ProofOptions share_of_bound(const Rules& rules, Index customers, bool is_small,
                                   SolveRun& run) {
  using namespace routing::bound::tuned::share;
  const SolveOptions& options = run.options();
  double factor = is_bounded_well(rules) && !rules.allow_leaving_out() ? 1 : factor_if_weak;
  ProofOptions share{.stop_at_gap = options.stop_at_gap, .execution = run.execution()};
  share.should_stop = [&run](const Progress& progress) { return run.should_stop(progress); };
  if (options.iterations || !options.time_limit) {
    const double usual = std::max(1.0, static_cast<double>(default_iterations(customers)));
    const double effort = options.iterations ? static_cast<double>(*options.iterations) / usual : 1;
    share.effort = std::max(factor * effort, run.certificate().lower_bound ? 0 : least_effort);
  }
  if (options.time_limit) {
    if (is_small || options.stop_at_gap) factor *= factor_if_decisive;
    double seconds = options.time_limit->count();
    if (!is_small) seconds = std::min(seconds, std::sqrt(linear_seconds * seconds));
    share.time_limit = std::chrono::duration<double>(
        std::min(run.deadline().seconds_left(latest_end), of_time * factor * seconds));
  }
  return share;
}

/// The exact method is fastest from a good solution, and a gap is proven sooner for one. Otherwise
/// a quick repair gives a caller who stops during the bound a solution.
inline std::optional<SearchOptions> search_before_bound(Index customers, bool has_rules,
                                                        bool is_small, SolveRun& run) {
  using namespace routing::bound::tuned::share;
  const SolveOptions& options = run.options();
  const auto usual = static_cast<double>(default_iterations(customers));
  const bool is_limited = options.time_limit || options.iterations;
  if (is_small) {
    return run.first_search(usual *
                            (is_limited ? search_before_exact : default_search_before_exact));
  }
  if (options.stop_at_gap) return run.first_search(usual * search_before_gap);
  if (customers > most_for_quick_repair || has_rules) return std::nullopt;
  return run.repair();
}

/// Puts the sets of depots that the relaxation opens most before the run's others.
inline void suggest_depots(const std::vector<double>& openness, SolveRun& run) {
  for (const double least : routing::bound::tuned::share::least_openness) {
    std::vector<Index> depots;
    for (Index u = 0; u < openness.size(); ++u) {
      if (openness[u] > least) depots.push_back(u);
    }
    std::erase(run.depot_sets(), depots);
    if (!depots.empty()) run.depot_sets().insert(run.depot_sets().begin(), std::move(depots));
  }
}

/// Replaces `best` by what improve() makes of it. If that finds nothing, the whole search may yet,
/// unless the time is up.
template <AnyInstance I>
bool try_to_improve(const I& instance, SolutionOf<I>& best, const SearchOptions& options,
                    const SolveRun& run) {
  try {
    best = improve(instance, best, options);
    return true;
  } catch (const NoSolution&) {
    if (run.deadline().used() >= 1) throw;
    return false;
  }
}

/// Raises the run's bound, adds the relaxation's depots to its sets, and may improve `best`.
/// Returns whether that leaves nothing for the search to do.
template <AnyInstance I>
bool raise_bound(const I& instance, SolutionOf<I>& best, SolveRun& run) {
  namespace bound = routing::bound;
  const Index n = instance.customer_count();
  const bool searches = run.options().iterations != 0U;
  const bool is_small = n <= bound::most_for_exact && !instance.splittable() &&
                        is_bounded_well(instance.rules()) && searches;
  if (searches) {
    const auto first = search_before_bound(n, instance.has_rules(), is_small, run);
    if (first) try_to_improve(instance, best, *first, run);
  }
  ProofOptions share = share_of_bound(instance.rules(), n, is_small, run);
  if (run.is_stopped() || share.effort == 0.0) return false;

  const double cost = bound::cost_from_above(best);
  if (routing::keeps_limits(instance, best)) share.known_cost = cost;
  ProofOf<I> proof{.lower_bound = run.certificate().lower_bound};
  bound::tighten(instance, cost, share, proof);
  run.certificate().lower_bound = proof.lower_bound;
  if (proof.solution && proof.solution->cost() < best.cost()) best = std::move(*proof.solution);
  suggest_depots(proof.openness, run);
  return share.known_cost && run.is_settled(bound::cost_from_above(best));
}

/// The bound comes first: it needs no good solution, and its depots help the search.
template <AnyInstance I>
SolutionOf<I> bound_and_search(const I& instance, SolutionOf<I> best, SolveRun& run) {
  if (!raise_bound(instance, best, run)) best = improve(instance, std::move(best), run.search());
  run.certificate().attach_to(best);
  return best;
}

}  // namespace clr::detail
