// Where on a map the depots and customers are.
#pragma once

#include <algorithm>
#include <clr/core/execution.hpp>
#include <clr/graph/detail/islands.hpp>
#include <clr/metric/detail/nearest_road.hpp>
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
    islands_ = islands_of(Network(node_count(), open_arcs(), Network::Way::forward));
    has_depot_.resize(node_count());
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
    std::vector<double> length(node_count());
    for (const Road& road : map_.roads) length[islands_[road.from]] += is_loop(road) * road.length;
    const double enough =
        std::min(least_island, *std::max_element(length.begin(), length.end()) / 10);
    for (Index s = 0; s < depots_; ++s) {
      spots_[s] = nearest.find(s, radius, [&](const Road& road) {
        return is_loop(road) && length[islands_[road.from]] >= enough;
      });
      if (spots_[s].road == no_index) {
        spots_[s] = nearest.find(s, radius, [&](const Road& road) { return is_loop(road); });
      }
      require_near(nearest, s, radius, "that a vehicle can leave and come back to");
      has_depot_[islands_[map_.roads[spots_[s].road].from]] = true;
    }
    constexpr std::size_t grain = 2048;
    parallel_for<GreatCircle<>>(sites.size() - depots_, grain, execution, [&](std::size_t c) {
      const auto s = static_cast<Index>(depots_ + c);
      spots_[s] = nearest.find(s, radius, [&](const Road& road) { return is_used(road); });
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
      if (s < depots_) has_depot_[islands_[nodes_[s]]] = true;
      if (has_depot_[islands_[nodes_[s]]]) continue;
      fail(s, "is at node ", ids[s], ", and no vehicle can get there from a depot and back");
    }
  }

  const RoadMap& map() const { return map_; }
  Index node_count() const { return static_cast<Index>(map_.node_count()); }
  /// By site; `no_index` for one that is between two nodes.
  const std::vector<Index>& nodes() const { return nodes_; }
  const std::vector<RoadSpot>& spots() const { return spots_; }
  /// Whether a route can lead along it.
  bool is_used(const Road& road) const { return has_depot_[islands_[road.from]] && is_loop(road); }

 private:
  // Whether it is part of some round trip.
  bool is_loop(const Road& road) const {
    return islands_[road.from] == islands_[road.to] && road.forward_speed + road.backward_speed > 0;
  }

  std::vector<WeightedEdge<>> open_arcs() const {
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
    std::vector<WeightedEdge<>> arcs;
    for (const auto& [from, to, length, forward, backward] : map_.roads) {
      if (std::max(from, to) >= node_count() || !is_valid_cost(length) || !is_valid_cost(forward) ||
          !is_valid_cost(backward)) {
        throw InvalidInput(message("road ", from, "-", to, " needs two of the map's nodes, and a ",
                                   "length and speeds from 0 to 1e150"));
      }
      if (forward > 0) arcs.push_back({from, to, length});
      if (backward > 0) arcs.push_back({to, from, length});
    }
    return arcs;
  }

  void require_near(const NearestRoad& nearest, Index site, double radius, const char* kind) const {
    if (spots_[site].road != no_index) return;
    const double any = nearest.find(site, infinity, [](const Road&) { return true; }).distance;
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
  std::vector<Index> islands_;   // By node.
  std::vector<bool> has_depot_;  // By island.
};

}  // namespace clr::detail
