// The solution format of the SMIO-Hexaly challenge.
#pragma once

#include <clr/io/detail/tables/saved_ids.hpp>
#include <clr/io/detail/text/lines.hpp>
#include <clr/io/detail/text/sites.hpp>
#include <clr/io/detail/writers/journey.hpp>
#include <clr/io/detail/writers/printer.hpp>
#include <clr/io/stated_solution.hpp>
#include <ostream>
#include <vector>

namespace clr::detail {

/// Reads a line's first word, and any colon after it.
inline std::string take_smio_key(LineCursor& in) {
  std::string key = upper_case(in.rest().substr(0, in.rest().find_first_of(" \t:")));
  in.skip(key.size());
  if (in.rest().starts_with(':')) in.skip(1);
  return key;
}

/// With the opening costs or without, as clr 1.0 passed over a column of them that it did not know.
inline bool has_stated_cost(const io::Problem& problem, const io::StatedSolution& stated,
                            double length) {
  if (!stated.cost) return false;
  double rest = *stated.cost - length;
  for (const Route<>& route : stated.routes) rest -= problem.depots[route.depot].route_cost;
  double opening = 0;
  for (const Index u : stated.open_depots) opening += problem.depots[u].opening_cost;
  return std::min(std::abs(rest), std::abs(rest - opening)) <= 1e-6 + 1e-12 * *stated.cost;
}

}  // namespace clr::detail

namespace clr::io {

/// Writes the totals, then each open depot and its routes by id. Rules that the challenge lacks add
/// a line `VEHICLE` after a route, and comments with the times and who is left out. Throws
/// InvalidInput for split deliveries or an id that is not one word. O(n + m + stops).
inline void write_smio_solution(std::ostream& out, const Problem& problem,
                                const Solution<>& solution) {
  detail::require_solution_of(problem, solution);
  detail::require_unsplit(problem, solution, "an SMIO solution");
  for (Index i = 0; i < problem.vertex_count(); ++i) {
    std::string_view rest = problem.id(i);
    if (!rest.empty() && detail::take_word(rest) == problem.id(i)) continue;
    throw InvalidInput("an SMIO solution cannot hold the id " + detail::in_quotes(problem.id(i)) +
                       ", which is not one word");
  }
  std::vector<std::vector<const Route<>*>> routes_at(problem.depot_count());
  for (const Route<>& route : solution.routes) routes_at[route.depot].push_back(&route);

  const detail::Timetable timetable(problem);
  const auto id = [&](Index v) { return problem.customer_ids[v]; };
  const auto time = [&](double value) { return detail::time_text(problem, value); };
  detail::Printer print(out);
  print("# instance=", detail::excerpt(problem.name, problem.name.size()),
        "\nCOST : ", detail::with_decimals(solution.cost(), 6),
        "\nDEPOTS_OPENED : ", solution.open_depots.size(), "\nROUTES : ", solution.routes.size());
  for (const Index u : solution.open_depots) {
    print("\nDEPOT ", problem.depot_ids[u]);
    for (const Route<>* route : routes_at[u]) {
      print("\nROUTE : ");
      print.list(route->customers, " ", id);
      if (problem.rules.vehicle_types.size() > 1) {
        print("\nVEHICLE : ", detail::vehicle_row(problem, route->vehicle_type));
      }
      const auto journey = timetable(*route);
      if (!journey) continue;
      print("\n# departure=", time(journey->departure), " duration=", time(journey->duration),
            " arrivals=");
      print.list(journey->arrivals, ",", time);
    }
  }
  if (const auto absent = detail::left_out_of(problem, solution); !absent.empty()) {
    print("\n# left out: ");
    print.list(absent, " ", id);
  }
  print("\nEOF\n");
  print.finish();
}

/// Throws ReadError, also if the totals disagree with the rest. O(size log n).
inline StatedSolution read_smio_solution(const Text& text, const Problem& problem) {
  detail::SavedIds depots(problem, "depot");
  detail::SavedIds customers(problem, "customer");
  for (detail::LineCursor ahead(text);
       (depots.in_doubt() || customers.in_doubt()) && ahead.next_line();) {
    const std::string key = detail::take_smio_key(ahead);
    while ((key == "DEPOT" || key == "ROUTE") && !ahead.at_line_end()) {
      (key == "DEPOT" ? depots : customers).observe(ahead.word(), std::nullopt, ahead);
    }
  }
  StatedSolution stated{.cost_tolerance = 1e-4};
  std::optional<double> depot_count;
  std::optional<double> route_count;
  detail::LineCursor in(text);
  while (in.next_line()) {
    const std::string key = detail::take_smio_key(in);
    if (key == "EOF") break;
    if (key == "COST") {
      stated.cost = in.read(detail::NumberKind::amount, {"cost"});
    } else if (key == "DEPOTS_OPENED" || key == "ROUTES") {
      (key == "ROUTES" ? route_count : depot_count) = in.read(detail::NumberKind::count, {key});
    } else if (key == "DEPOT") {
      stated.open_depots.push_back(depots.get(in.word(), in));
    } else if (key == "ROUTE" && !stated.open_depots.empty()) {
      Route<>& route = stated.routes.emplace_back(Route<>{.depot = stated.open_depots.back()});
      while (!in.at_line_end()) route.customers.push_back(customers.get(in.word(), in));
    } else if (key == "VEHICLE" && !stated.routes.empty()) {
      stated.routes.back().vehicle_type = detail::read_vehicle_row(in, in.word(), problem);
    } else {
      in.fail("expected a total, a DEPOT or one of its routes, not ", detail::in_quotes(key));
    }
    in.expect_line_end({key});
  }
  const auto compare = [&](std::string_view key, std::optional<double> said, std::size_t found) {
    if (!said || *said == static_cast<double>(found)) return;
    in.fail(key, " is ", *said, ", but the file lists ", found);
  };
  compare("DEPOTS_OPENED", depot_count, stated.open_depots.size());
  compare("ROUTES", route_count, stated.routes.size());
  detail::settle_names(problem, depots, customers, stated,
                       [&](const StatedSolution& reading, double length) {
                         return detail::has_stated_cost(problem, reading, length);
                       });
  depots.warn(text.name(), stated.warnings);
  customers.warn(text.name(), stated.warnings);
  return stated;
}

}  // namespace clr::io
