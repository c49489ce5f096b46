// A cursor over the rows and cells of a table, as spreadsheets write it.
#pragma once

#include <algorithm>
#include <clr/io/detail/text/fields.hpp>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace clr::detail {

/// Reads RFC 4180 with any separator; ' ' stands for any run of spaces. Cells are trimmed, and are
/// valid until the next row.
class CsvRows : public FilePlace {
 public:
  CsvRows(const io::Text& text, char separator)
      : FilePlace{text.name()}, unread_(text.content()), separator_(separator) {}

  /// Moves to the next row that is neither empty nor a comment.
  bool next() {
    while (!unread_.empty()) {
      read_row();
      const bool comment = width() == 1 && cells_[0].starts_with('#');
      if (width() > 0 && !comment) return true;
    }
    return false;
  }

  /// Empty beyond the end of the row.
  std::string_view operator[](std::size_t column) const {
    return column < cells_.size() ? cells_[column] : std::string_view{};
  }
  std::size_t size() const { return cells_.size(); }
  /// The size without empty cells at the end.
  std::size_t width() const {
    std::size_t width = cells_.size();
    while (width > 0 && cells_[width - 1].empty()) --width;
    return width;
  }
  char separator() const { return separator_; }
  bool has_line_end() const { return has_line_end_; }

 private:
  void read_row() {
    cells_.clear();
    unescaped_.clear();
    line = next_line_++;
    for (char end = separator_; end == separator_;) {
      skip_spaces();
      // ="007" is how exports keep a spreadsheet from reading an id as a number.
      if (unread_.starts_with("=\"")) unread_.remove_prefix(1);
      cells_.push_back(trim(unread_.starts_with('"') ? quoted_cell() : plain_cell()));
      has_line_end_ = !unread_.empty();
      end = unread_.empty() ? '\n' : unread_[0];
      unread_.remove_prefix(unread_.empty() ? 0 : 1);
    }
  }

  void skip_spaces() {
    while (unread_.starts_with(' ')) unread_.remove_prefix(1);
  }

  std::string_view plain_cell() {
    std::size_t size = 0;
    while (size < unread_.size() && unread_[size] != separator_ && unread_[size] != '\n') ++size;
    const std::string_view cell = unread_.substr(0, size);
    unread_.remove_prefix(size);
    return cell;
  }

  std::string_view quoted_cell() {
    std::string& cell = unescaped_.emplace_back();
    do {
      const std::size_t close = unread_.find('"', 1);
      if (close == std::string_view::npos) fail("a quote opens here and is never closed");
      cell += unread_.substr(1, close);
      unread_.remove_prefix(close + 1);
    } while (unread_.starts_with('"'));
    cell.pop_back();
    next_line_ += static_cast<std::size_t>(std::count(cell.begin(), cell.end(), '\n'));
    if (const std::string_view more = trim(plain_cell()); !more.empty()) {
      if (cell.find('\n') != std::string::npos) fail("a quote opens here and is not closed");
      // Typed by hand, as in: "Corner" shop
      cell = message('"', cell, "\" ", more);
    }
    return cell;
  }

  std::string_view unread_;
  char separator_;
  std::size_t next_line_ = 1;
  bool has_line_end_ = true;
  std::vector<std::string_view> cells_;
  std::deque<std::string> unescaped_;
};

/// Where a table's header is, and what separates its cells.
struct CsvHeader {
  char separator = ',';
  std::size_t line = 0;  ///< 0 if there is none.

  /// A cursor whose current row is the header.
  CsvRows open(const io::Text& text) const {
    CsvRows rows(text, separator);
    while (rows.line < line && rows.next()) continue;
    return rows;
  }
};

/// The first of the top rows, split by any usual separator, that has the most cells for which
/// `is_name` holds. This passes over titles.
template <class IsName>
CsvHeader find_csv_header(const io::Text& text, IsName is_name) {
  constexpr int top_rows = 50;
  CsvHeader best;
  std::size_t most = 0;
  for (const char separator : {',', ';', '\t', '|'}) {
    CsvRows rows(text, separator);
    try {
      for (int row = 0; row < top_rows && rows.next(); ++row) {
        std::size_t names = 0;
        for (std::size_t c = 0; c < rows.size(); ++c) names += is_name(rows[c]) ? 1 : 0;
        if (names > most) best = {separator, rows.line};
        most = std::max(most, names);
      }
    } catch (const io::ReadError&) {
      continue;  // Quotes make no sense with this separator, or the real pass will say so.
    }
  }
  return best;
}

}  // namespace clr::detail
