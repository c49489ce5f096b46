#include "road_model.hpp"

#include <clr/io/detail/text/sites.hpp>
#include <clr/io/streets.hpp>
#include <clr/metric/roads.hpp>
#include <cmath>
#include <unordered_map>

namespace planner {
namespace {

using clr::io::Problem;

/// Sites that are given as nodes of a map are drawn where those are.
void place_on_nodes(Problem& problem, const clr::RoadMap& map) {
  std::unordered_map<std::int64_t, clr::Point> places;
  for (const auto node : problem.nodes) places[static_cast<std::int64_t>(node)];
  for (std::size_t i = 0; i < map.ids.size(); ++i) {
    if (const auto at = places.find(map.ids[i]); at != places.end()) at->second = map.points[i];
  }
  problem.points.clear();
  for (const auto node : problem.nodes) {
    problem.points.push_back(places[static_cast<std::int64_t>(node)]);
  }
  problem.geographic = true;
}

clr::Roads find_sites(Problem& problem, const clr::RoadMap& map, const clr::RoadOptions& options) {
  const bool has_places = !map.points.empty();
  if (has_places && problem.geographic && !problem.points.empty()) {
    return {map, std::span<const clr::Point>(problem.points), problem.depot_count(), options};
  }
  if (problem.nodes.empty()) {
    clr::detail::FilePlace{problem.file}.fail(
        has_places ? "sites on a map need a latitude and a longitude, or a column \"node\""
                   : "sites on a DIMACS graph need a column \"node\"");
  }
  const std::vector<std::int64_t> nodes(problem.nodes.begin(), problem.nodes.end());
  clr::Roads roads(map, std::span<const std::int64_t>(nodes), problem.depot_count(), options);
  if (has_places) place_on_nodes(problem, map);
  return roads;
}

/// The roads' own times, in the problem's unit. Where nothing names one, it is the hour.
clr::Measure driving_times(Problem& problem, const clr::Roads& roads) {
  if (!problem.time_unit && problem.has_times()) {
    problem.warnings.emplace_back(
        "times that are bare numbers are taken for hours (see --time-unit)");
  }
  problem.time_unit = problem.time_unit.value_or(clr::io::TimeUnit::hours);
  if (problem.time_unit == clr::io::TimeUnit::hours) return roads.time();

  struct Scaled {
    clr::Measure hours;
    double factor;
    double operator()(clr::Index from, clr::Index to) const { return factor * hours(from, to); }
    void table(std::span<const clr::Index> from, std::span<const clr::Index> to,
               double* out) const {
      hours.table(from, to, out);
      for (double& time : std::span(out, from.size() * to.size())) time *= factor;
    }
  };
  return Scaled{roads.time(), 3600 / clr::io::seconds_in(*problem.time_unit)};
}

/// The way from a site to its road is neither driven nor charged, so a long one is worth a word.
void doubt_the_snapping(Model& model) {
  using clr::detail::message;
  constexpr double far_metres = 200;
  Problem& problem = model.problem;
  const clr::Roads& roads = *model.roads;
  std::size_t far = 0;
  std::vector<clr::Index> on_through_roads;
  for (clr::Index site = 0; site < problem.vertex_count(); ++site) {
    if (roads.snap_kind(site) == clr::RoadKind::through) on_through_roads.push_back(site);
    if (1000 * roads.snap_distance(site) > far_metres) ++far;
    if (roads.snap_distance(site) <= model.farthest_kilometres) continue;
    model.farthest_from_road = site;
    model.farthest_kilometres = roads.snap_distance(site);
  }
  const auto name = [&](clr::Index site) { return clr::detail::site_of(problem, site).name(); };
  if (far > 0) {
    problem.warnings.push_back(message(
        name(model.farthest_from_road), " is ", std::round(1000 * model.farthest_kilometres),
        " m from the nearest road that can serve it",
        far > 1 ? message(", the farthest of ", far, " sites beyond ", far_metres, " m") : "",
        "; that way is not counted (see --snap-distance)"));
  }
  if (const std::size_t count = on_through_roads.size(); count > 0) {
    problem.warnings.push_back(
        message(name(on_through_roads.front()),
                " is put on a motorway or in a tunnel, as no other road is near",
                count > 1 ? message("; that holds for ", count, " sites") : ""));
  }
}

}  // namespace

void put_on_roads(Model& model, const ProblemOptions& options, const clr::Execution& execution) {
  Problem& problem = model.problem;
  const clr::RoadMap map = read_map(*options.roads, execution);
  problem.warnings.insert(problem.warnings.end(), map.warnings.begin(), map.warnings.end());
  clr::RoadOptions how{.scale = options.reading.distance_scale.value_or(1), .execution = execution};
  if (options.road_cost == RoadCost::time) how.cost = clr::RoadCost::time;
  how.snap_radius = options.snap_distance.value_or(how.snap_radius);
  try {
    model.roads = std::make_shared<const clr::Roads>(find_sites(problem, map, how));
  } catch (const clr::SiteError& error) {
    clr::detail::FilePlace{problem.file}.ask(error.too_far() ? "snap_distance" : "",
                                             clr::detail::site_of(problem, error.site()).name(),
                                             ' ', error.cause());
  }

  const clr::Roads& roads = *model.roads;
  // A measure must answer for every pair. Between islands, has_road() tells that there is no road.
  const auto cost = [metric = roads.metric()](clr::Index from, clr::Index to) {
    return metric.connects(from, to) ? metric(from, to) : 0;
  };
  clr::io::Streets streets{.cost = cost, .distance = roads.distance(), .credit = map.credit};
  if (map.timed && !options.reading.speed && problem.time_matrix.empty()) {
    streets.time = driving_times(problem, roads);
  }
  if (!map.points.empty()) {
    streets.line = [roads](clr::Index from, clr::Index to) { return roads.drive(from, to).line; };
    streets.network = clr::road_lines(map);
  }
  problem.streets = std::make_shared<const clr::io::Streets>(std::move(streets));
  doubt_the_snapping(model);
}

bool has_road(const Model& model, clr::Index from, clr::Index to) {
  return model.roads->metric().connects(from, to);
}

}  // namespace planner
