// The steps that Tree-Alg and Path-Alg share before and after their own.
#pragma once

#include <clr/core/validate.hpp>
#include <clr/ufl/problem.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace clr::detail {

template <class Solver>
double default_alpha(const Solver& solver, ufl::Use use) {
  if constexpr (requires { solver.alpha(use); }) {
    return solver.alpha(use);
  } else {
    return 1 / ufl::connection_multiple(use);
  }
}

/// The solution of these routes, with `ratio` if it holds for it.
template <AnyInstance I>
SolutionOf<I> certify(const I& instance, std::vector<RouteOf<I>> routes,
                      std::optional<double> ratio, bool ignore_depot_limits) {
  SolutionOf<I> solution = make_solution(instance, std::move(routes));
  const bool modelled = !instance.has_rules() || instance.rules().only_forbid();
  if (instance.is_metric() && modelled) solution.guarantee = ratio;
  if (ignore_depot_limits) return solution;
  if (!modelled) {
    throw NoSolution(
        "this algorithm does not model vehicle types, unit costs, a least number of depots, "
        "prizes or groups, but clr::solve does");
  }
  if (const auto broken = broken_limits(instance, solution); !broken.empty()) {
    throw NoSolution(wording(wording_of(broken.front()), "; this algorithm does not look at ",
                             broken.front().is_rule() ? "rules" : "depot limits",
                             ", but clr::solve does"));
  }
  return solution;
}

}  // namespace clr::detail
