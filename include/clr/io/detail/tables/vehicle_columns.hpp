// Decides what each column of a table of vehicles is for.
#pragma once

#include <algorithm>
#include <array>
#include <clr/io/detail/tables/unmodelled.hpp>
#include <vector>

namespace clr::detail {

inline constexpr std::array known_vehicle_headings{
    KnownHeading{Role::name, 0, "NAME"},
    KnownHeading{Role::name, 1, "TYPE VEHICLETYPE VEHICLE ID"},
    KnownHeading{Role::capacity, 0, "CAPACITY"},
    KnownHeading{Role::fixed_cost, 0, "FIXEDCOST"},
    KnownHeading{Role::distance_cost, 0, "DISTANCECOST UNITDISTANCECOST"},
    KnownHeading{Role::count, 0, "COUNT FLEETSIZE"},
};

inline constexpr std::array vehicle_word_rules{
    WordRule{Role::distance_cost, "DISTANCE KM KILOMETRE KILOMETER MILE MILES MI VARIABLE",
             "COST COSTS RATE PRICE"},
    WordRule{Role::fixed_cost, "FIXED ROUTE TRIP DAY DAILY", "COST COSTS"},
    WordRule{Role::capacity, "CAPACITY CAP PAYLOAD", "", "FUEL TANK BATTERY KWH ENGINE"},
    WordRule{.role = Role::count,
             .any = "COUNT NUMBER NUM AVAILABLE QUANTITY QTY",
             .only = "OF MAX VEHICLE VEHICLES TRUCKS"},
    WordRule{.role = Role::count, .any = "NO NR N", .also = "VEHICLES TRUCKS VANS", .only = "OF"},
    WordRule{Role::name, "NAME TYPE MODEL ID"},
    WordRule{.role = Role::name, .any = "TRUCK VAN LORRY DRIVER", .only = "NAME", .rank = 1},
};

inline constexpr Vocabulary vehicle_vocabulary{known_vehicle_headings, vehicle_word_rules};

inline constexpr std::string_view words_of_vehicle_type = "TYPE CLASS MODEL CATEGORY SIZE";

/// Whether what stands under the heading tells one vehicle from another of the same type.
inline bool identifies_a_vehicle(std::string_view heading) {
  const HeadingWords words(heading);
  if (words.has(words_of_vehicle_type) || words.has("OF COST DATE YEAR DEPOT")) return false;
  return words.has("PLATE REGISTRATION REG REGO VIN KENNZEICHEN") ||
         (words.has("VEHICLE VEH TRUCK VAN LORRY CAR FLEET ASSET DRIVER") &&
          words.has("ID NO NR NUMBER")) ||
         is_listed(plain_name(heading),
                   "VEHICLEID TRUCKID VANID VEHICLENO LICENSEPLATE DRIVER DRIVERNAME");
}

class VehicleColumns : public ProfiledColumns {
 public:
  /// `one_depot` says that there is no choice of depots.
  VehicleColumns(const SheetHeader& header, bool one_depot, const io::CsvOptions& options,
                 Troubles& troubles)
      : ProfiledColumns(header, vehicle_vocabulary, SiteKinds{.depot = true}, options, troubles) {
    const auto any = [](Role, std::size_t) { return true; };
    const auto names = matches(Role::name, any);
    if (!has(Role::name) && !names.empty()) take(Role::name, names[0]);
    // Beside a name, "vehicle number" is how many there are, as in Solomon's files.
    if (!has(Role::name)) find_identity();
    for (const Role role : {Role::capacity, Role::fixed_cost, Role::distance_cost, Role::count}) {
      take_by_words(role, any);
    }
    if (!has(Role::count) && !has(Role::id)) find_identity();
    if (!has(Role::name)) take(Role::name, place(Role::id));
    if (!has(Role::capacity)) ask_for_capacity();
    for (const std::size_t c : others()) judge_unused(c, one_depot);
  }

 private:
  void find_identity() {
    std::vector<std::size_t> all = others();
    if (has(Role::name)) all.insert(all.begin(), place(Role::name));
    const auto found = std::find_if(
        all.begin(), all.end(), [&](std::size_t c) { return identifies_a_vehicle(headings()[c]); });
    if (found != all.end()) take(Role::id, *found);
  }

  void ask_for_capacity() {
    std::vector<std::size_t> loads = others();
    std::erase_if(loads, [&](std::size_t c) {
      const std::string& heading = headings()[c];
      return !profile(c).has_amounts() || may_be_cost(heading) ||
             !(HeadingWords(heading).has_stem("LOAD WEIGHT VOLUME SIZE") ||
               HeadingUnits(heading).load());
    });
    ask_for(Role::capacity, loads.empty() ? absent : loads[0]);
    if (!loads.empty()) pass_over(loads[0]);
  }

  static bool may_be_cost(std::string_view heading) {
    return HeadingWords(heading).has("COST COSTS PRICE RATE RENT RENTAL LEASE FEE CHARGE TARIFF") ||
           HeadingUnits(heading).money().is_stated();
  }

  /// Any other number about a vehicle is likely to be a cost or a limit, so it is refused.
  void judge_unused(std::size_t c, bool one_depot) const {
    const std::string& heading = headings()[c];
    const HeadingWords words(heading);
    const ColumnProfile& cells = profile(c);
    const std::string_view rule = unmodelled_rule(heading);
    if (asks_for_nothing(cells, rule)) return;
    if (names_a_depot(heading) ||
        (words.has("START END HOME BASE GARAGE") &&
         words.are_all_in({"START END HOME BASE GARAGE LOCATION SITE ID"}) &&
         !cells.has_clock_times())) {
      if (!one_depot)
        refuse_column(*this, c, "ties vehicles to depots, but any may start from any");
      return;
    }
    const char* const option = option_in_place_of(heading);
    const bool is_limit = rule.empty() || rule == "a route duration or length limit";
    if (option != nullptr && is_limit && (cells.has_amounts() || cells.has_times())) {
      return refuse_for_option(*this, c, option);
    }
    if (cells.has_clock_ranges()) return refuse_rule(*this, c, "a vehicle's own working hours");
    if (!rule.empty() && !words.has("TYPE FLEET")) return refuse_rule(*this, c, rule);
    const bool counts = cells.has_times() ||
                        (cells.has_amounts() && (may_be_cost(heading) || limits_a_load(heading)));
    if (!counts || words.has("ID INDEX UNNAMED") ||
        is_listed(plain_name(heading), "YEAR MODELYEAR") || identifies_a_vehicle(heading))
      return;
    std::vector<Remedy> remedies;
    for (const Role role : roles_that_suit(heading)) {
      if (!has(role)) remedies.push_back({choosing(role, c)});
    }
    remedies.push_back({ignoring({c})});
    complain(message("the column ", list({c}), " is none of capacity, fixed_cost, distance_cost ",
                     "and count, but has numbers"),
             std::move(remedies), cells.first_line());
  }

  static std::vector<Role> roles_that_suit(std::string_view heading) {
    using enum Dimension;
    if (HeadingWords(heading).has("VEHICLES TRUCKS VANS UNITS AMOUNT OWNED FLEET"))
      return {Role::count};
    const HeadingUnits units(heading);
    if (!may_be_cost(heading) || units.rate({time, mass, volume, pieces})) return {};
    if (units.rate({distance})) return {Role::distance_cost};
    if (units.period()) return {Role::fixed_cost};
    return {Role::fixed_cost, Role::distance_cost};
  }
};

}  // namespace clr::detail
