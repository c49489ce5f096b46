// The search of one region: sets of depots race by successive halving, and the routes that all the
// runs have found are recombined.
#pragma once

#include <array>
#include <bit>
#include <clr/search/detail/depots/clients.hpp>
#include <clr/search/detail/depots/location.hpp>
#include <clr/search/detail/recombination/recombine.hpp>
#include <clr/search/detail/routes/anneal.hpp>
#include <clr/search/detail/routes/restarts.hpp>
#include <set>

namespace clr::detail::search {

class Race {
 public:
  /// Requires that the region and the budget outlive it, and routes that serve every stop that
  /// needs one.
  Race(const Region& region, Budget& budget, Solution start, std::uint64_t seed)
      : region_(&region),
        budget_(&budget),
        random_(seed),
        best_(std::move(start)),
        stops_(region.has_groups() ? std::max(1.0, static_cast<double>(visit_count(best_.routes)))
                                   : region.stop_count()),
        effort_(budget.expected_iterations() / stops_ / slowness(region)),
        scale_(typical_leg(region, best_.routes)) {
    add_free_depots(region.resources(), best_.depots);
    if (best_.depots.empty()) best_.depots = index_range(0, region.depot_count());
  }

  /// The best solution found, which is feasible if any was.
  Solution run(const std::vector<DepotSet>& hints) && {
    DepotSet free;
    add_free_depots(region_->resources(), free);
    if (region_->depot_count() > std::max<std::size_t>(free.size(), 1)) run_heats(hints);
    if (best_.feasible) std::erase_if(field_, [](const Solution& c) { return !c.feasible; });
    if (field_.empty()) field_ = {best_};
    run_finals();
    return std::move(best_);
  }

  /// For a start that is nearly as good as a race would make it: only cool runs, from its depots.
  Solution polish() && {
    const int rounds = static_cast<int>(std::clamp(effort_ / 2000, 1.0, 16.0));
    for (int round = 0; round < rounds && !stopped(); ++round) {
      field_ = {best_};
      std::vector<Solution> results(budget_->fill_threads(1));
      const std::uint64_t seed = random_.next();
      budget_->spend(1.0 / rounds, results.size(), [&](Index i, Quota quota) {
        const double hot = (i + static_cast<Index>(round)) % 2 == 0 ? 0.15 : 0.5;
        results[i] = anneal(*region_, best_, {{scale_, hot, 0.04}, seed + i}, *budget_, quota);
      });
      admit(std::move(results), 1);
    }
    return std::move(best_);
  }

 private:
  // How many iterations do the work of one in a plain region.
  static double slowness(const Region& region) {
    return region.form() == Form::ordered || region.has_groups() ? 3 : 1;
  }

  bool stopped() const { return budget_->monitor().should_stop(); }

  void run_heats(const std::vector<DepotSet>& hints) {
    constexpr double share = 0.45;
    // Beyond a dozen sets, longer runs that tell them apart gain more than further sets do.
    auto places = static_cast<Index>(
        std::clamp(std::min(0.4 * std::sqrt(effort_), 1.4 * std::pow(effort_, 0.3)), 2.0, 128.0));
    propose(places, hints);
    const int heats = std::max(1, static_cast<int>(std::bit_width(places)) - 2);
    for (int heat = 1; heat <= heats && !field_.empty() && !stopped(); ++heat) {
      const std::size_t runs = std::clamp<std::size_t>(places, field_.size(), 2 * field_.size());
      anneal_field(share / heats, runs, 0.8);
      places = (places + 1) / 2;
      eliminate(places, 0.08 / heat);
      if (heat < heats) challenge(1 + places / 4);
    }
  }

  // Many short runs give more to recombine, but larger regions need longer ones.
  void run_finals() {
    const double share = 1 - budget_->spent();
    const double stops = stops_;
    const bool partitions = may_recombine(*region_);
    const double runs =
        (partitions ? 3 : 0.7) * std::sqrt(share * effort_ / stops * std::min(1.0, 200 / stops));
    const int rounds = static_cast<int>(std::clamp(runs / 8, 1.0, 64.0));
    const auto per_round = static_cast<std::size_t>(std::clamp(runs / rounds, 1.0, 32.0));
    const double mixing = runs < 2 || !partitions ? 0 : 0.15;
    for (int round = 1; round <= rounds && !stopped(); ++round) {
      const std::size_t finalists = round == rounds && round > 1 ? 1 : 3;
      eliminate(std::min(per_round, finalists), 0.01);
      anneal_field((1 - mixing) * share / rounds, per_round, 0.4);
      if (mixing > 0 && !stopped()) recombine(mixing * share / rounds);
    }
  }

  void enter(const DepotSet& depots, const Solution& parent) {
    if (!tried_.insert(depots).second) return;
    field_.push_back({.depots = depots, .routes = parent.routes, .penalties = parent.penalties});
  }

  // Fills the field from two radial models: one takes round trips at face value, the other allows
  // that routes serve stops on their way.
  void propose(std::size_t places, const std::vector<DepotSet>& hints) {
    const std::array weights{1.0, 0.7};
    // They know less of what rules and choices cost, so among a few depots they only rank the sets.
    const bool rough = region_->day().binds() || region_->has_choices() || region_->mixed_fleet();
    const double share = rough ? 0.4 : 0.12;
    const double margin = rough && region_->depot_count() <= 5
                              ? infinity
                              : share * routing_cost(*region_, best_.routes);
    const Shortlisting wanted{std::max<std::size_t>(places, 32), margin};
    std::array<std::vector<DepotSet>, 2> proposals;
    const std::uint64_t seed = random_.next();
    budget_->spend(0.08, weights.size(), [&](Index i, Quota quota) {
      const Meter meter(budget_->monitor(), quota);
      const Clients clients = radial_clients(*region_, best_.routes, weights[i], i == 0);
      LocationSearch search(*region_, clients, wanted, seed + i);
      search.offer(best_.depots);
      for (const DepotSet& hint : hints) search.offer(hint);
      proposals[i] = search.run(meter);
    });
    if (best_.feasible) enter(best_.depots, best_);
    for (std::size_t rank = 0; rank < places; ++rank) {
      for (const auto& sets : proposals) {
        if (rank < sets.size() && field_.size() < places) enter(sets[rank], best_);
      }
    }
  }

  // Adds the untried sets that suit the leader's routes best.
  void challenge(std::size_t count) {
    const Solution leader = field_.front();
    const Shortlisting wanted{64, 0.1 * routing_cost(*region_, leader.routes)};
    const std::size_t size = field_.size() + count;
    budget_->spend(0.005, 1, [&](Index, Quota quota) {
      const Meter meter(budget_->monitor(), quota);
      const Clients clients = route_clients(*region_, leader.routes);
      LocationSearch search(*region_, clients, wanted, random_.next());
      search.offer(leader.depots);
      for (const DepotSet& depots : search.run(meter)) {
        if (field_.size() < size) enter(depots, leader);
      }
    });
  }

  // Keeps at most `count` sets, and none that trails by more than a share of the leader's routes.
  void eliminate(std::size_t count, double share) {
    const double limit =
        field_.front().cost + share * routing_cost(*region_, field_.front().routes);
    while (field_.size() > count || field_.back().cost > limit) field_.pop_back();
  }

  // Deals the runs out among the field. Each starts between `coolest` and the full heat.
  void anneal_field(double share, std::size_t runs, double coolest) {
    constexpr double hottest = 3;
    constexpr double cold = 0.06;
    std::vector<Solution> results(budget_->fill_threads(runs));
    std::vector<RoutePool> pools(results.size());
    const bool is_first = pool_.cycles().empty();
    const std::uint64_t seed = random_.next();
    budget_->spend(share, results.size(), [&](Index i, Quota quota) {
      if (stopped()) return;
      Random random(seed + i);
      Solution start = field_[i % field_.size()];
      double hot = 1;
      if (start.cost == infinity) {
        start.routes = rerooted(*region_, start.routes, start.depots);
      } else if (region_->mixed_fleet() && (is_first ? i % 2 == 1 : random.unit() < 0.15)) {
        start.routes =
            recut(*region_, start.routes, promising_vehicle(*region_, start.routes, random));
      } else if (runs > 1) {
        unsettle(*region_, start, random);
        hot = hottest * std::pow(coolest / hottest, random.unit());
      }
      const Run run{.cooling = {scale_, hot, cold}, .seed = random.next(), .pool = &pools[i]};
      results[i] = anneal(*region_, start, run, *budget_, quota);
    });
    admit(std::move(results), field_.size());
    scale_ = typical_leg(*region_, field_.front().routes);
    if (stopped()) return;
    for (const RoutePool& pool : pools) pool_.add(pool);
    pool_.trim(50 * region_->stop_count());
  }

  // Gives the two leaders the best of the pool, and a cold run to settle it.
  void recombine(double share) {
    eliminate(field_.size(), 0.01);
    const std::size_t leaders = std::min<std::size_t>(field_.size(), 2);
    std::vector<Solution> results(budget_->fill_threads(leaders));
    const std::uint64_t seed = random_.next();
    budget_->spend(share, results.size(), [&](Index i, Quota quota) {
      Solution mixed = field_[i % leaders];
      if (!mixed.feasible) return;
      const Meter meter(budget_->monitor(), quota.part(0.9));
      mixed.routes = Recombiner(*region_, mixed.routes, meter, seed + i).run(pool_, mixed.depots);
      results[i] =
          anneal(*region_, mixed, {{scale_, 0.1, 0.01}, seed + i}, *budget_, quota.part(0.1));
    });
    admit(std::move(results), leaders);
  }

  // Result i came from solution i modulo `parents`. An infeasible parent always gives way, as its
  // cost is at penalties that have since risen.
  void admit(std::vector<Solution> results, std::size_t parents) {
    for (std::size_t i = 0; i < results.size(); ++i) {
      if (results[i].cost == infinity) continue;
      Solution& parent = field_[i % parents];
      if (results[i].better_than(best_)) best_ = results[i];
      if (results[i].better_than(parent) || !parent.feasible) parent = std::move(results[i]);
    }
    std::stable_sort(field_.begin(), field_.end(),
                     [](const Solution& a, const Solution& b) { return a.cost < b.cost; });
    std::set<DepotSet> seen;
    std::erase_if(field_, [&](const Solution& solution) {
      return solution.feasible && !seen.insert(used_depots(solution.routes)).second;
    });
  }

  const Region* region_;
  Budget* budget_;
  Random random_;
  Solution best_;
  std::vector<Solution> field_;  // The best solution of each set in the race, cheapest first.
  std::set<DepotSet> tried_;
  RoutePool pool_;
  double stops_;   // Counting each group once.
  double effort_;  // Iterations for each stop.
  double scale_;
};

}  // namespace clr::detail::search
