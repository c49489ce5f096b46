// Capacitated facility location with thousands of depots: a Lagrangian ascent, and a dive that
// fixes the depots that it opens most often.
#pragma once

#include <clr/model/detail/monitor.hpp>
#include <clr/model/detail/multiplier.hpp>
#include <clr/search/detail/depots/transport.hpp>

namespace clr::detail::routing::search {

/// Each client has a price, its multiplier, instead of having to be served. A depot then earns most
/// by a fractional knapsack over the clients, and those that earn most are open. Prices rise where
/// that serves too little, and fall where it serves too much.
class LagrangianLocation {
 public:
  /// Requires a client, a depot that may have a route, and that both arguments outlive it.
  /// `expected` is a guess of the number of open depots.
  LagrangianLocation(const Resources& resources, const Clients& clients, double expected)
      : resources_(&resources),
        clients_(&clients),
        load_(clients.total_load()),
        depots_(resources.depot_count()),
        prices_(clients.loads.size(), infinity),
        usable_(resources.usable_depots()) {
    assert(!prices_.empty() && !usable_.empty());
    const double mean = load_ > 0 ? load_ / static_cast<double>(prices_.size()) : 1;
    const double least_weight = tuned::lagrangian::least_weight * mean;
    for (const double load : clients.loads) weights_.push_back(std::max(load, least_weight));
    total_weight_ = std::accumulate(weights_.begin(), weights_.end(), 0.0);
    std::vector<double> nearest(prices_.size(), infinity);
    for (const Index u : usable_) {
      const Site& site = resources.sites[u];
      depots_[u].fixed = resources.is_free(u);
      const double share = std::min(site.capacity + least_weight, total_weight_ / expected);
      for (std::size_t c = 0; c < prices_.size(); ++c) {
        const double cost = clients.costs[u][c] / weights_[c];
        nearest[c] = std::min(nearest[c], cost);
        prices_[c] = std::min(prices_[c], cost + site.opening_cost / share);
      }
    }
    // A price must move by about the cost of reaching the next open depot.
    const auto middle = nearest.begin() + std::ssize(nearest) / 2;
    std::nth_element(nearest.begin(), middle, nearest.end());
    unit_ = *middle * std::sqrt(std::max(1.0, static_cast<double>(usable_.size()) / expected));
    if (unit_ == 0) unit_ = *std::max_element(prices_.begin(), prices_.end());
    for (const double price : prices_) multipliers_.emplace_back(price);
  }

  /// Depots that hold the load, if the most that may be open can. The number of steps is bounded;
  /// most take time in proportion to the depots and the few clients that each could fill up with,
  /// and a few O(clients · m). If time runs short, it chooses by the prices that it has reached.
  /// Throws Cancelled if stopped.
  DepotSet run(Monitor& monitor) && {
    if (dive(monitor)) {
      // The last choice takes the depots that were open more often than not.
      for (const Index u : usable_) depots_[u].reduced_cost = 0.5 - depots_[u].openness;
    }
    DepotSet open = choose();
    make_room(open);
    std::sort(open.begin(), open.end());
    return open;
  }

 private:
  struct Ascent {
    int steps;
    double longest;
    double shortest;
    int steps_per_core;
  };

  struct Offer {
    double gain;  // For each unit of weight.
    double cost;  // Likewise.
    Index client;
  };

  struct Depot {
    std::vector<Offer> core;  // The clients that it may soon want, best first.
    double reduced_cost = 0;  // Its opening cost, less what it earns.
    double openness = 0;      // The share of recent steps in which it was open.
    bool fixed = false;
  };

  double capacity(Index u) const { return std::min(resources_->sites[u].capacity, total_weight_); }

  // Calls visit(offer, weight taken) for the clients that fill the depot.
  template <class Visitor>
  void fill(Index u, Visitor visit) const {
    double room = capacity(u);
    for (const Offer& offer : depots_[u].core) {
      if (offer.gain <= 0 || room <= 0) break;
      visit(offer, std::min(room, weights_[offer.client]));
      room -= weights_[offer.client];
    }
  }

  // The order changes little from step to step, which suits an insertion sort.
  void price(Index u) {
    std::vector<Offer>& core = depots_[u].core;
    for (std::size_t i = 0; i < core.size(); ++i) {
      Offer offer = core[i];
      offer.gain = prices_[offer.client] - offer.cost;
      std::size_t at = i;
      for (; at > 0 && core[at - 1].gain < offer.gain; --at) core[at] = core[at - 1];
      core[at] = offer;
    }
    double cost = resources_->sites[u].opening_cost;
    fill(u, [&](const Offer& offer, double weight) { cost -= offer.gain * weight; });
    depots_[u].reduced_cost = cost;
  }

  void renew_core(Index u) {
    std::vector<Offer>& core = depots_[u].core;
    double least = -infinity;
    if (!core.empty()) {
      price(u);
      least = core.back().gain - tuned::lagrangian::core_margin * unit_;
    }
    core.clear();
    const std::vector<double>& costs = clients_->costs[u];
    for (Index c = 0; c < costs.size(); ++c) {
      if (costs[c] > (prices_[c] - least) * weights_[c]) continue;
      core.push_back({prices_[c] - costs[c] / weights_[c], costs[c] / weights_[c], c});
    }
    const auto worse = [](const Offer& a, const Offer& b) {
      return Ranked(a.gain, a.client) < Ranked(b.gain, b.client);
    };
    // Twice as many as it takes now, and a few.
    std::make_heap(core.begin(), core.end(), worse);
    auto heap_end = core.end();
    double room = capacity(u);
    std::ptrdiff_t wanted = tuned::lagrangian::spare_clients;
    while (heap_end != core.begin() && core.end() - heap_end < wanted) {
      std::pop_heap(core.begin(), heap_end, worse);
      --heap_end;
      if (room > 0 && heap_end->gain > 0) wanted += 2;
      room -= weights_[heap_end->client];
    }
    core = std::vector<Offer>(core.rbegin(), std::make_reverse_iterator(heap_end));
  }

  // The fixed depots, those that gain, and those that lose least until there are enough.
  DepotSet choose() {
    DepotSet open;
    double held = 0;
    order_.clear();
    for (const Index u : usable_) {
      const double loss = depots_[u].reduced_cost;
      if (depots_[u].fixed) {
        open.push_back(u);
        held += capacity(u);
      } else {
        order_.emplace_back(loss > 0 ? loss / capacity(u) : loss, u);
      }
    }
    std::sort(order_.begin(), order_.end());
    Index count = resources_->counted(open);
    for (const auto& [loss, u] : order_) {
      const bool enough = held >= load_ && count >= resources_->least_open && !open.empty();
      if (count >= resources_->most_open || (loss >= 0 && enough)) break;
      open.push_back(u);
      held += capacity(u);
      ++count;
    }
    return open;
  }

  // Ascends and fixes depots in turn. False if time ran short.
  bool dive(Monitor& monitor) {
    using namespace tuned::lagrangian;
    const Ascent first{first_steps, first_longest_step, first_shortest_step, steps_per_core};
    const Ascent later{later_steps, later_longest_step, later_shortest_step, later_steps};
    if (!ascend(first, monitor)) return false;
    for (int round = 0; round < most_rounds; ++round) {
      if (!ascend(later, monitor)) return false;
      if (!fix_some()) break;
    }
    return true;
  }

  // The step length falls geometrically. False if time ran short.
  bool ascend(const Ascent& ascent, Monitor& monitor) {
    const auto unrecorded = static_cast<int>(tuned::lagrangian::unrecorded_share * ascent.steps);
    std::vector<double> served(prices_.size());
    for (Depot& depot : depots_) depot.openness = 0;
    for (int step = 0; step < ascent.steps; ++step) {
      monitor.throw_if_stopped();
      for (const Index u : usable_) {
        if (step % ascent.steps_per_core == 0) renew_core(u);
        price(u);
      }
      if (monitor.deadline().used() >= tuned::lagrangian::latest_end) return false;
      std::fill(served.begin(), served.end(), 0);
      for (const Index u : choose()) {
        fill(u, [&](const Offer& offer, double weight) { served[offer.client] += weight; });
        if (step >= unrecorded) depots_[u].openness += 1.0 / (ascent.steps - unrecorded);
      }
      const double decay = std::pow(ascent.shortest / ascent.longest, 1.0 * step / ascent.steps);
      const double length = unit_ * ascent.longest * decay;
      for (std::size_t c = 0; c < prices_.size(); ++c) {
        const double slope =
            std::max(1 - served[c] / weights_[c], tuned::lagrangian::steepest_descent);
        multipliers_[c].climb_in_proportion(slope, length);
        prices_[c] = *multipliers_[c];
      }
    }
    return true;
  }

  // Fixes the most open of the undecided depots, but no two that compete. False if there is none.
  bool fix_some() {
    order_.clear();
    Index count = 0;
    for (const Index u : usable_) {
      Depot& depot = depots_[u];
      const double doubt = std::min(depot.openness, 1 - depot.openness);
      if (!depot.fixed && doubt > tuned::lagrangian::undecided) {
        order_.emplace_back(-depot.openness, u);
      }
      if (depot.fixed && !resources_->sites[u].kept) ++count;
    }
    std::sort(order_.begin(), order_.end());
    const std::size_t per_fixed = tuned::lagrangian::undecided_per_fixed;
    order_.resize((order_.size() + per_fixed - 1) / per_fixed);
    std::vector<bool> claimed(prices_.size());
    for (const auto& [rank, u] : order_) {
      bool contested = false;
      fill(u, [&](const Offer& offer, double) { contested = contested || claimed[offer.client]; });
      if (contested || count >= resources_->most_open) continue;
      ++count;
      fill(u, [&](const Offer& offer, double) { claimed[offer.client] = true; });
      depots_[u].fixed = true;
    }
    return !order_.empty();
  }

  // Trades the smallest depots for the largest others until they hold the load.
  void make_room(DepotSet& open) const {
    const auto smaller = [&](Index a, Index b) {
      return Ranked(capacity(a), a) < Ranked(capacity(b), b);
    };
    DepotSet others = usable_;
    std::sort(open.begin(), open.end());
    std::erase_if(others, [&](Index u) { return std::binary_search(open.begin(), open.end(), u); });
    std::sort(others.begin(), others.end(), smaller);
    std::sort(open.begin(), open.end(), smaller);
    double held = 0;
    for (const Index u : open) held += capacity(u);
    for (Index& u : open) {
      if (held >= load_ || others.empty() || smaller(others.back(), u)) break;
      if (resources_->sites[u].kept) continue;
      held += capacity(others.back()) - capacity(u);
      u = others.back();
      others.pop_back();
    }
  }

  const Resources* resources_;
  const Clients* clients_;
  double load_;
  std::vector<Depot> depots_;
  std::vector<double> weights_;  // By client: its load, but never 0.
  double total_weight_ = 0;
  std::vector<double> prices_;  // For each unit of weight.
  DepotSet usable_;
  std::vector<Multiplier> multipliers_;  // The same, with their momentum.
  double unit_ = 1;
  std::vector<Ranked> order_;
};

}  // namespace clr::detail::routing::search
