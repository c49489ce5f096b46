// A solution in words.
#pragma once

#include <clr/core/execution.hpp>
#include <optional>
#include <string>

#include "figures.hpp"
#include "solve.hpp"

namespace planner {

/// "12.50 = 10 opening + 0 for 1 route + 2.50 travel"
std::string cost_in_parts(const clr::io::Problem& problem, const clr::Solution<>& solution);

/// "optimal" or "optimal to eight digits", if the lower bound proves that.
std::optional<std::string> optimality(const clr::Solution<>& solution);

/// Lines on the problem's size, the columns that were taken, and the map.
std::string describe(const Model& model);

/// Those, then the depots and routes, the cost and what is proven.
std::string summary(const Model& model, const Result& result);

/// "search 40%  best 1068.75  bound 1040.20  gap 2.8%"
std::string describe(const clr::Progress& progress);

}  // namespace planner
