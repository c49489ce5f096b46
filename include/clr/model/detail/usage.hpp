// What some routes use of the depots and vehicles, and whether there is room for another.
#pragma once

#include <clr/model/detail/resources.hpp>

namespace clr::detail::routing {

/// Each operation takes constant time, unless it says otherwise.
class Usage {
 public:
  /// Requires that the resources outlive it. O(m + types).
  explicit Usage(const Resources& resources)
      : resources_(&resources), depots_(resources.depot_count()), types_(resources.type_count()) {}

  double load_at(Index depot) const { return depots_[depot].load; }
  Index routes_at(Index depot) const { return depots_[depot].routes; }
  Index routes_of_type(Index type) const { return types_[type]; }
  Index routes() const { return routes_; }
  /// The depots that have a route and are not kept.
  Index open() const { return open_; }

  /// Whether a first route from the depot adds to open().
  bool would_open(Index depot) const {
    return depots_[depot].routes == 0 && !resources_->sites[depot].kept;
  }
  bool has_spare(Index type) const { return types_[type] < resources_->vehicles[type].count; }
  /// By the depot's number of routes, and the number of depots.
  bool may_add_route(Index depot) const {
    return depots_[depot].routes < resources_->sites[depot].max_routes &&
           (!would_open(depot) || open_ < resources_->most_open);
  }

  void add_route(Index depot, Index type) {
    if (would_open(depot)) ++open_;
    ++depots_[depot].routes;
    ++types_[type];
    ++routes_;
  }
  void remove_route(Index depot, Index type) {
    assert(depots_[depot].routes > 0 && types_[type] > 0);
    --depots_[depot].routes;
    --types_[type];
    --routes_;
    if (would_open(depot)) --open_;
  }
  void change_type(Index from, Index to) {
    assert(types_[from] > 0);
    --types_[from];
    ++types_[to];
  }
  /// The amount may be negative.
  void add_load(Index depot, double amount) { depots_[depot].load += amount; }
  /// Unlike a subtraction, this leaves no error of rounding behind.
  void clear_load(Index depot) { depots_[depot].load = 0; }

  /// Those that have a route. O(m).
  DepotSet used_depots() const {
    DepotSet used = index_range(0, depots_.size());
    std::erase_if(used, [&](Index u) { return depots_[u].routes == 0; });
    return used;
  }

  /// The load above the depots' capacities. O(m).
  double overload() const {
    double sum = 0;
    for (Index u = 0; u < depots_.size(); ++u) {
      sum += excess(depots_[u].load, resources_->sites[u].capacity);
    }
    return sum;
  }

  /// Whether the depots' capacities and all counts hold. O(m + types).
  bool is_within_limits() const {
    for (Index u = 0; u < depots_.size(); ++u) {
      if (depots_[u].routes > resources_->sites[u].max_routes) return false;
    }
    for (Index k = 0; k < types_.size(); ++k) {
      if (types_[k] > resources_->vehicles[k].count) return false;
    }
    return open_ <= resources_->most_open && overload() == 0;
  }

 private:
  struct AtDepot {
    double load = 0;
    Index routes = 0;
  };

  const Resources* resources_;
  std::vector<AtDepot> depots_;
  std::vector<Index> types_;
  Index routes_ = 0;
  Index open_ = 0;
};

}  // namespace clr::detail::routing
