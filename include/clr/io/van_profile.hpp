// Where a delivery van may drive, and how fast.
#pragma once

#include <algorithm>
#include <array>
#include <clr/io/detail/maps/tag_numbers.hpp>
#include <clr/io/profile.hpp>
#include <initializer_list>
#include <optional>
#include <string_view>

namespace clr {
namespace io {

struct Van {
  double height = 2.6;          ///< In metres.
  double width = 2;             ///< In metres.
  double weight = 3.5;          ///< In tonnes.
  double top_speed = 110;       ///< In km/h.
  double share_of_limit = 0.8;  ///< Of `maxspeed`, for junctions, bends and other traffic.
  double length = 6;            ///< In metres.
};

}  // namespace io

namespace detail {

/// The mean km/h where no limit is mapped, as in OSRM's car profile; 0 if it is no road for cars.
inline double class_speed(std::string_view highway) {
  constexpr std::array<NamedValue, 15> speeds{{
      {"motorway", 90},
      {"motorway_link", 45},
      {"trunk", 85},
      {"trunk_link", 40},
      {"primary", 65},
      {"primary_link", 30},
      {"secondary", 55},
      {"secondary_link", 25},
      {"tertiary", 40},
      {"tertiary_link", 20},
      {"unclassified", 25},
      {"residential", 25},
      {"living_street", 10},
      {"service", 15},
      {"road", 10},
  }};
  return value_named(speeds, highway).value_or(0);
}

/// Whether all of these limits allow the size. `direction` is ":forward", ":backward" or "".
inline bool is_within(const io::Tags& tags, std::initializer_list<std::string_view> keys,
                      std::string_view direction, double size) {
  return std::all_of(keys.begin(), keys.end(), [&](std::string_view key) {
    // 260 cm must allow 2.6 m, whatever the last bit of the product.
    return fits(size, size_limit(directed(tags, key, direction)).value_or(size));
  });
}

inline bool has_room(const io::Van& van, const io::Tags& tags, std::string_view direction) {
  return is_within(tags, {"maxheight", "maxheight:physical"}, direction, van.height) &&
         is_within(tags, {"maxwidth", "maxwidth:physical"}, direction, van.width) &&
         is_within(tags, {"maxlength"}, direction, van.length) &&
         is_within(tags,
                   {"maxweight", "maxweight:goods", "maxweightrating", "maxweightrating:goods"},
                   direction, van.weight);
}

/// A train that carries cars counts as one.
inline bool is_ferry(const io::Tags& tags) {
  return is_one_of(tags["route"], {"ferry", "shuttle_train"});
}

/// For a crossing with no `duration`. The speeds are OSRM's, and low enough to cover the wait.
inline double ferry_speed(const io::Tags& tags, std::string_view direction) {
  constexpr double boat = 5;
  constexpr double train = 10;
  // One that names only walkers or cyclists takes nobody else.
  const bool for_people = admits_delivery(tags["foot"]).value_or(false) ||
                          admits_delivery(tags["bicycle"]).value_or(false) ||
                          is_one_of(tags["ferry"], {"footway", "path", "cycleway", "pedestrian"});
  const Access access = access_of(tags, direction);
  const bool names_vehicles = access.admits && access.key != "access";
  if (!access.admits.value_or(true) || (for_people && !names_vehicles)) return 0;
  return tags["route"] == "ferry" ? boat : train;
}

inline double van_speed(const io::Van& van, const io::Tags& tags, std::string_view direction) {
  constexpr double slow = 10;
  if (!has_room(van, tags, direction)) return 0;
  if (is_ferry(tags)) return ferry_speed(tags, direction);
  const std::string_view highway = tags["highway"];
  const Access access = access_of(tags, direction);
  const double usual = class_speed(highway);
  if (!access.admits.value_or(usual > 0)) return 0;
  // In a pedestrian street, a mere access=yes speaks of walkers.
  if (highway == "pedestrian" && access.key == "access" && tags["access"] != "delivery") return 0;
  std::optional<double> limit;
  for (const std::string_view key : {"maxspeed", "maxspeed:type", "source:maxspeed"}) {
    if (!limit) limit = speed_limit(directed(tags, key, direction));
    if (!limit) limit = speed_limit(tags[key]);
  }
  const double speed = limit ? van.share_of_limit * *limit : std::max(usual, slow);
  return std::min(speed, usual > 0 ? van.top_speed : slow);
}

inline io::WaySpeeds van_speeds(const io::Van& van, const io::Tags& tags) {
  const std::string_view highway = tags["highway"];
  if (class_speed(highway) == 0 && highway != "track" && highway != "pedestrian" && !is_ferry(tags))
    return {};
  if (tags["area"] == "yes" || tags["impassable"] == "yes" || tags["status"] == "impassable" ||
      tags["smoothness"] == "impassable" || tags["service"] == "emergency_access" ||
      !is_within(tags, {"width", "est_width"}, "", van.width)) {
    return {};
  }
  const io::WaySpeeds open = open_directions(tags);
  return {open.forward * van_speed(van, tags, ":forward"),
          open.backward * van_speed(van, tags, ":backward")};
}

inline RoadKind road_kind(const io::Tags& tags) {
  if (is_ferry(tags)) return RoadKind::ferry;
  const bool through = is_one_of(tags["highway"], {"motorway", "motorway_link"}) ||
                       tags["motorroad"] == "yes" ||
                       !is_one_of(tags["tunnel"], {"", "no", "building_passage"});
  return through ? RoadKind::through : RoadKind::street;
}

inline bool van_passes(const io::Van& van, const io::Tags& tags) {
  if (!has_room(van, tags, "")) return false;
  const std::string_view barrier = tags["barrier"];
  const Access access = access_of(tags, "");
  if (barrier.empty() || barrier == "no") {
    // With nothing in the way, "private" speaks of a car park or an entrance beside the road.
    return access.admits.value_or(true) || tags[access.key] == "private";
  }
  if (barrier == "kerb") {
    // The kerbs of a crossing run along the road, not across it.
    return access.admits.value_or(tags["highway"] == "crossing" ||
                                  is_one_of(tags["kerb"], {"lowered", "flush", "no"}));
  }
  const bool opens =
      is_one_of(barrier, {"gate", "lift_gate", "swing_gate", "sliding_gate", "toll_booth", "arch",
                          "border_control", "checkpoint", "cattle_grid", "entrance", "sally_port",
                          "height_restrictor"}) ||
      tags["bollard"] == "rising";
  return is_within(tags, {"width"}, "", van.width) && tags["locked"] != "yes" &&
         access.admits.value_or(opens);
}

}  // namespace detail

namespace io {

/// The roads and ferries for cars, and those that are open for deliveries. docs/roads.md lists the
/// tags.
inline Profile van_profile(const Van& van = {}) {
  return {[van](const Tags& tags) { return detail::van_speeds(van, tags); },
          [van](const Tags& tags) { return detail::van_passes(van, tags); }, detail::road_kind,
          [](const Tags& tags) {
            return detail::is_ferry(tags) ? detail::duration_hours(tags["duration"]) : 0;
          },
          detail::van_turn_rule};
}

}  // namespace io
}  // namespace clr
