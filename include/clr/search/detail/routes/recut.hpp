// Cuts routes anew for another vehicle type, as the start of a run.
#pragma once

#include <clr/core/detail/random.hpp>
#include <clr/search/detail/routes/rooting.hpp>
#include <clr/search/detail/routes/run.hpp>

namespace clr::detail::routing::search {

/// The vehicle type that would drive such routes at least cost for each unit, with a little noise.
inline Index promising_vehicle(const Region& region, const Routes& routes, Random& random) {
  double load = 0;
  double length = 0;
  double to_and_from_depots = 0;
  for (const Route& route : routes) {
    load += load_of(region, route);
    length += evaluate(region, route).length;
    to_and_from_depots += best_rooting(region, route.stops, route.depot).length;
  }
  if (load == 0) return 0;
  const double way_out = to_and_from_depots / static_cast<double>(routes.size());
  const Site free_depot;
  Ranked best{infinity, 0};
  for (Index k = 0; k < region.resources().type_count(); ++k) {
    const Vehicle& type = region.vehicle(k);
    const double full = std::min(type.capacity, load);
    const double trip = way_out + (length - to_and_from_depots) * full / load;
    const double noise = 1 + tuned::runs::vehicle_noise * random.unit();
    const double per_unit = Base{free_depot, type}.cost(trip, full) / full;
    if (type.count > 0) best = std::min(best, Ranked(per_unit * noise, k));
  }
  return best.second;
}

/// Cuts the routes anew to fill vehicles of one type, as far as there are any. A fleet of the wrong
/// size is a deep trap: no single route gains by changing its vehicle. O(routes² + stops).
inline Routes recut(const Region& region, Routes routes, Index vehicle) {
  Routes result;
  Load load;
  while (!routes.empty() && result.size() < region.vehicle(vehicle).count) {
    const Route& last = result.empty() ? routes.back() : result.back();
    const double* distance = region.from(last.stops.back());
    const auto nearest =
        std::min_element(routes.begin(), routes.end(), [&](const Route& a, const Route& b) {
          return distance[a.stops[0]] < distance[b.stops[0]];
        });
    const Base base = region.resources().base(nearest->depot, vehicle);
    for (std::size_t i = 0; i < nearest->stops.size(); ++i) {
      const double amount = amount_at(region, *nearest, i);
      load = LoadRule::join(load, Load{amount});
      if (result.empty() || LoadRule::violation(load, base) > 0) {
        result.push_back({.depot = nearest->depot, .vehicle = vehicle});
        load = Load{amount};
      }
      result.back().stops.push_back(nearest->stops[i]);
      result.back().amounts.push_back(amount);
    }
    routes.erase(nearest);
  }
  result.insert(result.end(), routes.begin(), routes.end());
  return result;
}

}  // namespace clr::detail::routing::search
