// Recognises the columns that would change the answer, so that they are not just passed over.
#pragma once

#include <clr/io/detail/tables/profiled_columns.hpp>
#include <optional>
#include <string>
#include <vector>

namespace clr::detail {

/// The rule that a heading of any table asks for and that no role takes, or an empty text.
inline std::string_view unmodelled_rule(std::string_view heading) {
  const HeadingWords words(heading);
  if ((words.has("BREAK BREAKS LUNCH PAUSE") && !words.has("EVEN PRICE")) ||
      (words.has("REST") && words.has("TIME PERIOD DURATION AFTER"))) {
    return "breaks";
  }
  if (words.has("TRIPS") || (words.has("TRIP") && words.has("MAX LIMIT COUNT MULTI"))) {
    return "several trips for each vehicle";
  }
  if (words.has("FREQUENCY FREQ") || (words.has("DAYS") && words.has("DELIVERY VISIT SERVICE")) ||
      (words.has("VISITS") && words.are_all_in({"VISITS N NO NUM NUMBER OF REQUIRED PER DAY"})) ||
      (words.has("VISITS DELIVERIES DROPS CALLS") && words.has("WEEK WEEKLY MONTH MONTHLY"))) {
    return "repeated visits";
  }
  if (plain_name(heading) == "RELEASE") return "release times";
  return unmodelled_constraint(heading);
}

/// Whether the heading is that of a column which says whose depot is which. Today's depot and the
/// nearest one bind no plan.
inline bool names_a_depot(std::string_view heading) {
  constexpr std::string_view beside =
      "ID IDS NAME CODE NO NR NUMBER ASSIGNED ASSIGN ASSIGNMENT ALLOWED ELIGIBLE FIXED REQUIRED "
      "HOME BASE START END FROM BY TO SOURCE ORIGIN SERVING SUPPLYING DELIVERY CUSTOMER VEHICLE";
  constexpr std::string_view serving = "FACILITY SERVED SUPPLIED";
  const HeadingWords words(heading);
  return is_listed(plain_name(heading), "DEPOTID WAREHOUSEID") ||
         ((words.has(site_words::depot) || words.has(serving)) &&
          words.are_all_in({site_words::depot, serving, beside}));
}

/// Whether the heading is like "max_load", "maxWeight" or "storage limit".
inline bool limits_a_load(std::string_view heading) {
  constexpr std::string_view loads =
      "LOAD WEIGHT VOLUME DEMAND QUANTITY QTY UNITS SUPPLY STOCK STORAGE OUTPUT FLOW";
  const HeadingWords words(heading);
  return (words.has("MAX MAXIMUM LIMIT") &&
          (words.has_stem(loads) || HeadingUnits(heading).load())) ||
         is_listed(plain_name(heading), "SUPPLY LIMIT MAX");
}

/// The option that says for all routes what this heading says for some, or null.
inline const char* option_in_place_of(std::string_view heading) {
  const HeadingWords words(heading);
  const bool limit = words.has("MAX MAXIMUM LIMIT SHIFT ROUTE TOUR WORKING WORK");
  if (words.has("COST COSTS PRICE RATE WAGE START END")) return nullptr;
  if (words.has("SPEED VELOCITY KPH KMH MPH")) return "speed";
  if (words.has("RANGE") || (limit && words.has_stem("DISTANCE DIST KM MILES MILEAGE"))) {
    return "max_distance";
  }
  if (words.has("SHIFT") || (limit && words.has_stem("DURATION TIME HOURS MINUTES"))) {
    return "max_duration";
  }
  return limit && words.has("LENGTH") && words.has("ROUTE TOUR") ? "max_distance" : nullptr;
}

/// Complains of a column that cannot be passed over without the caller's word. `role` may be the
/// one that it should have.
inline void refuse_column(const ProfiledColumns& columns, std::size_t c, std::string_view why,
                          std::optional<Role> role = {}) {
  std::vector<Remedy> remedies{{columns.ignoring({c})}};
  if (role && !columns.has(*role)) remedies.insert(remedies.begin(), {columns.choosing(*role, c)});
  columns.complain(message("the column ", columns.list({c}), ' ', why), std::move(remedies),
                   columns.profile(c).first_line());
}

inline void refuse_rule(const ProfiledColumns& columns, std::size_t c, std::string_view rule) {
  refuse_column(columns, c, message("asks for ", rule, ", which clr cannot take from this file"));
}

/// The same for a column in whose place there is an option. Its value is offered where it is plain.
inline void refuse_for_option(const ProfiledColumns& columns, std::size_t c, const char* option) {
  const HeadingUnits units(columns.headings()[c]);
  std::string value = columns.profile(c).only_value();
  if (!to_number(value) || units.distance() || units.time_unit() ||
      std::string_view(option) == "speed")
    value.clear();
  columns.complain(message("the column ", columns.list({c}), " asks for what clr takes only as ",
                           "one value for all routes"),
                   {{{option, value}, columns.ignoring({c})}}, columns.profile(c).first_line());
}

/// One trip and one visit are what clr plans anyway.
inline bool asks_for_nothing(const ColumnProfile& cells, std::string_view rule) {
  const bool counts = rule == "repeated visits" || rule == "several trips for each vehicle";
  return cells.first_line() == 0 || (counts && to_number(cells.only_value()) == 1.0);
}

/// Judges the columns of a table of sites that have got no role.
class UnusedSiteColumns {
 public:
  /// `one_depot` says that there is no choice of depots.
  static void judge(const ProfiledColumns& columns, bool one_depot,
                    std::vector<std::string>& warnings) {
    UnusedSiteColumns unused(columns, warnings);
    unused.judge_pair_of_times();
    for (const std::size_t c : unused.left_) unused.judge_one(c, one_depot);
  }

 private:
  UnusedSiteColumns(const ProfiledColumns& columns, std::vector<std::string>& warnings)
      : columns_(&columns), warnings_(&warnings), left_(columns.others()) {}

  static constexpr std::string_view starts =
      "START STARTS FROM BEGIN OPEN OPENS OPENING EARLY EARLIEST READY AFTER VON";
  static constexpr std::string_view ends =
      "END ENDS TO UNTIL TILL CLOSE CLOSES CLOSING LATE LATEST DUE DEADLINE BY BEFORE CUTOFF BIS";

  const std::string& heading(std::size_t c) const { return columns_->headings()[c]; }

  bool has_window() const {
    return columns_->has(Role::window) || columns_->has(Role::earliest) ||
           columns_->has(Role::latest);
  }

  /// What has happened asks for nothing.
  bool is_record(std::size_t c) const {
    return HeadingWords(heading(c))
        .has(
            "CREATED UPDATED MODIFIED TIMESTAMP ORDERED PLACED ACTUAL LAST PREVIOUS DELIVERED ETA");
  }

  bool may_be_end_of_window(std::size_t c) const {
    const std::string_view rule = unmodelled_rule(heading(c));
    if (is_record(c) || (!rule.empty() && rule != "time windows")) return false;
    const HeadingWords words(heading(c));
    const ColumnProfile& cells = columns_->profile(c);
    return cells.has_clock_times() || (cells.has_times() && cells.first_line() != 0 &&
                                       (words.has(starts) || words.has(ends)) &&
                                       words.are_all_in({starts, ends, site_words::time}));
  }

  void judge_pair_of_times() {
    std::vector<std::size_t> pair = left_;
    std::erase_if(pair, [&](std::size_t c) { return !may_be_end_of_window(c); });
    if (pair.size() < 2) return;
    std::erase_if(left_, [&](std::size_t c) { return may_be_end_of_window(c); });
    std::vector<Remedy> remedies{{columns_->ignoring(pair)}};
    const std::string start = "the columns " + columns_->list(pair);
    if (has_window() || pair.size() > 2) {
      return columns_->complain(start + " ask for several time windows, but a site can have one",
                                remedies);
    }
    if (HeadingWords(heading(pair[1])).has(starts) && !HeadingWords(heading(pair[0])).has(starts)) {
      std::swap(pair[0], pair[1]);
    }
    remedies.insert(remedies.begin(), {columns_->choosing(Role::earliest, pair[0]),
                                       columns_->choosing(Role::latest, pair[1])});
    columns_->complain(start + " seem to be a time window", remedies);
  }

  /// The role of time that a column could take, if any.
  std::optional<Role> role_in_window(std::size_t c) const {
    const ColumnProfile& cells = columns_->profile(c);
    if (cells.fits(Role::window) && !has_window()) return Role::window;
    if (!cells.has_times() || columns_->has(Role::window)) return std::nullopt;
    const HeadingWords words(heading(c));
    if (words.has(starts) == words.has(ends)) return std::nullopt;
    return words.has(starts) ? Role::earliest : Role::latest;
  }

  void judge_one(std::size_t c, bool one_depot) const {
    const ProfiledColumns& columns = *columns_;
    const ColumnProfile& cells = columns.profile(c);
    const std::string_view rule = unmodelled_rule(heading(c));
    if (asks_for_nothing(cells, rule)) return;
    if (rule == "time windows" || (rule.empty() && cells.has_clock_ranges() && !is_record(c))) {
      return refuse_column(
          columns, c, "asks for time windows, but is not the one for earliest, latest or window",
          role_in_window(c));
    }
    const bool is_limit = rule == "a route duration or length limit";
    const char* const option = option_in_place_of(heading(c));
    if (option != nullptr &&
        (is_limit || (rule.empty() && cells.is_about_depots() && cells.has_times()))) {
      return refuse_for_option(columns, c, option);
    }
    if (rule == "service times" || (is_limit && cells.stated().customer)) {
      return refuse_column(columns, c,
                           "asks for service times, but is not the one for service_time",
                           cells.has_times() ? std::optional(Role::service_time) : std::nullopt);
    }
    if (!rule.empty()) return refuse_rule(columns, c, rule);
    if (cells.is_about_depots() && cells.has_amounts() && limits_a_load(heading(c))) {
      return refuse_column(columns, c, "seems to limit what a depot delivers", Role::capacity);
    }
    if (!one_depot && cells.is_stated_off_depots() && !cells.has_yes_or_no() &&
        names_a_depot(heading(c))) {
      return refuse_column(columns, c,
                           "ties customers to depots, but clr chooses each one's depot");
    }
    const std::optional<Role> role = role_in_window(c);
    if (!role || columns.has(*role) || !may_be_end_of_window(c)) return;
    warnings_->push_back(message(columns.header().file, ": the times in ", columns.list({c}),
                                 " limit nothing", advice({{columns.choosing(*role, c)}})));
  }

  const ProfiledColumns* columns_;
  std::vector<std::string>* warnings_;
  std::vector<std::size_t> left_;
};

}  // namespace clr::detail
