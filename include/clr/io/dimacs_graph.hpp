// The graphs of the 9th DIMACS challenge (.gr).
#pragma once

#include <clr/core/execution.hpp>
#include <clr/io/detail/text/lines.hpp>
#include <clr/metric/road_map.hpp>
#include <cstdint>
#include <optional>
#include <unordered_map>
#include <vector>

namespace clr::detail {

class DimacsGraphReader {
 public:
  explicit DimacsGraphReader(const io::Text& text)
      : in_(text), has_last_line_end_(text.content().ends_with('\n')) {}

  RoadMap read(const Execution& execution) && {
    for (std::size_t lines = 0; in_.next_line(); ++lines) {
      if (lines % 65536 == 0) report(execution);
      const std::string_view kind = in_.word();
      if (kind == "a" || kind == "A") {
        read_arc();
      } else if (kind == "p" || kind == "P") {
        read_sizes();
      } else if (kind != "c" && kind != "C") {
        in_.fail(
            "unexpected ", in_quotes(kind),
            "; a line of a DIMACS graph starts with a (an arc), p (the sizes) or c (a comment)");
      }
      ends_in_arc_ = kind == "a" || kind == "A";
    }
    check_whole();
    return std::move(map_);
  }

 private:
  struct Sizes {
    double nodes;
    double arcs;
  };

  void report(const Execution& execution) const {
    throw_if_cancelled(execution);
    Progress progress{.stage = "reading the map"};
    if (sizes_) progress.fraction = static_cast<double>(map_.roads.size()) / (1 + sizes_->arcs);
    if (execution.progress) execution.progress(progress);
  }

  void read_sizes() {
    if (sizes_ || !map_.roads.empty()) in_.fail("the p line must come once, before all arcs");
    if (const std::string_view problem = in_.word(); upper_case(problem) != "SP") {
      in_.fail("the p line is for problem ", in_quotes(problem), "; a road graph's is sp");
    }
    const double nodes = in_.read(NumberKind::count, {"number of nodes"});
    sizes_ = {nodes, in_.read(NumberKind::count, {"number of arcs"})};
    in_.expect_line_end({"number of arcs"});
  }

  void read_arc() {
    const Index tail = read_node("arc's tail");
    const Index head = read_node("arc's head");
    map_.roads.push_back({tail, head, in_.read(NumberKind::amount, {"arc's weight"}), 1, 0});
    in_.expect_line_end({"arc's weight"});
    if (sizes_ && static_cast<double>(map_.roads.size()) > sizes_->arcs) {
      in_.fail("there are more arcs than the ", sizes_->arcs, " that the p line announces");
    }
  }

  // Nodes are numbered as they come, so that memory does not depend on what the file calls them.
  Index read_node(std::string_view what) {
    const double id = in_.read(NumberKind::count, {what});
    if (id >= 0x1p53) in_.fail("the ", what, " must be below 2^53");
    if (sizes_ && id > sizes_->nodes) {
      in_.fail("the ", what, " is node ", id, ", but the p line announces ", sizes_->nodes);
    }
    const auto [known, is_new] =
        numbers_.try_emplace(static_cast<std::int64_t>(id), static_cast<Index>(map_.ids.size()));
    if (is_new) map_.ids.push_back(known->first);
    return known->second;
  }

  void check_whole() {
    if (sizes_ && static_cast<double>(map_.roads.size()) < sizes_->arcs) {
      in_.fail("the file ends after ", map_.roads.size(), " of the ", sizes_->arcs,
               " arcs that the p line announces; it seems cut off");
    }
    if (map_.roads.empty()) FilePlace{in_.file}.fail("the graph has no arcs");
    if (has_last_line_end_ || !ends_in_arc_) return;
    if (!sizes_) {
      in_.fail("the last line has no line end, and no p line says how many arcs there are; the ",
               "file seems cut off. If it is whole, add either");
    }
    map_.warnings.push_back(message(in_.file, ": line ", in_.line,
                                    ": there is no line end, so the last weight may be cut off"));
  }

  LineCursor in_;
  bool has_last_line_end_;
  bool ends_in_arc_ = false;
  std::optional<Sizes> sizes_;
  std::unordered_map<std::int64_t, Index> numbers_;
  RoadMap map_{.timed = false};
};

}  // namespace clr::detail

namespace clr::io {

/// A line `a tail head weight` for each one-way arc, after an optional `p sp nodes arcs`. Nodes may
/// count from 0 or 1, and keep their numbers as ids. Throws ReadError, and Cancelled if stopped.
/// O(size).
inline RoadMap read_dimacs_graph(const Text& text, const Execution& execution = {}) {
  return detail::DimacsGraphReader(text).read(execution);
}

}  // namespace clr::io
