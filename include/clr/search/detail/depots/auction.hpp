// A nearly optimal transport between thousands of clients and depots, by Bertsekas's auction.
#pragma once

#include <array>
#include <clr/model/detail/monitor.hpp>
#include <clr/search/detail/depots/transport.hpp>
#include <deque>

namespace clr::detail::routing::search {

/// Clients bid for room, and a full depot raises its price to turn the lowest bidder away. Loads
/// are counted in lots, so a depot may end up with about half a lot too much for each client.
class Auction {
 public:
  /// Requires depots that hold the clients' load. O(clients · depots).
  Auction(const Resources& resources, const Clients& clients, const DepotSet& depots)
      : bidders_(clients.loads.size()), costs_(bidders_.size() * depots.size()) {
    assert(!depots.empty() && !bidders_.empty());
    const double load = clients.total_load();
    const double all_lots = tuned::auction::lots_per_client * static_cast<double>(bidders_.size());
    const double lot = load > 0 ? load / all_lots : 1;
    std::int64_t lacking = 0;
    std::vector<double> nearest(bidders_.size(), infinity);
    for (std::size_t c = 0; c < bidders_.size(); ++c) {
      bidders_[c].load = clients.loads[c];
      bidders_[c].lots = std::llround(clients.loads[c] / lot);
      lacking += bidders_[c].lots;
    }
    const auto per_lot = [&](Index u, std::size_t c) {
      return clients.costs[u][c] / static_cast<double>(std::max<std::int64_t>(bidders_[c].lots, 1));
    };
    for (const Index u : depots) {
      sellers_.push_back({u, std::llround(std::min(resources.sites[u].capacity, 2 * load) / lot)});
      lacking -= sellers_.back().lots;
      for (std::size_t c = 0; c < nearest.size(); ++c) {
        nearest[c] = std::min(nearest[c], per_lot(u, c));
      }
    }
    for (std::size_t a = 0; lacking > 0; ++a, --lacking) ++sellers_[a % sellers_.size()].lots;

    // Costs are measured in those of a typical client at its nearest depot.
    std::erase(nearest, 0.0);
    std::sort(nearest.begin(), nearest.end());
    const double unit = nearest.empty() ? 1 : nearest[nearest.size() / 2];
    for (std::size_t a = 0; a < depots.size(); ++a) {
      for (std::size_t c = 0; c < bidders_.size(); ++c) {
        const double cost = std::min(per_lot(depots[a], c) / unit, dearest);
        costs_[c * depots.size() + a] = static_cast<float>(cost);
      }
    }
    prices_.resize(depots.size());
  }

  /// For each client, the loads and their depots, least first. Throws Cancelled if stopped.
  std::vector<std::vector<Ranked>> run(Monitor& monitor) && {
    for (const double increment : tuned::auction::increments) sell_all(increment, monitor);
    std::vector<std::vector<Ranked>> shares(bidders_.size());
    for (const Seller& seller : sellers_) {
      for (const auto& [bid, c, lots] : seller.sales) {
        const double part = static_cast<double>(lots) / static_cast<double>(bidders_[c].lots);
        shares[c].emplace_back(part * bidders_[c].load, seller.depot);
      }
    }
    for (Index c = 0; c < shares.size(); ++c) {
      if (shares[c].empty()) shares[c] = {{0, sellers_[best_two(c).first.second].depot}};
      std::sort(shares[c].begin(), shares[c].end());
    }
    return shares;
  }

 private:
  static constexpr std::size_t shortlisted = tuned::auction::shortlist;

  // Keeps costs within a float, and prices from swallowing the increments.
  static constexpr double dearest = 1e12;

  struct Bidder {
    double load = 0;
    std::int64_t lots = 0;
    std::int64_t wanted = 0;
    // Its best depots when it last looked at all. Prices only rise, so no other is below `others`.
    std::array<Index, shortlisted> shortlist{};
    double others = -infinity;
  };

  struct Sale {
    double bid;
    Index bidder;
    std::int64_t lots;
  };

  struct Seller {
    Index depot = 0;
    std::int64_t lots = 0;
    std::int64_t sold = 0;
    std::vector<Sale> sales{};
  };

  // The cheapest depot with its price, and what the next would cost.
  std::pair<Ranked, double> best_two(Index c) {
    const float* costs = &costs_[c * prices_.size()];
    Bidder& bidder = bidders_[c];
    const std::size_t count = std::min(shortlisted, prices_.size());
    Ranked best{infinity, 0};
    double second = infinity;
    for (std::size_t i = 0; i < count; ++i) {
      const Ranked offer{costs[bidder.shortlist[i]] + prices_[bidder.shortlist[i]],
                         bidder.shortlist[i]};
      second = std::min(second, std::max(best.first, offer.first));
      if (offer.first < best.first) best = offer;
    }
    if (second <= bidder.others) return {best, second};
    std::array<Ranked, shortlisted + 1> top{};
    top.fill({infinity, 0});
    for (Index a = 0; a < prices_.size(); ++a) {
      const double cost = costs[a] + prices_[a];
      if (cost >= top.back().first) continue;
      std::size_t at = shortlisted;
      for (; at > 0 && cost < top[at - 1].first; --at) top[at] = top[at - 1];
      top[at] = {cost, a};
    }
    for (std::size_t i = 0; i < shortlisted; ++i) bidder.shortlist[i] = top[i].second;
    bidder.others = top.back().first;
    return {top[0], top[1].first};
  }

  // Starts from a little below the last prices. The increment grows if the bidding drags on.
  void sell_all(double increment, Monitor& monitor) {
    for (std::size_t a = 0; a < sellers_.size(); ++a) {
      Seller& seller = sellers_[a];
      const bool is_sold_out = seller.sold >= seller.lots;
      prices_[a] = is_sold_out ? excess(prices_[a], tuned::auction::restart_below * increment) : 0;
      seller.sold = 0;
      seller.sales.clear();
    }
    for (Index c = 0; c < bidders_.size(); ++c) {
      bidders_[c].others = -infinity;
      want(c, bidders_[c].lots);
    }
    const std::size_t patience = tuned::auction::patience * (bidders_.size() + sellers_.size());
    for (std::size_t bids = 1; !waiting_.empty(); ++bids) {
      if (bids % tuned::work::items_per_poll == 0) monitor.throw_if_stopped();
      if (bids % patience == 0) increment *= 2;
      const Index c = waiting_.front();
      waiting_.pop_front();
      const auto [best, second] = best_two(c);
      const double margin = std::min(second - best.first, dearest);
      buy(c, best.second, prices_[best.second] + margin + increment);
    }
  }

  void want(Index c, std::int64_t lots) {
    if (lots > 0 && bidders_[c].wanted == 0) waiting_.push_back(c);
    bidders_[c].wanted += lots;
  }

  void buy(Index c, Index a, double bid) {
    Seller& seller = sellers_[a];
    std::vector<Sale>& sales = seller.sales;
    auto own = std::find_if(sales.begin(), sales.end(),
                            [&](const Sale& sale) { return sale.bidder == c; });
    if (own == sales.end()) own = sales.insert(own, {bid, c, 0});
    own->bid = bid;
    own->lots += bidders_[c].wanted;
    seller.sold += std::exchange(bidders_[c].wanted, 0);
    while (seller.sold > seller.lots) {
      const auto lowest = std::min_element(
          sales.begin(), sales.end(), [](const Sale& x, const Sale& y) { return x.bid < y.bid; });
      const std::int64_t lost = std::min(lowest->lots, seller.sold - seller.lots);
      prices_[a] = std::max(prices_[a], lowest->bid);
      want(lowest->bidder, lost);
      seller.sold -= lost;
      lowest->lots -= lost;
      if (lowest->lots == 0) sales.erase(lowest);
    }
  }

  std::vector<Bidder> bidders_;
  std::vector<Seller> sellers_;
  std::vector<float> costs_;  // Of a lot, by client and then by depot.
  std::vector<double> prices_;
  std::deque<Index> waiting_;
};

}  // namespace clr::detail::routing::search
