// A matrix as a list of pairs, each with a distance, a time or both.
#pragma once

#include <array>
#include <clr/io/detail/matrices/matrix_builder.hpp>
#include <clr/io/detail/tables/columns.hpp>
#include <optional>
#include <vector>

namespace clr::detail {

inline constexpr std::array known_pair_headings{
    KnownHeading{Role::from, 0, "FROM FROMID ORIGIN ORIGINID SOURCE"},
    KnownHeading{Role::to, 0, "TO TOID DESTINATION DESTINATIONID TARGET"},
    KnownHeading{Role::distance, 0, "DISTANCE DISTANCEKM DISTANCEM KM"},
    KnownHeading{Role::distance, 1, "COST"},
    KnownHeading{Role::time, 0, "DURATION TIME"},
};

inline constexpr std::array pair_word_rules{
    WordRule{Role::time, "TIME DURATION MIN MINS MINUTES SEC SECS SECONDS HOURS"},
    WordRule{Role::distance,
             "DISTANCE DIST LENGTH KM KILOMETRES KILOMETERS MILES METRES METERS COST"},
    WordRule{Role::from, "FROM ORIGIN SOURCE SRC START I", "",
             "LAT LON LNG LATITUDE LONGITUDE X Y"},
    WordRule{Role::to, "TO DESTINATION DEST DST TARGET END J", "",
             "LAT LON LNG LATITUDE LONGITUDE X Y"},
};

inline constexpr Vocabulary pair_vocabulary{known_pair_headings, pair_word_rules};

/// One direction of a pair may stand for both, which also hides that the end of a list is missing.
class PairOrder {
 public:
  void add(const std::array<Index, 2>& ends) {
    if (ends[0] == no_index || ends[1] == no_index || ends[0] == ends[1]) return;
    for (const std::size_t end : {0, 1}) runs_[end] += ends[end] != last_[end] ? 1 : 0;
    last_ = ends;
  }

  /// Refuses a list of all legs, sorted by one end, that lacks some of the last place's. Warns of
  /// any other that has both directions for only some of its pairs.
  void check(const MatrixBuilder& matrix, const FilePlace& file,
             std::vector<std::string>& warnings) const {
    const std::size_t size = matrix.size();
    std::size_t missing = 0;
    std::array<Index, 2> first{};
    std::array shares_end{true, true};
    for (Index from = 0; from < size; ++from) {
      for (Index to = 0; to < size; ++to) {
        if (matrix.has(from, to)) continue;
        if (!matrix.has(to, from)) return;  // The matrix refuses that by itself.
        if (++missing == 1) first = {from, to};
        shares_end = {shares_end[0] && from == first[0], shares_end[1] && to == first[1]};
      }
    }
    if (missing == 0 || 2 * missing == size * (size - 1)) return;
    const std::string lack = message(
        "the list has both directions of some pairs, but lacks ", counted(missing, "leg"),
        ", such as from ", matrix.site(first[0]).name(), " to ", matrix.site(first[1]).name());
    for (const std::size_t end : {0, 1}) {
      const bool is_last = first[end] == last_[end] || missing == size - 1;
      const std::size_t places = missing == size - 1 ? size - 1 : size;
      if (shares_end[end] && is_last && runs_[end] == places) file.fail(lack, "; it seems cut off");
    }
    warnings.push_back(message(file.file, ": ", lack,
                               "; the other direction stands for each. Is the list cut off?"));
  }

 private:
  std::array<Index, 2> last_{no_index, no_index};
  std::array<std::size_t, 2> runs_{};  // Of rows with the same origin, and the same destination.
};

class DistancePairs {
 public:
  DistancePairs(Sheet sheet, const io::CsvOptions& options)
      : header_(find_header(sheet, pair_vocabulary, options)),
        columns_(header_, pair_vocabulary, options),
        decimal_(options.decimal) {}

  /// Whether the headings alone show that this is a list of pairs.
  bool is_known() const {
    return columns_.has(Role::from) && columns_.has(Role::to) &&
           (columns_.has(Role::distance) || columns_.has(Role::time));
  }

  /// Finds the columns by their words, or else as the first two that hold ids. Returns false if
  /// this is no list of pairs.
  bool find_columns(const MatrixBuilder& matrix) {
    if (header_.line == 0) return false;
    const auto any = [](Role, std::size_t) { return true; };
    for (const Role role : {Role::from, Role::to}) {
      const std::vector<std::size_t> found = columns_.matches(role, any);
      if (!columns_.has(role) && found.size() == 1) columns_.take(role, found[0]);
    }
    if (!find_ends(matrix)) return false;
    const bool priced = is_known();
    if (!priced) columns_.take_by_words(Role::distance, any);
    const std::vector<std::size_t> times = columns_.matches(Role::time, any);
    if (!columns_.has(Role::time) && times.size() == 1) columns_.take(Role::time, times[0]);
    const std::vector<std::size_t> others = columns_.others();
    if (!priced && !columns_.has(Role::distance) && others.size() == 1) {
      columns_.take(Role::distance, others[0]);
    }
    if (!is_known()) columns_.ask_for(Role::distance, Columns::absent);
    return true;
  }

  /// The column that sets the cost. Of "time" and "cost" that is the first.
  Role cost_role() const {
    if (!columns_.has(Role::distance)) return Role::time;
    const auto is_stand_in = [&](Role role) {
      return columns_.has(role) &&
             is_listed(plain_name(columns_.heading(role)), "COST DURATION TIME");
    };
    const bool time_first = is_stand_in(Role::distance) && is_stand_in(Role::time) &&
                            columns_.place(Role::time) < columns_.place(Role::distance);
    return time_first && !columns_.is_chosen(Role::distance) ? Role::time : Role::distance;
  }

  const Columns& columns() const { return columns_; }

  /// Appends to `warnings`.
  void read(Role role, MatrixBuilder& matrix, std::vector<std::string>& warnings) const {
    const std::size_t from = columns_.place(Role::from);
    const std::size_t to = columns_.place(Role::to);
    const std::size_t value = columns_.place(role);
    CsvNumbers numbers(header_.separator, decimal_);
    std::size_t count = 0;
    bool between_customers = matrix.problem().customer_count() < 2;
    bool to_customers = false;
    for (SheetRows rows = header_.open(); rows.next(); ++count) {
      numbers.learn(rows[value].text);
      if (between_customers) continue;
      const std::array ends{matrix.find(rows[from], rows), matrix.find(rows[to], rows)};
      to_customers = to_customers || matrix.is_customer(ends[0]) || matrix.is_customer(ends[1]);
      between_customers =
          ends[0] != ends[1] && matrix.is_customer(ends[0]) && matrix.is_customer(ends[1]);
    }
    if (to_customers && !between_customers) header_.place().fail(no_distances_between_customers);
    if (const std::size_t pairs = matrix.size() * (matrix.size() - 1) / 2; count < pairs) {
      header_.place().fail("the list has ", counted(count, "pair"), ", but ", matrix.size(),
                           " sites need ", pairs, "; is it cut off?");
    }
    matrix.allocate();
    PairOrder order;
    for (SheetRows rows = header_.open(); rows.next();) {
      if (rows.is_text() && rows.width() > columns_.headings().size()) {
        rows.fail("the row has more cells than the header");
      }
      const std::array ends{matrix.find(rows[from], rows), matrix.find(rows[to], rows)};
      if (ends[0] == no_index || ends[1] == no_index) matrix.pass_over(rows);
      matrix.set(ends[0], ends[1], rows[value], numbers, rows);
      order.add(ends);
    }
    order.check(matrix, {header_.sheet.name()}, warnings);
  }

 private:
  bool find_ends(const MatrixBuilder& matrix) {
    if (is_known()) return true;
    // A header with ids is that of a grid.
    for (const std::string& heading : columns_.headings()) {
      if (matrix.find({heading}, header_.place()) != no_index) return false;
    }
    for (const Role role : {Role::from, Role::to}) {
      if (columns_.has(role)) continue;
      const std::vector<std::size_t> others = columns_.others();
      if (others.empty() || !has_ids(others[0], matrix)) return false;
      columns_.take(role, others[0]);
    }
    return true;
  }

  bool has_ids(std::size_t column, const MatrixBuilder& matrix) const {
    for (SheetRows rows = header_.open(); rows.next();) {
      if (matrix.find(rows[column], rows) != no_index) return true;
    }
    return false;
  }

  SheetHeader header_;
  Columns columns_;
  std::optional<char> decimal_;
};

}  // namespace clr::detail
