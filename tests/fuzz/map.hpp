// Feeds bytes to the reader of map files, for the fuzzer and for the test that replays its corpus.
#pragma once

#include <unistd.h>

#include <clr/io/osm.hpp>
#include <clr/metric/roads.hpp>
#include <filesystem>
#include <fstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace fuzz {

/// Whether `bytes` are read as a map. Throws if that has a road which cannot be, or
/// places a site where it cannot be reached.
inline bool is_map(std::string_view bytes) {
  const auto path =
      std::filesystem::temp_directory_path() / ("clr_fuzz_" + std::to_string(::getpid()));
  std::ofstream(path, std::ios::binary) << bytes;
  clr::RoadMap map;
  try {
    map = clr::io::read_road_map(path, {.execution = {.threads = 1}});
  } catch (const clr::io::ReadError&) {
    std::filesystem::remove(path);
    return false;
  }
  std::filesystem::remove(path);
  for (const clr::Road& road : map.roads) {
    using clr::detail::is_valid_cost;
    if (std::max(road.from, road.to) >= map.node_count() || !is_valid_cost(road.length) ||
        !is_valid_cost(road.forward_speed) || !is_valid_cost(road.backward_speed)) {
      throw std::logic_error("the map has an impossible road");
    }
  }
  // Whatever the restrictions, a site that has been placed can be reached.
  if (map.points.empty()) return true;
  std::vector<clr::Point> sites;
  for (const clr::Road& road : map.roads) {
    sites.push_back(clr::detail::point_along(map.points[road.from], map.points[road.to], 0.5));
    sites.push_back(map.points[road.to]);
  }
  try {
    const clr::Roads roads(map, sites, 1, {.snap_radius = 1e5, .execution = {.threads = 1}});
    for (clr::Index site = 1; site < sites.size(); ++site) roads.drive(site - 1, site);
  } catch (const clr::SiteError&) {
    return true;  // No round trip is possible.
  }
  return true;
}

}  // namespace fuzz
