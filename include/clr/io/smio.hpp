// The instance format of the SMIO-Hexaly challenge.
#pragma once

#include <clr/io/detail/text/id_index.hpp>
#include <clr/io/detail/vrplib/keyed.hpp>
#include <vector>

namespace clr::detail {

inline void read_smio_sites(KeyedFile& file, io::Problem& problem) {
  using enum NumberKind;
  const double route_cost = file.number("ROUTE_FIXED_COST", amount).value_or(0);
  auto depots = file.get("DEPOT_SECTION", file.size("DEPOTS"), "DEPOTS");
  if (depots.rows == 0) depots.in.fail("there must be at least one depot");
  std::vector<Index> depot_lines;
  for (LineCursor& in = depots.in; problem.depots.size() < depots.rows && in.next_line();) {
    const FileItem depot{"depot", in.word()};
    problem.points.push_back(in.read_point(depot));
    add_depot(problem, depot.id,
              {.opening_cost = in.read(amount, {"opening cost", depot}),
               .route_cost = route_cost,
               .capacity = in.read(limit, {"capacity", depot}),
               .max_routes = route_limit(in.read(count, {"number of vehicles", depot}))});
    in.expect_line_end({"number of vehicles", depot});
    depot_lines.push_back(static_cast<Index>(in.line));
  }
  auto customers = file.get("CUSTOMER_SECTION", file.size("CUSTOMERS"), "CUSTOMERS");
  for (LineCursor& in = customers.in; problem.demands.size() < customers.rows && in.next_line();) {
    const FileItem customer{"customer", in.word()};
    problem.points.push_back(in.read_point(customer));
    add_customer(problem, customer.id, in.read(amount, {"demand", customer}), in.line);
    in.expect_line_end({"demand", customer});
  }
  IdIndex(problem.depot_ids, "depot").require_unique(problem.file, depot_lines);
  IdIndex(problem.customer_ids, "customer").require_unique(problem.file, problem.customer_lines);
}

inline void read_smio_matrix(KeyedFile::Entry section, io::Problem& problem) {
  const std::size_t size = problem.vertex_count();
  expect_matrix(section, size, size * size);
  problem.matrix.reserve(size * size);
  for (Index i = 0; i < size; ++i) {
    const FileItem from = site_of(problem, i);
    for (Index j = 0; j < size; ++j) {
      const NumberKind kind = i == j ? NumberKind::limit : NumberKind::amount;
      const double distance = section.in.read_on(kind, {"distance", from, site_of(problem, j)});
      problem.matrix.push_back(i == j ? 0 : distance);
    }
  }
}

}  // namespace clr::detail

namespace clr::io {

/// Reads an SMIO instance. Distances between coordinates are rounded to one decimal; those of a
/// FULL_MATRIX are taken as they are. Throws ReadError. O(size + n log n).
inline Problem read_smio(const Text& text) {
  detail::KeyedFile file(text);
  file.refuse_unmodelled();
  Problem problem = detail::problem_in(text, Format::smio);
  if (const auto name = file.find("NAME")) problem.name = name->in.rest();
  const auto load = file.get("VEHICLE_CAPACITY").in;
  problem.vehicle_capacity =
      load.number(load.rest(), detail::NumberKind::capacity, {"vehicle capacity"});
  detail::read_smio_sites(file, problem);

  const auto format = file.find("DISTANCE_FORMAT");
  const std::string distances = format ? detail::upper_case(format->in.rest()) : "COORDS";
  if (distances == "FULL_MATRIX") {
    detail::read_smio_matrix(file.get("DISTANCE_SECTION"), problem);
  } else if (distances != "COORDS") {
    format->in.fail("DISTANCE_FORMAT is ", detail::in_quotes(distances),
                    "; it must be COORDS or FULL_MATRIX");
  } else if (const auto section = file.find("DISTANCE_SECTION")) {
    section->in.fail("a DISTANCE_SECTION needs DISTANCE_FORMAT : FULL_MATRIX");
  } else {
    problem.rule = {.rounding = Rounding::nearest, .decimals = 1};
  }
  file.refuse_unread();
  return problem;
}

}  // namespace clr::io
