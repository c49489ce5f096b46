// The format of Cordeau, Gendreau and Laporte for routing from several depots.
#pragma once

#include <clr/io/detail/text/lines.hpp>

namespace clr::detail {

/// Whether the problem type has time windows. Refuses types that are not modelled.
inline bool read_cordeau_type(LineCursor& in) {
  const double type = in.read(NumberKind::count, {"problem type"});
  if (type == 2 || type == 6) return type == 6;
  const std::string source = message("Cordeau's problem type ", type);
  if (type == 1 || type == 5) in.refuse(source, "periodic visits");
  if (type == 3 || type == 7) in.refuse(source, "a mixed fleet with site dependencies");
  in.fail(source, " is not supported; only types 2 and 6, with several depots, are");
}

inline void read_cordeau_limits(LineCursor& in, Index depots, io::Problem& problem) {
  for (Index u = 0; u < depots; ++u) {
    in.expect_line("the last depot's limits");
    const double stated = in.read(NumberKind::amount, {"maximum duration"});
    const double duration = stated == 0 ? unlimited<double> : stated;
    const double load = in.read(NumberKind::capacity, {"vehicle capacity"});
    if (u > 0 && duration != problem.rules.max_duration) {
      in.refuse("a second maximum duration", "limits that differ by depot");
    }
    if (u > 0 && load != problem.vehicle_capacity) {
      in.refuse("a second vehicle capacity", "a mixed fleet that is tied to depots");
    }
    problem.rules.max_duration = duration;
    problem.vehicle_capacity = load;
    in.expect_line_end({"vehicle capacity"});
  }
}

/// Reads what follows a customer's coordinates.
inline void read_cordeau_customer(LineCursor& in, const FileItem& customer, Index depots,
                                  bool windows, io::Problem& problem) {
  using enum NumberKind;
  problem.rules.service_times.push_back(in.read(amount, {"service duration", customer}));
  add_customer(problem, customer.id, in.read(amount, {"demand", customer}), in.line);
  if (!in.at_line_end() && in.read(count, {"visit frequency", customer}) > 1) {
    in.refuse("the visit frequency of " + customer.name(), "periodic visits");
  }
  // The list that follows has one entry for each depot that may serve the customer.
  double allowed =
      in.at_line_end() ? depots : in.read(count, {"number of allowed depots", customer});
  if (allowed < depots) {
    in.refuse("the depot list of " + customer.name(), "customers tied to certain depots");
  }
  if (!windows) return;
  for (; allowed > 0; --allowed) in.read(count, {"depot list", customer});
  problem.rules.customer_windows.push_back(in.read_window(customer));
  in.expect_line_end({"latest time", customer});
}

}  // namespace clr::detail

namespace clr::io {

/// Reads `type vehicles customers depots`, then `max_duration capacity` for each depot, and
/// `id x y service demand ...` for each customer and then each depot. The type is 2, or 6 if those
/// lines end in a time window. Depots are free, and each may have `vehicles` routes. Throws
/// ReadError, also for other types and for limits that differ by depot. O(size).
inline Problem read_cordeau(const Text& text) {
  using enum detail::NumberKind;
  detail::LineCursor in(text);
  Problem problem = detail::problem_in(text, Format::cordeau);

  in.expect_line("the header");
  const bool windows = detail::read_cordeau_type(in);
  const Index routes = detail::route_limit(in.read(count, {"number of vehicles"}));
  const Index n = in.read_size("number of customers");
  const Index m = in.read_size("number of depots");
  in.expect_line_end({"number of depots"});
  in.expect_sites(n, m);
  detail::read_cordeau_limits(in, m, problem);

  problem.points.resize(m + n);
  for (Index v = 0; v < n; ++v) {
    in.expect_line("the last customer");
    const detail::FileItem customer{"customer", in.word()};
    problem.points[m + v] = in.read_point(customer);
    detail::read_cordeau_customer(in, customer, m, windows, problem);
  }
  detail::drop_if_all(problem.rules.service_times, 0.0);
  for (Index u = 0; u < m; ++u) {
    in.expect_line("the last depot");
    const detail::FileItem depot{"depot", in.word()};
    problem.points[u] = in.read_point(depot);
    detail::add_depot(problem, depot.id, {.max_routes = routes});
    for (int zeros = 0; windows ? zeros < 4 : !in.at_line_end(); zeros += windows ? 1 : 0) {
      if (in.read(real, {"padding", depot}) == 0) continue;
      in.fail(depot.name(), " has a demand or a duration; do the header's counts fit the file?");
    }
    if (windows) problem.rules.depot_windows.push_back(in.read_window(depot));
    in.expect_line_end({"latest time", depot});
  }
  in.expect_file_end();
  return problem;
}

}  // namespace clr::io
