// How many depots, and what does one more save?
#pragma once

#include <clr/core/solution.hpp>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "formats.hpp"

namespace planner {

/// The best solution found with exactly so many open depots. Its lower bound is for that number.
struct DepotCount {
  clr::Index depots = 0;
  std::optional<clr::Solution<>> solution{};
  std::string why_none{};

  /// The three parts of the cost. They require a solution.
  double opening() const { return solution->parts.opening; }
  double driving() const { return solution->parts.travel + solution->parts.fixed; }
  double other() const { return solution->parts.handling + solution->parts.prizes; }
};

struct DepotStudy {
  std::vector<DepotCount> counts{};  ///< Consecutive and rising. At least one has a solution.
  std::vector<std::string> warnings{};

  const DepotCount& cheapest() const;
  /// What entry i costs less than the one before it, if both have a solution.
  std::optional<double> saving(std::size_t i) const;
};

/// Solves the model, and then each number of depots from the solution of its neighbour. The model's
/// `min_depots` and `max_depots` give the range; by default it goes from six below the best number
/// to three above, and covers every number if there are at most ten depots. It ends at a number
/// without a solution. The time limit is for the whole study, and the iterations are for each
/// number. If stopped or out of time, it returns the numbers that it has. Throws as solve() does.
DepotStudy study_depots(const Model& model, const SolveOptions& options,
                        clr::Execution execution = {});

/// A table for people.
std::string depot_table(const Model& model, const DepotStudy& study);

/// Throws InvalidInput unless the format is json, csv or svg, which is a chart.
void require_study_format(OutputFormat format);
void write(std::ostream& out, OutputFormat format, const Model& model, const DepotStudy& study);

}  // namespace planner
