// Improves a solution with the routes of others, by branch and bound on a few routes at a time.
#pragma once

#include <clr/search/detail/recombination/columns.hpp>

namespace clr::detail::routing::search {

/// Whether each stop, or else each group, is visited exactly once, as set partitioning needs.
inline bool may_recombine(const Region& region) {
  for (Index s = 0; s < region.stop_count(); ++s) {
    if (region.prize(s) < infinity && region.piece(s).group == no_index) return false;
  }
  return !region.splitting().allowed;
}

class Recombiner {
 public:
  /// Requires at least one route, feasible ones, in a region that may_recombine(); and that the
  /// references outlive the recombiner.
  Recombiner(const Region& region, const Routes& routes, Budget& budget, std::uint64_t seed)
      : region_(&region),
        budget_(&budget),
        random_(seed),
        maker_(region),
        cost_per_stop_(routing_cost(region, routes) / static_cast<double>(visit_count(routes))),
        load_unit_(tuned::recombination::load_unit * region.mean_amount()),
        relaxation_(cost_per_stop_, load_unit_),
        whole_{.routes = routes.size(), .seat = load_unit_} {
    assert(!routes.empty() && may_recombine(region));
    add_limits();
    whole_.duals.resize(region.stop_count() + whole_.room.size());
    for (const Route& route : routes) {
      const Column& column =
          best_.emplace_back(maker_.make(route.stops, route.depot, route.vehicle));
      best_cost_ += column.cost;
      for (const Index stop : column.stops) {
        whole_.duals[stop] = column.cost / static_cast<double>(route.stops.size());
        whole_.stops.push_back(stop);
      }
    }
    std::sort(whole_.stops.begin(), whole_.stops.end());
  }

  /// Routes that are no dearer to drive, of the given ones and the pool's cycles served from
  /// `depots`. They keep all limits, but for the depots' route limits with several vehicle types.
  Routes run(const RoutePool& pool, const DepotSet& depots) && {
    using namespace tuned::recombination;
    // Sums in another order can show a route to break a rule by a hair.
    if (best_cost_ < infinity) {
      select_core(maker_.make_all(pool, depots, best_.size(), *budget_, setup_share));
    }
    std::size_t freed = first_freed;
    while (best_cost_ < infinity && !budget_->is_over()) {
      freed = std::min(freed, best_.size());
      const bool finished = branch(around_random_route(freed));
      if (finished && freed == best_.size()) break;
      freed = finished ? freed + 1 : std::max(freed - 1, fewest_freed);
    }
    Routes routes;
    for (const Column& column : best_) {
      routes.push_back(maker_.route_of(column.cycle, column.depot, column.vehicle));
    }
    return routes;
  }

 private:
  void charge(std::size_t columns, double steps_each) {
    charge_steps(*budget_, static_cast<double>(columns) * steps_each);
  }

  // The depots' capacities; then the counts of the vehicle types if there are several, and
  // otherwise the depots' numbers of routes.
  void add_limits() {
    const Resources& resources = region_->resources();
    const double ample = tuned::recombination::ample_room * region_->total_amount();
    for (const Site& site : resources.sites) whole_.room.push_back(std::min(site.capacity, ample));
    const auto add_quota = [&](Index count) {
      const double most_routes = 1.0 + static_cast<double>(whole_.routes);
      whole_.room.push_back(whole_.seat * std::min<double>(count, most_routes));
    };
    if (region_->mixed_fleet()) {
      for (const Vehicle& type : resources.vehicles) add_quota(type.count);
    } else {
      for (const Site& site : resources.sites) add_quota(site.max_routes);
    }
  }

  PartitionRelaxation::Result ascend(SetPartition& problem, int steps, double rate) {
    const auto result = relaxation_.ascend(problem, steps, rate, best_cost_);
    charge_steps(*budget_, relaxation_.take_steps());
    return result;
  }

  // Keeps the columns of least reduced cost, and several for each stop, as the duals improve.
  void select_core(const std::vector<Column>& all) {
    using namespace tuned::recombination;
    for (int round = 0; round < core_rounds; ++round) {
      if (round > 0 && budget_->is_over(setup_share)) return;
      std::vector<Ranked> order;
      for (Index j = 0; j < all.size(); ++j) {
        order.emplace_back(whole_.reduced_cost(all[j], whole_.duals), j);
      }
      std::sort(order.begin(), order.end());
      charge(all.size(), tuned::steps::column_sorted);
      std::vector<Index> cover(region_->stop_count());
      const auto has_enough = [&](Index stop) { return cover[stop] > core_per_stop; };
      whole_.columns = best_;
      for (const auto& [reduced, j] : order) {
        const auto stops = all[j].stops;
        const bool is_full = whole_.columns.size() >= core_per_stop * whole_.stops.size();
        if (is_full && std::all_of(stops.begin(), stops.end(), has_enough)) continue;
        for (const Index stop : stops) ++cover[stop];
        whole_.columns.push_back(all[j]);
      }
      ascend(whole_, core_steps, round == 0 ? first_core_rate : later_core_rate);
    }
  }

  // Chooses all of the best routes but `count`, which the relaxation's columns tie together.
  SetPartition around_random_route(std::size_t count) {
    constexpr double no_tie = 1e-9;  // Positive, so that the noise can choose among such routes.
    std::vector<Index> route_of(region_->stop_count());
    for (Index t = 0; t < best_.size(); ++t) {
      for (const Index stop : best_[t].stops) route_of[stop] = t;
    }
    std::vector<Index> kept = index_range(0, best_.size());
    std::vector<double> ties(best_.size(), no_tie);
    for (std::size_t k = 0; k < count; ++k) {
      Ranked most{-1, 0};
      for (const Index t : kept) most = std::max(most, Ranked(ties[t] * random_.unit(), t));
      const Index freed = most.second;
      std::erase(kept, freed);
      for (const Column& column : whole_.columns) {
        if (column.use < tuned::recombination::least_use) continue;
        const auto shared = std::count_if(column.stops.begin(), column.stops.end(),
                                          [&](Index stop) { return route_of[stop] == freed; });
        for (const Index stop : column.stops) {
          ties[route_of[stop]] += column.use * static_cast<double>(shared);
        }
      }
    }
    budget_->charge(1);
    charge(whole_.columns.size(), tuned::steps::column_copied + static_cast<double>(count));
    std::vector<Column> columns;
    columns.reserve(kept.size());
    for (const Index t : kept) columns.push_back(best_[t]);
    SetPartition part = whole_;
    part.choose(columns);
    return part;
  }

  // Depth first, on the column that the relaxation uses most. False if it ran out of nodes.
  bool branch(SetPartition root) {
    using namespace tuned::recombination;
    const double worthwhile = least_gain * cost_per_stop_;
    std::vector<SetPartition> stack;
    stack.push_back(std::move(root));
    int nodes = 0;
    while (!stack.empty()) {
      SetPartition node = std::move(stack.back());
      stack.pop_back();
      if (node.stops.empty() && node.chosen_cost < best_cost_ - worthwhile) {
        best_ = node.chosen;
        best_cost_ = node.chosen_cost;
        whole_.routes = best_.size();
      }
      if (node.routes == 0 || node.columns.size() < node.routes) continue;
      budget_->charge(1);
      charge(node.columns.size(), tuned::steps::column_copied);
      std::vector<Index> cover(region_->stop_count());
      for (const Column& column : node.columns) {
        for (const Index stop : column.stops) ++cover[stop];
      }
      const auto all_covered = [&](std::span<const Index> stops, Index times) {
        return std::all_of(stops.begin(), stops.end(), [&](Index s) { return cover[s] >= times; });
      };
      if (!all_covered(node.stops, 1)) continue;
      ++nodes;
      if (nodes > most_nodes || budget_->is_over()) return false;

      const auto relaxed = ascend(node, node_steps, node_rate);
      const double gap = best_cost_ - relaxed.bound;
      if (gap <= worthwhile) continue;
      std::erase_if(node.columns, [&](const Column& column) {
        return node.reduced_cost(column, node.duals) - relaxed.last_reduced_cost > gap;
      });
      const auto most_used =
          std::max_element(node.columns.begin(), node.columns.end(),
                           [](const Column& a, const Column& b) { return a.use < b.use; });
      const Column column = *most_used;
      node.columns.erase(most_used);
      if (all_covered(column.stops, 2)) stack.push_back(node);  // The branch without the column.
      node.choose({&column, 1});
      stack.push_back(std::move(node));
    }
    return true;
  }

  const Region* region_;
  Budget* budget_;
  Random random_;
  ColumnMaker maker_;
  double cost_per_stop_;
  double load_unit_;
  PartitionRelaxation relaxation_;
  SetPartition whole_;
  std::vector<Column> best_;
  double best_cost_ = 0;
};

}  // namespace clr::detail::routing::search
