// Where a cycle of stops is best opened, to serve it from a depot.
#pragma once

#include <clr/search/detail/routes/region.hpp>

namespace clr::detail::routing::search {

struct Rooting {
  double length = infinity;  ///< The legs at the depot, less the leg that they replace.
  Index first = 0;           ///< The position of the stop to visit first.
};

/// The shortest. It keeps the order if the rules fix it. Requires at least one stop. O(stops).
template <class Stops, class Node = std::identity>
Rooting best_rooting(const Region& region, const Stops& cycle, Index depot, Node node = {}) {
  assert(!cycle.empty());
  const double* out = region.from(region.depot_node(depot));
  const double* back = region.to(region.depot_node(depot));
  const std::size_t choices = region.route_rules().fixes_order() ? 1 : cycle.size();
  Rooting best;
  Index last = node(cycle.back());
  for (Index i = 0; i < choices; ++i) {
    const Index next = node(cycle[i]);
    const double length = back[last] + out[next] - region.distance(last, next);
    if (length < best.length) best = {length, i};
    last = next;
  }
  return best;
}

/// Gives the route a depot, and turns it so that it starts where best_rooting() says.
inline void reroot(const Region& region, Route& route, Index depot) {
  const Index first = best_rooting(region, route.stops, depot).first;
  std::rotate(route.stops.begin(), route.stops.begin() + first, route.stops.end());
  if (!route.amounts.empty()) {
    std::rotate(route.amounts.begin(), route.amounts.begin() + first, route.amounts.end());
  }
  route.depot = depot;
}

}  // namespace clr::detail::routing::search
