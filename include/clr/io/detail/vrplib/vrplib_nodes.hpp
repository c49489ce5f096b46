// The sections of a VRPLIB file that describe its nodes and the distances between them.
#pragma once

#include <algorithm>
#include <clr/io/detail/vrplib/keyed.hpp>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <string>
#include <utility>
#include <vector>

namespace clr::detail {

/// The numbers that a file gives its nodes. They usually count from 1, but may start anywhere and
/// have gaps. A node is known by its rank among them.
class NodeNumbers {
 public:
  explicit NodeNumbers(KeyedFile& file) {
    const auto weights = file.find("EDGE_WEIGHT_SECTION");
    source_ = weights && !file.find("NODE_COORD_SECTION") ? "DEMAND_SECTION" : "NODE_COORD_SECTION";
    if (weights && !file.find(source_)) {
      const Index size = file.size("DIMENSION");
      if (weights->words + 1 < size) expect_matrix(*weights, size, std::size_t{size} * size);
      for (Index node = 1; node <= size; ++node) numbers_.push_back(node);
      source_ = "the matrix";
    } else {
      list(file.find("DIMENSION") ? file.get(source_, file.size("DIMENSION"), "DIMENSION")
                                  : file.get(source_));
    }
    if (numbers_.empty())
      file.get("EDGE_WEIGHT_TYPE").in.fail("there is no node, not even a depot");
  }

  Index size() const { return static_cast<Index>(numbers_.size()); }
  std::string id(Index node) const { return std::to_string(numbers_[node]); }

  /// Reads a node's number, and returns its rank.
  Index read(LineCursor& in) const {
    const std::uint64_t number = read_number(in);
    const std::uint64_t rank = number - numbers_[0];
    if (rank < size() && numbers_[rank] == number) return static_cast<Index>(rank);
    const auto at = std::lower_bound(numbers_.begin(), numbers_.end(), number);
    if (at == numbers_.end() || *at != number) {
      in.fail("node ", std::to_string(number), " is not in ", source_);
    }
    return static_cast<Index>(at - numbers_.begin());
  }

 private:
  static std::uint64_t read_number(LineCursor& in) {
    const std::string_view word = in.word();
    return in.whole_number(word, to_number(word), {"node number"});
  }

  void list(KeyedFile::Entry section) {
    if (section.rows > io::max_sites) section.in.fail("more than ", io::max_sites, " sites");
    for (LineCursor in = section.in; numbers_.size() < section.rows && in.next_line();) {
      numbers_.push_back(read_number(in));
    }
    std::sort(numbers_.begin(), numbers_.end());
    const auto twin = std::adjacent_find(numbers_.begin(), numbers_.end());
    if (twin == numbers_.end()) return;
    for (int seen = 0; seen < 2 && section.in.next_line();)
      seen += read_number(section.in) == *twin;
    section.in.fail("node ", std::to_string(*twin), " is in ", source_, " twice");
  }

  std::string_view source_;
  std::vector<std::uint64_t> numbers_;
};

/// A file whose nodes have been matched with vertices.
struct VrplibFile {
  KeyedFile keys;
  NodeNumbers nodes;
  std::vector<Index> vertex;  ///< Of each node.

  explicit VrplibFile(KeyedFile file) : keys(std::move(file)), nodes(keys), vertex(nodes.size()) {}

  Index read_vertex(LineCursor& in) const { return vertex[nodes.read(in)]; }

  /// Calls `read(in, vertex, item)` on each row of a section that has one row for each node.
  template <class Read>
  void for_each_node(std::string_view section, Read read) {
    LineCursor in = keys.get(section, nodes.size(), "the number of nodes").in;
    std::vector<bool> seen(nodes.size());
    for (Index row = 0; row < nodes.size() && in.next_line(); ++row) {
      const FileItem item{"node", LineCursor(in).word()};
      const Index i = read_vertex(in);
      if (seen[i]) in.fail(item.name(), " is in ", section, " twice");
      seen[i] = true;
      read(in, i, item);
    }
  }
};

inline void read_node_points(VrplibFile& file, std::string_view section, io::Problem& problem) {
  problem.points.resize(file.vertex.size());
  file.for_each_node(section, [&](LineCursor& in, Index i, const FileItem& item) {
    const Point point = problem.points[i] = in.read_point(item);
    // A place's name may follow, but a number would be a third coordinate or a demand.
    if (to_number(LineCursor(in).word())) in.expect_line_end({"y coordinate", item});
    if (problem.geographic && (std::abs(point.x) > 90 || std::abs(point.y) > 359)) {
      in.fail(item.name(), " is not on the globe; GEO needs latitude, then longitude");
    }
  });
}

inline void read_edge_weights(KeyedFile& file, const std::vector<Index>& vertex,
                              io::Problem& problem) {
  const LineCursor key = file.get("EDGE_WEIGHT_FORMAT").in;
  const std::string format = upper_case(key.rest());
  // A triangle by columns is the opposite triangle by rows.
  const bool full = format == "FULL_MATRIX";
  const bool upper =
      is_one_of(format, {"UPPER_ROW", "UPPER_DIAG_ROW", "LOWER_COL", "LOWER_DIAG_COL"});
  const bool lower =
      is_one_of(format, {"LOWER_ROW", "LOWER_DIAG_ROW", "UPPER_COL", "UPPER_DIAG_COL"});
  if (!full && !upper && !lower) key.fail("unknown EDGE_WEIGHT_FORMAT ", in_quotes(format));
  const std::size_t diagonal = format.find("DIAG") != std::string::npos ? 1 : 0;

  const std::size_t size = vertex.size();
  auto section = file.get("EDGE_WEIGHT_SECTION");
  expect_matrix(section, size, full ? size * size : size * (size - 1) / 2 + diagonal * size);
  problem.matrix.resize(size * size);
  for (std::size_t i = 0; i < size; ++i) {
    const FileItem from{"node", problem.id(vertex[i])};
    for (std::size_t j = upper ? i + 1 - diagonal : 0; j < (lower ? i + diagonal : size); ++j) {
      const NumberKind kind = i == j ? NumberKind::limit : NumberKind::amount;
      const FileItem to{"node", problem.id(vertex[j])};
      const double distance = section.in.read_on(kind, {"distance", from, to});
      if (i == j) continue;
      problem.matrix[vertex[i] * size + vertex[j]] = distance;
      if (!full) problem.matrix[vertex[j] * size + vertex[i]] = distance;
    }
  }
}

/// Turns TSPLIB's latitude and longitude in degrees and minutes, DDD.MM, into geographic points.
inline void apply_tsplib_geo(io::Problem& problem) {
  // The published optima depend on TSPLIB's own radius and its six decimals of pi.
  const auto degrees = [](double value) {
    const double whole = std::trunc(value);
    return (whole + 5 * (value - whole) / 3) * 3.141592 / std::numbers::pi;
  };
  for (Point& point : problem.points) point = {degrees(point.y), degrees(point.x)};
  problem.radius = 6378.388;
  problem.rule.rounding = Rounding::up;
}

inline void read_vrplib_distances(VrplibFile& vrplib, io::Problem& problem) {
  KeyedFile& file = vrplib.keys;
  file.find("DISPLAY_DATA_TYPE");
  file.find("NODE_COORD_TYPE");  // Only repeats what EDGE_WEIGHT_TYPE and the rows say.
  const bool has_display = file.find("DISPLAY_DATA_SECTION").has_value();
  const LineCursor key = file.get("EDGE_WEIGHT_TYPE").in;
  const std::string type = upper_case(key.rest());
  if (type == "EXPLICIT") {
    read_edge_weights(file, vrplib.vertex, problem);
    if (file.find("NODE_COORD_SECTION")) {
      read_node_points(vrplib, "NODE_COORD_SECTION", problem);
    } else if (has_display) {
      read_node_points(vrplib, "DISPLAY_DATA_SECTION", problem);
    }
    return;
  }
  if (!is_one_of(type, {"EUC_2D", "CEIL_2D", "FLOOR_2D", "EXACT_2D", "ATT", "GEO"})) {
    key.fail("EDGE_WEIGHT_TYPE ", in_quotes(type), " is not supported; EUC_2D, CEIL_2D, FLOOR_2D, ",
             "EXACT_2D, ATT, GEO and EXPLICIT are");
  }
  if (const auto section = file.find("EDGE_WEIGHT_SECTION")) {
    section->in.fail("an EDGE_WEIGHT_SECTION needs EDGE_WEIGHT_TYPE : EXPLICIT");
  }
  file.find("EDGE_WEIGHT_FORMAT");
  problem.geographic = type == "GEO";
  read_node_points(vrplib, "NODE_COORD_SECTION", problem);
  if (type == "EUC_2D") problem.rule.rounding = Rounding::nearest;
  if (type == "CEIL_2D") problem.rule.rounding = Rounding::up;
  if (type == "FLOOR_2D") problem.rule.rounding = Rounding::down;
  if (type == "ATT") problem.rule.rounding = Rounding::att;
  if (type == "GEO") apply_tsplib_geo(problem);
}

}  // namespace clr::detail
