#include "solve.hpp"

#include <algorithm>
#include <clr/core/detail/deadline.hpp>
#include <clr/io/detail/writers/route_facts.hpp>
#include <cmath>

#include "messages.hpp"
#include "metric_trust.hpp"
#include "solver.hpp"
#include "verdict.hpp"

namespace planner {
namespace {

std::string why_not_proven(const clr::io::Problem& problem, const SolveOptions& options) {
  const clr::Rules& rules = problem.rules;
  double total = 0;
  for (const double demand : problem.demands) total += demand;
  const auto limited = [&](const clr::Depot<>& depot) {
    return depot.capacity < total || depot.max_routes != clr::unlimited<clr::Index>;
  };
  if (options.initial) return "the search started from a given solution";
  if (options.algorithm != Algorithm::automatic &&
      std::abs(std::log10(options.alpha.value_or(1))) > 300) {
    return "the ratio for so extreme an alpha is too large to state";
  }
  if (!rules.vehicle_types.empty()) return "no ratio is proven with vehicle types";
  if (!rules.unit_costs.empty()) return "no ratio is proven with unit costs";
  if (rules.min_depots > 0) return "no ratio is proven with a least number of depots";
  if (!rules.groups.empty() && options.ufl != Ufl::lp)
    return "no ratio is proven for these groups without --ufl lp";
  if (rules.limit_time() || rules.max_distance < clr::unlimited<double> ||
      rules.max_depots < problem.depot_count()) {
    return "the proof does not cover the changes made to keep the rules";
  }
  if (std::any_of(problem.depots.begin(), problem.depots.end(), limited)) {
    return "the proof does not cover the changes made to keep within the depot limits";
  }
  return "no ratio is proven for these options";
}

void refuse_contradictions(const Model& model, const SolveOptions& options) {
  if (options.algorithm == Algorithm::path && !model.split) {
    throw clr::InvalidInput("--algorithm path splits deliveries, so it needs --split");
  }
  const clr::Rules& rules = model.problem.rules;
  if (!rules.allow_leaving_out()) return;
  if (options.algorithm == Algorithm::path) {
    throw clr::InvalidInput("--algorithm path knows no prizes or groups; tree and auto do");
  }
  const Ufl ufl = options.ufl.value_or(Ufl::scaled);
  if (ufl != Ufl::scaled && (ufl != Ufl::lp || rules.groups.empty())) {
    throw clr::InvalidInput("prizes take only --ufl scaled, and groups scaled or lp");
  }
}

}  // namespace

std::unique_ptr<Solver> make_solver(const Model& model, const SolveOptions& options) {
  refuse_contradictions(model, options);
  return solver_of(model, {.split = model.split, .trust = trust_in(model.problem, options)});
}

Result solve(const Model& model, const SolveOptions& options, clr::Execution execution) {
  const clr::detail::Deadline budget{clr::detail::TimeLimit(options.time_limit)};
  execution.threads = options.threads;
  Result result;
  const std::optional<Routes> start = load_start(model, options.initial, result.warnings);
  try {
    const std::unique_ptr<Solver> solver = make_solver(model, options);
    SolveOptions rest = options;
    if (options.time_limit) rest.time_limit = budget.left(1)->count();
    result.solution = solver->run(rest, start, execution);
    warn_if_not_assumed(*solver, model.problem, options, result.warnings);
    if (result.solution.guarantee) return result;
    result.why_no_ratio = solver->is_metric() ? why_not_proven(model.problem, options)
                                              : why_not_metric(*solver, model.problem, options);
    return result;
  } catch (const clr::Error&) {
    rethrow_with_ids(model.problem);
  }
}

bool is_optimal(const clr::Solution<>& solution) {
  return solution.lower_bound.value_or(0) >= (1 - 1e-8) * solution.cost();
}

bool is_telling(std::optional<double> lower_bound, double cost) {
  constexpr double least_share = 0.01;
  return lower_bound > least_share * cost;
}

double proven_gap(const clr::Solution<>& solution) {
  if (solution.cost() == 0) return 0;
  double ratio = solution.guarantee.value_or(HUGE_VAL);
  if (is_telling(solution.lower_bound, solution.cost())) {
    ratio = std::min(ratio, solution.cost() / *solution.lower_bound);
  }
  return 100 * std::max(0.0, ratio - 1);
}

}  // namespace planner
