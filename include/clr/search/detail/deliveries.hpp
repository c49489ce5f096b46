// A model in which each visit of some routes is a stop of its own, for the parts that know nothing
// of split deliveries or of stops that are left out.
#pragma once

#include <clr/model/detail/model.hpp>

namespace clr::detail::routing::search {

class Deliveries {
 public:
  /// Requires a model with one stop for each customer, and that it outlives this. O(stops + m).
  Deliveries(const Model& model, const Routes& routes)
      : whole_(&model), model_(model), stop_of_(model.stops.size()) {
    for (Index s = 0; s < model.stop_count(); ++s) {
      assert(model.customer(s) < stop_of_.size());
      stop_of_[model.customer(s)] = s;
    }
    model_.stops.clear();
    for (const Route& route : routes) {
      routes_.push_back({.depot = route.depot,
                         .stops = index_range(model_.stop_count(), route.stops.size()),
                         .vehicle = route.vehicle});
      for (std::size_t i = 0; i < route.stops.size(); ++i) {
        model_.stops.push_back({model.vertex(route.stops[i]), amount_at(model, route, i)});
      }
    }
  }

  /// Its stops may be cut into more.
  Model& model() { return model_; }
  const Routes& routes() const { return routes_; }

  /// Routes over the deliveries as routes of the whole model. Visits in a row to one customer
  /// become one. O(stops).
  Routes joined(const Routes& routes) const {
    const bool splits = whole_->splitting.allowed;
    Routes result;
    for (const Route& route : routes) {
      Route& same = result.emplace_back(Route{.depot = route.depot, .vehicle = route.vehicle});
      for (const Index delivery : route.stops) {
        const Index stop = stop_of_[model_.customer(delivery)];
        if (same.stops.empty() || same.stops.back() != stop) {
          same.stops.push_back(stop);
          if (splits) same.amounts.push_back(0);
        }
        if (splits) same.amounts.back() += model_.amount(delivery);
      }
    }
    return result;
  }

 private:
  const Model* whole_;
  Model model_;
  Routes routes_;
  std::vector<Index> stop_of_;  // By customer.
};

}  // namespace clr::detail::routing::search
