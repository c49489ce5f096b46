// The last resort of a repair: bin packing by backtracking, with no regard for distance.
#pragma once

#include <clr/model/detail/model.hpp>
#include <clr/model/detail/monitor.hpp>
#include <clr/search/detail/parameters.hpp>
#include <optional>

namespace clr::detail::routing::search {

/// Annealing can miss the few packings of a small, tight instance, because each of its insertions
/// is the cheapest.
class Backtracking {
 public:
  /// Requires that the model outlives it.
  explicit Backtracking(const Model& model)
      : model_(&model), types_(model.resources().type_count()), usage_(model.resources()) {
    for (const Index s : least_service(model)) stops_.emplace_back(-model.amount(s), s);
    std::sort(stops_.begin(), stops_.end());
  }

  /// Routes within all capacities and counts, if a bounded number of tries finds them before the
  /// monitor says stop. Only with a few stops do they keep the RouteRules too.
  std::optional<Routes> run(Monitor& monitor) && {
    // A stop's choices are the routes so far, and then a new route for each depot and type.
    std::vector<std::size_t> taken;
    std::size_t choice = 0;
    for (std::size_t step = 0; tries_ < tuned::repair::backtracking_tries; ++step, ++tries_) {
      if (step % tuned::work::items_per_poll == 0 && monitor.should_stop()) break;
      const bool complete = taken.size() == stops_.size();
      if (complete) {
        if (auto routes = in_allowed_order()) return routes;
      }
      if (complete || choice == routes_.size() + model_->depot_count() * types_) {
        if (taken.empty()) break;
        choice = taken.back() + 1;
        unload(std::min(taken.back(), routes_.size() - 1));
        taken.pop_back();
      } else if (load(stops_[taken.size()].second, choice)) {
        taken.push_back(choice);
        choice = 0;
      } else {
        ++choice;
      }
    }
    return std::nullopt;
  }

 private:
  std::optional<Routes> in_allowed_order() {
    Routes routes = routes_;
    if (stops_.size() > tuned::repair::stops_for_all_orders) return routes;
    for (Route& route : routes) {
      std::sort(route.stops.begin(), route.stops.end());
      while (evaluate(*model_, route).violation > 0) {
        tries_ += route.stops.size();
        const bool has_more = std::next_permutation(route.stops.begin(), route.stops.end());
        if (!has_more || tries_ >= tuned::repair::backtracking_tries) return std::nullopt;
      }
    }
    return routes;
  }

  bool fits(Load load, Index stop, Index depot, Index type) const {
    const Base base = model_->resources().base(depot, type);
    const double amount = model_->amount(stop);
    return usage_.load_at(depot) + amount <= base.depot.capacity &&
           LoadRule::violation(LoadRule::join(load, Load{amount}), base) == 0;
  }

  // False, with nothing changed, if the choice breaks a limit.
  bool load(Index stop, std::size_t choice) {
    const std::size_t t = std::min(choice, routes_.size());
    if (t < routes_.size()) {
      if (!fits(loads_[t], stop, routes_[t].depot, routes_[t].vehicle)) return false;
    } else {
      const auto depot = static_cast<Index>((choice - t) / types_);
      const auto type = static_cast<Index>((choice - t) % types_);
      if (!usage_.may_add_route(depot) || !usage_.has_spare(type)) return false;
      if (!fits(Load{}, stop, depot, type)) return false;
      routes_.push_back({.depot = depot, .vehicle = type});
      loads_.emplace_back();
      usage_.add_route(depot, type);
    }
    routes_[t].stops.push_back(stop);
    loads_[t] = LoadRule::join(loads_[t], Load{model_->amount(stop)});
    usage_.add_load(routes_[t].depot, model_->amount(stop));
    return true;
  }

  // Takes the last stop off a route.
  void unload(std::size_t t) {
    Route& route = routes_[t];
    const double amount = model_->amount(route.stops.back());
    loads_[t] = LoadRule::join(loads_[t], LoadRule::inverse(Load{amount}));
    usage_.add_load(route.depot, -amount);
    route.stops.pop_back();
    if (!route.stops.empty()) return;
    assert(t + 1 == routes_.size());
    usage_.remove_route(route.depot, route.vehicle);
    routes_.pop_back();
    loads_.pop_back();
  }

  const Model* model_;
  std::size_t types_;
  Usage usage_;
  std::vector<Ranked> stops_;  // Heaviest first.
  Routes routes_;
  std::vector<Load> loads_;  // By route.
  std::size_t tries_ = 0;
};

}  // namespace clr::detail::routing::search
