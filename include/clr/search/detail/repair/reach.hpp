// Finds the customers whom no route can serve within the limits on time and distance.
#pragma once

#include <clr/search/detail/parameters.hpp>
#include <clr/search/detail/repair/shortage.hpp>
#include <map>
#include <optional>

namespace clr::detail::routing::search {

class Reach {
 public:
  /// A customer who must be served, or all members of a group.
  using Need = std::vector<Index>;

  /// Requires a model with one stop for each customer, and that it outlives this.
  explicit Reach(const Model& model)
      : model_(&model),
        rules_(&model.rules()),
        depots_(model.resources().usable_depots()),
        direct_(model.metric.obeys_triangle_inequality && !rules_->travel_time &&
                !rules_->travel_distance) {
    // Direct legs rely on the triangle inequality.
    slack_ = beyond_tolerance;
    if (direct_) slack_ += model.metric.error;
  }

  /// The needs that no depot can meet by a route of their own, up to `most_named`. One query of
  /// nearest(), and O(m) for each customer whose nearest depot cannot serve it.
  std::vector<Need> suspects() const {
    const Index n = model_->stop_count();
    if (!model_->route_rules().binds() || depots_.empty() || n == 0) return {};
    const auto nearest = model_->metric.nearest(depots_, index_range(model_->depot_count(), n), {});
    const auto is_reached = [&](Index v) {
      const auto serves = [&](Index u) { return fault(v, u, direct_trip(v, u)) == Fault::none; };
      return (nearest[v].source != no_index && serves(depots_[nearest[v].source])) ||
             std::any_of(depots_.begin(), depots_.end(), serves);
    };
    std::vector<Need> found;
    std::map<Index, Need> groups;
    for (Index v = 0; v < n && found.size() < most_named; ++v) {
      if (rules_->group(v) != no_index) {
        groups[rules_->group(v)].push_back(v);
      } else if (rules_->prize(v) == infinity && !is_reached(v)) {
        found.push_back({v});
      }
    }
    for (const auto& [group, members] : groups) {
      if (found.size() == most_named) break;
      if (std::none_of(members.begin(), members.end(), is_reached)) found.push_back(members);
    }
    return found;
  }

  /// Names those of the suspects that longer routes cannot serve either, and why for the first.
  /// Unless legs are direct that takes shortest paths, and stays open for more than a few thousand
  /// vertices.
  std::optional<Wording> proof(std::vector<Need> needs) {
    const bool is_complete = needs.size() < most_named;
    if (!direct_) find_shortest_trips(needs);
    std::erase_if(needs, [&](const Need& need) {
      return std::any_of(need.begin(), need.end(), [&](Index v) { return may_be_served(v); });
    });
    if (needs.empty()) return std::nullopt;
    const Need& first = needs.front();
    Wording reason = wording("customer ", mention::customer(first[0]), " cannot be served",
                             first.size() > 1 ? ", nor can any other of its group" : "",
                             ": from the nearest depot, ", explain(first[0]));
    if (needs.size() == 1) return reason;
    return wording(reason, ". In all, ", is_complete ? "" : "at least ", needs.size(),
                   " are out of reach: ", names(needs));
  }

  /// The first member stands for a group.
  static Wording names(const std::vector<Need>& needs) {
    std::vector<Index> customers;
    customers.reserve(needs.size());
    for (const Need& need : needs) customers.push_back(need[0]);
    return customers_wording(customers);
  }

 private:
  // More would make no message any more useful.
  static constexpr std::size_t most_named = 10'000;

  enum class Fault { none, distance, duration, late_at_customer, late_at_depot };

  struct Trip {
    Leg out;
    Leg back;

    double driving() const { return out.time + back.time; }
    double distance() const { return out.distance + back.distance; }
  };

  Index vertex_of(Index customer) const { return model_->depot_count() + customer; }

  Trip direct_trip(Index v, Index u) const {
    return {model_->leg(u, vertex_of(v)), model_->leg(vertex_of(v), u)};
  }
  // No route between the two takes less. Without shortest paths it is taken to be free.
  Trip least_trip(Index v, Index u) const {
    if (direct_) return direct_trip(v, u);
    const auto known = shortest_.find({v, u});
    return known == shortest_.end() ? Trip{} : known->second;
  }

  double duration(Index v, const Trip& trip) const {
    return trip.driving() + rules_->service_time(v);
  }
  double arrival(Index u, const Trip& trip) const {
    return rules_->depot_window(u).earliest + trip.out.time;
  }
  double end(Index v, Index u, const Trip& trip) const {
    const double start = std::max(arrival(u, trip), rules_->customer_window(v).earliest);
    return start + rules_->service_time(v) + trip.back.time;
  }

  Fault fault(Index v, Index u, const Trip& trip) const {
    const auto exceeds = [&](double value, double limit) { return value > limit * slack_; };
    if (exceeds(trip.distance(), rules_->max_distance)) return Fault::distance;
    if (exceeds(duration(v, trip), rules_->max_duration)) return Fault::duration;
    if (exceeds(arrival(u, trip), rules_->customer_window(v).latest))
      return Fault::late_at_customer;
    if (exceeds(end(v, u, trip), rules_->depot_window(u).latest)) return Fault::late_at_depot;
    return Fault::none;
  }

  bool may_be_served(Index v) const {
    return std::any_of(depots_.begin(), depots_.end(),
                       [&](Index u) { return fault(v, u, least_trip(v, u)) == Fault::none; });
  }

  // The fault from the nearest depot.
  Wording explain(Index v) const {
    Ranked nearest{infinity, depots_[0]};
    for (const Index u : depots_)
      nearest = std::min(nearest, Ranked(least_trip(v, u).driving(), u));
    const Index u = nearest.second;
    const Trip trip = least_trip(v, u);
    switch (fault(v, u, trip)) {
      case Fault::distance:
        return wording("the distance there and back is ", trip.distance(), ", above the limit of ",
                       rules_->max_distance);
      case Fault::duration:
        return wording("the duration there and back is ", mention::duration(duration(v, trip)),
                       ", above the limit of ", mention::duration(rules_->max_duration));
      case Fault::late_at_customer:
        return wording("the earliest arrival is at ", mention::time(arrival(u, trip)),
                       ", after its window closes at ",
                       mention::time(rules_->customer_window(v).latest));
      default:
        return wording("the earliest return is at ", mention::time(end(v, u, trip)),
                       ", after the depot's window closes at ",
                       mention::time(rules_->depot_window(u).latest));
    }
  }

  // Searches from the depots if that is affordable, and otherwise from as many suspects as are.
  void find_shortest_trips(const std::vector<Need>& needs) {
    std::vector<Index> customers;
    for (const Need& need : needs) customers.insert(customers.end(), need.begin(), need.end());
    const double size = model_->depot_count() + model_->stop_count();
    const auto affordable =
        static_cast<std::size_t>(tuned::repair::distances_for_proof / (size * size));
    if (depots_.size() < std::min(affordable + 1, customers.size())) {
      for (const Index u : depots_) {
        const std::vector<Trip> trips = shortest_trips(u);
        for (const Index v : customers) shortest_[{v, u}] = trips[vertex_of(v)];
      }
      return;
    }
    customers.resize(std::min(customers.size(), affordable));
    for (const Index v : customers) {
      const std::vector<Trip> trips = shortest_trips(vertex_of(v));
      for (const Index u : depots_) shortest_[{v, u}] = {trips[u].back, trips[u].out};
    }
  }

  // By vertex: the least times and distances from `origin` to it and back, by way of any others.
  std::vector<Trip> shortest_trips(Index origin) const {
    std::vector<Trip> trips(model_->depot_count() + model_->stop_count());
    for (Leg Trip::*way : {&Trip::out, &Trip::back}) {
      for (double Leg::*kind : {&Leg::time, &Leg::distance}) {
        const std::vector<double> least = shortest_paths(origin, way == &Trip::out, kind);
        for (std::size_t i = 0; i < trips.size(); ++i) trips[i].*way.*kind = least[i];
      }
    }
    return trips;
  }

  // Dijkstra's algorithm on the complete graph.
  std::vector<double> shortest_paths(Index origin, bool forward, double Leg::*kind) const {
    std::vector<Index> open = index_range(0, model_->depot_count() + model_->stop_count());
    std::vector<double> least(open.size(), infinity);
    least[origin] = 0;
    while (!open.empty()) {
      const auto next = std::min_element(open.begin(), open.end(),
                                         [&](Index a, Index b) { return least[a] < least[b]; });
      const Index at = *next;
      *next = open.back();
      open.pop_back();
      for (const Index other : open) {
        const Leg leg = forward ? model_->leg(at, other) : model_->leg(other, at);
        least[other] = std::min(least[other], least[at] + leg.*kind);
      }
    }
    return least;
  }

  const Model* model_;
  const Rules* rules_;
  DepotSet depots_;  // Those that may have a route.
  bool direct_;      // Whether no way round is shorter or quicker than a leg.
  double slack_ = 1;
  std::map<std::pair<Index, Index>, Trip> shortest_;  // By customer and depot.
};

}  // namespace clr::detail::routing::search
