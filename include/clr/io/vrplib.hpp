// TSPLIB 95 and its extension to vehicle routing, VRPLIB.
#pragma once

#include <algorithm>
#include <clr/io/detail/vrplib/vrplib_fleet.hpp>
#include <clr/io/detail/vrplib/vrplib_rules.hpp>
#include <string>
#include <utility>
#include <vector>

namespace clr::detail {

/// Whether the file asks for a single tour. Refuses problem types that are not modelled.
inline bool is_tsp_file(KeyedFile& file) {
  auto key = file.find("TYPE");
  if (!key) {
    const auto depots = file.find("DEPOT_SECTION");
    const bool several_depots = depots && depots->words > 2;  // The list ends in -1.
    return !file.find("DEMAND_SECTION") && !file.find("CAPACITY") &&
           !file.find("CAPACITY_SECTION") && !several_depots &&
           file.number("VEHICLES", NumberKind::count).value_or(1) == 1;
  }
  const std::string type = upper_case(key->in.word());
  if (is_one_of(type, {"TSP", "ATSP"})) return true;
  if (is_one_of(type, {"CVRP", "ACVRP", "VRP", "MDVRP", "MDCVRP", "DCVRP", "VRPTW", "CVRPTW",
                       "MDVRPTW", "HFVRP", "HVRP", "HFVRPTW", "PCVRP", "PCVRPTW", "GVRP"})) {
    return false;
  }
  if (const auto constraint = unmodelled_constraint(type); !constraint.empty()) {
    key->in.refuse("TYPE " + excerpt(type), constraint);
  }
  key->in.fail("TYPE ", in_quotes(type), " is not supported; CVRP, MDVRP, VRPTW, MDVRPTW, HFVRP, ",
               "PCVRPTW, GVRP, TSP and ATSP are");
}

/// Puts the depots first among the vertices, and gives each customer a demand of 1.
inline void read_vrplib_sites(VrplibFile& file, io::Problem& problem) {
  std::vector<bool> is_depot(file.nodes.size());
  if (auto section = file.keys.find("DEPOT_SECTION")) {
    LineCursor& in = section->in;
    for (std::size_t left = section->words; left > 0; --left) {
      if (in.at_line_end()) in.next_line();
      if (left == 1 && in.rest() == "-1") break;
      const Index node = file.nodes.read(in);
      if (is_depot[node]) in.fail("node ", file.nodes.id(node), " is in DEPOT_SECTION twice");
      is_depot[node] = true;
    }
    if (std::find(is_depot.begin(), is_depot.end(), true) == is_depot.end()) {
      in.fail("DEPOT_SECTION names no depot");
    }
  } else {
    is_depot[0] = true;
  }
  std::vector<Index>& nodes = problem.file_order = index_range(0, file.nodes.size());
  std::stable_partition(nodes.begin(), nodes.end(), [&](Index node) { return is_depot[node]; });
  const double route_cost = file.keys.number("VEHICLES_FIXED_COST", NumberKind::amount).value_or(0);
  for (const Index node : nodes) {
    file.vertex[node] = problem.vertex_count();
    if (is_depot[node]) {
      add_depot(problem, file.nodes.id(node), {.route_cost = route_cost});
    } else {
      add_customer(problem, file.nodes.id(node), 1, 0);
    }
  }
}

/// As in PyVRP, a file without demands has nothing to carry.
inline void take_demands_as_zero(KeyedFile& keys, io::Problem& problem) {
  std::fill(problem.demands.begin(), problem.demands.end(), 0.0);
  if (!keys.find("CAPACITY") && !keys.find("CAPACITY_SECTION")) return;
  // Both of these come after the demands, so without them the file may be cut off.
  if (!keys.has_eof() && !keys.find("DEPOT_SECTION")) keys.get("DEMAND_SECTION");
  problem.warnings.push_back(problem.file +
                             ": has no DEMAND_SECTION, so all demands are 0 and any load fits");
}

inline void read_vrplib_demands(VrplibFile& file, io::Problem& problem) {
  if (!file.keys.find("DEMAND_SECTION")) return take_demands_as_zero(file.keys, problem);
  const Index m = problem.depot_count();
  file.for_each_node("DEMAND_SECTION", [&](LineCursor& in, Index i, const FileItem& item) {
    const double demand = in.read(NumberKind::amount, {"demand", item});
    if (!in.at_line_end()) in.refuse("a second demand of " + item.name(), "several kinds of load");
    if (i >= m) {
      problem.demands[i - m] = demand;
      problem.customer_lines[i - m] = static_cast<Index>(in.line);
    } else if (demand != 0) {
      in.fail(item.name(), " is a depot, but has demand ", demand);
    }
  });
}

}  // namespace clr::detail

namespace clr::io {

/// Reads a TSPLIB or VRPLIB file, with PyVRP's keys for times, fleets, prizes and groups; keys and
/// sections may come in any order. Ids are the node numbers. Depots are free, VEHICLES limits their
/// routes, and a TSP is one route from the first node with unit demands. Throws ReadError, also for
/// any key that is not modelled. O(size + n log n).
inline Problem read_vrplib(const Text& text) {
  detail::KeyedFile keys(text);
  Problem problem = detail::problem_in(text, Format::vrplib);
  if (const auto name = keys.find("NAME")) problem.name = name->in.rest();
  const bool tsp = detail::is_tsp_file(keys);

  detail::VrplibFile file(std::move(keys));
  detail::read_vrplib_sites(file, problem);
  detail::read_vrplib_distances(file, problem);
  if (!tsp) {
    detail::read_vrplib_demands(file, problem);
    detail::read_vrplib_fleet(file, problem);
  } else if (problem.depot_count() > 1 ||
             file.keys.number("VEHICLES", detail::NumberKind::count).value_or(1) != 1) {
    throw ReadError(text.name(), 0, "a TSP has one depot and one vehicle; is the TYPE right?");
  } else if (const auto demands = file.keys.find("DEMAND_SECTION")) {
    demands->in.fail("a TSP has no demands; is the TYPE right?");
  } else {
    problem.depots[0].max_routes = 1;
  }
  detail::read_vrplib_rules(file, problem);
  file.keys.refuse_unmodelled();
  file.keys.refuse_unread();
  return problem;
}

}  // namespace clr::io
