// Turns what a file says into an Instance of the metric that it calls for.
#pragma once

#include <clr/core/instance.hpp>
#include <clr/core/with_rules.hpp>
#include <clr/io/detail/text/fields.hpp>
#include <clr/io/problem.hpp>
#include <clr/metric/euclidean.hpp>
#include <clr/metric/great_circle.hpp>
#include <clr/metric/matrix.hpp>
#include <concepts>
#include <utility>
#include <vector>

namespace clr::detail {

/// Checks what Instance would, but can name the customer's id and line.
inline void require_demands_fit(const io::Problem& problem) {
  const auto is_readable = [&problem](const auto& list) {
    return list.empty() || list.size() == problem.customer_count();
  };
  if (!is_readable(problem.rules.prizes) || !is_readable(problem.rules.groups)) return;
  const auto is_too_heavy = [&problem](Index v) {
    return !fits(problem.demands[v], problem.vehicle_capacity);
  };
  const Index v = first_needed_yet_too_heavy(problem.rules, problem.customer_count(), is_too_heavy);
  if (v == no_index) return;
  const FilePlace place{problem.file,
                        problem.customer_lines.empty() ? 0 : problem.customer_lines[v]};
  place.ask("split", "customer ", excerpt(problem.customer_ids[v]), " has demand ",
            problem.demands[v], ", above the vehicle capacity ", problem.vehicle_capacity,
            problem.rules.group(v) == no_index ? "" : ", as has every other of its group",
            ", and deliveries may not be split");
}

/// The problem's own distances, if a rule measures them and the metric is a multiple of them.
inline Measure unscaled_distances(const io::Problem& problem) {
  const bool measured = problem.rules.max_distance < unlimited<double> ||
                        (problem.has_times() && problem.time_matrix.empty());
  if (!measured || problem.rule.scale == 1) return {};
  if (!problem.matrix.empty()) return Matrix<>(problem.vertex_count(), problem.matrix);
  if (problem.geographic) return GreatCircle<>(problem.points, {}, problem.radius);
  return Euclidean<>(problem.points);
}

/// The problem's matrix, scaled and rounded by its rule.
inline Matrix<> rounded_matrix(const io::Problem& problem) {
  const Rounder<double> round(problem.rule);
  std::vector<double> distances = problem.matrix;
  for (double& distance : distances) distance = round(distance);
  return {problem.vertex_count(), std::move(distances)};
}

}  // namespace clr::detail

namespace clr::io {

/// The problem, with its rules, on a metric of the caller's, such as a road network. The metric
/// sets the cost; the two measures are those of Rules. The problem's `time_matrix` comes before
/// `travel_time`, which is in the problem's unit of time. Throws InvalidInput. Takes the time of
/// Instance's constructor.
template <Metric M>
Instance<M> instance_on(M metric, const Problem& problem, const InstanceOptions& options = {},
                        Measure travel_distance = {}, Measure travel_time = {}) {
  if (!options.split) detail::require_demands_fit(problem);
  Rules rules = problem.rules;
  if (travel_distance) rules.travel_distance = std::move(travel_distance);
  if (!problem.time_matrix.empty()) {
    rules.travel_time = Matrix<>(problem.vertex_count(), problem.time_matrix);
  } else if (travel_time) {
    rules.travel_time = std::move(travel_time);
  }
  InstanceOptions checked = options;
  // The caller's word is for the real distances, not for what stands in for a forbidden one.
  if (problem.forbidden_distance && options.trust == MetricTrust::assume) {
    checked.trust = MetricTrust::automatic;
  }
  return instance_with_rules(std::move(metric), problem.depots, problem.demands,
                             problem.vehicle_capacity, std::move(rules), checked);
}

/// Requires points in the plane and no matrix; throws InvalidInput otherwise. O(n + m).
inline Instance<Euclidean<>> euclidean_instance(const Problem& problem,
                                                const InstanceOptions& options = {}) {
  if (problem.geographic || !problem.matrix.empty()) {
    throw ReadError(problem.file, 0, "the distances are not Euclidean");
  }
  return instance_on(Euclidean<>(problem.points, problem.rule), problem, options,
                     detail::unscaled_distances(problem));
}

/// Requires geographic points and no matrix; throws InvalidInput otherwise. O(n + m).
inline Instance<GreatCircle<>> great_circle_instance(const Problem& problem,
                                                     const InstanceOptions& options = {}) {
  if (!problem.geographic || !problem.matrix.empty()) {
    throw ReadError(problem.file, 0, "the distances are not those of the globe");
  }
  return instance_on(GreatCircle<>(problem.points, problem.rule, problem.radius), problem, options,
                     detail::unscaled_distances(problem));
}

/// Requires a matrix; throws InvalidInput otherwise. O((n + m)²), and what `options.trust` costs.
inline Instance<Matrix<>> matrix_instance(const Problem& problem,
                                          const InstanceOptions& options = {}) {
  if (problem.matrix.empty()) throw ReadError(problem.file, 0, "there is no distance matrix");
  return instance_on(detail::rounded_matrix(problem), problem, options,
                     detail::unscaled_distances(problem));
}

/// Returns `visit(instance)` for whichever of the three instances the problem calls for. Requires
/// that `visit` returns the same type for each. Takes the time of making that instance.
template <class Visit>
  requires std::invocable<Visit, Instance<Euclidean<>>> &&
           std::invocable<Visit, Instance<GreatCircle<>>> &&
           std::invocable<Visit, Instance<Matrix<>>>
auto visit_instance(const Problem& problem, const InstanceOptions& options, Visit&& visit) {
  if (!problem.matrix.empty()) return visit(matrix_instance(problem, options));
  if (problem.geographic) return visit(great_circle_instance(problem, options));
  return visit(euclidean_instance(problem, options));
}

}  // namespace clr::io
