#include "metric_trust.hpp"

#include <algorithm>
#include <clr/io/detail/writers/route_facts.hpp>
#include <clr/metric/matrix.hpp>
#include <cmath>

namespace planner {
namespace {

/// An Instance checks so many unasked.
constexpr clr::Index always_checked = 200;

/// The check is cubic: about half a second at 1,000 sites. A short time limit allows fewer.
clr::Index most_to_check(const SolveOptions& options) {
  constexpr double most = 1000;
  constexpr double ample_seconds = 5;
  const double share = std::min(1.0, options.time_limit.value_or(ample_seconds) / ample_seconds);
  return std::max(always_checked, static_cast<clr::Index>(most * std::cbrt(share)));
}

/// Among `count` of the sites, evenly spread; among all if there are no more.
std::optional<clr::MetricWitness> find_witness(const clr::io::Problem& problem, clr::Index count) {
  count = std::min(count, problem.vertex_count());
  const auto vertex = [&](clr::Index i) {
    return static_cast<clr::Index>(std::size_t{i} * problem.vertex_count() / count);
  };
  const clr::detail::Odometer distance(problem);
  std::vector<double> table;
  for (clr::Index i = 0; i < count; ++i) {
    for (clr::Index j = 0; j < count; ++j) table.push_back(distance(vertex(i), vertex(j)));
  }
  auto witness = clr::check_metric(clr::Matrix<>(count, std::move(table)), count);
  if (!witness) return std::nullopt;
  witness->from = vertex(witness->from);
  witness->to = vertex(witness->to);
  if (witness->via != clr::no_index) witness->via = vertex(witness->via);
  return witness;
}

/// Roads know by themselves, and exact distances between points are a metric.
bool is_in_doubt(const clr::io::Problem& problem) {
  return !problem.streets &&
         (!problem.matrix.empty() || problem.rule.rounding != clr::Rounding::none);
}

}  // namespace

clr::MetricTrust trust_in(const clr::io::Problem& problem, const SolveOptions& options) {
  using enum clr::MetricTrust;
  const clr::Index most = most_to_check(options);
  if (options.assume_metric) {
    return is_in_doubt(problem) && find_witness(problem, most) ? automatic : assume;
  }
  return !problem.matrix.empty() && problem.vertex_count() <= most ? check : automatic;
}

std::string why_not_metric(const Solver& solver, const clr::io::Problem& problem,
                           const SolveOptions& options) {
  if (!solver.is_symmetric()) return "the distances differ by direction";
  if (problem.matrix.empty()) {
    return "rounded distances can break the triangle inequality; --rounding up or none keeps it";
  }
  if (problem.forbidden_distance) return "the matrix forbids some legs";
  const clr::Index most = most_to_check(options);
  const bool was_checked = options.assume_metric || problem.vertex_count() <= most;
  const auto witness = was_checked ? find_witness(problem, most) : std::nullopt;
  if (!witness) {
    return "the matrix is too large to check for the triangle inequality; see --assume-metric";
  }
  const auto id = [&](clr::Index vertex) { return clr::detail::excerpt(problem.id(vertex)); };
  return "the distances break the triangle inequality: from " + id(witness->from) + " to " +
         id(witness->to) + " is shorter by way of " + id(witness->via);
}

void warn_if_not_assumed(const Solver& solver, const clr::io::Problem& problem,
                         const SolveOptions& options, std::vector<std::string>& warnings) {
  if (!options.assume_metric || solver.is_metric()) return;
  warnings.push_back("--assume-metric is passed over, as " +
                     why_not_metric(solver, problem, options));
}

}  // namespace planner
