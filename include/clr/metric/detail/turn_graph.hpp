// A graph whose paths are the drives that keep a map's turn restrictions.
#pragma once

#include <algorithm>
#include <clr/graph/detail/islands.hpp>
#include <clr/metric/detail/turn_memory.hpp>
#include <clr/metric/road_map.hpp>
#include <span>
#include <utility>
#include <vector>

namespace clr::detail {

/// One-way arcs along the roads of a map, road by road. The pieces of a road that has been cut are
/// listed from its start to its end.
struct RoadArcs {
  Index node_count = 0;
  std::vector<WeightedEdge<>> arcs{};
  std::vector<Index> roads{};       ///< By arc.
  std::vector<bool> is_backward{};  ///< By arc.

  void add(const WeightedEdge<>& arc, Index road, bool backward) {
    arcs.push_back(arc);
    roads.push_back(road);
    is_backward.push_back(backward);
  }

  /// The arcs of a road in one direction, as they are driven. O(log arcs + their number).
  std::vector<Index> along(Index road, bool backward) const {
    std::vector<Index> found;
    const auto [first, last] = std::equal_range(roads.begin(), roads.end(), road);
    for (auto at = first; at != last; ++at) {
      const auto arc = static_cast<Index>(at - roads.begin());
      if (is_backward[arc] == backward) found.push_back(arc);
    }
    if (backward) std::reverse(found.begin(), found.end());
    return found;
  }
};

/// Throws InvalidInput unless each restriction's roads exist and join.
inline void check_restrictions(const RoadMap& map) {
  for (std::size_t r = 0; r < map.restrictions.size(); ++r) {
    const TurnRestriction& restriction = map.restrictions[r];
    bool joins = restriction.roads.size() >= 2;
    Index at = restriction.junction;
    for (std::size_t k = 0; joins && k < restriction.roads.size(); ++k) {
      joins = restriction.roads[k] < map.roads.size();
      if (!joins) break;
      const Road& road = map.roads[restriction.roads[k]];
      joins = road.from != road.to && (road.from == at || road.to == at);
      if (k > 0) at = road.from == at ? road.to : road.from;
    }
    if (joins) continue;
    throw InvalidInput(message("turn restriction ", r, " needs two or more of the map's roads, ",
                               "each going on from the one before"));
  }
}

/// The plain graph, and a copy of a node for each way of arriving there that restricts what may
/// follow. A copy has only the arcs that are then allowed. Plain nodes keep their numbers, and the
/// graph grows only around the restrictions. Requires a map that passes check_restrictions().
class TurnGraph {
 public:
  /// A vehicle may turn round at any node. This has the islands of the other form.
  TurnGraph(const RoadMap& map, const RoadArcs& plain) : TurnGraph(map, plain, {}, false) {}

  /// A vehicle turns round only at a junction, a dead end or one of the `stops`, or where it could
  /// not get back otherwise. Else it would dodge a restriction a few metres behind it.
  TurnGraph(const RoadMap& map, const RoadArcs& plain, std::span<const Index> stops)
      : TurnGraph(map, plain, stops, true) {}

  Index node_count() const { return static_cast<Index>(plain_nodes_.size()); }
  const std::vector<WeightedEdge<>>& arcs() const { return arcs_; }
  Index plain_node(Index node) const { return plain_nodes_[node]; }
  Index plain_arc(Index arc) const { return plain_arcs_[arc]; }

  Index island(Index node) const { return islands_[node]; }
  /// In nodes; 0 for `no_index`.
  Index island_size(Index island) const { return island == no_index ? 0 : island_sizes_[island]; }
  /// Whether an arc is part of some round trip.
  bool is_loop(const WeightedEdge<>& arc) const { return islands_[arc.from] == islands_[arc.to]; }

  /// For each plain node, which of its copies a site there takes: one on the largest island for
  /// which `accept(island)` holds, and rather the plain node itself. `no_index` if there is none.
  template <class Accept>
  std::vector<Index> best_copies(Accept accept) const {
    std::vector<Index> best(plain_count_, no_index);
    for (Index node = 0; node < node_count(); ++node) {
      if (!accept(islands_[node])) continue;
      Index& known = best[plain_nodes_[node]];
      if (known == no_index || island_size(islands_[node]) > island_size(islands_[known])) {
        known = node;
      }
    }
    return best;
  }

 private:
  /// What is needed only while the graph is built.
  struct Streets {
    const std::vector<WeightedEdge<>>& arcs;
    Adjacency<Index> leaving;
    std::vector<bool> bars_turning_round;  // By node.
  };

  TurnGraph(const RoadMap& map, const RoadArcs& plain, std::span<const Index> stops, bool strict)
      : plain_count_(plain.node_count),
        plain_nodes_(index_range(0, plain.node_count)),
        arcs_(plain.arcs),
        plain_arcs_(index_range(0, plain.arcs.size())) {
    if (!map.restrictions.empty()) {
      const auto list_arcs = [&](auto add) {
        for (Index a = 0; a < plain.arcs.size(); ++a) add(plain.arcs[a].from, a);
      };
      Streets streets{plain.arcs, {plain_count_, list_arcs}, std::vector<bool>(plain_count_)};
      if (strict) streets.bars_turning_round = has_two_neighbours(plain);
      for (const Index stop : stops) streets.bars_turning_round[stop] = false;
      TurnMemory memory(plain.arcs.size());
      for (const TurnRestriction& restriction : map.restrictions) {
        learn(run_of(restriction, map, plain), restriction.only, memory);
      }
      remember_ways_out(streets, memory);
      memory.finish();
      copy_nodes(streets, memory);
    }
    find_islands();
    island_sizes_.resize(node_count());
    for (const Index island : islands_) ++island_sizes_[island];
  }

  /// From the last arc before the junction to the first of the last road. It ends in `no_index`
  /// where a road is not in the graph.
  static std::vector<Index> run_of(const TurnRestriction& restriction, const RoadMap& map,
                                   const RoadArcs& plain) {
    std::vector<Index> run;
    Index at = restriction.junction;
    for (std::size_t k = 0; k < restriction.roads.size(); ++k) {
      const Road& road = map.roads[restriction.roads[k]];
      const bool backward = k == 0 ? road.from == at : road.to == at;
      std::vector<Index> arcs = plain.along(restriction.roads[k], backward);
      if (arcs.empty()) {
        run.push_back(no_index);
        break;
      }
      if (k == 0) arcs = {arcs.back()};
      if (k + 1 == restriction.roads.size()) arcs.resize(1);
      run.insert(run.end(), arcs.begin(), arcs.end());
      at = backward ? road.from : road.to;
    }
    return run;
  }

  static void learn(const std::vector<Index>& run, bool only, TurnMemory& memory) {
    if (only) {
      memory.require(run);
    } else if (run.back() != no_index) {
      memory.forbid(run);
    }
  }

  /// Such a node is a bend in a street, and neither a junction nor a dead end.
  static std::vector<bool> has_two_neighbours(const RoadArcs& plain) {
    std::vector<std::pair<Index, Index>> neighbours(plain.node_count, {no_index, no_index});
    std::vector<bool> has_more(plain.node_count);
    const auto meet = [&](Index node, Index other) {
      auto& [first, second] = neighbours[node];
      if (first == no_index) first = other;
      if (second == no_index && other != first) second = other;
      if (other != first && other != second) has_more[node] = true;
    };
    for (const auto& arc : plain.arcs) {
      meet(arc.from, arc.to);
      meet(arc.to, arc.from);
    }
    std::vector<bool> has_two(plain.node_count);
    for (Index node = 0; node < plain.node_count; ++node) {
      has_two[node] = neighbours[node].second != no_index && !has_more[node];
    }
    return has_two;
  }

  /// Follows each street that leaves a restriction as far as the next place to turn round, and
  /// remembers its arcs so that the direction is known there. Anywhere else, no shortest path has a
  /// reason to turn round.
  static void remember_ways_out(const Streets& streets, TurnMemory& memory) {
    std::vector<bool> seen(streets.arcs.size());
    std::vector<Index> open;
    const auto leave = [&](Index node, Index not_to) {
      for (const Index arc : streets.leaving[node]) {
        const Index head = streets.arcs[arc].to;
        if (seen[arc] || head == not_to || !streets.bars_turning_round[head]) continue;
        seen[arc] = true;
        open.push_back(arc);
      }
    };
    for (Index state = 0; state < memory.state_count(); ++state) {
      leave(streets.arcs[memory.last_arc(state)].to, no_index);
    }
    while (!open.empty()) {
      const Index arc = open.back();
      open.pop_back();
      memory.remember({&arc, 1});
      leave(streets.arcs[arc].to, streets.arcs[arc].from);
    }
  }

  void copy_nodes(const Streets& streets, const TurnMemory& memory) {
    const auto head_after = [&](Index state, Index arc) {
      const Index next = memory.after(state, arc);
      return next == TurnMemory::blank ? streets.arcs[arc].to : plain_count_ + next;
    };
    for (Index arc = 0; arc < streets.arcs.size(); ++arc) {
      arcs_[arc].to = head_after(TurnMemory::blank, arc);
    }
    std::vector<std::pair<Index, Index>> turns_round;  // A state, and the arc back.
    const auto add = [&](Index state, Index arc) {
      arcs_.push_back({plain_count_ + state, head_after(state, arc), streets.arcs[arc].weight});
      plain_arcs_.push_back(arc);
    };
    for (Index state = 0; state < memory.state_count(); ++state) {
      const WeightedEdge<>& last = streets.arcs[memory.last_arc(state)];
      plain_nodes_.push_back(last.to);
      for (const Index arc : streets.leaving[last.to]) {
        if (!memory.allows(state, arc)) continue;
        if (streets.bars_turning_round[last.to] && streets.arcs[arc].to == last.from) {
          turns_round.emplace_back(state, arc);
        } else {
          add(state, arc);
        }
      }
    }
    if (turns_round.empty()) return;
    // Leaving out a turn within an island parts nothing.
    find_islands();
    for (const auto& [state, arc] : turns_round) {
      if (islands_[plain_count_ + state] != islands_[head_after(state, arc)]) add(state, arc);
    }
  }

  void find_islands() {
    islands_ = islands_of(Network(node_count(), arcs_, Network::Way::forward));
  }

  Index plain_count_;
  std::vector<Index> plain_nodes_;  // By node.
  std::vector<WeightedEdge<>> arcs_;
  std::vector<Index> plain_arcs_;    // By arc.
  std::vector<Index> islands_;       // By node.
  std::vector<Index> island_sizes_;  // By island.
};

}  // namespace clr::detail
