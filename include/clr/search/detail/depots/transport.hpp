// The transport problem that prices a set of capacitated depots.
#pragma once

#include <clr/model/detail/resources.hpp>
#include <clr/search/detail/parameters.hpp>

namespace clr::detail::routing::search {

/// Groups of stops, and an estimate of what each costs to serve from each depot.
struct Clients {
  std::vector<double> loads{};
  std::vector<std::vector<double>> costs{};  ///< By depot, then by client.

  double total_load() const { return std::accumulate(loads.begin(), loads.end(), 0.0); }
};

/// Serving the clients from any set of depots costs at least bound().
struct BendersCut {
  double base = 0;
  std::vector<double> savings{};  ///< By depot.

  double bound(const DepotSet& depots) const {
    double result = base;
    for (const Index u : depots) result -= savings[u];
    return result;
  }
};

/// Successive shortest paths on the graph of depots. Every client starts at its cheapest depot, and
/// overloads then flow to depots with room. A client's load may be shared.
class Transport {
 public:
  /// Requires that both outlive it.
  Transport(const Resources& resources, const Clients& clients)
      : resources_(&resources), clients_(&clients) {
    assert(clients.costs.size() == resources.depot_count());
  }

  /// The least cost of serving all clients from `depots`, or infinity if they lack the capacity or
  /// the cost reaches `cutoff`. For c clients and k depots: O(c·k), and as much again at worst for
  /// each path.
  double solve(const DepotSet& depots, double cutoff = infinity) {
    depots_ = depots;
    double cost = assign_to_cheapest();
    congested_ = false;
    if (cost >= cutoff || depots.empty()) return infinity;
    share_out();
    for (std::size_t paths = tuned::location::most_paths * (start_.size() + depots.size());
         paths > 0; --paths) {
      Index source = 0;
      double dual_bound = cost;
      for (Index a = 0; a < nodes_.size(); ++a) {
        if (nodes_[a].room < 0) dual_bound -= nodes_[a].price * nodes_[a].room;
        if (nodes_[a].room < nodes_[source].room) source = a;
      }
      if (dual_bound >= cutoff) return infinity;
      if (nodes_[source].room >= 0) break;
      const Index sink = find_path(source);
      if (sink == no_index) return infinity;
      cost += augment(source, sink);
      congested_ = true;
    }
    return cost;
  }

  /// After a finite solve(): the depot that has most of each client's load.
  std::vector<Index> main_depots() const {
    std::vector<Index> result(start_.size());
    std::vector<double> largest(start_.size());
    for (Index c = 0; c < start_.size(); ++c) result[c] = depots_[start_[c]];
    for (Index a = 0; a < nodes_.size(); ++a) {
      for (const auto& [client, load] : nodes_[a].shares) {
        if (load <= largest[client]) continue;
        largest[client] = load;
        result[client] = depots_[a];
      }
    }
    return result;
  }

  /// Whether the last solve() had to move load between depots.
  bool congested() const { return congested_; }

  /// After a congested solve(), even one that was cut off: a bound that holds for every set of
  /// depots, from pricing each client as this solve did. O(c·m log c).
  BendersCut cut() {
    assert(congested_);
    const std::vector<double>& loads = clients_->loads;
    std::vector<double> value(loads.size(), infinity);
    for (Index a = 0; a < nodes_.size(); ++a) {
      const std::vector<double>& costs = clients_->costs[depots_[a]];
      for (Index c = 0; c < loads.size(); ++c) {
        value[c] = std::min(value[c], costs[c] + nodes_[a].price * loads[c]);
      }
    }
    BendersCut result{std::accumulate(value.begin(), value.end(), 0.0)};
    for (Index u = 0; u < resources_->depot_count(); ++u) {
      result.savings.push_back(saving(u, value));
    }
    return result;
  }

  /// The elementary steps since the last call, which let a caller budget without a clock.
  double take_steps() { return std::exchange(steps_, 0); }

 private:
  struct Share {
    Index client;
    double load;
  };

  // The cheapest way to move a unit of load from one depot to another.
  struct Arc {
    double cost = infinity;
    Index share = no_index;
  };

  struct Node {
    std::vector<Share> shares;
    std::vector<Arc> arcs;  // Empty when out of date.
    double room = 0;
    double price = 0;
    double distance = 0;
    Index parent = no_index;
    bool settled = false;
  };

  void count(std::size_t items, double each = 1) { steps_ += static_cast<double>(items) * each; }

  // The most that a depot gains by serving clients at their values: a fractional knapsack.
  double saving(Index u, const std::vector<double>& value) {
    const std::vector<double>& loads = clients_->loads;
    double total = 0;
    gains_.clear();
    for (Index c = 0; c < loads.size(); ++c) {
      const double gain = value[c] - clients_->costs[u][c];
      if (gain <= 0) continue;
      if (loads[c] > 0) {
        gains_.emplace_back(gain / loads[c], c);
      } else {
        total += gain;
      }
    }
    count(loads.size());
    count(gains_.size(), tuned::steps::knapsack_item);
    std::make_heap(gains_.begin(), gains_.end());
    for (double room = resources_->sites[u].capacity; room > 0 && !gains_.empty();
         gains_.pop_back()) {
      std::pop_heap(gains_.begin(), gains_.end());
      const auto [gain, c] = gains_.back();
      total += gain * std::min(room, loads[c]);
      room -= loads[c];
    }
    return total;
  }

  double assign_to_cheapest() {
    cheapest_.assign(clients_->loads.size(), infinity);
    for (const Index u : depots_) {
      const std::vector<double>& costs = clients_->costs[u];
      for (std::size_t c = 0; c < costs.size(); ++c) {
        cheapest_[c] = std::min(cheapest_[c], costs[c]);
      }
    }
    count(cheapest_.size() * (1 + depots_.size() / 2));  // It is vector code.
    return std::accumulate(cheapest_.begin(), cheapest_.end(), 0.0);
  }

  void share_out() {
    nodes_.resize(depots_.size());
    for (Index a = 0; a < nodes_.size(); ++a) {
      nodes_[a].shares.clear();
      nodes_[a].arcs.clear();
      nodes_[a].room = resources_->sites[depots_[a]].capacity;
      nodes_[a].price = 0;
    }
    start_.assign(cheapest_.size(), 0);
    for (Index c = 0; c < start_.size(); ++c) {
      while (clients_->costs[depots_[start_[c]]][c] > cheapest_[c]) ++start_[c];
      const double load = clients_->loads[c];
      if (load > 0) nodes_[start_[c]].shares.push_back({c, load});
      nodes_[start_[c]].room -= load;
    }
    count(start_.size() * depots_.size());
    count(start_.size(), tuned::steps::client_assigned);
  }

  const std::vector<Arc>& arcs(Index a) {
    Node& node = nodes_[a];
    if (!node.arcs.empty()) return node.arcs;
    node.arcs.resize(nodes_.size());
    for (Index s = 0; s < node.shares.size(); ++s) {
      const Index c = node.shares[s].client;
      const double here = clients_->costs[depots_[a]][c];
      const double per_unit = 1 / clients_->loads[c];
      for (Index b = 0; b < nodes_.size(); ++b) {
        const double cost = (clients_->costs[depots_[b]][c] - here) * per_unit;
        if (cost < node.arcs[b].cost) node.arcs[b] = {cost, s};
      }
    }
    count(node.shares.size() * nodes_.size(), tuned::steps::transport_arc);
    return node.arcs;
  }

  // Dijkstra to the nearest depot with room. The prices keep arc costs from being negative.
  Index find_path(Index source) {
    for (Node& node : nodes_) {
      node.distance = infinity;
      node.settled = false;
    }
    nodes_[source].distance = 0;
    Index at = source;
    while (nodes_[at].room <= 0) {
      nodes_[at].settled = true;
      const std::vector<Arc>& out = arcs(at);
      const double base = nodes_[at].distance - nodes_[at].price;
      Ranked next{infinity, no_index};
      for (Index b = 0; b < nodes_.size(); ++b) {
        Node& node = nodes_[b];
        if (node.settled) continue;
        if (const double distance = base + out[b].cost + node.price; distance < node.distance) {
          node.distance = distance;
          node.parent = at;
        }
        if (node.distance < next.first) next = {node.distance, b};
      }
      count(nodes_.size(), tuned::steps::transport_node);
      at = next.second;
      if (at == no_index) return no_index;
    }
    for (Node& node : nodes_) {
      if (node.settled) node.price += nodes_[at].distance - node.distance;
    }
    return at;
  }

  // Moves as much load as the path takes, and returns what that costs.
  double augment(Index source, Index sink) {
    double load = std::min(-nodes_[source].room, nodes_[sink].room);
    for (Index b = sink; b != source; b = nodes_[b].parent) {
      const Node& giver = nodes_[nodes_[b].parent];
      load = std::min(load, giver.shares[giver.arcs[b].share].load);
    }
    nodes_[source].room += load;
    nodes_[sink].room -= load;
    double cost = 0;
    for (Index b = sink; b != source; b = nodes_[b].parent) {
      Node& giver = nodes_[nodes_[b].parent];
      const Arc arc = giver.arcs[b];
      cost += load * arc.cost;
      receive(nodes_[b], giver.shares[arc.share].client, load);
      giver.shares[arc.share].load -= load;
      if (giver.shares[arc.share].load <= 0) {
        giver.shares.erase(giver.shares.begin() + arc.share);
        giver.arcs.clear();
      }
    }
    return cost;
  }

  static void receive(Node& node, Index client, double load) {
    for (Share& share : node.shares) {
      if (share.client != client) continue;
      share.load += load;
      return;
    }
    node.shares.push_back({client, load});
    node.arcs.clear();
  }

  const Resources* resources_;
  const Clients* clients_;
  DepotSet depots_;
  std::vector<Node> nodes_;  // One for each of depots_.
  std::vector<double> cheapest_;
  std::vector<Index> start_;  // The node where each client starts.
  std::vector<Ranked> gains_;
  bool congested_ = false;
  double steps_ = 0;
};

}  // namespace clr::detail::routing::search
