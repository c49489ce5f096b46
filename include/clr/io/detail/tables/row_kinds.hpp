// Tells the depots of a table from its customers: by a type, by yes and no, or by their names.
#pragma once

#include <array>
#include <clr/io/detail/tables/records.hpp>
#include <clr/io/detail/tables/site_cells.hpp>
#include <clr/io/detail/tables/site_headings.hpp>
#include <optional>
#include <string>
#include <vector>

namespace clr::detail {

class RowKinds {
 public:
  /// Every row is of these kinds.
  explicit RowKinds(SiteKinds kinds) : all_(kinds) {}

  /// For a table of both kinds. Takes the column that tells them apart as the type. If nothing
  /// does, it complains, and every row is a customer.
  static RowKinds find(Columns& columns, const SheetHeader& header) {
    RowKinds kinds({.customer = true});
    const Search search{&columns, &header};
    if (!columns.has(Role::type)) search.find_type();
    if (columns.has(Role::type)) {
      kinds.column_ = columns.place(Role::type);
      const std::optional<bool> answer = search.answer_of_depots(kinds.column_);
      kinds.by_ = answer ? By::answer : By::type;
      kinds.answer_of_depots_ = answer.value_or(false);
    } else if (!kinds.find_called_depot(columns, header)) {
      columns.complain(message("there is no \"type\" column among ", columns.all(),
                               " that tells depots from customers, and no second table of depots"),
                       {Remedy{{"depots"}}});
    }
    return kinds;
  }

  /// Whether each row says what it is.
  bool vary() const { return by_ != By::table; }
  bool go_by_name() const { return by_ == By::name; }

  /// Neither kind for a type that is not known.
  SiteKinds of(const SheetRows& row) const {
    if (by_ == By::table) return all_;
    const TableCell cell = row[column_];
    if (by_ == By::type) return kinds_of_type(cell.text);
    if (by_ == By::name) return only(is_called_depot(cell.text, row.line == first_line_));
    const std::optional<bool> answer = is_nothing(cell) ? false : yes_or_no(cell);
    return answer ? only(*answer == answer_of_depots_) : SiteKinds{};
  }

 private:
  enum class By { table, type, answer, name };

  struct Search {
    Columns* columns;
    const SheetHeader* header;

    /// Whether the column has cells, and its first ones pass the test.
    template <class Test>
    bool holds_only(std::size_t c, Test test) const {
      constexpr std::size_t sample = 200;
      std::size_t cells = 0;
      for (SheetRows rows = header->open(); cells < sample && rows.next();) {
        if (is_nothing(rows[c]) || repeats_header(rows, *columns)) continue;
        if (!test(rows[c])) return false;
        ++cells;
      }
      return cells > 0;
    }

    bool holds_answers(std::size_t c) const {
      return holds_only(c, [](const TableCell& cell) { return yes_or_no(cell).has_value(); });
    }

    /// A column of nothing but "depot" and "customer" is the type, whatever its heading, and so is
    /// one that answers "is_depot".
    void find_type() const {
      std::vector<std::size_t> all = columns->others();
      const std::size_t id = columns->place(Role::id);
      if (id != Columns::absent && !columns->is_chosen(Role::id)) all.push_back(id);
      std::array<std::vector<std::size_t>, 3> found;  // The surest first.
      for (const std::size_t c : all) {
        if (c != id && holds_only(c, [](TableCell cell) { return kinds_named(cell.text).any(); })) {
          found[0].push_back(c);
        }
        if (c != id &&
            holds_only(c, [](TableCell cell) { return kinds_of_type(cell.text).any(); })) {
          found[1].push_back(c);
        }
        if (asks_for_kind(columns->headings()[c]) && holds_answers(c)) found[2].push_back(c);
      }
      for (const std::vector<std::size_t>& equals : found) {
        if (equals.empty()) continue;
        if (equals[0] == id) columns->drop(Role::id);
        return equals.size() > 1 ? columns->ask_which(Role::type, equals)
                                 : columns->take(Role::type, equals[0]);
      }
    }

    /// What the depots have in a column of yes and no. The heading says, or else the demands do.
    std::optional<bool> answer_of_depots(std::size_t c) const {
      if (!holds_answers(c)) return std::nullopt;
      const HeadingWords words(columns->headings()[c]);
      if (words.has(depot_words) != words.has(customer_words)) return words.has(depot_words);
      std::array<bool, 2> has_demand{};
      for (SheetRows rows = header->open(); rows.next();) {
        const TableCell demand = rows[columns->place(Role::demand)];
        if (!is_numeric(demand) || is_zero(demand)) continue;
        has_demand[yes_or_no(rows[c]).value_or(false) ? 1 : 0] = true;
      }
      return has_demand[0] != has_demand[1] ? std::optional(has_demand[0]) : std::nullopt;
    }
  };

  static constexpr std::string_view depot_words = "DEPOT WAREHOUSE HUB DC FACILITY CANDIDATE";
  static constexpr std::string_view customer_words = "CUSTOMER CLIENT STORE SHOP";

  static SiteKinds only(bool depot) { return {depot, !depot}; }

  static bool asks_for_kind(std::string_view heading) {
    const HeadingWords words(heading);
    return is_listed(plain_name(heading), "ISDEPOT ISWAREHOUSE ISCUSTOMER") ||
           ((words.has(depot_words) || words.has(customer_words)) &&
            words.are_all_in({depot_words, customer_words, "IS A FLAG"}));
  }

  /// The first row may be "Main depot". Further down, "Home Depot" is a shop.
  static bool is_called_depot(std::string_view name, bool first_row) {
    const HeadingWords words(name);
    if (first_row) return words.has(site_words::depot);
    return !words.tokens().empty() && is_listed(words.tokens()[0], site_words::depot);
  }

  bool find_called_depot(const Columns& columns, const SheetHeader& header) {
    SheetRows rows = header.open();
    if (!rows.next()) return false;
    for (std::size_t c = 0; c < columns.headings().size(); ++c) {
      const bool names = c == 0 || c == columns.place(Role::id) ||
                         HeadingWords(columns.headings()[c]).has("ID NAME LABEL LOCATION");
      if (!names || !is_called_depot(rows[c].text, true)) continue;
      by_ = By::name;
      column_ = c;
      first_line_ = rows.line;
      return true;
    }
    return false;
  }

  By by_ = By::table;
  SiteKinds all_;
  std::size_t column_ = 0;
  bool answer_of_depots_ = false;
  std::size_t first_line_ = 0;
};

}  // namespace clr::detail
