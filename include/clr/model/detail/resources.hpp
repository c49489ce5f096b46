// The depots and vehicles that routes share, and what a route costs with them.
#pragma once

#include <algorithm>
#include <cassert>
#include <clr/core/number.hpp>
#include <utility>
#include <vector>

namespace clr::detail::routing {

/// An index with a sort key. Ties fall to the index, so that every standard library sorts alike.
using Ranked = std::pair<double, Index>;

/// Depot numbers in rising order.
using DepotSet = std::vector<Index>;

/// By how much `value` exceeds `limit`, or 0.
inline double excess(double value, double limit) { return std::max(value - limit, 0.0); }

inline void sort_unique(std::vector<Index>& indices) {
  std::sort(indices.begin(), indices.end());
  indices.erase(std::unique(indices.begin(), indices.end()), indices.end());
}

/// A depot.
struct Site {
  double opening_cost = 0;  ///< 0 if it is kept.
  double route_cost = 0;
  double capacity = infinity;  ///< Its load_limit(), or what its vehicles hold if that is less.
  Index max_routes = no_index;
  double unit_cost = 0;
  bool kept = false;  ///< Open, paid for and counted whatever the routes are.
  Index number = 0;   ///< In the instance.
};

/// A type of vehicle.
struct Vehicle {
  double capacity = infinity;  ///< Its load_limit().
  double fixed_cost = 0;
  double distance_cost = 1;
  Index count = no_index;
  Index number = 0;  ///< In the instance's `vehicle_types`, or 0 if it has none.
};

/// The depot and the vehicle of a route. Every cost of a route comes from here.
struct Base {
  const Site& depot;
  const Vehicle& vehicle;

  /// Of having the route at all.
  double fixed_cost() const { return vehicle.fixed_cost + depot.route_cost; }
  /// It is linear, and so also prices a change of length and load.
  double variable_cost(double length, double load) const {
    return vehicle.distance_cost * length + depot.unit_cost * load;
  }
  double cost(double length, double load) const {
    return fixed_cost() + variable_cost(length, load);
  }
};

struct Resources {
  std::vector<Site> sites{};
  std::vector<Vehicle> vehicles{};
  Index least_open = 0;  ///< Of the sites that are not kept.
  Index most_open = no_index;

  Index depot_count() const { return static_cast<Index>(sites.size()); }
  Index type_count() const { return static_cast<Index>(vehicles.size()); }
  Base base(Index depot, Index type) const { return {sites[depot], vehicles[type]}; }
  bool limits_depots() const { return most_open < sites.size(); }
  bool has_plain_fleet() const {
    return vehicles.size() == 1 && vehicles[0].fixed_cost == 0 && vehicles[0].distance_cost == 1 &&
           vehicles[0].count == no_index;
  }

  /// Of the types that have a vehicle.
  double largest_capacity() const {
    double largest = 0;
    for (const Vehicle& type : vehicles) {
      if (type.count > 0) largest = std::max(largest, type.capacity);
    }
    return largest;
  }

  /// The most routes of all depots together, or no_index.
  Index fleet_size() const {
    std::uint64_t size = 0;
    for (const Vehicle& type : vehicles) size += type.count;
    return static_cast<Index>(std::min<std::uint64_t>(size, no_index));
  }

  /// Those that may have a route. O(m).
  DepotSet usable_depots() const {
    DepotSet depots = index_range(0, sites.size());
    std::erase_if(depots, [&](Index u) { return sites[u].max_routes == 0; });
    return depots;
  }

  /// Whether no set is better without the depot: it is kept, or it costs nothing and counts towards
  /// no limit.
  bool is_free(Index depot) const {
    const Site& site = sites[depot];
    return site.max_routes > 0 && (site.kept || (site.opening_cost == 0 && !limits_depots()));
  }

  /// O(m log m).
  DepotSet with_free_depots(DepotSet depots = {}) const {
    for (Index u = 0; u < depot_count(); ++u) {
      if (is_free(u)) depots.push_back(u);
    }
    sort_unique(depots);
    return depots;
  }

  /// How many of the depots count towards the limits on their number.
  Index counted(const DepotSet& depots) const {
    return static_cast<Index>(
        std::count_if(depots.begin(), depots.end(), [&](Index u) { return !sites[u].kept; }));
  }

  double capacity(const DepotSet& depots) const {
    double sum = 0;
    for (const Index u : depots) sum += sites[u].capacity;
    return sum;
  }

  /// With the cheapest others, if they are too few. O(depots), or O(m log m) then.
  double opening_cost(const DepotSet& depots) const {
    assert(std::is_sorted(depots.begin(), depots.end()));
    double cost = 0;
    for (const Index u : depots) cost += sites[u].opening_cost;
    const Index open = counted(depots);
    if (open >= least_open) return cost;
    std::vector<double> others;
    for (Index u = 0; u < sites.size(); ++u) {
      if (sites[u].kept || std::binary_search(depots.begin(), depots.end(), u)) continue;
      others.push_back(sites[u].opening_cost);
    }
    std::sort(others.begin(), others.end());
    others.resize(std::min<std::size_t>(others.size(), least_open - open));
    return std::accumulate(others.begin(), others.end(), cost);
  }
};

}  // namespace clr::detail::routing
