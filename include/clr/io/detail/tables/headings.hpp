// What a column can be for, and how a heading is matched with that: whole, or by its words.
#pragma once

#include <algorithm>
#include <array>
#include <clr/io/detail/text/constraints.hpp>
#include <clr/io/problem.hpp>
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

constexpr bool is_load(Role role) {
  return role == Role::demand || role == Role::capacity || role == Role::vehicle_capacity;
}

constexpr bool is_cost(Role role) {
  using enum Role;
  return role == opening_cost || role == route_cost || role == unit_cost || role == prize ||
         role == fixed_cost || role == distance_cost;
}

/// Whether `word` is among the words of `list`.
constexpr bool is_listed(std::string_view word, std::string_view list) {
  for (std::size_t at = 0; !word.empty() && (at = list.find(word, at)) != list.npos; ++at) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) return true;
  }
  return false;
}

/// Appends the words of which `run` is made, or `run` itself unless all of them are familiar.
inline void append_parted(std::string_view run, std::vector<std::string>& words) {
  constexpr std::string_view familiar =
      "COST COSTS RENT DEMAND CAPACITY SERVICE UNLOAD TIME FIXED OPENING SETUP VARIABLE HANDLING "
      "TRANSPORT SHIPPING DELIVERY TOTAL ANNUAL YEARLY MONTHLY WEEKLY DAILY MAX MIN PER UNIT UNITS "
      "DEPOT FACILITY WAREHOUSE VEHICLE TRUCK ROUTE TRIP USD EUR GBP KG TON TONS PALLET PALLETS KM "
      "MILE SEC SECONDS MINS MINUTES HOUR HOURS YEAR MONTH WEEK DAY "
      "CLOSING PENALTY LOAD WEIGHT VOLUME TONNE TONNES LBS MILES START HOME TRIPS";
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
    constexpr std::size_t longest = 200;
    for (heading = heading.substr(0, longest); !heading.empty();) {
      if (!is_letter(heading[0])) {
        take_other(heading);
        continue;
      }
      const std::size_t known = words_.size();
      append_parted(upper_case(take_run(heading)), words_);
      for (std::size_t w = known; w < words_.size(); ++w) tokens_.push_back(words_[w]);
    }
  }

  /// The words in their order, with the numbers, slashes and currency signs between them.
  const std::vector<std::string>& tokens() const { return tokens_; }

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

 private:
  /// Removes letters from the front, up to the next hump of camel case.
  static std::string_view take_run(std::string_view& text) {
    const auto lower = [&](std::size_t i) {
      return i < text.size() && text[i] >= 'a' && text[i] <= 'z';
    };
    const auto is_hump = [&](std::size_t i) { return !lower(i) && (lower(i - 1) || lower(i + 1)); };
    std::size_t size = 1;
    while (size < text.size() && is_letter(text[size]) && !is_hump(size)) ++size;
    const std::string_view run = text.substr(0, size);
    text.remove_prefix(size);
    return run;
  }

  /// Removes a number or a single byte from the front.
  void take_other(std::string_view& text) {
    constexpr std::array<std::array<std::string_view, 2>, 7> signs{{{"/", "/"},
                                                                    {"$", "$"},
                                                                    {"\xE2\x82\xAC", "EUR"},
                                                                    {"\xC2\xA3", "GBP"},
                                                                    {"\xC2\xA5", "YEN"},
                                                                    {"\xC2\xB2", "2"},
                                                                    {"\xC2\xB3", "3"}}};
    for (const auto& [sign, token] : signs) {
      if (text.starts_with(sign)) tokens_.emplace_back(token);
    }
    const std::size_t digits = std::min(text.find_first_not_of("0123456789"), text.size());
    if (digits > 0) tokens_.emplace_back(text.substr(0, digits));
    text.remove_prefix(std::max<std::size_t>(digits, 1));
  }

  std::vector<std::string> words_;
  std::vector<std::string> tokens_;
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
