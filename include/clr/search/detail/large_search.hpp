// The search of a model that is too large for one region: new routes, then extract by extract.
#pragma once

#include <clr/search/detail/construction/rebuild.hpp>
#include <clr/search/detail/repair/large.hpp>

namespace clr::detail::search {

struct Priced {
  double cost = infinity;
  Routes routes{};
};

/// Routes from nothing for the visits of `start`, cheapest first: from the location model's depots,
/// and from the start's or the caller's. They may need repair. Throws Cancelled if stopped.
inline std::vector<Priced> rebuild(const Model& model, const Routes& start, const Task& task,
                                   const std::stop_token& stop) {
  Deliveries deliveries(model, start);
  if (deliveries.routes().empty()) return {{model.cost({}), {}}};
  const Rebuilder rebuilder(deliveries.model(), start, *task.monitor, stop, task.seed);
  std::vector<DepotSet> known = *task.depot_sets;
  known.push_back(used_depots(start));
  for (DepotSet& depots : known) {
    std::erase_if(depots, [&](Index u) { return model.site(u).max_routes == 0; });
    add_free_depots(model.resources, depots);
  }
  const auto usable = std::find_if(known.begin(), known.end(), [&](const DepotSet& depots) {
    return rebuilder.holds_the_load(depots);
  });
  DepotSet free;
  add_free_depots(model.resources, free);
  const bool one_choice = model.depot_count() == 1 || free.size() == model.depot_count();

  std::vector<Priced> found(one_choice ? 1 : 2);
  parallel_blocks(found.size(), 1, task.threads, {}, [&](std::size_t i, std::size_t) {
    const DepotSet depots = i == 0                  ? rebuilder.locate(1)
                            : usable != known.end() ? *usable
                                                    : rebuilder.locate(1.4);
    if (const auto routes = rebuilder.route_from(depots)) {
      found[i].routes = deliveries.joined(*routes);
      found[i].cost = model.cost(found[i].routes);
    }
  });
  if (found.back().cost < found.front().cost) std::swap(found.front(), found.back());
  std::erase_if(found, [](const Priced& each) { return !(each.cost < infinity); });
  return found;
}

inline double cost_between_stops(const Model& model, const Routes& routes) {
  double cost = 0;
  for (const Route& route : routes) {
    const auto vertex = [&](std::size_t i) { return model.stops[route.stops[i]].vertex; };
    for (std::size_t i = 1; i < route.stops.size(); ++i) {
      cost +=
          model.resources.vehicles[route.vehicle].rate * model.distance(vertex(i - 1), vertex(i));
    }
  }
  return cost;
}

/// The cheapest feasible routes among the start, its repair and new ones, if any.
inline std::optional<Routes> best_start(const Model& model, Routes start, bool feasible,
                                        const Task& task) {
  Monitor& monitor = *task.monitor;
  std::optional<Routes> best;
  double best_cost = infinity;
  const auto offer = [&](std::optional<Routes> routes) {
    const double cost = routes ? model.cost(*routes) : infinity;
    if (routes && (!best || cost < best_cost)) {
      best = std::move(routes);
      monitor.record(best_cost = cost);
    }
  };
  if (feasible) offer(start);
  if (task.polishes) return best;
  // Savings routes are full, which leaves long ones no room to change their shape. Given time, the
  // search ends lower from a start that is a little dearer between its stops.
  const double effort = task.expected_iterations() / model.stop_count();
  const double head_start =
      feasible ? 0.1 * std::min(1.0, effort / 100) * cost_between_stops(model, start) : 0;
  const TimedStop stop = monitor.timed_stop();
  const auto offer_rebuilt = [&](const Routes& visits) {
    for (const auto& [cost, routes] : rebuild(model, visits, task, stop.token())) {
      if (cost + head_start >= best_cost) break;
      if (auto repaired = repair_large(model, routes, task)) return offer(std::move(repaired));
    }
  };
  try {
    const bool complete = feasible || serves_every_group(model, start);
    if (complete) offer_rebuilt(start);
    if (!best && model.rules->allow_leaving_out()) offer_rebuilt(least_routes(model));
    // A start that is good and nearly feasible is worth keeping.
    if (!feasible && complete &&
        (!best || (overloaded_share(model, start) < 0.05 && model.cost(start) < best_cost))) {
      offer(repair_large(model, start, task));
    }
  } catch (const Cancelled&) {
    // What there is by now stands.
  }
  return best;
}

inline std::optional<Routes> search_large(const Model& model, Routes start, bool feasible,
                                          const Task& task) {
  Monitor& monitor = *task.monitor;
  monitor.begin_stage(feasible ? "new routes" : "repair");
  std::optional<Routes> best = best_start(model, std::move(start), feasible, task);
  if (!best || !task.searches()) return best;
  monitor.begin_stage("search");
  std::optional<Decomposition> decomposition;
  try {
    if (monitor.should_stop()) return best;
    decomposition.emplace(model, *best, model.cost(*best), monitor, task.seed);
  } catch (const Cancelled&) {
    return best;
  }
  std::move(*decomposition).run(task.quota(), task.threads, task.polishes ? 0.3 : 1, *best);
  return best;
}

}  // namespace clr::detail::search
