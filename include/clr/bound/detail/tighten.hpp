// Runs the engine on an instance, and turns its findings into claims about that instance.
#pragma once

#include <clr/bound/detail/engine.hpp>
#include <clr/bound/proof.hpp>
#include <clr/core/validate.hpp>
#include <clr/model/detail/translate.hpp>

namespace clr::detail::routing::bound {

/// The steps and the seconds that the options allow.
inline Quota quota_of(const ProofOptions& options, Index customers) {
  using namespace tuned::work;
  Quota quota{.seconds = options.time_limit ? options.time_limit->count() : infinity};
  if (options.effort || !options.time_limit) {
    const double usual =
        default_steps * default_work(customers) + default_steps_per_customer * customers;
    quota.work = options.effort.value_or(1) * std::max(least_default_steps, usual);
  }
  return quota;
}

/// The cost of a solution as a double that is not below it.
template <class Solution>
double cost_from_above(const Solution& solution) {
  const auto cost = static_cast<double>(solution.cost());
  const bool is_exact = std::same_as<decltype(solution.cost()), double> || cost < 2 * exact_wholes;
  return is_exact ? cost : std::nextafter(cost, infinity);
}

template <AnyInstance I>
Goal goal_of(const ProofOptions& options, double typical_cost) {
  // Beyond this, sums of doubles cannot tell whole numbers apart.
  constexpr double largest_exact_sum = 0x1p46;
  using Cost = typename I::cost_type;
  Goal goal{.typical_cost = options.known_cost.value_or(typical_cost)};
  if (!options.known_cost) return goal;
  goal.enough = *options.known_cost / ratio_of_gap(options.stop_at_gap);
  const bool is_exact = std::same_as<Wide<Cost>, double> ||
                        (std::integral<Cost> && *options.known_cost < largest_exact_sum);
  if (is_exact) goal.known_cost = *options.known_cost;
  return goal;
}

/// Takes in what the exact method found. The relaxation may have dropped rules, so its solution
/// counts only if the instance accepts it.
template <AnyInstance I>
void adopt(const I& instance, const Model& model, const Goal& goal, const Findings& findings,
           ProofOf<I>& proof) {
  if (!findings.routes) {
    if (findings.optimum) proof.lower_bound = findings.optimum;
    return;
  }
  SolutionOf<I> solution = to_solution(instance, model, *findings.routes);
  if (!validate(instance, solution).empty() || !keeps_unvalidated_rules(instance, solution)) return;
  const auto cost = static_cast<double>(solution.cost());
  if (findings.optimum && cost <= *findings.optimum * (1 + findings.rounding)) {
    proof.lower_bound = cost;
  }
  if (cost < goal.known_cost) proof.solution = std::move(solution);
}

/// Raises `proof.lower_bound`. `typical_cost` is that of any solution, feasible or not. It does
/// not throw Cancelled.
template <AnyInstance I>
void tighten(const I& instance, double typical_cost, const ProofOptions& options,
             ProofOf<I>& proof) {
  using namespace tuned::work;
  const Quota quota = quota_of(options, instance.customer_count());
  const double steps = std::min(quota.work, quota.seconds * steps_per_second);
  if (least_steps_per_customer * instance.customer_count() > steps) return;
  const Goal goal = goal_of<I>(options, typical_cost);
  Findings findings{.bound = proof.lower_bound.value_or(0)};
  if (findings.bound >= goal.enough) return;

  const TimedStop limit(options.execution.stop, options.time_limit);
  const unsigned threads = thread_count<typename I::metric_type>(options.execution);
  if (!prepare(instance.metric(), {threads, limit.token()}, std::nullopt)) return;
  Monitor monitor({threads, limit.token(), options.execution.progress}, options.should_stop,
                  Deadline());
  if (options.known_cost) monitor.record_cost(*options.known_cost);
  monitor.record_bound(proof.lower_bound);
  monitor.begin_stage("lower bound");
  Budget budget(monitor, {quota.work, planned_share_of_time * quota.seconds}, threads);
  const Model model = make_model(instance, threads);
  prove(model, goal, budget, findings);
  if (findings.bound > 0) proof.lower_bound = findings.bound;
  proof.openness = findings.openness;
  adopt(instance, model, goal, findings, proof);
}

}  // namespace clr::detail::routing::bound
