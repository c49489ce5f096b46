// What a solution file says, before anything is checked.
#pragma once

#include <algorithm>
#include <clr/core/solution.hpp>
#include <clr/io/detail/text/fields.hpp>
#include <clr/io/problem.hpp>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace clr::io {

/// Indices are in range and deliveries match the stops, but the routes may be infeasible: pass them
/// to make_solution() and validate().
struct StatedSolution {
  std::vector<Index> open_depots{};
  std::vector<Route<>> routes{};
  std::optional<double> cost{};
  double cost_tolerance = 0;  ///< How far the format lets `cost` be from the real one.
  std::optional<double> lower_bound{};
  std::vector<std::string> warnings{};
};

}  // namespace clr::io

namespace clr::detail {

/// For formats that need not list the open depots: adds those with a route, and those that must be
/// open.
inline void open_used_depots(const std::vector<Depot<>>& depots, io::StatedSolution& stated) {
  std::vector<bool> used(depots.size());
  for (const Route<>& route : stated.routes) used[route.depot] = true;
  for (const Index u : std::exchange(stated.open_depots, {})) used[u] = true;
  for (Index u = 0; u < depots.size(); ++u) {
    if (used[u] || depots[u].must_open) stated.open_depots.push_back(u);
  }
}

/// The vehicle type whose number, from 0, is `word`. The `name` of a listed vehicle comes first,
/// since a file may count each vehicle as a type of its own.
inline Index read_vehicle_type(const FilePlace& place, std::string_view word,
                               const io::Problem& problem, std::string_view name = {}) {
  const auto has_name = [name](const io::Labels& names) {
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (names[i] == name) return true;
    }
    return false;
  };
  const std::vector<io::Labels>& listed = problem.vehicles_of_type;
  if (std::count_if(listed.begin(), listed.end(), has_name) == 1) {
    return static_cast<Index>(std::find_if(listed.begin(), listed.end(), has_name) -
                              listed.begin());
  }
  const std::size_t types = std::max<std::size_t>(problem.rules.vehicle_types.size(), 1);
  const double type = place.number(word, NumberKind::count, {"vehicle type"});
  if (type < static_cast<double>(types)) return static_cast<Index>(type);
  place.fail("there is no vehicle type ", type, ": the instance has ",
             counted(types, "vehicle type"), ", numbered from 0");
}

/// A format without names gives a row of the table of vehicles, whether rows are types or vehicles.
inline Index read_vehicle_row(const FilePlace& place, std::string_view word,
                              const io::Problem& problem) {
  const std::vector<Index>& types = problem.type_of_vehicle_row;
  if (types.empty()) return read_vehicle_type(place, word, problem);
  const double row = place.number(word, NumberKind::count, {"vehicle"});
  if (row < static_cast<double>(types.size())) return types[static_cast<std::size_t>(row)];
  place.fail("there is no vehicle ", row, ": the instance has ", counted(types.size(), "vehicle"),
             ", numbered from 0");
}

}  // namespace clr::detail
