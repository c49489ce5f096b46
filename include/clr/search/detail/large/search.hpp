// The search of a model that is too large for one region: new routes, then extract by extract.
#pragma once

#include <clr/search/detail/large/construction.hpp>
#include <clr/search/detail/repair/large.hpp>
#include <clr/search/detail/repair/reinsertion.hpp>

namespace clr::detail::routing::search {

struct PricedRoutes {
  double cost = infinity;
  Routes routes{};
};

/// Routes from nothing for the visits of `start`, cheapest first: from the location model's depots,
/// and from the caller's or the start's. They may need repair. Throws Cancelled if stopped.
inline std::vector<PricedRoutes> new_routes(const Model& model, const Routes& start,
                                            const Pass& pass, const Budget& budget) {
  Deliveries deliveries(model, start);
  if (deliveries.routes().empty()) return {{solution_cost(model, {}), {}}};
  const TimedStop stop = budget.monitor().timed_stop();
  const Construction construction(deliveries.model(), start, budget.monitor(), stop.token(),
                                  pass.seed);
  const auto second_choice = [&] {
    std::vector<DepotSet> known = pass.depot_sets;
    known.push_back(used_depots(start));
    for (DepotSet& depots : known) {
      std::erase_if(depots, [&](Index u) { return model.site(u).max_routes == 0; });
      depots = model.resources().with_free_depots(depots);
      if (construction.holds_the_load(depots)) return depots;
    }
    return construction.locate(tuned::construction::dearer_opening);
  };
  const bool all_free = model.resources().with_free_depots().size() == model.depot_count();
  const bool has_choice = model.depot_count() > 1 && !all_free;
  std::vector<PricedRoutes> found(has_choice ? tuned::construction::depot_sets : 1);
  parallel_blocks(found.size(), 1, budget.threads(), {}, [&](std::size_t i, std::size_t /*end*/) {
    const auto routes = construction.route_from(i == 0 ? construction.locate(1) : second_choice());
    if (!routes) return;
    found[i].routes = deliveries.joined(*routes);
    found[i].cost = solution_cost(model, found[i].routes);
  });
  if (found.back().cost < found.front().cost) std::swap(found.front(), found.back());
  std::erase_if(found, [](const PricedRoutes& each) { return each.cost == infinity; });
  return found;
}

/// Finds the cheapest feasible routes among a start, its repair and new ones.
class LargeStart {
 public:
  /// Requires that the references outlive it.
  LargeStart(const Model& model, const Pass& pass, const Budget& budget)
      : model_(&model), pass_(&pass), budget_(&budget) {}

  Candidate run(const Candidate& start) && {
    offer(start);
    if (pass_->polishes) return std::move(best_);
    if (start.feasible) head_start_ = head_start_of(start.routes);
    try {
      const bool complete = start.feasible || serves_every_group(*model_, start.routes);
      if (complete) offer_new_routes(start.routes);
      if (!best_.feasible && model_->rules().allow_leaving_out()) {
        offer_new_routes(least_routes(*model_));
      }
      if (!start.feasible && complete && is_worth_repairing(start.routes)) {
        offer(repair_large(*model_, roughly_repaired(start.routes), pass_->seed, *budget_));
      }
    } catch (const Cancelled&) {
      // What there is by now stands.
    }
    return std::move(best_);
  }

 private:
  // By how much new routes must beat a feasible start.
  double head_start_of(const Routes& routes) const {
    double between_stops = 0;
    for (const Route& route : routes) {
      const double rate = model_->resources().vehicles[route.vehicle].distance_cost;
      const std::vector<Index> vertices = model_->vertices_of(route.stops);
      for (std::size_t i = 1; i < vertices.size(); ++i) {
        between_stops += rate * model_->distance(vertices[i - 1], vertices[i]);
      }
    }
    const double effort = expected_iterations(*budget_) / model_->stop_count();
    const double share = std::min(1.0, effort / tuned::construction::effort_for_head_start);
    return tuned::construction::head_start * share * between_stops;
  }

  bool is_worth_repairing(const Routes& routes) const {
    if (!best_.feasible) return true;
    const double overload = usage_of(*model_, routes).overload();
    return overload <= tuned::construction::nearly_feasible * model_->total_amount() &&
           solution_cost(*model_, routes) < best_cost_;
  }

  // Annealing repairs routes well, but as slowly as it searches, and has nothing to show until the
  // last is done. So, where many are broken, they are first served anew. That may take more
  // vehicles.
  Routes roughly_repaired(const Routes& routes) const {
    const auto is_broken = [&](const Route& route) { return breaks_rules(*model_, route); };
    const auto broken = std::count_if(routes.begin(), routes.end(), is_broken);
    if (std::cmp_less_equal(broken, tuned::repair::few_broken)) return routes;
    Deliveries deliveries(*model_, routes);
    const Routes anew = deliveries.joined(
        reinserted(deliveries.model(), deliveries.routes(), pass_->seed, budget_->monitor()));
    return best_.feasible || usage_of(*model_, anew).is_within_limits() ? anew : routes;
  }

  void offer(Candidate candidate) {
    if (!candidate.feasible) {
      if (!best_.feasible) best_ = std::move(candidate);
      return;
    }
    const double cost = solution_cost(*model_, candidate.routes);
    if (best_.feasible && cost >= best_cost_) return;
    best_ = std::move(candidate);
    best_cost_ = cost;
    budget_->record_cost(cost);
  }

  void offer_new_routes(const Routes& visits) {
    for (const auto& [cost, routes] : new_routes(*model_, visits, *pass_, *budget_)) {
      if (cost + head_start_ >= best_cost_) return;
      Candidate repaired = repair_large(*model_, routes, pass_->seed, *budget_);
      const bool is_feasible = repaired.feasible;
      offer(std::move(repaired));
      if (is_feasible) return;
      budget_->monitor().end_first_attempt();
      budget_->monitor().throw_if_stopped();
    }
  }

  const Model* model_;
  const Pass* pass_;
  const Budget* budget_;
  Candidate best_;
  double best_cost_ = infinity;
  double head_start_ = 0;
};

inline Candidate search_large(const Model& model, const Candidate& start, const Pass& pass,
                              const Budget& budget) {
  Monitor& monitor = budget.monitor();
  monitor.begin_stage(start.feasible ? "new routes" : "repair");
  Candidate best = LargeStart(model, pass, budget).run(start);
  if (!best.feasible || !allows_search(budget)) return best;
  monitor.begin_stage("search");
  try {
    monitor.throw_if_stopped();
    Decomposition decomposition(model, best.routes, monitor, pass.seed);
    const double temperature = pass.polishes ? tuned::polish::large_temperature : 1;
    best.routes = std::move(decomposition).run(budget.rest(), temperature);
  } catch (const Cancelled&) {
    // The start stands.
  }
  return best;
}

}  // namespace clr::detail::routing::search
