// The anytime search: improves any solution, and makes it meet the depot limits and the rules.
#pragma once

#include <clr/core/validate.hpp>
#include <clr/model/detail/translate.hpp>
#include <clr/search/detail/engine.hpp>
#include <clr/search/feasibility.hpp>
#include <clr/search/options.hpp>

namespace clr {
namespace detail::routing::search {

inline void check_options(const SearchOptions& options, Index depot_count) {
  check_time_limit(options.time_limit);
  for (const auto& depots : options.depot_sets) {
    for (const Index u : depots) {
      if (u >= depot_count) refuse("a depot set has unknown depot ", mention::depot(u));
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

/// The caller's iterations, and the time that is left.
inline Quota quota_of(const SearchOptions& options, const Deadline& deadline, Index customers) {
  Quota quota{.seconds = deadline.seconds_left()};
  if (options.iterations || !options.time_limit) {
    quota.work = static_cast<double>(options.iterations.value_or(default_iterations(customers)));
  }
  return quota;
}

/// Says what the search's last routes still break.
inline NoSolution none_found(const Model& model, bool has_rules, bool timed_out,
                             const std::vector<Violation>& broken) {
  constexpr std::size_t most_shown = 3;
  Wording text =
      wording("no solution within the depot limits", has_rules ? " and the rules" : "",
              " was found", timed_out ? " in the time allowed" : "", ", though one may exist");
  if (const auto suspects = Reach(model).suspects(); !suspects.empty()) {
    text = wording(text, "; ", Reach::names(suspects), suspects.size() == 1 ? " is" : " are",
                   " out of reach even for a route of ", suspects.size() == 1 ? "its" : "their",
                   " own");
  }
  for (std::size_t i = 0; i < std::min(broken.size(), most_shown); ++i) {
    text = wording(text, i == 0 ? ". In the last attempt, " : "; ", wording_of(broken[i]));
  }
  if (broken.size() > most_shown) {
    text = wording(text, "; and ", broken.size() - most_shown, " more");
  }
  return NoSolution(std::move(text));
}

}  // namespace detail::routing::search

/// Searches for a cheaper solution than `start`, changing routes and depots. The result is always
/// feasible, and never dearer than a feasible start. If the start was made for this instance or a
/// copy of it, the result keeps its lower bound, and its guarantee unless repairing it cost more.
///
/// Requires a start that is valid except perhaps for depot capacities, route limits, depots that
/// must be open and the Rules; throws InvalidInput otherwise. Throws Infeasible if the limits
/// provably cannot be met, NoSolution if no way to meet them was found in the time allowed, and
/// Cancelled if stopped before one was.
///
/// Beyond one query of nearest_neighbours(), the time is linear in the iterations and the stops,
/// and the memory is O(stops + m) plus a table of bounded size for each thread.
template <AnyInstance I>
SolutionOf<I> improve(const I& instance, SolutionOf<I> start, const SearchOptions& options = {}) {
  namespace routing = detail::routing;
  namespace search = routing::search;
  search::check_options(options, instance.depot_count());
  detail::Deadline deadline(options.time_limit);
  const bool feasible = search::check_start(validate(instance, start)) &&
                        routing::keeps_unvalidated_rules(instance, start);
  if (!start.made_for.is(detail_identity(instance))) {
    start.guarantee = std::nullopt;
    start.lower_bound = std::nullopt;
    start.made_for = detail_identity(instance);
  }
  if (feasible && options.iterations == 0U) return start;

  const unsigned threads = detail::thread_count<typename I::metric_type>(options.execution);
  routing::Model model = routing::make_model(instance, threads);
  search::Candidate candidate{routing::to_routes(instance, start),
                              feasible || routing::keeps_limits(instance, start)};
  deadline.reserve(search::tuned::work::time_out_per_time_in * deadline.elapsed());
  if (!feasible) {
    if (auto reason = detail::why_infeasible(model)) throw Infeasible(std::move(*reason));
  }
  const detail::TimeLimit time_to_prepare = feasible ? deadline.left(1) : std::nullopt;
  if (!routing::prepare(instance.metric(), options.execution, time_to_prepare)) {
    if (feasible) return start;
    throw Cancelled();
  }

  routing::Monitor monitor(options.execution, options.should_stop, deadline, model.fixed_cost);
  const routing::Budget budget(monitor,
                               search::quota_of(options, deadline, instance.customer_count()),
                               threads, routing::Budget::Scope::whole);
  candidate = search::run(model, std::move(candidate), {options.seed, options.depot_sets}, budget);
  monitor.advance(1);
  monitor.report();

  // The search adds loads and costs as doubles, so the instance's own types have the last word.
  if (feasible && !candidate.feasible) return start;
  SolutionOf<I> result = routing::to_solution(instance, model, candidate.routes);
  const std::vector<Violation> broken = validate(instance, result);
  if (!candidate.feasible || !broken.empty()) {
    if (feasible) return start;
    if (monitor.interrupted()) throw Cancelled();
    throw search::none_found(model, instance.has_rules(), deadline.used() >= 1, broken);
  }
  if (feasible && result.cost() >= start.cost()) return start;
  result.lower_bound = start.lower_bound;
  if (result.cost() <= start.cost()) result.guarantee = start.guarantee;
  return result;
}

}  // namespace clr
