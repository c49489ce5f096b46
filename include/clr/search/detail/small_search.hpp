// The search of a model that is one region: repair, then a race of its depots.
#pragma once

#include <clr/search/detail/pass.hpp>
#include <clr/search/detail/region_search.hpp>
#include <clr/search/detail/repair/backtrack.hpp>
#include <clr/search/detail/repair/greedy.hpp>

namespace clr::detail::routing::search {

/// Anneals with every depot allowed until the limits hold, for at most so many short runs.
inline Solution anneal_until_feasible(const Region& region, Routes routes, unsigned runs,
                                      std::uint64_t seed, Monitor& monitor) {
  using namespace tuned::repair;
  Run run{.cooling = {typical_leg(region, routes), first_temperature, last_temperature},
          .until_feasible = true};
  Solution solution{index_range(0, region.depot_count()), std::move(routes)};
  for (unsigned i = 0; i < runs && !solution.feasible && !monitor.should_stop(); ++i) {
    Budget budget(monitor, {iterations + effort * region.stop_count()}, 1, Budget::Scope::whole);
    solution.penalties = {};
    run.seed = seed + i;
    Solution next = anneal(region, solution, run, budget);
    if (next.cost < infinity) solution = std::move(next);
  }
  if (solution.feasible) solution.depots = used_depots(solution.routes);
  return solution;
}

/// Tries ever more thorough ways to a feasible solution. They are not charged to the budget.
inline Solution repair_region(const Model& model, const Region& region, const Routes& routes,
                              const Pass& pass, const Budget& budget) {
  using namespace tuned::repair;
  Monitor& monitor = budget.monitor();
  Solution best = anneal_until_feasible(region, routes, first_runs, pass.seed, monitor);
  if (!best.feasible && region.resources().limits_depots()) {
    Budget racing = budget.with({race_iterations + race_effort * region.stop_count()});
    best = RegionSearch(region, std::move(best), racing, pass.seed).run(pass.depot_sets);
  }
  if (!best.feasible)
    best = anneal_until_feasible(region, best.routes, later_runs, pass.seed, monitor);
  const bool is_tiny = region.stop_count() <= stops_for_runs_from_nothing;
  for (unsigned i = 0; is_tiny && i < runs_from_nothing && !best.feasible; ++i) {
    Solution fresh = anneal_until_feasible(region, {}, 1, pass.seed + later_runs + i, monitor);
    if (fresh.cost < infinity) best = std::move(fresh);
  }
  if (best.feasible) return best;
  const std::optional<Routes> packed = Backtracking(model).run(monitor);
  return packed ? anneal_until_feasible(region, *packed, first_runs, pass.seed, monitor) : best;
}

/// Throws Cancelled if stopped during the greedy repair.
inline Candidate search_small(const Model& model, Candidate start, const Pass& pass,
                              const Budget& budget) {
  Monitor& monitor = budget.monitor();
  if (!start.feasible) monitor.begin_stage("repair");
  if (!start.feasible && model.only_packs()) {
    if (auto repaired = repair_greedily(model, start.routes, monitor)) {
      start = {std::move(*repaired), true};
    }
  }
  if (start.feasible) budget.record_cost(solution_cost(model, start.routes));
  if (start.feasible && !allows_search(budget)) return start;

  const auto region = whole_region(model, monitor);
  if (!region) return start;
  Solution best = start.feasible ? feasible_solution(*region, std::move(start.routes))
                                 : repair_region(model, *region, start.routes, pass, budget);
  if (allows_search(budget)) {
    monitor.begin_stage("search");
    Budget rest = budget.rest();
    RegionSearch search(*region, std::move(best), rest, pass.seed);
    best = pass.polishes ? std::move(search).polish() : std::move(search).run(pass.depot_sets);
  }
  return {std::move(best.routes), best.feasible};
}

}  // namespace clr::detail::routing::search
