// Decides which sheet of a workbook holds what.
#pragma once

#include <algorithm>
#include <array>
#include <clr/io/detail/tables/columns.hpp>
#include <clr/io/detail/tables/site_headings.hpp>
#include <optional>
#include <string>
#include <vector>

namespace clr::detail {

enum class InputPart { customers, depots, distances, times, vehicles };
inline constexpr std::array<std::string_view, 5> part_names{"customers", "depots", "distances",
                                                            "times", "vehicles"};

inline std::optional<InputPart> part_by_title(std::string_view title) {
  const HeadingWords words(title);
  if (words.has("NOTES README RESULT RESULTS SOLUTION OUTPUT")) return std::nullopt;
  if (words.has("TIME TIMES DURATION DURATIONS") && !words.has("WINDOW WINDOWS SERVICE"))
    return InputPart::times;
  if (words.has("DISTANCE DISTANCES MATRIX KM")) return InputPart::distances;
  if (words.has("VEHICLE VEHICLES FLEET TRUCKS")) return InputPart::vehicles;
  if (words.has("CUSTOMER CUSTOMERS CLIENT CLIENTS")) return InputPart::customers;
  if (words.has("DEPOT DEPOTS WAREHOUSE WAREHOUSES FACILITY FACILITIES HUBS CANDIDATES"))
    return InputPart::depots;
  return std::nullopt;
}

/// A sheet with demands holds customers, and one with only a depot's costs or limits holds depots.
inline std::optional<InputPart> part_by_headings(const io::Table& table,
                                                 const io::CsvOptions& options) {
  const SheetHeader header = find_header({.table = &table}, site_vocabulary, options);
  if (header.line == 0) return std::nullopt;
  const SheetRows row = header.open();
  std::optional<InputPart> part;
  for (std::size_t c = 0; c < row.size(); ++c) {
    std::optional<Role> role;
    const std::string_view heading = row[c].text;
    if (const auto* rule = site_vocabulary.find_by_words(heading, [](Role) { return true; }))
      role = rule->role;
    if (const auto* known = site_vocabulary.find_known(heading)) role = known->role;
    for (const io::ColumnChoice& choice : options.columns) {
      if (is_same_heading(choice.heading, heading)) role = chosen_role(choice, site_vocabulary);
    }
    if (role == Role::demand) return InputPart::customers;
    if (role == Role::opening_cost || role == Role::capacity) part = InputPart::depots;
  }
  return part;
}

/// The caller's choice comes first, then the titles, then the headings. Null if there is none.
inline const io::Table* find_sheet(const io::Workbook& book, InputPart part,
                                   const std::vector<io::ColumnChoice>& choices,
                                   const io::CsvOptions& options) {
  const std::string_view name = part_names[static_cast<std::size_t>(part)];
  std::array<std::vector<const io::Workbook::Sheet*>, 3> found;
  for (const io::Workbook::Sheet& sheet : book.sheets) {
    bool chosen = false;
    for (const io::ColumnChoice& choice : choices) {
      if (!is_same_heading(choice.heading, sheet.title)) continue;
      chosen = true;
      if (choice.role == name && found[0].empty()) found[0].push_back(&sheet);
    }
    const auto titled = part_by_title(sheet.title);
    if (!chosen && titled == part) found[1].push_back(&sheet);
    if (!chosen && !titled && part <= InputPart::depots &&
        part_by_headings(sheet.table, options) == part) {
      found[2].push_back(&sheet);
    }
  }
  for (const auto& sheets : found) {
    if (sheets.size() == 1) return &sheets[0]->table;
    if (sheets.empty()) continue;
    FilePlace{book.name}.suggest("sheets", message(name, '=', excerpt(sheets[0]->title)),
                                 "the sheets ", in_quotes(sheets[0]->title), " and ",
                                 in_quotes(sheets[1]->title), " could each hold the ", name);
  }
  return nullptr;
}

/// For a workbook that was given for this part: its only sheet will do too.
inline const io::Table& require_sheet(const io::Workbook& book, InputPart part,
                                      const std::vector<io::ColumnChoice>& choices,
                                      const io::CsvOptions& options) {
  if (book.sheets.size() == 1) return book.sheets[0].table;
  if (const io::Table* table = find_sheet(book, part, choices, options)) return *table;
  if (book.sheets.empty()) FilePlace{book.name}.fail("the workbook is empty");
  const std::string_view name = part_names[static_cast<std::size_t>(part)];
  std::string titles;
  for (const auto& sheet : book.sheets)
    titles += message(titles.empty() ? "" : ", ", in_quotes(sheet.title));
  FilePlace{book.name}.suggest("sheets", message(name, "=TITLE"), "no sheet is known to hold the ",
                               name, " among ", excerpt(titles, 1000));
}

}  // namespace clr::detail
