// The format of the split-delivery track of the 12th DIMACS challenge.
#pragma once

#include <clr/io/detail/text/lines.hpp>
#include <string>

namespace clr::io {

/// Reads `customers vehicle_capacity`, the demands, the depot's coordinates and the customers'.
/// Distances are rounded to the nearest integer. The depot's id is 0, and the customers count from
/// 1. InstanceOptions decide whether deliveries may be split. Throws ReadError. O(size).
inline Problem read_split_delivery(const Text& text) {
  using enum detail::NumberKind;
  detail::LineCursor in(text);
  Problem problem = detail::problem_in(text, Format::split);
  problem.rule.rounding = Rounding::nearest;

  in.expect_line("the header");
  const Index n = in.read_size("number of customers");
  problem.vehicle_capacity = in.read(capacity, {"vehicle capacity"});
  in.expect_line_end({"vehicle capacity"});
  in.expect_sites(n, 1);

  detail::add_depot(problem, "0", {});
  for (Index v = 1; v <= n; ++v) {
    const std::string id = std::to_string(v);
    const double demand = in.read_on(amount, {"demand", {"customer", id}});
    detail::add_customer(problem, id, demand, in.line);
  }
  in.expect_line_end({"last demand"});
  for (Index i = 0; i <= n; ++i) {
    const detail::FileItem site{i == 0 ? "depot" : "customer", problem.id(i)};
    in.expect_line("the last coordinates");
    problem.points.push_back(in.read_point(site));
    in.expect_line_end({"y coordinate", site});
  }
  in.expect_file_end();
  return problem;
}

}  // namespace clr::io
