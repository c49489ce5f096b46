// A road network as a plain value: what a map file says.
#pragma once

#include <clr/core/errors.hpp>
#include <clr/metric/points.hpp>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace clr {

/// A straight piece of road between two nodes. A speed of 0 closes that direction.
struct Road {
  Index from = 0;
  Index to = 0;
  double length = 0;          ///< In kilometres, if the map has points.
  double forward_speed = 1;   ///< In length per hour.
  double backward_speed = 1;  ///< From `to` to `from`.
};

/// Whether a vehicle can stop on a road.
enum class RoadKind : std::uint8_t {
  street,
  through,  ///< A motorway or a tunnel. A site goes there only if no street is near.
  ferry,    ///< A site can be only at one of its ends.
};

/// A turn that is forbidden, or the only one allowed.
struct TurnRestriction {
  /// Positions in the map's roads, each going on from the one before: the road on which a vehicle
  /// arrives, any that it then follows, and the one on which it leaves. At least two.
  std::vector<Index> roads{};
  Index junction = 0;  ///< The node at which the vehicle leaves the first road.
  /// If set, a vehicle that arrives so must follow all the roads. If not, it must not.
  bool only = false;
};

struct RoadMap {
  std::vector<std::int64_t> ids{};  ///< What the file calls each node. May be empty, given points.
  std::vector<Point> points{};  ///< Each node's longitude and latitude. May be empty, given ids.
  std::vector<Road> roads{};
  bool timed = true;                    ///< Whether speeds say more than which way is open.
  std::string credit{};                 ///< To be shown with whatever is drawn from the map.
  std::vector<std::string> warnings{};  ///< What the reader passed over.
  std::vector<RoadKind> kinds{};        ///< Of each road. Empty if all are streets.
  std::vector<TurnRestriction> restrictions{};

  RoadKind kind(Index road) const { return kinds.empty() ? RoadKind::street : kinds[road]; }
  std::size_t node_count() const { return points.empty() ? ids.size() : points.size(); }
};

/// A depot or customer has no place on a map.
class SiteError : public InvalidInput {
 public:
  /// `name` and `cause` make the message.
  SiteError(Index site, std::string_view name, std::string_view cause)
      : InvalidInput(detail::message(name, ' ', cause)), site_(site), cause_at_(name.size() + 1) {}
  SiteError(Index site, const detail::Wording& name, std::string_view cause, bool too_far)
      : InvalidInput(detail::wording(name, ' ', cause)),
        site_(site),
        cause_at_(name.text.size() + 1),
        too_far_(too_far) {}

  /// Its vertex: depots come first.
  Index site() const { return site_; }
  /// The message without its subject, for a caller who knows a better name.
  std::string_view cause() const { return what() + cause_at_; }
  /// Whether a larger `snap_radius` might settle the matter.
  bool too_far() const { return too_far_; }

 private:
  Index site_;
  std::size_t cause_at_;
  bool too_far_ = false;
};

/// The roads as lines to draw, joined where one goes on from the one before; none if the map has no
/// points. Requires that the roads' ends exist. O(roads).
inline std::vector<std::vector<Point>> road_lines(const RoadMap& map) {
  std::vector<std::vector<Point>> lines;
  if (map.points.empty()) return lines;
  Index end = no_index;
  for (const Road& road : map.roads) {
    if (road.from != end) lines.push_back({map.points[road.from]});
    lines.back().push_back(map.points[end = road.to]);
  }
  return lines;
}

}  // namespace clr
