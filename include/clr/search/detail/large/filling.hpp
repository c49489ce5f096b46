// Fills the room in far routes with stops of nearer ones, so that it ends up next to the depot.
#pragma once

#include <clr/model/detail/model.hpp>
#include <clr/model/detail/monitor.hpp>
#include <clr/search/detail/parameters.hpp>
#include <queue>

namespace clr::detail::routing::search {

/// Each unit of room that a vehicle drives around wastes its share of the round trip. No local move
/// sees that, because nothing is saved until the room of many routes makes one of them vanish.
class Filling {
 public:
  /// Requires a model in which no RouteRules bind, routes that visit each of its stops once with
  /// this type of vehicle, and that the model and the stops' neighbours outlive it.
  Filling(const Model& model, const Routes& routes, const NeighbourLists& neighbours, Index vehicle)
      : model_(&model),
        neighbours_(&neighbours),
        vehicle_(vehicle),
        capacity_(model.resources().vehicles[vehicle].capacity),
        stops_(model.stops.size()) {
    assert(!model.route_rules().binds() && visit_count(routes) == model.stops.size());
    for (Index t = 0; t < routes.size(); ++t) {
      const std::vector<Index>& stops = routes[t].stops;
      Chain& chain = chains_.emplace_back(Chain{routes[t].depot, stops[0], stops.back()});
      for (std::size_t i = 0; i < stops.size(); ++i) {
        const double reach = model.distance(chain.depot, model.vertex(stops[i]));
        Link& link = stops_[stops[i]];
        link.route = t;
        if (i > 0) link.previous = stops[i - 1];
        if (i + 1 < stops.size()) link.next = stops[i + 1];
        link.worth = (2 * reach + model.site(chain.depot).route_cost) / capacity_;
        chain.load += model.amount(stops[i]);
        chain.reach = std::max(chain.reach, reach);
      }
    }
  }

  /// Fills the routes from the farthest inwards, wherever the detour costs less than the room is
  /// worth. O(stops log stops). Throws Cancelled if stopped.
  Routes run(Monitor& monitor) && {
    order_ = index_range(0, chains_.size());
    std::sort(order_.begin(), order_.end(), [&](Index a, Index b) {
      return std::tuple(chains_[a].depot, -chains_[a].reach, a) <
             std::tuple(chains_[b].depot, -chains_[b].reach, b);
    });
    Routes routes;
    for (std::size_t rank = 0; rank < order_.size(); ++rank) {
      if (rank % tuned::filling::routes_per_poll == 0) monitor.throw_if_stopped();
      Chain& chain = chains_[order_[rank]];
      chain.done = true;
      if (chain.first == no_index) continue;
      fill(rank);
      Route& route = routes.emplace_back(Route{.depot = chain.depot, .vehicle = vehicle_});
      for (Index s = chain.first; s != no_index; s = stops_[s].next) route.stops.push_back(s);
    }
    return routes;
  }

 private:
  struct Link {
    Index route = 0;
    Index previous = no_index;
    Index next = no_index;
    double worth = 0;  // Of a unit of room here.
  };

  struct Chain {
    Index depot;
    Index first;
    Index last;
    double load = 0;
    double reach = 0;
    bool done = false;
  };

  struct Pull {
    double cost;  // For each unit of load, less what that is worth.
    Index stop;
    Index host;
    friend auto operator<=>(const Pull&, const Pull&) = default;
  };

  double amount(Index stop) const { return model_->amount(stop); }

  // Of `stop` between two others of a chain, where no_index is its depot.
  double detour(const Chain& chain, Index before, Index stop, Index after) const {
    const auto vertex = [&](Index s) { return s == no_index ? chain.depot : model_->vertex(s); };
    return model_->distance(vertex(before), vertex(stop)) +
           model_->distance(vertex(stop), vertex(after)) -
           model_->distance(vertex(before), vertex(after));
  }

  // The cheaper side of the host: its cost, and the stop that would come before.
  Ranked beside(const Chain& chain, Index host, Index stop) const {
    const Link& at = stops_[host];
    return std::min(Ranked(detour(chain, at.previous, stop, host), at.previous),
                    Ranked(detour(chain, host, stop, at.next), host));
  }

  bool may_pull(const Chain& chain, Index stop) const {
    const Chain& owner = chains_[stops_[stop].route];
    return !owner.done && owner.depot == chain.depot && amount(stop) > 0 &&
           chain.load + amount(stop) <= capacity_;
  }

  void list_neighbours(const Chain& chain, Index host) {
    for (const Index stop : (*neighbours_)[host]) {
      if (!may_pull(chain, stop)) continue;
      const double cost = beside(chain, host, stop).first / amount(stop);
      if (cost < tuned::filling::worth_spent * stops_[stop].worth) {
        pulls_.push({cost - stops_[stop].worth, stop, host});
      }
    }
  }

  // Where the neighbours run out, the way to the depot may pass other routes.
  void list_one_on_the_way(std::size_t rank) {
    const Chain& chain = chains_[order_[rank]];
    const double room = capacity_ - chain.load;
    Pull best{0, no_index, no_index};
    for (std::size_t i = rank + 1;
         i < std::min(order_.size(), rank + tuned::filling::routes_on_the_way); ++i) {
      const Chain& other = chains_[order_[i]];
      if (other.depot != chain.depot) break;
      Index stop = other.first;
      while (stop != no_index && !may_pull(chain, stop)) stop = stops_[stop].next;
      if (stop == no_index) continue;
      const double gain = tuned::filling::worth_spent * room * stops_[stop].worth;
      if (-gain >= best.cost) continue;
      best = std::min({best,
                       Pull{detour(chain, no_index, stop, chain.first) - gain, stop, chain.first},
                       Pull{detour(chain, chain.last, stop, no_index) - gain, stop, chain.last}});
    }
    if (best.stop != no_index && best.cost < 0) pulls_.push(best);
  }

  void fill(std::size_t rank) {
    const Index t = order_[rank];
    Chain& chain = chains_[t];
    const auto has_room = [&] { return model_->splitting.room(capacity_, chain.load) > 0; };
    pulls_ = {};
    for (Index s = chain.first; s != no_index && has_room(); s = stops_[s].next) {
      list_neighbours(chain, s);
    }
    while (has_room()) {
      if (pulls_.empty()) list_one_on_the_way(rank);
      if (pulls_.empty()) break;
      const Pull pull = pulls_.top();
      pulls_.pop();
      if (!may_pull(chain, pull.stop)) continue;
      const Link was = stops_[pull.stop];
      Chain& owner = chains_[was.route];
      connect(owner, was.previous, was.next);
      owner.load -= amount(pull.stop);
      const Index before = beside(chain, pull.host, pull.stop).second;
      const Index after = before == no_index ? chain.first : stops_[before].next;
      connect(chain, before, pull.stop);
      connect(chain, pull.stop, after);
      chain.load += amount(pull.stop);
      stops_[pull.stop].route = t;
      list_neighbours(chain, pull.stop);
    }
  }

  void connect(Chain& chain, Index before, Index after) {
    if (before == no_index) {
      chain.first = after;
    } else {
      stops_[before].next = after;
    }
    if (after == no_index) {
      chain.last = before;
    } else {
      stops_[after].previous = before;
    }
  }

  const Model* model_;
  const NeighbourLists* neighbours_;
  Index vehicle_;
  double capacity_;
  std::vector<Link> stops_;
  std::vector<Chain> chains_;
  std::vector<Index> order_;
  std::priority_queue<Pull, std::vector<Pull>, std::greater<>> pulls_;
};

}  // namespace clr::detail::routing::search
