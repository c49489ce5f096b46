// A column of numbers with the units of its heading, and where its values are in a problem.
#pragma once

#include <algorithm>
#include <clr/core/with_rules.hpp>
#include <clr/io/detail/tables/units.hpp>
#include <clr/io/detail/text/fields.hpp>
#include <string>

namespace clr::detail {

/// Whose values a column holds.
enum class Owner { depots, customers, fleet };

/// A column whose values have gone into a problem as they were written.
struct MeasuredColumn {
  Role role;
  Owner owner;
  std::string table;
  std::string heading;
  bool chosen;  ///< By the caller.
  HeadingUnits units{heading};

  std::string name() const { return in_quotes(heading); }
  std::string full_name() const { return message(name(), " of ", table); }
};

/// Multiplies the problem's values of that column by `times`, and divides them by `over`.
inline void rescale(io::Problem& problem, const MeasuredColumn& column, double times, double over) {
  const auto scale = [&](double& value) {
    const double before = value;
    value = value * times / over;
    const bool sound = number_fault(value, NumberKind::real) == nullptr && value != 0;
    if (sound || value == before) return;
    FilePlace{column.table}.fail("a value of ", column.name(), " is too extreme to be converted");
  };
  using enum Role;
  const Role role = column.role;
  if (column.owner == Owner::fleet) {
    for (VehicleType& type : problem.rules.vehicle_types) {
      if (role == capacity) scale(type.capacity);
      if (role == fixed_cost) scale(type.fixed_cost);
      if (role == distance_cost) scale(type.distance_cost);
    }
    problem.vehicle_capacity = largest_capacity(problem.rules.vehicle_types);
    return;
  }
  for (Depot<>& depot : problem.depots) {
    if (role == capacity) scale(depot.capacity);
    if (role == opening_cost) scale(depot.opening_cost);
    if (role == route_cost) scale(depot.route_cost);
  }
  if (role == vehicle_capacity) scale(problem.vehicle_capacity);
  Rules& rules = problem.rules;
  if (role == unit_cost) std::for_each(rules.unit_costs.begin(), rules.unit_costs.end(), scale);
  if (role == prize) std::for_each(rules.prizes.begin(), rules.prizes.end(), scale);
  for (Index i = 0; (role == x || role == y) && i < problem.points.size(); ++i) {
    if ((i < problem.depot_count()) != (column.owner == Owner::depots)) continue;
    scale(role == x ? problem.points[i].x : problem.points[i].y);
  }
}

}  // namespace clr::detail
