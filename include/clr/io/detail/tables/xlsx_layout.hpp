// Where a worksheet's cells are, and which of them are merged. Needs libzip and pugixml.
#pragma once

#include <algorithm>
#include <clr/io/detail/tables/xlsx_archive.hpp>
#include <iterator>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace clr::detail {

/// A cell that has a value or a formula. Rows and columns count from 1.
struct XlsxCell {
  std::size_t column;
  pugi::xml_node node;
};

inline constexpr std::size_t xlsx_last_column = 16'384;

/// Of a reference such as "AB12"; 0 if it has no letters.
inline std::size_t xlsx_column(std::string_view reference) {
  std::size_t column = 0;
  for (const char c : upper_case(reference.substr(0, 4))) {
    if (is_letter(c)) column = 26 * column + static_cast<std::size_t>(c - 'A' + 1);
  }
  return column;
}

/// Of a reference such as "AB12" or "12"; 0 if it has no likely number.
inline std::size_t xlsx_row(std::string_view reference) {
  constexpr double most_rows = 1e9;
  const std::size_t digits = std::min(reference.find_first_of("0123456789"), reference.size());
  const double row = to_number(reference.substr(digits)).value_or(0);
  return row < most_rows ? static_cast<std::size_t>(row) : 0;
}

inline std::string xlsx_reference(std::size_t column, std::size_t row) {
  std::string letters;
  for (; column > 0; column = (column - 1) / 26) {
    letters.insert(letters.begin(), static_cast<char>('A' + (column - 1) % 26));
  }
  return message(letters, row);
}

/// Calls `visit(place, cells)` for each row. A row or cell without a reference is the next one.
template <class Visit>
void for_each_xlsx_row(pugi::xml_node sheet, FilePlace place, Visit visit) {
  std::vector<XlsxCell> cells;
  for (const pugi::xml_node row : xml_child(sheet, "sheetData")) {
    place.line = std::max(xlsx_row(xml_attribute(row, "r")), place.line + 1);
    cells.clear();
    std::size_t column = 0;
    for (const pugi::xml_node cell : row) {
      if (local_name(cell.name()) != "c") continue;
      const std::size_t stated = xlsx_column(xml_attribute(cell, "r"));
      column = stated > 0 ? stated : column + 1;
      if (column > xlsx_last_column) place.fail("a cell is beyond the last column");
      if (cell.first_child()) cells.push_back({column, cell});
    }
    visit(place, cells);
  }
}

/// Merged cells show the value of their top left one, and hide whatever the others hold.
class XlsxMerges {
 public:
  struct Range {
    std::size_t left;
    std::size_t top;
    std::size_t right;
    std::size_t bottom;
    pugi::xml_node value{};  ///< Its top left cell, once that has been met.
  };

  explicit XlsxMerges(pugi::xml_node sheet) {
    for (const pugi::xml_node merge : xml_child(sheet, "mergeCells")) {
      const std::string_view reference = xml_attribute(merge, "ref");
      const std::string_view first = reference.substr(0, reference.find(':'));
      const std::string_view last = reference.substr(reference.find(':') + 1);
      const Range range{xlsx_column(first), xlsx_row(first), xlsx_column(last), xlsx_row(last)};
      if (range.left > 0 && range.left <= range.right && range.right <= xlsx_last_column) {
        waiting_.push_back(range);
      }
    }
    std::sort(waiting_.begin(), waiting_.end(),
              [](const Range& a, const Range& b) { return a.top > b.top; });
  }

  /// Goes down to a row, and removes from its cells those that are hidden.
  void enter(std::size_t row, std::vector<XlsxCell>& cells) {
    std::erase_if(open_, [&](const auto& entry) { return entry.second.bottom < row; });
    for (; !waiting_.empty() && waiting_.back().top <= row; waiting_.pop_back()) {
      if (waiting_.back().bottom >= row) open_.emplace(waiting_.back().left, waiting_.back());
    }
    for (const XlsxCell& cell : cells) {
      const auto range = open_.find(cell.column);
      if (range != open_.end() && range->second.top == row) range->second.value = cell.node;
    }
    std::erase_if(cells, [&](const XlsxCell& cell) {
      const auto beyond = open_.upper_bound(cell.column);
      if (beyond == open_.begin()) return false;
      const Range& range = std::prev(beyond)->second;
      return cell.column <= range.right && cell.node != range.value;
    });
  }

  /// Those that cross the row, by their left column.
  const std::map<std::size_t, Range>& open() const { return open_; }

 private:
  std::vector<Range> waiting_;  // The topmost is last.
  std::map<std::size_t, Range> open_;
};

}  // namespace clr::detail
