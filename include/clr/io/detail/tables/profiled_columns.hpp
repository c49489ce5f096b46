// A table's columns, with what the cells of those that have no role yet look like.
#pragma once

#include <clr/io/detail/tables/column_profile.hpp>
#include <clr/io/detail/tables/row_kinds.hpp>
#include <optional>
#include <vector>

namespace clr::detail {

/// Requires that the table and the troubles outlive it.
class ProfiledColumns : public Columns {
 public:
  /// Without `kinds`, the table must tell each row's. Vehicles count as depots.
  ProfiledColumns(const SheetHeader& header, const Vocabulary& vocabulary,
                  std::optional<SiteKinds> kinds, const io::CsvOptions& options, Troubles& troubles)
      : Columns(header, vocabulary, options, &troubles),
        sheet_(header),
        kinds_(kinds ? RowKinds(*kinds) : RowKinds::find(*this, header)),
        profiles_(headings().size()) {
    std::vector<std::size_t> columns = others();
    // These may yet lose their role.
    for (const Role role : {Role::latest, Role::prize, Role::unit_cost}) {
      if (has(role)) columns.push_back(place(role));
    }
    if (has(Role::id) && HeadingWords(heading(Role::id)).has(site_words::depot)) {
      columns.push_back(place(Role::id));
    }
    if (columns.empty()) return;
    for_each_row([&](const SheetRows& row, SiteKinds kind) {
      for (const std::size_t c : columns) profiles_[c].add(row[c], kind, row.line);
      std::erase_if(columns,
                    [&](std::size_t c) { return profiles_[c].is_settled() && !is_taken(c); });
      return !columns.empty();
    });
    find_load_unit();
  }

  const RowKinds& row_kinds() const { return kinds_; }
  const ColumnProfile& profile(std::size_t c) const { return profiles_[c]; }

  /// What a column such as "unit" says that the loads are in, or an empty text.
  const std::string& load_unit() const { return load_unit_; }

  /// For `matches` and `take_by_words`: whether a column's cells allow a role.
  auto by_cells() const {
    return [this](Role role, std::size_t c) {
      // Pickups and the like are refused by name, even if they are called a demand.
      const bool timed = role == Role::window || (role >= Role::prize && role <= Role::latest);
      return profiles_[c].fits(role) && (timed || unmodelled_constraint(headings()[c]).empty());
    };
  }

  /// Stops when `visit(row, kinds)` returns false.
  template <std::predicate<const SheetRows&, SiteKinds> Visit>
  void for_each_row(Visit visit) const {
    for (SheetRows rows = sheet_.open(); rows.next();) {
      if (!repeats_header(rows, *this) && !visit(rows, kinds_.of(rows))) return;
    }
  }

 private:
  void find_load_unit() {
    for (const std::size_t c : others()) {
      const HeadingWords words(headings()[c]);
      const bool of_units =
          plain_name(headings()[c]) == "UOM" ||
          (words.has("UNIT UNITS UOM") &&
           words.are_all_in({"UNIT UNITS UOM OF MEASURE DEMAND CAPACITY LOAD QUANTITY QTY"}));
      if (!of_units || profiles_[c].has_amounts() ||
          !HeadingUnits(profiles_[c].first_value()).load())
        continue;
      pass_over(c);
      load_unit_ = profiles_[c].only_value();
      if (!load_unit_.empty()) return;
      complain(message("the column ", list({c}), " gives the loads in several units; use one"),
               {{ignoring({c})}});
    }
  }

  SheetHeader sheet_;
  RowKinds kinds_;
  std::vector<ColumnProfile> profiles_;
  std::string load_unit_;
};

inline SheetHeader require_header(Sheet sheet, const Vocabulary& vocabulary,
                                  const io::CsvOptions& options, std::string_view example) {
  const SheetHeader header = find_header(sheet, vocabulary, options);
  if (header.line != 0) return header;
  FilePlace{sheet.name(), 1}.fail(
      "no row has two or more headings; a table needs a header row such as ", example);
}

}  // namespace clr::detail
