// The times, prizes and groups of a VRPLIB file.
#pragma once

#include <algorithm>
#include <clr/io/detail/vrplib/vrplib_fleet.hpp>
#include <vector>

namespace clr::detail {

/// Each customer's number from a section in which depots must have 0. Empty without the section.
inline std::vector<double> read_customer_values(VrplibFile& file, std::string_view section,
                                                std::string_view what, Index depots) {
  if (!file.keys.find(section)) return {};
  std::vector<double> values(file.nodes.size() - depots);
  file.for_each_node(section, [&](LineCursor& in, Index i, const FileItem& item) {
    const double value = in.read(NumberKind::amount, {what, item});
    in.expect_line_end({what, item});
    if (i >= depots) values[i - depots] = value;
    if (i < depots && value != 0) in.fail(item.name(), " is a depot, but has a ", what);
  });
  return values;
}

inline void read_vrplib_times(VrplibFile& file, io::Problem& problem) {
  Rules& rules = problem.rules;
  const Index m = problem.depot_count();
  rules.service_times = read_customer_values(file, "SERVICE_TIME_SECTION", "service time", m);
  if (const double each = file.keys.number("SERVICE_TIME", NumberKind::amount).value_or(0);
      each > 0) {
    if (!rules.service_times.empty()) {
      file.keys.get("SERVICE_TIME").in.fail("there is a SERVICE_TIME_SECTION too; keep only one");
    }
    rules.service_times.assign(problem.customer_count(), each);
  }
  drop_if_all(rules.service_times, 0.0);
  if (!file.keys.find("TIME_WINDOW_SECTION")) return;
  rules.depot_windows.resize(m);
  rules.customer_windows.resize(problem.customer_count());
  file.for_each_node("TIME_WINDOW_SECTION", [&](LineCursor& in, Index i, const FileItem& item) {
    (i < m ? rules.depot_windows[i] : rules.customer_windows[i - m]) = in.read_window(item);
    if (!in.at_line_end()) in.refuse("the row of " + item.name(), "several time windows");
  });
}

inline void read_vrplib_limits(KeyedFile& file, io::Problem& problem) {
  Rules& rules = problem.rules;
  rules.max_duration = read_vehicle_limit(file, "VEHICLES_MAX_DURATION", problem.vehicles.size());
  rules.max_distance = read_vehicle_limit(file, "VEHICLES_MAX_DISTANCE", problem.vehicles.size());
  const double length = file.number("DISTANCE", NumberKind::amount).value_or(0);
  if (length == 0) return;
  // In the files of Christofides, Mingozzi and Toth, DISTANCE includes the service times.
  if (!rules.service_times.empty() && !rules.depot_windows.empty()) {
    file.get("DISTANCE")
        .in.fail("beside service times and windows, DISTANCE has two meanings; ",
                 "write VEHICLES_MAX_DISTANCE or VEHICLES_MAX_DURATION");
  }
  double& limit = rules.service_times.empty() ? rules.max_distance : rules.max_duration;
  limit = std::min(limit, length);
}

/// Each row is a group's number and then its nodes.
inline void read_vrplib_groups(VrplibFile& file, io::Problem& problem) {
  auto section = file.keys.find("MUTUALLY_EXCLUSIVE_GROUP_SECTION");
  if (!section) return;
  std::vector<Index>& groups = problem.rules.groups;
  groups.assign(problem.customer_count(), no_index);
  LineCursor& in = section->in;
  for (Index group = 0; group < section->rows && in.next_line(); ++group) {
    in.word();
    do {
      const Index i = file.read_vertex(in);
      if (i < problem.depot_count()) in.fail("node ", problem.id(i), " is a depot, but in a group");
      if (std::exchange(groups[i - problem.depot_count()], group) != no_index) {
        in.fail("node ", problem.id(i), " is in a group twice");
      }
    } while (!in.at_line_end());
  }
}

inline void read_vrplib_rules(VrplibFile& file, io::Problem& problem) {
  read_vrplib_times(file, problem);
  read_vrplib_limits(file.keys, problem);
  read_vrplib_groups(file, problem);
  // As in PyVRP, a customer whose prize is 0 must be served.
  std::vector<double>& prizes = problem.rules.prizes;
  prizes = read_customer_values(file, "PRIZE_SECTION", "prize", problem.depot_count());
  std::replace(prizes.begin(), prizes.end(), 0.0, unlimited<double>);
  drop_if_all(prizes, unlimited<double>);
}

}  // namespace clr::detail
