// Solomon's format for routing with time windows, which Gehring and Homberger's files share.
#pragma once

#include <clr/io/detail/text/lines.hpp>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace clr::detail {

/// Whether a line is the heading of Solomon's table. With commas it is that of a CSV file.
inline bool is_solomon_heading(std::string_view line) {
  const std::string heading = upper_case(line);
  std::string_view words = heading;
  return is_one_of(take_word(words), {"CUST", "CUST."}) &&
         heading.find_first_of(",;|") == std::string::npos &&
         heading.find("DUE") != std::string::npos;
}

struct SolomonFleet {
  Index routes = unlimited<Index>;
  std::optional<double> capacity{};
};

/// Reads up to the table's heading. Each of the words NUMBER and CAPACITY announces a value, which
/// follows on the same line or on the next.
inline SolomonFleet read_solomon_header(LineCursor& in, io::Problem& problem) {
  SolomonFleet fleet;
  std::vector<std::string> announced;
  for (bool first = true;; first = false) {
    in.expect_line("the heading CUST NO.");
    if (is_solomon_heading(in.rest())) break;
    const auto is_key = [](const std::string& word) {
      return is_one_of(word, {"VEHICLE", "VEHICLES", "NUMBER", "CAPACITY", "CUSTOMER"});
    };
    if (first && !is_key(upper_case(LineCursor(in).word()))) {
      problem.name = in.rest();
      continue;
    }
    while (!in.at_line_end()) {
      const std::string_view word = in.word();
      const std::string key = upper_case(word.substr(0, word.find(':')));
      if (key == "NUMBER" || key == "CAPACITY") announced.push_back(key);
      if (is_key(key) || word == ":") continue;
      if (announced.empty()) in.fail("unexpected ", in_quotes(word), " above the customers");
      if (announced.front() == "NUMBER") {
        fleet.routes = route_limit(in.number(word, NumberKind::count, {"number of vehicles"}));
      } else {
        fleet.capacity = in.number(word, NumberKind::capacity, {"vehicle capacity"});
      }
      announced.erase(announced.begin());
    }
  }
  if (!announced.empty()) in.fail("the vehicles' ", announced.front(), " has no value");
  return fleet;
}

}  // namespace clr::detail

namespace clr::io {

/// Reads a name, the vehicles' `NUMBER` and `CAPACITY`, a heading that starts with `CUST NO.`, and
/// `id x y demand earliest latest service` for the depot and then each customer. The depot is free,
/// and distances are exact and equal to the times. `vehicle_capacity` serves if the file has only
/// the table. Throws ReadError. O(size + n log n).
inline Problem read_solomon(const Text& text, std::optional<double> vehicle_capacity = {}) {
  using enum detail::NumberKind;
  detail::LineCursor in(text);
  Problem problem = detail::problem_in(text, Format::solomon);
  const detail::SolomonFleet fleet = detail::read_solomon_header(in, problem);
  if (!fleet.capacity && !vehicle_capacity) {
    in.ask("vehicle_capacity", "the vehicle capacity is not given");
  }
  problem.vehicle_capacity = fleet.capacity ? *fleet.capacity : *vehicle_capacity;

  Rules& rules = problem.rules;
  std::set<std::string_view> ids;
  in.expect_line("the depot");
  do {
    const bool is_depot = problem.depots.empty();
    const detail::FileItem site{is_depot ? "depot" : "customer", in.word()};
    if (!ids.insert(site.id).second) in.fail(site.name(), " is listed twice");
    if (ids.size() > max_sites) in.fail("more than ", max_sites, " sites");
    problem.points.push_back(in.read_point(site));
    const double demand = in.read(amount, {"demand", site});
    const TimeWindow window = in.read_window(site);
    const double service = in.read(amount, {"service time", site});
    in.expect_line_end({"service time", site});
    if (is_depot) {
      if (demand != 0 || service != 0) {
        in.fail("the first row is the depot, but has a demand or a service time");
      }
      detail::add_depot(problem, site.id, {.max_routes = fleet.routes});
      rules.depot_windows.push_back(window);
    } else {
      detail::add_customer(problem, site.id, demand, in.line);
      rules.customer_windows.push_back(window);
      rules.service_times.push_back(service);
    }
  } while (in.next_line());
  detail::drop_if_all(rules.service_times, 0.0);
  return problem;
}

}  // namespace clr::io
