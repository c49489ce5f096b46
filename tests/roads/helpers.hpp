// Random graphs and small maps, and Boost's Dijkstra as the judge of distances on them.
#pragma once

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <clr/core/detail/random.hpp>
#include <clr/metric/roads.hpp>
#include <cstdlib>
#include <filesystem>
#include <optional>
#include <vector>

#include "support/catch.hpp"
#include "support/sweep.hpp"

namespace road_test {

using clr::Index;
using clr::detail::infinity;
using clr::detail::Random;
using Arcs = std::vector<clr::WeightedEdge<>>;
using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property,
                                    boost::property<boost::edge_weight_t, double>>;

inline Graph graph_of(std::size_t nodes, const Arcs& arcs) {
  Graph graph(nodes);
  for (const auto& [from, to, weight] : arcs) add_edge(from, to, weight, graph);
  return graph;
}

inline std::vector<double> dijkstra(const Graph& graph, Index from) {
  std::vector<double> distances(num_vertices(graph));
  boost::dijkstra_shortest_paths_no_color_map(
      graph, from, boost::distance_map(distances.data()).distance_inf(infinity));
  return distances;
}

/// The length of a walk by its shortest arcs; infinite if one is missing.
inline double length_of(const Graph& graph, const std::vector<Index>& nodes) {
  double length = 0;
  for (std::size_t k = 1; k < nodes.size(); ++k) {
    double shortest = infinity;
    for (auto [at, end] = out_edges(nodes[k - 1], graph); at != end; ++at) {
      if (target(*at, graph) != nodes[k]) continue;
      shortest = std::min(shortest, get(boost::edge_weight, graph, *at));
    }
    length += shortest;
  }
  return length;
}

inline bool agree(double a, double b) { return a == b || std::abs(a - b) <= 1e-9 * std::min(a, b); }

/// A connected grid whose rows are two-way. Of its cross streets, a third are missing and, if
/// asked, a third one-way.
inline Arcs grid(Random& random, Index side, bool one_way) {
  Arcs arcs;
  const auto add = [&](Index a, Index b, bool back) {
    arcs.push_back({a, b, 0.1 + random.unit()});
    if (back) arcs.push_back({b, a, arcs.back().weight});
  };
  for (Index node = 0; node < side * side; ++node) {
    if (node % side + 1 < side) add(node, node + 1, true);
    const Index kind = node % side == 0 ? 2 : random.below(3);
    if (node + side < side * side && kind > 0) add(node, node + side, kind == 2 || !one_way);
  }
  return arcs;
}

inline std::vector<Index> some_nodes(Random& random, Index count, Index nodes) {
  std::vector<Index> chosen(count);
  for (Index& node : chosen) node = random.below(nodes);
  return chosen;
}

/// A public file, or nothing after a note of the skip.
inline std::optional<std::filesystem::path> public_file(const char* name) {
  const char* folder = std::getenv("CLR_DATA");
  if (folder != nullptr && exists(std::filesystem::path(folder) / name)) {
    return std::filesystem::path(folder) / name;
  }
  WARN("skipped: " << name << " is not in the folder CLR_DATA");
  return std::nullopt;
}

/// Puts sites on random nodes of the largest island, and checks the costs,
/// and the kilometres and hours that go with them.
inline void check_against_dijkstra(clr::RoadMap map, clr::RoadCost cost) {
  map.restrictions.clear();  // Dijkstra knows nothing of turns.
  Arcs arcs;
  Arcs reversed;
  for (const auto& [from, to, length, forward, backward] : map.roads) {
    const bool time = cost == clr::RoadCost::time;
    if (forward > 0) arcs.push_back({from, to, time ? length / forward : length});
    if (backward > 0) arcs.push_back({to, from, time ? length / backward : length});
  }
  for (const auto& [from, to, weight] : arcs) reversed.push_back({to, from, weight});
  const Graph graph = graph_of(map.node_count(), arcs);
  const Graph backwards = graph_of(map.node_count(), reversed);
  Random random(5);
  std::vector<Index> usable;
  for (int tries = 0; usable.size() <= map.node_count() / 2; ++tries) {
    REQUIRE(tries < 10);
    const Index centre = random.below(static_cast<Index>(map.node_count()));
    const std::vector<double> there = dijkstra(graph, centre);
    const std::vector<double> back = dijkstra(backwards, centre);
    usable = clr::detail::index_range(0, map.node_count());
    std::erase_if(usable, [&](Index node) { return there[node] + back[node] == infinity; });
  }

  std::vector<Index> nodes;
  std::vector<std::int64_t> ids;
  while (nodes.size() < 100) {
    const Index node = usable[random.below(static_cast<Index>(usable.size()))];
    // A barrier's id stands for several nodes.
    if (std::count(map.ids.begin(), map.ids.end(), map.ids[node]) > 1) continue;
    nodes.push_back(node);
    ids.push_back(map.ids[node]);
  }
  const clr::Roads roads(map, ids, 1, {.cost = cost});
  const std::vector<Index> sites = clr::detail::index_range(0, nodes.size());
  const std::vector<Index> rows = clr::detail::index_range(0, std::min(100, test::sweep(4)));
  std::vector<double> costs(rows.size() * sites.size());
  std::vector<double> lengths = costs;
  std::vector<double> times = costs;
  roads.metric().table(rows, sites, costs.data());
  roads.distance().table(rows, sites, lengths.data());
  if (map.timed) roads.time().table(rows, sites, times.data());
  int wrong = 0;
  for (const Index i : rows) {
    const std::vector<double> right = dijkstra(graph, nodes[i]);
    for (const Index j : sites) {
      const std::size_t at = i * sites.size() + j;
      const clr::Drive drive = roads.drive(i, j);
      wrong += !agree(costs[at], right[nodes[j]]) || costs[at] != roads.metric()(i, j) ||
               !agree(cost == clr::RoadCost::time ? drive.time : drive.distance, costs[at]) ||
               !agree(drive.distance, lengths[at]) || !agree(drive.time, times[at]);
    }
  }
  CHECK(wrong == 0);
}

}  // namespace road_test
