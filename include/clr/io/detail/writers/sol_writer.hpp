// Writes a VRPLIB solution.
#pragma once

#include <clr/io/detail/writers/journey.hpp>
#include <clr/io/detail/writers/printer.hpp>
#include <map>
#include <string>
#include <utility>
#include <vector>

namespace clr::detail {

/// The route on each line, or null: that of each listed vehicle, if they differ and there is one
/// for every route, and otherwise the routes as they come.
inline std::vector<const Route<>*> sol_lines(const io::Problem& problem,
                                             const Solution<>& solution) {
  std::map<std::pair<Index, Index>, std::vector<std::size_t>> unused;
  for (std::size_t k = problem.vehicles.size(); k-- > 0;) {
    unused[{problem.vehicles[k].depot, problem.vehicles[k].type}].push_back(k);
  }
  bool by_vehicle = unused.size() > 1;
  std::vector<const Route<>*> in_order;
  std::vector<const Route<>*> of_vehicles(problem.vehicles.size());
  for (const Route<>& route : solution.routes) {
    if (route.customers.empty()) continue;
    in_order.push_back(&route);
    std::vector<std::size_t>& suitable = unused[{route.depot, route.vehicle_type}];
    by_vehicle = by_vehicle && !suitable.empty();
    if (!by_vehicle) continue;
    of_vehicles[suitable.back()] = &route;
    suitable.pop_back();
  }
  return by_vehicle ? of_vehicles : in_order;
}

/// An id as a JSON string. The `vrplib` package takes any line with the word "Route" for a route.
inline std::string sol_id(std::string_view id) {
  std::string text = json_string(id);
  for (std::size_t at = 0; (at = text.find("Route", at)) != std::string::npos;) {
    text.replace(at, 1, "\\u0052");
  }
  return text;
}

class SolWriter {
 public:
  SolWriter(std::ostream& out, const io::Problem& problem, const Solution<>& solution)
      : print_(out),
        problem_(&problem),
        solution_(&solution),
        lines_(sol_lines(problem, solution)) {}

  void write() {
    const io::Problem& problem = *problem_;
    for (std::size_t k = 0; k < lines_.size(); ++k) {
      const std::string key = message("Route #", k + 1);
      lines_[k] != nullptr ? sites(key, lines_[k]->customers, problem.depot_count())
                           : sites(key, {}, 0);
    }
    print_("Cost ", solution_->cost(), '\n');
    if (problem.depot_count() > 1) sites("Depots", of_routes(&Route<>::depot), 0);
    if (problem.rules.vehicle_types.size() > 1) {
      print_("Types:");
      for (const Index type : of_routes(&Route<>::vehicle_type)) {
        print_(' ', vehicle_row(problem, type));
      }
      print_('\n');
    }
    if (!idle_depots(problem, *solution_).empty()) sites("Open", solution_->open_depots, 0);
    if (const auto absent = left_out_of(problem, *solution_); !absent.empty()) {
      sites("Unvisited", absent, problem.depot_count());
    }
    const Timetable timetable(problem);
    for (std::size_t k = 0; k < lines_.size(); ++k) {
      if (lines_[k] != nullptr) notes(k + 1, *lines_[k], timetable(*lines_[k]));
    }
    print_.finish();
  }

 private:
  std::vector<Index> of_routes(Index Route<>::*member) const {
    std::vector<Index> values;
    for (const Route<>* route : lines_) {
      if (route != nullptr) values.push_back(route->*member);
    }
    return values;
  }

  void sites(std::string_view key, const std::vector<Index>& indices, Index first_vertex) {
    print_(key, ':');
    for (const Index i : indices) print_(' ', problem_->place_in_file(first_vertex + i));
    print_('\n');
  }

  void notes(std::size_t number, const Route<>& route, const std::optional<Journey>& journey) {
    const auto time = [this](double value) { return time_text(*problem_, value); };
    if (problem_->format == io::Format::csv) {
      print_("Ids #", number, ": ");
      print_.list(walk_of(*problem_, route), " ", [&](Index i) { return sol_id(problem_->id(i)); });
      print_('\n');
    }
    if (!journey) return;
    print_("Times #", number, ": ", time(journey->departure), ' ');
    print_.list(journey->arrivals, " ", time);
    print_(' ', time(journey->end()), "\nDuration #", number, ": ", time(journey->duration), '\n');
  }

  Printer print_;
  const io::Problem* problem_;
  const Solution<>* solution_;
  std::vector<const Route<>*> lines_;
};

}  // namespace clr::detail
