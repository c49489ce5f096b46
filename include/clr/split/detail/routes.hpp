// What tree and path splitting share: full loads, and turning a piece into a route.
#pragma once

#include <clr/core/solution.hpp>
#include <clr/cover/detail/nearest_depots.hpp>
#include <clr/tsp/concepts.hpp>
#include <span>
#include <utility>
#include <vector>

namespace clr::detail {

/// Adds a route with a full load for as long as a customer's demand does not fit a vehicle, and
/// returns the demands that are left, none of which is a rounding crumb.
template <AnyInstance I>
std::vector<typename I::demand_type> send_full_loads(const I& instance,
                                                     std::span<const NearestSource> nearest,
                                                     std::vector<RouteOf<I>>& routes) {
  using Demand = typename I::demand_type;
  const Demand capacity = instance.vehicle_capacity();
  std::vector<Demand> left = instance.demands();
  for (Index v = 0; v < left.size(); ++v) {
    if (!instance.splittable() || fits(left[v], capacity)) continue;
    const Wide<Demand> demand = left[v];
    auto loads = static_cast<std::int64_t>(demand / capacity);
    Wide<Demand> rest = demand - static_cast<Wide<Demand>>(loads) * capacity;
    if (static_cast<double>(rest) <= load_tolerance<Demand> / 2 * static_cast<double>(demand)) {
      --loads;
      rest = capacity;
    }
    for (; loads > 0; --loads) routes.push_back({nearest[v].source, {v}, {capacity}});
    left[v] = static_cast<Demand>(rest);
  }
  return left;
}

template <AnyInstance I>
void require_servable(const I& instance, Index customer) {
  if (!instance.is_too_heavy(customer)) return;
  refuse("the forest has customer ", mention::customer(customer),
         ", who is too heavy for any vehicle; clr::group_alg leaves it out");
}

/// A connected part of a tree or path that one vehicle serves.
template <Number Demand>
struct Piece {
  Buffer<Index> vertices{1, no_index};  // The depot, the stops, then the waypoints.
  Buffer<Demand> deliveries{};          // One for each stop.
  Buffer<Edge> edges{};
};

/// The route through a piece. One that has no depot yet is joined to the nearest by its shortest
/// edge, the paper's e_S.
template <AnyInstance I, class Tours>
RouteOf<I> route_through(const I& instance, Piece<typename I::demand_type> piece,
                         std::span<const NearestSource> nearest, const Tours& tours,
                         const Execution& execution) {
  const auto stops = static_cast<Index>(piece.deliveries.size() + 1);
  const auto customer = [&](Index slot) { return piece.vertices[slot] - instance.depot_count(); };
  if (piece.vertices[0] == no_index) {
    Index door = 1;
    for (Index slot = 2; slot < stops; ++slot) {
      if (nearest[customer(slot)].distance < nearest[customer(door)].distance) door = slot;
    }
    piece.vertices[0] = nearest[customer(door)].source;
    piece.edges.push_back({0, door});
  }

  const auto& metric = instance.undirected_metric();
  const std::span<const Index> vertices(piece.vertices.data(), piece.vertices.size());
  if constexpr (requires { metric.prefetch(vertices); }) metric.prefetch(vertices);
  Tour tour;
  if constexpr (TourBuilder<Tours, UndirectedMetricOf<I>>) {
    tour = run_part(tours, execution, metric,
                    Subtree{vertices, stops, {piece.edges.data(), piece.edges.size()}});
  } else {
    // The solver's bound is in terms of a spanning tree, which is light only with the waypoints.
    tour = checked_from_zero(run_part(tours, execution, metric, vertices), vertices.size());
    std::erase_if(tour, [stops](Index slot) { return slot >= stops; });
  }
  tour = checked_from_zero(std::move(tour), stops);
  if constexpr (!SpatialMetric<typename I::metric_type>) {
    if (!instance.is_symmetric()) {
      const Tour backwards = checked_from_zero({tour.rbegin(), tour.rend()}, stops);
      if (tour_length(instance.metric(), vertices, backwards) <
          tour_length(instance.metric(), vertices, tour)) {
        tour = backwards;
      }
    }
  }

  RouteOf<I> route{vertices[0], std::vector<Index>(stops - 1),
                   std::vector<typename I::demand_type>(stops - 1)};
  for (Index s = 1; s < stops; ++s) {
    route.customers[s - 1] = customer(tour[s]);
    route.deliveries[s - 1] = piece.deliveries[tour[s] - 1];
  }
  return route;
}

/// Appends the routes through `piece(0)` to `piece(count - 1)`, made in parallel.
template <AnyInstance I, class MakePiece, class Tours>
void route_pieces(const I& instance, std::size_t count, MakePiece piece,
                  std::span<const NearestSource> nearest, const Tours& tours,
                  const Execution& execution, std::vector<RouteOf<I>>& routes) {
  constexpr std::size_t stops_per_block = 1024;
  const std::size_t first = routes.size();
  for (std::size_t p = 0; p < count; ++p) routes.push_back({});
  const std::size_t grain = 1 + stops_per_block * count / (instance.customer_count() + 1);
  // The threads go to the routes, unless there are too few to share; then they go to each tour.
  const bool few = count < 4;
  const Execution alone{.threads = 1, .stop = execution.stop};
  const Execution all{.threads = execution.threads, .stop = execution.stop};
  parallel_for<typename I::metric_type>(count, grain, few ? alone : all, [&](std::size_t p) {
    routes[first + p] =
        route_through(instance, piece(static_cast<Index>(p)), nearest, tours, few ? all : alone);
  });
}

}  // namespace clr::detail
