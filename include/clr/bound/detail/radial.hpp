// A lower bound from the distance that every unit of demand must travel: feasible UFL duals.
#pragma once

#include <clr/bound/detail/parameters.hpp>
#include <clr/model/detail/multiplier.hpp>
#include <clr/ufl/greedy.hpp>
#include <utility>
#include <vector>

namespace clr::detail {

/// A UFL problem as a table.
struct UflTable {
  std::vector<double> prices{};   ///< Of a unit of weight, by facility and then by client.
  std::vector<double> weights{};  ///< By client.
  std::vector<double> opening_costs{};
};

/// For any duals v, Σ weight·v - Σ_i max(0, Σ_j weight·max(0, v_j - price_ij) - cost_i) is at most
/// the UFL optimum. Returns that, and writes how many facilities serve each client in it.
inline double ufl_dual_value(const UflTable& table, std::span<const routing::Multiplier> duals,
                             std::vector<double>& served) {
  const std::size_t n = table.weights.size();
  const std::size_t m = table.opening_costs.size();
  double value = 0;
  double size = 0;
  for (std::size_t j = 0; j < n; ++j) {
    value += table.weights[j] * *duals[j];
    size += table.weights[j] * std::abs(*duals[j]);
  }
  served.assign(n, 0);
  for (std::size_t i = 0; i < m; ++i) {
    const double* row = &table.prices[i * n];
    double surplus = -table.opening_costs[i];
    for (std::size_t j = 0; j < n; ++j)
      surplus += table.weights[j] * std::max(0.0, *duals[j] - row[j]);
    if (surplus <= 0) continue;
    value -= surplus;
    for (std::size_t j = 0; j < n; ++j) served[j] += static_cast<double>(*duals[j] > row[j]);
  }
  // More than rounding can add: no sum has more terms, and none of the m + 1 sums is above `size`.
  constexpr std::size_t other_operations = 8;
  const auto roundings = static_cast<double>((m + 1) * (n + m + other_operations));
  return value - size * roundings * std::numeric_limits<double>::epsilon();
}

/// The best value that subgradient steps reach from these duals. It is close to the LP's.
inline double polish_duals(const UflTable& table, const std::vector<double>& start) {
  using namespace routing::bound::tuned::quick;
  assert(!start.empty() && start.size() == table.weights.size());
  std::vector<routing::Multiplier> duals(start.begin(), start.end());
  const double mean =
      std::accumulate(start.begin(), start.end(), 0.0) / static_cast<double>(start.size());
  std::vector<double> served;
  double best = 0;
  for (int step = 0; step < polishing_steps; ++step) {
    best = std::max(best, ufl_dual_value(table, duals, served));
    const double rate = first_rate * std::pow(last_share_of_first, 1.0 * step / polishing_steps);
    for (std::size_t j = 0; j < duals.size(); ++j) duals[j].climb(1 - served[j], rate * mean);
  }
  return best;
}

/// At most the optimum of the UFL problem, on any distances: the duals of Jain and Vazirani's
/// ascent, improved where the table of all pairs is small.
template <AnyInstance I>
double ufl_lower_bound(const ufl::Problem<I>& problem, const Execution& execution) {
  const Clients<I>& clients = detail_clients(problem);
  const Ascent ascent = ascend(problem, 1, AscentRule::freeze, execution);
  double value = 0;
  for (Index j = 0; j < clients.size(); ++j) value += clients.weight(j) * ascent.payments[j];
  const std::size_t pairs = std::size_t{clients.size()} * problem.facility_count();
  if (pairs == 0 || pairs > routing::bound::tuned::quick::most_polished_pairs) return value;

  UflTable table;
  for (Index j = 0; j < clients.size(); ++j) table.weights.push_back(clients.weight(j));
  for (Index i = 0; i < problem.facility_count(); ++i) {
    table.opening_costs.push_back(problem.opening_cost(i));
    for (Index j = 0; j < clients.size(); ++j) table.prices.push_back(clients.price(i, j));
  }
  return polish_duals(table, ascent.payments);
}

}  // namespace clr::detail
