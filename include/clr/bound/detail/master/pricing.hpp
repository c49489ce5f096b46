// All that the master knows of pricing.
#pragma once

#include <clr/bound/detail/master/depot_dual.hpp>
#include <clr/bound/detail/steps.hpp>
#include <concepts>

namespace clr::detail::routing::bound {

/// A heuristic pricing only guides the duals. Only an exact one gives a bound.
enum class Depth { heuristic, exact };

/// What the pricing of one depot has found. After an exact one, every feasible route of the depot
/// has a reduced cost of at least the sum of its customers' shares, and no share is positive.
struct Priced {
  std::vector<double> shares{};  ///< By customer, after an exact pricing.
  double least_sum = 0;          ///< At most their exact sum, whatever the rounding.
  std::vector<std::vector<Index>> routes{};
  double steps = 0;
};

using RouteVisitor = std::function<void(std::span<const Index> customers)>;

/// Solves the pricing problems of a relaxation.
///
/// - `weights()`: by customer, at least 1. A route's reduced cost is shared in their proportion.
/// - `most_stops()`: of a route. `exact_steps()`: a guess at those of pricing all depots exactly.
/// - `set_cuts(cuts, budget)`: comes before the depots are priced at new duals.
/// - `price(depot, duals, depth, stop)`: several threads may call it for different depots.
/// - `enumerate(depot, duals, shares, gap, budget, visit)`: after an exact pricing, visits a
///   cheapest route through each set of customers whose reduced cost exceeds its shares by at most
///   `gap`. It needs to work only for up to `most_for_exact` customers.
///
/// Each may throw Cancelled.
template <class P>
concept Pricing = requires(P& pricing, const P& reader, const CapacityCuts& cuts,
                           const DepotDual& depot, const Duals& duals, Budget& budget,
                           const std::vector<double>& shares, const RouteVisitor& visit) {
  { reader.weights() } -> std::convertible_to<std::span<const Index>>;
  { reader.most_stops() } -> std::convertible_to<Index>;
  { reader.exact_steps() } -> std::convertible_to<double>;
  pricing.set_cuts(cuts, budget);
  { reader.price(depot, duals, Depth::exact, std::stop_token()) } -> std::same_as<Priced>;
  reader.enumerate(depot, duals, shares, double{}, budget, visit);
};

}  // namespace clr::detail::routing::bound
