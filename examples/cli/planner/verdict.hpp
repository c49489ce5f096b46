// A solution from a file, costed and checked against its problem.
#pragma once

#include <clr/core/solution.hpp>
#include <optional>
#include <string>
#include <vector>

#include "model.hpp"

namespace planner {

struct Verdict {
  clr::Solution<> solution{};  ///< With its real cost, and no claims.
  std::vector<std::string> faults{};
  std::vector<std::string> warnings{};
  bool can_be_driven = true;  ///< If not, the first fault names a missing road.
};

/// Throws InvalidInput if the file cannot be read as a solution of this problem.
Verdict check(const Model& model, const Input& solution);

/// The routes of the solution, if one is given, as a start for the search. That can repair depot
/// limits and rules but nothing else, so any other fault throws InvalidInput.
std::optional<std::vector<clr::Route<>>> load_start(const Model& model,
                                                    const std::optional<Input>& solution,
                                                    std::vector<std::string>& warnings);

}  // namespace planner
