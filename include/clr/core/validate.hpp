// Checks a solution against its instance, and names each violation.
#pragma once

#include <clr/core/detail/buffer.hpp>
#include <clr/core/solution.hpp>
#include <string>
#include <utility>
#include <vector>

namespace clr {

/// One way in which a solution is wrong.
struct Violation {
  enum class Kind {
    unknown_depot,         ///< `depot` does not exist.
    unknown_customer,      ///< `route` visits `customer`, who does not exist.
    depot_opened_twice,    ///< `depot` is listed as open more than once.
    closed_depot,          ///< `route` leaves from `depot`, which is not open.
    empty_route,           ///< `route` visits nobody.
    bad_deliveries,        ///< `route` has too many, too few, or negative deliveries.
    vehicle_overloaded,    ///< `route` carries more than a vehicle holds.
    not_visited,           ///< No route visits `customer`.
    visited_again,         ///< `customer` is visited more than once without splitting.
    wrong_amount,          ///< `customer` receives more or less than the demand.
    depot_overloaded,      ///< `depot` delivers more than its capacity.
    too_many_routes,       ///< `depot` has more routes than it may.
    required_depot_shut,   ///< `depot` must be open and is not.
    wrong_cost,            ///< The stated cost is not the real one.
    unknown_vehicle_type,  ///< `route` has `vehicle_type`, which does not exist.
    vehicle_too_small,     ///< `route` carries more than its type holds, though another type would.
    too_many_vehicles,     ///< `vehicle_type` has more routes than its count.
    distance_exceeded,     ///< `route` is longer than `max_distance`.
    duration_exceeded,     ///< `route` takes longer than `max_duration`.
    window_missed,         ///< `route` is late at `customer`, or back at `depot`.
    too_few_depots,        ///< Fewer than `min_depots` are open.
    too_many_depots,       ///< More than `max_depots` are open.
    not_one_of_group,      ///< None or several are served in the group of `customer`.
    no_road,               ///< `route` visits `customer`, who is on another island than `depot`.
  };
  Kind kind = Kind::unknown_depot;
  std::string message{};
  Index route = no_index;
  Index depot = no_index;
  Index customer = no_index;
  Index vehicle_type = no_index;
  /// The depots, customers, routes, vehicle types and times that `message` names, in its order.
  std::vector<Mention> mentions{};

  /// Whether the fault is only that a depot's capacity or route limit is exceeded.
  bool is_depot_limit() const {
    return kind == Kind::depot_overloaded || kind == Kind::too_many_routes;
  }
  /// Whether the fault is only that one of the instance's Rules is broken.
  bool is_rule() const { return kind >= Kind::vehicle_too_small && kind <= Kind::not_one_of_group; }
};

namespace detail {

template <Number Demand>
bool meets_demand(Wide<Demand> amount, Demand demand) {
  // The difference of two integers can overflow.
  if constexpr (std::integral<Demand>) return amount == static_cast<Wide<Demand>>(demand);
  const auto error = static_cast<double>(amount - static_cast<Wide<Demand>>(demand));
  return !(std::abs(error) > load_tolerance<Demand> * static_cast<double>(demand));
}

/// Without splitting, a delivery that passes for the demand weighs as much as the demand, or the
/// tolerances of amounts and of capacities would add up.
template <AnyInstance I>
Wide<typename I::demand_type> route_load(const I& instance, const RouteOf<I>& route) {
  Wide<typename I::demand_type> load{};
  for (std::size_t s = 0; s < route.customers.size(); ++s) {
    const auto demand = instance.demand(route.customers[s]);
    const bool whole = route.deliveries.empty() ||
                       (!instance.splittable() && meets_demand(route.deliveries[s], demand));
    add_amount(load, whole ? demand : route.deliveries[s]);
  }
  return load;
}

/// A violation before it has words. It has no destructor for each place of a report to compile.
struct Fault {
  Violation::Kind kind;
  Index route = no_index;
  Index depot = no_index;
  Index customer = no_index;
  Index vehicle_type = no_index;
};

[[gnu::cold, gnu::noinline]] inline void report_with(std::vector<Violation>& found,
                                                     const Fault& fault,
                                                     std::initializer_list<MessagePart> parts) {
  Violation violation{fault.kind, {}, fault.route, fault.depot, fault.customer, fault.vehicle_type};
  append_parts({&violation.message, &violation.mentions}, parts);
  found.push_back(std::move(violation));
}

template <class... Parts>
[[gnu::cold]] void report(std::vector<Violation>& found, const Fault& fault,
                          const Parts&... parts) {
  report_with(found, fault, {MessagePart(parts)...});
}

/// A violation as a part of an error's message.
inline Wording wording_of(const Violation& violation) {
  return {violation.message, violation.mentions};
}

/// Faults that leave nothing else to check: indices out of range and unreadable deliveries.
template <AnyInstance I>
std::vector<Violation> malformations(const I& instance, const SolutionOf<I>& solution) {
  using enum Violation::Kind;
  std::vector<Violation> found;
  for (const Index u : solution.open_depots) {
    if (u < instance.depot_count()) continue;
    report(found, {.kind = unknown_depot, .depot = u}, "open depot ", mention::depot(u),
           " does not exist");
  }
  for (Index r = 0; r < solution.routes.size(); ++r) {
    const auto& route = solution.routes[r];
    if (route.depot >= instance.depot_count()) {
      report(found, {.kind = unknown_depot, .route = r, .depot = route.depot}, "route ",
             mention::route(r), " leaves from depot ", mention::depot(route.depot),
             ", which does not exist");
    }
    for (const Index v : route.customers) {
      if (v < instance.customer_count()) continue;
      report(found, {.kind = unknown_customer, .route = r, .customer = v}, "route ",
             mention::route(r), " visits customer ", mention::customer(v), ", who does not exist");
    }
    if (route.vehicle_type >= vehicle_type_count(instance)) {
      report(found, {.kind = unknown_vehicle_type, .route = r, .vehicle_type = route.vehicle_type},
             "route ", mention::route(r), " has vehicle type ",
             mention::vehicle_type(route.vehicle_type), ", which does not exist");
    }
    if (!route.deliveries.empty() && route.deliveries.size() != route.customers.size()) {
      const std::size_t stops = route.customers.size();
      const std::size_t amounts = route.deliveries.size();
      report(found, {.kind = bad_deliveries, .route = r}, "route ", mention::route(r), " has ",
             stops, stops == 1 ? " stop" : " stops", " but ", amounts,
             amounts == 1 ? " delivery" : " deliveries");
    }
    for (const auto amount : route.deliveries) {
      if (is_finite_non_negative(amount)) continue;
      report(found, {.kind = bad_deliveries, .route = r}, "route ", mention::route(r), " delivers ",
             amount);
    }
  }
  return found;
}

template <AnyInstance I>
void check_routes(const I& instance, const SolutionOf<I>& solution, std::vector<Violation>& found) {
  using enum Violation::Kind;
  std::vector<bool> open(instance.depot_count());
  for (const Index u : solution.open_depots) {
    if (open[u]) {
      report(found, {.kind = depot_opened_twice, .depot = u}, "depot ", mention::depot(u),
             " is opened twice");
    }
    open[u] = true;
  }
  for (Index u = 0; u < instance.depot_count(); ++u) {
    if (open[u] || !instance.depot(u).must_open) continue;
    report(found, {.kind = required_depot_shut, .depot = u}, "depot ", mention::depot(u),
           " must be open");
  }
  for (Index r = 0; r < solution.routes.size(); ++r) {
    const auto& route = solution.routes[r];
    if (!open[route.depot]) {
      report(found, {.kind = closed_depot, .route = r, .depot = route.depot}, "route ",
             mention::route(r), " leaves from depot ", mention::depot(route.depot),
             ", which is closed");
    }
    if (route.customers.empty()) {
      report(found, {.kind = empty_route, .route = r}, "route ", mention::route(r),
             " visits no customer");
    }
    if (const auto load = route_load(instance, route); !fits(load, instance.vehicle_capacity())) {
      report(found, {.kind = vehicle_overloaded, .route = r}, "route ", mention::route(r),
             " carries ", load, ", above the vehicle capacity ", instance.vehicle_capacity());
    }
  }
}

template <AnyInstance I, GraphMetric M>
void check_roads(const I& instance, const M& roads, const SolutionOf<I>& solution,
                 std::vector<Violation>& found) {
  for (Index r = 0; r < solution.routes.size(); ++r) {
    const Index u = solution.routes[r].depot;
    for (const Index v : solution.routes[r].customers) {
      if (roads.connects(u, instance.customer_vertex(v))) continue;
      report(found, {.kind = Violation::Kind::no_road, .route = r, .depot = u, .customer = v},
             "route ", mention::route(r), " has no road from depot ", mention::depot(u),
             " to customer ", mention::customer(v), " and back");
    }
  }
}

template <AnyInstance I>
void check_service(const I& instance, const SolutionOf<I>& solution,
                   std::vector<Violation>& found) {
  using enum Violation::Kind;
  using Demand = typename I::demand_type;
  std::vector<Wide<Demand>> received(instance.customer_count());
  std::vector<Index> visits(instance.customer_count());
  for (const auto& route : solution.routes) {
    for (std::size_t s = 0; s < route.customers.size(); ++s) {
      const Index v = route.customers[s];
      add_amount(received[v], route.deliveries.empty() ? instance.demand(v) : route.deliveries[s]);
      ++visits[v];
    }
  }
  for (Index v = 0; v < instance.customer_count(); ++v) {
    const Demand demand = instance.demand(v);
    if (visits[v] == 0) {
      if (instance.rules().prize(v) < infinity) continue;
      report(found, {.kind = not_visited, .customer = v}, "customer ", mention::customer(v),
             " is not visited");
    } else if (visits[v] > 1 && !instance.splittable()) {
      report(found, {.kind = visited_again, .customer = v}, "customer ", mention::customer(v),
             " is visited ", visits[v], " times, but deliveries may not be split");
    } else if (!meets_demand(received[v], demand)) {
      report(found, {.kind = wrong_amount, .customer = v}, "customer ", mention::customer(v),
             " receives ", received[v], " instead of ", demand);
    }
  }
}

}  // namespace detail

/// The depot capacities and route limits that the solution exceeds. Requires indices in range.
/// O(m + stops), and no distances.
template <AnyInstance I>
std::vector<Violation> broken_depot_limits(const I& instance, const SolutionOf<I>& solution) {
  using enum Violation::Kind;
  detail::Buffer<Wide<typename I::demand_type>> load(instance.depot_count());
  detail::Buffer<Index> routes(instance.depot_count());
  for (const auto& route : solution.routes) {
    detail::add_amount(load[route.depot], detail::route_load(instance, route));
    ++routes[route.depot];
  }
  std::vector<Violation> found;
  for (Index u = 0; u < instance.depot_count(); ++u) {
    const auto& depot = instance.depot(u);
    if (!fits(load[u], depot.capacity)) {
      detail::report(found, {.kind = depot_overloaded, .depot = u}, "depot ",
                     detail::mention::depot(u), " delivers ", load[u], ", above its capacity ",
                     depot.capacity);
    }
    if (routes[u] > depot.max_routes) {
      detail::report(found, {.kind = too_many_routes, .depot = u}, "depot ",
                     detail::mention::depot(u), " has ", routes[u],
                     routes[u] == 1 ? " route" : " routes", ", above its limit of ",
                     depot.max_routes);
    }
  }
  return found;
}

/// The depot limits and the Rules that the solution breaks, and its stops on the wrong island of a
/// graph. Requires indices in range. O(n log n + m + stops) with rules.
template <AnyInstance I>
std::vector<Violation> broken_limits(const I& instance, const SolutionOf<I>& solution) {
  std::vector<Violation> found = broken_depot_limits(instance, solution);
  if (const auto* rules = detail_rule_book(instance)) rules->check(instance, solution, found);
  detail::with_chosen(instance.metric(), [&]<class M>(const M& metric) {
    if constexpr (GraphMetric<M>) detail::check_roads(instance, metric, solution, found);
  });
  return found;
}

/// Everything that is wrong with a solution; empty if it is feasible and its cost is right to one
/// part in 10^9. Accepts any solution. If indices or deliveries are malformed, it reports only
/// those. O(n + m + stops).
template <AnyInstance I>
std::vector<Violation> validate(const I& instance, const SolutionOf<I>& solution) {
  std::vector<Violation> found = detail::malformations(instance, solution);
  if (!found.empty()) return found;
  detail::check_routes(instance, solution, found);
  detail::check_service(instance, solution, found);
  for (auto& violation : broken_limits(instance, solution)) {
    found.push_back(std::move(violation));
  }
  const auto real = evaluate(instance, solution).total();
  const double tolerance = std::integral<typename I::cost_type> ? 0 : 1e-9;
  if (!(std::abs(static_cast<double>(real - solution.cost())) <=
        tolerance * static_cast<double>(real))) {
    detail::report(found, {.kind = Violation::Kind::wrong_cost}, "the stated cost is ",
                   solution.cost(), ", the real one ", real);
  }
  return found;
}

}  // namespace clr
