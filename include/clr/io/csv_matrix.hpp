// A distance matrix from a spreadsheet: a grid, or a list of pairs.
#pragma once

#include <clr/io/detail/matrices/forbidden_legs.hpp>
#include <clr/io/detail/matrices/table_matrix.hpp>
#include <optional>

namespace clr::io {

/// Gives `problem` the distances in a table: a grid labelled with ids, a bare grid in the order of
/// the problem's rows, or a list of pairs, where one direction stands for both. `inf` or `NA`
/// forbids a leg; see Problem::forbids. `decimal` is as in
/// CsvOptions. Throws ReadError. O(size), times log n for pairs.
inline void read_csv_matrix(const Text& text, Problem& problem, std::optional<char> decimal = {}) {
  problem.matrix = detail::TableMatrix::read({&text}, {}, {.decimal = decimal}, {}, problem).costs;
  problem.rule = {};
  problem.forbidden_distance.reset();
  detail::forbid_infinite_legs(problem);
}

}  // namespace clr::io
