// Simulated annealing of the routes from a given set of depots.
#pragma once

#include <clr/search/detail/iterations.hpp>
#include <clr/search/detail/routes/penalty_control.hpp>
#include <clr/search/detail/routes/route_moves.hpp>
#include <clr/search/detail/routes/ruin_recreate.hpp>

namespace clr::detail::routing::search {

/// The routes of `start` that its depots and vehicles may have.
template <Form form>
Routing<form> adopt(const Region& region, const Solution& start, bool pays_opening) {
  assert(std::is_sorted(start.depots.begin(), start.depots.end()));
  Routing<form> routing(region, start.depots, pays_opening);
  typename Routing<form>::Visits visits;
  for (const Route& route : start.routes) {
    if (!std::binary_search(start.depots.begin(), start.depots.end(), route.depot) ||
        !routing.ledger().may_add_route(route.depot)) {
      continue;
    }
    visits.clear();
    for (std::size_t i = 0; i < route.stops.size(); ++i) {
      visits.push_back(make_visit<form>(route.stops[i], 0, amount_at(region, route, i)));
    }
    Index type = route.vehicle;
    while (!routing.ledger().usage().has_spare(type)) {
      type = (type + 1) % region.resources().type_count();
    }
    routing.add_route(route.depot, type, visits);
  }
  return routing;
}

template <Form form>
class Annealer {
 public:
  /// Requires at least one depot, and that the region outlives it.
  Annealer(const Region& region, const Solution& start, const Run& run)
      : region_(&region),
        run_(run),
        random_(run.seed),
        control_(region, run, start.penalties),
        routing_(adopt<form>(region, start, run.pays_opening)),
        strings_(routing_, control_.penalties(), random_),
        route_moves_(routing_, control_.penalties()),
        complete_(strings_.serve_the_rest()) {
    routing_.commit();
    if (complete_) routing_.sum_afresh();
  }
  Annealer(const Annealer&) = delete;
  Annealer& operator=(const Annealer&) = delete;

  /// Cools over the whole budget. Returns the best feasible solution met, or else the last. Its
  /// cost is infinite if the depots allow no route to a stop that needs one.
  Solution run(Budget& budget) {
    constexpr std::uint64_t batch = tuned::annealing::batch;
    if (!complete_) return {};
    const double gentle_rate =
        std::clamp(tuned::penalty::change_per_run * batch / expected_iterations(budget),
                   tuned::penalty::slowest_change, tuned::penalty::fastest_change);
    keep_if_best(budget);
    for (std::uint64_t batches = 0; !is_done(budget); ++batches) {
      const double used = budget.used();
      if (used < run_.cooling.forgotten) to_beat_ = infinity;
      const double temperature = run_.cooling.temperature(used);
      for (std::uint64_t i = 0; i < batch; ++i) {
        if (step(temperature)) keep_if_best(budget);
      }
      budget.charge(batch);
      budget.monitor().charge_first_attempt(batch);
      if (run_.pool != nullptr && used > next_sample_) {
        next_sample_ = used + tuned::annealing::between_samples;
        routing_.write(sampled_);
        add_to_pool(sampled_, cost());
      }
      control_.adapt(totals(), penalty_rate(gentle_rate, used));
      if (batches % tuned::annealing::batches_per_sum == 0) routing_.sum_afresh();
    }
    return finish();
  }

 private:
  const Totals& totals() const { return routing_.ledger().totals(); }
  double penalised_cost() const { return routing_.ledger().penalised_cost(control_.penalties()); }
  // With the penalties, and with the opening costs counted once.
  double cost() const {
    const double paid = run_.pays_opening ? totals().opening : 0;
    return penalised_cost() + routing_.opening_cost() - paid;
  }

  bool is_done(const Budget& budget) const {
    return (run_.until_feasible && best_.feasible) || budget.is_over();
  }

  double penalty_rate(double gentle_rate, double used) const {
    if (!best_.feasible && used > tuned::penalty::hurry_after) {
      return tuned::penalty::change_in_hurry;
    }
    if (run_.until_feasible) return std::max(gentle_rate, tuned::penalty::change_in_repair);
    return gentle_rate;
  }

  // One iteration: tries a move, and keeps it by the Metropolis rule.
  bool step(double temperature) {
    const double before = totals().cost;
    const double limit = penalised_cost() - temperature * std::log(1 - random_.unit());
    const Index stop = run_.focus.empty() ? random_.below(region_->stop_count())
                                          : run_.focus[random_.below(run_.focus.size())];
    bool accepted = false;
    if (happens(random_, tuned::moves::route_share) && is_served(stop)) {
      move_routes(stop);
      accepted = penalised_cost() < limit;
    } else {
      strings_.ruin(stop);
      accepted = strings_.recreate(limit);
    }
    if (!accepted) {
      routing_.roll_back();
      return false;
    }
    routing_.commit();
    if (totals().cost < before / tuned::annealing::drop_that_loses_digits) routing_.sum_afresh();
    return true;
  }

  bool is_served(Index stop) const { return form == Form::plain || routing_.serves(stop); }

  void move_routes(Index stop) {
    Draw draw(random_);
    if (draw.picks(tuned::moves::reroot_share)) {
      route_moves_.reroot(stop, some_depot(stop));
    } else if (region_->mixed_fleet() && draw.picks(tuned::moves::swap_vehicles_share)) {
      const Index other = random_.below(region_->stop_count());
      if (is_served(other)) route_moves_.swap_vehicles(stop, other);
    } else {
      const Index other = served_neighbour(stop);
      const bool may_reverse = !region_->route_rules().fixes_order();
      const bool reverse_own = may_reverse && random_.below(2) == 0;
      const bool reverse_other = may_reverse && random_.below(2) == 0;
      route_moves_.link(stop, other, reverse_own, reverse_other);
    }
  }

  // One of the nearest stops that are served. It may be the stop itself.
  Index served_neighbour(Index stop) {
    const auto neighbours = region_->neighbours(stop);
    Index rank = random_.below(std::min(neighbours.size(), tuned::moves::linked_neighbours));
    if (!region_->has_choices()) return neighbours[rank];
    Index found = stop;
    for (const Index other : neighbours.subspan(1)) {
      if (!is_served(other)) continue;
      found = other;
      if (rank == 0) break;
      --rank;
    }
    return found;
  }

  // Any of the run's depots, or the nearest of a few if moves may open any.
  Index some_depot(Index stop) {
    const DepotSet& depots = routing_.depots();
    const auto distance = [&](Index u) { return region_->distance(stop, region_->depot_node(u)); };
    Index depot = depots[random_.below(depots.size())];
    if (!run_.pays_opening) return depot;
    for (std::size_t i = 0; i < depots.size() / tuned::moves::depots_per_sample; ++i) {
      const Index other = depots[random_.below(depots.size())];
      if (distance(other) < distance(depot)) depot = other;
    }
    return depot;
  }

  void keep_if_best(const Budget& budget) {
    if (!totals().feasible()) return;
    const double now = totals().cost + routing_.opening_cost();
    if (now >= to_beat_) return;
    to_beat_ = now;
    routing_.write(best_.routes);
    best_.cost = now;
    best_.feasible = true;
    budget.record_cost(now);
  }

  void add_to_pool(const Routes& routes, double solution_cost) const {
    for (const Route& route : routes) {
      const Evaluation evaluation = evaluate(*region_, route);
      if (evaluation.is_feasible()) run_.pool->add(route.stops, evaluation.length, solution_cost);
    }
  }

  Solution finish() {
    if (!best_.feasible) {
      routing_.write(best_.routes);
      best_.cost = cost();
      best_.overloads_depot = totals().depots.count > 0;
    }
    best_.depots = routing_.depots();
    best_.penalties = control_.penalties();
    if (run_.pool != nullptr) add_to_pool(best_.routes, best_.cost);
    return best_;
  }

  const Region* region_;
  Run run_;
  Random random_;
  PenaltyControl control_;
  Routing<form> routing_;
  RuinRecreate<form> strings_;
  RouteMoves<form> route_moves_;
  bool complete_;

  Solution best_;
  double to_beat_ = infinity;
  Routes sampled_;
  double next_sample_ = tuned::annealing::first_sample;
};

/// One run from `start`, in the cheapest form that the region allows. It keeps the routes that the
/// start's depots may have, and first serves the other stops. See Annealer::run().
inline Solution anneal(const Region& region, const Solution& start, const Run& run,
                       Budget& budget) {
  if (start.depots.empty()) return {};
  switch (region.form()) {
    case Form::plain:
      return Annealer<Form::plain>(region, start, run).run(budget);
    case Form::flexible:
      return Annealer<Form::flexible>(region, start, run).run(budget);
    default:
      return Annealer<Form::ordered>(region, start, run).run(budget);
  }
}

}  // namespace clr::detail::routing::search
