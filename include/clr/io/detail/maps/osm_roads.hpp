// Gathers the ways and nodes of an OpenStreetMap file into a RoadMap.
#pragma once

#include <algorithm>
#include <clr/io/detail/text/fields.hpp>
#include <clr/io/profile.hpp>
#include <clr/metric/detail/nearest_road.hpp>
#include <cstdint>
#include <osmium/osm/node.hpp>
#include <osmium/osm/way.hpp>
#include <utility>
#include <vector>

namespace clr::detail {

/// Takes all ways and then all nodes, and keeps only what the profile can drive on.
class OsmRoads {
 public:
  OsmRoads(std::string_view file, const io::Profile& profile) : place_{file}, profile_(profile) {}

  void add(const osmium::Way& way) {
    const io::WaySpeeds speeds = profile_.speeds(tags_of(way));
    if (!is_valid_cost(speeds.forward) || !is_valid_cost(speeds.backward)) {
      place_.fail("the profile's speed for way ", way.id(), " is negative or not finite");
    }
    if (speeds.forward + speeds.backward == 0) return;
    for (const osmium::NodeRef& node : way.nodes()) {
      stops_.push_back(node.ref());
      // Some files have the places in the ways, and no nodes.
      if (node.location().valid()) placed_.push_back(node);
    }
    ways_.push_back({speeds, stops_.size()});
  }

  void end_ways() {
    if (ways_.empty()) {
      place_.fail("there is no road that the vehicle can drive on; the map may be cut off");
    }
    if (stops_.size() >= no_index / 16) place_.fail("the map is too large");
    ids_ = stops_;
    std::sort(ids_.begin(), ids_.end());
    ids_.erase(std::unique(ids_.begin(), ids_.end()), ids_.end());
    locations_.resize(ids_.size());
    barred_.resize(ids_.size());
    for (const osmium::NodeRef& node : placed_) locations_[slot(node.ref())] = node.location();
  }

  void add(const osmium::Node& node) {
    const std::size_t at = slot(node.id());
    if (at == ids_.size() || ids_[at] != node.id()) return;
    if (!node.location().valid()) place_.fail("node ", node.id(), " has no place on the globe");
    locations_[at] = node.location();
    barred_[at] = !node.tags().empty() && profile_.passes && !profile_.passes(tags_of(node));
  }

  RoadMap map() && {
    numbers_.assign(ids_.size(), no_index);
    for (std::size_t begin = 0; const Way& way : ways_) {
      for (std::size_t k = begin; k + 1 < way.end; ++k) {
        add_road(slot(stops_[k]), slot(stops_[k + 1]), way.speeds);
      }
      begin = way.end;
    }
    if (map_.roads.empty()) place_.fail("the nodes of its roads are missing; it may be cut off");
    const auto is_missing = [](const osmium::Location& location) { return !location.valid(); };
    if (const auto count = std::count_if(locations_.begin(), locations_.end(), is_missing)) {
      map_.warnings.push_back(message(place_.file, ": the map lacks ", count, " of its roads' ",
                                      ids_.size(),
                                      " nodes; the pieces that need them are left out"));
    }
    // Negative ids mark what was drawn in an editor, and never came from the database.
    if (ids_.back() > 0) map_.credit = "© OpenStreetMap contributors";
    return std::move(map_);
  }

 private:
  struct Way {
    io::WaySpeeds speeds;
    std::size_t end;  // In `stops_`.
  };

  const io::Tags& tags_of(const osmium::OSMObject& object) {
    tags_.clear();
    for (const osmium::Tag& tag : object.tags()) tags_.add(tag.key(), tag.value());
    return tags_;
  }

  std::size_t slot(std::int64_t id) const {
    return static_cast<std::size_t>(std::lower_bound(ids_.begin(), ids_.end(), id) - ids_.begin());
  }

  // Each road at a barrier ends in a node of its own, so one can drive up to it from either side.
  Index node_at(std::size_t at) {
    if (numbers_[at] != no_index && !barred_[at]) return numbers_[at];
    map_.ids.push_back(ids_[at]);
    map_.points.push_back({locations_[at].lon(), locations_[at].lat()});
    return numbers_[at] = static_cast<Index>(map_.ids.size() - 1);
  }

  void add_road(std::size_t start, std::size_t end, const io::WaySpeeds& speeds) {
    if (start == end || !locations_[start].valid() || !locations_[end].valid()) return;
    const Index from = node_at(start);
    const Index to = node_at(end);
    map_.roads.push_back({from, to, kilometres_between(map_.points[from], map_.points[to]),
                          speeds.forward, speeds.backward});
  }

  FilePlace place_;
  const io::Profile& profile_;
  io::Tags tags_;
  std::vector<Way> ways_;
  std::vector<std::int64_t> stops_;  // The nodes of one way after another.
  std::vector<osmium::NodeRef> placed_;
  std::vector<std::int64_t> ids_;  // Sorted; the next three go by it.
  std::vector<osmium::Location> locations_;
  std::vector<bool> barred_;
  std::vector<Index> numbers_;
  RoadMap map_;
};

}  // namespace clr::detail
