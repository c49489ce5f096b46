// Gathers the ways, relations and nodes of an OpenStreetMap file into a RoadMap.
#pragma once

#include <algorithm>
#include <clr/io/detail/maps/osm_turns.hpp>
#include <clr/io/detail/maps/revisions.hpp>
#include <clr/io/detail/text/fields.hpp>
#include <clr/io/profile.hpp>
#include <clr/metric/detail/nearest_road.hpp>
#include <cstdint>
#include <osmium/osm/node.hpp>
#include <osmium/osm/relation.hpp>
#include <osmium/osm/way.hpp>
#include <string_view>
#include <utility>
#include <vector>

namespace clr::detail {

/// Takes all ways and relations and then all nodes, and keeps only what the profile can drive on.
class OsmRoads {
 public:
  OsmRoads(std::string_view file, const io::Profile& profile) : place_{file}, profile_(profile) {}

  void add(const osmium::Way& way) {
    const io::Tags& tags = tags_of(way);
    const io::WaySpeeds speeds = way.visible() ? profile_.speeds(tags) : io::WaySpeeds{};
    const bool open = speeds.forward != 0 || speeds.backward != 0;
    note(way, open ? static_cast<Index>(ways_.size()) : no_index, way_revisions_);
    if (!open) return;
    const double hours = profile_.hours ? profile_.hours(tags) : 0;
    if (!is_valid_cost(speeds.forward) || !is_valid_cost(speeds.backward) ||
        !is_valid_cost(hours)) {
      place_.fail("the profile's speed for way ", way.id(), " is negative or not finite");
    }
    const std::size_t begin = stops_.size();
    for (const osmium::NodeRef& node : way.nodes()) {
      stops_.push_back(node.ref());
      // Some files have the places in the ways, and no nodes.
      if (node.location().valid()) placed_.push_back(node);
    }
    if (stops_.size() >= no_index / 16) place_.fail("the map is too large");
    ways_.push_back({way.id(), speeds, hours, static_cast<Index>(begin),
                     static_cast<Index>(stops_.size()),
                     profile_.kind ? profile_.kind(tags) : RoadKind::street});
  }

  void add(const osmium::Relation& relation) {
    const bool asked = relation.visible() && profile_.turn;
    const io::TurnRule rule = asked ? profile_.turn(tags_of(relation)) : io::TurnRule::none;
    const bool applies = rule != io::TurnRule::none;
    note(relation, applies ? static_cast<Index>(relations_.size()) : no_index, relation_revisions_);
    if (!applies) return;
    Relation turn{relation.id(), rule == io::TurnRule::only};
    for (const osmium::RelationMember& member : relation.members()) {
      const std::string_view role = member.role();
      const bool is_way = member.type() == osmium::item_type::way;
      if (is_way && role == "from") turn.from.push_back(member.ref());
      if (is_way && role == "to") turn.to.push_back(member.ref());
      if (is_way && role == "via") turn.via_ways.push_back(member.ref());
      if (member.type() == osmium::item_type::node && role == "via") {
        turn.via_nodes.push_back(member.ref());
      }
    }
    relations_.push_back(std::move(turn));
  }

  /// For what an editor has marked as deleted. To be called before end_ways().
  void remove_way(std::int64_t id) { way_revisions_.remove(id); }
  void remove_relation(std::int64_t id) { relation_revisions_.remove(id); }

  void end_ways() {
    way_revisions_.finish();
    relation_revisions_.finish();
    for (Index w = 0; w < ways_.size(); ++w) {
      Way& way = ways_[w];
      if (way_revisions_.find(way.id) != w) way.end = way.begin;
      ids_.insert(ids_.end(), stops_.begin() + way.begin, stops_.begin() + way.end);
    }
    if (ids_.empty()) {
      place_.fail("there is no road that the vehicle can drive on; the map may be cut off");
    }
    std::sort(ids_.begin(), ids_.end());
    ids_.erase(std::unique(ids_.begin(), ids_.end()), ids_.end());
    locations_.resize(ids_.size());
    barred_.resize(ids_.size());
    versions_.resize(ids_.size());
    for (const osmium::NodeRef& node : placed_) {
      if (has_node(node.ref())) locations_[slot(node.ref())] = node.location();
    }
  }

  void add(const osmium::Node& node) {
    const std::size_t at = slot(node.id());
    if (at == ids_.size() || ids_[at] != node.id()) return;
    if (node.version() > 0 && versions_[at] > 0 && node.version() != versions_[at]) {
      has_old_nodes_ = true;
      if (node.version() < versions_[at]) return;
      barred_[at] = false;
    }
    versions_[at] = std::max(versions_[at], node.version());
    if (node.visible() && !node.location().valid()) {
      place_.fail("node ", node.id(), " has no place on the globe");
    }
    locations_[at] = node.visible() ? node.location() : osmium::Location();
    // A query may print a node once with its tags, and again without.
    if (!node.tags().empty() && profile_.passes && !profile_.passes(tags_of(node))) {
      barred_[at] = true;
    }
  }

  RoadMap map() && {
    numbers_.assign(ids_.size(), no_index);
    for (Way& way : ways_) add_roads(way);
    if (map_.roads.empty()) place_.fail("the nodes of its roads are missing; it may be cut off");
    const auto is_missing = [](const osmium::Location& location) { return !location.valid(); };
    if (const auto count = std::count_if(locations_.begin(), locations_.end(), is_missing)) {
      warn("the map lacks ", count, " of its roads' ", ids_.size(),
           " nodes; the pieces that need them are left out");
    }
    if (has_old_nodes_ || way_revisions_.has_history() || relation_revisions_.has_history()) {
      warn("the map is a history with several versions of its objects; the latest are used");
    }
    add_restrictions();
    // Negative ids mark what was drawn in an editor, and never came from the database.
    if (ids_.back() > 0) map_.credit = "© OpenStreetMap contributors";
    return std::move(map_);
  }

 private:
  using Ids = std::vector<std::int64_t>;

  struct Way {
    std::int64_t id;
    io::WaySpeeds speeds;
    double hours;
    Index begin;  // In `stops_`.
    Index end;
    RoadKind kind;
    WayRoads roads{};
  };

  struct Relation {
    std::int64_t id;
    bool only;
    Ids from{};
    Ids to{};
    Ids via_ways{};
    Ids via_nodes{};
  };

  static void note(const osmium::OSMObject& object, Index position, Revisions& revisions) {
    if (!object.visible() && object.version() == 0) revisions.remove(object.id());
    revisions.add(object.id(), object.version(), position);
  }

  template <class... Parts>
  void warn(const Parts&... parts) {
    map_.warnings.push_back(message(place_.file, ": ", parts...));
  }

  const io::Tags& tags_of(const osmium::OSMObject& object) {
    tags_.clear();
    for (const osmium::Tag& tag : object.tags()) tags_.add(tag.key(), tag.value());
    return tags_;
  }

  bool has_node(std::int64_t id) const { return std::binary_search(ids_.begin(), ids_.end(), id); }

  std::size_t slot(std::int64_t id) const {
    return static_cast<std::size_t>(std::lower_bound(ids_.begin(), ids_.end(), id) - ids_.begin());
  }

  // Each road at a barrier ends in a node of its own, so one can drive up to it from either side.
  Index node_at(std::size_t at) {
    if (numbers_[at] != no_index && !barred_[at]) return numbers_[at];
    map_.ids.push_back(ids_[at]);
    map_.points.push_back({locations_[at].lon(), locations_[at].lat()});
    numbers_[at] = static_cast<Index>(map_.ids.size() - 1);
    return numbers_[at];
  }

  void add_roads(Way& way) {
    way.roads.begin = static_cast<Index>(map_.roads.size());
    double total = 0;
    for (Index k = way.begin; k + 1 < way.end; ++k) {
      const std::size_t start = slot(stops_[k]);
      const std::size_t end = slot(stops_[k + 1]);
      if (start == end || !locations_[start].valid() || !locations_[end].valid()) continue;
      const Index from = node_at(start);
      const Index to = node_at(end);
      const double length = kilometres_between(map_.points[from], map_.points[to]);
      map_.roads.push_back({from, to, length, way.speeds.forward, way.speeds.backward});
      map_.kinds.push_back(way.kind);
      total += length;
    }
    way.roads.end = static_cast<Index>(map_.roads.size());
    if (way.hours == 0 || total == 0 || !is_valid_cost(total / way.hours)) return;
    for (Index r = way.roads.begin; r < way.roads.end; ++r) {
      Road& road = map_.roads[r];
      if (road.forward_speed > 0) road.forward_speed = total / way.hours;
      if (road.backward_speed > 0) road.backward_speed = total / way.hours;
    }
  }

  void add_restrictions() {
    Ids unclear;
    for (Index r = 0; r < relations_.size(); ++r) {
      const Relation& relation = relations_[r];
      if (relation_revisions_.find(relation.id) == r && !add_restriction(relation)) {
        unclear.push_back(relation.id);
      }
    }
    if (unclear.empty()) return;
    warn("passed over ", counted(unclear.size(), "turn restriction"),
         " whose members do not join into one turn, such as relation ", unclear.front());
  }

  /// Those of the ways that the vehicle can drive on.
  std::vector<WayRoads> roads_of(const Ids& ways) const {
    std::vector<WayRoads> found;
    for (const std::int64_t id : ways) {
      const Index w = way_revisions_.find(id);
      if (w != no_index && ways_[w].roads.begin < ways_[w].roads.end)
        found.push_back(ways_[w].roads);
    }
    return found;
  }

  /// Returns false if the relation makes no sense. One that needs a road which is closed or off the
  /// map restricts nothing: a sign cannot send the vehicle where it may not go.
  bool add_restriction(const Relation& relation) {
    constexpr std::size_t most_members = 64;  // Far above any real sign; it limits the work.
    const std::vector<WayRoads> from = roads_of(relation.from);
    const std::vector<WayRoads> to = roads_of(relation.to);
    const std::vector<WayRoads> via = roads_of(relation.via_ways);
    if (from.empty() || to.empty() || via.size() < relation.via_ways.size()) return true;
    if (from.size() * to.size() + via.size() > most_members) return false;
    Index junction = no_index;
    if (via.empty()) {
      if (relation.via_nodes.size() != 1 || !has_node(relation.via_nodes[0])) return false;
      const std::size_t at = slot(relation.via_nodes[0]);
      if (barred_[at] || numbers_[at] == no_index) return true;
      junction = numbers_[at];
    }
    const TurnTracer tracer(map_);
    bool clear = true;
    for (const WayRoads in : from) {
      for (const WayRoads out : to) {
        auto turns =
            via.empty() ? tracer.at_node(in, junction, out) : tracer.along_ways(in, via, out);
        clear = clear && turns;
        if (!turns || turns->empty()) continue;
        turns->front().only = relation.only;
        map_.restrictions.push_back(std::move(turns->front()));
      }
    }
    return clear;
  }

  FilePlace place_;
  const io::Profile& profile_;
  io::Tags tags_;
  std::vector<Way> ways_;
  std::vector<Relation> relations_;
  Revisions way_revisions_;
  Revisions relation_revisions_;
  Ids stops_;  // The nodes of one way after another.
  std::vector<osmium::NodeRef> placed_;
  Ids ids_;  // Sorted; the next four go by it.
  std::vector<osmium::Location> locations_;
  std::vector<bool> barred_;
  std::vector<osmium::object_version_type> versions_;
  std::vector<Index> numbers_;
  bool has_old_nodes_ = false;
  RoadMap map_;
};

}  // namespace clr::detail
