// The whole search on a type-erased model, by the method for its size.
#pragma once

#include <clr/search/detail/large_search.hpp>
#include <clr/search/detail/small_search.hpp>

namespace clr::detail::search {

/// The most stops and depots that are searched as one region.
inline constexpr std::size_t largest_region = 1100;

inline std::optional<Routes> search_once(const Model& model, Routes routes, bool feasible,
                                         const Task& task) {
  const std::size_t size = std::max(model.stops.size(), visit_count(routes) / 2);
  if (size + model.depot_count() > largest_region) {
    return search_large(model, std::move(routes), feasible, task);
  }
  if (!feasible) task.monitor->begin_stage("repair");
  if (!feasible && model.only_packs()) {
    if (auto repaired = repair_greedily(model, routes, *task.monitor)) {
      routes = std::move(*repaired);
      feasible = true;
    }
  }
  if (feasible) task.monitor->record(model.cost(routes));
  if (feasible && !task.searches()) return routes;
  return search_small(model, std::move(routes), feasible, task);
}

/// Whether deliveries are so small that splitting them saves less than its moves cost in speed.
inline bool gains_little_by_splitting(const Model& model) {
  double load = 0;
  for (const Stop& stop : model.stops) load += stop.amount;
  return model.only_packs() &&
         load < 0.15 * model.stop_count() * model.resources.largest_capacity();
}

/// Spends most of the task on the visits as they are, and the rest on cutting them.
inline std::optional<Routes> search_whole_then_split(const Model& model, Routes routes,
                                                     bool feasible, const Task& task) {
  constexpr double share = 0.8;
  Deliveries deliveries(model, routes);
  deliveries.model().cutting.allowed = false;
  Task pass = task;
  pass.iterations *= share;
  pass.share_of_time = share;
  const auto whole = search_once(deliveries.model(), deliveries.routes(), feasible, pass);
  if (whole) routes = deliveries.joined(*whole);
  pass = task;
  pass.iterations *= 1 - share;
  pass.polishes = whole.has_value();
  return search_once(model, std::move(routes), whole.has_value(), pass);
}

/// The best feasible routes found, if any. `feasible` says whether the given ones are. Requires
/// options with a limit and a thread count. It is a template only so that a program can declare it
/// `extern`, and compile it once.
template <class = void>
std::optional<Routes> search(const Model& model, Routes routes, bool feasible, Monitor& monitor,
                             const SearchOptions& options) {
  if (model.stops.empty()) return routes;
  const Task task{&monitor, &options.depot_sets, options.execution.threads, options.seed,
                  monitor.quota().iterations};
  if (feasible && !task.searches()) return routes;
  const bool may_serve = std::any_of(model.resources.sites.begin(), model.resources.sites.end(),
                                     [](const Site& site) { return site.max_routes > 0; });
  std::optional<Routes> best;
  if (may_serve && model.cutting.allowed && task.searches() && gains_little_by_splitting(model)) {
    best = search_whole_then_split(model, std::move(routes), feasible, task);
  } else if (may_serve) {
    best = search_once(model, std::move(routes), feasible, task);
  }
  // No move sees that the last route takes its depot's cost with it.
  if (!model.rules->allow_leaving_out() || !least_service(model).empty()) return best;
  const double serving_nobody = model.cost({});
  if (best && model.cost(*best) <= serving_nobody) return best;
  monitor.record(serving_nobody);
  return Routes{};
}

}  // namespace clr::detail::search
