#include "verdict.hpp"

#include <clr/core/validate.hpp>
#include <clr/io/detail/text/sites.hpp>
#include <clr/io/detail/writers/journey.hpp>
#include <cmath>

#include "figures.hpp"
#include "messages.hpp"
#include "road_model.hpp"

namespace planner {
namespace {

void check_roads(const Model& model, Verdict& verdict) {
  namespace mention = clr::detail::mention;
  for (clr::Index r = 0; r < verdict.solution.routes.size(); ++r) {
    const clr::Route<>& route = verdict.solution.routes[r];
    for (const clr::Index v : route.customers) {
      if (has_road(model, route.depot, model.problem.depot_count() + v)) continue;
      verdict.can_be_driven = false;
      verdict.faults.push_back(with_ids(
          clr::detail::wording("route ", mention::route(r), " has no road from depot ",
                               mention::depot(route.depot), " to customer ", mention::customer(v)),
          model.problem));
    }
  }
}

/// Returns for each route whether it takes a leg that the matrix forbids.
std::vector<bool> check_legs(const clr::io::Problem& problem, Verdict& verdict) {
  std::vector<bool> is_forbidden(verdict.solution.routes.size());
  for (std::size_t r = 0; r < is_forbidden.size(); ++r) {
    const std::vector<clr::Index> walk = clr::detail::walk_of(problem, verdict.solution.routes[r]);
    for (std::size_t s = 1; s < walk.size(); ++s) {
      if (!problem.forbids(walk[s - 1], walk[s])) continue;
      is_forbidden[r] = true;
      verdict.can_be_driven = false;
      verdict.faults.push_back(clr::detail::message(
          "route ", r + 1, " goes from ", clr::detail::site_of(problem, walk[s - 1]).name(), " to ",
          clr::detail::site_of(problem, walk[s]).name(), ", which the matrix forbids"));
    }
  }
  return is_forbidden;
}

/// Solvers that work in whole numbers state their costs in tenths or thousandths.
std::string hint_at_scale(double stated, double real) {
  constexpr double tolerance = 1e-4;  // They also round each leg.
  const double factor = std::max(stated, real) / std::min(stated, real);
  const double power = std::pow(10.0, std::round(std::log10(factor)));
  if (!(power > 1 && std::abs(factor / power - 1) <= tolerance)) return {};
  return clr::detail::message("; they differ only by a factor of ", power,
                              ", so the file may count in another unit (see --distance-scale)");
}

}  // namespace

Verdict check(const Model& model, const Input& solution) try {
  using clr::detail::message;
  clr::io::StatedSolution stated = load_solution(solution, model);
  Verdict verdict{.solution = {std::move(stated.open_depots), std::move(stated.routes)},
                  .warnings = std::move(stated.warnings)};
  const auto instance = clr::detail::instance_for_checks(model.problem, model.split);
  verdict.solution.parts = clr::evaluate(instance, verdict.solution);
  if (model.roads) check_roads(model, verdict);
  const std::vector<bool> is_forbidden = check_legs(model.problem, verdict);
  for (const clr::Violation& violation : clr::validate(instance, verdict.solution)) {
    // Such a route has no distance or times to judge.
    if (violation.is_rule() && violation.route != clr::no_index && is_forbidden[violation.route])
      continue;
    const bool shared = violation.kind == clr::Violation::Kind::visited_again;
    verdict.faults.push_back(with_ids(violation, model.problem) + (shared ? " (see --split)" : ""));
  }
  const double cost = verdict.solution.cost();
  if (verdict.can_be_driven && stated.cost &&
      !(std::abs(*stated.cost - cost) <= stated.cost_tolerance)) {
    verdict.faults.push_back(message("the stated cost is ", without_noise(*stated.cost),
                                     ", the real one ", without_noise(cost),
                                     hint_at_scale(*stated.cost, cost)));
  }
  if (verdict.faults.empty() && stated.lower_bound > cost * (1 + 1e-9)) {
    verdict.faults.push_back(message("the stated lower bound ", without_noise(*stated.lower_bound),
                                     " is above the cost"));
  }
  return verdict;
} catch (const clr::Error&) {
  rethrow_with_ids(model.problem);
}

std::optional<std::vector<clr::Route<>>> load_start(const Model& model,
                                                    const std::optional<Input>& solution,
                                                    std::vector<std::string>& warnings) try {
  if (!solution) return std::nullopt;
  clr::io::StatedSolution stated = load_solution(*solution, model);
  // Whole demands are taken from the instance, so that a plan outlives a small change in them.
  for (clr::Route<>& route : stated.routes) {
    if (!model.split) route.deliveries.clear();
  }
  const auto instance = clr::detail::instance_for_checks(model.problem, model.split);
  clr::Solution<> start = clr::make_solution(instance, std::move(stated.routes));
  for (const clr::Violation& violation : clr::validate(instance, start)) {
    if (violation.is_depot_limit() || violation.is_rule()) continue;
    throw clr::io::ReadError(solution->name, 0, with_ids(violation, model.problem));
  }
  warnings.insert(warnings.end(), stated.warnings.begin(), stated.warnings.end());
  return std::move(start.routes);
} catch (const clr::Error&) {
  rethrow_with_ids(model.problem);
}

}  // namespace planner
