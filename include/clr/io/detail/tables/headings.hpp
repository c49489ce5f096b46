// What a column can be for, and how a heading is matched with that: whole, or by its words.
#pragma once

#include <algorithm>
#include <array>
#include <clr/io/detail/text/constraints.hpp>
#include <clr/io/problem.hpp>
#include <concepts>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace clr::detail {

// clang-format off
enum class Role {
  type, id, must_open, one_of, node, coordinates, window,
  x, y, longitude, latitude, demand, opening_cost, capacity, route_cost, max_routes,
  vehicle_capacity, unit_cost, prize, service_time, earliest, latest,
  fixed_cost, distance_cost, count, name,
  from, to, distance, time,
};

inline constexpr std::array<std::string_view, 30> role_names{
  "type", "id", "must_open", "one_of", "node", "coordinates", "window",
  "x", "y", "longitude", "latitude", "demand", "opening_cost", "capacity", "route_cost", "max_routes",
  "vehicle_capacity", "unit_cost", "prize", "service_time", "earliest", "latest",
  "fixed_cost", "distance_cost", "count", "name",
  "from", "to", "distance", "time",
};
// clang-format on

constexpr std::string_view name_of(Role role) { return role_names[static_cast<std::size_t>(role)]; }
constexpr bool holds_numbers(Role role) { return role >= Role::x && role <= Role::count; }

/// Whether `word` is among the words of `list`.
constexpr bool is_listed(std::string_view word, std::string_view list) {
  for (std::size_t at = 0; !word.empty() && (at = list.find(word, at)) != list.npos; ++at) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
  }
  return false;
}

/// The first unit for whose spellings `is_meant` holds.
template <std::predicate<std::string_view> IsMeant>
std::optional<io::TimeUnit> find_time_unit(IsMeant is_meant) {
  if (is_meant("MIN MINS MINUTE MINUTES")) return io::TimeUnit::minutes;
  if (is_meant("S SEC SECS SECOND SECONDS")) return io::TimeUnit::seconds;
  if (is_meant("H HR HRS HOUR HOURS")) return io::TimeUnit::hours;
  return std::nullopt;
}

/// Appends the words of which `run` is made, or `run` itself unless all of them are familiar.
inline void append_parted(std::string_view run, std::vector<std::string>& words) {
  constexpr std::string_view familiar =
      "COST COSTS RENT DEMAND CAPACITY SERVICE UNLOAD TIME FIXED OPENING SETUP VARIABLE HANDLING "
      "TRANSPORT SHIPPING DELIVERY TOTAL ANNUAL YEARLY MONTHLY WEEKLY DAILY MAX MIN PER UNIT UNITS "
      "DEPOT FACILITY WAREHOUSE VEHICLE TRUCK ROUTE TRIP USD EUR GBP KG TON TONS PALLET PALLETS KM "
      "MILE SEC SECONDS MINS MINUTES HOUR HOURS YEAR MONTH WEEK DAY";
  constexpr std::size_t longest = 9;
  // Where the word that starts at each letter ends, or 0 if the rest cannot be parted.
  std::vector<std::size_t> ends(run.size(), 0);
  for (std::size_t start = run.size(); start-- > 0;) {
    for (std::size_t end = start + 1; end <= std::min(run.size(), start + longest); ++end) {
      const bool rest_parts = end == run.size() || ends[end] != 0;
      if (rest_parts && is_listed(run.substr(start, end - start), familiar)) ends[start] = end;
    }
  }
  for (std::size_t start = 0; start < run.size(); start += words.back().size()) {
    words.emplace_back(run.substr(start, ends[start] == 0 ? run.npos : ends[start] - start));
  }
}

/// A heading's words in capitals: "FixedCostUSD", "fixed_cost usd" and "fixedcostusd", as a
/// database exports it, have the same three.
class HeadingWords {
 public:
  explicit HeadingWords(std::string_view heading) {
    const auto lower = [](char c) { return c >= 'a' && c <= 'z'; };
    const auto upper = [](char c) { return c >= 'A' && c <= 'Z'; };
    constexpr std::size_t longest = 200;
    heading = heading.substr(0, longest);
    std::vector<std::string> runs;
    for (std::size_t i = 0; i < heading.size(); ++i) {
      if (!is_letter(heading[i])) continue;
      const char before = i > 0 ? heading[i - 1] : ' ';
      const bool hump =
          upper(heading[i]) && (lower(before) || (i + 1 < heading.size() && lower(heading[i + 1])));
      if (!is_letter(before) || hump) runs.emplace_back();
      runs.back() += lower(heading[i]) ? static_cast<char>(heading[i] - 'a' + 'A') : heading[i];
    }
    for (const std::string& run : runs) append_parted(run, words_);
  }

  bool has(std::string_view list) const {
    return std::any_of(words_.begin(), words_.end(), [&](auto& w) { return is_listed(w, list); });
  }

  /// Like has(), but a long word of the list may also end one, as in "totaldemand".
  bool has_stem(std::string_view list) const {
    constexpr std::size_t long_word = 6;
    for (const std::string_view word : words_) {
      for (std::size_t start = 1; start + long_word <= word.size(); ++start) {
        if (is_listed(word.substr(start), list)) return true;
      }
    }
    return has(list);
  }

  bool are_all_in(std::initializer_list<std::string_view> lists) const {
    return std::all_of(words_.begin(), words_.end(), [&](const std::string& word) {
      return std::any_of(lists.begin(), lists.end(), [&](auto l) { return is_listed(word, l); });
    });
  }

  std::optional<io::TimeUnit> time_unit() const {
    return find_time_unit([this](std::string_view spellings) { return has(spellings); });
  }

 private:
  std::vector<std::string> words_;
};

/// Headings that mean a role as they stand.
struct KnownHeading {
  Role role;
  int rank;  ///< Of two headings for one role, the lower rank wins.
  std::string_view spellings;
};

/// A heading matches if it has a word of `any`, one of `also` and none of `never`.
struct WordRule {
  Role role;
  std::string_view any;
  std::string_view also{};
  std::string_view never{};
  std::string_view only{};  ///< If given, the heading's other words must be among these.
  int rank = 0;

  bool matches(const HeadingWords& words) const {
    return words.has_stem(any) && (also.empty() || words.has(also)) && !words.has(never) &&
           (only.empty() || words.are_all_in({any, also, only}));
  }
};

/// The headings of one kind of table. Of the word rules, the first that fits decides.
struct Vocabulary {
  std::span<const KnownHeading> known;
  std::span<const WordRule> rules;

  bool has(Role role) const {
    const auto is = [role](const auto& entry) { return entry.role == role; };
    return std::any_of(known.begin(), known.end(), is) ||
           std::any_of(rules.begin(), rules.end(), is);
  }

  const KnownHeading* find_known(std::string_view heading) const {
    const std::string plain = plain_name(heading);
    for (const KnownHeading& entry : known) {
      if (is_listed(plain, entry.spellings)) return &entry;
    }
    return nullptr;
  }

  /// `fits(role)` tells whether the column's cells allow that role.
  template <class Fits>
  const WordRule* find_by_words(std::string_view heading, Fits fits) const {
    const HeadingWords words(heading);
    for (const WordRule& rule : rules) {
      if (rule.matches(words) && fits(rule.role)) return &rule;
    }
    return nullptr;
  }
};

}  // namespace clr::detail
