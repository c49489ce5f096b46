// A cursor over the lines and words of the benchmark formats.
#pragma once

#include <algorithm>
#include <clr/io/detail/text/fields.hpp>
#include <clr/io/problem.hpp>
#include <string_view>
#include <vector>

namespace clr::detail {

/// Skips blank lines and those that start with '#'. A copy is a bookmark.
class LineCursor : public FilePlace {
 public:
  explicit LineCursor(const io::Text& text) : FilePlace{text.name()}, unread_(text.content()) {}

  /// Moves to the next line. At the end of the file, returns false and keeps the line number.
  bool next_line() {
    for (std::size_t number = line + 1; !unread_.empty(); ++number) {
      const std::size_t end = std::min(unread_.find('\n'), unread_.size());
      rest_ = trim_front(unread_.substr(0, end));
      unread_.remove_prefix(std::min(end + 1, unread_.size()));
      if (rest_.empty() || rest_[0] == '#') continue;
      line = number;
      return true;
    }
    rest_ = {};
    return false;
  }

  /// Moves to the next line, which must hold `what`.
  void expect_line(std::string_view what) {
    if (!next_line()) fail("the file ends before ", what, "; it seems cut off");
  }

  /// What has not been read of this line.
  std::string_view rest() const { return trim(rest_); }
  bool at_line_end() const { return trim_front(rest_).empty(); }
  std::string_view word() { return take_word(rest_); }
  void skip(std::size_t bytes) { rest_ = rest().substr(bytes); }

  double read(NumberKind kind, const FileField& field) { return number(word(), kind, field); }

  /// Reads a number from this line or a later one.
  double read_on(NumberKind kind, const FileField& field) {
    if (at_line_end() && !next_line()) {
      fail("the file ends before ", field.name(), "; it seems cut off");
    }
    return read(kind, field);
  }

  Point read_point(const FileItem& item) {
    const double x = read(NumberKind::real, {"x coordinate", item});
    return {x, read(NumberKind::real, {"y coordinate", item})};
  }

  TimeWindow read_window(const FileItem& item) {
    const TimeWindow window{read(NumberKind::amount, {"earliest time", item}),
                            read(NumberKind::limit, {"latest time", item})};
    if (window.latest < window.earliest)
      fail("the window of ", item.name(), " ends before it starts");
    return window;
  }

  /// Reads how many depots, customers or nodes there are.
  Index read_size(std::string_view what) {
    const std::string_view size = word();
    const double count = number(size, NumberKind::count, {what});
    if (count > io::max_sites) {
      fail("the ", what, " is ", excerpt(size), ", above the limit of ", io::max_sites);
    }
    return static_cast<Index>(count);
  }

  void expect_line_end(const FileField& last) const {
    if (!at_line_end()) fail("unexpected ", in_quotes(rest()), " after ", last.name());
  }

  void expect_file_end() {
    if (at_line_end() && !next_line()) return;
    fail("unexpected ", in_quotes(rest()), " after all that the header announces");
  }

  /// Refuses sizes that the rest of the file cannot back with a line each, before any allocation.
  void expect_sites(Index customers, Index depots) const {
    if (depots == 0) fail("the number of depots is 0; there must be at least one");
    if (customers + depots > io::max_sites) fail("more than ", io::max_sites, " sites");
    const auto left = static_cast<std::size_t>(std::count(unread_.begin(), unread_.end(), '\n')) +
                      (unread_.empty() || unread_.ends_with('\n') ? 0 : 1);
    if (customers + depots <= left) return;
    fail("the header announces ", counted(customers, "customer"), " and ", counted(depots, "depot"),
         ", but the file ends at line ", line + left, "; it seems cut off");
  }

 private:
  std::string_view unread_;
  std::string_view rest_;
};

/// A limit on routes from a count that may be beyond an Index.
inline Index route_limit(double count) {
  return count < unlimited<Index> ? static_cast<Index>(count) : unlimited<Index>;
}

/// An empty problem, named after its file.
inline io::Problem problem_in(const std::string& file, io::Format format) {
  std::string stem = std::filesystem::path(file).stem().string();
  mend_utf8(stem);
  return {.name = stem, .format = format, .file = file};
}

inline io::Problem problem_in(const io::Text& text, io::Format format) {
  return problem_in(text.name(), format);
}

inline void add_customer(io::Problem& problem, std::string_view id, double demand,
                         std::size_t line) {
  problem.customer_ids.push_back(id);
  problem.demands.push_back(demand);
  problem.customer_lines.push_back(static_cast<Index>(line));
}

/// Empties a list in which no entry says anything, so that a problem without the rule has none.
template <class Entry>
void drop_if_all(std::vector<Entry>& list, const Entry& neutral) {
  if (std::count(list.begin(), list.end(), neutral) == std::ssize(list)) list.clear();
}

inline void add_depot(io::Problem& problem, std::string_view id, const Depot<>& depot) {
  problem.depot_ids.push_back(id);
  problem.depots.push_back(depot);
}

}  // namespace clr::detail
