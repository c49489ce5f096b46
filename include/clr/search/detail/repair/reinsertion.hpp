// Turns routes that ignore the RouteRules into routes that keep them, by cheapest insertion.
#pragma once

#include <clr/model/detail/model.hpp>
#include <clr/model/detail/monitor.hpp>
#include <clr/search/detail/noise.hpp>
#include <clr/search/detail/parameters.hpp>

namespace clr::detail::routing::search {

/// Routes from one depot with one type of vehicle, which grow stop by stop.
class GrowingRoutes {
 public:
  /// Requires that the model outlives it.
  GrowingRoutes(const Model& model, Index depot, Index vehicle)
      : model_(&model), depot_(depot), vehicle_(vehicle) {}

  /// At the cheapest place that keeps its route feasible, or else on a new route. O(stops).
  void insert(Index stop) {
    const Base base = model_->resources().base(depot_, vehicle_);
    const Segment visit = visit_of(stop);
    const RouteRules& rules = model_->route_rules();
    Place best{.route = routes_.size()};
    for (std::size_t t = 0; t < routes_.size(); ++t) {
      const Growing& route = routes_[t];
      for (std::size_t i = 0; i <= route.stops.size(); ++i) {
        if (rules.clash(route.before[i].rules, visit.rules) > 0) break;
        if (rules.clash(visit.rules, route.after[i].rules) > 0) continue;
        const Segment whole = join(*model_, join(*model_, route.before[i], visit), route.after[i]);
        const double detour = whole.length - route.length;
        if (detour < best.detour && evaluate(*model_, whole, base).is_feasible()) {
          best = {t, i, detour};
        }
      }
    }
    if (best.route == routes_.size()) routes_.emplace_back();
    Growing& route = routes_[best.route];
    route.stops.insert(route.stops.begin() + static_cast<std::ptrdiff_t>(best.position), stop);
    sum_up(route);
  }

  void append_to(Routes& routes) && {
    for (Growing& route : routes_) {
      routes.push_back({.depot = depot_, .stops = std::move(route.stops), .vehicle = vehicle_});
    }
  }

 private:
  struct Growing {
    std::vector<Index> stops;
    std::vector<Segment> before;  // By position: from the depot up to it.
    std::vector<Segment> after;   // From it back to the depot.
    double length = 0;
  };

  struct Place {
    std::size_t route = 0;
    std::size_t position = 0;
    double detour = infinity;
  };

  Segment visit_of(Index stop) const { return model_->visit(stop, model_->amount(stop)); }

  void sum_up(Growing& route) const {
    const std::size_t size = route.stops.size();
    route.before.assign(size + 1, model_->depot(depot_));
    route.after = route.before;
    for (std::size_t i = 0; i < size; ++i) {
      route.before[i + 1] = join(*model_, route.before[i], visit_of(route.stops[i]));
      const std::size_t j = size - 1 - i;
      route.after[j] = join(*model_, visit_of(route.stops[j]), route.after[j + 1]);
    }
    route.length = join(*model_, route.before[0], route.after[0]).length;
  }

  const Model* model_;
  Index depot_;
  Index vehicle_;
  std::vector<Growing> routes_;
};

inline bool breaks_rules(const Model& model, const Route& route) {
  return model.route_rules().binds() && evaluate(model, route).violation > 0;
}

/// Serves the stops of each route that breaks the rules anew, in random order, with as many routes
/// from its depot as they need. All are feasible unless they have a single stop. Requires whole
/// deliveries. O(stops), as a long route is taken in parts. Throws Cancelled if stopped.
inline Routes reinserted(const Model& model, const Routes& routes, std::uint64_t seed,
                         Monitor& monitor) {
  constexpr std::size_t most = tuned::repair::stops_per_reinsertion;
  Random random(seed);
  Routes result;
  for (const Route& route : routes) {
    if (!breaks_rules(model, route)) {
      result.push_back(route);
      continue;
    }
    const std::size_t size = route.stops.size();
    const std::size_t parts = (size + most - 1) / most;
    for (std::size_t part = 0; part < parts; ++part) {
      monitor.throw_if_stopped();
      std::vector<Index> stops;
      for (std::size_t i = part * size / parts; i < (part + 1) * size / parts; ++i) {
        stops.push_back(route.stops[i]);
      }
      random.shuffle(stops);
      GrowingRoutes growing(model, route.depot, route.vehicle);
      for (const Index stop : stops) growing.insert(stop);
      std::move(growing).append_to(result);
    }
  }
  return result;
}

}  // namespace clr::detail::routing::search
