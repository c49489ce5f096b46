// Turns the cells of a worksheet into a table. Needs libzip and pugixml.
#pragma once

#include <algorithm>
#include <chrono>
#include <clr/io/detail/tables/xlsx_archive.hpp>
#include <clr/io/table.hpp>
#include <cmath>
#include <map>
#include <string>
#include <vector>

namespace clr::detail {

/// A string is one text or several runs. Its phonetic guides are no part of it.
inline std::string xlsx_string(pugi::xml_node string) {
  std::string text;
  for (const pugi::xml_node part : string) {
    if (local_name(part.name()) == "t") text += part.text().get();
    if (local_name(part.name()) == "r") text += xml_child(part, "t").text().get();
  }
  mend_utf8(text);
  return text;
}

/// A time is stored as a number of days, and only its cell's format tells.
enum class Shown { number, time, date };

inline Shown shown_by_code(std::string_view code) {
  std::string letters;
  for (std::size_t i = 0; i < code.size(); ++i) {
    if (code[i] == '\\' || code[i] == '_' || code[i] == '*') {
      ++i;
    } else if (code[i] == '"' || code[i] == '[') {
      const std::size_t end = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
      // Brackets hold a colour or a locale, or else hours that go beyond 24.
      const std::string inner = upper_case(code.substr(i + 1, end - i - 1));
      if (code[i] == '[' && is_one_of(inner, {"H", "HH", "M", "MM", "S", "SS"})) letters += 'H';
      i = end;
    } else {
      letters += upper_case(code.substr(i, 1));
    }
  }
  if (letters.find_first_of("0#") < letters.find_first_of("DYHS")) return Shown::number;
  if (letters.find_first_of("DY") != std::string::npos) return Shown::date;
  return letters.find_first_of("HS") != std::string::npos ? Shown::time : Shown::number;
}

/// Of the formats that every workbook has without listing them.
inline Shown shown_by_id(double id) {
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return Shown::time;
  return (id >= 14 && id <= 17) || id == 22 ? Shown::date : Shown::number;
}

/// "8:30:00", after the date if the format has one. Days count from the end of 1899.
inline std::string xlsx_time(double days, Shown shown) {
  const auto two = [](long long part) { return message(part < 10 ? "0" : "", part); };
  const long long milliseconds = std::llround(days * 86'400'000);
  long long seconds = milliseconds / 1000;
  std::string date;
  if (constexpr long long day = 86'400; shown == Shown::date && seconds >= day) {
    using namespace std::chrono;
    const year_month_day when{sys_days{year{1899} / 12 / 30} + std::chrono::days{seconds / day}};
    date =
        message(int{when.year()}, '-', two(unsigned{when.month()}), '-', two(unsigned{when.day()}));
    seconds %= day;
    if (seconds == 0) return date;
    date += ' ';
  }
  const std::string fraction =
      milliseconds % 1000 == 0 ? "" : '.' + message(1000 + milliseconds % 1000).substr(1);
  return message(date, seconds / 3600, ':', two(seconds / 60 % 60), ':', two(seconds % 60),
                 fraction);
}

/// Requires that the archive outlives it.
class XlsxCells {
 public:
  explicit XlsxCells(XlsxArchive& archive) : archive_(&archive) {}

  void read_strings(pugi::xml_node root) {
    for (const pugi::xml_node string : root) {
      if (local_name(string.name()) == "si") strings_.push_back(xlsx_string(string));
    }
  }

  void read_styles(pugi::xml_node root) {
    std::map<std::string_view, Shown> listed;
    for (const pugi::xml_node format : xml_child(root, "numFmts")) {
      listed[xml_attribute(format, "numFmtId")] =
          shown_by_code(xml_attribute(format, "formatCode"));
    }
    for (const pugi::xml_node style : xml_child(root, "cellXfs")) {
      const std::string_view id = xml_attribute(style, "numFmtId");
      styles_.push_back(listed.contains(id) ? listed[id] : shown_by_id(to_number(id).value_or(0)));
    }
  }

  /// Empty rows and columns are left out, and lines are the sheet's row numbers.
  io::Table read_sheet(std::string name, pugi::xml_node root) {
    io::Table table(std::move(name));
    FilePlace place{table.name()};
    for (const pugi::xml_node row : xml_child(root, "sheetData")) {
      const double stated = to_number(xml_attribute(row, "r")).value_or(0);
      place.line = stated > static_cast<double>(place.line) && stated < 1e9
                       ? static_cast<std::size_t>(stated)
                       : place.line + 1;
      table.add_row(place.line);
      std::size_t column = 0;
      for (const pugi::xml_node cell : row) {
        if (local_name(cell.name()) != "c") continue;
        column = column_of(xml_attribute(cell, "r"), column + 1, place);
        read_cell(cell, column - 1, table, place);
      }
    }
    // Each row is read up to its last cell, however few it has.
    constexpr std::size_t most_cells = 100'000'000;
    if (table.drop_empty_columns() * table.row_count() > most_cells) {
      FilePlace{table.name()}.fail("the sheet spans more than ", most_cells, " cells");
    }
    return table;
  }

 private:
  /// Counted from 1. A cell without a reference such as "AB12" is the `next`.
  static std::size_t column_of(std::string_view reference, std::size_t next,
                               const FilePlace& place) {
    constexpr std::size_t last_column = 16'384;
    std::size_t column = 0;
    for (const char c : upper_case(reference.substr(0, 4))) {
      if (is_letter(c)) column = 26 * column + static_cast<std::size_t>(c - 'A' + 1);
    }
    if (column == 0) column = next;
    if (column > last_column) place.fail("a cell is beyond the last column");
    return column;
  }

  void read_cell(pugi::xml_node cell, std::size_t column, io::Table& table,
                 const FilePlace& place) {
    const std::string_view type = xml_attribute(cell, "t");
    std::string value = xml_child(cell, "v").text().get();
    mend_utf8(value);
    if (type == "inlineStr") return table.add(column, xlsx_string(xml_child(cell, "is")));
    if (value.empty()) {
      // As a text it does no harm where it is not needed, and is refused where it is.
      if (xml_child(cell, "f") && type != "str") table.add(column, "=formula with no stored value");
      return;
    }
    const std::optional<double> number = to_number(trim(value));
    if (type == "s") {
      if (!number || !(*number >= 0 && *number < static_cast<double>(strings_.size()))) {
        place.fail("a cell refers to a text that the workbook does not have");
      }
      const std::string_view text = strings_[static_cast<std::size_t>(*number)];
      archive_->spend(text.size());
      return table.add(column, text);
    }
    if (type == "b") return table.add(column, number == 0.0 ? "FALSE" : "TRUE");
    const bool long_id = number >= 0x1p53 && std::all_of(value.begin(), value.end(), is_digit);
    if (!number || std::isnan(*number) || long_id || (!type.empty() && type != "n"))
      return table.add(column, value);
    const Shown shown = style_of(cell);
    constexpr double last_day = 2'958'465;
    if (shown == Shown::number || *number < 0 || *number > last_day)
      return table.add(column, *number);
    table.add(column, xlsx_time(*number, shown));
  }

  Shown style_of(pugi::xml_node cell) const {
    const double style = to_number(xml_attribute(cell, "s")).value_or(0);
    const bool listed = style >= 0 && style < static_cast<double>(styles_.size());
    return listed ? styles_[static_cast<std::size_t>(style)] : Shown::number;
  }

  XlsxArchive* archive_;
  io::Labels strings_;
  std::vector<Shown> styles_;
};

}  // namespace clr::detail
