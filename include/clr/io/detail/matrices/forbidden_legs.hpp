// Keeps routes off the legs that a matrix marks with inf or NA.
//
// An Instance needs finite distances, and a high cost alone would let a route take such a leg when
// nothing else is left. So each leg gets a length above a limit on routes, and that limit is one
// which every route without such a leg keeps. The solutions are then exactly those that the file
// allows, at their own costs, so every bound holds.
#pragma once

#include <algorithm>
#include <clr/io/detail/text/sites.hpp>
#include <cmath>
#include <string>
#include <vector>

namespace clr::detail {

/// No route is longer than this if it keeps to finite entries, even if they are rounded up: it
/// leaves each vertex at most once.
inline double longest_route(const std::vector<double>& matrix, Index size) {
  double sum = 0;
  for (std::size_t from = 0; from < size; ++from) {
    double longest = 0;
    for (std::size_t to = 0; to < size; ++to) {
      const double entry = matrix[from * size + to];
      if (entry < infinity) longest = std::max(longest, entry);
    }
    sum += longest + 1;
  }
  return sum;
}

/// Lowers the `limit` to a round number of at least `enough`, and puts ten times that number in
/// place of each infinite entry. Returns what it put there.
inline double stand_in_for_infinity(std::vector<double>& matrix, double enough, double& limit) {
  const double round = std::pow(10.0, std::ceil(std::log10(enough)));
  limit = std::min(limit, round);
  std::replace(matrix.begin(), matrix.end(), infinity, 10 * round);
  return 10 * round;
}

/// Whether the matrix has infinite entries. If so, the problem gets a warning.
inline bool note_forbidden_legs(const std::vector<double>& matrix, std::string_view what,
                                io::Problem& problem) {
  const auto first = std::find(matrix.begin(), matrix.end(), infinity);
  if (first == matrix.end()) return false;
  const auto at = static_cast<std::size_t>(first - matrix.begin());
  const auto site = [&](std::size_t i) { return site_of(problem, static_cast<Index>(i)).name(); };
  const auto count = static_cast<std::size_t>(std::count(first, matrix.end(), infinity));
  problem.warnings.push_back(message("the matrix has no ", what, " for ", counted(count, "leg"),
                                     ", which no route may take; the first is from ",
                                     site(at / problem.vertex_count()), " to ",
                                     site(at % problem.vertex_count())));
  return true;
}

/// To be called once the problem's matrices and rules are complete. O(size).
inline void forbid_infinite_legs(io::Problem& problem) {
  Rules& rules = problem.rules;
  const Index size = problem.vertex_count();
  if (note_forbidden_legs(problem.matrix, "distance", problem)) {
    problem.forbidden_distance = stand_in_for_infinity(
        problem.matrix, longest_route(problem.matrix, size), rules.max_distance);
  }
  if (note_forbidden_legs(problem.time_matrix, "time", problem)) {
    // No vehicle waits beyond the start of the last window.
    double standing = 0;
    for (const TimeWindow& window : rules.customer_windows) {
      standing = std::max(standing, window.earliest);
    }
    for (const double time : rules.service_times) standing += time;
    problem.forbidden_time = stand_in_for_infinity(
        problem.time_matrix, standing + longest_route(problem.time_matrix, size),
        rules.max_duration);
  }
}

}  // namespace clr::detail
