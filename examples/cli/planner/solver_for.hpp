// Maps the options to library calls, for any instance type.
#pragma once

#include <chrono>
#include <clr/group_lp_alg.hpp>
#include <clr/solve.hpp>
#include <clr/solve_from.hpp>
#include <utility>

#include "chosen_parts.hpp"
#include "engines.hpp"
#include "solver.hpp"

namespace planner {

template <clr::AnyInstance I>
class SolverFor final : public Solver {
 public:
  explicit SolverFor(I instance) : instance_(std::move(instance)) {}

  clr::Solution<> run(const SolveOptions& options, const std::optional<Routes>& start,
                      const clr::Execution& execution) const override {
    const clr::detail::Deadline budget{clr::detail::TimeLimit(options.time_limit)};
    const ChosenUfl ufl(options.ufl.value_or(Ufl::scaled), options.seed);
    const bool automatic = options.algorithm == Algorithm::automatic;
    clr::SolveOptions all{budget.left(1), options.iterations, options.seed, execution};
    all.stop_at_gap = options.stop_at_gap;
    if (automatic && !start && !takes_group_lp(options)) {
      if (options.alpha) all.alphas = {*options.alpha};
      return clr::solve(instance_, all, ufl,
                        ChosenTours{options.tours.value_or(Tours::lin_kernighan), options.seed});
    }

    clr::detail::refuse_if_infeasible(instance_);
    clr::Solution<> solution =
        start ? clr::make_solution(instance_, *start) : construct(options, ufl, execution);
    all.time_limit = budget.left(1);
    if (!automatic && !all.time_limit && !all.iterations && !all.stop_at_gap) all.iterations = 0;
    return clr::solve_from(instance_, std::move(solution), all);
  }

  void fix_depot_count(clr::Index count) override {
    clr::Rules rules = instance_.rules();
    rules.min_depots = rules.max_depots = count;
    instance_ = clr::with_rules(std::move(instance_), std::move(rules));
  }

  bool is_symmetric() const override { return instance_.is_symmetric(); }
  bool is_metric() const override { return instance_.is_metric(); }

 private:
  bool takes_group_lp(const SolveOptions& options) const {
    return options.ufl == Ufl::lp && !instance_.rules().groups.empty();
  }

  /// One run of `tree` or `path`. It may break depot limits and rules.
  clr::Solution<> construct(const SolveOptions& options, const ChosenUfl& ufl,
                            const clr::Execution& execution) const {
    const ChosenTours tours{options.tours.value_or(Tours::christofides), options.seed};
#ifdef CLR_HAS_CLP
    if (takes_group_lp(options)) {
      return clr::group_lp_alg(instance_, {options.alpha, true, execution},
                               clr::ufl::ByrkaAardal<clr::ufl::Clp>{.seed = options.seed}, tours);
    }
#endif
    if (instance_.rules().allow_leaving_out()) {
      return clr::group_alg(instance_, {options.alpha, true, execution}, clr::ufl::PenalisedJms{},
                            tours);
    }
    if (options.algorithm == Algorithm::path) {
      return clr::path_alg(instance_, {options.alpha, true, execution}, ufl, tours);
    }
    return clr::tree_alg(instance_, {options.alpha, true, execution}, ufl, tours);
  }

  I instance_;
};

template <clr::AnyInstance I>
std::unique_ptr<Solver> solver_for(I instance) {
  return std::make_unique<SolverFor<I>>(std::move(instance));
}

}  // namespace planner
