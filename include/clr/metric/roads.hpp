// Depots and customers on a road map: the metric, kilometres and hours, and the streets driven.
#pragma once

#include <clr/core/measure.hpp>
#include <clr/metric/detail/street_graph.hpp>
#include <clr/metric/road_map.hpp>
#include <clr/metric/shortest_paths.hpp>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace clr {

/// What a vehicle's way is chosen by, and what it costs.
enum class RoadCost { distance, time };

struct RoadOptions {
  RoadCost cost = RoadCost::distance;
  /// The cost of a kilometre or an hour.
  double scale = 1;
  /// How many kilometres a site may be from its road. They are not charged.
  double snap_radius = 1;
  /// A depot prefers any island within the radius that has this many kilometres of road, or a tenth
  /// of the largest's, to a smaller one: a yard behind a barrier, say.
  double least_island = 5;
  Execution execution{};
};

/// The way from one site to another.
struct Drive {
  double distance = 0;
  double time = 0;            ///< 0 if the map has no speeds.
  std::vector<Point> line{};  ///< From road to road. Empty if the map has no points.
};

namespace detail {

/// The sum of a value for each arc along the cheapest paths, or with no values their cost.
struct SumAlongPaths {
  static constexpr double no_road = 1e12;
  SiteGraph graph;
  const SiteLabels* labels;  // The graph owns them.
  std::shared_ptr<const std::vector<double>> values;

  double operator()(Index from, Index to) const {
    double sum = 0;
    table({&from, 1}, {&to, 1}, &sum);
    return sum;
  }

  void table(std::span<const Index> from, std::span<const Index> to, double* out) const {
    labels->table(graph.driven().places(from), graph.driven().places(to), *values, out);
    std::replace(out, out + from.size() * to.size(), infinity, no_road);
  }
};

}  // namespace detail

/// Sites on a map, of which the first `depots` are depots. Each customer must be on an island with
/// a depot; other islands are left out. Every way keeps the map's turn restrictions, also where it
/// passes a site, and the triangle inequality holds. Copies share their data, which does not refer
/// to the map.
///
/// The constructors build a contraction hierarchy, in time and memory about linear in the roads.
/// They throw SiteError for a site that has no place, InvalidInput for a bad map or option, and
/// Cancelled if stopped.
class Roads {
 public:
  /// Each longitude and latitude goes to the nearest point on a road from which one can get to a
  /// depot and back, and rather on a street than on a through road.
  Roads(const RoadMap& map, std::span<const Point> sites, Index depots,
        const RoadOptions& options = {})
      : Roads(placed(map, sites, depots, options), options) {}

  /// Each site is on the node that has this id.
  Roads(const RoadMap& map, std::span<const std::int64_t> nodes, Index depots,
        const RoadOptions& options = {})
      : Roads(placed(map, nodes, depots, options), options) {}

  /// The cost between sites, for an Instance. Its vertex indices are not the map's.
  const ShortestPaths<>& metric() const { return metric_; }

  /// The length of the way that metric() takes, for `Rules::travel_distance`. O(arcs).
  Measure distance() const { return measure(streets_->lengths, RoadCost::distance); }
  /// Its hours, for `Rules::travel_time`; none if the map has no speeds. O(arcs).
  Measure time() const {
    return streets_->timed ? measure(streets_->times, RoadCost::time) : Measure{};
  }

  /// Requires two sites; throws InvalidInput if they are on different islands. O(its length).
  Drive drive(Index from, Index to) const {
    if (!metric_.connects(from, to)) {
      throw InvalidInput(detail::message("no path leads from site ", from, " to site ", to));
    }
    const detail::SiteDistances& driven = detail_graph(metric_).driven();
    const std::vector<Point>& points = streets_->points;
    Drive way;
    if (!points.empty()) way.line.push_back(points[driven.node(from)]);
    for (const Index arc : labels_->path(driven.place(from), driven.place(to))) {
      way.distance += streets_->lengths[arc];
      if (streets_->timed) way.time += streets_->times[arc];
      if (!points.empty()) way.line.push_back(points[driven.arcs()[arc].to]);
    }
    return way;
  }

  /// The kilometres from a site to its point on a road.
  double snap_distance(Index site) const { return streets_->spots[site].distance; }
  /// The kind of that road; a street for a site that was given by its node.
  RoadKind snap_kind(Index site) const { return streets_->spots[site].kind; }

 private:
  struct Streets {
    std::vector<Point> points;
    std::vector<double> lengths;  // By arc.
    std::vector<double> times;
    std::vector<detail::RoadSpot> spots;  // By site.
    bool timed;
    RoadCost cost;
    double scale;
  };

  template <class Site>
  static detail::Placement placed(const RoadMap& map, std::span<const Site> sites, Index depots,
                                  const RoadOptions& options) {
    const auto require = [](bool condition, const auto&... parts) {
      if (!condition) throw InvalidInput(detail::message(parts...));
    };
    require(options.scale > 0 && options.scale < detail::infinity,
            "the distance scale must be positive, not ", options.scale);
    require(options.snap_radius >= 0, "the snap radius cannot be ", options.snap_radius);
    require(options.least_island >= 0, "the least island cannot be ", options.least_island);
    require(map.timed || options.cost == RoadCost::distance,
            "the map has no speeds, so time cannot be the cost");
    detail::begin_stage(options.execution, "placing sites");
    detail::Placement placement(map, sites.size(), depots);
    if constexpr (std::same_as<Site, Point>) {
      placement.snap(sites, options.snap_radius, options.least_island, options.execution);
    } else {
      placement.pin(sites);
    }
    return placement;
  }

  Roads(const detail::Placement& placement, const RoadOptions& options)
      : Roads(detail::StreetGraph(placement), placement, options) {}

  Roads(detail::StreetGraph graph, const detail::Placement& placement, const RoadOptions& options)
      : metric_(graph.node_count, priced_arcs(graph, options), graph.sites,
                {.execution = options.execution}),
        labels_(&detail_graph(metric_).prepare(options.execution)) {
    std::vector<double> lengths;
    lengths.reserve(graph.arcs.size());
    for (const auto& arc : graph.arcs) lengths.push_back(arc.weight);
    streets_ = std::make_shared<const Streets>(
        Streets{std::move(graph.points), std::move(lengths), std::move(graph.times),
                placement.spots(), placement.map().timed, options.cost, options.scale});
  }

  static std::vector<WeightedEdge<>> priced_arcs(const detail::StreetGraph& graph,
                                                 const RoadOptions& options) {
    std::vector<WeightedEdge<>> arcs = graph.arcs;
    for (std::size_t a = 0; a < arcs.size(); ++a) {
      if (options.cost == RoadCost::time) arcs[a].weight = graph.times[a];
      arcs[a].weight *= options.scale;
    }
    return arcs;
  }

  Measure measure(const std::vector<double>& by_arc, RoadCost kind) const {
    const bool is_cost = kind == streets_->cost && streets_->scale == 1;
    auto values = is_cost ? std::vector<double>{} : labels_->hierarchy().with_shortcuts(by_arc);
    return detail::SumAlongPaths{detail_graph(metric_), labels_,
                                 std::make_shared<const std::vector<double>>(std::move(values))};
  }

  ShortestPaths<> metric_;
  const detail::SiteLabels* labels_;  // The metric owns them.
  std::shared_ptr<const Streets> streets_;
};

}  // namespace clr
