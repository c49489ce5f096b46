// Writes the solution JSON. It needs no JSON library; reading it back does.
#pragma once

#include <clr/io/detail/writers/json_facts.hpp>
#include <functional>
#include <ostream>

namespace clr::detail {

inline void print_json_stops(Printer& print, const io::Problem& problem, const Route<>& route,
                             const std::optional<Journey>& journey) {
  print(", \"customers\": [");
  print.list(route.customers, ", ", std::identity{});
  print("], \"customer_ids\": [");
  print.list(route.customers, ", ", [&](Index v) { return json_string(problem.customer_ids[v]); });
  print("], \"deliveries\": [");
  for (std::size_t s = 0; s < route.customers.size(); ++s) {
    print(s == 0 ? "" : ", ", delivery_at(problem, route, s));
  }
  if (journey) {
    print("], \"arrivals\": [");
    print.list(journey->arrivals, ", ", json_number);
  }
  if (journey && problem.clock_times) {
    print("], \"arrivals_clock\": [");
    print.list(journey->arrivals, ", ", [](double time) { return json_string(clock_text(time)); });
  }
  print(']');
}

}  // namespace clr::detail

namespace clr::io {

/// Writes version 1 of "clr-solution", with one route on each line and every number exact. The keys
/// of a rule appear only if the problem has it. Throws InvalidInput for a solution of another
/// problem. O(n + m + stops), and a copy of the matrices if routes have times.
inline void write_json(std::ostream& out, const Problem& problem, const Solution<>& solution) {
  using detail::json_number;
  using detail::json_string;
  detail::require_solution_of(problem, solution);
  const detail::Odometer length(problem);
  const detail::Timetable timetable(problem);
  const auto depot_id = [&](Index u) { return json_string(problem.depot_ids[u]); };
  const CostParts<>& parts = solution.parts;
  detail::Printer print(out);
  print(R"({"format": "clr-solution", "version": 1, "instance": )", json_string(problem.name),
        detail::json_problem_facts(problem), ",\n \"cost\": ", json_number(solution.cost()),
        ", \"guarantee\": ", json_number(solution.guarantee),
        ", \"lower_bound\": ", json_number(solution.lower_bound),
        ",\n \"cost_parts\": {\"opening\": ", json_number(parts.opening),
        ", \"fixed\": ", json_number(parts.fixed), ", \"travel\": ", json_number(parts.travel));
  if (!problem.rules.unit_costs.empty()) print(", \"handling\": ", json_number(parts.handling));
  if (!problem.rules.prizes.empty()) print(", \"prizes\": ", json_number(parts.prizes));
  print("},\n \"open_depots\": [");
  print.list(solution.open_depots, ", ", std::identity{});
  print("],\n \"open_depot_ids\": [");
  print.list(solution.open_depots, ", ", depot_id);
  if (problem.rules.allow_leaving_out()) {
    const std::vector<Index> absent = detail::left_out_of(problem, solution);
    print("],\n \"left_out\": [");
    print.list(absent, ", ", std::identity{});
    print("],\n \"left_out_ids\": [");
    print.list(absent, ", ", [&](Index v) { return json_string(problem.customer_ids[v]); });
    print("],\n \"left_out_prizes\": [");
    print.list(absent, ", ", [&](Index v) { return json_number(problem.rules.prize(v)); });
  }
  print("],\n \"routes\": [");
  for (const Route<>& route : solution.routes) {
    const auto journey = timetable(route);
    print(&route == solution.routes.data() ? "" : ",", "\n  {\"depot\": ", route.depot,
          ", \"depot_id\": ", depot_id(route.depot),
          detail::json_route_facts(problem, route, length(route), journey));
    detail::print_json_stops(print, problem, route, journey);
    print('}');
  }
  print("]}\n");
  print.finish();
}

}  // namespace clr::io
