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
  if (words.has("MAX MAXIMUM LIMIT") && words.has("STOPS DROPS ORDERS CUSTOMERS CLIENTS")) {
    return "a limit on the number of stops";
  }
  if (words.has("RADIUS") && words.has("MAX SERVICE DELIVERY")) return "a service radius";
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
  const std::string only = columns.profile(c).only_value();
  const bool has_unit =
      units.distance() || units.time_unit() || std::string_view(option) == "speed";
  const std::string value = to_number(only) && !has_unit ? only : "";
  columns.complain(message("the column ", columns.list({c}), " asks for what clr takes only as ",
                           "one value for all routes"),
                   {{{option, value}, columns.ignoring({c})}}, columns.profile(c).first_line());
}

/// One trip and one visit are what clr plans anyway.
inline bool asks_for_nothing(const ColumnProfile& cells, std::string_view rule) {
  const bool counts = rule == "repeated visits" || rule == "several trips for each vehicle";
  return cells.first_line() == 0 || (counts && to_number(cells.only_value()) == 1.0);
}

}  // namespace clr::detail
