// What the cells of a column look like. A match by words counts only if they agree with it.
#pragma once

#include <algorithm>
#include <clr/io/detail/tables/site_cells.hpp>
#include <clr/io/detail/tables/site_headings.hpp>

namespace clr::detail {

class ColumnProfile {
 public:
  void add(const TableCell& cell, SiteKinds row) {
    if (is_nothing(cell)) return;
    filled_ = {filled_.depot || row.depot, filled_.customer || row.customer};
    if (!is_zero(cell)) stated_ = {stated_.depot || row.depot, stated_.customer || row.customer};
    stated_off_depots_ = stated_off_depots_ || (!row.depot && !is_zero(cell));
    if (cells_ == sample || is_listed(plain_name(cell.text), "UNLIMITED NOLIMIT")) return;
    ++cells_;
    numbers_ += is_numeric(cell) ? 1 : 0;
    amounts_ += is_meant_as_number(cell) ? 1 : 0;
    times_ += is_time(cell) ? 1 : 0;
    ranges_ += time_range(cell.text) ? 1 : 0;
    kinds_ += kinds_named(cell.text).any() ? 1 : 0;
    // "1,5" and "1 500" are single numbers.
    const bool parted = cell.text.find_first_of(".;(") != std::string_view::npos ||
                        cell.text.find(", ") != std::string_view::npos;
    pairs_ += parted && number_pair(cell.text) ? 1 : 0;
  }

  /// The kinds of site that have a cell other than 0.
  SiteKinds stated() const { return stated_; }
  /// Whether only depots have such a cell, be they customers as well or not.
  bool is_about_depots() const { return stated_.depot && !stated_off_depots_; }
  /// Whether more cells can change nothing, as in a column of notes.
  bool is_settled() const { return cells_ == sample && amounts_ + times_ == 0; }
  bool is_blank() const { return !filled_.any(); }
  bool has_numbers() const { return most(numbers_); }
  bool has_only_kinds() const { return cells_ > 0 && kinds_ == cells_; }

  bool fits(Role role) const {
    using enum Role;
    if (role == id) return true;
    if (role == coordinates) return most(pairs_);
    if (role == window) return most(ranges_);
    if (role == must_open) return stated_.depot;
    if (role == service_time || role == earliest) return most(times_) && !most(ranges_);
    if (role == latest) return most(times_) && !most(ranges_) && stated_.any();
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

  bool most(std::size_t count) const { return 2 * count > cells_; }

  SiteKinds filled_;
  SiteKinds stated_;
  bool stated_off_depots_ = false;
  std::size_t cells_ = 0;
  std::size_t numbers_ = 0;
  std::size_t amounts_ = 0;
  std::size_t times_ = 0;
  std::size_t ranges_ = 0;
  std::size_t kinds_ = 0;
  std::size_t pairs_ = 0;
};

}  // namespace clr::detail
