// Names a problem's vertices, and finds them by their place in the file.
#pragma once

#include <clr/io/detail/text/fields.hpp>
#include <clr/io/problem.hpp>
#include <vector>

namespace clr::detail {

inline FileItem site_of(const io::Problem& problem, Index vertex) {
  return {vertex < problem.depot_count() ? "depot" : "customer", problem.id(vertex)};
}

/// The vertex on each of the file's rows.
inline std::vector<Index> vertices_in_file_order(const io::Problem& problem) {
  std::vector<Index> vertices(problem.vertex_count());
  for (Index i = 0; i < vertices.size(); ++i) vertices[problem.place_in_file(i)] = i;
  return vertices;
}

inline void require_matrix_within_limit(std::size_t rows, const FilePlace& place) {
  if (rows <= io::max_matrix_rows) return;
  place.fail("a matrix of ", rows, " rows is above the limit of ", io::max_matrix_rows);
}

}  // namespace clr::detail
