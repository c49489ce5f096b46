// Whether a problem's distances count as a metric, which ratios and some bounds depend on.
#pragma once

#include <string>
#include <vector>

#include "solver.hpp"

namespace planner {

/// The user's word counts unless a check of as many sites as time allows shows it to be wrong.
clr::MetricTrust trust_in(const clr::io::Problem& problem, const SolveOptions& options);

/// Requires a solver whose distances are not known to be a metric.
std::string why_not_metric(const Solver& solver, const clr::io::Problem& problem,
                           const SolveOptions& options);

/// Adds a warning if the user's word for a metric was not taken.
void warn_if_not_assumed(const Solver& solver, const clr::io::Problem& problem,
                         const SolveOptions& options, std::vector<std::string>& warnings);

}  // namespace planner
