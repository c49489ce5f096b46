// Finds a customer whom no route can serve within the rules of the day.
#pragma once

#include <clr/search/detail/model.hpp>
#include <map>
#include <optional>

namespace clr::detail::search {

class Reach {
 public:
  /// `direct` says that no way round is shorter or quicker than a leg, but for a share `noise`.
  /// Requires that the model, which needs no stops, outlives it.
  Reach(const Model& model, Index customers, bool direct, double noise)
      : model_(&model),
        rules_(model.rules),
        customers_(customers),
        direct_(direct),
        slack_(1 + 1e-9 + (direct ? noise : 0)) {
    for (Index u = 0; u < model.depot_count(); ++u) {
      if (model.site(u).max_routes > 0) depots_.push_back(u);
    }
  }

  /// The customers who must be served, or all members of a group, whom no depot can serve by a
  /// route of their own; none if there are no such. One query of nearest(), and O(m) for each
  /// customer whose nearest depot cannot.
  std::vector<Index> suspects() const {
    if (!model_->day.binds() || depots_.empty() || customers_ == 0) return {};
    const auto nearest =
        model_->nearest(depots_, index_range(model_->depot_count(), customers_), {});
    const auto reached = [&](Index v) {
      const auto serves = [&](Index u) { return fault(v, u, legs(v, u)).text.empty(); };
      return (nearest[v].source != no_index && serves(depots_[nearest[v].source])) ||
             std::any_of(depots_.begin(), depots_.end(), serves);
    };
    std::map<Index, std::vector<Index>> groups;
    for (Index v = 0; v < customers_; ++v) {
      if (rules_->group(v) != no_index) {
        groups[rules_->group(v)].push_back(v);
      } else if (rules_->prize(v) == infinity && !reached(v)) {
        return {v};
      }
    }
    for (const auto& [group, members] : groups) {
      if (std::none_of(members.begin(), members.end(), reached)) return members;
    }
    return {};
  }

  /// Why none of the suspects can be served, if that holds for longer routes too. Unless legs are
  /// direct that takes shortest paths, and stays open for more than a few thousand vertices.
  std::optional<Wording> proof(const std::vector<Index>& suspects) const {
    constexpr double most_distances = 2e7;
    const double size = model_->depot_count() + customers_;
    const double work = size * size * static_cast<double>(suspects.size());
    if (suspects.empty() || (!direct_ && work > most_distances)) return std::nullopt;
    Wording reason;
    for (const Index v : suspects) {
      const std::vector<Trip> trips = direct_ ? std::vector<Trip>() : shortest_trips(v);
      double least = infinity;
      for (const Index u : depots_) {
        const Trip trip = direct_ ? legs(v, u) : trips[u];
        const Wording why = fault(v, u, trip);
        if (why.text.empty()) return std::nullopt;
        if (v != suspects[0] || trip.out.time + trip.back.time >= least) continue;
        least = trip.out.time + trip.back.time;
        reason = wording("customer ", mention::customer(v), " cannot be served",
                         suspects.size() > 1 ? ", nor can any other of its group" : "",
                         ": from the nearest depot, ", why);
      }
    }
    return reason;
  }

 private:
  struct Trip {
    Leg out;
    Leg back;
  };

  Trip legs(Index v, Index u) const {
    const Index vertex = model_->depot_count() + v;
    return {model_->leg(u, vertex), model_->leg(vertex, u)};
  }

  // Empty if there is none. A proof must allow for more rounding than the validator does.
  Wording fault(Index v, Index u, const Trip& trip) const {
    const auto exceeds = [&](double value, double limit) { return value > limit * slack_; };
    const TimeWindow home = rules_->depot_window(u);
    const TimeWindow window = rules_->customer_window(v);
    const double distance = trip.out.distance + trip.back.distance;
    const double duration = trip.out.time + rules_->service_time(v) + trip.back.time;
    const double arrival = home.earliest + trip.out.time;
    const double end =
        std::max(arrival, window.earliest) + rules_->service_time(v) + trip.back.time;
    if (exceeds(distance, rules_->max_distance)) {
      return wording("the distance there and back is ", distance, ", above the limit of ",
                     rules_->max_distance);
    }
    if (exceeds(duration, rules_->max_duration)) {
      return wording("the duration there and back is ", mention::duration(duration),
                     ", above the limit of ", mention::duration(rules_->max_duration));
    }
    if (exceeds(arrival, window.latest)) {
      return wording("the earliest arrival is at ", mention::time(arrival),
                     ", after its window closes at ", mention::time(window.latest));
    }
    if (exceeds(end, home.latest)) {
      return wording("the earliest return is at ", mention::time(end),
                     ", after the depot's window closes at ", mention::time(home.latest));
    }
    return {};
  }

  // By depot: the least times and distances between it and the customer, by way of any vertices.
  std::vector<Trip> shortest_trips(Index v) const {
    std::vector<Trip> trips(model_->depot_count());
    for (Leg Trip::*way : {&Trip::out, &Trip::back}) {
      for (double Leg::*kind : {&Leg::time, &Leg::distance}) {
        const std::vector<double> least = shortest_paths(v, way == &Trip::back, kind);
        for (const Index u : depots_) trips[u].*way.*kind = least[u];
      }
    }
    return trips;
  }

  // Dijkstra's algorithm on the complete graph.
  std::vector<double> shortest_paths(Index v, bool forward, double Leg::*kind) const {
    std::vector<Index> open = index_range(0, model_->depot_count() + customers_);
    std::vector<double> least(open.size(), infinity);
    least[model_->depot_count() + v] = 0;
    while (!open.empty()) {
      const auto next = std::min_element(open.begin(), open.end(),
                                         [&](Index a, Index b) { return least[a] < least[b]; });
      const Index at = std::exchange(*next, open.back());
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
  Index customers_;
  bool direct_;
  double slack_;
  DepotSet depots_;  // Those that may have a route.
};

}  // namespace clr::detail::search
