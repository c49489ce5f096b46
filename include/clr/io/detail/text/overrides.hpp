// Applies what the caller says to what a file has said.
#pragma once

#include <algorithm>
#include <clr/io/detail/text/fields.hpp>
#include <clr/io/read_options.hpp>
#include <cmath>
#include <optional>

namespace clr::detail {

inline void check_option(std::optional<double> value, NumberKind kind, std::string_view name) {
  if (const char* fault = value ? number_fault(*value, kind) : nullptr) {
    throw InvalidInput(message("the ", name, " is ", *value, "; ", fault));
  }
}

inline void check_read_options(const io::ReadOptions& options) {
  using enum NumberKind;
  check_option(options.vehicle_capacity, capacity, "vehicle capacity");
  check_option(options.route_cost, amount, "route cost");
  check_option(options.max_distance, limit, "longest distance");
  check_option(options.max_duration, limit, "longest duration");
  for (const NumberKind kind : {amount, capacity}) {
    check_option(options.distance_scale, kind, "distance scale");
    check_option(options.speed, kind, "speed");
  }
}

inline void override_rules(const io::ReadOptions& options, io::Problem& problem) {
  Rules& rules = problem.rules;
  rules.max_distance = options.max_distance.value_or(rules.max_distance);
  rules.max_duration = options.max_duration.value_or(rules.max_duration);
  rules.speed = options.speed.value_or(rules.speed);
  rules.min_depots = options.min_depots.value_or(rules.min_depots);
  rules.max_depots = options.max_depots.value_or(rules.max_depots);
  if (!problem.time_unit) problem.time_unit = options.time_unit;
  if (!problem.time_unit && options.clock_times) problem.time_unit = io::TimeUnit::hours;
  for (Depot<>& depot : problem.depots)
    depot.route_cost = options.route_cost.value_or(depot.route_cost);
  if (!options.vehicle_capacity) return;
  if (rules.vehicle_types.size() > 1) {
    FilePlace{problem.file}.fail(
        "there are several vehicle types, so no single capacity can be given");
  }
  problem.vehicle_capacity = *options.vehicle_capacity;
  for (VehicleType& type : rules.vehicle_types) type.capacity = *options.vehicle_capacity;
}

/// Sets such as Golden's and CMT are marked EUC_2D, but their published costs are not rounded.
inline void warn_of_rounding(io::Problem& problem) {
  const auto fractional = [](Point p) { return p.x != std::floor(p.x) || p.y != std::floor(p.y); };
  if ((problem.format != io::Format::vrplib && problem.format != io::Format::split) ||
      problem.rule.rounding == Rounding::none || problem.geographic || !problem.matrix.empty() ||
      std::none_of(problem.points.begin(), problem.points.end(), fractional)) {
    return;
  }
  problem.warnings.push_back(
      problem.file + ": the coordinates have fractions, but the file's rule " +
      "rounds distances to whole numbers; the rounding \"none\" keeps them exact");
}

inline void override_distance_rule(const io::ReadOptions& options, io::Problem& problem) {
  if (!options.rounding && !options.roads) warn_of_rounding(problem);
  DistanceRule& rule = problem.rule;
  rule.scale = options.distance_scale.value_or(rule.scale);
  rule.decimals = options.decimals.value_or(rule.decimals);
  if (options.rounding && options.rounding != rule.rounding) {
    // ATT's division belongs to the distance, not to its rounding.
    if (rule.rounding == Rounding::att) rule.scale /= std::sqrt(10.0);
    rule.rounding = *options.rounding;
  }
}

}  // namespace clr::detail
