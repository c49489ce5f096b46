// What goes into one run of annealing, and what comes out.
#pragma once

#include <clr/search/detail/recombination/route_pool.hpp>
#include <clr/search/detail/routes/ledger.hpp>

namespace clr::detail::routing::search {

/// Routes of a region, and what is needed to go on improving them.
struct Solution {
  DepotSet depots{};       ///< Those that it may use.
  Routes routes{};         ///< They may miss stops and break limits, unless it is feasible.
  double cost = infinity;  ///< Penalised if it is not feasible; infinite before its first run.
  bool feasible = false;
  Penalties penalties{};  ///< Learnt by earlier runs; zero if there were none.
  bool overloads_depot = false;
};

/// Takes the routes to be feasible. O(stops).
inline Solution feasible_solution(const Region& region, Routes routes) {
  Solution solution{.depots = used_depots(routes), .feasible = true};
  solution.cost = solution_cost(region, routes);
  solution.routes = std::move(routes);
  return solution;
}

/// The scale of temperatures: the geometric mean of the mean leg between stops, which is too cold
/// where stops are clustered, and the mean leg of any kind. Always positive. O(stops).
inline double typical_leg(const Region& region, const Routes& routes) {
  double between = 0;
  if (routes.empty()) {
    for (Index s = 0; s < region.stop_count(); ++s) {
      between += tuned::region::leg_per_radius * region.distance(s, region.neighbours(s).back());
    }
    return between > 0 ? between / region.stop_count() : 1;
  }
  double at_depots = 0;
  for (const Route& route : routes) {
    const std::vector<Index>& stops = route.stops;
    const double rate = region.vehicle(route.vehicle).distance_cost;
    const Index depot = region.depot_node(route.depot);
    for (std::size_t i = 1; i < stops.size(); ++i) {
      between += rate * region.distance(stops[i - 1], stops[i]);
    }
    at_depots += rate * (region.distance(depot, stops[0]) + region.distance(stops.back(), depot));
  }
  const auto count = static_cast<double>(routes.size());
  const auto visits = static_cast<double>(visit_count(routes));
  const double any = (between + at_depots) / (visits + count);
  if (between == 0) return any > 0 ? any : 1;
  const double factor = region.splitting().allowed ? tuned::region::split_temperature : 1;
  return factor * std::sqrt(between / (visits - count)) * std::sqrt(any);
}

/// The temperature falls geometrically from `first` to `last`, which are multiples of `scale`.
struct Cooling {
  double scale = 1;
  double first = 1;
  double last = 1;
  /// The share of the run whose solutions are forgotten once a later one is feasible, so that a run
  /// can end uphill. Only for a part of a model, whose costs are not reported.
  double forgotten = 0;

  double temperature(double used) const { return scale * first * std::pow(last / first, used); }
};

struct Run {
  /// Which limits are priced so high that no move breaks them.
  enum class Strict { none, depots, all };

  Cooling cooling{};
  std::uint64_t seed = 1;
  Strict strict = Strict::none;
  bool pays_opening = false;       ///< Whether moves pay for depots, and so open and close them.
  bool until_feasible = false;     ///< Whether to end at the first feasible solution.
  std::span<const Index> focus{};  ///< The stops at which moves start; any, if there are none.
  RoutePool* pool = nullptr;       ///< Gets samples of the routes in the cold half of the run.
};

}  // namespace clr::detail::routing::search
