// The format of Akca, Berger and Ralphs.
#pragma once

#include <array>
#include <clr/io/detail/text/lines.hpp>

namespace clr::io {

/// Reads `customers depots vehicle_capacity route_cost cost_per_unit`, then `lower upper rounding`,
/// `id x y demand` for each customer and `id x y opening_cost capacity vehicles` for each depot.
/// By the format's description, `vehicles` is no limit. Throws ReadError. O(size).
inline Problem read_akca(const Text& text) {
  using enum detail::NumberKind;
  detail::LineCursor in(text);
  Problem problem = detail::problem_in(text, Format::akca);

  in.expect_line("the header");
  const Index n = in.read_size("number of customers");
  const Index m = in.read_size("number of depots");
  problem.vehicle_capacity = in.read(capacity, {"vehicle capacity"});
  const double route_cost = in.read(amount, {"route cost"});
  if (in.read(amount, {"cost per unit"}) != 0) {
    in.refuse("the fifth number, cost_per_unit,", "a cost for each unit carried");
  }
  in.expect_line_end({"cost per unit"});
  in.expect_sites(n, m);

  in.expect_line("the line of bounds and rounding");
  in.read(real, {"lower bound"});
  in.read(real, {"upper bound"});
  const double rounding = in.read(count, {"rounding code"});
  if (rounding > 2) in.fail("the rounding code must be 0 (none), 1 (up) or 2 (nearest)");
  in.expect_line_end({"rounding code"});
  constexpr std::array roundings{Rounding::none, Rounding::up, Rounding::nearest};
  problem.rule.rounding = roundings[static_cast<std::size_t>(rounding)];

  problem.points.resize(m + n);
  problem.demands.reserve(n);
  for (Index v = 0; v < n; ++v) {
    in.expect_line("the last customer");
    const detail::FileItem customer{"customer", in.word()};
    problem.points[m + v] = in.read_point(customer);
    detail::add_customer(problem, customer.id, in.read(amount, {"demand", customer}), in.line);
    in.expect_line_end({"demand", customer});
  }
  for (Index u = 0; u < m; ++u) {
    in.expect_line("the last depot");
    const detail::FileItem depot{"depot", in.word()};
    problem.points[u] = in.read_point(depot);
    detail::add_depot(problem, depot.id,
                      {.opening_cost = in.read(amount, {"opening cost", depot}),
                       .route_cost = route_cost,
                       .capacity = in.read(limit, {"capacity", depot})});
    in.read(limit, {"number of vehicles", depot});
    in.expect_line_end({"number of vehicles", depot});
  }
  in.expect_file_end();
  return problem;
}

}  // namespace clr::io
