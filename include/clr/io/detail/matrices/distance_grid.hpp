// A matrix that is laid out as one, with or without ids on its edges.
#pragma once

#include <algorithm>
#include <clr/io/detail/matrices/matrix_builder.hpp>
#include <optional>
#include <vector>

namespace clr::detail {

/// A grid with more rows than places has labels on top, and one with more columns has them at the
/// side. Labels on one edge give the order of both.
class DistanceGrid {
 public:
  DistanceGrid(Sheet sheet, std::optional<char> decimal, std::size_t places)
      : sheet_(sheet),
        places_(places),
        separator_(find_separator()),
        numbers_(separator_, decimal) {
    SheetRows rows = open();
    const auto is_value = [](const TableCell& cell) {
      return is_numeric(cell) || io::parse_time(cell.text) || is_no_way(cell);
    };
    const std::string corner = spelling(rows[0]);
    const bool zero_corner = is_zero(rows[0]);
    bool even_diagonal = true;
    bool odd_corner = !is_value(rows[0]) || is_no_way(rows[0]);
    std::vector<std::string> top;
    std::vector<std::string> side;
    for (std::size_t c = 1; c < rows.width(); ++c) {
      labelled_ |= !rows[c].empty() && !is_value(rows[c]);
      top.push_back(spelling(rows[c]));
    }
    do {
      if (height_ == 1) odd_corner = odd_corner && is_zero(rows[1]);
      if (height_ <= top.size()) {
        const TableCell diagonal = rows[height_];
        even_diagonal &= zero_corner ? is_zero(diagonal) : spelling(diagonal) == corner;
      }
      if (height_ > 0 && side.size() < top.size()) side.push_back(spelling(rows[0]));
      for (std::size_t c = 1; c < rows.width() && height_ > 0; ++c) numbers_.learn(rows[c].text);
      width_ = std::max(width_, rows.width());
      cells_ += rows.size();
      ++height_;
    } while (rows.next());
    // Numbers are labels if both edges have the same, and the corner is unlike the diagonal.
    std::sort(top.begin(), top.end());
    std::sort(side.begin(), side.end());
    labelled_ |= odd_corner && height_ > 1 && top == side;
    looks_bare_ = !labelled_ && even_diagonal && height_ > 1 && !top.empty();
    corner_is_number_ = to_number(corner).has_value();
  }

  bool is_bare(std::size_t size) const { return !labelled_ && height_ == size && width_ == size; }

  /// Requires is_bare().
  void read_by_position(MatrixBuilder& matrix) const {
    if (cells_ < height_ * (height_ - 1)) refuse_shape(matrix);
    const std::vector<Index> order = index_range(0, height_);
    fill(matrix, order, order, false);
  }

  /// Appends to `warnings`.
  void read_by_labels(MatrixBuilder& matrix, std::vector<std::string>& warnings) const {
    const std::size_t size = matrix.size();
    const bool top = height_ > size;
    const bool side = width_ > size;
    if (cells_ < size * (size - 1) || height_ < size || width_ < size || (!top && !side) ||
        (top != side && height_ + width_ != 2 * size + 1)) {
      refuse_shape(matrix);
    }
    std::vector<Index> across = top ? top_labels(matrix, side) : std::vector<Index>{};
    const std::size_t label = top && side ? label_column(matrix, across) : 0;
    if (top && side) across[label] = no_index;
    if (top) require_each_place_once(matrix, across, "column", open());
    const std::vector<Index> down = side ? labels_in(matrix, label, top) : across;
    require_each_place_once(matrix, down, "row", {sheet_.name()});
    if (looks_bare_ && corner_is_number_) {
      if (!top || !side || label != 0) refuse_shape(matrix);
      if (edges_may_be_distances()) {
        open().fail(shape(matrix), "; if the first row and column are ids, empty their corner");
      }
      warnings.push_back(message(sheet_.name(), ": has ", counted(height_, "row"), " for ",
                                 counted(size, "site"), ", so its first row and column are taken ",
                                 "for ids; an empty corner would say so"));
    }
    if (down.size() > size) matrix.pass_over({sheet_.name()});
    if (!top) {
      across = down;
      across.insert(across.begin(), no_index);
    }
    fill(matrix, down, across, top);
  }

 private:
  void fill(MatrixBuilder& matrix, const std::vector<Index>& down, const std::vector<Index>& across,
            bool top) const {
    matrix.allocate();
    SheetRows rows = open();
    if (top) rows.next();
    for (const Index from : down) {
      for (std::size_t c = 0; c < across.size(); ++c)
        matrix.set(from, across[c], rows[c], numbers_, rows);
      rows.next();
    }
  }

  [[noreturn]] void refuse_shape(const MatrixBuilder& matrix) const {
    const auto holds = [](std::size_t extent, std::size_t sites) { return extent - sites <= 1; };
    const std::size_t m = matrix.problem().depot_count();
    const std::size_t n = matrix.problem().customer_count();
    const bool one_way =
        (holds(height_, m) && holds(width_, n)) || (holds(height_, n) && holds(width_, m));
    if (one_way && n > 1 && !looks_bare_) {
      open().fail(shape(matrix), "; it seems that ", no_distances_between_customers);
    }
    open().fail(shape(matrix));
  }

  std::string shape(const MatrixBuilder& matrix) const {
    return message("the matrix has ", counted(height_, "row"), " of up to ",
                   counted(width_, "cell"), labelled_ ? " with its labels" : "", ", for ",
                   counted(matrix.size(), "site"));
  }

  /// Whether the first row and column fit in as the distances of one more place: it is no shortcut
  /// between the others, nor far from them all. Ids that are numbers seldom pass for that.
  bool edges_may_be_distances() const {
    constexpr double detour = 1.1;  // Leaves room for rounding.
    constexpr double far = 10;
    const auto value = [](const TableCell& cell) {
      return cell.number ? *cell.number : to_number(cell.text).value_or(0);
    };
    SheetRows rows = open();
    std::vector<double> top(width_);
    for (std::size_t c = 0; c < width_; ++c) top[c] = value(rows[c]);
    double longest = 0;
    while (rows.next()) {
      for (std::size_t c = 1; c < rows.width(); ++c) {
        if (is_no_way(rows[c])) continue;
        if (value(rows[c]) > detour * (value(rows[0]) + top[c])) return false;
        longest = std::max(longest, value(rows[c]));
      }
    }
    return *std::min_element(top.begin() + 1, top.end()) <= far * longest;
  }

  /// The last line is all numbers but for its label, so it shows the separator best.
  char find_separator() const {
    if (sheet_.text == nullptr) return ',';
    std::string_view all = sheet_.text->content();
    all = all.substr(0, all.find_last_not_of(" \n") + 1);
    const std::string_view last = all.substr(all.rfind('\n') + 1);
    for (const char separator : {'\t', ';', '|', ','}) {
      const auto count = static_cast<std::size_t>(std::count(last.begin(), last.end(), separator));
      if (count > 0 && 2 * count >= places_ - 1) return separator;
    }
    if (last.find(';') != std::string_view::npos) return ';';
    return all.find(',') == std::string_view::npos ? ' ' : ',';
  }

  /// A cursor on the first row that is not a title.
  SheetRows open() const {
    SheetRows rows(sheet_, separator_);
    while (rows.next()) {
      if (rows.width() >= std::min<std::size_t>(places_, 2)) return rows;
    }
    rows.fail("there is no row of distances");
  }

  std::vector<Index> top_labels(const MatrixBuilder& matrix, bool side) const {
    const SheetRows header = open();
    std::vector<Index> across(width_, no_index);
    // Some programs write no cell in the corner.
    const std::size_t shift = side && header.is_text() && header.size() + 1 == width_ ? 1 : 0;
    for (std::size_t c = shift; c < width_; ++c) across[c] = matrix.find(header[c - shift], header);
    return across;
  }

  std::vector<Index> labels_in(const MatrixBuilder& matrix, std::size_t column, bool top) const {
    std::vector<Index> down;
    SheetRows rows = open();
    if (!top) down.push_back(matrix.find(rows[column], rows));
    while (rows.next()) down.push_back(matrix.find(rows[column], rows));
    return down;
  }

  /// Of the first column and those that are not a site's, the one with the most ids.
  std::size_t label_column(const MatrixBuilder& matrix, const std::vector<Index>& across) const {
    std::vector<std::size_t> ids(width_);
    for (SheetRows rows = open(); rows.next();) {
      for (std::size_t c = 0; c < rows.width(); ++c) {
        if (c == 0 || across[c] == no_index) ids[c] += matrix.find(rows[c], rows) != no_index;
      }
    }
    if (across[0] != no_index && ids[0] > 0) --ids[0];  // Small distances can look like ids.
    return ids[0] >= matrix.size() ? 0 : std::max_element(ids.begin(), ids.end()) - ids.begin();
  }

  void require_each_place_once(const MatrixBuilder& matrix, const std::vector<Index>& labels,
                               std::string_view kind, const FilePlace& place) const {
    std::vector<Index> times(matrix.size());
    bool depots = false;
    bool customers = false;
    for (const Index i : labels) {
      if (i == no_index) continue;
      ++times[i];
      (matrix.is_customer(i) ? customers : depots) = true;
    }
    if (std::count(times.begin(), times.end(), 1) == std::ssize(times)) return;
    // Distances that happen to equal some ids are no labels.
    if (looks_bare_) refuse_shape(matrix);
    if (depots != customers && matrix.problem().customer_count() > 1 && !matrix.is_customer(0)) {
      place.fail("no ", kind, " has the id of a ", depots ? "customer" : "depot",
                 "; it seems that ", no_distances_between_customers);
    }
    for (Index i = 0; i < times.size(); ++i) {
      if (times[i] == 1) continue;
      place.fail("the matrix has ", counted(height_, "row"), " for ", counted(times.size(), "site"),
                 ", and ", times[i] == 0 ? "no " : "more than one ", kind,
                 " labelled with the id of ", matrix.site(i).name());
    }
  }

  Sheet sheet_;
  std::size_t places_;
  char separator_;
  CsvNumbers numbers_;
  std::size_t height_ = 0;
  std::size_t width_ = 0;
  std::size_t cells_ = 0;
  bool labelled_ = false;
  bool looks_bare_ = false;  // Only values, and the diagonal starts in the corner.
  bool corner_is_number_ = false;
};

}  // namespace clr::detail
