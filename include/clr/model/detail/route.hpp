// Routes as plain values.
#pragma once

#include <clr/model/detail/resources.hpp>

namespace clr::detail::routing {

struct Route {
  Index depot = 0;
  std::vector<Index> stops{};
  std::vector<double> amounts{};  ///< By visit. Empty stands for all of each stop's amount.
  Index vehicle = 0;
};

using Routes = std::vector<Route>;

inline DepotSet used_depots(const Routes& routes) {
  DepotSet depots;
  for (const Route& route : routes) {
    if (depots.empty() || depots.back() != route.depot) depots.push_back(route.depot);
  }
  sort_unique(depots);
  return depots;
}

inline std::size_t visit_count(const Routes& routes) {
  std::size_t count = 0;
  for (const Route& route : routes) count += route.stops.size();
  return count;
}

inline void erase_empty(Routes& routes) {
  std::erase_if(routes, [](const Route& route) { return route.stops.empty(); });
}

}  // namespace clr::detail::routing
