// The roads that routes can use, cut at the sites, and with only the turns that are allowed.
#pragma once

#include <algorithm>
#include <clr/metric/detail/placement.hpp>
#include <utility>
#include <vector>

namespace clr::detail {

/// A graph with nodes of its own, in which those of the sites come first.
struct StreetGraph {
  explicit StreetGraph(const Placement& placement)
      : sites(placement.nodes().size()), number_(placement.node_count(), no_index) {
    const RoadMap& map = placement.map();
    const std::vector<RoadSpot>& spots = placement.spots();
    std::vector<Index> between;
    for (Index s = 0; s < sites.size(); ++s) {
      const Index node = placement.nodes()[s];
      if (node == no_index) between.push_back(s);
      if (node != no_index) sites[s] = number(map, node);
    }
    const auto place = [&](Index s) { return std::pair(spots[s].road, spots[s].share); };
    std::sort(between.begin(), between.end(),
              [&](Index a, Index b) { return place(a) < place(b); });
    for (std::size_t k = 0; k < between.size(); ++k) {
      const Index s = between[k];
      if (k == 0 || place(between[k - 1]) != place(s)) {
        const Road& road = map.roads[spots[s].road];
        points.push_back(point_along(map.points[road.from], map.points[road.to], spots[s].share));
        ++node_count;
      }
      sites[s] = node_count - 1;
    }

    auto next = between.begin();
    for (Index r = 0; r < map.roads.size(); ++r) {
      const Road& road = map.roads[r];
      if (!placement.is_used(r)) continue;
      Index at = number(map, road.from);
      double done = 0;
      for (; next != between.end() && spots[*next].road == r; ++next) {
        add(road, r, at, sites[*next], spots[*next].share - done);
        at = sites[*next];
        done = spots[*next].share;
      }
      add(road, r, at, number(map, road.to), 1 - done);
    }
    plain_.node_count = node_count;
    if (map.restrictions.empty()) {
      arcs = std::move(plain_.arcs);
    } else {
      keep_restrictions(TurnGraph(map, plain_, sites), placement.depot_count());
    }
    plain_ = {};
  }

  Index node_count = 0;
  std::vector<Point> points;         // By node; empty if the map has none.
  std::vector<Index> sites;          // Their nodes.
  std::vector<WeightedEdge<>> arcs;  // With their lengths.
  std::vector<double> times;         // By arc.

 private:
  Index number(const RoadMap& map, Index node) {
    if (number_[node] != no_index) return number_[node];
    if (!map.points.empty()) points.push_back(map.points[node]);
    return number_[node] = node_count++;
  }

  void add(const Road& road, Index position, Index from, Index to, double share) {
    const auto add_arc = [&](Index tail, Index head, double speed, bool backward) {
      if (speed == 0 || tail == head) return;
      plain_.add({tail, head, share * road.length}, position, backward);
      times.push_back(share * road.length / speed);
    };
    add_arc(from, to, road.forward_speed, false);
    add_arc(to, from, road.backward_speed, true);
  }

  // Each site takes just one copy of its node. So distances are still those of one graph, which
  // keeps the triangle inequality, and no route makes a forbidden turn by way of a stop.
  void keep_restrictions(const TurnGraph& graph, Index depots) {
    std::vector<bool> has_depot(graph.node_count());
    const std::vector<Index> largest = graph.best_copies([](Index /*island*/) { return true; });
    for (Index s = 0; s < depots; ++s) has_depot[graph.island(largest[sites[s]])] = true;
    const std::vector<Index> served =
        graph.best_copies([&](Index island) -> bool { return has_depot[island]; });
    for (Index& site : sites) site = served[site] != no_index ? served[site] : largest[site];

    const std::vector<double> plain_times = std::exchange(times, {});
    for (Index a = 0; a < graph.arcs().size(); ++a) {
      if (!graph.is_loop(graph.arcs()[a])) continue;
      arcs.push_back(graph.arcs()[a]);
      times.push_back(plain_times[graph.plain_arc(a)]);
    }
    for (; node_count < graph.node_count(); ++node_count) {
      if (!points.empty()) points.push_back(Point(points[graph.plain_node(node_count)]));
    }
  }

  RoadArcs plain_;
  std::vector<Index> number_;  // By node of the map.
};

}  // namespace clr::detail
