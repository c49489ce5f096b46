// Routes, their cost, and what is proven about them.
#pragma once

#include <algorithm>
#include <clr/core/detail/buffer.hpp>
#include <clr/core/instance.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace clr {

namespace detail {

/// GCC 12 crashes on a designated initializer that leaves out a vector whose constructor it has not
/// looked at yet. Asking this makes it look.
template <class... Items>
inline constexpr bool vectors_are_ready = (noexcept(std::vector<Items>()) && ...);

/// Adds a cost that is not negative, and refuses to wrap around.
template <Number Sum>
void add_cost(Sum& sum, std::type_identity_t<Sum> term) {
  if (std::integral<Sum> && (term < 0 || term > std::numeric_limits<Sum>::max() - sum)) {
    refuse("the cost is too large for a 64-bit integer");
  }
  sum += term;
}

template <AnyInstance I>
std::size_t vehicle_type_count(const I& instance) {
  return instance.has_rules() ? std::max<std::size_t>(instance.rules().vehicle_types.size(), 1) : 1;
}

template <std::size_t i, class First, class... Rest>
constexpr auto& nth(First& first, Rest&... rest) {
  if constexpr (i == 0) {
    return first;
  } else {
    return nth<i - 1>(rest...);
  }
}

}  // namespace detail

/// A vehicle's drive from a depot through customers and back.
template <Number Demand = double>
struct Route {
  static_assert(detail::vectors_are_ready<Index, Demand>);

  Index depot = 0;
  std::vector<Index> customers{};
  /// The amount left at each customer. Empty stands for every customer's whole demand; the
  /// library's solutions always list the amounts.
  std::vector<Demand> deliveries{};
  Index vehicle_type = 0;  ///< Its place in `Rules::vehicle_types`, if there are any.
  friend bool operator==(const Route&, const Route&) = default;

  /// A structured binding names the first three members, however many follow them.
  template <std::size_t i>
  constexpr auto& get() {
    return detail::nth<i>(depot, customers, deliveries);
  }
  template <std::size_t i>
  constexpr auto& get() const {
    return detail::nth<i>(depot, customers, deliveries);
  }
};

/// The parts of a solution's cost.
template <Number Cost = double>
struct CostParts {
  Wide<Cost> opening{};   ///< Of the open depots.
  Wide<Cost> fixed{};     ///< Each route's route cost, and its vehicle's fixed cost.
  Wide<Cost> travel{};    ///< The distance driven, at each vehicle's distance cost.
  Wide<Cost> handling{};  ///< The depots' unit costs.
  Wide<Cost> prizes{};    ///< Of the customers that are left out.
  Wide<Cost> total() const { return opening + fixed + travel + handling + prizes; }
  friend bool operator==(const CostParts&, const CostParts&) = default;

  /// A structured binding names the first three members, however many follow them.
  template <std::size_t i>
  constexpr auto& get() {
    return detail::nth<i>(opening, fixed, travel);
  }
  template <std::size_t i>
  constexpr auto& get() const {
    return detail::nth<i>(opening, fixed, travel);
  }
};

/// Open depots and routes. make_solution() builds one from routes; validate() checks one.
template <Number Cost = double, Number Demand = double>
struct Solution {
  static_assert(detail::vectors_are_ready<Index, Route<Demand>>);

  std::vector<Index> open_depots{};
  std::vector<Route<Demand>> routes{};
  CostParts<Cost> parts{};
  std::optional<double> guarantee{};    ///< cost() is at most this many times the optimum.
  std::optional<double> lower_bound{};  ///< No feasible solution costs less.
  /// The instance that the two claims are about. make_solution() sets it.
  detail::Identity made_for{};

  Wide<Cost> cost() const { return parts.total(); }
  friend bool operator==(const Solution&, const Solution&) = default;

  /// A structured binding names the first five members, however many follow them.
  template <std::size_t i>
  constexpr auto& get() {
    return detail::nth<i>(open_depots, routes, parts, guarantee, lower_bound);
  }
  template <std::size_t i>
  constexpr auto& get() const {
    return detail::nth<i>(open_depots, routes, parts, guarantee, lower_bound);
  }
};

template <AnyInstance I>
using RouteOf = Route<typename I::demand_type>;
template <AnyInstance I>
using SolutionOf = Solution<typename I::cost_type, typename I::demand_type>;

/// The distance driven on a route. Requires indices in range. O(stops) distances.
template <AnyInstance I>
Wide<typename I::cost_type> route_length(const I& instance, const RouteOf<I>& route) {
  using Sum = Wide<typename I::cost_type>;
  Sum length{};
  Index at = route.depot;
  const auto drive_to = [&](Index next) {
    if (next == at) return;
    detail::add_cost(length,
                     static_cast<Sum>(detail::checked_distance(instance.metric(), at, next)));
    at = next;
  };
  for (const Index customer : route.customers) drive_to(instance.customer_vertex(customer));
  drive_to(route.depot);
  return length;
}

/// Recomputes what the solution's open depots and routes cost. Requires indices in range;
/// throws InvalidInput if an integer sum overflows. O(stops) distances.
template <AnyInstance I>
CostParts<typename I::cost_type> evaluate(const I& instance, const SolutionOf<I>& solution) {
  if (const auto* rules = detail_rule_book(instance)) return rules->evaluate(instance, solution);
  CostParts<typename I::cost_type> parts;
  Wide<typename I::cost_type> total{};
  const auto add = [&total](auto& part, auto term) {
    detail::add_cost(total, term);
    part += term;
  };
  for (const Index u : solution.open_depots) add(parts.opening, instance.depot(u).opening_cost);
  for (const auto& route : solution.routes) {
    add(parts.fixed, instance.depot(route.depot).route_cost);
    add(parts.travel, route_length(instance, route));
  }
  return parts;
}

/// The solution that drives `routes`. It drops empty routes, lists missing deliveries, opens the
/// depots that have a route or must be open (and the cheapest others, up to `min_depots`), and
/// states the cost. It does not check feasibility, but throws InvalidInput for an index out of
/// range. O(m + stops).
template <AnyInstance I>
SolutionOf<I> make_solution(const I& instance, std::vector<RouteOf<I>> routes) {
  std::size_t kept = 0;
  for (auto& route : routes) {
    if (!route.customers.empty() && &routes[kept++] != &route) routes[kept - 1] = std::move(route);
  }
  while (routes.size() > kept) routes.pop_back();
  detail::Buffer<bool> used(instance.depot_count());
  for (auto& route : routes) {
    Index last = 0;
    for (const Index v : route.customers) last = std::max(last, v);
    if (route.depot >= instance.depot_count()) {
      detail::refuse("a route leaves from unknown depot ", detail::mention::depot(route.depot));
    }
    if (last >= instance.customer_count()) {
      detail::refuse("a route visits unknown customer ", detail::mention::customer(last));
    }
    if (route.vehicle_type >= detail::vehicle_type_count(instance)) {
      detail::refuse("a route has unknown vehicle type ",
                     detail::mention::vehicle_type(route.vehicle_type));
    }
    used[route.depot] = true;
    if (!route.deliveries.empty()) continue;
    route.deliveries.reserve(route.customers.size());
    for (const Index v : route.customers) route.deliveries.push_back(instance.demand(v));
  }
  SolutionOf<I> solution{.routes = std::move(routes), .made_for = detail_identity(instance)};
  for (Index u = 0; u < instance.depot_count(); ++u) {
    if (used[u] || instance.depot(u).must_open) solution.open_depots.push_back(u);
  }
  if (const auto* rules = detail_rule_book(instance)) {
    rules->open_enough(instance, solution.open_depots);
  }
  solution.parts = evaluate(instance, solution);
  return solution;
}

}  // namespace clr

template <clr::Number Demand>
struct std::tuple_size<clr::Route<Demand>> : std::integral_constant<std::size_t, 3> {};
template <std::size_t i, clr::Number Demand>
struct std::tuple_element<i, clr::Route<Demand>>
    : std::remove_reference<decltype(std::declval<clr::Route<Demand>&>().template get<i>())> {};

template <clr::Number Cost>
struct std::tuple_size<clr::CostParts<Cost>> : std::integral_constant<std::size_t, 3> {};
template <std::size_t i, clr::Number Cost>
struct std::tuple_element<i, clr::CostParts<Cost>> : std::type_identity<clr::Wide<Cost>> {};

template <clr::Number Cost, clr::Number Demand>
struct std::tuple_size<clr::Solution<Cost, Demand>> : std::integral_constant<std::size_t, 5> {};
template <std::size_t i, clr::Number Cost, clr::Number Demand>
struct std::tuple_element<i, clr::Solution<Cost, Demand>>
    : std::remove_reference<
          decltype(std::declval<clr::Solution<Cost, Demand>&>().template get<i>())> {};
