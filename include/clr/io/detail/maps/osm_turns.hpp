// Turns the members of a restriction's relation into runs of roads.
#pragma once

#include <algorithm>
#include <clr/metric/road_map.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace clr::detail {

/// The roads that a way has become: a range of the map's.
struct WayRoads {
  Index begin = 0;
  Index end = 0;
};

/// Requires that the map outlives it, and that no way is empty.
class TurnTracer {
 public:
  explicit TurnTracer(const RoadMap& map) : roads_(&map.roads) {}

  /// The restrictions between two ways at a node: one, or none if that turn cannot be driven
  /// anyway. Nothing if the members do not say which turn is meant.
  std::optional<std::vector<TurnRestriction>> at_node(WayRoads from, Index via, WayRoads to) const {
    if (!touches(from, via) || !touches(to, via)) return std::nullopt;
    return unambiguous(turns(from, via, {}, via, to));
  }

  /// The same by way of other ways, which may be listed in any order.
  std::optional<std::vector<TurnRestriction>> along_ways(WayRoads from,
                                                         const std::vector<WayRoads>& via,
                                                         WayRoads to) const {
    std::vector<TurnRestriction> found;
    bool joins = false;
    for (const Index start : {first_node(from), last_node(from)}) {
      std::vector<Index> between;
      const Index end = follow(via, start, between);
      if (end == no_index || !touches(to, end)) continue;
      joins = true;
      for (TurnRestriction& turn : turns(from, start, between, end, to)) {
        found.push_back(std::move(turn));
      }
    }
    if (!joins) return std::nullopt;
    return unambiguous(std::move(found));
  }

 private:
  const Road& road(Index position) const { return (*roads_)[position]; }
  Index first_node(WayRoads way) const { return road(way.begin).from; }
  Index last_node(WayRoads way) const { return road(way.end - 1).to; }

  static std::optional<std::vector<TurnRestriction>> unambiguous(std::vector<TurnRestriction> all) {
    if (all.size() > 1) return std::nullopt;
    return all;
  }

  bool touches(WayRoads way, Index node) const {
    return std::any_of(roads_->begin() + way.begin, roads_->begin() + way.end,
                       [node](const Road& each) { return each.from == node || each.to == node; });
  }

  /// The way's roads on which one can arrive at the node, or else leave it. There are two where a
  /// two-way street goes on through it; two are enough to tell.
  std::vector<Index> open_at(WayRoads way, Index node, bool arriving) const {
    std::vector<Index> found;
    for (Index r = way.begin; r < way.end && found.size() < 2; ++r) {
      const Index forward_end = arriving ? road(r).to : road(r).from;
      const Index backward_end = arriving ? road(r).from : road(r).to;
      if ((forward_end == node && road(r).forward_speed > 0) ||
          (backward_end == node && road(r).backward_speed > 0)) {
        found.push_back(r);
      }
    }
    return found;
  }

  /// Drives all the ways, one after another. Returns where that ends, or `no_index`.
  Index follow(std::vector<WayRoads> ways, Index at, std::vector<Index>& driven) const {
    while (!ways.empty()) {
      const auto way = std::find_if(ways.begin(), ways.end(), [&](WayRoads each) {
        return first_node(each) == at || last_node(each) == at;
      });
      if (way == ways.end()) return no_index;
      const bool forward = first_node(*way) == at;
      for (Index k = 0; k < way->end - way->begin; ++k) {
        const Index r = forward ? way->begin + k : way->end - 1 - k;
        // A barrier or a missing node leaves a gap.
        if ((forward ? road(r).from : road(r).to) != at) return no_index;
        at = forward ? road(r).to : road(r).from;
        driven.push_back(r);
      }
      ways.erase(way);
    }
    return at;
  }

  bool is_open(Index at, const std::vector<Index>& run) const {
    for (const Index r : run) {
      const bool forward = road(r).from == at;
      if ((forward ? road(r).forward_speed : road(r).backward_speed) == 0) return false;
      at = forward ? road(r).to : road(r).from;
    }
    return true;
  }

  std::vector<TurnRestriction> turns(WayRoads from, Index start, const std::vector<Index>& between,
                                     Index end, WayRoads to) const {
    std::vector<TurnRestriction> found;
    if (!is_open(start, between)) return found;
    for (const Index in : open_at(from, start, true)) {
      for (const Index out : open_at(to, end, false)) {
        TurnRestriction turn{{in}, start};
        turn.roads.insert(turn.roads.end(), between.begin(), between.end());
        turn.roads.push_back(out);
        found.push_back(std::move(turn));
      }
    }
    return found;
  }

  const std::vector<Road>* roads_;
};

}  // namespace clr::detail
