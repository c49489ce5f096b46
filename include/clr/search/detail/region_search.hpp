// The search of one region: a race of depots, then finals in which the routes of all runs are
// recombined.
#pragma once

#include <clr/search/detail/depots/annealing_pricer.hpp>
#include <clr/search/detail/depots/race.hpp>
#include <clr/search/detail/recombination/recombine.hpp>

namespace clr::detail::routing::search {

class RegionSearch {
 public:
  /// Requires that the region and the budget outlive it, and routes that serve every stop that
  /// needs one.
  RegionSearch(const Region& region, Solution start, Budget& budget, std::uint64_t seed)
      : region_(&region),
        budget_(&budget),
        random_(seed),
        pricer_(region, start.routes),
        field_(pricer_, with_free_depots(region, std::move(start))) {}
  RegionSearch(const RegionSearch&) = delete;
  RegionSearch& operator=(const RegionSearch&) = delete;

  /// The best solution found, which is feasible if any was. `hints` are sets worth trying.
  Solution run(const std::vector<DepotSet>& hints) && {
    Race(field_, *budget_, random_).run(hints);
    field_.keep_feasible();
    run_finals();
    return field_.best();
  }

  /// For a start that is nearly as good as run() would make it: only cool runs, from its depots.
  Solution polish() && {
    using namespace tuned::polish;
    const double scale = typical_leg(*region_, field_.best().routes);
    const double effort = pricer_.effort(*budget_);
    const auto rounds = static_cast<Index>(std::clamp(effort / effort_per_round, 1.0, most_rounds));
    for (Index round = 0; round < rounds && !stopped(); ++round) {
      field_.keep_only_best();
      std::vector<Solution> results(budget_->fill_threads(1));
      const std::uint64_t seed = random_.next();
      budget_->share_out(1.0 / rounds, results.size(), [&](Index i, Budget& budget) {
        const double first = first_temperatures[(i + round) % first_temperatures.size()];
        const Run run{.cooling = {scale, first, last_temperature}, .seed = seed + i};
        results[i] = anneal(*region_, field_.best(), run, budget);
      });
      field_.admit(std::move(results), 1);
    }
    return field_.best();
  }

 private:
  static Solution with_free_depots(const Region& region, Solution solution) {
    solution.depots = region.resources().with_free_depots(std::move(solution.depots));
    if (solution.depots.empty()) solution.depots = index_range(0, region.depot_count());
    return solution;
  }

  bool stopped() const { return budget_->monitor().should_stop(); }

  void run_finals() {
    using namespace tuned::finals;
    const double share = 1 - budget_->shared_out();
    const bool recombines = recombination_share > 0 && may_recombine(*region_);
    const double stops = pricer_.stops();
    const double effort =
        share * pricer_.effort(*budget_) * std::min(1.0, stops_for_longer_runs / stops);
    const double runs =
        (recombines ? runs_if_recombined : runs_otherwise) * std::sqrt(effort / stops);
    const int rounds = static_cast<int>(std::clamp(runs / runs_per_round, 1.0, most_rounds));
    const auto each = static_cast<std::size_t>(std::clamp(runs / rounds, 1.0, most_runs_per_round));
    const double recombining = recombines && runs >= 2 ? recombination_share : 0;
    for (int round = 1; round <= rounds && !stopped(); ++round) {
      const bool only_leader = round == rounds && round > 1;
      field_.eliminate(only_leader ? 1 : std::min(each, finalists), trailing);
      field_.price({(1 - recombining) * share / rounds, each, true, random_.next()}, *budget_);
      if (recombining > 0 && !stopped()) recombine(recombining * share / rounds);
    }
  }

  // Gives the leaders the best of the pool, and a cold run to settle it.
  void recombine(double share) {
    using namespace tuned::finals;
    field_.eliminate(field_.size(), trailing);
    const std::size_t leaders = std::min(field_.size(), recombined_leaders);
    const Cooling cooling{typical_leg(*region_, field_.plans().front().routes),
                          settling_first_temperature, settling_last_temperature};
    std::vector<Solution> results(budget_->fill_threads(leaders));
    const std::uint64_t seed = random_.next();
    budget_->share_out(share, results.size(), [&](Index i, Budget& budget) {
      Solution mixed = field_.plans()[i % leaders];
      if (!mixed.feasible || mixed.routes.empty()) return;
      Budget recombining = budget.with(budget.quota().part(1 - settling_share));
      mixed.routes = Recombiner(*region_, mixed.routes, recombining, seed + i)
                         .run(pricer_.pool(), mixed.depots);
      Budget settling = budget.with(budget.quota().part(settling_share));
      results[i] = anneal(*region_, mixed, {.cooling = cooling, .seed = seed + i}, settling);
    });
    field_.admit(std::move(results), leaders);
  }

  const Region* region_;
  Budget* budget_;
  Random random_;
  AnnealingPricer pricer_;
  Field<AnnealingPricer> field_;
};

}  // namespace clr::detail::routing::search
