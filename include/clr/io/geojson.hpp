// A solution as GeoJSON (RFC 7946), for web maps and GIS programs.
#pragma once

#include <clr/io/detail/writers/json_facts.hpp>
#include <cmath>
#include <ostream>
#include <vector>

namespace clr::detail {

inline Point on_map(Point point) { return {std::remainder(point.x, 360.0), point.y}; }

inline std::string geojson_position(Point point) {
  return message('[', point.x, ", ", point.y, ']');
}

/// A route's line, cut where it crosses the date line, as the standard asks.
inline void print_geojson_line(Printer& print, const io::Problem& problem, const Route<>& route) {
  std::vector<std::vector<Point>> pieces(1);
  for (const Point point : line_of(problem, route)) {
    const Point to = on_map(point);
    const Point from = pieces.back().empty() ? to : pieces.back().back();
    if (std::abs(to.x - from.x) > 180) {
      const double edge = std::copysign(180.0, from.x);
      const double span = to.x + 2 * edge - from.x;
      const double y = span == 0 ? from.y : std::lerp(from.y, to.y, (edge - from.x) / span);
      pieces.back().push_back({edge, y});
      pieces.push_back({{-edge, y}});
    }
    pieces.back().push_back(to);
  }
  const bool cut = pieces.size() > 1;
  print(R"({"type": ")", cut ? "Multi" : "", R"(LineString", "coordinates": )", cut ? "[[" : "[");
  for (const auto& piece : pieces) {
    print(&piece == pieces.data() ? "" : "], [");
    print.list(piece, ", ", geojson_position);
  }
  print(cut ? "]]}" : "]}");
}

}  // namespace clr::detail

namespace clr::io {

/// Writes a line for each route, along the problem's streets if it has any, and a point for each
/// depot, each stop and each customer that is left out; the property `kind` tells them apart.
/// Throws InvalidInput unless the problem has latitudes and longitudes. O(n + m + points of
/// routes).
inline void write_geojson(std::ostream& out, const Problem& problem, const Solution<>& solution) {
  using detail::json_number;
  using detail::json_string;
  if (!problem.geographic || problem.points.empty()) {
    throw InvalidInput("GeoJSON needs an instance with latitudes and longitudes");
  }
  detail::require_solution_of(problem, solution);
  const detail::Odometer length(problem);
  const detail::Timetable timetable(problem);
  detail::Printer print(out);
  auto feature = [&print, before = ""](std::string_view kind) mutable {
    print(before, "\n", R"({"type": "Feature", "properties": {"kind": ")", kind, '"');
    before = ",";
  };
  const auto close_at = [&](Index vertex) {
    print(", \"id\": ", json_string(problem.id(vertex)));
    if (detail::has_site_names(problem))
      print(", \"name\": ", json_string(problem.site_name(vertex)));
    print(R"(}, "geometry": {"type": "Point", "coordinates": )",
          detail::geojson_position(detail::on_map(problem.points[vertex])), "}}");
  };

  print(R"({"type": "FeatureCollection", "name": )", json_string(problem.name),
        detail::json_problem_facts(problem), ", \"cost\": ", json_number(solution.cost()),
        ", \"features\": [");
  for (std::size_t r = 0; r < solution.routes.size(); ++r) {
    const Route<>& route = solution.routes[r];
    const std::string which = detail::message(
        ", \"route\": ", r + 1, ", \"depot\": ", json_string(problem.id(route.depot)));
    const auto journey = timetable(route);
    feature("route");
    print(which, detail::json_route_facts(problem, route, length(route), journey),
          "}, \"geometry\": ");
    detail::print_geojson_line(print, problem, route);
    print('}');
    for (std::size_t s = 0; s < route.customers.size(); ++s) {
      feature("customer");
      print(which, ", \"stop\": ", s + 1,
            ", \"delivery\": ", detail::delivery_at(problem, route, s));
      if (journey) print(detail::json_time(problem, "arrival", journey->arrivals[s]));
      close_at(problem.depot_count() + route.customers[s]);
    }
  }
  for (const Index v : detail::left_out_of(problem, solution)) {
    feature("left_out");
    print(", \"prize\": ", json_number(problem.rules.prize(v)));
    close_at(problem.depot_count() + v);
  }
  const std::vector<detail::DepotUse> uses = detail::depot_uses(problem, solution);
  for (Index u = 0; u < problem.depot_count(); ++u) {
    feature("depot");
    print(", \"open\": ", uses[u].open ? "true" : "false", ", \"routes\": ", uses[u].routes,
          ", \"load\": ", json_number(uses[u].load));
    close_at(u);
  }
  print("]}\n");
  print.finish();
}

}  // namespace clr::io
