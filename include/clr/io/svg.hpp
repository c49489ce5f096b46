// A map of a solution, or of an instance alone.
#pragma once

#include <clr/io/detail/writers/svg_map.hpp>
#include <ostream>

namespace clr::detail {

inline void require_points(const io::Problem& problem) {
  if (problem.points.empty()) throw InvalidInput("a map needs an instance with coordinates");
}

}  // namespace clr::detail

namespace clr::io {

/// Draws open and closed depots, routes in their depot's colour, who is left out, and a legend with
/// the cost. Routes follow the problem's streets, if it has any, which lie faintly beneath. Marks
/// shrink as the map gets crowded. Throws InvalidInput if the problem has no points.
/// O(n log n + m + stops + points of streets).
inline void write_svg(std::ostream& out, const Problem& problem, const Solution<>& solution) {
  detail::require_points(problem);
  detail::require_solution_of(problem, solution);
  detail::SvgMap(out, problem, &solution).draw();
}

/// Draws the depots and customers alone.
inline void write_svg(std::ostream& out, const Problem& problem) {
  detail::require_points(problem);
  detail::SvgMap(out, problem, nullptr).draw();
}

}  // namespace clr::io
