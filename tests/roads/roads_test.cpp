#include <clr/io/dimacs_graph.hpp>

#include "roads/helpers.hpp"

namespace road_test {
namespace {

using Sites = std::vector<clr::Point>;
using Ids = std::vector<std::int64_t>;
constexpr double block = 1.111950802;  // The kilometres in a hundredth of a degree.

// Adds a street with nodes of its own, unless a point is there already.
void add_street(clr::RoadMap& map, const Sites& points, double forward, double backward) {
  Index before = clr::no_index;
  for (const clr::Point& point : points) {
    const auto node = static_cast<Index>(std::find(map.points.begin(), map.points.end(), point) -
                                         map.points.begin());
    if (node == map.points.size()) map.points.push_back(point);
    if (before != clr::no_index) {
      map.roads.push_back({before, node, clr::detail::kilometres_between(map.points[before], point),
                           forward, backward});
    }
    before = node;
  }
}

// A square whose south side is one-way, and slow.
clr::RoadMap square() {
  clr::RoadMap map;
  add_street(map, {{0, 0}, {0.01, 0}}, 10, 0);
  add_street(map, {{0.01, 0}, {0.01, 0.01}, {0, 0.01}, {0, 0}}, 50, 60);
  return map;
}

clr::RoadMap dimacs(const char* text) { return clr::io::read_dimacs_graph({"g.gr", text}); }

TEST_CASE("sites snap to the nearest point on a road, and one-way streets hold between them") {
  const Sites sites{{0, 0}, {0.007, -0.001}, {0.002, 0.0005}, {0.002, -0.002}, {0, 0.005}};
  const clr::Roads roads(square(), sites, 1);
  CHECK(roads.snap_distance(0) == 0);
  CHECK(roads.snap_distance(1) == Approx(0.1 * block));
  CHECK(roads.metric()(0, 4) == Approx(0.5 * block));
  CHECK(roads.metric()(2, 1) == Approx(0.5 * block));
  CHECK(roads.metric()(1, 2) == Approx(3.5 * block));
  CHECK(roads.metric()(3, 2) + roads.metric()(2, 3) == 0);
  const Sites line = roads.drive(1, 4).line;
  REQUIRE(line.size() == 5);
  CHECK((line[0].x == Approx(0.007) && line[0].y == 0));
  CHECK(line[2] == clr::Point{0.01, 0.01});
  CHECK(road_lines(square()).size() == 1);
}

TEST_CASE("kilometres and hours are those of the way that the cost chooses") {
  const Sites sites{{0, 0}, {0.01, 0}};
  const clr::Roads shortest(square(), sites, 1, {.scale = 2});
  CHECK(shortest.metric()(0, 1) == Approx(2 * block));
  CHECK(shortest.distance()(0, 1) == Approx(block));
  CHECK(shortest.time()(0, 1) == Approx(block / 10));
  const clr::Measure kilometres =
      clr::Roads(square(), sites, 1, {.cost = clr::RoadCost::time}).distance();
  CHECK(kilometres(0, 1) == Approx(3 * block));

  // Distances are two-way, and times are not.
  clr::RoadMap hill;
  add_street(hill, sites, 20, 40);
  const clr::Roads roads(hill, sites, 1);
  const std::vector<Index> both{0, 1, 0, 1};
  std::vector<double> hours(16);
  roads.time().table(both, both, hours.data());
  CHECK(roads.metric().is_metric());
  CHECK((hours[0] == 0 && hours[1] == Approx(block / 20) && hours[4] == Approx(block / 40)));
}

TEST_CASE("sites pass over roads from which one cannot get there and back") {
  clr::RoadMap map = square();
  add_street(map, {{0, 0.01}, {-0.002, 0.01}}, 30, 0);          // No way back.
  add_street(map, {{-0.001, 0.004}, {-0.001, 0.005}}, 30, 30);  // A yard.
  add_street(map, {{0.05, 0}, {0.06, 0}}, 30, 30);              // An island.
  const clr::Roads roads(map, Sites{{-0.001, 0.005}, {-0.002, 0.01}}, 1);
  CHECK(roads.snap_distance(0) == Approx(0.1 * block));
  CHECK(roads.snap_distance(1) == Approx(0.2 * block));
  CHECK(clr::Roads(map, Sites{{-0.001, 0.005}}, 1, {.least_island = 0}).snap_distance(0) == 0);

  CHECK_THROWS_WITH(clr::Roads(map, Sites{{0, 0}, {0.055, 0}}, 1),
                    CLR_CONTAINS("customer 0 is more than 1 km from any road that a vehicle can"));
  const clr::Roads apart(map, Sites{{0, 0}, {0.05, 0}, {0.055, 0}}, 2);
  CHECK((apart.metric().connects(1, 2) && !apart.metric().connects(0, 2)));
  CHECK(apart.drive(1, 2).distance == Approx(0.5 * block));
  CHECK_THROWS_AS(apart.drive(0, 2), clr::InvalidInput);
}

TEST_CASE("a site too far from any road is refused by its index") {
  const Sites sites{{0, 0}, {0, 0}, {0, -0.02}};
  try {
    const clr::Roads roads(square(), sites, 1);
    FAIL("it is accepted");
  } catch (const clr::SiteError& error) {
    CHECK(error.site() == 2);
    CHECK(error.cause() == "is 2.224 km from the nearest road, and the limit is 1 km");
  }
  CHECK(clr::Roads(square(), sites, 1, {.snap_radius = 3}).snap_distance(2) == Approx(2 * block));
  CHECK_THROWS_WITH(clr::Roads(square(), Sites{{0, 95}}, 1), CLR_CONTAINS("depot 0 is not on"));
}

TEST_CASE("snapping agrees with a walk along every road, at the date line in the north") {
  Random random(7);
  const auto somewhere = [&] {
    return clr::Point{std::remainder(179.98 + 0.04 * random.unit(), 360),
                      65 + 0.02 * random.unit()};
  };
  Sites corners(12);
  Sites sites(20);
  std::generate(corners.begin(), corners.end(), somewhere);
  std::generate(sites.begin(), sites.end(), somewhere);
  clr::RoadMap map;
  add_street(map, corners, 30, 30);
  const clr::Roads roads(map, sites, 1, {.snap_radius = 5});
  for (Index s = 0; s < sites.size(); ++s) {
    double nearest = infinity;
    for (std::size_t c = 1; c < corners.size(); ++c) {
      for (int step = 0; step <= 500; ++step) {
        const clr::Point at = clr::detail::point_along(corners[c - 1], corners[c], step / 500.0);
        nearest = std::min(nearest, clr::detail::kilometres_between(sites[s], at));
      }
    }
    CHECK(roads.snap_distance(s) <= nearest + 1e-6);
    CHECK(roads.snap_distance(s) >= nearest - 0.003);
  }
}

TEST_CASE("a site goes to a street rather than a motorway, and only to the ends of a ferry") {
  using enum clr::RoadKind;
  clr::RoadMap map;
  add_street(map, {{0, 0}, {0, 0.003}, {0.02, 0.003}}, 30, 30);
  add_street(map, {{0, 0}, {0.06, 0}}, 90, 90);
  add_street(map, {{0, 0}, {-0.03, 0}, {-0.06, 0}}, 5, 5);
  map.kinds = {street, street, through, ferry, ferry};
  const clr::Roads roads(map, Sites{{0.01, 0}, {0.02, 0.001}, {0.05, 0.001}, {-0.058, 0}}, 1);
  CHECK(roads.snap_distance(0) == Approx(0.3 * block));
  CHECK(roads.metric()(0, 1) == Approx(block));
  CHECK((roads.snap_kind(1) == street && roads.snap_kind(2) == through));
  CHECK(roads.metric()(0, 3) == Approx(7.3 * block));
  CHECK_THROWS_AS(clr::Roads(map, Sites{{0, 0}, {-0.03, 0}}, 1), clr::SiteError);
}

TEST_CASE("a map or an option that makes no sense is refused") {
  const Sites site{{0, 0}};
  CHECK_THROWS_WITH(clr::Roads({}, site, 1), "the map has no roads");
  CHECK_THROWS_WITH(clr::Roads(square(), site, 2), CLR_CONTAINS("cannot be the depots"));
  CHECK_THROWS_WITH(clr::Roads(square(), site, 1, {.scale = 0}), CLR_CONTAINS("scale"));
  CHECK_THROWS_WITH(clr::Roads(square(), site, 1, {.snap_radius = -1}), CLR_CONTAINS("radius"));
  CHECK_THROWS_WITH(clr::Roads({.points = site, .roads = {{0, 4}}}, site, 1),
                    CLR_CONTAINS("road 0-4"));
  CHECK_THROWS_WITH(clr::Roads(dimacs("a 0 1 1\n"), site, 1), CLR_CONTAINS("no coordinates"));
  CHECK_THROWS_WITH(clr::Roads(dimacs("a 0 1 1\n"), Ids{0}, 1, {.cost = clr::RoadCost::time}),
                    CLR_CONTAINS("no speeds"));
}

TEST_CASE("a DIMACS graph's sites are on its nodes, by the file's numbers") {
  const clr::RoadMap map =
      dimacs("c a comment\np sp 9 4\na 1 2 3\r\na 2 1 4.5\n\na 2 9 5\na 7 7 0\n");
  const clr::Roads roads(map, Ids{2, 7, 1, 7}, 2);
  CHECK((roads.metric()(0, 2) == 4.5 && roads.distance()(2, 0) == 3 && roads.metric()(1, 3) == 0));
  CHECK((!roads.time() && roads.drive(0, 2).line.empty()));
  CHECK_THROWS_WITH(clr::Roads(map, Ids{1, 9}, 1), CLR_CONTAINS("customer 0 is at node 9, and no"));
  CHECK_THROWS_WITH(clr::Roads(map, Ids{3}, 1), CLR_CONTAINS("depot 0 is at node 3, which is on"));
  CHECK(dimacs("a 0 4000000000000 1\n").ids == Ids{0, 4'000'000'000'000});
  CHECK(dimacs("p sp 2 1\na 1 2 3").warnings.size() == 1);
}

TEST_CASE("a DIMACS graph's faults are named") {
  const std::vector<std::pair<const char*, const char*>> faults{
      {"p sp 2 2\na 1 2 3\n", "after 1 of the 2 arcs"},
      {"a 1 2 3\na 2 1 4", "line 2: the last line has no line end"},
      {"a 1 2 3\na 2 1\n", "line 2: the arc's weight is missing"},
      {"p sp 2 1\na 1 2 3\na 2 1 3\n", "line 3: there are more arcs"},
      {"p sp 2 1\na 1 3 3\n", "head is node 3"},
      {"a 1 2 -3\n", "must not be negative"},
      {"a 1.5 2 3\n", "whole number"},
      {"a 1 2 3 4\n", "unexpected \"4\""},
      {"p max 2 1\n", "problem \"max\""},
      {"a 1 2 3\np sp 2 1\n", "before all arcs"},
      {"v 1 2 3\n", "unexpected \"v\""},
      {"c nothing\n", "no arcs"}};
  for (const auto& fault : faults)
    CHECK_THROWS_WITH(dimacs(fault.first), CLR_CONTAINS(fault.second));
}

TEST_CASE("distances in Bremen are Dijkstra's") {
  if (const auto file = public_file("roads/bremen_time.gr")) {
    check_against_dijkstra(clr::io::read_dimacs_graph(clr::io::Text::from_file(*file)),
                           clr::RoadCost::distance);
  }
}

}  // namespace
}  // namespace road_test
