// A cursor over the rows below a header, whose cells are read by their role.
#pragma once

#include <array>
#include <clr/io/detail/tables/columns.hpp>
#include <concepts>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace clr::detail {

/// Whether the row is the header again, as where two exports were pasted together.
inline bool repeats_header(const SheetRows& row, const Columns& columns) {
  for (std::size_t c = 0; c < columns.headings().size(); ++c) {
    if (row[c].number || row[c].text != columns.headings()[c]) return false;
  }
  return true;
}

/// Requires that the columns and the warnings outlive it.
class Records {
 public:
  Records(const SheetHeader& header, const Columns& columns, std::optional<char> decimal,
          std::vector<std::string>& warnings)
      : header_(header),
        rows_(header.open()),
        columns_(&columns),
        numbers_(header.separator, decimal),
        warnings_(&warnings) {
    std::vector<Role> numeric;
    for (std::size_t r = 0; r < role_names.size(); ++r) {
      const auto role = static_cast<Role>(r);
      if (holds_numbers(role) && columns.has(role)) numeric.push_back(role);
      habits_[r].mark_is_clear = decimal || !(is_cost(role) || is_load(role));
    }
    for (SheetRows rows = header.open(); rows.next();) {
      for (const Role role : numeric) preview(role, rows[columns.place(role)]);
    }
  }

  const Columns& columns() const { return *columns_; }
  const SheetRows& row() const { return rows_; }
  const CsvNumbers& numbers() const { return numbers_; }

  /// Calls `read` for each row. A row that is refused does not keep the next few from being read.
  template <std::invocable Read>
  void read_all(Troubles& troubles, Read read) {
    constexpr std::size_t most_rows_refused = 5;
    const std::size_t enough = troubles.count() + most_rows_refused;
    troubles.attempt([&] {
      while (troubles.count() < enough && next()) troubles.attempt(read);
    });
  }

  TableCell cell(Role role) const { return rows_[columns_->place(role)]; }

  double number(Role role, NumberKind kind, const FileField& field) const {
    const bool angle = role == Role::latitude || role == Role::longitude;
    const double value = read_cell(cell(role), numbers_, kind, field, rows_, angle);
    if (!habits(role).mark_is_clear) doubt_the_mark(role, value, field);
    return value;
  }

  std::optional<double> optional_number(Role role, NumberKind kind, const FileField& field) const {
    if (is_nothing(cell(role))) return std::nullopt;
    const bool is_limit = kind == NumberKind::limit || kind == NumberKind::capacity;
    if (is_limit && is_listed(plain_name(cell(role).text), "UNLIMITED NOLIMIT")) return infinity;
    return number(role, kind, field);
  }

  /// An empty cell has the `usual` cost. "n/a" beside other rows' costs is one that is not known.
  double cost(Role role, double usual, const FileField& field) const {
    if (!is_nothing(cell(role))) return number(role, NumberKind::amount, field);
    const std::string_view text = cell(role).text;
    if (!is_one_of(upper_case(text), {"NA", "N/A", "NULL"})) return usual;
    if (habits(role).has_value) {
      rows_.fail(field.name(), " is ", in_quotes(text), "; write 0 if there is none");
    }
    if (!std::exchange(habits(role).warned_of_unknown, true)) {
      warnings_->push_back(message(rows_.file, ": ", field.name(), " is ", in_quotes(text),
                                   ", which is taken for ", usual));
    }
    return usual;
  }

  /// A whole number; an empty cell is no limit.
  Index optional_count(Role role, const FileField& field) const {
    const double count = optional_number(role, NumberKind::limit, field).value_or(infinity);
    if (count != std::floor(count)) rows_.fail(field.name(), " must be a whole number");
    return count < unlimited<Index> ? static_cast<Index>(count) : unlimited<Index>;
  }

  bool yes(Role role, const FileField& field) const {
    if (is_nothing(cell(role))) return false;
    if (const auto answer = yes_or_no(cell(role))) return *answer;
    rows_.fail(field.name(), " is ", in_quotes(spelling(cell(role))), "; it must be yes or no");
  }

  bool is_called_total() const {
    const auto says_so = [](const TableCell& label) {
      constexpr std::string_view totals = "TOTAL TOTALS SUBTOTAL GRANDTOTAL SUM SUMME GESAMT";
      if (label.text.size() < 3 || label.text.find_first_of("TtSsGgFf") != 0) return false;
      if (!is_listed(upper_case(label.text.substr(0, 3)), "TOT SUB SUM GRA GES FLE")) return false;
      const HeadingWords words(label.text);
      return words.has(totals) &&
             words.are_all_in({totals, "GRAND SUB OF ALL FLEET VEHICLES DEMAND CAPACITY"});
    };
    return says_so(rows_[0]) || says_so(cell(Role::id)) || says_so(cell(Role::name));
  }

 private:
  /// What a column of numbers shows as a whole.
  struct Habits {
    bool has_value = false;      ///< Other than 0.
    bool mark_is_clear = false;  ///< Or does not matter, or was warned of.
    bool warned_of_unknown = false;
  };

  Habits& habits(Role role) const { return habits_[static_cast<std::size_t>(role)]; }

  void preview(Role role, const TableCell& at) {
    numbers_.learn(at.text);
    Habits& column = habits(role);
    column.has_value = column.has_value || (!is_nothing(at) && !is_zero(at));
    if (column.mark_is_clear || at.text.find_first_of(".,") == std::string_view::npos) return;
    column.mark_is_clear = !CsvNumbers::has_two_readings(at.text);
  }

  /// The rest of the table can make 12.5 of "12.500", though nobody writes that number so.
  void doubt_the_mark(Role role, double value, const FileField& field) const {
    const std::string_view text = cell(role).text;
    if (value >= 1000 || !text.ends_with('0') || !CsvNumbers::has_two_readings(text)) return;
    habits(role).mark_is_clear = true;
    warnings_->push_back(message(rows_.file, ": ", field.name(), " is ", in_quotes(text),
                                 ", which is read as ", value, see("decimal")));
  }

  bool next() {
    do {
      if (!rows_.next()) return false;
    } while (repeats_header(rows_, *columns_));
    const std::size_t expected = columns_->headings().size();
    // In a workbook, what stands beside the table is a note; in a text, a sign of shifted cells.
    if (rows_.width() > expected && rows_.is_text()) {
      rows_.fail("the row has ", rows_.width(), " cells, but the header has ", expected,
                 "; a cell that holds the separator needs quotes");
    }
    if (rows_.size() < expected && !rows_.has_line_end() && !ragged_) {
      rows_.fail("the last row has ", rows_.size(), " of ", expected, " cells; it seems cut off");
    }
    ragged_ = ragged_ || rows_.size() < expected;
    if (!met_total_ && is_called_total()) refuse_if_sum();
    return true;
  }

  /// A site may be called Total, but it is none if its number is the sum of those above.
  void refuse_if_sum() {
    met_total_ = true;
    for (const Role role : {Role::demand, Role::opening_cost, Role::capacity}) {
      const auto value = [&](const SheetRows& row) {
        const TableCell at = row[columns_->place(role)];
        return is_numeric(at) ? read_cell(at, numbers_, NumberKind::limit, {name_of(role)}, row)
                              : 0;
      };
      double sum = 0;
      std::size_t terms = 0;
      for (SheetRows above = header_.open(); above.next() && above.line < rows_.line; ++terms)
        sum += value(above);
      if (terms < 2 || !(std::abs(value(rows_) - sum) < 1e-3 * sum)) continue;
      rows_.fail("this row is the total of those above it; remove it");
    }
  }

  SheetHeader header_;
  SheetRows rows_;
  const Columns* columns_;
  CsvNumbers numbers_;
  std::vector<std::string>* warnings_;
  mutable std::array<Habits, role_names.size()> habits_{};
  bool ragged_ = false;
  bool met_total_ = false;
};

}  // namespace clr::detail
