// The format of Prodhon's collection: the Prins, Tuzun and Barreto sets.
#pragma once

#include <clr/io/detail/text/lines.hpp>
#include <string>

namespace clr::io {

/// Reads the counts of customers and depots, the depots' and the customers' coordinates, the
/// vehicle capacity, depot capacities, demands, opening costs, the route cost, and 1 for real
/// distances or 0 for distances times 100, rounded up. The format has no ids, so depots and
/// customers are each numbered from 1. Throws ReadError. O(size).
inline Problem read_prodhon(const Text& text) {
  using enum detail::NumberKind;
  detail::LineCursor in(text);
  Problem problem = detail::problem_in(text, Format::prodhon);

  in.expect_line("the number of customers");
  const Index n = in.read_size("number of customers");
  if (in.at_line_end()) in.expect_line("the number of depots");
  const Index m = in.read_size("number of depots");
  in.expect_line_end({"number of depots"});
  in.expect_sites(n, m);

  for (Index i = 0; i < m + n; ++i) {
    const std::string id = std::to_string(i < m ? i + 1 : i - m + 1);
    const detail::FileItem site{i < m ? "depot" : "customer", id};
    in.expect_line("the last coordinates");
    problem.points.push_back(in.read_point(site));
    // Some published files pad these lines with columns of zeros.
    while (detail::to_number(detail::LineCursor(in).word()) == 0.0) in.word();
    in.expect_line_end({"y coordinate", site});
  }
  problem.vehicle_capacity = in.read_on(capacity, {"vehicle capacity"});
  for (Index u = 0; u < m; ++u) {
    const std::string id = std::to_string(u + 1);
    detail::add_depot(problem, id, {.capacity = in.read_on(limit, {"capacity", {"depot", id}})});
  }
  for (Index v = 0; v < n; ++v) {
    const std::string id = std::to_string(v + 1);
    const double demand = in.read_on(amount, {"demand", {"customer", id}});
    detail::add_customer(problem, id, demand, in.line);
  }
  for (Index u = 0; u < m; ++u) {
    problem.depots[u].opening_cost = in.read_on(amount, {"opening cost", {"depot", problem.id(u)}});
  }
  const double route_cost = in.read_on(amount, {"route cost"});
  for (Depot<>& depot : problem.depots) depot.route_cost = route_cost;
  const double exact = in.read_on(count, {"distance code"});
  if (exact > 1) in.fail("the distance code must be 1 (real) or 0 (times 100, rounded up)");
  if (exact == 0) problem.rule = {.rounding = Rounding::up, .scale = 100};
  in.expect_file_end();
  return problem;
}

}  // namespace clr::io
