// Chooses whom to serve, in groups and for prizes, by rounding an LP.
#pragma once

#include <clr/core/groups.hpp>
#include <clr/cover/detail/group_lp.hpp>
#include <clr/cover/partial_forest.hpp>
#include <clr/ufl/penalties.hpp>
#include <vector>

namespace clr {

struct Representatives {
  /// The customers to serve, in rising order: one of each group, all who must be served, and some
  /// of those with prizes.
  std::vector<Index> customers{};
  /// L, the most alternatives of any choice: the members of a group, or 2 for a prize.
  Index alternatives = 1;
};

namespace detail {

/// A customer who is too heavy is in none.
template <AnyInstance I>
std::vector<Choice> choices_of(const I& instance) {
  const Rules& rules = instance.rules();
  std::vector<Choice> choices;
  for (auto& members : servable_members(instance)) choices.push_back({std::move(members)});
  for (Index v = 0; v < instance.customer_count(); ++v) {
    if (rules.group(v) == no_index && !instance.is_too_heavy(v))
      choices.push_back({{v}, rules.prize(v)});
  }
  return choices;
}

template <AnyInstance I>
GroupCosts group_costs(const ufl::Problem<I>& problem, double weight, const Execution& execution) {
  const I& instance = problem.instance();
  const Rules& rules = instance.rules();
  const Index n = instance.customer_count();
  GroupCosts costs;
  costs.choices = choices_of(instance);
  costs.serving.assign(n, infinity);
  for (const Choice& choice : costs.choices) {
    for (const Index v : choice.members) {
      costs.serving[v] = 0;
      for (const Index other : choice.members)
        costs.serving[v] += other == v ? 0 : rules.prize(other);
    }
  }
  costs.spokes = distances_of(cheapest_attachments(instance, {}, 0.5, execution));
  for (Index u = 0; u < instance.depot_count(); ++u) {
    costs.opening.push_back(weight * problem.opening_cost(u));
  }
  costs.connection.resize(n);
  const auto& metric = instance.undirected_metric();
  for (Index v = 0; v < n; ++v) {
    throw_if_cancelled(execution);
    for (Index u = 0; u < instance.depot_count() && problem.weight(v) > 0; ++u) {
      costs.connection[v].push_back(weight * problem.weight(v) * problem.distance(u, v));
    }
    for (Index other = 0; other < v; ++other) {
      if (rules.group(v) != no_index && rules.group(v) == rules.group(other)) continue;
      const double cost =
          2 * distance(metric, instance.customer_vertex(other), instance.customer_vertex(v));
      if (cost < costs.spokes[other] + costs.spokes[v]) costs.edges.push_back({other, v, cost});
    }
  }
  return costs;
}

/// Each group's favourite, and the customers with a prize that are at least half served.
inline std::vector<Index> rounded(std::span<const Choice> choices, std::span<const double> shares) {
  std::vector<Index> customers;
  for (const Choice& choice : choices) {
    const Index v = choice.favourite(shares);
    if (choice.pass == infinity || shares[v] >= 0.5) customers.push_back(v);
  }
  std::sort(customers.begin(), customers.end());
  return customers;
}

/// The sum that lp_representatives() bounds, with a UFL solution in place of the relaxation.
template <AnyInstance I>
double whole_cost(const ufl::Problem<I>& problem, double weight, std::span<const Index> customers,
                  const Execution& execution) {
  const I& instance = problem.instance();
  std::vector<double> penalties(instance.customer_count());
  for (const Index v : customers) penalties[v] = infinity;
  const std::vector<Index> open = ufl::PenalisedJms{.delta = 1}(problem, penalties, execution);
  double sum = 2 * partial_forest(instance, customers, {}, execution).weight;
  for (const Index u : open) sum += weight * problem.opening_cost(u);
  for (Index v = 0; v < penalties.size(); ++v) {
    if (instance.is_too_heavy(v)) continue;
    if (penalties[v] == 0) {
      sum += instance.rules().prize(v);
    } else if (problem.weight(v) > 0) {
      double nearest = infinity;
      for (const Index u : open) nearest = std::min(nearest, problem.distance(u, v));
      sum += weight * problem.weight(v) * nearest;
    }
  }
  return sum;
}

}  // namespace detail

/// Customers for whom, on a metric, twice their lightest forest, `weight` times the optimum of
/// their UFL relaxation and the prizes of the others are together at most L times
///
///     (2 + weight) ψ + (1 + weight α) φ + π,
///
/// for every solution with routing cost ψ and opening cost φ that leaves out prizes of π.
///
/// Requires a finite weight that is not negative; throws InvalidInput otherwise. The LP has up to
/// n²/2 + nm columns and is solved once for each round of cuts, which suits hundreds of customers.
template <AnyInstance I, ufl::LpSolver Lp>
Representatives lp_representatives(const ufl::Problem<I>& problem, double weight, const Lp& lp,
                                   const Execution& execution = {}) {
  if (!detail::is_finite_non_negative(weight)) {
    throw InvalidInput(detail::message("the weight must be finite and not negative, not ", weight));
  }
  // Later cuts raise the LP slowly and hardly change the choice, so they are added only if needed.
  constexpr int least_rounds = 8;
  Representatives result;
  for (const auto& [members, pass] : detail::choices_of(problem.instance())) {
    result.customers.push_back(members[0]);
    const auto count = static_cast<Index>(members.size()) + (pass < detail::infinity ? 1 : 0);
    result.alternatives = std::max(result.alternatives, count);
  }
  std::sort(result.customers.begin(), result.customers.end());
  if (result.alternatives == 1) return result;

  detail::GroupLp program(detail::group_costs(problem, weight, execution));
  auto model = lp.model(std::span<const ufl::LpColumn>(program.columns()));
  std::vector<ufl::LpRow> rows = program.take_rows();
  for (int round = 1; !rows.empty(); ++round, rows = program.take_rows()) {
    detail::throw_if_cancelled(execution);
    model.add_rows(std::span<const ufl::LpRow>(rows));
    const std::vector<double> values = model.solve();
    program.separate(values);
    result.customers = detail::rounded(program.choices(), values);
    if (round >= least_rounds && detail::whole_cost(problem, weight, result.customers, execution) <=
                                     result.alternatives * program.cost_of(values)) {
      break;
    }
  }
  return result;
}

}  // namespace clr
