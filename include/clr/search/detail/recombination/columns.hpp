// Turns routes, and the cycles of a pool, into the columns of a set partitioning problem.
#pragma once

#include <clr/search/detail/iterations.hpp>
#include <clr/search/detail/recombination/route_pool.hpp>
#include <clr/search/detail/recombination/set_partition.hpp>
#include <clr/search/detail/routes/rooting.hpp>
#include <deque>

namespace clr::detail::routing::search {

/// Its columns refer to it, and to the cycles that they were made from.
class ColumnMaker {
 public:
  /// Requires that the region outlives it.
  explicit ColumnMaker(const Region& region) : region_(&region) {}

  /// At its best root, unless that breaks a rule.
  Route route_of(std::span<const Index> cycle, Index depot, Index vehicle) const {
    Route route{.depot = depot, .stops = {cycle.begin(), cycle.end()}, .vehicle = vehicle};
    reroot(*region_, route, depot);
    if (region_->route_rules().binds() && evaluate(*region_, route).violation > 0) {
      route.stops.assign(cycle.begin(), cycle.end());
    }
    return route;
  }

  /// Its cost is infinite if it breaks one of the RouteRules.
  Column make(std::span<const Index> cycle, Index depot, Index vehicle) {
    const Route route = route_of(cycle, depot, vehicle);
    const Evaluation evaluation = evaluate(*region_, route);
    Column column{.stops = cycle,
                  .cycle = cycle,
                  .depot = depot,
                  .vehicle = vehicle,
                  .quota = region_->depot_count() + (region_->mixed_fleet() ? vehicle : depot),
                  .cost = evaluation.violation > 0 ? infinity : evaluation.cost,
                  .load = load_of(*region_, route)};
    if (!region_->has_groups()) return column;
    std::vector<Index>& rows = group_rows_.emplace_back(cycle.begin(), cycle.end());
    for (Index& stop : rows) {
      column.cost += region_->piece(stop).regret;
      if (region_->piece(stop).group != no_index) stop = region_->members(stop)[0];
    }
    column.stops = rows;
    return column;
  }

  /// Each cycle at its cheapest depot and vehicle, or at its cheapest few if a limit may bind on a
  /// solution of so many routes. It ends early once this share of the budget is used.
  std::vector<Column> make_all(const RoutePool& pool, const DepotSet& depots, std::size_t routes,
                               Budget& budget, double share) {
    const std::vector<Vehicle>& vehicles = region_->resources().vehicles;
    const bool limited =
        std::any_of(depots.begin(), depots.end(),
                    [&](Index u) { return region_->site(u).capacity < region_->total_amount(); }) ||
        std::any_of(vehicles.begin(), vehicles.end(),
                    [&](const Vehicle& type) { return type.count < routes; });
    const std::size_t few = tuned::recombination::bases_per_route;
    const std::size_t depots_tried = limited || region_->route_rules().binds() ? few : 1;
    const std::size_t kept = limited ? few : 1;
    std::vector<Column> columns;
    for (const RoutePool::Cycle& cycle : pool.cycles()) {
      if (budget.is_over(share)) break;
      const std::size_t rootings = cycle.stops.size() * (depots.size() + vehicles.size() - 1);
      charge_steps(budget, tuned::steps::stop_rooted * static_cast<double>(rootings));
      std::vector<Column> ways = ways_to_serve(cycle.stops, depots, depots_tried);
      ways.resize(std::min(ways.size(), kept));
      columns.insert(columns.end(), ways.begin(), ways.end());
    }
    return columns;
  }

 private:
  // From the cheapest few depots, with each vehicle that can. Cheapest first.
  std::vector<Column> ways_to_serve(const std::vector<Index>& cycle, const DepotSet& depots,
                                    std::size_t depots_tried) {
    Load load;
    for (const Index stop : cycle) load = LoadRule::join(load, Load{region_->amount(stop)});
    const Vehicle any_vehicle;
    std::vector<Ranked> homes;
    for (const Index u : depots) {
      const double length = best_rooting(*region_, cycle, u).length;
      homes.emplace_back(Base{region_->site(u), any_vehicle}.cost(length, load.delivered), u);
    }
    std::sort(homes.begin(), homes.end());
    homes.resize(std::min(homes.size(), depots_tried));
    std::vector<Column> ways;
    for (const auto& [cost, u] : homes) {
      for (Index k = 0; k < region_->resources().type_count(); ++k) {
        const Base base = region_->resources().base(u, k);
        if (base.vehicle.count == 0 || LoadRule::violation(load, base) > 0) continue;
        const Column column = make(cycle, u, k);
        if (column.cost < infinity) ways.push_back(column);
      }
    }
    std::stable_sort(ways.begin(), ways.end(),
                     [](const Column& a, const Column& b) { return a.cost < b.cost; });
    return ways;
  }

  const Region* region_;
  std::deque<std::vector<Index>> group_rows_;  // What the columns' stops refer to, with groups.
};

}  // namespace clr::detail::routing::search
