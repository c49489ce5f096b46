// Turns the cells of a worksheet into a table. Needs libzip and pugixml.
#pragma once

#include <algorithm>
#include <boost/locale/encoding_utf.hpp>
#include <charconv>
#include <clr/io/detail/tables/xlsx_layout.hpp>
#include <clr/io/detail/tables/xlsx_times.hpp>
#include <clr/io/table.hpp>
#include <cmath>
#include <map>
#include <string>
#include <vector>

namespace clr::detail {

/// A workbook writes a character that XML cannot hold as its code, such as _x000D_.
inline std::string xlsx_text(std::string_view escaped) {
  constexpr std::size_t escape_size = 7;
  std::string text;
  std::u16string units;  // A character beyond 16 bits takes two escapes.
  const auto flush = [&] {
    if (!units.empty()) text += boost::locale::conv::utf_to_utf<char>(std::exchange(units, {}));
  };
  while (!escaped.empty()) {
    std::uint16_t code = 0;
    if (escaped.size() >= escape_size && escaped.starts_with("_x") &&
        escaped[escape_size - 1] == '_') {
      const char* const end = escaped.data() + escape_size - 1;
      if (std::from_chars(escaped.data() + 2, end, code, 16).ptr == end) {
        if (code != 0) units += static_cast<char16_t>(code);
        escaped.remove_prefix(escape_size);
        continue;
      }
    }
    flush();
    text += escaped.front();
    escaped.remove_prefix(1);
  }
  flush();
  mend_utf8(text);
  unify_line_ends(text);
  return text;
}

/// A string is one text or several runs. Its phonetic guides are no part of it.
inline std::string xlsx_string(pugi::xml_node string) {
  std::string text;
  for (const pugi::xml_node part : string) {
    if (local_name(part.name()) == "t") text += part.text().get();
    if (local_name(part.name()) == "r") text += xml_child(part, "t").text().get();
  }
  return xlsx_text(text);
}

/// What all sheets of a workbook share.
struct XlsxShared {
  io::Labels strings{};
  std::vector<Shown> styles{};
  bool from_1904 = false;
  bool uncomputed = false;  ///< Whether the formulas are to be computed when the file is opened.

  void read_settings(pugi::xml_node workbook) {
    from_1904 = xml_is_true(xml_attribute(xml_child(workbook, "workbookPr"), "date1904"));
    const pugi::xml_node calculation = xml_child(workbook, "calcPr");
    uncomputed = xml_is_true(xml_attribute(calculation, "fullCalcOnLoad")) ||
                 (xml_attribute(calculation, "calcMode") == "manual" &&
                  is_one_of(xml_attribute(calculation, "calcOnSave"), {"0", "false"}));
  }

  void read_strings(pugi::xml_node root) {
    for (const pugi::xml_node string : root) {
      if (local_name(string.name()) == "si") strings.push_back(xlsx_string(string));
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
      styles.push_back(listed.contains(id) ? listed[id] : shown_by_id(to_number(id).value_or(0)));
    }
  }

  Shown style_of(pugi::xml_node cell) const {
    const double style = to_number(xml_attribute(cell, "s")).value_or(0);
    const bool listed = style >= 0 && style < static_cast<double>(styles.size());
    return listed ? styles[static_cast<std::size_t>(style)] : Shown::number;
  }
};

class XlsxSheet {
 public:
  /// Empty rows and columns are left out, and lines are the sheet's row numbers.
  static io::Workbook::Sheet read(XlsxArchive& archive, const XlsxShared& shared,
                                  const std::string& title, pugi::xml_node root) {
    const std::string name = message(archive.place().file, ", sheet ", in_quotes(title));
    XlsxSheet sheet(archive, shared, name, root);
    for_each_xlsx_row(root, {name}, [&](const FilePlace& place, std::vector<XlsxCell>& cells) {
      sheet.read_row(place, cells);
    });
    // Each row is read up to its last cell, however few it has.
    constexpr std::size_t most_cells = 100'000'000;
    if (sheet.table_.drop_empty_columns() * sheet.table_.row_count() > most_cells) {
      FilePlace{name}.fail("the sheet spans more than ", most_cells, " cells");
    }
    std::vector<std::string> warnings = sheet.warnings();
    return {title, std::move(sheet.table_), std::move(warnings)};
  }

 private:
  /// What a cell that is copied counts towards the limit on the unpacked size.
  static constexpr std::size_t bytes_a_copy = 16;

  XlsxSheet(XlsxArchive& archive, const XlsxShared& shared, const std::string& name,
            pugi::xml_node root)
      : archive_(&archive),
        shared_(&shared),
        table_(name),
        merges_(root),
        uncomputed_(shared.uncomputed ||
                    xml_is_true(xml_attribute(xml_child(root, "sheetCalcPr"), "fullCalcOnLoad"))) {
    if (!uncomputed_) return;
    for_each_xlsx_row(root, {name}, [&](const FilePlace&, const std::vector<XlsxCell>& cells) {
      for (const auto& [column, cell] : cells) {
        if (xml_child(cell, "f") && !stored(cell).empty() && to_number(stored(cell)) != 0.0) {
          has_results_[column] = true;
        }
      }
    });
  }

  static std::string_view stored(pugi::xml_node cell) {
    return trim(xml_child(cell, "v").text().get());
  }

  void read_row(const FilePlace& place, std::vector<XlsxCell>& cells) {
    table_.add_row(place.line);
    if (cells.empty()) return;
    merges_.enter(place.line, cells);
    archive_->spend(bytes_a_copy * merges_.open().size());
    // A row with no cell of its own only makes the one above it taller.
    if (cells.empty()) return;
    for (const auto& [column, cell] : cells) {
      read_cell(cell, column, place);
      is_used_[column] = true;
    }
    for (const auto& [left, range] : merges_.open()) {
      if (range.value) repeat(range, place);
    }
  }

  /// A merged value holds in each of its rows. A number also holds in each column that is in use,
  /// while a text that spans columns is a title or a wide heading.
  void repeat(const XlsxMerges::Range& range, const FilePlace& place) {
    const bool number = is_one_of(xml_attribute(range.value, "t"), {"", "n"});
    for (std::size_t column = range.left; column <= (number ? range.right : range.left); ++column) {
      archive_->spend(bytes_a_copy);
      if (!is_used_[column] || (column == range.left && place.line == range.top)) continue;
      archive_->spend(read_cell(range.value, column, place));
      if (number && shared_->style_of(range.value) == Shown::number && merged_number_.empty()) {
        merged_number_ =
            xlsx_reference(range.left, range.top) + ':' + xlsx_reference(range.right, range.bottom);
      }
    }
  }

  /// Returns the size of what the cell itself stores.
  std::size_t read_cell(pugi::xml_node cell, std::size_t column, const FilePlace& place) {
    const std::string_view type = xml_attribute(cell, "t");
    const bool is_inline = type == "inlineStr";
    const std::string value =
        is_inline ? xlsx_string(xml_child(cell, "is")) : xlsx_text(stored(cell));
    if (is_inline) {
      table_.add(column - 1, value);
    } else if (xml_child(cell, "f") && lacks_result(type, value, column, place)) {
      // As a text it does no harm where it is not needed, and is refused where it is.
      table_.add(column - 1, "=formula with no stored value; save the file in Excel");
    } else if (!value.empty()) {
      add_value(value, type, shared_->style_of(cell), column - 1, place);
    }
    return value.size();
  }

  /// A program that writes formulas but cannot compute them stores nothing, or 0. A 0 may be real
  /// if other formulas of its column have results.
  bool lacks_result(std::string_view type, std::string_view value, std::size_t column,
                    const FilePlace& place) {
    const bool doubtful_zero = uncomputed_ && type != "b" && type != "s" && to_number(value) == 0.0;
    if (!doubtful_zero && (!value.empty() || type == "str")) return false;
    if (doubtful_formula_.empty()) doubtful_formula_ = xlsx_reference(column, place.line);
    return !doubtful_zero || !has_results_[column];
  }

  void add_value(const std::string& value, std::string_view type, Shown shown, std::size_t column,
                 const FilePlace& place) {
    const std::optional<double> number = to_number(value);
    if (type == "s") {
      if (!number || !(*number >= 0 && *number < static_cast<double>(shared_->strings.size()))) {
        place.fail("a cell refers to a text that the workbook does not have");
      }
      const std::string_view text = shared_->strings[static_cast<std::size_t>(*number)];
      archive_->spend(text.size());
      return table_.add(column, text);
    }
    if (type == "b") return table_.add(column, number == 0.0 ? "FALSE" : "TRUE");
    const bool long_id = number >= 0x1p53 && std::all_of(value.begin(), value.end(), is_digit);
    if (!number || std::isnan(*number) || long_id || (!type.empty() && type != "n"))
      return table_.add(column, value);
    constexpr double last_day = 2'958'465;
    if (shown == Shown::number || *number < 0 || *number > last_day)
      return table_.add(column, *number);
    table_.add(column, xlsx_time(*number, shown, shared_->from_1904));
  }

  std::vector<std::string> warnings() const {
    std::vector<std::string> all;
    if (!doubtful_formula_.empty()) {
      all.push_back(message(table_.name(), ": the formula in ", doubtful_formula_,
                            " may never have been computed; open the workbook in a spreadsheet ",
                            "program and save it"));
    }
    if (!merged_number_.empty()) {
      all.push_back(message(table_.name(), ": the number in the merged cells ", merged_number_,
                            " is taken for each of them, not for their sum"));
    }
    return all;
  }

  XlsxArchive* archive_;
  const XlsxShared* shared_;
  io::Table table_;
  XlsxMerges merges_;
  bool uncomputed_;
  std::vector<bool> has_results_ = std::vector<bool>(xlsx_last_column + 1);  // By column.
  std::vector<bool> is_used_ = std::vector<bool>(xlsx_last_column + 1);      // In the rows so far.
  std::string doubtful_formula_;  // The first of each kind.
  std::string merged_number_;
};

}  // namespace clr::detail
