// Finds the text or table that holds each part of a problem.
#pragma once

#include <algorithm>
#include <array>
#include <clr/io/detail/tables/sheet_roles.hpp>
#include <clr/io/read_options.hpp>
#include <optional>
#include <variant>

namespace clr::detail {

/// Requires that what it is given outlives it.
class ProblemParts {
 public:
  explicit ProblemParts(const io::ReadOptions& options)
      : options_(&options), table_options_{options.vehicle_capacity, options.decimal,
                                           options.ignore_columns,   false,
                                           options.columns,          options.roads,
                                           options.time_unit,        options.clock_times} {
    if (options.depots) set(InputPart::depots, *options.depots);
    if (options.matrix) set(InputPart::distances, *options.matrix);
  }

  void set(InputPart part, const io::Text& text) { at(part) = Sheet{&text}; }

  void set(InputPart part, const io::Source& source) {
    if (const auto* book = std::get_if<io::Workbook>(&source)) {
      books_.push_back(book);
      at(part) = Sheet{.table = &require_sheet(*book, part, options_->sheets, table_options_)};
    } else {
      at(part) = Sheet{std::get_if<io::Text>(&source), std::get_if<io::Table>(&source)};
    }
  }

  /// Takes from the workbook of the sites whatever nothing else gives.
  void complete_from(const io::Workbook& book) {
    for (const InputPart part :
         {InputPart::depots, InputPart::distances, InputPart::times, InputPart::vehicles}) {
      const bool overridden =
          (part == InputPart::vehicles && options_->vehicle_capacity) ||
          (part == InputPart::times && options_->speed) ||
          (part != InputPart::depots && part != InputPart::vehicles && options_->roads);
      if (at(part) || overridden || book.sheets.size() == 1) continue;
      const io::Table* table = find_sheet(book, part, options_->sheets, table_options_);
      if (table != nullptr) at(part) = Sheet{.table = table};
    }
  }

  const std::optional<Sheet>& operator[](InputPart part) const {
    return sheets_[static_cast<std::size_t>(part)];
  }

  io::CsvOptions table_options() const {
    io::CsvOptions options = table_options_;
    options.matrix_follows = (*this)[InputPart::distances] || (*this)[InputPart::times];
    if ((*this)[InputPart::vehicles]) options.vehicle_capacity = unlimited<double>;
    return options;
  }

  /// Refuses a choice that nothing has followed, and warns of sheets with numbers that were not
  /// read.
  void account(io::Problem& problem) const {
    for (const io::ColumnChoice& choice : options_->columns) {
      chosen_role(choice, site_vocabulary);
      const auto follows = [&](const io::ColumnUse& use) {
        return use.role == choice.role && is_same_heading(use.heading, choice.heading);
      };
      if (std::any_of(problem.columns.begin(), problem.columns.end(), follows)) continue;
      FilePlace{problem.file}.fail("no table has a column ", in_quotes(choice.heading),
                                   " to be its ", choice.role);
    }
    for (const io::ColumnChoice& choice : options_->sheets) {
      if (choice.role == "ignore" || is_followed(choice)) continue;
      FilePlace{problem.file}.fail(
          "no sheet ", in_quotes(choice.heading), " was read as ", in_quotes(choice.role),
          "; the roles are customers, depots, distances, times, vehicles and ignore");
    }
    if (books_.empty()) return;
    pass_on_warnings(problem);
    for (const io::Workbook::Sheet& sheet : books_[0]->sheets) {
      const auto is_it = [&](const auto& part) {
        return part && part->has_cells_of({.table = &sheet.table});
      };
      const auto is_named = [&](auto& choice) {
        return is_same_heading(choice.heading, sheet.title);
      };
      if (std::any_of(options_->sheets.begin(), options_->sheets.end(), is_named) ||
          std::any_of(sheets_.begin(), sheets_.end(), is_it) || !has_numbers(sheet.table))
        continue;
      problem.warnings.push_back(
          message(books_[0]->name, ": ignored the sheet ", in_quotes(sheet.title)));
    }
  }

 private:
  std::optional<Sheet>& at(InputPart part) { return sheets_[static_cast<std::size_t>(part)]; }

  void pass_on_warnings(io::Problem& problem) const {
    std::vector<std::string>& said = problem.warnings;
    for (const io::Workbook* book : books_) {
      for (const io::Workbook::Sheet& sheet : book->sheets) {
        const auto is_it = [&](const auto& part) { return part && part->table == &sheet.table; };
        if (std::none_of(sheets_.begin(), sheets_.end(), is_it)) continue;
        said.insert(said.end(), sheet.warnings.begin(), sheet.warnings.end());
      }
    }
  }

  bool is_followed(const io::ColumnChoice& choice) const {
    const auto part = static_cast<std::size_t>(
        std::find(part_names.begin(), part_names.end(), choice.role) - part_names.begin());
    if (part == part_names.size() || !sheets_[part]) return false;
    for (const io::Workbook* book : books_) {
      for (const io::Workbook::Sheet& sheet : book->sheets) {
        if (&sheet.table == sheets_[part]->table)
          return is_same_heading(sheet.title, choice.heading);
      }
    }
    return false;
  }

  static bool has_numbers(const io::Table& table) {
    for (SheetRows rows({.table = &table}, ','); rows.next();) {
      if (rows.numeric_cells() > 0) return true;
    }
    return false;
  }

  const io::ReadOptions* options_;
  io::CsvOptions table_options_;
  std::array<std::optional<Sheet>, part_names.size()> sheets_{};
  std::vector<const io::Workbook*> books_;
};

}  // namespace clr::detail
