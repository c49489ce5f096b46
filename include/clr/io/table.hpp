// Tables that are already in memory, and the kinds of input that a problem can be read from.
#pragma once

#include <algorithm>
#include <clr/io/detail/text/words.hpp>
#include <clr/io/problem.hpp>
#include <clr/io/text.hpp>
#include <cmath>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <variant>
#include <vector>

namespace clr::io {

/// A heading and the cells below it. NaN and "" are empty cells. Texts are UTF-8.
struct Column {
  std::string heading{};
  std::variant<std::vector<double>, std::vector<std::int64_t>, std::vector<std::string>> cells{};
};

/// Rows of numbers and texts. They are read by the rules for CSV, but a number never becomes text
/// on the way.
class Table {
 public:
  /// A number, a text, or neither.
  struct Cell {
    std::string_view text{};
    std::optional<double> number{};
    bool empty() const { return text.empty() && !number; }
  };

  /// An empty table, which messages call `name`.
  explicit Table(std::string name) : name_(std::move(name)) {}

  /// The headings are line 1. Throws ReadError if the columns differ in length. O(cells).
  Table(std::string name, const std::vector<Column>& columns) : name_(std::move(name)) {
    const auto length = [](const Column& column) {
      return std::visit([](const auto& cells) { return cells.size(); }, column.cells);
    };
    add_row(1);
    for (std::size_t c = 0; c < columns.size(); ++c) {
      add(c, columns[c].heading);
      if (length(columns[c]) == length(columns[0])) continue;
      throw ReadError(
          name_, 0,
          detail::message("the columns ", detail::in_quotes(columns[0].heading), " and ",
                          detail::in_quotes(columns[c].heading), " differ in length"));
    }
    const std::size_t height = columns.empty() ? 0 : length(columns[0]);
    entries_.reserve((height + 1) * columns.size());
    for (std::size_t r = 0; r < height; ++r) {
      add_row(r + 2);
      for (std::size_t c = 0; c < columns.size(); ++c) {
        std::visit([&](const auto& cells) { add(c, cells[r]); }, columns[c].cells);
      }
    }
  }

  /// A matrix without headings, from its values row by row. O(cells).
  Table(std::string name, std::span<const double> values, std::size_t width)
      : name_(std::move(name)) {
    if (width == 0 || values.size() % width != 0) {
      throw ReadError(name_, 0, "the values do not fill rows of the given width");
    }
    entries_.reserve(values.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (i % width == 0) add_row(i / width + 1);
      add(i % width, values[i]);
    }
  }

  /// Starts a row, which messages call `line`.
  void add_row(std::size_t line) { rows_.push_back({line, entries_.size()}); }

  /// Sets a cell of the last row. Requires a row, and a column below 2^32. Amortised O(size).
  void add(std::size_t column, double number) {
    if (!std::isnan(number)) entries_.push_back({static_cast<Index>(column), no_index, number});
  }
  void add(std::size_t column, std::int64_t number) {
    constexpr std::int64_t exact = std::int64_t{1} << 53;
    if (number <= -exact || number >= exact) return add(column, std::to_string(number));
    add(column, static_cast<double>(number));
  }
  void add(std::size_t column, std::string_view text) {
    text = detail::trim(text);
    if (text.empty()) return;
    entries_.push_back({static_cast<Index>(column), static_cast<Index>(texts_.size()), 0});
    texts_.push_back(text);
  }

  /// Closes up the columns that have no cell, and returns how many remain. O(cells + columns).
  std::size_t drop_empty_columns() {
    std::vector<Index> place;
    for (const Entry& entry : entries_) {
      if (entry.column >= place.size()) place.resize(std::size_t{entry.column} + 1);
      place[entry.column] = 1;
    }
    Index kept = 0;
    for (Index& used : place) kept += std::exchange(used, kept);
    for (Entry& entry : entries_) entry.column = place[entry.column];
    return kept;
  }

  const std::string& name() const { return name_; }
  bool empty() const { return entries_.empty(); }
  std::size_t row_count() const { return rows_.size(); }
  std::size_t line(std::size_t row) const { return rows_[row].line; }

  /// Replaces `cells` with those of a row, up to the last that is not empty. O(their number).
  void read_row(std::size_t row, std::vector<Cell>& cells) const {
    cells.clear();
    const std::size_t end = row + 1 < rows_.size() ? rows_[row + 1].first : entries_.size();
    for (std::size_t i = rows_[row].first; i < end; ++i) {
      const Entry& entry = entries_[i];
      if (entry.column >= cells.size()) cells.resize(std::size_t{entry.column} + 1);
      cells[entry.column] =
          entry.text == no_index ? Cell{.number = entry.number} : Cell{texts_[entry.text]};
    }
  }

  /// Whether the cells are the same, whatever the names. O(cells).
  bool has_cells_of(const Table& other) const {
    return rows_ == other.rows_ && entries_ == other.entries_ && texts_ == other.texts_;
  }

 private:
  struct Row {
    std::size_t line;
    std::size_t first;
    friend bool operator==(const Row&, const Row&) = default;
  };
  struct Entry {
    Index column;
    Index text;
    double number;
    friend bool operator==(const Entry&, const Entry&) = default;
  };

  std::string name_;
  std::vector<Row> rows_;
  std::vector<Entry> entries_;
  Labels texts_;
};

/// Tables whose titles or headings say what each holds.
struct Workbook {
  struct Sheet {
    std::string title;
    Table table;
    std::vector<std::string> warnings{};  ///< They become the problem's if the sheet is used.
  };
  std::string name{};
  std::vector<Sheet> sheets{};
};

using Source = std::variant<Text, Table, Workbook>;

/// Says that the column or sheet with this heading, in any letter case, has this role.
struct ColumnChoice {
  std::string role{};
  std::string heading{};
};

/// How the tables of a problem are read.
struct CsvOptions {
  /// Needed unless the table has a `vehicle_capacity` column, which it overrides.
  std::optional<double> vehicle_capacity{};
  std::optional<char> decimal{};              ///< '.' or ','. By default the table shows which.
  std::vector<std::string> ignore_columns{};  ///< Headings, in any letter case.
  bool matrix_follows = false;                ///< Whether the table may do without coordinates.
  std::vector<ColumnChoice> columns{};        ///< Each holds in whichever table has the heading.
  bool roads = false;                   ///< Whether `node` is read, and may replace coordinates.
  std::optional<TimeUnit> time_unit{};  ///< Of times that state none.
  bool clock_times = false;             ///< As in ReadOptions.
};

}  // namespace clr::io
