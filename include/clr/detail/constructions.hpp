// The runs of the paper's algorithms from which solve() starts.
#pragma once

#include <clr/bound/lower_bound.hpp>
#include <clr/detail/solve_run.hpp>
#include <clr/group_alg.hpp>
#include <clr/group_lp_alg.hpp>
#include <clr/path_alg.hpp>
#include <clr/split/detail/sweep.hpp>
#include <clr/tree_alg.hpp>
#include <utility>

namespace clr::detail {

/// Runs that share one spatial index and one spanning tree. Requires that the arguments outlive it.
template <AnyInstance I, ufl::Solver<I> Ufl>
class Constructions {
 public:
  /// Makes the guaranteed run: Tree-Alg with `solver`. Throws Cancelled if stopped.
  Constructions(const I& instance, const Ufl& solver, SolveRun& run)
      : instance_(instance),
        run_(run),
        options_(run.options()),
        solver_(solver),
        certificate_(run.certificate()),
        problem_(ufl::reduce(instance, default_alpha(solver, ufl::Use::tree))),
        open_(run_part(solver, staged("facility location"), problem_)),
        tree_(instance, staged("spanning forest")),
        sweep_(instance, tree_) {
    sweep_.try_depots(open_, staged("tree splitting"));
    if (instance.is_metric() && instance.rules().only_forbid()) {
      certificate_.runs.push_back(
          {tree_ratio(problem_.alpha(), solver, Christofides{}), sweep_.best_cost()});
    }
  }

  /// The bound that needs only what the runs share. Throws Cancelled if stopped.
  void add_first_bound(const Execution& execution) {
    begin("lower bound", execution);
    certificate_.lower_bound = lower_bound(problem_, tree_, {sweep_.best_cost(), execution});
  }

  /// Other values of α, better tours, and Path-Alg. Throws Cancelled if stopped, and keeps what it
  /// has by then.
  template <class Tours>
  void add_other_runs(const Tours& tours, const Execution& execution) {
    constexpr Index most_for_path_alg = 200'000;  // Its one matching grows faster than the rest.
    const Index customers = instance_.customer_count();
    for (const double alpha :
         options_.alphas.empty() ? default_alphas(customers) : options_.alphas) {
      begin("other depots", execution);
      sweep_.try_depots(ufl::ScaledJms{.delta = 1}(problem_.with(alpha), execution), execution);
    }
    begin("tours", execution);
    sweep_.refine(customers <= 5'000 ? 3 : 1, tours, execution);
    if (instance_.splittable() && customers <= most_for_path_alg) {
      begin("path packing", execution);
      auto solution = path_alg(instance_, {.ignore_depot_limits = true, .execution = execution},
                               solver_, Christofides{});
      const std::optional<double> ratio = solution.guarantee;
      certificate_.runs.push_back({ratio, sweep_.offer(std::move(solution))});
    }
  }

  /// The sets of depots that were tried, best first.
  std::vector<std::vector<Index>> depot_sets() const { return sweep_.depot_sets(); }

  /// The cheapest solution that keeps the limits, or else the cheapest.
  SolutionOf<I> best() && {
    return std::move(sweep_.feasible() ? *sweep_.feasible() : *sweep_.infeasible());
  }

 private:
  const Execution& staged(std::string_view stage) const {
    begin_stage(options_.execution, stage);
    return options_.execution;
  }

  void begin(std::string_view stage, const Execution& execution) {
    Progress progress{.stage = stage, .lower_bound = certificate_.lower_bound};
    if (sweep_.feasible()) progress.best_cost = static_cast<double>(sweep_.feasible()->cost());
    if (options_.execution.progress) options_.execution.progress(progress);
    if (run_.should_stop(progress)) throw Cancelled();
    throw_if_cancelled(execution);
  }

  const I& instance_;
  SolveRun& run_;
  const SolveOptions& options_;
  const Ufl& solver_;
  Certificate& certificate_;
  ufl::Problem<I> problem_;
  std::vector<Index> open_;
  CustomerTree tree_;
  Sweep<I> sweep_;
};

/// The search makes better use of time than more constructions do.
inline TimeLimit time_for_constructions(const SolveRun& run) {
  const bool searches = run.options().iterations != 0U;
  return run.deadline().left(searches ? routing::bound::tuned::share::constructions_end : 1);
}

/// The start for a problem in which everyone is served. It may break depot limits and rules.
template <AnyInstance I, ufl::Solver<I> Ufl, class Tours>
SolutionOf<I> construct(const I& instance, const Ufl& solver, const Tours& tours, SolveRun& run) {
  const Execution& execution = run.options().execution;
  Constructions<I, Ufl> runs(instance, solver, run);
  const TimedStop limit(execution.stop, time_for_constructions(run));
  try {
    runs.add_first_bound({execution.threads, limit.token()});
    runs.add_other_runs(tours, {execution.threads, limit.token()});
  } catch (const Cancelled&) {
    // There is a solution already, and it stands.
  }
  run.depot_sets() = runs.depot_sets();
  return std::move(runs).best();
}

/// The same with prizes or groups. A solver by LP adds the run that has a ratio for all groups.
template <AnyInstance I, class Ufl, class Tours>
SolutionOf<I> construct_choice(const I& instance, const Ufl& solver, const Tours& tours,
                               SolveRun& run) {
  std::optional<SolutionOf<I>> best;
  const auto offer = [&](SolutionOf<I> solution) {
    run.certificate().runs.push_back({solution.guarantee, static_cast<double>(solution.cost())});
    auto& sets = run.depot_sets();
    const bool is_best = !best || solution.cost() < best->cost();
    if (!solution.open_depots.empty() &&
        std::count(sets.begin(), sets.end(), solution.open_depots) == 0) {
      sets.insert(is_best ? sets.begin() : sets.end(), solution.open_depots);
    }
    if (is_best) best = std::move(solution);
  };
  const SolveOptions& options = run.options();
  TreeOptions tree{.ignore_depot_limits = true, .execution = options.execution};
  offer(group_alg(instance, tree));

  const TimedStop limit(options.execution.stop, time_for_constructions(run));
  tree.execution.stop = limit.token();
  try {
    if constexpr (requires { group_lp_alg(instance, tree, solver); }) {
      if (!instance.rules().groups.empty()) offer(group_lp_alg(instance, tree, solver));
    }
    for (const double alpha : options.alphas.empty() ? std::vector{0.3, 1.0} : options.alphas) {
      if (run.should_stop({.stage = "other depots"})) break;
      tree.alpha = alpha;
      offer(group_alg(instance, tree, ufl::PenalisedJms{.delta = 1}, tours));
    }
  } catch (const Cancelled&) {
    // There is a solution already, and it stands.
  }
  return std::move(*best);
}

}  // namespace clr::detail
