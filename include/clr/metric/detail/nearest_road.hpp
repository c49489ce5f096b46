// The nearest point on a road.
#pragma once

#include <algorithm>
#include <clr/metric/detail/locator.hpp>
#include <clr/metric/great_circle.hpp>
#include <clr/metric/road_map.hpp>
#include <cmath>
#include <numbers>
#include <unordered_map>
#include <vector>

namespace clr::detail {

/// A point on a road, and how far it is from a site.
struct RoadSpot {
  Index road = no_index;
  double share = 0;  // Of the way from its start to its end.
  double distance = infinity;
  RoadKind kind = RoadKind::street;
};

/// Degrees east from one longitude to another, the short way round.
inline double degrees_east(double from, double to) {
  return std::abs(to - from) <= 180 ? to - from : std::remainder(to - from, 360.0);
}

inline Point point_along(const Point& from, const Point& to, double share) {
  const double longitude = from.x + share * degrees_east(from.x, to.x);
  return {degrees_east(0, longitude), from.y + share * (to.y - from.y)};
}

inline double kilometres_between(const Point& a, const Point& b) {
  constexpr double radians = std::numbers::pi / 180;
  const double north = std::sin((b.y - a.y) * radians / 2);
  const double east = std::sin((b.x - a.x) * radians / 2);
  const double h = north * north + std::cos(a.y * radians) * std::cos(b.y * radians) * east * east;
  return 2 * earth_radius_km * std::asin(std::min(1.0, std::sqrt(h)));
}

/// Puts marks along the roads, and looks at the roads whose marks are near.
class NearestRoad {
 public:
  /// Requires points on the globe. The map and the sites must outlive it.
  NearestRoad(const RoadMap& map, std::span<const Point> sites)
      : map_(map),
        sites_(sites),
        globe_(sites_and_marks()),
        locator_(globe_, index_range(static_cast<Index>(sites.size()), road_of_.size())) {
    for (Index r = 0; r < map.kinds.size(); ++r) {
      if (map.kinds[r] != RoadKind::ferry) continue;
      ++ferry_pieces_[map.roads[r].from];
      ++ferry_pieces_[map.roads[r].to];
    }
  }
  NearestRoad(const NearestRoad&) = delete;  // The locator points at the globe.
  NearestRoad& operator=(const NearestRoad&) = delete;

  /// Among the roads for whose position `accept` holds, and of a ferry only its landings. No road
  /// if none is within `radius`.
  template <class Accept>
  RoadSpot find(Index site, double radius, Accept accept) const {
    RoadSpot best;
    locator_.search(site, radius + spacing_, [&](Index mark, double /*distance*/) {
      if (const Index road = road_of_[mark]; accept(road)) {
        const RoadSpot spot = map_.kind(road) == RoadKind::ferry ? landing(sites_[site], road)
                                                                 : foot(sites_[site], road);
        const bool nearer = std::pair(spot.distance, road) < std::pair(best.distance, best.road);
        if (nearer && spot.distance <= radius && spot.road != no_index) best = spot;
      }
      return std::min(radius, best.distance) + spacing_;
    });
    if (best.road != no_index) best.kind = map_.kind(best.road);
    return best;
  }

 private:
  std::vector<Point> sites_and_marks() {
    std::vector<double> lengths;
    double total = 0;
    for (const Road& road : map_.roads) {
      total +=
          lengths.emplace_back(kilometres_between(map_.points[road.from], map_.points[road.to]));
    }
    spacing_ = std::max(0.05, total / static_cast<double>(1 + lengths.size()));
    std::vector<Point> points(sites_.begin(), sites_.end());
    for (Index r = 0; r < lengths.size(); ++r) {
      const auto marks = static_cast<Index>(1 + lengths[r] / spacing_);
      for (Index m = 0; m < marks; ++m) {
        points.push_back(point_along(map_.points[map_.roads[r].from], map_.points[map_.roads[r].to],
                                     (m + 0.5) / marks));
        road_of_.push_back(r);
      }
    }
    return points;
  }

  RoadSpot landing(const Point& site, Index road) const {
    RoadSpot best;
    for (const double share : {0, 1}) {
      const Index node = share == 0 ? map_.roads[road].from : map_.roads[road].to;
      const double distance = kilometres_between(site, map_.points[node]);
      if (ferry_pieces_.at(node) == 1 && distance < best.distance) best = {road, share, distance};
    }
    return best;
  }

  // Near the site, the globe is as good as flat.
  RoadSpot foot(const Point& site, Index road) const {
    const Point& from = map_.points[map_.roads[road].from];
    const Point& to = map_.points[map_.roads[road].to];
    const double narrowing = std::cos(site.y * std::numbers::pi / 180);
    const Point along{narrowing * degrees_east(from.x, to.x), to.y - from.y};
    const Point off{narrowing * degrees_east(from.x, site.x), site.y - from.y};
    const double square = along.x * along.x + along.y * along.y;
    double share = square > 0 ? (along.x * off.x + along.y * off.y) / square : 0;
    share = share < 1e-9 ? 0 : share > 1 - 1e-9 ? 1 : share;
    return {road, share, kilometres_between(site, share == 1 ? to : point_along(from, to, share))};
  }

  const RoadMap& map_;
  std::span<const Point> sites_;
  double spacing_ = 0;  // Every point of a road has a mark well within this distance.
  std::vector<Index> road_of_;
  GreatCircle<> globe_;
  Locator<GreatCircle<>> locator_;
  std::unordered_map<Index, Index> ferry_pieces_;  // How many meet at a node.
};

}  // namespace clr::detail
