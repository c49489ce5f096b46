// Which column of a table has which role.
#pragma once

#include <algorithm>
#include <array>
#include <bitset>
#include <clr/io/detail/tables/headings.hpp>
#include <clr/io/detail/tables/sheet.hpp>
#include <clr/io/detail/tables/troubles.hpp>
#include <optional>
#include <string>
#include <vector>

namespace clr::detail {

inline bool is_same_heading(std::string_view a, std::string_view b) {
  return upper_case(trim(a)) == upper_case(trim(b));
}

/// The role that the caller gives a heading in this kind of table.
inline std::optional<Role> chosen_role(const io::ColumnChoice& choice,
                                       const Vocabulary& vocabulary) {
  const auto* const name = std::find(role_names.begin(), role_names.end(), choice.role);
  if (name == role_names.end()) {
    std::string all;
    for (const std::string_view role : role_names) all += message(all.empty() ? "" : ", ", role);
    throw InvalidInput(
        message(in_quotes(choice.role), " is not a role of a column; those are ", all));
  }
  const auto role = static_cast<Role>(name - role_names.begin());
  return vocabulary.has(role) ? std::optional(role) : std::nullopt;
}

/// Two known or chosen headings outweigh any matches by words.
inline SheetHeader find_header(Sheet sheet, const Vocabulary& vocabulary,
                               const io::CsvOptions& options) {
  return find_header(sheet, [&](const SheetRows& row) -> std::size_t {
    std::bitset<role_names.size()> known;
    std::bitset<role_names.size()> likely;
    for (std::size_t c = 0; c < row.size(); ++c) {
      const std::string_view text = row[c].text;
      for (const io::ColumnChoice& choice : options.columns) {
        const auto role = chosen_role(choice, vocabulary);
        if (role && is_same_heading(choice.heading, text))
          known.set(static_cast<std::size_t>(*role));
      }
      if (is_numeric(row[c]) || text.empty()) continue;
      if (const auto* entry = vocabulary.find_known(text)) {
        known.set(static_cast<std::size_t>(entry->role));
      } else if (const auto* rule = vocabulary.find_by_words(text, [](Role) { return true; })) {
        likely.set(static_cast<std::size_t>(rule->role));
      }
    }
    if (known.count() >= 2) return 1000 * known.count();
    const std::size_t names = (known | likely).count();
    return row.numeric_cells() > 0 && names < 3 ? 0 : 10 * names;
  });
}

/// Starts with the columns that the caller chose and those whose headings are known.
class Columns {
 public:
  static constexpr std::size_t absent = std::string::npos;

  /// Complaints go to `troubles`, and the work goes on with a guess. Without it they are thrown.
  Columns(const SheetHeader& header, const Vocabulary& vocabulary, const io::CsvOptions& options,
          Troubles* troubles = nullptr)
      : header_(header.place()), vocabulary_(vocabulary), troubles_(troubles) {
    places_.fill(absent);
    const SheetRows row = header.open();
    for (std::size_t c = 0; c < row.size(); ++c) {
      const std::string& heading = headings_.emplace_back(spelling(row[c]));
      const auto same = [&](auto& name) { return is_same_heading(name, heading); };
      const std::vector<std::string>& ignore = options.ignore_columns;
      wanted_.push_back(!heading.empty() && std::none_of(ignore.begin(), ignore.end(), same));
      for (const io::ColumnChoice& choice : options.columns) {
        const auto role = chosen_role(choice, vocabulary);
        if (!role || !same(choice.heading) || place(*role) == c) continue;
        if (has(*role)) ask_which(*role, {place(*role), c});
        take(*role, c);
        chosen_.set(static_cast<std::size_t>(*role));
      }
    }
    take_known();
  }

  const FilePlace& header() const { return header_; }
  bool has(Role role) const { return place(role) != absent; }
  bool is_taken(std::size_t c) const { return std::count(places_.begin(), places_.end(), c) > 0; }
  bool is_chosen(Role role) const { return chosen_[static_cast<std::size_t>(role)]; }
  std::size_t place(Role role) const { return places_[static_cast<std::size_t>(role)]; }
  const std::string& heading(Role role) const { return headings_[place(role)]; }
  const std::vector<std::string>& headings() const { return headings_; }
  void take(Role role, std::size_t column) { places_[static_cast<std::size_t>(role)] = column; }
  void drop(Role role) { take(role, absent); }
  /// As if the column were on the caller's list to ignore.
  void pass_over(std::size_t column) { wanted_[column] = false; }

  /// The columns that are neither used nor on the caller's list to ignore.
  std::vector<std::size_t> others() const {
    std::vector<std::size_t> others;
    for (std::size_t c = 0; c < headings_.size(); ++c) {
      if (wanted_[c] && !is_taken(c)) others.push_back(c);
    }
    return others;
  }

  /// The other columns whose words best match `role`. `fits(role, column)` looks at the cells.
  template <class Fits>
  std::vector<std::size_t> matches(Role role, Fits fits) const {
    std::vector<std::size_t> best;
    int rank = 0;
    for (const std::size_t c : others()) {
      if (vocabulary_.find_known(headings_[c]) != nullptr) continue;
      const WordRule* rule =
          vocabulary_.find_by_words(headings_[c], [&](Role r) { return fits(r, c); });
      if (rule == nullptr || rule->role != role || (!best.empty() && rule->rank > rank)) continue;
      if (rule->rank < rank) best.clear();
      rank = rule->rank;
      best.push_back(c);
    }
    return best;
  }

  /// Fills a role that is still free by the words of the headings. Refuses to guess between two.
  template <class Fits>
  void take_by_words(Role role, Fits fits) {
    if (has(role)) return;
    const std::vector<std::size_t> found = matches(role, fits);
    if (found.size() > 1) ask_which(role, found);
    if (found.size() == 1) take(role, found[0]);
  }

  /// Goes on with the likeliest of the columns.
  void ask_which(Role role, const std::vector<std::size_t>& columns) {
    const std::string start = "the columns " + list(columns);
    const bool twins = is_same_heading(headings_[columns[0]], headings_[columns[1]]);
    const auto telling = std::find_if(columns.begin(), columns.end(), [&](std::size_t c) {
      return HeadingWords(headings_[c]).has("FIXED OPENING SETUP RENT LEASE");
    });
    const std::size_t likeliest = telling == columns.end() ? columns[0] : *telling;
    for (const std::size_t c : columns) pass_over(c);
    take(role, likeliest);
    if (twins) return complain(start + " mean the same; rename or remove one");
    complain(message(start, " could each be ", name_of(role), "; only one can be used"),
             {{choosing(role, likeliest)}});
  }

  /// `column` is a guess, or absent.
  void ask_for(Role role, std::size_t column) const {
    suggest(role, column, "there is no ", in_quotes(name_of(role)), " column among ", all());
  }

  template <class... Parts>
  void suggest(Role role, std::size_t column, const Parts&... parts) const {
    complain(message(parts...), {{choosing(role, column)}});
  }

  /// About the header, unless a `line` is given.
  void complain(std::string_view cause, std::vector<Remedy> remedies = {},
                std::size_t line = 0) const {
    Troubles alone;
    (troubles_ != nullptr ? *troubles_ : alone)
        .add({header_.file, line == 0 ? header_.line : line}, cause, std::move(remedies));
    alone.raise();
  }

  /// The setting that gives a column, which may be absent, this role.
  Setting choosing(Role role, std::size_t column) const {
    const std::string heading = column == absent ? "HEADING" : excerpt(headings_[column], 200);
    return {"columns", message(name_of(role), '=', heading)};
  }

  Setting ignoring(const std::vector<std::size_t>& columns) const {
    std::string names;
    for (const std::size_t c : columns) {
      names += message(names.empty() ? "" : ",", excerpt(headings_[c], 200));
    }
    return {"ignore_columns", names};
  }

  std::string list(const std::vector<std::size_t>& columns) const {
    constexpr std::size_t most = 30;
    std::string text;
    for (std::size_t i = 0; i < std::min(columns.size(), most); ++i) {
      text += message(i == 0 ? "" : ", ", in_quotes(headings_[columns[i]]));
    }
    return columns.size() > most ? text + ", ..." : text;
  }

  std::string all() const {
    std::vector<std::size_t> named;
    for (std::size_t c = 0; c < headings_.size(); ++c) {
      if (!headings_[c].empty()) named.push_back(c);
    }
    return list(named);
  }

  /// Notes which column was taken for what.
  void report(io::Problem& problem) const {
    for (std::size_t r = 0; r < places_.size(); ++r) {
      if (places_[r] == absent) continue;
      io::ColumnUse use{std::string(header_.file), std::string(role_names[r]),
                        headings_[places_[r]]};
      if (std::count(problem.columns.begin(), problem.columns.end(), use) == 0) {
        problem.columns.push_back(std::move(use));
      }
    }
  }

 private:
  void take_known() {
    std::array<std::vector<std::size_t>, role_names.size()> best;
    std::array<int, role_names.size()> ranks{};
    for (std::size_t c = 0; c < headings_.size(); ++c) {
      const KnownHeading* known = wanted_[c] ? vocabulary_.find_known(headings_[c]) : nullptr;
      if (known == nullptr || has(known->role)) continue;
      // A node of a road graph may well be the id too.
      const bool twice =
          c == place(Role::node) || (c == place(Role::id) && known->role == Role::node);
      const auto r = static_cast<std::size_t>(known->role);
      if ((is_taken(c) && !twice) || (!best[r].empty() && known->rank > ranks[r])) continue;
      if (known->rank < ranks[r]) best[r].clear();
      ranks[r] = known->rank;
      best[r].push_back(c);
    }
    for (std::size_t r = 0; r < best.size(); ++r) {
      const auto role = static_cast<Role>(r);
      // Two ids, or two columns of a list of pairs, are settled by those who read them.
      if (!best[r].empty()) take(role, best[r][0]);
      if (best[r].size() > 1 && role != Role::id && role < Role::name) ask_which(role, best[r]);
    }
  }

  FilePlace header_;
  Vocabulary vocabulary_;
  Troubles* troubles_;
  std::array<std::size_t, role_names.size()> places_{};
  std::bitset<role_names.size()> chosen_;
  std::vector<std::string> headings_;
  std::vector<bool> wanted_;
};

}  // namespace clr::detail
