// Makes routes keep the numbers of routes and vehicles, whatever that does to their loads and
// rules.
#pragma once

#include <clr/model/detail/model.hpp>
#include <tuple>

namespace clr::detail::routing::search {

/// The routes' loads and numbers, lightest first.
inline std::vector<Ranked> by_load(const Model& model, const Routes& routes) {
  std::vector<Ranked> order;
  for (Index t = 0; t < routes.size(); ++t) order.emplace_back(load_of(model, routes[t]), t);
  std::sort(order.begin(), order.end());
  return order;
}

/// Puts each depot's loose stops after the nearest stop on its routes. Requires that it has one.
inline void insert_beside_nearest(const Model& model, const std::vector<std::vector<Index>>& loose,
                                  Routes& routes) {
  std::vector<std::vector<Index>> staying(model.depot_count());
  std::vector<Index> route_of(model.stops.size());
  for (Index t = 0; t < routes.size(); ++t) {
    if (loose[routes[t].depot].empty()) continue;
    for (const Index s : routes[t].stops) {
      staying[routes[t].depot].push_back(s);
      route_of[s] = t;
    }
  }
  for (Index u = 0; u < loose.size(); ++u) {
    if (loose[u].empty()) continue;
    assert(!staying[u].empty());
    const auto nearest =
        model.metric.nearest(model.vertices_of(staying[u]), model.vertices_of(loose[u]), {});
    for (std::size_t i = 0; i < loose[u].size(); ++i) {
      const Index host = staying[u][nearest[i].source];
      std::vector<Index>& stops = routes[route_of[host]].stops;
      stops.insert(std::find(stops.begin(), stops.end(), host) + 1, loose[u][i]);
    }
  }
}

/// Takes the lightest routes apart. Their stops stay at their depots, or with `may_drop` are left
/// out if they may be. Requires routes that visit each stop at most once, from depots that may have
/// one. False if the fleet has fewer vehicles than there are depots in use.
inline bool dissolve_surplus(const Model& model, Routes& routes, bool may_drop) {
  const std::vector<Ranked> order = by_load(model, routes);
  Usage usage = usage_of(model, routes);
  std::vector<std::vector<Index>> loose(model.depot_count());
  const auto dissolve_while = [&](auto has_too_many) {
    for (const auto& [load, t] : order) {
      Route& route = routes[t];
      if (route.stops.empty() || !has_too_many(route.depot)) continue;
      for (const Index s : route.stops) {
        const bool is_optional = model.prize(s) < infinity && model.group(s) == no_index;
        if (!(may_drop && is_optional)) loose[route.depot].push_back(s);
      }
      route.stops.clear();
      usage.remove_route(route.depot, route.vehicle);
    }
  };
  const Index fleet = model.resources().fleet_size();
  dissolve_while([&](Index u) { return usage.routes_at(u) > model.site(u).max_routes; });
  dissolve_while([&](Index u) { return usage.routes() > fleet && usage.routes_at(u) > 1; });
  erase_empty(routes);
  insert_beside_nearest(model, loose, routes);
  return usage.routes() <= fleet;
}

/// The heaviest routes choose first: the cheapest vehicle that suits them, or else the one that
/// comes closest. Requires no more routes than vehicles.
inline void deal_out_vehicles(const Model& model, Routes& routes) {
  const Resources& resources = model.resources();
  assert(routes.size() <= resources.fleet_size());
  if (resources.type_count() == 1) return;
  const std::vector<Ranked> order = by_load(model, routes);
  Usage usage(resources);
  for (auto next = order.rbegin(); next != order.rend(); ++next) {
    Route& route = routes[next->second];
    const Segment segment = segment_of(model, route);
    std::tuple best{infinity, infinity, infinity};
    for (Index type = 0; type < resources.type_count(); ++type) {
      if (!usage.has_spare(type)) continue;
      const Evaluation with = evaluate(model, segment, resources.base(route.depot, type));
      const std::tuple rank{with.overload, with.violation, with.cost};
      if (rank >= best) continue;
      best = rank;
      route.vehicle = type;
    }
    usage.add_route(route.depot, route.vehicle);
  }
}

}  // namespace clr::detail::routing::search
