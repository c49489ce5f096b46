// Joins a routing service's reply to a problem's sites. Needs nlohmann/json.
#pragma once

#include <algorithm>
#include <clr/io/detail/matrices/road_reply.hpp>
#include <clr/io/detail/matrices/table_matrix.hpp>
#include <cmath>
#include <numbers>
#include <utility>
#include <vector>

namespace clr::detail {

/// Close enough for places that are near each other, and quick.
inline double rough_km(Point a, Point b) {
  constexpr double radians = std::numbers::pi / 180;
  const double east = std::remainder(a.x - b.x, 360.0) * std::cos(a.y * radians);
  return std::sqrt(east * east + (a.y - b.y) * (a.y - b.y)) * radians * earth_radius_km;
}

/// For each of `ours`, its place among `theirs`. A service moves places to the nearest road, so the
/// order stands unless another is far better. O(size) if none has moved far, else O(size²).
inline std::vector<Index> match_places(const std::vector<Point>& ours,
                                       const std::vector<Point>& theirs) {
  constexpr double near_km = 0.02;
  constexpr double far_better = 3;
  std::vector<Index> match = index_range(0, ours.size());
  const auto gap = [&](Index i, Index j) { return rough_km(ours[i], theirs[j]); };
  std::vector<Index> open = match;
  std::erase_if(open, [&](Index i) { return gap(i, i) <= near_km; });
  const auto nearest = [&](Index i) {
    std::pair<double, std::size_t> best{infinity, 0};
    for (std::size_t k = 0; k < open.size(); ++k) {
      const double km = gap(i, open[k]);
      if (km < best.first || (km == best.first && open[k] == i)) best = {km, k};
    }
    return best;
  };
  std::vector<std::pair<double, Index>> surest_first;
  surest_first.reserve(open.size());
  for (const Index i : open) surest_first.emplace_back(nearest(i).first, i);
  std::sort(surest_first.begin(), surest_first.end());
  for (const auto& entry : surest_first) {
    const std::size_t k = nearest(entry.second).second;
    match[entry.second] = std::exchange(open[k], open.back());
    open.pop_back();
  }
  // Each cycle of the new order must be far better by itself.
  std::vector<bool> seen(match.size());
  for (Index first = 0; first < match.size(); ++first) {
    std::vector<Index> cycle;
    double saving = 0;
    for (Index i = first; !seen[i]; i = match[i]) {
      seen[i] = true;
      cycle.push_back(i);
      saving += gap(i, i) - far_better * gap(i, match[i]);
    }
    for (const Index i : cycle) match[i] = saving > 0 ? match[i] : i;
  }
  return match;
}

class ReplyMatrix {
 public:
  /// A problem without points also gets those of the reply.
  static Matrices read(const io::Text& text, const SiteKeys& keys, MatrixRequest request,
                       io::Problem& problem) {
    require_matrix_within_limit(problem.vertex_count(), {text.name()});
    const RoadReply reply(text);
    const bool metres = reply.distances.given && request.costs;
    const RoadReply::Grid& main = metres ? reply.distances : reply.durations;
    if (!main.given) {
      FilePlace{text.name()}.fail(request.costs
                                      ? R"(there is neither a "distances" nor a "durations" table)"
                                      : R"(there is no "durations" table)");
    }
    ReplyMatrix join(reply, {text.name()}, places_by_position(problem, keys, main.rows.size()),
                     problem);
    join.require_square(main);
    join.find_order();
    Matrices matrices{.unit = io::TimeUnit::seconds};
    if (metres) matrices.distance_unit = HeadingUnits(reply.units).distance();
    if (request.costs) matrices.costs = join.values(main, metres ? "distance" : "duration");
    if (request.times && reply.durations.given)
      matrices.times = join.values(reply.durations, "duration");
    if (request.costs && !metres) {
      problem.warnings.push_back(text.name() + ": has no distances, so travel costs its seconds");
    }
    return matrices;
  }

 private:
  ReplyMatrix(const RoadReply& reply, FilePlace file, MatrixPlaces places, io::Problem& problem)
      : reply_(&reply), file_(file), places_(std::move(places)), problem_(&problem) {}

  std::size_t size() const { return places_.vertex.size(); }
  FileItem site(Index place) const { return site_of(*problem_, places_.vertex[place]); }

  void require_square(const RoadReply::Grid& grid) const {
    const std::size_t height = grid.rows.size();
    const std::size_t width = height == 0 ? 0 : grid.rows[0].size();
    const std::size_t m = problem_->depot_count();
    const std::size_t n = problem_->customer_count();
    if (n > 1 && height != size() && ((height == m && width == n) || (height == n && width == m))) {
      file_.fail(no_distances_between_customers);
    }
    if (height != size())
      file_.fail("the table has ", counted(height, "row"), " for ", counted(size(), "site"));
    for (std::size_t r = 0; r < height; ++r) {
      if (grid.rows[r].size() == size()) continue;
      FilePlace{file_.file, grid.lines[r]}.fail("row ", r + 1,
                                                " does not have one number for each site");
    }
  }

  bool are_located(const std::vector<Point>& places) const {
    const auto known = [](Point point) { return !std::isnan(point.x + point.y); };
    return places.size() == size() && std::all_of(places.begin(), places.end(), known);
  }

  void find_order() {
    rows_ = columns_ = index_range(0, size());
    const bool sources = are_located(reply_->sources);
    const bool destinations = are_located(reply_->destinations);
    if (!sources && !destinations) return;
    const std::vector<Point>& theirs = sources ? reply_->sources : reply_->destinations;
    if (problem_->geographic) {
      std::vector<Point> ours;
      ours.reserve(size());
      for (const Index i : places_.vertex) ours.push_back(problem_->points[i]);
      rows_ = columns_ = match_places(ours, theirs);
      warn_of_moves(ours, theirs);
    } else if (problem_->points.empty()) {
      problem_->geographic = true;
      for (const Index place : places_.of_vertex) problem_->points.push_back(theirs[place]);
    }
    if (!sources || !destinations) return;
    constexpr double same_km = 0.1;
    const std::vector<Index> column_of_row = match_places(theirs, reply_->destinations);
    for (Index p = 0; p < size(); ++p) {
      columns_[p] = column_of_row[rows_[p]];
      if (rough_km(theirs[rows_[p]], reply_->destinations[columns_[p]]) <= same_km) continue;
      file_.fail(site(p).name(), " is among the reply's sources, but not among its destinations");
    }
  }

  void warn_of_moves(const std::vector<Point>& ours, const std::vector<Point>& theirs) {
    constexpr double far_km = 5;
    if (!std::is_sorted(rows_.begin(), rows_.end())) {
      problem_->warnings.push_back(message(file_.file, ": its places are not in the order of the ",
                                           "sites, and were matched by their coordinates"));
    }
    for (Index p = 0; p < size(); ++p) {
      const double gap = GreatCircle<>(std::vector{ours[p], theirs[rows_[p]]})(0, 1);
      if (gap < far_km) continue;
      problem_->warnings.push_back(
          message(file_.file, ": the reply puts ", site(p).name(), ' ', rounded(gap),
                  " km from its coordinates; was it requested for these sites?"));
      return;
    }
  }

  std::vector<double> values(const RoadReply::Grid& grid, std::string_view what) const {
    require_square(grid);
    refuse_estimates();
    std::vector<double> values(size() * size());
    for (Index p = 0; p < size(); ++p) {
      const FilePlace row{file_.file, grid.lines[rows_[p]]};
      for (Index q = 0; q < size(); ++q) {
        const double value = p == q ? 0 : grid.rows[rows_[p]][columns_[q]];
        values[p * size() + q] = value + 0.0;
        if (number_fault(value, NumberKind::amount) == nullptr) continue;
        if (std::isnan(value)) {
          row.fail(reply_->service, " found no road from ", site(p).name(), " to ", site(q).name());
        }
        row.checked(value, message(value), NumberKind::amount, {what, site(p), site(q)});
      }
    }
    return places_.spread(values);
  }

  void refuse_estimates() const {
    for (const auto& [row, column] : reply_->estimated) {
      const auto place = [](const std::vector<Index>& order, double index) {
        return static_cast<Index>(std::find(order.begin(), order.end(), index) - order.begin());
      };
      const Index p = place(rows_, row);
      const Index q = place(columns_, column);
      if (p == size() || q == size())
        file_.fail("fallback_speed_cells names a cell outside the table");
      if (p == q) continue;
      file_.fail("OSRM found no road from ", site(p).name(), " to ", site(q).name(),
                 ": the cell is in fallback_speed_cells, so it is only a straight line");
    }
  }

  const RoadReply* reply_;
  FilePlace file_;
  MatrixPlaces places_;
  io::Problem* problem_;
  std::vector<Index> rows_;  ///< The reply's row for each place.
  std::vector<Index> columns_;
};

}  // namespace clr::detail
