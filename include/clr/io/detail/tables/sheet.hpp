// One cursor over the rows of a CSV text and of a table in memory.
#pragma once

#include <algorithm>
#include <clr/io/detail/text/csv_numbers.hpp>
#include <clr/io/detail/text/csv_rows.hpp>
#include <clr/io/table.hpp>
#include <optional>
#include <string>
#include <vector>

namespace clr::detail {

using TableCell = io::Table::Cell;

/// The cell as an id or in a message.
inline std::string spelling(const TableCell& cell) {
  if (!cell.number) return std::string(cell.text);
  const double value = *cell.number + 0.0;
  return value == std::trunc(value) && std::abs(value) < 1e30 ? with_decimals(value, 0)
                                                              : message(value);
}

inline bool is_nothing(const TableCell& cell) {
  if (cell.text.empty()) return !cell.number;
  return !is_digit(cell.text[0]) && cell.text.size() <= 4 &&
         is_one_of(upper_case(cell.text), {"-", "NA", "N/A", "NULL", "NONE"});
}

inline bool is_zero(const TableCell& cell) {
  return cell.number == 0.0 || to_number(cell.text) == 0.0;
}

/// Nothing unless the cell is a word or digit for one of the two.
inline std::optional<bool> yes_or_no(const TableCell& cell) {
  if (cell.text.size() > 5) return std::nullopt;
  const std::string word = upper_case(spelling(cell));
  if (is_one_of(word, {"1", "1.0", "Y", "YES", "TRUE", "X"})) return true;
  if (is_one_of(word, {"0", "0.0", "N", "NO", "FALSE"})) return false;
  return std::nullopt;
}

/// Whether the cell is a number in any notation.
inline bool is_numeric(const TableCell& cell) {
  if (cell.number || to_number(cell.text)) return true;
  return std::any_of(cell.text.begin(), cell.text.end(), is_digit) &&
         std::none_of(cell.text.begin(), cell.text.end(),
                      [](char c) { return is_letter(c) || c == ':' || c == '/'; });
}

inline double read_cell(const TableCell& cell, const CsvNumbers& numbers, NumberKind kind,
                        const FileField& field, const FilePlace& place, bool small = false) {
  if (!cell.number) return numbers.read(cell.text, kind, field, place, small);
  if (number_fault(*cell.number, kind) == nullptr) return *cell.number + 0.0;
  return place.checked(cell.number, message(*cell.number), kind, field);
}

/// Refers to a text or a table, which must outlive it.
struct Sheet {
  const io::Text* text = nullptr;
  const io::Table* table = nullptr;

  const std::string& name() const { return text != nullptr ? text->name() : table->name(); }
  bool has_cells_of(const Sheet& other) const {
    if (text != nullptr) return other.text != nullptr && text->content() == other.text->content();
    return other.table != nullptr && table->has_cells_of(*other.table);
  }
};

/// Passes over empty rows and comments. Cells are valid until the next row.
class SheetRows : public FilePlace {
 public:
  SheetRows(Sheet sheet, char separator) : FilePlace{sheet.name()}, table_(sheet.table) {
    if (sheet.text != nullptr) csv_.emplace(*sheet.text, separator);
  }

  bool next() {
    if (csv_) {
      const bool found = csv_->next();
      line = csv_->line;
      return found;
    }
    while (next_ < table_->row_count()) {
      line = table_->line(next_);
      table_->read_row(next_++, cells_);
      if (cells_.size() > 1 || (!cells_.empty() && !cells_[0].text.starts_with('#'))) return true;
    }
    return false;
  }

  /// Empty beyond the end of the row.
  TableCell operator[](std::size_t column) const {
    if (csv_) return {(*csv_)[column]};
    return column < cells_.size() ? cells_[column] : TableCell{};
  }
  std::size_t size() const { return csv_ ? csv_->size() : cells_.size(); }
  /// The size without empty cells at the end.
  std::size_t width() const { return csv_ ? csv_->width() : cells_.size(); }
  bool is_text() const { return csv_.has_value(); }
  bool has_line_end() const { return !csv_ || csv_->has_line_end(); }

  std::size_t numeric_cells() const {
    std::size_t count = 0;
    for (std::size_t c = 0; c < size(); ++c) count += is_numeric((*this)[c]) ? 1 : 0;
    return count;
  }

 private:
  std::optional<CsvRows> csv_;
  const io::Table* table_;
  std::size_t next_ = 0;
  std::vector<TableCell> cells_;
};

/// Where a table's header is, and what separates its cells.
struct SheetHeader {
  Sheet sheet{};
  char separator = ',';
  std::size_t line = 0;  ///< 0 if there is none.

  /// A cursor whose current row is the header.
  SheetRows open() const {
    SheetRows rows(sheet, separator);
    while (rows.line < line && rows.next()) continue;
    return rows;
  }
  FilePlace place() const { return {sheet.name(), line}; }
};

/// The first of the top rows, split by any usual separator, with the highest `score(row)`. A row of
/// texts above one with numbers gains from 16 to 24 by its width, so headings need not be known.
template <class Score>
SheetHeader find_header(Sheet sheet, Score score) {
  constexpr int top_rows = 50;
  SheetHeader best{sheet};
  std::size_t most = 0;
  for (const char separator : std::string_view(sheet.text != nullptr ? ",;\t|" : ",")) {
    const auto offer = [&](std::size_t points, std::size_t line) {
      if (points > most) best = {sheet, separator, line};
      most = std::max(most, points);
    };
    SheetRows rows(sheet, separator);
    std::size_t points = 0;
    std::size_t texts = 0;  // The width of the row before, if it has no number.
    try {
      for (std::size_t row = 0, before = 0; row < top_rows && rows.next(); ++row) {
        const bool numbers = rows.numeric_cells() > 0;
        if (numbers && texts >= std::max<std::size_t>(rows.width(), 2)) {
          offer(points + 14 + std::min<std::size_t>(texts, 10), before);
        }
        points = rows.width() < 2 ? 0 : score(rows);
        offer(points, rows.line);
        texts = numbers ? 0 : rows.width();
        before = rows.line;
      }
    } catch (const io::ReadError&) {
      continue;  // Quotes make no sense with this separator, or the real pass will say so.
    }
  }
  return best;
}

}  // namespace clr::detail
