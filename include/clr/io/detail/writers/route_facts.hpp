// Loads and distances of routes, from a Problem instead of an Instance.
#pragma once

#include <algorithm>
#include <clr/core/solution.hpp>
#include <clr/io/detail/text/words.hpp>
#include <clr/io/problem.hpp>
#include <clr/io/streets.hpp>
#include <clr/metric/euclidean.hpp>
#include <clr/metric/great_circle.hpp>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace clr::detail {

/// What a depot does in a solution.
struct DepotUse {
  bool open = false;
  std::size_t routes = 0;
  std::size_t stops = 0;
  double load = 0;
};

/// Throws InvalidInput unless the solution's indices are the problem's, as every writer requires.
inline void require_solution_of(const io::Problem& problem, const Solution<>& solution) {
  const auto require = [](bool holds) {
    if (!holds) throw InvalidInput("the solution does not belong to this problem");
  };
  for (const Index u : solution.open_depots) require(u < problem.depot_count());
  for (const Route<>& route : solution.routes) {
    require(route.depot < problem.depot_count());
    require(route.vehicle_type < std::max<std::size_t>(problem.rules.vehicle_types.size(), 1));
    require(route.deliveries.empty() || route.deliveries.size() == route.customers.size());
    for (const Index v : route.customers) require(v < problem.customer_count());
  }
}

inline bool has_site_names(const io::Problem& problem) {
  return problem.depot_names.size() + problem.customer_names.size() > 0;
}

/// For people: a site's id, and after it its name if it has another.
inline std::string id_and_name(const io::Problem& problem, Index vertex) {
  const std::string_view name = problem.site_name(vertex);
  if (name.empty() || name == problem.id(vertex)) return std::string(problem.id(vertex));
  return message(problem.id(vertex), ' ', name);
}

/// For a map, where there is room for one of them.
inline std::string_view name_or_id(const io::Problem& problem, Index vertex) {
  return problem.site_name(vertex).empty() ? problem.id(vertex) : problem.site_name(vertex);
}

inline double delivery_at(const io::Problem& problem, const Route<>& route, std::size_t stop) {
  return route.deliveries.empty() ? problem.demands[route.customers[stop]] : route.deliveries[stop];
}

inline double load_of(const io::Problem& problem, const Route<>& route) {
  double load = 0;
  for (std::size_t s = 0; s < route.customers.size(); ++s) load += delivery_at(problem, route, s);
  return load;
}

inline std::vector<DepotUse> depot_uses(const io::Problem& problem, const Solution<>& solution) {
  std::vector<DepotUse> uses(problem.depot_count());
  for (const Index u : solution.open_depots) uses[u].open = true;
  for (const Route<>& route : solution.routes) {
    DepotUse& use = uses[route.depot];
    ++use.routes;
    use.stops += route.customers.size();
    use.load += load_of(problem, route);
  }
  return uses;
}

/// The depots that are open though they have no route and need not be.
inline std::vector<Index> idle_depots(const io::Problem& problem, const Solution<>& solution) {
  const std::vector<DepotUse> uses = depot_uses(problem, solution);
  std::vector<Index> idle = solution.open_depots;
  std::erase_if(idle, [&](Index u) { return uses[u].routes > 0 || problem.depots[u].must_open; });
  return idle;
}

/// The customers that may be left out and are.
inline std::vector<Index> left_out_of(const io::Problem& problem, const Solution<>& solution) {
  if (!problem.rules.allow_leaving_out()) return {};
  std::vector<bool> visited(problem.customer_count());
  for (const Route<>& route : solution.routes) {
    for (const Index v : route.customers) visited[v] = true;
  }
  std::vector<Index> absent = index_range(0, problem.customer_count());
  std::erase_if(absent, [&](Index v) { return visited[v] || problem.rules.prize(v) == infinity; });
  return absent;
}

/// For people: "10 opening", "0 for 1 route", "12 travel", and what the problem's rules add.
inline std::vector<std::string> cost_part_words(const io::Problem& problem,
                                                const Solution<>& solution) {
  const CostParts<>& parts = solution.parts;
  std::vector<std::string> words{
      rounded(parts.opening) + " opening",
      rounded(parts.fixed) + " for " + counted(solution.routes.size(), "route"),
      rounded(parts.travel) + " travel"};
  if (!problem.rules.unit_costs.empty()) words.push_back(rounded(parts.handling) + " handling");
  if (!problem.rules.prizes.empty()) {
    words.push_back(message(rounded(parts.prizes), " for ", left_out_of(problem, solution).size(),
                            " left out"));
  }
  return words;
}

/// The vertices that a route passes, with its depot at both ends.
inline std::vector<Index> walk_of(const io::Problem& problem, const Route<>& route) {
  std::vector<Index> walk(route.customers.size() + 2, route.depot);
  for (std::size_t s = 0; s < route.customers.size(); ++s) {
    walk[s + 1] = problem.depot_count() + route.customers[s];
  }
  return walk;
}

/// Throws InvalidInput if a customer has several stops, which `format` has no way to say.
inline void require_unsplit(const io::Problem& problem, const Solution<>& solution,
                            std::string_view format) {
  std::vector<bool> seen(problem.customer_count());
  for (const Route<>& route : solution.routes) {
    for (const Index v : route.customers) {
      if (seen[v]) throw InvalidInput(message(format, " cannot hold split deliveries"));
      seen[v] = true;
    }
  }
}

/// The problem's distances, without a copy of its matrix. Requires that it outlives this.
class Odometer {
 public:
  explicit Odometer(const io::Problem& problem) : problem_(&problem), round_(problem.rule) {
    if (problem.streets || !problem.matrix.empty()) return;
    if (problem.geographic) {
      globe_.emplace(problem.points, problem.rule, problem.radius);
    } else {
      plane_.emplace(problem.points, problem.rule);
    }
  }

  double operator()(Index from, Index to) const {
    if (from == to) return 0;
    if (plane_) return (*plane_)(from, to);
    if (globe_) return (*globe_)(from, to);
    if (problem_->streets) return problem_->streets->cost(from, to);
    return round_(problem_->matrix[std::size_t{from} * problem_->vertex_count() + to]);
  }

  double operator()(const Route<>& route) const {
    const std::vector<Index> walk = walk_of(*problem_, route);
    double length = 0;
    for (std::size_t s = 1; s < walk.size(); ++s) length += (*this)(walk[s - 1], walk[s]);
    return length;
  }

 private:
  const io::Problem* problem_;
  Rounder<double> round_;
  std::optional<Euclidean<double, std::span<const Point>>> plane_;
  std::optional<GreatCircle<>> globe_;
};

}  // namespace clr::detail
