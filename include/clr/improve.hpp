// The anytime search: improves any solution, and makes it meet the depot limits and the rules.
#pragma once

#include <clr/core/validate.hpp>
#include <clr/search/detail/engine.hpp>
#include <clr/search/detail/translate.hpp>
#include <clr/search/feasibility.hpp>
#include <clr/search/options.hpp>

namespace clr {
namespace detail::search {

inline void check_options(const SearchOptions& options, Index depot_count) {
  if (options.time_limit && !is_finite_non_negative(options.time_limit->count())) {
    throw InvalidInput(message("the time limit is ", options.time_limit->count(),
                               " seconds; it must be finite and not negative"));
  }
  for (const auto& depots : options.depot_sets) {
    for (const Index u : depots) {
      if (u >= depot_count)
        throw InvalidInput(wording("a depot set has unknown depot ", mention::depot(u)));
    }
  }
}

/// Whether a start with these violations is feasible. Throws unless they can be repaired.
inline bool check_start(const std::vector<Violation>& violations) {
  for (const Violation& violation : violations) {
    if (violation.is_depot_limit() || violation.is_rule() ||
        violation.kind == Violation::Kind::required_depot_shut) {
      continue;
    }
    throw InvalidInput(wording("the starting solution is not valid: ", wording_of(violation)));
  }
  return violations.empty();
}

/// Lets a metric that needs it, such as a road graph, get ready for many queries. False if it was
/// stopped first.
template <Metric M>
bool prepare(const M& metric, const SearchOptions& options, bool may_time_out) {
  if constexpr (requires { metric.prepare(options.execution); }) {
    const TimedStop limit(options.execution.stop, may_time_out ? options.time_limit : std::nullopt);
    try {
      metric.prepare({options.execution.threads, limit.token(), options.execution.progress});
    } catch (const Cancelled&) {
      return false;
    }
  }
  return true;
}

template <AnyInstance I>
NoSolution none_found(const I& instance, const Model& model) {
  const std::vector<Index> suspects = reach_of(instance, model).suspects();
  return NoSolution(
      wording("no solution within the depot limits", instance.has_rules() ? " and the rules" : "",
              " was found, though one may exist",
              suspects.empty() ? Wording()
                               : wording("; customer ", mention::customer(suspects[0]),
                                         " is out of reach even for a route of its own")));
}

}  // namespace detail::search

/// Searches for a cheaper solution than `start`, changing routes and depots. The result is always
/// feasible, and never dearer than a feasible start. If the start was made for this instance or a
/// copy of it, the result keeps its lower bound, and its guarantee unless repairing it cost more.
///
/// Requires a start that is valid except perhaps for depot capacities, route limits, depots that
/// must be open and the Rules; throws InvalidInput otherwise. Throws Infeasible if the limits
/// provably cannot be met, NoSolution if no way to meet them was found, and Cancelled if stopped
/// before one was.
///
/// Beyond one query of nearest_neighbours(), the time is linear in the iterations and the stops,
/// and the memory is O(stops + m) plus a table of bounded size for each thread.
template <AnyInstance I>
SolutionOf<I> improve(const I& instance, SolutionOf<I> start, const SearchOptions& options = {}) {
  namespace search = detail::search;
  const auto began = search::Clock::now();
  search::check_options(options, instance.depot_count());
  const bool feasible = search::check_start(validate(instance, start));
  if (!start.made_for.is(detail_identity(instance))) {
    start.guarantee = start.lower_bound = std::nullopt;
    start.made_for = detail_identity(instance);
  }
  if (feasible && options.iterations == 0U) return start;
  if (!feasible) detail::refuse_if_infeasible(instance);

  SearchOptions settled = options;
  settled.execution.threads = detail::thread_count<typename I::metric_type>(options.execution);
  search::Model model = search::make_model(instance, settled.execution.threads);
  search::Routes routes = search::make_routes(instance, start, model);
  // Translating back and validating again take a few times as long as all of the above.
  if (settled.time_limit) *settled.time_limit -= 3 * (search::Clock::now() - began);
  if (!search::prepare(instance.metric(), settled, feasible)) {
    return feasible ? start : throw Cancelled();
  }
  if (!settled.time_limit && !settled.iterations) {
    settled.iterations = default_iterations(instance.customer_count());
  }
  search::Monitor monitor(settled, began, search::fixed_cost(instance));
  const bool within_limits = feasible || broken_limits(instance, start).empty();
  const auto found = search::search(model, std::move(routes), within_limits, monitor, settled);
  monitor.advance(1);
  monitor.report();

  // The search adds loads and costs as doubles, so the instance's own types have the last word.
  SolutionOf<I> result;
  if (found) result = search::to_solution(instance, model, *found);
  if (!found || !validate(instance, result).empty()) {
    if (feasible) return start;
    if (monitor.interrupted()) throw Cancelled();
    throw search::none_found(instance, model);
  }
  if (feasible && result.cost() >= start.cost()) return start;
  result.lower_bound = start.lower_bound;
  if (result.cost() <= start.cost()) result.guarantee = start.guarantee;
  return result;
}

}  // namespace clr
