// Repairs the routes of a model that is too large for one region.
#pragma once

#include <clr/search/detail/deliveries.hpp>
#include <clr/search/detail/repair/counts.hpp>
#include <clr/search/detail/repair/extracts.hpp>
#include <clr/search/detail/repair/greedy.hpp>

namespace clr::detail::routing::search {

/// Routes that stay close to the given ones, and are feasible if that is found. It is not charged
/// to the budget. Throws Cancelled if stopped during the greedy repair.
inline Candidate repair_large(const Model& model, const Routes& routes, std::uint64_t seed,
                              const Budget& budget) {
  if (model.only_packs()) {
    if (auto packed = repair_greedily(model, routes, budget.monitor())) {
      return {std::move(*packed), true};
    }
  }
  Deliveries deliveries(model, routes);
  const Model& visits = deliveries.model();
  Routes counted = deliveries.routes();
  if (!usage_of(visits, counted).is_within_limits()) {
    const auto is_usable = [&](const Route& route) {
      return model.site(route.depot).max_routes > 0;
    };
    // Leaving out one part of a split delivery would leave the others.
    const bool may_drop = !model.splitting.allowed;
    if (!std::all_of(counted.begin(), counted.end(), is_usable) ||
        !dissolve_surplus(visits, counted, may_drop)) {
      return {routes, false};
    }
    deal_out_vehicles(visits, counted);
    if (!usage_of(visits, counted).is_within_limits()) return {deliveries.joined(counted), false};
  }
  return repair_by_extracts(model, deliveries.joined(counted), seed, budget);
}

/// A route for each stop that cannot be left out, or for each full load of one.
inline Routes least_routes(const Model& model) {
  const double capacity = model.resources().largest_capacity();
  const double full = model.splitting.room(capacity, 0);
  Routes routes;
  for (const Index s : least_service(model)) {
    double left = model.amount(s);
    for (; model.splitting.allowed && full > 0 && left > capacity; left -= full) {
      routes.push_back({.stops = {s}, .amounts = {full}});
    }
    routes.push_back({.stops = {s}, .amounts = {left}});
  }
  return routes;
}

inline bool serves_every_group(const Model& model, const Routes& routes) {
  std::vector<Index> all;
  std::vector<Index> served;
  for (Index s = 0; s < model.stop_count(); ++s) all.push_back(model.group(s));
  for (const Route& route : routes) {
    for (const Index s : route.stops) served.push_back(model.group(s));
  }
  for (std::vector<Index>* groups : {&all, &served}) {
    std::erase(*groups, no_index);
    sort_unique(*groups);
  }
  return all == served;
}

}  // namespace clr::detail::routing::search
