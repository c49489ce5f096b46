// Makes routes meet the depot limits, greedily and without a table of distances.
#pragma once

#include <clr/model/detail/monitor.hpp>
#include <clr/search/detail/deliveries.hpp>
#include <clr/search/detail/parameters.hpp>
#include <optional>
#include <set>

namespace clr::detail::routing::search {

/// Relieves one depot after another. Whole routes move to depots nearby; what is still too much is
/// taken apart, and packed stop by stop into the nearest depots with room.
class GreedyRepair {
 public:
  /// Requires a model that only_packs(), and routes that visit each stop once. With split
  /// deliveries it may cut stops, adding the new ones to the model.
  GreedyRepair(Model& model, Routes routes, Monitor& monitor)
      : model_(&model),
        monitor_(&monitor),
        routes_(std::move(routes)),
        depots_(model.depot_count()),
        capacity_(model.resources().largest_capacity()) {
    assert(model.only_packs() && visit_count(routes_) == model.stops.size());
    for (Index t = 0; t < routes_.size(); ++t) {
      loads_.push_back(load_of(model, routes_[t]));
      attach(t);
    }
  }

  /// Routes within the limits, if it finds them. Throws Cancelled if stopped.
  std::optional<Routes> run() && {
    std::vector<std::pair<Index, std::vector<Index>>> loose;
    for (Index u = 0; u < depots_.size(); ++u) {
      if (!broken(u)) continue;
      const std::vector<Ranked> nearby = depots_near(u);
      while (broken(u) && move_routes(u, nearby)) monitor_->throw_if_stopped();
      if (broken(u)) loose.emplace_back(u, shed_stops(u));
    }
    for (const auto& [u, stops] : loose) {
      if (!pack(stops, depots_near(u))) return std::nullopt;
    }
    erase_empty(routes_);
    return std::move(routes_);
  }

 private:
  struct Depot {
    double load = 0;
    std::set<Ranked> routes;  // By load.
  };

  const Site& site(Index u) const { return model_->site(u); }
  double room(Index u) const { return site(u).capacity - depots_[u].load; }
  bool may_add_route(Index u) const { return depots_[u].routes.size() < site(u).max_routes; }
  bool broken(Index u) const {
    return room(u) < 0 || depots_[u].routes.size() > site(u).max_routes;
  }

  void attach(Index t) {
    depots_[routes_[t].depot].load += loads_[t];
    depots_[routes_[t].depot].routes.emplace(loads_[t], t);
  }

  void detach(Index t) {
    Depot& depot = depots_[routes_[t].depot];
    depot.routes.erase({loads_[t], t});
    depot.load = depot.routes.empty() ? 0 : depot.load - loads_[t];
  }

  void add_load(Index t, double amount) {
    detach(t);
    loads_[t] += amount;
    attach(t);
  }

  // All depots, by the cost of a route's detour to them and its share of opening them.
  std::vector<Ranked> depots_near(Index u) const {
    std::vector<double> distances(depots_.size());
    model_->metric.table({&u, 1}, index_range(0, depots_.size()), distances.data());
    const double route_load = depots_[u].load / std::max<double>(1, depots_[u].routes.size());
    const double surplus = excess(depots_[u].load, site(u).capacity);
    std::vector<Ranked> nearby;
    for (Index w = 0; w < depots_.size(); ++w) {
      const double routes = route_load > 0 ? std::min(surplus, site(w).capacity) / route_load : 1;
      const double opening = depots_[w].routes.empty() && w != u ? site(w).opening_cost : 0;
      nearby.emplace_back(distances[w] + site(w).route_cost + opening / std::max(routes, 1.0), w);
    }
    std::sort(nearby.begin(), nearby.end());
    return nearby;
  }

  // Moves the routes that lose least to the first few depots with room. False if none moved.
  bool move_routes(Index u, const std::vector<Ranked>& nearby) {
    const double lightest = depots_[u].routes.begin()->first;
    std::vector<Index> ends;
    std::vector<Index> routes;
    for (const auto& [load, t] : depots_[u].routes) {
      routes.push_back(t);
      ends.push_back(model_->vertex(routes_[t].stops.front()));
    }
    std::vector<double> here(routes.size());
    std::vector<double> there(routes.size());
    model_->metric.table({&u, 1}, ends, here.data());
    std::vector<std::pair<Ranked, Index>> moves;
    double offered = 0;
    for (const auto& [cost, w] : nearby) {
      if (w == u || !may_add_route(w) || room(w) < lightest) continue;
      // A closed depot is a target only while the earlier ones cannot take the surplus.
      if (depots_[w].routes.empty() && !moves.empty() && offered >= -room(u)) continue;
      offered += room(w);
      model_->metric.table({&w, 1}, ends, there.data());
      for (Index i = 0; i < routes.size(); ++i) {
        moves.push_back({{there[i] - here[i], routes[i]}, w});
      }
      if (moves.size() == tuned::repair::target_depots * routes.size()) break;
    }
    std::sort(moves.begin(), moves.end());
    bool moved = false;
    for (const auto& [move, w] : moves) {
      const Index t = move.second;
      if (routes_[t].depot != u || !may_add_route(w) || room(w) < loads_[t]) continue;
      detach(t);
      routes_[t].depot = w;
      attach(t);
      moved = true;
      if (!broken(u)) break;
    }
    return moved;
  }

  // Takes the lightest routes apart until the depot is within its limits.
  std::vector<Index> shed_stops(Index u) {
    std::vector<Index> stops;
    while (broken(u)) {
      const Index t = depots_[u].routes.begin()->second;
      detach(t);
      stops.insert(stops.end(), routes_[t].stops.begin(), routes_[t].stops.end());
      routes_[t].stops.clear();
    }
    return stops;
  }

  // Largest first, as in bin packing.
  bool pack(const std::vector<Index>& stops, const std::vector<Ranked>& nearby) {
    std::set<Ranked, std::greater<>> waiting;
    for (const Index s : stops) waiting.emplace(model_->amount(s), s);
    while (!waiting.empty()) {
      monitor_->throw_if_stopped();
      const Index s = waiting.extract(waiting.begin()).value().second;
      const auto takes_stop = [&](const Ranked& depot) { return place(s, depot.second); };
      if (std::any_of(nearby.begin(), nearby.end(), takes_stop)) continue;
      const Index rest = model_->splitting.allowed ? place_part(s, nearby) : displace(s, nearby);
      if (rest == no_index) return false;
      waiting.emplace(model_->amount(rest), rest);
    }
    return true;
  }

  // Puts the stop in the depot's fullest route with room for it, or else in a new one.
  bool place(Index s, Index u) {
    const double amount = model_->amount(s);
    if (room(u) < amount) return false;
    const auto& routes = depots_[u].routes;
    const auto too_full = routes.upper_bound({capacity_ - amount, no_index});
    if (too_full != routes.begin()) {
      insert(s, std::prev(too_full)->second);
      return true;
    }
    if (!may_add_route(u)) return false;
    routes_.push_back({u, {s}});
    loads_.push_back(amount);
    attach(static_cast<Index>(routes_.size() - 1));
    return true;
  }

  // Inserts the stop before the nearest of the route's last few.
  void insert(Index s, Index t) {
    std::vector<Index>& stops = routes_[t].stops;
    Ranked best{infinity, 0};
    const std::size_t tried = std::min(stops.size(), tuned::repair::positions);
    for (std::size_t i = stops.size() - tried; i < stops.size(); ++i) {
      const Index vertex = model_->vertex(stops[i]);
      best = std::min(best, Ranked(model_->distance(model_->vertex(s), vertex), i));
    }
    stops.insert(stops.begin() + best.second, s);
    add_load(t, model_->amount(s));
  }

  // Cuts off and places as much of the stop as the nearest room takes. Returns the rest.
  Index place_part(Index s, const std::vector<Ranked>& nearby) {
    const Splitting& splitting = model_->splitting;
    const Stop whole = model_->stops[s];
    for (const auto& [cost, u] : nearby) {
      if (site(u).max_routes == 0) continue;
      const double lightest = may_add_route(u) ? 0 : depots_[u].routes.begin()->first;
      const double part = std::min(splitting.room(site(u).capacity, depots_[u].load),
                                   splitting.room(capacity_, lightest));
      if (part == 0) continue;
      model_->stops.push_back({whole.vertex, part});
      if (!place(model_->stop_count() - 1, u)) {
        model_->stops.pop_back();
        continue;
      }
      model_->stops[s].amount -= part;
      return s;
    }
    return no_index;
  }

  // Puts the stop in the place of a smaller one, the smallest at the nearest depot, and returns it.
  Index displace(Index s, const std::vector<Ranked>& nearby) {
    const double amount = model_->amount(s);
    for (const auto& [cost, u] : nearby) {
      if (room(u) <= 0) continue;
      double smallest = amount;
      Index route = no_index;
      Index* slot = nullptr;
      for (const auto& [load, t] : depots_[u].routes) {
        const double spare = std::min(room(u), capacity_ - load);
        if (spare <= 0) break;
        for (Index& other : routes_[t].stops) {
          const double freed = model_->amount(other);
          if (freed >= smallest || freed + spare < amount) continue;
          smallest = freed;
          route = t;
          slot = &other;
        }
      }
      if (slot == nullptr) continue;
      add_load(route, amount - smallest);
      return std::exchange(*slot, s);
    }
    return no_index;
  }

  Model* model_;
  Monitor* monitor_;
  Routes routes_;
  std::vector<double> loads_;  // Of each route.
  std::vector<Depot> depots_;
  double capacity_;  // Of a vehicle.
};

/// GreedyRepair for routes that may share stops.
inline std::optional<Routes> repair_greedily(const Model& model, const Routes& routes,
                                             Monitor& monitor) {
  Deliveries deliveries(model, routes);
  const auto repaired = GreedyRepair(deliveries.model(), deliveries.routes(), monitor).run();
  if (!repaired) return std::nullopt;
  return deliveries.joined(*repaired);
}

}  // namespace clr::detail::routing::search
