// What the extracts of a large solution may use of the depots and vehicles.
#pragma once

#include <clr/search/detail/large/extract.hpp>
#include <unordered_map>

namespace clr::detail::routing::search {

/// What an extract's own routes use of a depot.
struct OwnUse {
  double load = 0;
  Index routes = 0;
};

/// A depot for one of the extracts that share it.
inline Site share_of_depot(const Model& model, const Usage& all, Index depot, OwnUse own,
                           Index sharers) {
  Site site = model.site(depot);
  const Index routes = all.routes_at(depot);
  assert(own.routes <= routes && routes <= site.max_routes);
  site.max_routes = own.routes + (site.max_routes - routes) / sharers;
  // One extract might close the depot and open another in its place, while this one moves in.
  const bool may_be_closed = sharers > 1 && routes > 0 && own.routes == 0 && !site.kept;
  if (may_be_closed && model.resources().limits_depots()) site.max_routes = 0;
  if (routes > own.routes) {
    site.kept = true;
    site.opening_cost = 0;
  }
  double spare = excess(site.capacity, all.load_at(depot)) / sharers;
  if (model.splitting.whole_units) spare = std::floor(spare);
  const double reordering = tuned::extracts::reordering_tolerance * model.splitting.tolerance;
  site.capacity = std::max(own.load + spare, own.load * (1 + reordering));
  return site;
}

/// Gives each extract what it uses, and an equal part of what nobody uses. Requires the usage of
/// the whole solution, which must keep all counts, and the routes to which the slots refer.
inline void share_resources(const Model& model, const Usage& all, const Routes& routes,
                            std::vector<Extract>& extracts) {
  std::unordered_map<Index, Index> sharers;
  for (const Extract& extract : extracts) {
    for (const Index u : extract.depots) ++sharers[u];
  }
  const auto count = static_cast<Index>(extracts.size());
  const Resources& whole = model.resources();
  for (Index e = 0; e < count; ++e) {
    Extract& extract = extracts[e];
    const auto part = [&](Index spare) { return spare / count + (e < spare % count ? 1 : 0); };
    Resources& own = extract.resources;
    own.vehicles = whole.vehicles;
    for (Vehicle& type : own.vehicles) {
      assert(all.routes_of_type(type.number) <= type.count);
      if (type.count != no_index) type.count = part(type.count - all.routes_of_type(type.number));
    }
    std::vector<OwnUse> used(extract.depots.size());
    for (Index i = 0; i < extract.slots.size(); ++i) {
      const Route& route = extract.routes[i];
      used[route.depot].load += load_of(model, routes[extract.slots[i]]);
      ++used[route.depot].routes;
      Vehicle& type = own.vehicles[route.vehicle];
      if (type.count != no_index) ++type.count;
    }
    Index open = 0;
    for (Index i = 0; i < used.size(); ++i) {
      const Index u = extract.depots[i];
      own.sites.push_back(share_of_depot(model, all, u, used[i], sharers[u]));
      if (used[i].routes > 0 && !own.sites.back().kept) ++open;
    }
    if (whole.least_open > 0) {
      const Index may_close = part(all.open() - std::min(all.open(), whole.least_open));
      own.least_open = open - std::min(open, may_close);
    }
    if (whole.limits_depots()) own.most_open = open + part(whole.most_open - all.open());
  }
}

}  // namespace clr::detail::routing::search
