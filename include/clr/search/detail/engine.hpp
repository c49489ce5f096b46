// The whole search on a model, by the method for its size.
#pragma once

#include <clr/search/detail/large/search.hpp>
#include <clr/search/detail/small_search.hpp>
#include <unordered_map>

namespace clr::detail::routing::search {

/// Numbers the stops route by route, which keeps neighbours close in memory. O(stops).
inline void renumber_stops(Model& model, Routes& routes) {
  std::vector<Index> number(model.stops.size(), no_index);
  std::vector<Stop> stops;
  stops.reserve(model.stops.size());
  const auto renumbered = [&](Index stop) {
    if (number[stop] == no_index) {
      number[stop] = static_cast<Index>(stops.size());
      stops.push_back(model.stops[stop]);
    }
    return number[stop];
  };
  for (Route& route : routes) {
    for (Index& stop : route.stops) stop = renumbered(stop);
  }
  for (Index stop = 0; stop < model.stop_count(); ++stop) renumbered(stop);
  model.stops = std::move(stops);
}

/// Keeps the first member that is visited of each group. O(stops).
inline void drop_extra_members(const Model& model, Routes& routes) {
  if (model.rules().groups.empty()) return;
  std::unordered_map<Index, Index> chosen;  // By group.
  for (Route& route : routes) {
    Route kept{.depot = route.depot, .vehicle = route.vehicle};
    for (std::size_t i = 0; i < route.stops.size(); ++i) {
      const Index stop = route.stops[i];
      if (const Index group = model.group(stop); group != no_index) {
        chosen.try_emplace(group, stop);
        if (chosen[group] != stop) continue;
      }
      kept.stops.push_back(stop);
      if (!route.amounts.empty()) kept.amounts.push_back(route.amounts[i]);
    }
    route = std::move(kept);
  }
  erase_empty(routes);
}

/// A stop that no vehicle can carry stays too heavy, but no longer swamps the sums of loads.
inline void cap_heavy_stops(Model& model) {
  const double too_heavy = 2 * model.resources().largest_capacity();
  if (model.splitting.allowed || too_heavy == 0) return;
  for (Stop& stop : model.stops) stop.amount = std::min(stop.amount, too_heavy);
}

inline Candidate search_once(const Model& model, const Candidate& start, const Pass& pass,
                             const Budget& budget) {
  // A stop that is split many times costs as much as several.
  const std::size_t size = std::max(model.stops.size(), visit_count(start.routes) / 2);
  if (size + model.depot_count() > tuned::region::largest) {
    return search_large(model, start, pass, budget);
  }
  try {
    return search_small(model, start, pass, budget);
  } catch (const Cancelled&) {
    return start;
  }
}

inline bool gains_little_by_splitting(const Model& model) {
  const double small = tuned::splitting::small_demand * model.resources().largest_capacity();
  return model.splitting.allowed && model.only_packs() &&
         model.total_amount() < small * model.stop_count();
}

/// Spends most of the budget on the visits as they are, and the rest on splitting them.
inline Candidate search_whole_then_split(const Model& model, Candidate start, Pass pass,
                                         const Budget& budget) {
  const double share = tuned::splitting::whole_share;
  Deliveries deliveries(model, start.routes);
  deliveries.model().splitting.allowed = false;
  const Candidate whole = search_once(deliveries.model(), {deliveries.routes(), start.feasible},
                                      pass, budget.rest(share));
  if (whole.feasible) start = {deliveries.joined(whole.routes), true};
  pass.polishes = whole.feasible;
  Quota rest = budget.rest().quota();
  rest.work *= 1 - share;
  return search_once(model, start, pass, budget.with(rest));
}

/// The best routes found, for stops that it numbers anew. Requires a budget with a limit. It is a
/// template only so that a program can declare it `extern`, and compile it once.
template <class = void>
Candidate run(Model& model, Candidate start, const Pass& pass, const Budget& budget) {
  assert(budget.quota().work < infinity || budget.quota().seconds < infinity);
  if (model.stops.empty()) return {std::move(start.routes), true};
  if (start.feasible && !allows_search(budget)) return start;
  renumber_stops(model, start.routes);
  drop_extra_members(model, start.routes);
  cap_heavy_stops(model);
  if (!start.feasible) budget.monitor().begin_first_attempt(tuned::repair::first_attempt);

  Candidate best;
  if (model.resources().usable_depots().empty()) {
    best = std::move(start);
  } else if (allows_search(budget) && gains_little_by_splitting(model)) {
    best = search_whole_then_split(model, std::move(start), pass, budget);
  } else {
    best = search_once(model, start, pass, budget);
  }

  // No move sees that the last route takes its depot's cost with it.
  if (!model.rules().allow_leaving_out() || !least_service(model).empty()) return best;
  const double serving_nobody = solution_cost(model, {});
  if (best.feasible && solution_cost(model, best.routes) <= serving_nobody) return best;
  budget.record_cost(serving_nobody);
  return {{}, true};
}

}  // namespace clr::detail::routing::search
