// Prices sets of depots for one region, by annealing its routes from each.
#pragma once

#include <clr/search/detail/depots/field.hpp>
#include <clr/search/detail/routes/anneal.hpp>
#include <clr/search/detail/routes/recut.hpp>

namespace clr::detail::routing::search {

/// A SetPricer. It keeps the routes of all its runs in a pool.
class AnnealingPricer {
 public:
  using Plan = Solution;

  /// Requires that the region outlives it. The routes show how many stops are served.
  AnnealingPricer(const Region& region, const Routes& routes)
      : region_(&region), stops_(region.stop_count()) {
    if (region.has_groups()) stops_ = std::max(1.0, static_cast<double>(visit_count(routes)));
  }

  const Region& region() const { return *region_; }
  const RoutePool& pool() const { return pool_; }
  /// Counting each group once.
  double stops() const { return stops_; }

  const Resources& resources() const { return region_->resources(); }
  double depot_distance(Index a, Index b) const {
    return region_->distance(region_->depot_node(a), region_->depot_node(b));
  }
  double effort(const Budget& budget) const {
    const bool is_slow = region_->form() == Form::ordered || region_->has_groups();
    return expected_iterations(budget) / stops_ / (is_slow ? tuned::work::slow_iteration : 1);
  }
  bool has_rough_models() const {
    return region_->route_rules().binds() || region_->has_choices() || region_->mixed_fleet();
  }
  Clients radial_clients(const Plan& plan, RadialModel model) const {
    return search::radial_clients(*region_, plan.routes, model);
  }
  double routing_cost(const Plan& plan) const {
    return routing::routing_cost(*region_, plan.routes);
  }
  static DepotSet used_depots(const Plan& plan) { return routing::used_depots(plan.routes); }
  static Plan moved_to(DepotSet depots, const Plan& plan) {
    return {.depots = std::move(depots), .routes = plan.routes, .penalties = plan.penalties};
  }

  std::vector<Plan> price(const std::vector<Plan>& plans, const Round& round, Budget& budget) {
    const double scale = typical_leg(*region_, plans.front().routes);
    std::vector<Plan> results(budget.fill_threads(round.runs));
    std::vector<RoutePool> pools(results.size());
    budget.share_out(round.share, results.size(), [&](Index i, Budget& own) {
      if (own.monitor().should_stop()) return;
      Random random(round.seed + i);
      Plan start = plans[i % plans.size()];
      const double temperature = prepare(start, round, i, random);
      const Run run{.cooling = {scale, temperature, tuned::runs::last_temperature},
                    .seed = random.next(),
                    .pool = &pools[i]};
      results[i] = anneal(*region_, start, run, own);
    });
    if (budget.monitor().should_stop()) return results;
    for (const RoutePool& pool : pools) pool_.add(pool);
    pool_.trim(tuned::recombination::pool_per_stop * region_->stop_count());
    return results;
  }

 private:
  // Changes the start of a run so that the runs differ, and returns its first temperature.
  double prepare(Plan& start, const Round& round, Index run, Random& random) const {
    using namespace tuned::runs;
    if (start.cost == infinity) {
      start.routes = rerooted(*region_, start.routes, start.depots);
      return first_temperature;
    }
    if (region_->mixed_fleet() && recut_share > 0) {
      const bool is_first_round = pool_.cycles().empty();
      if (is_first_round ? run % 2 == 1 : happens(random, recut_share)) {
        const Index vehicle = promising_vehicle(*region_, start.routes, random);
        start.routes = recut(*region_, start.routes, vehicle);
        return first_temperature;
      }
    }
    if (round.runs == 1) return first_temperature;
    const double coolest = round.is_final ? coolest_in_finals : coolest_in_race;
    return hottest * std::pow(coolest / hottest, random.unit());
  }

  const Region* region_;
  double stops_;
  RoutePool pool_;
};

static_assert(SetPricer<AnnealingPricer>);

}  // namespace clr::detail::routing::search
