// The vehicles of a VRPLIB file, which PyVRP's dialect lists one by one.
#pragma once

#include <algorithm>
#include <array>
#include <clr/io/detail/vrplib/vrplib_nodes.hpp>
#include <map>
#include <string>
#include <vector>

namespace clr::detail {

/// Calls `read(in, vehicle, item)` on each row of the section, if the file has it.
template <class Read>
void for_each_vehicle(KeyedFile& file, std::string_view key, std::size_t count, Read read) {
  if (!file.find(key)) return;
  LineCursor in = file.get(key, count, "VEHICLES").in;
  std::vector<std::string_view> ids;
  std::vector<LineCursor> rows;
  while (rows.size() < count && in.next_line()) {
    ids.push_back(in.word());
    rows.push_back(in);
  }
  // Rows go by their numbers if those count from 1, and otherwise by their order.
  std::vector<std::size_t> vehicles;
  std::vector<bool> seen(count + 1);
  for (const std::string_view id : ids) {
    const double number = to_number(id).value_or(0);
    if (!(number >= 1 && number <= static_cast<double>(count))) break;
    if (seen[static_cast<std::size_t>(number)]) break;
    seen[static_cast<std::size_t>(number)] = true;
    vehicles.push_back(static_cast<std::size_t>(number) - 1);
  }
  for (std::size_t row = 0; row < count; ++row) {
    const FileItem item{"vehicle", ids[row]};
    read(rows[row], vehicles.size() == count ? vehicles[row] : row, item);
    rows[row].expect_line_end({"value", item});
  }
}

/// The number of vehicles that the file's sections list, or 0.
inline std::size_t listed_vehicle_count(KeyedFile& file) {
  for (const char* key : {"VEHICLES_DEPOT_SECTION", "CAPACITY_SECTION",
                          "VEHICLES_FIXED_COST_SECTION", "VEHICLES_UNIT_DISTANCE_COST_SECTION",
                          "VEHICLES_MAX_DURATION_SECTION", "VEHICLES_MAX_DISTANCE_SECTION"}) {
    const auto section = file.find(key);
    if (!section) continue;
    if (section->rows == 0) section->in.fail(key, " lists no vehicle");
    if (file.find("VEHICLES")) file.get(key, file.size("VEHICLES"), "VEHICLES");
    return section->rows;
  }
  return 0;
}

inline double read_vrplib_load(LineCursor& in, const FileItem& vehicle) {
  const double load = in.read(NumberKind::capacity, {"vehicle capacity", vehicle});
  if (to_number(LineCursor(in).word())) in.refuse("a second capacity", "several kinds of load");
  return load;
}

/// Identical vehicles form a type. Vehicles that differ from the plain one in nothing need none.
inline void read_vrplib_types(KeyedFile& file, io::Problem& problem) {
  using enum NumberKind;
  const bool capacities = file.find("CAPACITY_SECTION").has_value();
  VehicleType usual{.distance_cost =
                        file.number("VEHICLES_UNIT_DISTANCE_COST", amount).value_or(1)};
  const bool carries = file.find("DEMAND_SECTION") || file.find("CAPACITY");
  if (!capacities && carries) {
    LineCursor in = file.get("CAPACITY").in;
    usual.capacity = read_vrplib_load(in, {});
    in.expect_line_end({"vehicle capacity"});
  } else if (const auto key = file.find("CAPACITY")) {
    key->in.fail("there is a CAPACITY_SECTION too; only one of the two can be used");
  }
  const std::size_t listed = problem.vehicles.size();
  std::vector<VehicleType> fleet(std::max<std::size_t>(listed, 1), usual);
  for_each_vehicle(file, "CAPACITY_SECTION", listed, [&](auto& in, std::size_t k, auto& item) {
    fleet[k].capacity = read_vrplib_load(in, item);
  });
  for_each_vehicle(file, "VEHICLES_FIXED_COST_SECTION", listed,
                   [&](auto& in, std::size_t k, auto& item) {
                     fleet[k].fixed_cost = in.read(amount, {"fixed cost", item});
                   });
  for_each_vehicle(file, "VEHICLES_UNIT_DISTANCE_COST_SECTION", listed,
                   [&](auto& in, std::size_t k, auto& item) {
                     fleet[k].distance_cost = in.read(amount, {"distance cost", item});
                   });

  std::vector<VehicleType> types;
  std::map<std::array<double, 3>, Index> known;
  problem.vehicle_capacity = 0;
  for (std::size_t k = 0; k < fleet.size(); ++k) {
    const auto [capacity, fixed_cost, distance_cost, unused] = fleet[k];
    const auto [entry, fresh] =
        known.try_emplace({capacity, fixed_cost, distance_cost}, static_cast<Index>(types.size()));
    if (fresh) types.push_back({capacity, fixed_cost, distance_cost, listed > 0 ? 0 : unused});
    problem.vehicle_capacity = std::max(problem.vehicle_capacity, capacity);
    if (listed == 0) break;
    problem.vehicles[k].type = entry->second;
    ++types[entry->second].count;
  }
  if (types.size() == 1 && types[0].fixed_cost == 0 && types[0].distance_cost == 1) return;
  for (std::size_t k = 1; k <= types.size(); ++k) problem.vehicle_names.push_back(message(k));
  problem.rules.vehicle_types = std::move(types);
}

inline void read_vrplib_fleet(VrplibFile& vrplib, io::Problem& problem) {
  KeyedFile& file = vrplib.keys;
  const auto vehicles = file.number("VEHICLES", NumberKind::count);
  std::vector<io::ListedVehicle>& fleet = problem.vehicles;
  fleet.resize(listed_vehicle_count(file));
  read_vrplib_types(file, problem);
  if (!vehicles && fleet.empty()) return;

  const auto homes = file.find("VEHICLES_DEPOT_SECTION");
  if (!homes && problem.depot_count() > 1) {
    file.get(vehicles ? "VEHICLES" : "DEPOT_SECTION")
        .in.fail("a VEHICLES_DEPOT_SECTION must say where each vehicle starts; without one, this ",
                 "may be a fleet shared by several depots, or that of the first");
  }
  for_each_vehicle(file, "VEHICLES_DEPOT_SECTION", fleet.size(),
                   [&](auto& in, std::size_t k, auto& item) {
                     fleet[k].depot = vrplib.read_vertex(in);
                     if (fleet[k].depot >= problem.depot_count())
                       in.fail(item.name(), " does not start at a depot");
                   });
  for (Depot<>& depot : problem.depots)
    depot.max_routes = fleet.empty() ? route_limit(*vehicles) : 0;
  for (const io::ListedVehicle& vehicle : fleet) {
    ++problem.depots[vehicle.depot].max_routes;
    if (vehicle.depot != fleet[0].depot && problem.rules.vehicle_types.size() > 1) {
      homes->in.refuse("VEHICLES_DEPOT_SECTION", "vehicle types that are tied to depots");
    }
  }
}

/// A limit on each route, from `key` or from a section in which all vehicles agree.
inline double read_vehicle_limit(KeyedFile& file, const std::string& key, std::size_t listed) {
  std::optional<double> limit = file.number(key, NumberKind::limit);
  for_each_vehicle(file, key + "_SECTION", listed, [&](auto& in, std::size_t /*k*/, auto& item) {
    const double own = in.read(NumberKind::limit, {"limit", item});
    if (limit && limit != own) in.refuse(key + "_SECTION", "limits that differ by vehicle");
    limit = own;
  });
  return limit.value_or(unlimited<double>);
}

}  // namespace clr::detail
