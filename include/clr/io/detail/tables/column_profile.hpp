// What the cells of a column look like. A match by words counts only if they agree with it.
#pragma once

#include <algorithm>
#include <clr/io/detail/tables/site_cells.hpp>
#include <clr/io/detail/tables/site_headings.hpp>
#include <clr/io/detail/tables/time_cells.hpp>
#include <string>

namespace clr::detail {

class ColumnProfile {
 public:
  void add(const TableCell& cell, SiteKinds row, std::size_t line) {
    if (is_nothing(cell)) return;
    filled_ = {filled_.depot || row.depot, filled_.customer || row.customer};
    if (!is_zero(cell)) note_stated(cell, row, line);
    if (cells_ == sample || is_any_time(cell.text)) return;
    ++cells_;
    const std::optional<WrittenTime> time = written_time(cell);
    const std::optional<WrittenWindow> window = written_window(cell.text);
    numbers_ += time && !time->hours && !time->unit ? 1 : 0;
    amounts_ += is_meant_as_number(cell) ? 1 : 0;
    loads_ += is_load_with_unit(cell.text) ? 1 : 0;
    times_ += time ? 1 : 0;
    clocks_ += time && time->hours ? 1 : 0;
    ranges_ += window ? 1 : 0;
    clock_ranges_ += window && ((*window)[0].hours || (*window)[1].hours) ? 1 : 0;
    flags_ += !is_numeric(cell) && yes_or_no(cell) ? 1 : 0;
    // "1,5" and "1 500" are single numbers.
    const bool parted = cell.text.find_first_of(".;(") != std::string_view::npos ||
                        cell.text.find(", ") != std::string_view::npos;
    pairs_ += parted && number_pair(cell.text) ? 1 : 0;
  }

  /// The kinds of site that have a cell other than 0.
  SiteKinds stated() const { return stated_; }
  /// Whether only depots have such a cell, be they customers as well or not.
  bool is_about_depots() const { return stated_.depot && !stated_off_depots_; }
  bool is_stated_off_depots() const { return stated_off_depots_; }
  /// The first line whose cell is not 0, "no" or "any", or 0.
  std::size_t first_line() const { return first_line_; }
  const std::string& first_value() const { return first_value_; }
  /// What all such cells hold, if they are the same.
  std::string only_value() const { return varied_ ? "" : first_value_; }

  /// Whether more cells can change nothing, as in a column of notes.
  bool is_settled() const { return cells_ == sample && amounts_ + times_ == 0 && varied_; }
  bool is_blank() const { return !filled_.any(); }
  bool has_numbers() const { return most(numbers_); }
  /// Also with a unit or a currency, as in "5 kg".
  bool has_amounts() const { return most(amounts_) && !most(ranges_) && !most(clocks_); }
  bool has_loads() const { return most(loads_); }
  bool has_times() const { return most(times_) && !most(ranges_); }
  bool has_clock_times() const { return most(clocks_) && !most(ranges_); }
  bool has_clock_ranges() const { return most(clock_ranges_); }
  bool has_yes_or_no() const { return most(flags_); }

  bool fits(Role role) const {
    using enum Role;
    if (role == id) return true;
    if (role == coordinates) return most(pairs_);
    if (role == window) return most(ranges_);
    if (role == must_open) return stated_.depot;
    if (role == service_time || role == earliest) return has_times();
    if (role == latest) return has_times() && stated_.any();
    if (is_for_depots(role) && !stated_.depot) return false;
    if (role == demand && !filled_.customer) return false;
    if ((role == prize || role == vehicle_capacity) && !stated_.any()) return false;
    return most(amounts_);
  }

 private:
  static constexpr std::size_t sample = 200;

  /// Also "100 EUR", "USD 100", and a workbook's errors: to pass over those would lose a column.
  static bool is_meant_as_number(const TableCell& cell) {
    if (cell.number || cell.text[0] == '#' || cell.text[0] == '=') return true;
    const std::size_t digit = cell.text.find_first_of("0123456789");
    if (digit == std::string_view::npos) return false;
    return !is_letter(cell.text[0]) || (digit == 4 && cell.text[3] == ' ');
  }

  static bool is_load_with_unit(std::string_view text) {
    return !text.empty() && is_digit(text[0]) && !to_number(text) && HeadingUnits(text).load();
  }

  void note_stated(const TableCell& cell, SiteKinds row, std::size_t line) {
    stated_ = {stated_.depot || row.depot, stated_.customer || row.customer};
    stated_off_depots_ = stated_off_depots_ || !row.depot;
    if (varied_ || !yes_or_no(cell).value_or(true) || is_any_time(cell.text)) return;
    if (first_line_ == 0) {
      first_line_ = line;
      first_value_ = spelling(cell);
    }
    varied_ = spelling(cell) != first_value_;
  }

  bool most(std::size_t count) const { return 2 * count > cells_; }

  SiteKinds filled_;
  SiteKinds stated_;
  bool stated_off_depots_ = false;
  std::size_t first_line_ = 0;
  std::string first_value_;
  bool varied_ = false;
  std::size_t cells_ = 0;
  std::size_t numbers_ = 0;
  std::size_t amounts_ = 0;
  std::size_t loads_ = 0;
  std::size_t times_ = 0;
  std::size_t clocks_ = 0;
  std::size_t ranges_ = 0;
  std::size_t clock_ranges_ = 0;
  std::size_t flags_ = 0;
  std::size_t pairs_ = 0;
};

}  // namespace clr::detail
