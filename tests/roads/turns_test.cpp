#include <algorithm>
#include <map>
#include <set>

#include "roads/helpers.hpp"

namespace road_test::turns {
namespace {

using Nodes = std::vector<Index>;

/// Node k is at longitude k, so that a line tells its nodes.
clr::RoadMap map_of(Index nodes, std::vector<clr::Road> roads) {
  clr::RoadMap map{.roads = std::move(roads)};
  for (Index node = 0; node < nodes; ++node) {
    map.ids.push_back(node);
    map.points.push_back({static_cast<double>(node), 0});
  }
  return map;
}

clr::Roads on_nodes(const clr::RoadMap& map, const Nodes& sites) {
  return {map, std::vector<std::int64_t>(sites.begin(), sites.end()), 1};
}

Nodes nodes_of(const clr::Drive& drive) {
  Nodes nodes;
  for (const clr::Point& point : drive.line) nodes.push_back(static_cast<Index>(point.x));
  return nodes;
}

/// Requires that no two roads have the same ends.
Nodes nodes_of(const clr::RoadMap& map, const clr::TurnRestriction& restriction) {
  const auto other_end = [&](Index r, Index end) {
    return map.roads[r].from + map.roads[r].to - end;
  };
  Nodes nodes{other_end(restriction.roads[0], restriction.junction)};
  for (const Index r : restriction.roads) nodes.push_back(other_end(r, nodes.back()));
  return nodes;
}

/// The sign's meaning, with no graph: whether the last step of a walk breaks a restriction.
bool ends_illegally(const clr::RoadMap& map, const Nodes& walk) {
  std::map<Nodes, std::set<Index>> required;
  for (const clr::TurnRestriction& restriction : map.restrictions) {
    const Nodes run = nodes_of(map, restriction);
    if (!restriction.only && walk.size() >= run.size() &&
        std::equal(run.rbegin(), run.rend(), walk.rbegin())) {
      return true;
    }
    for (auto next = run.begin() + 2; restriction.only && next != run.end(); ++next) {
      required[Nodes(run.begin(), next)].insert(*next);
    }
  }
  return std::any_of(required.begin(), required.end(), [&](const auto& entry) {
    const auto& [start, allowed] = entry;
    return walk.size() > start.size() &&
           std::equal(start.rbegin(), start.rend(), walk.rbegin() + 1) &&
           !allowed.contains(walk.back());
  });
}

constexpr std::size_t longest_run = 4;  // In roads.

/// Dijkstra's search over the last nodes of each legal walk.
double shortest_legal_walk(const clr::RoadMap& map, Index from, Index to) {
  std::set<std::pair<double, Nodes>> queue{{0, {from}}};
  std::set<Nodes> settled;
  while (!queue.empty()) {
    const auto entry = queue.extract(queue.begin()).value();
    if (entry.second.back() == to) return entry.first;
    if (!settled.insert(entry.second).second) continue;
    for (const clr::Road& road : map.roads) {
      Nodes walk = entry.second;
      const bool forward = road.from == walk.back();
      if (!forward && (road.to != walk.back() || road.backward_speed == 0)) continue;
      walk.push_back(forward ? road.to : road.from);
      if (ends_illegally(map, walk)) continue;
      if (walk.size() > longest_run) walk.erase(walk.begin());
      queue.emplace(entry.first + road.length, walk);
    }
  }
  return infinity;
}

/// A grid on a torus, with one-way roads and overlapping signs. Every node is a junction, unless
/// it is `sparse`.
clr::RoadMap random_town(Random& random, Index side, bool sparse) {
  std::vector<clr::Road> roads;
  for (Index node = 0; node < side * side; ++node) {
    for (const Index other :
         {node - node % side + (node + 1) % side, (node + side) % (side * side)}) {
      if (sparse && random.below(3) == 0) continue;
      roads.push_back({node, other, 1.0 + random.below(9), 2, random.below(4) == 0 ? 0.0 : 2.0});
    }
  }
  clr::RoadMap map = map_of(side * side, roads);
  for (Index count = 1 + random.below(8); count > 0; --count) {
    clr::TurnRestriction restriction{.only = random.below(4) == 0};
    Index at = random.below(side * side);
    const Index length = 2 + random.below(longest_run - 1);
    for (int tries = 0; tries < 200 && restriction.roads.size() < length; ++tries) {
      const Index r = random.below(static_cast<Index>(roads.size()));
      if (roads[r].from != at && (roads[r].to != at || roads[r].backward_speed == 0)) continue;
      at = roads[r].from + roads[r].to - at;
      if (restriction.roads.empty()) restriction.junction = at;
      restriction.roads.push_back(r);
    }
    if (restriction.roads.size() == length) map.restrictions.push_back(restriction);
  }
  return map;
}

TEST_CASE("ways are the shortest that keep every restriction, also through the sites") {
  Random random(11);
  int exact_pairs = 0;
  int detours = 0;
  for (int round = 0; round < test::sweep(80); ++round) {
    CAPTURE(round);
    const bool sparse = round % 2 == 1;
    const clr::RoadMap map = random_town(random, 4, sparse);
    std::set<Index> restricted;
    for (const clr::TurnRestriction& restriction : map.restrictions) {
      const Nodes run = nodes_of(map, restriction);
      restricted.insert(run.begin() + 1, run.end() - 1);
    }
    const Nodes sites = some_nodes(random, 5, 16);
    std::optional<clr::Roads> placed;
    try {
      placed = on_nodes(map, sites);
    } catch (const clr::SiteError&) {
      continue;  // The signs shut a site in.
    }
    const clr::Roads& roads = *placed;
    const clr::Roads unsigned_roads = on_nodes(map_of(16, map.roads), sites);
    Nodes route{sites[0]};
    for (Index i = 0; i < sites.size(); ++i) {
      for (Index j = 0; j < sites.size(); ++j) {
        const double distance = roads.metric()(i, j);
        const double least = shortest_legal_walk(map, sites[i], sites[j]);
        const bool exact =
            !sparse && !restricted.contains(sites[i]) && !restricted.contains(sites[j]);
        CHECK((exact ? distance == least : distance >= least));
        CHECK((roads.drive(i, j).distance == distance && roads.time()(i, j) == distance / 2));
        CHECK(roads.metric().undirected()(i, j) <= distance);
        for (Index via = 0; via < sites.size(); ++via) {
          CHECK(distance <= roads.metric()(i, via) + roads.metric()(via, j));
        }
        exact_pairs += exact ? 1 : 0;
        detours += distance > unsigned_roads.metric()(i, j) ? 1 : 0;
      }
      const Nodes leg = nodes_of(roads.drive(i, (i + 1) % sites.size()));
      for (std::size_t k = 1; k < leg.size(); ++k) {
        route.push_back(leg[k]);
        CHECK(!ends_illegally(map, route));
      }
    }
  }
  CHECK(exact_pairs > 200);
  CHECK(detours > 40);
}

// From 0, the left turn at 1 to 2 is forbidden. Straight on are the bends 3 and 4, and then 5.
clr::RoadMap crossing() {
  clr::RoadMap map = map_of(7, {{0, 1, 1}, {1, 2, 1}, {1, 3, 1}, {4, 3, 1}, {4, 5, 1}});
  map.restrictions = {{{0, 1}, 1}};
  return map;
}

TEST_CASE("a vehicle turns round only at a junction, a dead end or a site") {
  clr::RoadMap map = crossing();
  CHECK(nodes_of(on_nodes(map, {0, 2}).drive(0, 1)) == Nodes{0, 1, 3, 4, 5, 4, 3, 1, 2});
  CHECK(nodes_of(on_nodes(map, {0, 2}).drive(1, 0)) == Nodes{2, 1, 0});
  CHECK(!on_nodes(map, {0, 2}).metric().is_metric());
  CHECK(nodes_of(on_nodes(map, {0, 2, 3}).drive(0, 1)) == Nodes{0, 1, 3, 1, 2});
  map.roads.push_back({4, 6, 1});
  CHECK(nodes_of(on_nodes(map, {0, 2}).drive(0, 1)) == Nodes{0, 1, 3, 4, 3, 1, 2});

  // The far end sends it off the map, so it turns in the street.
  map = crossing();
  map.roads.push_back({5, 6, 1, 1, 0});
  map.roads.push_back({2, 5, 1, 1, 0});
  map.restrictions.push_back({{4, 5}, 5, true});
  CHECK(nodes_of(on_nodes(map, {0, 2}).drive(0, 1)) == Nodes{0, 1, 3, 1, 2});
}

TEST_CASE("restrictions hold on roads that sites have cut, and can put a road out of reach") {
  clr::RoadMap map = crossing();
  map.points = {{0, 0}, {0.01, 0}, {0.01, 0.01}, {0.02, 0}, {0.03, 0}, {0.04, 0}, {1, 1}};
  const std::vector<clr::Point> sites{{0.002, 0}, {0.01, 0.004}, {0.007, 0}, {0.01, 0.008}};
  const clr::Roads roads(map, sites, 1);
  CHECK(roads.metric()(0, 1) == Approx(0.8 + 6 + 0.4));
  CHECK(roads.metric()(2, 3) == Approx(0.3 + 6 + 0.8));
  CHECK(roads.metric()(3, 0) == Approx(0.8 + 0.8));

  map.restrictions.push_back({{2, 0}, 1, true});
  const clr::Roads shut(map, sites, 1);
  CHECK(shut.snap_distance(1) > 0.4);
  CHECK(shut.metric().connects(0, 1));
}

TEST_CASE("a restriction whose roads do not join is refused") {
  clr::RoadMap map = crossing();
  for (const Nodes& roads : {Nodes{0}, Nodes{0, 4}, Nodes{0, 9}, Nodes{0, 1, 3}}) {
    map.restrictions[0].roads = roads;
    CHECK_THROWS_WITH(on_nodes(map, {0}), CLR_CONTAINS("turn restriction 0"));
  }
}

}  // namespace
}  // namespace road_test::turns
