// A cursor over the rows below a header, whose cells are read by their role.
#pragma once

#include <clr/io/detail/tables/columns.hpp>
#include <optional>
#include <string>
#include <vector>

namespace clr::detail {

/// Whether the row is the header again, as where two exports were pasted together.
inline bool repeats_header(const SheetRows& row, const Columns& columns) {
  for (std::size_t c = 0; c < columns.headings().size(); ++c) {
    if (row[c].number || row[c].text != columns.headings()[c]) return false;
  }
  return true;
}

/// Requires that the columns outlive it.
class Records {
 public:
  Records(const SheetHeader& header, const Columns& columns, std::optional<char> decimal)
      : header_(header),
        rows_(header.open()),
        columns_(&columns),
        numbers_(header.separator, decimal) {
    std::vector<std::size_t> numeric;
    for (std::size_t r = 0; r < role_names.size(); ++r) {
      const auto role = static_cast<Role>(r);
      if (holds_numbers(role) && columns.has(role)) numeric.push_back(columns.place(role));
    }
    for (SheetRows rows = header.open(); !decimal && rows.next();) {
      for (const std::size_t c : numeric) numbers_.learn(rows[c].text);
    }
    for (const std::size_t c : columns.others()) {
      const std::string_view constraint = unmodelled_constraint(columns.headings()[c]);
      if (!constraint.empty()) constraints_.emplace_back(c, constraint);
    }
  }

  const Columns& columns() const { return *columns_; }
  const FilePlace& row() const { return rows_; }
  const CsvNumbers& numbers() const { return numbers_; }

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
    for (const auto& [c, constraint] : constraints_) {
      if (!is_nothing(rows_[c]) && !is_zero(rows_[c])) refuse(columns_->headings()[c], constraint);
    }
    return true;
  }

  TableCell cell(Role role) const { return rows_[columns_->place(role)]; }

  double number(Role role, NumberKind kind, const FileField& field) const {
    const bool angle = role == Role::latitude || role == Role::longitude;
    return read_cell(cell(role), numbers_, kind, field, rows_, angle);
  }

  std::optional<double> optional_number(Role role, NumberKind kind, const FileField& field) const {
    if (is_nothing(cell(role))) return std::nullopt;
    const bool is_limit = kind == NumberKind::limit || kind == NumberKind::capacity;
    if (is_limit && is_listed(plain_name(cell(role).text), "UNLIMITED NOLIMIT")) return infinity;
    return number(role, kind, field);
  }

  /// A whole number; an empty cell is no limit.
  Index optional_count(Role role, const FileField& field) const {
    const double count = optional_number(role, NumberKind::limit, field).value_or(infinity);
    if (count != std::floor(count)) rows_.fail(field.name(), " must be a whole number");
    return count < unlimited<Index> ? static_cast<Index>(count) : unlimited<Index>;
  }

  bool yes(Role role, const FileField& field) const {
    if (is_nothing(cell(role))) return false;
    const std::string word = upper_case(spelling(cell(role)));
    if (is_one_of(word, {"1", "1.0", "Y", "YES", "TRUE", "X"})) return true;
    if (is_one_of(word, {"0", "0.0", "N", "NO", "FALSE"})) return false;
    rows_.fail(field.name(), " is ", in_quotes(spelling(cell(role))), "; it must be yes or no");
  }

 private:
  bool is_called_total() const {
    const auto says_so = [](const TableCell& label) {
      return label.text.size() <= 12 && label.text.find_first_of("TtSsGg") == 0 &&
             is_listed(plain_name(label.text), "TOTAL TOTALS GRANDTOTAL SUM SUMME GESAMT");
    };
    return says_so(rows_[0]) || says_so(cell(Role::id)) || says_so(cell(Role::name));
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

  [[noreturn]] void refuse(const std::string& heading, std::string_view constraint) const {
    const std::string start = message("the column ", in_quotes(heading), " asks for ", constraint);
    std::string_view how = ", which clr cannot take from this file";
    if (constraint == "time windows") how = ", but is not the one for earliest, latest or window";
    if (constraint == "service times") how = ", but is not the one for service_time";
    rows_.suggest("ignore_columns", excerpt(heading, 200), start, how);
  }

  SheetHeader header_;
  SheetRows rows_;
  const Columns* columns_;
  CsvNumbers numbers_;
  std::vector<std::pair<std::size_t, std::string_view>> constraints_;
  bool ragged_ = false;
  bool met_total_ = false;
};

}  // namespace clr::detail
