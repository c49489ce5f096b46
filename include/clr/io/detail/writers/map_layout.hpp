// Where things go on a map, and in which colour.
#pragma once

#include <algorithm>
#include <array>
#include <clr/io/problem.hpp>
#include <cmath>
#include <numbers>
#include <optional>
#include <string_view>
#include <vector>

namespace clr::detail {

/// A local equirectangular projection, cut in the middle of the widest empty band of longitudes.
class FlatGlobe {
 public:
  /// Requires at least one point.
  explicit FlatGlobe(const std::vector<Point>& points) {
    std::vector<double> longitudes;
    longitudes.reserve(points.size());
    for (const Point point : points) longitudes.push_back(std::remainder(point.x, 360.0));
    std::sort(longitudes.begin(), longitudes.end());
    double west = longitudes.front();
    double widest = 360 - (longitudes.back() - west);
    for (std::size_t i = 1; i < longitudes.size(); ++i) {
      if (longitudes[i] - longitudes[i - 1] <= widest) continue;
      widest = longitudes[i] - longitudes[i - 1];
      west = longitudes[i];
    }
    middle_ = west + (360 - widest) / 2;
    const auto [south, north] = std::minmax_element(points.begin(), points.end(),
                                                    [](Point a, Point b) { return a.y < b.y; });
    shrink_ = std::cos((south->y + north->y) / 2 * std::numbers::pi / 180);
  }

  Point operator()(Point point) const {
    return {std::remainder(point.x - middle_, 360.0) * shrink_, point.y};
  }

 private:
  double middle_;
  double shrink_;
};

/// The problem's points in pixels, to scale and with north up. Requires at least one point.
class MapLayout {
 public:
  std::vector<Point> pixels;
  double width = 0;
  double height = 0;

  /// It leaves room for `lines` too.
  MapLayout(const io::Problem& problem, double least_height,
            const std::vector<std::vector<Point>>& lines = {})
      : pixels(problem.points) {
    constexpr double side = 900;
    constexpr double margin = 40;
    if (problem.geographic) globe_.emplace(problem.points);
    Point low = flat(pixels[0]);
    Point high = low;
    const auto take_in = [&](const std::vector<Point>& points) {
      for (const Point point : points) {
        const auto [x, y] = flat(point);
        low = {std::min(low.x, x), std::min(low.y, y)};
        high = {std::max(high.x, x), std::max(high.y, y)};
      }
    };
    take_in(pixels);
    for (const auto& line : lines) take_in(line);
    corner_ = {low.x, high.y};
    scale_ = side / std::max({high.x - low.x, high.y - low.y, 1e-100});
    const Point size{(high.x - low.x) * scale_, (high.y - low.y) * scale_};
    width = std::round(std::max(size.x, side / 3) + 2 * margin);
    height = std::round(std::max(size.y + 2 * margin, least_height));
    offset_ = {(width - size.x) / 2, (height - size.y) / 2};
    for (Point& point : pixels) point = (*this)(point);
  }

  /// The pixel of any point, which may be off the map.
  Point operator()(Point point) const {
    const auto [x, y] = flat(point);
    return {(x - corner_.x) * scale_ + offset_.x, (corner_.y - y) * scale_ + offset_.y};
  }

  /// False only if the line between two pixels misses the map, or is out of all proportion to it.
  bool may_show(Point a, Point b) const {
    constexpr double longest = 1e6;
    return std::max(a.x, b.x) >= 0 && std::min(a.x, b.x) <= width && std::max(a.y, b.y) >= 0 &&
           std::min(a.y, b.y) <= height && std::abs(a.x - b.x) + std::abs(a.y - b.y) < longest;
  }

  /// The side of the square that a typical point has to itself, in pixels.
  double spacing() const {
    constexpr double cell = 30;
    const auto columns = static_cast<std::size_t>(width / cell) + 1;
    std::vector<Index> crowd(columns * (static_cast<std::size_t>(height / cell) + 1));
    for (const Point point : pixels) {
      ++crowd[static_cast<std::size_t>(point.y / cell) * columns +
              static_cast<std::size_t>(point.x / cell)];
    }
    double company = 0;
    for (const Index count : crowd) company += count * std::log(std::max<Index>(count, 1));
    return cell / std::sqrt(std::exp(company / static_cast<double>(pixels.size())));
  }

 private:
  Point flat(Point point) const { return globe_ ? (*globe_)(point) : point; }

  std::optional<FlatGlobe> globe_;
  Point corner_;
  Point offset_;
  double scale_ = 1;
};

/// A colour for each depot. Once the palette is used up, an open depot takes the colour whose
/// nearest use is farthest away.
inline std::vector<std::string_view> depot_colours(const std::vector<Point>& pixels, Index depots,
                                                   const std::vector<Index>& open) {
  constexpr std::array<std::string_view, 10> palette{"#0072b2", "#d55e00", "#009e73", "#b0479a",
                                                     "#d69a00", "#5b43b5", "#2fa9d6", "#8c564b",
                                                     "#c2183c", "#6b8e00"};
  constexpr std::size_t remembered = 2000;  // Keeps the time linear; so many are a blur anyway.
  std::vector<std::string_view> colours(depots, "#777777");
  std::vector<std::size_t> chosen;
  for (std::size_t k = 0; k < open.size(); ++k) {
    std::array<double, palette.size()> nearest{};
    nearest.fill(infinity);
    for (std::size_t j = k - std::min(k, remembered); j < k; ++j) {
      const double dx = pixels[open[k]].x - pixels[open[j]].x;
      const double dy = pixels[open[k]].y - pixels[open[j]].y;
      nearest[chosen[j]] = std::min(nearest[chosen[j]], dx * dx + dy * dy);
    }
    chosen.push_back(std::max_element(nearest.begin(), nearest.end()) - nearest.begin());
    colours[open[k]] = palette[chosen.back()];
  }
  return colours;
}

}  // namespace clr::detail
