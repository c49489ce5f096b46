// Where a delivery van may drive, and how fast.
#pragma once

#include <algorithm>
#include <array>
#include <clr/io/detail/maps/tag_values.hpp>
#include <clr/io/profile.hpp>
#include <string_view>
#include <utility>

namespace clr {
namespace io {

struct Van {
  double height = 2.6;          ///< In metres.
  double width = 2;             ///< In metres.
  double weight = 3.5;          ///< In tonnes.
  double top_speed = 110;       ///< In km/h.
  double share_of_limit = 0.8;  ///< Of `maxspeed`, for junctions, bends and other traffic.
};

}  // namespace io

namespace detail {

/// The mean km/h where no limit is mapped, as in OSRM's car profile; 0 if it is no road for cars.
inline double class_speed(std::string_view highway) {
  constexpr std::array<std::pair<std::string_view, double>, 15> speeds{{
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
  for (const auto& [name, speed] : speeds) {
    if (name == highway) return speed;
  }
  return 0;
}

inline bool has_room(const io::Van& van, const io::Tags& tags) {
  const auto allows = [&](std::string_view key, double size) {
    return size_limit(tags[key]).value_or(size) >= size;
  };
  return allows("maxheight", van.height) && allows("maxwidth", van.width) &&
         allows("maxweight", van.weight);
}

inline double van_speed(const io::Van& van, const io::Tags& tags, std::string_view direction) {
  constexpr double slow = 10;
  const std::string_view highway = tags["highway"];
  const Access access = access_of(tags, direction);
  const double usual = class_speed(highway);
  if (!access.admits.value_or(usual > 0)) return 0;
  // In a pedestrian street, a mere access=yes speaks of walkers.
  if (highway == "pedestrian" && access.key == "access" && tags["access"] != "delivery") return 0;
  auto limit = speed_limit(tags[std::string("maxspeed").append(direction)]);
  if (!limit) limit = speed_limit(tags["maxspeed"]);
  const double speed = limit ? van.share_of_limit * *limit : std::max(usual, slow);
  return std::min(speed, usual > 0 ? van.top_speed : slow);
}

inline io::WaySpeeds van_speeds(const io::Van& van, const io::Tags& tags) {
  const std::string_view highway = tags["highway"];
  if (class_speed(highway) == 0 && highway != "track" && highway != "pedestrian") return {};
  if (tags["area"] == "yes" || tags["impassable"] == "yes" || tags["smoothness"] == "impassable" ||
      tags["service"] == "emergency_access" || !has_room(van, tags)) {
    return {};
  }
  const io::WaySpeeds open = open_directions(tags);
  return {open.forward * van_speed(van, tags, ":forward"),
          open.backward * van_speed(van, tags, ":backward")};
}

inline bool van_passes(const io::Van& van, const io::Tags& tags) {
  const std::string_view barrier = tags["barrier"];
  if (barrier.empty() || barrier == "no") return true;
  const bool opens =
      is_one_of(barrier, {"gate", "lift_gate", "swing_gate", "sliding_gate", "toll_booth", "arch",
                          "border_control", "checkpoint", "cattle_grid", "entrance", "sally_port",
                          "height_restrictor"}) ||
      tags["bollard"] == "rising" ||
      (barrier == "kerb" && is_one_of(tags["kerb"], {"lowered", "flush"}));
  return has_room(van, tags) && tags["locked"] != "yes" &&
         access_of(tags, "").admits.value_or(opens);
}

}  // namespace detail

namespace io {

/// The roads for cars, and those that are open for deliveries. docs/roads.md lists the tags.
inline Profile van_profile(const Van& van = {}) {
  return {[van](const Tags& tags) { return detail::van_speeds(van, tags); },
          [van](const Tags& tags) { return detail::van_passes(van, tags); }};
}

}  // namespace io
}  // namespace clr
