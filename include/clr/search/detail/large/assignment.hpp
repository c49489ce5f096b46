// Gives each stop a depot, by rounding a flow and then relieving the overloads that this makes.
#pragma once

#include <array>
#include <clr/model/detail/model.hpp>
#include <clr/model/detail/monitor.hpp>
#include <clr/search/detail/parameters.hpp>

namespace clr::detail::routing::search {

class Assignment {
 public:
  /// `shares` has the loads that each cell sends to depots. Requires that the model outlives it.
  /// O(stops log stops).
  Assignment(const Model& model, DepotSet open, const std::vector<std::vector<Index>>& cells,
             const std::vector<std::vector<Ranked>>& shares)
      : model_(&model), open_(std::move(open)), depots_(model.depot_count()) {
    assert(cells.size() == shares.size());
    for (std::size_t c = 0; c < cells.size(); ++c) divide(cells[c], shares[c]);
  }

  /// The depot of each stop. Overloads are passed on to the nearest room through chains of
  /// neighbouring depots, as far as moves and swaps of stops can do that. Throws Cancelled if
  /// stopped.
  std::vector<Index> run(Monitor& monitor) && {
    if (std::any_of(open_.begin(), open_.end(), [&](Index u) { return room(u) < 0; })) {
      link_nearest();
    }
    for (const Index u : open_) {
      blocked_.clear();
      for (int chain = 0; chain < tuned::assignment::most_chains && room(u) < 0; ++chain) {
        monitor.throw_if_stopped();
        if (!relieve(u)) break;
      }
    }
    std::vector<Index> depot_of(model_->stops.size());
    for (const Index u : open_) {
      for (const Index s : depots_[u].stops) depot_of[s] = u;
    }
    return depot_of;
  }

 private:
  struct Depot {
    std::vector<Index> stops;
    double load = 0;
    std::vector<Index> neighbours;
  };

  double amount(Index stop) const { return model_->amount(stop); }
  double room(Index u) const { return model_->site(u).capacity - depots_[u].load; }
  // Room that is only the tolerance of the capacity.
  double crumb(Index u) const { return 2 * model_->splitting.tolerance * depots_[u].load; }
  void link(Index a, Index b) {
    depots_[a].neighbours.push_back(b);
    depots_[b].neighbours.push_back(a);
  }

  void give(Index stop, Index u) {
    depots_[u].stops.push_back(stop);
    depots_[u].load += amount(stop);
  }
  void move(Index stop, Index from, Index to) {
    std::erase(depots_[from].stops, stop);
    depots_[from].load -= amount(stop);
    give(stop, to);
  }

  // The stops, by how much farther they are from `to` than from `from`.
  std::vector<Ranked> by_detour(const std::vector<Index>& stops, Index from, Index to) const {
    const std::array ends{from, to};
    std::vector<double> distances(2 * stops.size());
    model_->metric.table(ends, model_->vertices_of(stops), distances.data());
    std::vector<Ranked> order;
    for (std::size_t i = 0; i < stops.size(); ++i) {
      order.emplace_back(distances[stops.size() + i] - distances[i], stops[i]);
    }
    std::sort(order.begin(), order.end());
    return order;
  }

  // The depot with the largest share takes what the others leave.
  void divide(std::vector<Index> stops, const std::vector<Ranked>& shares) {
    const Index main = shares.back().second;
    for (auto [share, u] : std::span(shares).first(shares.size() - 1)) {
      link(u, main);
      const std::vector<Ranked> order = by_detour(stops, main, u);
      stops.clear();
      for (const auto& [detour, s] : order) {
        if (amount(s) < 2 * share) {
          give(s, u);
          share -= amount(s);
        } else {
          stops.push_back(s);
        }
      }
    }
    for (const Index s : stops) give(s, main);
  }

  void link_nearest() {
    const NeighbourLists nearest =
        model_->metric.neighbours(open_, tuned::assignment::linked_depots, {});
    for (std::size_t i = 0; i < open_.size(); ++i) {
      for (const Index j : nearest[i]) link(open_[i], open_[j]);
    }
  }

  // Breadth first from `source` to a depot with room, which comes first in the chain. If the
  // neighbours lead to none, any depot with room will do.
  std::vector<Index> chain_from(Index source) const {
    std::vector<Index> parent(depots_.size(), no_index);
    parent[source] = source;
    std::vector<Index> queue{source};
    const auto passes = [&](Index a, Index b) {
      return std::find(blocked_.begin(), blocked_.end(), std::pair(a, b)) == blocked_.end();
    };
    const auto has_room = [&](Index u) { return room(u) > crumb(u); };
    for (std::size_t head = 0; head < queue.size(); ++head) {
      const Index u = queue[head];
      if (has_room(u) && passes(u, u)) {
        std::vector<Index> chain{u};
        while (chain.back() != source) chain.push_back(parent[chain.back()]);
        return chain;
      }
      for (const Index next : depots_[u].neighbours) {
        if (parent[next] != no_index || !passes(u, next)) continue;
        parent[next] = u;
        queue.push_back(next);
      }
    }
    for (const Index u : open_) {
      if (has_room(u) && passes(source, u)) return {u, source};
    }
    return {};
  }

  // Room moves back along the chain, so that no depot on it is ever overloaded more.
  bool relieve(Index source) {
    const std::vector<Index> chain = chain_from(source);
    const double wanted = -room(source);
    for (std::size_t i = 1; i < chain.size(); ++i) {
      const Index from = chain[i];
      const Index to = chain[i - 1];
      const double need = wanted + (from == source ? 0 : -room(from));
      if (need <= 0 || pass(from, to, std::min(need, room(to)))) continue;
      blocked_.emplace_back(from, to);
      if (i == 1) blocked_.emplace_back(to, to);
      break;
    }
    return !chain.empty();
  }

  // Positions in two lists of stops: one goes out, and perhaps another comes back.
  struct Exchange {
    double cost = infinity;  // For each unit of the load that is wanted.
    std::size_t out = 0;
    std::optional<std::size_t> back{};
  };

  // Among the first `width` of each list, for a depot `to` that should get `wanted` more.
  Exchange best_exchange(const std::vector<Ranked>& out, const std::vector<Ranked>& back,
                         std::size_t width, Index to, double wanted) const {
    constexpr double least_fee = 1e-9;  // Where all detours are the same.
    const std::size_t outs = std::min(width, out.size());
    const double fee = least_fee + tuned::assignment::fee * (out[outs - 1].first - out[0].first);
    Exchange best;
    const auto consider = [&](Exchange exchange, double load) {
      if (load <= crumb(to) || load > room(to)) return;
      exchange.cost /= std::min(load, wanted);
      if (exchange.cost < best.cost) best = exchange;
    };
    for (std::size_t i = 0; i < outs; ++i) {
      const double going = out[i].first - out[0].first + fee;
      for (std::size_t j = 0; j < std::min(width, back.size()); ++j) {
        const double coming = back[j].first - back[0].first + fee;
        consider({going + coming, i, j}, amount(out[i].second) - amount(back[j].second));
      }
      consider({going, i}, amount(out[i].second));
    }
    return best;
  }

  // Moves about `wanted` between two depots, within the room of the second. False if nothing moved.
  bool pass(Index from, Index to, double wanted) {
    const double before = depots_[to].load;
    std::vector<Ranked> out = by_detour(depots_[from].stops, from, to);
    std::vector<Ranked> back = by_detour(depots_[to].stops, to, from);
    const auto left = [&] { return std::min(wanted - (depots_[to].load - before), room(to)); };
    for (const std::size_t width : tuned::assignment::widths) {
      while (left() > 0 && room(to) > crumb(to) && !out.empty()) {
        const Exchange best = best_exchange(out, back, width, to, left());
        if (best.cost == infinity) break;
        move(out[best.out].second, from, to);
        out.erase(out.begin() + static_cast<std::ptrdiff_t>(best.out));
        if (!best.back) continue;
        move(back[*best.back].second, to, from);
        back.erase(back.begin() + static_cast<std::ptrdiff_t>(*best.back));
      }
    }
    return depots_[to].load > before;
  }

  const Model* model_;
  DepotSet open_;
  std::vector<Depot> depots_;
  // Steps that passed nothing for this source. One from a depot to itself is room that is no use.
  std::vector<std::pair<Index, Index>> blocked_;
};

}  // namespace clr::detail::routing::search
