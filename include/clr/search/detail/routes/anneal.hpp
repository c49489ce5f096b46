// Simulated annealing of the routes from a given set of depots.
#pragma once

#include <clr/search/detail/budget.hpp>
#include <clr/search/detail/routes/route_moves.hpp>
#include <clr/search/detail/routes/ruin_recreate.hpp>
#include <clr/search/detail/routes/run.hpp>

namespace clr::detail::search {

/// The routes of `start` that its depots and vehicles may have.
template <Form form>
Routing<form> adopt(const Region& region, const Solution& start, bool tolls) {
  Routing<form> routing(region, start.depots, start.fleet, tolls);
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
    while (!routing.ledger().has_spare(type)) {
      type = (type + 1) % static_cast<Index>(region.resources().vehicles.size());
    }
    routing.add_route(route.depot, type, visits);
  }
  return routing;
}

template <Form form>
class Annealer {
 public:
  /// Requires at least one stop and one depot, and that the region outlives it.
  Annealer(const Region& region, const Solution& start, const Run& run)
      : run_(run),
        random_(run.seed),
        penalties_(start.penalties),
        routing_(adopt<form>(region, start, run.tolls)),
        strings_(routing_, penalties_, random_),
        routes_(routing_, penalties_) {
    const double per_load = run.cooling.scale / region.mean_amount();
    const Penalties unit{per_load, per_load, 1};
    least_ = unit.times(0.05);
    // High enough to outweigh any depot, vehicle or prize.
    most_ = unit.times(1e9 * std::max(1.0, 1e-4 * largest_fee(region) / run.cooling.scale));
    if (penalties_.vehicle == 0)
      penalties_ = {3 * per_load, 2 * per_load, 1 + 3 * region.vehicle(0).rate};
    if (run.strict == Run::Strict::all) penalties_ = least_ = most_.times(1e-3);
    if (run.strict == Run::Strict::depots) penalties_.depot = least_.depot = most_.depot / 1000;
    complete_ = strings_.serve_the_rest();
    routing_.commit();
    if (complete_) routing_.resum();
  }
  Annealer(const Annealer&) = delete;
  Annealer& operator=(const Annealer&) = delete;

  /// The best feasible solution met, or else the last. Its cost is infinite if the depots allow no
  /// route to a stop that needs one.
  Solution run(const Budget& budget, Quota quota) {
    constexpr std::uint64_t batch = 32;
    if (!complete_) return {};
    const Cooling& cooling = run_.cooling;
    const Meter meter(budget.monitor(), quota);
    // Changing penalties stir the routes like heat, so they change no faster than the run needs.
    const double rate = std::clamp(30.0 * batch / quota.expected_iterations(), 0.005, 0.2);
    keep_if_best(budget);
    for (std::uint64_t done = 0; !(run_.until_feasible && best_.feasible); done += batch) {
      const double used = meter.used(static_cast<double>(done));
      if (used >= 1) break;
      if (used < cooling.forget) to_beat_ = infinity;
      const double temperature =
          cooling.scale * cooling.hot * std::pow(cooling.cold / cooling.hot, used);
      for (std::uint64_t i = 0; i < batch; ++i) {
        if (step(temperature)) keep_if_best(budget);
      }
      if (used > next_sample_) {
        next_sample_ = used + 0.004;
        sample();
      }
      const bool hurry = !best_.feasible && used > 0.7;
      adapt_penalties(hurry ? 0.4 : run_.until_feasible ? std::max(rate, 0.05) : rate);
      if (done % (32 * batch) == 0) routing_.resum();
    }
    return finish();
  }

 private:
  static double largest_fee(const Region& region) {
    double fee = 0;
    for (const Site& site : region.resources().sites) {
      fee = std::max(fee,
                     site.opening_cost + site.route_cost + site.unit_cost * region.mean_amount());
    }
    for (const Vehicle& type : region.resources().vehicles) fee = std::max(fee, type.fixed_cost);
    for (Index s = 0; region.has_choices() && s < region.stop_count(); ++s) {
      if (region.piece(s).prize < infinity) fee = std::max(fee, region.piece(s).prize);
    }
    return fee;
  }

  const Totals& totals() const { return routing_.ledger().totals(); }
  double penalised_cost() const { return routing_.ledger().penalised_cost(penalties_); }
  double cost() const {
    return penalised_cost() + routing_.opening_cost() - (run_.tolls ? totals().opening : 0);
  }

  // One iteration: tries a move, and keeps it by the Metropolis rule.
  bool step(double temperature) {
    constexpr double route_move_share = 0.15;
    const double before = totals().cost;
    const double limit = penalised_cost() - temperature * std::log(1 - random_.unit());
    const Index stop = run_.focus.empty() ? random_.below(routing_.region().stop_count())
                                          : run_.focus[random_.below(run_.focus.size())];
    bool accepted = false;
    if (random_.unit() < route_move_share && is_served(stop)) {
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
    // Dropping a huge leg or prize leaves no digits in the running sum.
    if (totals().cost < before / 1000) routing_.resum();
    return true;
  }

  bool is_served(Index stop) const {
    return form == Form::plain || routing_.route_of(stop) != no_index;
  }

  void move_routes(Index stop) {
    constexpr std::size_t linked_neighbours = 10;
    const Region& region = routing_.region();
    const auto neighbours = region.neighbours(stop);
    const Index draw = random_.below(16);
    Index rank = random_.below(draw == 1 ? neighbours.size()
                                         : std::min(neighbours.size(), linked_neighbours));
    Index other = neighbours[rank];
    for (std::size_t i = 1; form != Form::plain && region.has_choices() && i < neighbours.size();
         ++i) {
      if (!is_served(neighbours[i])) continue;
      other = neighbours[i];
      if (rank-- == 0) break;
    }
    if (draw == 0) {
      routes_.reroot(stop, some_depot(stop));
    } else if (draw == 2 && run_.tolls) {
      const Index home = routing_.route(routing_.route_of(stop)).depot;
      if (!region.site(home).kept) routes_.move_depot(stop, some_depot(stop));
    } else if (form != Form::plain && draw > 12 && region.mixed_fleet()) {
      const Index any = random_.below(region.stop_count());
      if (is_served(any)) routes_.swap_vehicles(stop, any);
    } else if (!is_served(other)) {
      return;
    } else if (draw == 1) {
      routes_.swap_depots(stop, other);
    } else {
      const Index turns = region.day().fixes_order() ? 0 : draw;
      routes_.link(stop, other, (turns & 1U) != 0, (turns & 2U) != 0);
    }
  }

  // The nearest of a few, if there are many.
  Index some_depot(Index stop) {
    const DepotSet& depots = routing_.depots();
    const double* distance = routing_.region().from(stop) + routing_.region().stop_count();
    Index depot = depots[random_.below(depots.size())];
    for (std::size_t tries = depots.size() / 8; run_.tolls && tries > 0; --tries) {
      const Index u = depots[random_.below(depots.size())];
      if (distance[u] < distance[depot]) depot = u;
    }
    return depot;
  }

  // Steers each penalty so that its limits hold for a given share of the time.
  void adapt_penalties(double rate) {
    const auto adapt = [&](double Penalties::*kind, const Overload& overload, double share) {
      const double factor = overload.count > 0 ? 1 + rate * share : 1 - rate * (1 - share);
      penalties_.*kind = std::clamp(penalties_.*kind * factor, least_.*kind, most_.*kind);
    };
    adapt(&Penalties::vehicle, totals().vehicles, 0.7);
    adapt(&Penalties::depot, totals().depots, 0.5);
    if constexpr (form == Form::ordered) adapt(&Penalties::day, totals().day, 0.6);
  }

  void keep_if_best(const Budget& budget) {
    if (!totals().feasible()) return;
    const double now = totals().cost + routing_.opening_cost();
    if (now >= to_beat_) return;
    routing_.write(best_.routes);
    best_.cost = to_beat_ = now;
    best_.feasible = true;
    budget.record(now);
  }

  void sample() {
    if (run_.pool == nullptr) return;
    routing_.write(sampled_);
    collect(sampled_, cost());
  }

  void collect(const Routes& routes, double solution_cost) const {
    const Region& region = routing_.region();
    for (const Route& route : routes) {
      if (route_load(region, route) > region.vehicle(route.vehicle).capacity ||
          violation(region, route.stops, route.depot) > 0) {
        continue;
      }
      run_.pool->add(route.stops, route_length(region, route.stops, route.depot), solution_cost);
    }
  }

  Solution finish() {
    if (!best_.feasible) {
      routing_.write(best_.routes);
      best_.cost = cost();
      best_.overloads_depot = totals().depots.count > 0;
    }
    best_.depots = routing_.depots();
    best_.penalties = penalties_;
    if (run_.pool != nullptr) collect(best_.routes, best_.cost);
    return best_;
  }

  Run run_;
  Random random_;
  Penalties penalties_;
  Penalties least_;
  Penalties most_;
  Routing<form> routing_;
  RuinRecreate<form> strings_;
  RouteMoves<form> routes_;
  bool complete_ = false;

  Solution best_;
  double to_beat_ = infinity;
  Routes sampled_;
  double next_sample_ = 0.5;
};

/// One run from `start`, in the cheapest form that the region allows. It keeps the routes that the
/// start's depots may have, and first serves the other stops. See Annealer::run().
inline Solution anneal(const Region& region, const Solution& start, const Run& run,
                       const Budget& budget, Quota quota) {
  if (start.depots.empty()) return {};
  switch (region.form()) {
    case Form::plain:
      return Annealer<Form::plain>(region, start, run).run(budget, quota);
    case Form::flexible:
      return Annealer<Form::flexible>(region, start, run).run(budget, quota);
    default:
      return Annealer<Form::ordered>(region, start, run).run(budget, quota);
  }
}

}  // namespace clr::detail::search
