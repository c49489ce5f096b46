// The members that the solution JSON and GeoJSON share. Each text starts with a comma.
#pragma once

#include <clr/io/detail/writers/journey.hpp>
#include <clr/io/detail/writers/printer.hpp>
#include <optional>
#include <string>

namespace clr::detail {

/// The time as a number, and under "KEY_clock" as on a clock if the input had it so.
inline std::string json_time(const io::Problem& problem, std::string_view key, double time) {
  std::string number = message(", \"", key, "\": ", json_number(time));
  if (!problem.clock_times) return number;
  return message(number, ", \"", key, "_clock\": \"", clock_text(time), '"');
}

inline std::string json_route_facts(const io::Problem& problem, const Route<>& route, double length,
                                    const std::optional<Journey>& journey) {
  std::string facts = message(", \"load\": ", json_number(load_of(problem, route)),
                              ", \"distance\": ", json_number(length));
  if (!problem.rules.vehicle_types.empty()) {
    facts += message(", \"vehicle_type\": ", route.vehicle_type,
                     ", \"vehicle\": ", json_string(vehicle_name(problem, route.vehicle_type)));
  }
  if (!journey) return facts;
  if (follows_streets(problem)) facts += ", \"kilometres\": " + json_number(journey->distance);
  return message(facts, ", \"driving_time\": ", json_number(journey->driving_time),
                 json_time(problem, "departure", journey->departure),
                 json_time(problem, "duration", journey->duration));
}

/// The unit of time, and the credit for the map.
inline std::string json_problem_facts(const io::Problem& problem) {
  std::string facts;
  if (problem.time_unit && has_timetable(problem)) {
    const bool seconds = problem.time_unit == io::TimeUnit::seconds;
    const bool minutes = problem.time_unit == io::TimeUnit::minutes;
    facts = message(R"(, "time_unit": ")",
                    seconds   ? "seconds"
                    : minutes ? "minutes"
                              : "hours",
                    '"');
  }
  const std::string_view credit = map_credit(problem);
  return credit.empty() ? facts : facts + ", \"attribution\": " + json_string(credit);
}

}  // namespace clr::detail
