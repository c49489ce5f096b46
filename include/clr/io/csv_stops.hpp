// A solution as a table of stops, for a spreadsheet.
#pragma once

#include <clr/io/detail/tables/stops_reader.hpp>
#include <clr/io/detail/writers/stops_writer.hpp>
#include <ostream>

namespace clr::io {

/// Writes `route,stop,depot,type,id,delivery,distance`, the coordinates, and columns for the
/// problem's rules. The depot is each route's first and last stop; `distance` is that from the stop
/// before. Rows without a route follow for idle depots and for those left out. Throws InvalidInput
/// for a solution of another problem. O(n + m + stops).
inline void write_csv_stops(std::ostream& out, const Problem& problem, const Solution<>& solution) {
  detail::require_solution_of(problem, solution);
  detail::StopsWriter(out, problem).write(solution);
}

/// Reads the columns `route`, `depot` and `id`, and `type`, `delivery` and `vehicle_type` if they
/// are there. A route's stops are in the order of its rows. Throws ReadError. O(size log n).
inline StatedSolution read_csv_stops(const Text& text, const Problem& problem) {
  return detail::StopsReader(text, problem).finish();
}

}  // namespace clr::io
