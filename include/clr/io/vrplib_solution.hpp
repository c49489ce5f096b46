// VRPLIB's .sol files, in which a site's number is its place in the instance file, from 0.
#pragma once

#include <clr/io/detail/vrplib/sol_reader.hpp>
#include <clr/io/detail/writers/sol_writer.hpp>
#include <ostream>

namespace clr::io {

/// Writes `Route #k: customers` and `Cost c`. If the instance lists its vehicles, route k is
/// vehicle k, as in PyVRP, and may be empty. What the format lacks follows on lines that other
/// readers take for notes: `Depots:` and `Types:` of the routes that are not empty, `Open:` depots,
/// `Unvisited:` customers, `Times #k:`, `Duration #k:`, and for a table `Ids #k:`. Throws
/// InvalidInput for split deliveries. O(n + m + stops + vehicles log vehicles).
inline void write_vrplib_solution(std::ostream& out, const Problem& problem,
                                  const Solution<>& solution) {
  detail::require_solution_of(problem, solution);
  detail::require_unsplit(problem, solution, "a VRPLIB solution");
  detail::SolWriter(out, problem, solution).write();
}

/// Reads what write_vrplib_solution(), CVRPLIB or PyVRP writes. `Depots:` and `Types:` come before
/// the vehicle that a route's number names. Throws ReadError. O(size + n + m).
inline StatedSolution read_vrplib_solution(const Text& text, const Problem& problem) {
  return detail::SolReader(text, problem).finish();
}

}  // namespace clr::io
