// Barreto's format, with the customers in one file and the depots in another.
#pragma once

#include <clr/io/detail/text/id_index.hpp>
#include <clr/io/detail/text/lines.hpp>
#include <vector>

namespace clr::io {

/// Reads `id x y demand` for each customer, and `id x y capacity opening_cost variable_cost` for
/// each depot. The files have no vehicle capacity. As in the literature, the variable cost is not
/// counted; a warning says so unless it is 0. Throws ReadError. O(size + n log n).
inline Problem read_barreto(const Text& customers, const Text& depots, double vehicle_capacity) {
  using enum detail::NumberKind;
  Problem problem = detail::problem_in(customers, Format::barreto);
  problem.vehicle_capacity = vehicle_capacity;
  const auto next_site = [&problem](detail::LineCursor& in) {
    if (!in.next_line()) return false;
    if (problem.vertex_count() == max_sites) in.fail("more than ", max_sites, " sites");
    return true;
  };

  std::vector<Index> lines;
  bool variable_costs = false;
  for (detail::LineCursor in(depots); next_site(in);) {
    const detail::FileItem depot{"depot", in.word()};
    problem.points.push_back(in.read_point(depot));
    const double most = in.read(limit, {"capacity", depot});
    detail::add_depot(problem, depot.id,
                      {.opening_cost = in.read(amount, {"opening cost", depot}), .capacity = most});
    if (in.read(amount, {"variable cost", depot}) != 0) variable_costs = true;
    in.expect_line_end({"variable cost", depot});
    lines.push_back(static_cast<Index>(in.line));
  }
  if (lines.empty()) throw ReadError(depots.name(), 0, "there is no depot");
  if (variable_costs) {
    problem.warnings.push_back(depots.name() + ": the last column, a variable cost, is not 0; " +
                               "it is ignored, as in the published results");
  }
  for (detail::LineCursor in(customers); next_site(in);) {
    const detail::FileItem customer{"customer", in.word()};
    problem.points.push_back(in.read_point(customer));
    detail::add_customer(problem, customer.id, in.read(amount, {"demand", customer}), in.line);
    in.expect_line_end({"demand", customer});
  }
  detail::IdIndex(problem.depot_ids, "depot").require_unique(depots.name(), lines);
  detail::IdIndex(problem.customer_ids, "customer")
      .require_unique(problem.file, problem.customer_lines);
  return problem;
}

}  // namespace clr::io
