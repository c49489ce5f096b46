// An instance with its types erased, so that the search and the bound are compiled only once.
#pragma once

#include <clr/metric/neighbours.hpp>
#include <clr/model/detail/evaluate.hpp>
#include <clr/model/detail/splitting.hpp>
#include <functional>

namespace clr::detail::routing {

using Vertices = std::span<const Index>;

/// The share by which rounding may bend the triangle inequality: more than a formula's few steps
/// do.
template <Number Distance>
inline constexpr double distance_error =
    16 * static_cast<double>(std::numeric_limits<Distance>::epsilon());

/// A k-d tree of some vertices.
struct SpatialIndex {
  /// A range of `order`. Its left child is the next cell.
  struct Cell {
    Index begin;
    Index end;
    Index right;  ///< 0 in a leaf.
  };

  std::vector<Index> order{};  ///< Positions among the vertices, cell by cell.
  std::vector<Cell> cells{};
  /// The least distance from the vertex at a place of `order` to any in a cell.
  std::function<double(Index place, Index cell)> distance_to_cell{};
};

/// What can be asked of the instance's metric. Answers give positions in the lists of vertices.
struct ErasedMetric {
  bool symmetric = true;
  bool obeys_triangle_inequality = false;
  bool is_whole = false;  ///< Whether every distance is known to be a whole number.
  bool is_slow = false;   ///< Whether a distance takes more than a formula or a look-up.
  double error = 0;       ///< The distance_error of its type of distances.

  /// Writes the distances from some vertices to others, row by row.
  std::function<void(Vertices from, Vertices to, double* out)> table{};
  /// For each of some vertices, the nearest few among them.
  std::function<NeighbourLists(Vertices, Index count, const std::stop_token&)> neighbours{};
  /// For each of some vertices, the nearest of the centres.
  std::function<std::vector<NearestSource>(Vertices centres, Vertices, const std::stop_token&)>
      nearest{};
  /// These two exist only for points.
  std::function<SpatialIndex(Vertices)> spatial_index{};
  std::function<std::vector<WeightedEdge<>>(Vertices, const std::stop_token&)> spanning_tree{};
};

/// A customer, or one visit to it.
struct Stop {
  Index vertex = 0;
  double amount = 0;
};

/// Its nodes are the instance's vertices, so depot u is node u. It refers to the instance.
class Model {
 public:
  ErasedMetric metric{};
  Splitting splitting{};
  std::vector<Stop> stops{};
  /// What the depots that must be open cost. No other cost of the model includes it.
  double fixed_cost = 0;
  /// Whether every solution costs a whole number if all distances are whole.
  bool has_whole_costs = false;

  Model(const Rules& rules, Resources resources)
      : rules_(&rules), resources_(std::move(resources)), route_rules_(rules, {}) {}

  const Rules& rules() const { return *rules_; }
  const Resources& resources() const { return resources_; }
  const RouteRules& route_rules() const { return route_rules_; }
  void set_prices(const Prices& prices) { route_rules_ = RouteRules(*rules_, prices); }

  Index depot_count() const { return resources_.depot_count(); }
  const Site& site(Index depot) const { return resources_.sites[depot]; }

  Index stop_count() const { return static_cast<Index>(stops.size()); }
  Index vertex(Index stop) const { return stops[stop].vertex; }
  Index customer(Index stop) const { return vertex(stop) - depot_count(); }
  double amount(Index stop) const { return stops[stop].amount; }
  double prize(Index stop) const { return rules_->prize(customer(stop)); }
  Index group(Index stop) const { return rules_->group(customer(stop)); }

  /// O(stops).
  double total_amount() const {
    double sum = 0;
    for (const Stop& stop : stops) sum += stop.amount;
    return sum;
  }

  std::vector<Index> vertices_of(std::span<const Index> some_stops) const {
    std::vector<Index> vertices;
    vertices.reserve(some_stops.size());
    for (const Index stop : some_stops) vertices.push_back(vertex(stop));
    return vertices;
  }
  std::vector<Index> stop_vertices() const { return vertices_of(index_range(0, stops.size())); }

  /// Whether capacities and the depots' route limits are all that a solution must keep.
  bool only_packs() const {
    return !route_rules_.binds() && resources_.has_plain_fleet() && !resources_.limits_depots() &&
           !rules_->allow_leaving_out();
  }

  Segment visit(Index stop, double amount) const {
    Segment segment{vertex(stop), vertex(stop), 0, LoadRule::visit(customer(stop), amount)};
    if (route_rules_.binds()) segment.rules = route_rules_.visit(customer(stop), amount);
    return segment;
  }
  Segment depot(Index number) const {
    return {.entry = number, .exit = number, .rules = route_rules_.depot(number)};
  }

  double distance(Index from, Index to) const {
    double result = 0;
    metric.table({&from, 1}, {&to, 1}, &result);
    return result;
  }

  /// The drive between two vertices that are `length` apart by the metric.
  Leg leg(Index from, Index to, double length) const {
    const double driven = rules_->travel_distance ? rules_->travel_distance(from, to) : length;
    return {rules_->travel_time ? rules_->travel_time(from, to) : driven / rules_->speed, driven};
  }
  Leg leg(Index from, Index to) const { return leg(from, to, distance(from, to)); }

 private:
  const Rules* rules_;
  Resources resources_;
  RouteRules route_rules_;
};

static_assert(Network<Model>);

/// The stops that must be served, and the lightest of each group. O(stops log stops).
inline std::vector<Index> least_service(const Model& model) {
  std::vector<Index> stops;
  std::vector<std::pair<Index, Ranked>> members;
  for (Index s = 0; s < model.stop_count(); ++s) {
    if (model.group(s) != no_index) {
      members.emplace_back(model.group(s), Ranked(model.amount(s), s));
    } else if (model.prize(s) == infinity) {
      stops.push_back(s);
    }
  }
  std::sort(members.begin(), members.end());
  Index last_group = no_index;
  for (const auto& [group, member] : members) {
    if (group != last_group) stops.push_back(member.second);
    last_group = group;
  }
  return stops;
}

}  // namespace clr::detail::routing
