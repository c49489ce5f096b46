// Finds coordinates that are unlikely to mean what they say.
#pragma once

#include <algorithm>
#include <clr/io/detail/text/advice.hpp>
#include <clr/io/detail/text/sites.hpp>
#include <cmath>
#include <numbers>
#include <span>
#include <string>
#include <vector>

namespace clr::detail {

/// The value that this share of them do not exceed. Requires one.
inline double quantile_of(std::vector<double> values, double share) {
  const auto at =
      values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), at, values.end());
  return *at;
}

/// Degrees have decimals, and lie together away from the origin. Invented places start at it.
inline bool look_like_degrees(std::span<const Point> points) {
  if (points.size() < 2) return false;
  Point low = points[0];
  Point high = points[0];
  std::size_t fine = 0;
  for (const auto [x, y] : points) {
    low = {std::min(low.x, x), std::min(low.y, y)};
    high = {std::max(high.x, x), std::max(high.y, y)};
    const auto has_hundredths = [](double value) {
      return std::abs(std::remainder(value, 0.1)) > 1e-9;
    };
    fine += has_hundredths(x) || has_hundredths(y) ? 1 : 0;
  }
  const Point reach{std::max(-low.x, high.x), std::max(-low.y, high.y)};
  if (std::max(reach.x, reach.y) > 180 || std::min(reach.x, reach.y) > 90) return false;
  const double from_origin =
      std::hypot(std::clamp(0.0, low.x, high.x), std::clamp(0.0, low.y, high.y));
  return 2 * fine > points.size() && from_origin > 0.75 * std::max(high.x - low.x, high.y - low.y);
}

/// Warns of the sites that are far from the rest, as by swapped coordinates or a failed geocoder.
class StraySites {
 public:
  /// O(n).
  static void warn_of(io::Problem& problem) {
    constexpr std::size_t most_named = 5;
    if (problem.points.size() < 3) return;
    const StraySites strays(problem);
    std::string named;
    std::size_t count = 0;
    for (Index i = 0; i < problem.vertex_count(); ++i) {
      if (!strays.is_stray(problem.points[i]) || ++count > most_named) continue;
      named += message(count == 1 ? "" : ", ", site_of(problem, i).name(),
                       strays.cause(problem.points[i]));
    }
    if (count == 0) return;
    problem.warnings.push_back(
        message(problem.file, ": far from the other sites: ", named,
                count > most_named ? message(" and ", count - most_named, " more") : ""));
  }

 private:
  explicit StraySites(const io::Problem& problem) : geographic_(problem.geographic) {
    constexpr double bulk = 0.9;
    const auto quantile = [&](auto value_of, double share) {
      std::vector<double> values(problem.points.size());
      std::transform(problem.points.begin(), problem.points.end(), values.begin(), value_of);
      return quantile_of(std::move(values), share);
    };
    centre_ = {quantile([](Point p) { return p.x; }, 0.5),
               quantile([](Point p) { return p.y; }, 0.5)};
    radius_ = quantile([this](Point p) { return from_centre(p); }, bulk);
  }

  /// On the globe in kilometres, as on a map that is true to scale at the centre.
  double from_centre(Point point) const {
    if (!geographic_) return std::hypot(point.x - centre_.x, point.y - centre_.y);
    constexpr double degree = std::numbers::pi / 180;
    const double east = std::remainder(point.x - centre_.x, 360.0) * std::cos(centre_.y * degree);
    return earth_radius_km * degree * std::hypot(east, point.y - centre_.y);
  }

  /// Empty unless a usual mistake would put a site there.
  std::string_view cause(Point point) const {
    if (point == Point{0, 0}) return " (at 0, 0)";
    const bool swapped = from_centre({point.y, point.x}) < from_centre(point) / 10;
    return swapped ? " (its coordinates seem swapped)" : "";
  }

  /// With a likely cause, less distance is enough.
  bool is_stray(Point point) const {
    const double distance = from_centre(point);
    if (!geographic_) return radius_ > 0 && distance > 100 * radius_;
    if (distance > std::max(20 * radius_, 500.0)) return true;
    return distance > std::max(3 * radius_, 100.0) && !cause(point).empty();
  }

  bool geographic_;
  Point centre_{};
  double radius_ = 0;
};

}  // namespace clr::detail
