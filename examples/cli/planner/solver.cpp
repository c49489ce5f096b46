// The algorithms, compiled once for all four kinds of distances.
#include <clr/io/instance.hpp>
#include <clr/io/streets.hpp>
#include <clr/metric/detail/metric_choice.hpp>
#include <clr/metric/roads.hpp>

#include "solver_for.hpp"

namespace planner {
namespace {

using Distances = clr::detail::MetricChoice<clr::Euclidean<>, clr::GreatCircle<>, clr::Matrix<>,
                                            clr::ShortestPaths<>>;

Distances distances_of(const clr::io::Problem& problem) {
  if (!problem.matrix.empty()) return Distances(clr::detail::rounded_matrix(problem));
  if (!problem.geographic) return Distances(clr::Euclidean<>(problem.points, problem.rule));
  return Distances(clr::GreatCircle<>(problem.points, problem.rule, problem.radius));
}

clr::Instance<Distances> instance_on_roads(const Model& model,
                                           const clr::InstanceOptions& options) {
  const clr::io::Problem& problem = model.problem;
  const clr::io::Streets& streets = *problem.streets;
  // A measure that no rule reads would only slow the search.
  const bool timed = problem.rules.limit_time();
  const bool measured = problem.rules.max_distance < clr::unlimited<double> ||
                        (timed && !streets.time && problem.time_matrix.empty());
  return clr::io::instance_on(Distances(model.roads->metric()), problem, options,
                              measured ? streets.distance : clr::Measure{},
                              timed ? streets.time : clr::Measure{});
}

}  // namespace

std::unique_ptr<Solver> solver_of(const Model& model, const clr::InstanceOptions& options) {
  if (model.roads) return solver_for(instance_on_roads(model, options));
  return solver_for(clr::io::instance_on(distances_of(model.problem), model.problem, options,
                                         clr::detail::unscaled_distances(model.problem)));
}

}  // namespace planner
