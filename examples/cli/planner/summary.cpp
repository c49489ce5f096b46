#include "summary.hpp"

#include <algorithm>
#include <array>
#include <clr/io/detail/tables/units.hpp>
#include <clr/io/detail/writers/journey.hpp>
#include <cmath>
#include <filesystem>

namespace planner {
namespace {

using clr::detail::counted;
using clr::detail::excerpt;
using clr::detail::id_and_name;
using clr::detail::message;
using clr::detail::rounded;
using clr::io::Problem;

std::string quality(const clr::Solution<>& solution) {
  if (const auto words = optimality(solution)) return *words;
  const double gap = proven_gap(solution);
  if (!std::isfinite(gap))
    return solution.lower_bound > 0 ? "no useful lower bound is known" : "no lower bound is known";
  std::string words = "at most " + at_most(gap, 1) + "% above optimal";
  if (!solution.lower_bound) return words;
  return message(words, " (lower bound ", at_least(*solution.lower_bound), ')');
}

/// When service starts, and how long the vehicle has waited for the window to open.
std::string service_words(const Problem& problem, clr::Index customer, double arrival) {
  const double start = std::max(arrival, problem.rules.customer_window(customer).earliest);
  const std::string moment = clr::detail::moment_words(problem, start);
  if (moment == clr::detail::moment_words(problem, arrival)) return " at " + moment;
  return message(" at ", moment, " after waiting ",
                 clr::detail::span_words(problem, start - arrival));
}

std::string stop_words(const Problem& problem, const clr::Route<>& route,
                       const std::optional<clr::detail::Journey>& journey) {
  std::string words;
  for (std::size_t s = 0; s < route.customers.size(); ++s) {
    const clr::Index v = route.customers[s];
    const double amount = clr::detail::delivery_at(problem, route, s);
    words += (s == 0 ? "" : ", ") + excerpt(id_and_name(problem, problem.depot_count() + v));
    if (amount != problem.demands[v]) words += " (" + rounded(amount) + ')';
    if (problem.has_times()) words += service_words(problem, v, journey->arrivals[s]);
  }
  return words;
}

/// Lists as much as a person would read.
std::string depot_lines(const Problem& problem, const clr::Solution<>& solution,
                        const clr::detail::Timetable& timetable) {
  const bool with_routes = problem.customer_count() <= 300 && solution.routes.size() <= 100;
  const std::size_t open = solution.open_depots.size();
  const std::size_t listed = with_routes ? open : std::min<std::size_t>(open, 20);
  const auto uses = clr::detail::depot_uses(problem, solution);
  std::string lines;
  for (std::size_t k = 0; k < listed; ++k) {
    const clr::Index u = solution.open_depots[k];
    const double capacity = problem.depots[u].capacity;
    lines +=
        message("Depot ", excerpt(id_and_name(problem, u)), ": ", counted(uses[u].routes, "route"),
                ", ", counted(uses[u].stops, "stop"), ", load ", rounded(uses[u].load),
                std::isfinite(capacity) ? " of " + rounded(capacity) : "", '\n');
    if (!with_routes) continue;
    const clr::detail::Odometer length(problem);
    for (std::size_t r = 0; r < solution.routes.size(); ++r) {
      const clr::Route<>& route = solution.routes[r];
      if (route.depot != u) continue;
      const auto journey = timetable(route);
      lines += message("  route ", r + 1, " (",
                       clr::detail::route_words(problem, route, length(route), journey),
                       "): ", stop_words(problem, route, journey), '\n');
    }
  }
  if (listed < open) lines += message("and ", open - listed, " more\n");
  if (!with_routes) lines += "(--json and --output give the routes)\n";
  return open > 0 ? lines + '\n' : lines;
}

std::string left_out_line(const Problem& problem, const clr::Solution<>& solution) {
  constexpr std::size_t listed = 20;
  if (!problem.rules.allow_leaving_out()) return {};
  const std::vector<clr::Index> absent = clr::detail::left_out_of(problem, solution);
  std::string line =
      "Left out   " + (absent.empty() ? "nobody" : counted(absent.size(), "customer"));
  for (std::size_t i = 0; i < std::min(absent.size(), listed); ++i) {
    line +=
        (i == 0 ? ": " : ", ") + excerpt(id_and_name(problem, problem.depot_count() + absent[i]));
    const double prize = problem.rules.prize(absent[i]);
    if (prize > 0) line += " (" + rounded(prize) + ')';
  }
  return line + (absent.size() > listed ? ", ...\n" : "\n");
}

std::string fleet_line(const Problem& problem, const clr::Solution<>& solution) {
  const std::vector<clr::VehicleType>& types = problem.rules.vehicle_types;
  std::vector<clr::Index> used(std::max<std::size_t>(types.size(), 1));
  for (const clr::Route<>& route : solution.routes) ++used[route.vehicle_type];
  std::string line;
  for (clr::Index k = 0; k < types.size(); ++k) {
    line += message(k == 0 ? "Vehicles   " : ", ", excerpt(clr::detail::vehicle_name(problem, k)),
                    ": ", used[k]);
    if (types[k].count != clr::unlimited<clr::Index>) line += message(" of ", types[k].count);
  }
  return line.empty() ? line : line + '\n';
}

std::string driving_line(const Problem& problem, const clr::Solution<>& solution,
                         const clr::detail::Timetable& timetable) {
  if (!clr::detail::follows_streets(problem)) return {};
  return "Driving    " + timetable.driving_words(solution) + '\n';
}

/// A line for each table. A column whose heading is its role needs no more words.
std::string column_lines(const Problem& problem) {
  std::string lines;
  const std::string* table = nullptr;
  for (const clr::io::ColumnUse& use : problem.columns) {
    if (table != nullptr && *table == use.table) {
      lines += ", ";
    } else {
      lines += message(table == nullptr ? "" : "\n", "Columns of ",
                       excerpt(std::filesystem::path(use.table).filename().string()), ": ");
    }
    table = &use.table;
    lines += use.role;
    if (clr::detail::upper_case(use.heading) != clr::detail::upper_case(use.role))
      lines += " from " + clr::detail::in_quotes(use.heading);
  }
  return lines.empty() ? lines : lines + '\n';
}

/// " kg", if the demand's heading says so: a capacity that is given as an option is in that unit.
std::string load_unit(const Problem& problem) {
  for (const clr::io::ColumnUse& use : problem.columns) {
    const clr::detail::StatedUnit unit = clr::detail::HeadingUnits(use.heading).load();
    if (use.role == "demand" && unit) return (unit.count == 1 ? " " : " x ") + unit.name();
  }
  return {};
}

}  // namespace

std::string cost_in_parts(const Problem& problem, const clr::Solution<>& solution) {
  std::string words = rounded(solution.cost());
  std::string_view sign = " = ";
  for (const std::string& part : clr::detail::cost_part_words(problem, solution)) {
    words += message(std::exchange(sign, " + "), part);
  }
  return words;
}

std::optional<std::string> optimality(const clr::Solution<>& solution) {
  if (solution.lower_bound.value_or(0) >= solution.cost()) return "optimal";
  if (is_optimal(solution)) return "optimal to eight digits";
  return std::nullopt;
}

std::string describe(const Model& model) {
  const Problem& problem = model.problem;
  const double capacity = problem.vehicle_capacity;
  const std::size_t types = problem.rules.vehicle_types.size();
  const std::string fleet =
      types > 1
          ? counted(types, "vehicle type")
          : "vehicle capacity " +
                (std::isfinite(capacity) ? rounded(capacity) + load_unit(problem) : "unlimited");
  std::string lines =
      message(excerpt(problem.name), ": ", counted(problem.customer_count(), "customer"), ", ",
              counted(problem.depot_count(), "depot"), ", ", fleet, '\n', column_lines(problem));
  for (const std::string& conversion : problem.conversions)
    lines += "Converted " + conversion + '\n';
  // Its unit follows from the other times, which is easy to overlook.
  if (problem.rules.speed != 1 && problem.time_unit) {
    constexpr std::array units{"second", "minute", "hour"};
    lines += message("Speed: ", without_noise(problem.rules.speed), " per ",
                     units[static_cast<std::size_t>(*problem.time_unit)], '\n');
  }
  if (const double metres = std::round(1000 * model.farthest_kilometres); metres > 0) {
    lines +=
        message("Farthest from a road: ", excerpt(id_and_name(problem, model.farthest_from_road)),
                ", ", metres, " m\n");
  }
  const std::string_view credit = clr::detail::map_credit(problem);
  return credit.empty() ? lines : message(lines, "Map ", credit, '\n');
}

std::string summary(const Model& model, const Result& result) {
  const Problem& problem = model.problem;
  const clr::Solution<>& solution = result.solution;
  const clr::detail::Timetable timetable(problem);
  const std::string guarantee =
      solution.guarantee ? at_most(*solution.guarantee, 3) + " times the optimum in the worst case"
                         : "none: " + result.why_no_ratio;
  return message(describe(model), '\n', depot_lines(problem, solution, timetable), "Open       ",
                 solution.open_depots.size(), " of ", counted(problem.depot_count(), "depot"), '\n',
                 fleet_line(problem, solution), left_out_line(problem, solution),
                 driving_line(problem, solution, timetable), "Cost       ",
                 cost_in_parts(problem, solution), "\nQuality    ", quality(solution),
                 "\nGuarantee  ", guarantee, '\n');
}

std::string describe(const clr::Progress& progress) {
  std::string line(progress.stage);
  if (progress.fraction) line += message(' ', static_cast<int>(100 * *progress.fraction), '%');
  if (progress.best_cost) line += "  best " + rounded(*progress.best_cost);
  if (progress.lower_bound) line += "  bound " + at_least(*progress.lower_bound);
  if (progress.best_cost && is_telling(progress.lower_bound, *progress.best_cost)) {
    line += "  gap " + at_most(100 * (*progress.best_cost / *progress.lower_bound - 1), 1) + '%';
  }
  return line;
}

}  // namespace planner
