// What the writers say of a route beside its stops: its times, its vehicle and its way.
#pragma once

#include <algorithm>
#include <clr/core/schedule.hpp>
#include <clr/io/detail/writers/route_facts.hpp>
#include <clr/io/instance.hpp>
#include <cmath>
#include <optional>
#include <string>
#include <vector>

namespace clr::detail {

/// The problem as one type of instance whatever its distances, to cost and check routes on. It
/// refers to the problem, and takes its distances for a metric, so it is not for solving.
inline Instance<Odometer> instance_for_checks(const io::Problem& problem, bool split) {
  const io::Streets* streets = problem.streets.get();
  return io::instance_on(Odometer(problem), problem, {.split = split, .trust = MetricTrust::assume},
                         streets != nullptr ? streets->distance : unscaled_distances(problem),
                         streets != nullptr ? streets->time : Measure{});
}

inline bool follows_streets(const io::Problem& problem) {
  return problem.streets && problem.streets->line;
}

inline bool has_timetable(const io::Problem& problem) {
  return problem.has_times() || follows_streets(problem);
}

inline std::string_view map_credit(const io::Problem& problem) {
  return problem.streets ? problem.streets->credit : std::string_view{};
}

struct Journey : Schedule {
  double driving_time = 0;
  double end() const { return departure + duration; }
};

/// Requires that the problem outlives it.
class Timetable {
 public:
  explicit Timetable(const io::Problem& problem) : problem_(&problem) {
    if (!has_timetable(problem)) return;
    const auto too_large = [&](double demand) { return !fits(demand, problem.vehicle_capacity); };
    instance_ = instance_for_checks(
        problem, std::any_of(problem.demands.begin(), problem.demands.end(), too_large));
  }

  /// Nothing if the problem does not speak of time.
  std::optional<Journey> operator()(const Route<>& route) const {
    if (!instance_) return std::nullopt;
    Journey journey{schedule(*instance_, route)};
    const std::vector<Index> walk = walk_of(*problem_, route);
    for (std::size_t s = 1; s < walk.size(); ++s) {
      journey.driving_time += travel_time(*instance_, walk[s - 1], walk[s]);
    }
    return journey;
  }

  /// For people: "120 km, 2 h 20 min". Requires a problem that follows streets.
  std::string driving_words(const Solution<>& solution) const;

 private:
  const io::Problem* problem_;
  std::optional<Instance<Odometer>> instance_;
};

/// "08:30", or "08:30:15" if there are seconds. The hours go on past midnight.
inline std::string clock_text(double hours) {
  const double seconds = std::round(3600 * hours);
  const auto two = [](double part) { return message(part < 10 ? "0" : "", std::floor(part)); };
  const double odd = std::fmod(seconds, 60);
  return two(seconds / 3600) + ':' + two(std::fmod(seconds, 3600) / 60) +
         (odd == 0 ? "" : ':' + two(odd));
}

/// A moment or a duration as the input writes them.
inline std::string time_text(const io::Problem& problem, double time) {
  return problem.clock_times ? clock_text(time) : message(time);
}

/// For people: a duration, with its unit if that is known.
inline std::string span_words(const io::Problem& problem, double time) {
  if (!problem.time_unit) return rounded(time);
  const double seconds = std::round(time * io::seconds_in(*problem.time_unit));
  if (seconds < 60) return message(seconds, " s");
  const double minutes = std::round(seconds / 60);
  if (minutes < 60) return message(minutes, " min");
  return message(std::floor(minutes / 60), " h ", std::fmod(minutes, 60), " min");
}

inline std::string Timetable::driving_words(const Solution<>& solution) const {
  double kilometres = 0;
  double time = 0;
  for (const Route<>& route : solution.routes) {
    const Journey journey = *(*this)(route);
    kilometres += journey.distance;
    time += journey.driving_time;
  }
  return message(rounded(kilometres), " km, ", span_words(*problem_, time));
}

/// For people: a moment.
inline std::string moment_words(const io::Problem& problem, double time) {
  if (problem.clock_times) return clock_text(std::round(60 * time) / 60);
  return problem.has_times() ? rounded(time) : span_words(problem, time);
}

/// The first row of the table of vehicles that has this type. See read_vehicle_row().
inline Index vehicle_row(const io::Problem& problem, Index type) {
  const std::vector<Index>& types = problem.type_of_vehicle_row;
  if (types.empty()) return type;
  return static_cast<Index>(std::find(types.begin(), types.end(), type) - types.begin());
}

/// Empty if there is only the one kind of vehicle.
inline std::string vehicle_name(const io::Problem& problem, Index type) {
  if (problem.rules.vehicle_types.empty()) return {};
  return type < problem.vehicle_names.size() ? std::string(problem.vehicle_names[type])
                                             : message(type);
}

/// For people: "van, load 9, distance 120, leaves 08:00, takes 2 h 20 min".
inline std::string route_words(const io::Problem& problem, const Route<>& route, double length,
                               const std::optional<Journey>& journey) {
  std::string words = excerpt(vehicle_name(problem, route.vehicle_type));
  words += message(words.empty() ? "" : ", ", "load ", rounded(load_of(problem, route)), ", ");
  words += follows_streets(problem) ? message(rounded(journey->distance), " km, drives ",
                                              span_words(problem, journey->driving_time))
                                    : "distance " + rounded(length);
  if (!problem.has_times()) return words;
  return message(words, ", leaves ", moment_words(problem, journey->departure), ", takes ",
                 span_words(problem, journey->duration));
}

/// The points that a route passes: along the streets if there are any, or else from site to site.
inline std::vector<Point> line_of(const io::Problem& problem, const Route<>& route) {
  const std::vector<Index> walk = walk_of(problem, route);
  std::vector<Point> line;
  for (std::size_t s = 1; s < walk.size() && follows_streets(problem); ++s) {
    for (const Point point : problem.streets->line(walk[s - 1], walk[s])) {
      if (line.empty() || line.back() != point) line.push_back(point);
    }
  }
  if (line.size() > 1) return line;
  line.clear();
  for (const Index vertex : walk) line.push_back(problem.points[vertex]);
  return line;
}

}  // namespace clr::detail
