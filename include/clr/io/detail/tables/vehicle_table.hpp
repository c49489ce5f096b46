// A table with a row for each type of vehicle.
#pragma once

#include <array>
#include <clr/core/with_rules.hpp>
#include <clr/io/detail/tables/site_reader.hpp>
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
    WordRule{Role::distance_cost, "DISTANCE KM KILOMETRE KILOMETER MILE VARIABLE",
             "COST COSTS RATE PRICE"},
    WordRule{Role::fixed_cost, "FIXED ROUTE TRIP DAY DAILY", "COST COSTS"},
    WordRule{Role::capacity, "CAPACITY CAP PAYLOAD"},
    WordRule{.role = Role::count,
             .any = "COUNT NUMBER NUM AVAILABLE QUANTITY QTY",
             .only = "OF MAX VEHICLE VEHICLES TRUCKS"},
    WordRule{Role::name, "NAME TYPE MODEL ID"},
};

inline constexpr Vocabulary vehicle_vocabulary{known_vehicle_headings, vehicle_word_rules};

/// Any other number about a vehicle is likely to be a cost or a limit, so it is refused.
inline Columns vehicle_columns(const SheetHeader& header, const io::CsvOptions& options) {
  Columns columns(header, vehicle_vocabulary, options);
  for (const Role role : {Role::capacity, Role::fixed_cost, Role::distance_cost, Role::count}) {
    columns.take_by_words(role, [](Role, std::size_t) { return true; });
  }
  const auto names = columns.matches(Role::name, [](Role, std::size_t) { return true; });
  if (!columns.has(Role::name) && !names.empty()) columns.take(Role::name, names[0]);
  if (!columns.has(Role::capacity)) columns.ask_for(Role::capacity, Columns::absent);
  const std::vector<std::size_t> others = columns.others();
  for (SheetRows rows = header.open(); rows.next();) {
    for (const std::size_t c : others) {
      const std::string& heading = columns.headings()[c];
      if (!is_time(rows[c]) || is_zero(rows[c]) || HeadingWords(heading).has("ID INDEX UNNAMED"))
        continue;
      rows.suggest("ignore_columns", excerpt(heading, 200), "the column ", in_quotes(heading),
                   " is none of capacity, fixed_cost, distance_cost and count, but has numbers");
    }
  }
  return columns;
}

/// Replaces the problem's vehicle capacity and types.
inline void read_vehicle_table(Sheet sheet, const io::CsvOptions& options, io::Problem& problem) {
  using enum NumberKind;
  const SheetHeader header = require_header(sheet, vehicle_vocabulary, options,
                                            "name,capacity,fixed_cost,distance_cost,count");
  const Columns columns = vehicle_columns(header, options);
  std::vector<VehicleType> types;
  io::Labels names;
  std::vector<Index> lines;
  for (Records table(header, columns, options.decimal); table.next();) {
    const std::string name =
        columns.has(Role::name) ? spelling(table.cell(Role::name)) : message(types.size() + 1);
    if (name.empty()) table.row().fail("the vehicle type has no name");
    const FileItem item{"vehicle type", name};
    const auto load = table.optional_number(Role::capacity, capacity, {"capacity", item});
    if (!load) table.row().fail("the capacity of ", item.name(), " is missing");
    types.push_back(
        {*load, table.optional_number(Role::fixed_cost, amount, {"fixed cost", item}).value_or(0),
         table.optional_number(Role::distance_cost, amount, {"distance cost", item}).value_or(1),
         table.optional_count(Role::count, {"count", item})});
    names.push_back(name);
    lines.push_back(static_cast<Index>(table.row().line));
  }
  if (types.empty()) header.place().fail("the table has no vehicle type");
  IdIndex(names, "vehicle type").require_unique(sheet.name(), lines);
  columns.report(problem);
  if (const auto others = columns.others(); !others.empty()) {
    problem.warnings.push_back(message(sheet.name(), ": ignored ", columns.list(others)));
  }
  problem.vehicle_capacity = largest_capacity(types);
  problem.rules.vehicle_types = std::move(types);
  problem.vehicle_names = std::move(names);
  problem.vehicles.clear();
}

}  // namespace clr::detail
