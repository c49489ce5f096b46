// Writes a solution as a table of stops.
#pragma once

#include <algorithm>
#include <clr/io/detail/writers/journey.hpp>
#include <clr/io/detail/writers/printer.hpp>
#include <optional>
#include <string>
#include <vector>

namespace clr::detail {

/// A cell that a spreadsheet shows and does not run: what could start a formula gets an apostrophe.
inline std::string csv_text(std::string_view text) {
  const bool formula = text.find_first_of("=+-@\t\r") == 0;
  const bool plain = std::all_of(text.begin(), text.end(), [](char c) {
    return is_letter(c) || is_digit(c) || c == '_' || c == '-';
  });
  if (plain && !formula && !text.starts_with('0')) return std::string(text);
  std::string cell = formula ? "\"'" : "\"";
  for (const char c : text) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

/// Excel takes a file for UTF-8 only if it starts with a byte-order mark; ASCII needs none.
inline std::string_view csv_start(const io::Problem& problem) {
  for (const io::Labels* ids : {&problem.depot_ids, &problem.customer_ids, &problem.vehicle_names,
                                &problem.depot_names, &problem.customer_names}) {
    for (std::size_t i = 0; i < ids->size(); ++i) {
      for (const char c : (*ids)[i]) {
        if (static_cast<unsigned char>(c) >= 0x80) return "\xEF\xBB\xBF";
      }
    }
  }
  return "";
}

class StopsWriter {
 public:
  StopsWriter(std::ostream& out, const io::Problem& problem)
      : print_(out), problem_(&problem), distance_(problem), timetable_(problem) {}

  void write(const Solution<>& solution) {
    const io::Problem& problem = *problem_;
    print_(csv_start(problem), "route,stop,depot,type,id,delivery,distance");
    if (!problem.points.empty()) print_(problem.geographic ? ",latitude,longitude" : ",x,y");
    print_(rule_headings(), problem.rules.allow_leaving_out() ? ",prize" : "",
           has_site_names(problem) ? ",name" : "");
    for (std::size_t r = 0; r < solution.routes.size(); ++r) write_route(r + 1, solution.routes[r]);
    for (const Index u : idle_depots(problem, solution)) write_apart(u, "depot", "");
    for (const Index v : left_out_of(problem, solution)) {
      write_apart(problem.depot_count() + v, "left out", message(problem.rules.prize(v)));
    }
    print_('\n');
    print_.finish();
  }

 private:
  std::string rule_headings() const {
    return message(problem_->rules.vehicle_types.empty() ? "" : ",vehicle_type,vehicle",
                   has_timetable(*problem_) ? ",arrival,departure,duration,driving_time" : "",
                   follows_streets(*problem_) ? ",kilometres" : "");
  }

  void write_route(std::size_t number, const Route<>& route) {
    const io::Problem& problem = *problem_;
    const std::string depot = csv_text(problem.id(route.depot));
    const std::vector<Index> walk = walk_of(problem, route);
    const std::optional<Journey> journey = timetable_(route);
    for (std::size_t s = 0; s < walk.size(); ++s) {
      const bool at_depot = walk[s] == route.depot;
      print_('\n', number, ',', s, ',', depot, at_depot ? ",depot," : ",customer,",
             csv_text(problem.id(walk[s])), ',', at_depot ? 0 : delivery_at(problem, route, s - 1),
             ',', s == 0 ? 0 : distance_(walk[s - 1], walk[s]));
      write_place(walk[s]);
      if (!problem.rules.vehicle_types.empty()) {
        print_(',', route.vehicle_type, ',', csv_text(vehicle_name(problem, route.vehicle_type)));
      }
      if (journey) write_times(route, s, *journey);
      if (problem.rules.allow_leaving_out()) print_(',');
      write_name(walk[s]);
    }
  }

  /// The route's totals stand on its last row.
  void write_times(const Route<>& route, std::size_t s, const Journey& journey) {
    const auto time = [this](double value) { return time_text(*problem_, value); };
    const bool last = s > route.customers.size();
    if (s == 0) {
      print_(",,", time(journey.departure), ",,");
    } else if (last) {
      print_(',', time(journey.end()), ",,", time(journey.duration), ',',
             time(journey.driving_time));
    } else {
      const Index v = route.customers[s - 1];
      const double arrival = journey.arrivals[s - 1];
      const double start = std::max(arrival, problem_->rules.customer_window(v).earliest);
      print_(',', time(arrival), ',', time(start + problem_->rules.service_time(v)), ",,");
    }
    if (follows_streets(*problem_)) print_(',', last ? message(journey.distance) : "");
  }

  /// A site that is on no route.
  void write_apart(Index vertex, std::string_view type, std::string_view prize) {
    print_("\n,,,", type, ',', csv_text(problem_->id(vertex)), ",0,0");
    write_place(vertex);
    const std::string headings = rule_headings();
    print_(std::string(std::count(headings.begin(), headings.end(), ','), ','));
    if (problem_->rules.allow_leaving_out()) print_(',', prize);
    write_name(vertex);
  }

  void write_name(Index vertex) {
    if (has_site_names(*problem_)) print_(',', csv_text(problem_->site_name(vertex)));
  }

  void write_place(Index vertex) {
    if (problem_->points.empty()) return;
    const auto [x, y] = problem_->points[vertex];
    problem_->geographic ? print_(',', y, ',', x) : print_(',', x, ',', y);
  }

  Printer print_;
  const io::Problem* problem_;
  Odometer distance_;
  Timetable timetable_;
};

}  // namespace clr::detail
