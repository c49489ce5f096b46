// Where on a map the depots and customers are.
#pragma once

#include <algorithm>
#include <clr/core/execution.hpp>
#include <clr/metric/detail/nearest_road.hpp>
#include <clr/metric/detail/turn_graph.hpp>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

namespace clr::detail {

/// A map's islands, and its sites: each on a node, or else part of the way along a road.
class Placement {
 public:
  /// Throws InvalidInput for a map that makes no sense. It must outlive this.
  Placement(const RoadMap& map, std::size_t sites, Index depots)
      : map_(map), depots_(depots), nodes_(sites, no_index), spots_(sites, {.distance = 0}) {
    if (depots == 0 || depots > sites) {
      throw InvalidInput(message("of ", sites, " sites, ", depots, " cannot be the depots"));
    }
    find_islands(open_arcs());
  }

  /// Depots go to the nearest road, though rather on an island that has `least_island` of road or a
  /// tenth of the largest's; customers go to the nearest on an island that has a depot.
  void snap(std::span<const Point> sites, double radius, double least_island,
            const Execution& execution) {
    if (map_.points.empty()) {
      throw InvalidInput("the map has no coordinates, so each site needs the number of its node");
    }
    for (Index s = 0; s < sites.size(); ++s) {
      if (std::abs(sites[s].y) <= 90 && std::abs(sites[s].x) <= 360) continue;
      fail(s, "is not on the globe: latitude ", sites[s].y, ", longitude ", sites[s].x);
    }
    const NearestRoad nearest(map_, sites);
    std::vector<double> length(has_depot_.size());
    for (Index r = 0; r < map_.roads.size(); ++r) {
      if (is_loop(r)) length[road_islands_[r]] += map_.roads[r].length;
    }
    const double enough =
        std::min(least_island, *std::max_element(length.begin(), length.end()) / 10);
    for (Index s = 0; s < depots_; ++s) {
      spots_[s] = stop_near(nearest, s, radius, [&](Index road) {
        return is_loop(road) && length[road_islands_[road]] >= enough;
      });
      if (spots_[s].road == no_index) {
        spots_[s] = stop_near(nearest, s, radius, [&](Index road) { return is_loop(road); });
      }
      require_near(nearest, s, radius, "that a vehicle can leave and come back to");
      has_depot_[road_islands_[spots_[s].road]] = true;
    }
    find_used_roads();
    constexpr std::size_t grain = 2048;
    parallel_for<GreatCircle<>>(sites.size() - depots_, grain, execution, [&](std::size_t c) {
      const auto s = static_cast<Index>(depots_ + c);
      spots_[s] = stop_near(nearest, s, radius, [&](Index road) { return is_used(road); });
    });
    for (Index s = 0; s < sites.size(); ++s) {
      require_near(nearest, s, radius, "that a vehicle can reach from a depot and come back from");
      const Road& road = map_.roads[spots_[s].road];
      if (spots_[s].share == 0) nodes_[s] = road.from;
      if (spots_[s].share == 1) nodes_[s] = road.to;
    }
  }

  /// Puts each site on the node with this id.
  void pin(std::span<const std::int64_t> ids) {
    std::unordered_map<std::int64_t, Index> node_of;
    for (const std::int64_t id : ids) node_of.emplace(id, no_index);
    for (Index node = 0; node < map_.ids.size(); ++node) {
      const auto wanted = node_of.find(map_.ids[node]);
      if (wanted != node_of.end()) wanted->second = std::min(wanted->second, node);
    }
    for (Index s = 0; s < ids.size(); ++s) {
      nodes_[s] = node_of[ids[s]];
      if (nodes_[s] == no_index) fail(s, "is at node ", ids[s], ", which is on no road of the map");
      if (s < depots_) has_depot_[node_islands_[nodes_[s]]] = true;
    }
    find_used_roads();
    std::vector<bool> is_reached(node_count());
    for (Index s = 0; s < depots_; ++s) is_reached[nodes_[s]] = true;
    for (Index r = 0; r < map_.roads.size(); ++r) {
      if (!is_used(r)) continue;
      is_reached[map_.roads[r].from] = true;
      is_reached[map_.roads[r].to] = true;
    }
    for (Index s = depots_; s < ids.size(); ++s) {
      if (is_reached[nodes_[s]]) continue;
      fail(s, "is at node ", ids[s], ", and no vehicle can get there from a depot and back");
    }
  }

  const RoadMap& map() const { return map_; }
  Index node_count() const { return static_cast<Index>(map_.node_count()); }
  /// By site; `no_index` for one that is between two nodes.
  const std::vector<Index>& nodes() const { return nodes_; }
  const std::vector<RoadSpot>& spots() const { return spots_; }
  /// Whether a route can lead along it.
  bool is_used(Index road) const { return is_used_[road]; }
  Index depot_count() const { return depots_; }

 private:
  /// A round trip on this island leads along this road.
  struct Loop {
    Index road;
    Index island;
  };

  bool is_loop(Index road) const { return road_islands_[road] != no_index; }

  // With turn restrictions, a road or node may be on several islands. It belongs to the largest.
  void find_islands(const RoadArcs& plain) {
    const TurnGraph graph(map_, plain);
    has_depot_.resize(graph.node_count());
    node_islands_ = graph.best_copies([](Index /*island*/) { return true; });
    for (Index& copy : node_islands_) copy = graph.island(copy);
    road_islands_.assign(map_.roads.size(), no_index);
    for (Index a = 0; a < graph.arcs().size(); ++a) {
      if (!graph.is_loop(graph.arcs()[a])) continue;
      Loop loop{plain.roads[graph.plain_arc(a)], graph.island(graph.arcs()[a].from)};
      Index& known = road_islands_[loop.road];
      if (known == loop.island) continue;
      if (graph.island_size(loop.island) > graph.island_size(known)) std::swap(known, loop.island);
      if (loop.island != no_index) lesser_loops_.push_back(loop);
    }
  }

  void find_used_roads() {
    is_used_.resize(map_.roads.size());
    for (Index r = 0; r < map_.roads.size(); ++r) {
      is_used_[r] = is_loop(r) && has_depot_[road_islands_[r]];
    }
    for (const auto& [road, island] : lesser_loops_) {
      if (has_depot_[island]) is_used_[road] = true;
    }
  }

  // Nobody unloads on a motorway or in a tunnel, so an address beside one is on some street.
  template <class Accept>
  RoadSpot stop_near(const NearestRoad& nearest, Index site, double radius, Accept accept) const {
    constexpr double farther_km = 1;
    const RoadSpot any = nearest.find(site, radius, accept);
    if (any.kind != RoadKind::through) return any;
    const RoadSpot street = nearest.find(
        site, std::min(radius, any.distance + farther_km),
        [&](Index road) { return map_.kind(road) != RoadKind::through && accept(road); });
    return street.road == no_index ? any : street;
  }

  RoadArcs open_arcs() const {
    if (map_.roads.empty()) throw InvalidInput("the map has no roads");
    if (map_.node_count() >= no_index / 4 || map_.roads.size() >= no_index / 16) {
      throw InvalidInput("the map is too large");
    }
    if (!map_.ids.empty() && map_.ids.size() != map_.node_count()) {
      throw InvalidInput("the map does not have as many ids as points");
    }
    for (const Point& point : map_.points) {
      if (std::abs(point.y) <= 90 && std::abs(point.x) <= 360) continue;
      throw InvalidInput(message("the map has latitude ", point.y, " and longitude ", point.x));
    }
    if (!map_.kinds.empty() && map_.kinds.size() != map_.roads.size()) {
      throw InvalidInput("the map does not have as many kinds as roads");
    }
    check_restrictions(map_);
    RoadArcs arcs{node_count()};
    for (Index r = 0; r < map_.roads.size(); ++r) {
      const auto& [from, to, length, forward, backward] = map_.roads[r];
      if (std::max(from, to) >= node_count() || !is_valid_cost(length) || !is_valid_cost(forward) ||
          !is_valid_cost(backward)) {
        throw InvalidInput(message("road ", from, "-", to, " needs two of the map's nodes, and a ",
                                   "length and speeds from 0 to 1e150"));
      }
      if (forward > 0) arcs.add({from, to, length}, r, false);
      if (backward > 0) arcs.add({to, from, length}, r, true);
    }
    return arcs;
  }

  void require_near(const NearestRoad& nearest, Index site, double radius, const char* kind) const {
    if (spots_[site].road != no_index) return;
    const double any = nearest.find(site, infinity, [](Index /*road*/) { return true; }).distance;
    const std::string cause =
        any <= radius ? message("is more than ", radius, " km from any road ", kind)
                      : message("is ", std::ceil(any * 1000) / 1000,
                                " km from the nearest road, and the limit is ", radius, " km");
    throw SiteError(site, site_wording(site, depots_), cause, /*too_far=*/true);
  }

  template <class... Parts>
  [[noreturn]] void fail(Index site, const Parts&... parts) const {
    throw SiteError(site, site_wording(site, depots_), message(parts...), /*too_far=*/false);
  }

  const RoadMap& map_;
  Index depots_;
  std::vector<Index> nodes_;
  std::vector<RoadSpot> spots_;
  std::vector<Index> node_islands_;
  std::vector<Index> road_islands_;  // `no_index` for a road that is part of no round trip.
  std::vector<Loop> lesser_loops_;
  std::vector<bool> has_depot_;  // By island.
  std::vector<bool> is_used_;    // By road.
};

}  // namespace clr::detail
