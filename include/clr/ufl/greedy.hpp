// The two greedy UFL algorithms of Jain, Mahdian, Markakis, Saberi and Vazirani (2003).
#pragma once

#include <algorithm>
#include <array>
#include <clr/ufl/detail/lazy_ascent.hpp>
#include <clr/ufl/detail/sorted_ascent.hpp>
#include <clr/ufl/problem.hpp>
#include <utility>
#include <vector>

namespace clr {
namespace detail {

template <AnyInstance I>
Ascent sorted_ascent(const Clients<I>& clients, std::span<const double> costs, AscentRule rule,
                     const Execution& execution) {
  std::vector<double> prices;
  std::vector<double> weights;
  prices.reserve(clients.size() * costs.size());
  for (Index j = 0; j < clients.size(); ++j) {
    weights.push_back(clients.weight(j));
    for (Index i = 0; i < costs.size(); ++i) prices.push_back(clients.price(i, j));
  }
  return SortedAscent(std::move(prices), std::move(weights), costs, rule).run(execution);
}

/// The ascent on opening costs times `scale`. With no demand to serve, nothing opens.
template <AnyInstance I>
Ascent ascend(const ufl::Problem<I>& problem, double scale, AscentRule rule,
              const Execution& execution) {
  constexpr std::size_t most_sorted_pairs = 1U << 20U;
  const Clients<I>& clients = detail_clients(problem);
  if (clients.size() == 0) return {};
  std::vector<double> costs(problem.facility_count());
  for (Index i = 0; i < costs.size(); ++i) costs[i] = scale * problem.opening_cost(i);
  Ascent result;
  using M = UndirectedMetricOf<I>;
  // Points and graphs are always local, and need not compile this.
  if constexpr (!SpatialMetric<M> && !GraphMetric<M>) {
    if (!clients.is_local() && clients.size() * costs.size() <= most_sorted_pairs) {
      result = sorted_ascent(clients, costs, rule, execution);
    }
  }
  if (result.payments.empty()) result = lazy_ascent(clients, costs, rule, execution);
  sort_facilities(result.open, costs.size());
  return result;
}

}  // namespace detail

namespace ufl {

/// Their Algorithm 1, which the paper's experiments use: open the most cost-effective star of a
/// facility and unserved clients, again and again. A Solver.
struct Greedy {
  static constexpr std::array<Factors, 1> factors(Use) { return {{{1.861, 1.861}}}; }
  static constexpr double alpha(Use use) { return use == Use::tree ? 0.5 : 1; }

  /// O(nm log nm) on a table of up to 2^20 pairs. Points, graphs and larger tables take O(n + m)
  /// memory: a facility is priced only when it may be next, from the clients within its reach.
  template <AnyInstance I>
  std::vector<Index> operator()(const Problem<I>& problem, const Execution& execution = {}) const {
    return detail::ascend(problem, 1, detail::AscentRule::withdraw, execution).open;
  }
};

/// Their Algorithm 2, known as JMS: served clients keep offering what a switch would save them.
/// The second pair of factors is from Mahdian, Ye and Zhang (2006). A Solver.
struct Jms {
  static constexpr std::array<Factors, 2> factors(Use) { return {{{1.61, 1.61}, {1.11, 1.78}}}; }
  static constexpr double alpha(Use use) { return Greedy::alpha(use); }

  /// As for Greedy, and on a table O(m) more each time that a client switches.
  template <AnyInstance I>
  std::vector<Index> operator()(const Problem<I>& problem, const Execution& execution = {}) const {
    return detail::ascend(problem, 1, detail::AscentRule::exchange, execution).open;
  }
};

}  // namespace ufl
}  // namespace clr
