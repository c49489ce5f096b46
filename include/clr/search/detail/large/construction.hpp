// Routes for a large model from nothing: depots by facility location, stops by a flow, and routes
// by savings.
#pragma once

#include <clr/search/detail/depots/auction.hpp>
#include <clr/search/detail/depots/cells.hpp>
#include <clr/search/detail/depots/lagrangian.hpp>
#include <clr/search/detail/large/assignment.hpp>
#include <clr/search/detail/large/filling.hpp>
#include <clr/search/detail/large/savings.hpp>

namespace clr::detail::routing::search {

/// Every stop is served whole. The routes keep the depots' capacities where rounding allows, and
/// the limits on their number; they ignore the numbers of routes and vehicles. Each function throws
/// Cancelled if stopped.
class Construction {
 public:
  /// `start` shows how many depots are likely. Requires a stop, a depot that may have a route, and
  /// that the model and the monitor outlive it.
  Construction(const Model& model, const Routes& start, Monitor& monitor, std::stop_token stop,
               std::uint64_t seed)
      : model_(&model),
        monitor_(&monitor),
        stop_(std::move(stop)),
        resources_(model.resources()),
        load_(model.total_amount()),
        vehicle_(main_vehicle()) {
    using namespace tuned::construction;
    assert(model.stop_count() > 0 && !resources_.usable_depots().empty());
    const bool is_huge = model.stop_count() > stops_for_fewer_neighbours;
    neighbours_ = model.metric.neighbours(model.stop_vertices(),
                                          is_huge ? fewer_neighbours : neighbours, stop_);
    if (model.depot_count() == 1) return;
    leave_room_in_vehicles();
    expected_depots_ = likely_depots(start);

    const double m = model.depot_count();
    const double cells = std::min(std::max(cells_per_depot * expected_depots_, least_cells),
                                  std::max(most_costs / m, fewest_cells));
    Random random(seed);
    cells_ = make_cells(model, static_cast<std::size_t>(cells), random, stop_);
    Vehicle typical = resources_.vehicles[vehicle_];
    typical.distance_cost *= discounted_trip;
    typical.capacity = std::min(typical.capacity, load_);
    const double samples = std::clamp(most_distances / cells / m, 1.0, most_samples);
    clients_ = cell_clients(model, cells_, typical, static_cast<std::size_t>(samples), monitor);
  }

  bool holds_the_load(const DepotSet& depots) const {
    return !depots.empty() && resources_.capacity(depots) >= load_ &&
           resources_.counted(depots) <= resources_.most_open;
  }

  /// The location model's choice, with the opening costs times a factor.
  DepotSet locate(double opening_factor) const {
    if (model_->depot_count() == 1) return {0};
    DepotSet free = resources_.with_free_depots();
    if (free.size() == model_->depot_count()) return free;
    Resources priced = resources_;
    for (Site& site : priced.sites) site.opening_cost *= opening_factor;
    return LagrangianLocation(priced, clients_, expected_depots_).run(*monitor_);
  }

  /// None if the depots cannot hold the load.
  std::optional<Routes> route_from(const DepotSet& depots) const {
    if (!holds_the_load(depots)) return std::nullopt;
    const bool has_rules = model_->route_rules().binds();
    std::vector<Index> depot_of(model_->stops.size(), depots[0]);
    if (depots.size() > 1) {
      const auto shares = Auction(resources_, clients_, depots).run(*monitor_);
      depot_of = Assignment(*model_, depots, cells_, shares).run(*monitor_);
      if (has_rules) keep_within_reach(depots, depot_of);
    }
    Routes routes =
        Savings(*model_, std::move(depot_of), vehicle_).run(neighbours_, *monitor_, stop_);
    const bool can_be_full = resources_.vehicles[vehicle_].capacity < infinity;
    if (has_rules || !can_be_full || tuned::filling::worth_spent == 0) return routes;
    Routes filled = Filling(*model_, routes, neighbours_, vehicle_).run(*monitor_);
    return solution_cost(*model_, filled) < solution_cost(*model_, routes) ? filled : routes;
  }

 private:
  // A guess at the length of a route, from a few stops and depots.
  double typical_trip() const {
    constexpr Index samples = tuned::construction::trip_samples;
    double sum = 0;
    for (Index i = 0; i < samples; ++i) {
      const auto stop = static_cast<Index>(std::uint64_t{i} * model_->stop_count() / samples);
      sum += 2 * model_->distance(i % model_->depot_count(), model_->vertex(stop));
    }
    // Among m points in a plane, the nearest is about √m times nearer than any other.
    return sum / samples / std::sqrt(model_->depot_count());
  }

  // The type that carries most of the load, if the cheapest for each unit go first.
  Index main_vehicle() const {
    const double trip = typical_trip();
    const Site free_depot;
    std::vector<Ranked> order;
    for (const Vehicle& type : resources_.vehicles) {
      if (type.count == 0) continue;
      const double cost = Base{free_depot, type}.cost(trip, 0);
      order.emplace_back(type.capacity > 0 ? cost / type.capacity : infinity, type.number);
    }
    std::sort(order.begin(), order.end());
    double left = load_;
    Ranked most{-1, 0};
    for (const auto& [cost, k] : order) {
      const Vehicle& type = resources_.vehicles[k];
      const double carried = std::min(left, type.count * type.capacity);
      if (carried > most.first) most = {carried, k};
      left -= carried;
    }
    return most.second;
  }

  double likely_depots(const Routes& start) const {
    double mean_capacity = 0;
    for (const Site& site : resources_.sites) {
      mean_capacity += std::min(site.capacity, load_) / model_->depot_count();
    }
    const double for_load = mean_capacity > 0 ? load_ / mean_capacity : 0;
    const auto in_start = static_cast<double>(used_depots(start).size());
    const double likely = std::max({1.0, in_start, for_load, 1.0 * resources_.least_open});
    return std::min(likely, 1.0 + resources_.most_open);
  }

  // Vehicles seldom leave full, so a depot with few of them should get less than they hold.
  void leave_room_in_vehicles() {
    const double largest = resources_.largest_capacity();
    for (const double fill : tuned::construction::fill_rates) {
      Resources reduced = resources_;
      std::vector<double> capacities;
      for (Site& site : reduced.sites) {
        if (site.max_routes == 0) continue;
        site.capacity = std::min(site.capacity, fill * site.max_routes * largest);
        capacities.push_back(site.capacity);
      }
      std::sort(capacities.begin(), capacities.end(), std::greater<>());
      capacities.resize(std::min<std::size_t>(capacities.size(), resources_.most_open));
      if (std::accumulate(capacities.begin(), capacities.end(), 0.0) < load_) continue;
      resources_ = std::move(reduced);
      return;
    }
  }

  // A cell's depot may be too far for some of its stops. They take the nearest that has room.
  void keep_within_reach(const DepotSet& depots, std::vector<Index>& depot_of) const {
    std::vector<double> loads(model_->depot_count());
    for (Index s = 0; s < depot_of.size(); ++s) loads[depot_of[s]] += model_->amount(s);
    std::vector<double> distances(depots.size());
    for (Index s = 0; s < depot_of.size(); ++s) {
      if (violation_alone(*model_, s, depot_of[s]) == 0) continue;
      const auto [vertex, amount] = model_->stops[s];
      model_->metric.table({&vertex, 1}, depots, distances.data());
      Ranked best{infinity, depot_of[s]};
      for (std::size_t i = 0; i < depots.size(); ++i) {
        const Index u = depots[i];
        if (loads[u] + amount > model_->site(u).capacity) continue;
        best = std::min(best, Ranked(distances[i], u));
      }
      loads[depot_of[s]] -= amount;
      depot_of[s] = best.second;
      loads[depot_of[s]] += amount;
    }
  }

  const Model* model_;
  Monitor* monitor_;
  std::stop_token stop_;
  Resources resources_;
  double load_;
  Index vehicle_;
  NeighbourLists neighbours_;
  double expected_depots_ = 1;
  Cells cells_;
  Clients clients_;
};

}  // namespace clr::detail::routing::search
