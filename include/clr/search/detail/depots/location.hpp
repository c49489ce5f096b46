// Lists good sets of a few dozen depots, by local search in a capacitated facility location model.
#pragma once

#include <clr/search/detail/depots/transport.hpp>
#include <clr/search/detail/iterations.hpp>
#include <clr/search/detail/noise.hpp>
#include <unordered_set>

namespace clr::detail::routing::search {

/// How many sets are wanted at most, and how far behind the best they may be.
struct Shortlisting {
  std::size_t count = 1;
  double margin = infinity;
};

using DepotDistance = std::function<double(Index, Index)>;

/// Keeps the cheapest sets of depots seen, and tries random changes to them. Pricing a set takes a
/// transport problem, but the Benders cuts of earlier ones rule most sets out in a few additions.
class LocationSearch {
 public:
  /// Requires a depot that may have a route, and that the references outlive it.
  LocationSearch(const Resources& resources, const Clients& clients, DepotDistance distance,
                 Shortlisting wanted, std::uint64_t seed, Budget& budget)
      : resources_(&resources),
        budget_(&budget),
        distance_(std::move(distance)),
        transport_(resources, clients),
        random_(seed),
        wanted_(wanted),
        load_(clients.total_load()),
        usable_(resources.usable_depots()),
        free_(resources.with_free_depots()) {
    assert(!usable_.empty());
  }

  /// Tries a set, completed so that it holds the demand, unless it surely costs `ambition` or more.
  void offer(DepotSet depots, double ambition = infinity) {
    complete(depots);
    const auto size = static_cast<double>(depots.size());
    charge_steps(*budget_, tuned::steps::set_offered + tuned::steps::depot_offered * size);
    const double opening = resources_->opening_cost(depots);
    const double limit = cutoff();
    const std::uint64_t hash = hash_of_set(depots);
    if (seen_.contains(hash) || is_ruled_out(depots, std::min(limit, ambition) - opening)) return;
    seen_.insert(hash);
    fruitless_ = 0;
    const double cost = opening + transport_.solve(depots, limit - opening);
    if (transport_.congested()) {
      cuts_.insert(cuts_.begin(), transport_.cut());
      if (cuts_.size() > tuned::location::cuts) cuts_.pop_back();
    }
    charge_steps(*budget_, transport_.take_steps());
    if (cost < limit) keep({cost, std::move(depots)});
  }

  /// The best sets, cheapest first, once the budget runs out or nothing new turns up.
  std::vector<DepotSet> run() {
    if (best_.empty()) offer(largest());
    if (best_.empty()) return {};
    explore(tuned::location::record_share, true);
    explore(1, false);
    std::vector<DepotSet> sets;
    sets.reserve(best_.size());
    for (const auto& [cost, depots] : best_) sets.push_back(depots);
    return sets;
  }

 private:
  using PricedSet = std::pair<double, DepotSet>;

  const Site& site(Index depot) const { return resources_->sites[depot]; }

  double cutoff() const {
    if (best_.empty()) return infinity;
    return best_.size() < wanted_.count ? best_.front().first + wanted_.margin : best_.back().first;
  }

  void keep(PricedSet set) {
    const auto place = std::upper_bound(best_.begin(), best_.end(), set);
    best_.insert(place, std::move(set));
    const double limit = best_.front().first + wanted_.margin;
    while (best_.size() > wanted_.count || best_.back().first > limit) best_.pop_back();
  }

  void explore(double until, bool only_records) {
    const std::size_t patience = tuned::location::tries_per_set
                                 << std::min(usable_.size(), tuned::location::depots_counted);
    for (fruitless_ = 0; fruitless_ < patience && !budget_->is_over(until); ++fruitless_) {
      const double place = std::pow(random_.unit(), tuned::location::rank_bias);
      const auto rank = static_cast<std::size_t>(place * static_cast<double>(best_.size()));
      offer(changed(best_[rank].second), only_records ? best_.front().first : infinity);
    }
  }

  // As many of the largest depots as may be open.
  DepotSet largest() const {
    std::vector<Ranked> order;
    for (const Index u : usable_) {
      if (!site(u).kept) order.emplace_back(-site(u).capacity, u);
    }
    std::sort(order.begin(), order.end());
    order.resize(std::min<std::size_t>(order.size(), resources_->most_open));
    DepotSet depots;
    for (const auto& [capacity, u] : order) depots.push_back(u);
    return depots;
  }

  // Adds the free depots, and random ones until there are enough and they hold the load. Drops
  // random ones if there are too many.
  void complete(DepotSet& depots) {
    std::erase_if(depots, [&](Index u) { return site(u).max_routes == 0; });
    depots.insert(depots.end(), free_.begin(), free_.end());
    sort_unique(depots);
    double capacity = resources_->capacity(depots);
    Index open = resources_->counted(depots);
    while ((depots.empty() || capacity < load_ || open < resources_->least_open) &&
           depots.size() < usable_.size()) {
      const Index u = random_depot();
      if (!add(depots, u)) continue;
      capacity += site(u).capacity;
      ++open;
    }
    while (open > resources_->most_open) {
      const auto dropped = depots.begin() + random_.below(depots.size());
      if (site(*dropped).kept) continue;
      depots.erase(dropped);
      --open;
    }
  }

  Index random_depot() { return usable_[random_.below(usable_.size())]; }

  static bool add(DepotSet& depots, Index u) {
    const auto at = std::lower_bound(depots.begin(), depots.end(), u);
    if (at != depots.end() && *at == u) return false;
    depots.insert(at, u);
    return true;
  }

  // A cut that works moves towards the front, where it is tried sooner and kept longer.
  bool is_ruled_out(const DepotSet& depots, double allowance) {
    if (allowance <= 0) return true;
    std::size_t i = 0;
    while (i < cuts_.size() && cuts_[i].bound(depots) < allowance) ++i;
    charge_steps(*budget_, static_cast<double>((i + 1) * depots.size()));
    if (i == cuts_.size()) return false;
    if (i > 0) std::swap(cuts_[i], cuts_[i / 2]);
    return true;
  }

  // The nearest to `closed` in a sample of random size, of those that are not in the set.
  Index replacement_for(Index closed, const DepotSet& depots) {
    Index nearest = random_depot();
    double least = distance_(closed, nearest);
    const Index tries = random_.below(usable_.size() / tuned::location::depots_per_sample + 1);
    for (Index i = 0; i < tries; ++i) {
      const Index u = random_depot();
      const double distance = distance_(closed, u);
      if (distance >= least || std::binary_search(depots.begin(), depots.end(), u)) continue;
      nearest = u;
      least = distance;
    }
    return nearest;
  }

  // One or more steps that each open a depot, close one, or swap one for another nearby.
  DepotSet changed(DepotSet depots) {
    do {
      Draw draw(random_);
      if (draw.picks(tuned::location::open_share) || depots.empty()) {
        add(depots, random_depot());
        continue;
      }
      const Index closed = depots[random_.below(depots.size())];
      const bool only_closes = draw.picks(tuned::location::close_share);
      const Index opened = only_closes ? no_index : replacement_for(closed, depots);
      std::erase(depots, closed);
      if (!only_closes) add(depots, opened);
    } while (happens(random_, tuned::location::further_change_share));
    return depots;
  }

  const Resources* resources_;
  Budget* budget_;
  DepotDistance distance_;
  Transport transport_;
  Random random_;
  Shortlisting wanted_;
  double load_;
  DepotSet usable_;
  DepotSet free_;
  std::vector<PricedSet> best_;
  std::vector<BendersCut> cuts_;
  std::unordered_set<std::uint64_t> seen_;
  std::size_t fruitless_ = 0;  // Changes in a row that gave no set worth pricing.
};

}  // namespace clr::detail::routing::search
