// Solves a model.
#pragma once

#include <clr/core/solution.hpp>
#include <optional>
#include <string>
#include <vector>

#include "model.hpp"

namespace planner {

struct Result {
  clr::Solution<> solution{};
  std::string why_no_ratio{};  ///< Empty if the solution has a guarantee.
  std::vector<std::string> warnings{};
};

/// The thread count is that of `options`, not of `execution`. Throws InvalidInput, Infeasible or
/// NoSolution, naming sites by their ids, and Cancelled if stopped before there is a solution.
Result solve(const Model& model, const SolveOptions& options, clr::Execution execution = {});

/// Whether the lower bound has met the cost to eight digits. It leaves that room for rounding
/// errors, so whoever says "optimal" on the strength of this must say "to eight digits" too.
bool is_optimal(const clr::Solution<>& solution);

/// Whether a bound is far enough from 0, beside the cost, for a percentage above it to mean much.
bool is_telling(std::optional<double> lower_bound, double cost);

/// The most by which the cost is above the optimum, in percent. May be infinite.
double proven_gap(const clr::Solution<>& solution);

}  // namespace planner
