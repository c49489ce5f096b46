// Feeds bytes to every reader, for the fuzzer and for the test that replays its corpus.
#pragma once

#include <clr/core/validate.hpp>
#include <clr/io/dimacs_graph.hpp>
#include <clr/io/geojson.hpp>
#include <clr/io/read.hpp>
#include <clr/io/read_solution.hpp>
#include <clr/io/svg.hpp>
#include <clr/io/write_json.hpp>
#include <functional>
#include <sstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#ifdef CLR_HAS_XLSX
#include <clr/io/xlsx.hpp>

#include "workbook.hpp"
#endif

namespace fuzz {

namespace io = clr::io;

/// Whatever a reader accepts must be an instance whose solution can be written and read back.
inline void use(const io::Problem& problem) {
  std::vector<clr::Route<>> routes(1);
  routes[0].customers = clr::detail::index_range(0, problem.customer_count());
  io::Problem roomy = problem;
  roomy.vehicle_capacity = clr::unlimited<double>;
  for (clr::VehicleType& type : roomy.rules.vehicle_types) type.capacity = roomy.vehicle_capacity;
  const clr::Solution<> solution = io::visit_instance(
      roomy, {}, [&](const auto& instance) { return clr::make_solution(instance, routes); });

  std::ostringstream json;
  std::ostringstream rest;
  io::write_json(json, problem, solution);
  io::write_csv_stops(rest, problem, solution);
  io::write_vrplib_solution(rest, problem, solution);
  if (!problem.points.empty()) io::write_svg(rest, problem, solution);
  if (problem.geographic) io::write_geojson(rest, problem, solution);
  const io::StatedSolution stated = io::read_solution(io::Text("json", json.str()), problem);
  if (stated.routes != solution.routes || stated.cost != solution.cost() ||
      !stated.warnings.empty()) {
    throw std::logic_error("the solution changed on its way through JSON");
  }
}

/// The pieces between form feeds, of which there are at least `least`.
inline std::vector<std::string> pieces_of(std::string_view bytes, std::size_t least) {
  std::vector<std::string> pieces(1);
  for (const char c : bytes) c == '\f' ? void(pieces.emplace_back()) : pieces.back().push_back(c);
  pieces.resize(std::max(pieces.size(), least));
  return pieces;
}

/// The cells of a text with commas as a table in memory.
inline io::Table table_of(const io::Text& text) {
  io::Table table("table");
  for (clr::detail::CsvRows rows(text, ','); rows.next();) {
    table.add_row(rows.line);
    for (std::size_t c = 0; c < rows.size(); ++c) {
      const auto number = clr::detail::to_number(rows[c]);
      number ? table.add(c, *number) : table.add(c, rows[c]);
    }
  }
  return table;
}

/// The pieces are the sites, depots, distances, times, vehicles and a choice of a column.
inline io::Problem read_pieces(std::string_view bytes, bool in_memory) {
  const std::vector<std::string> pieces = pieces_of(bytes, 6);
  const auto source = [&](std::size_t k) -> std::optional<io::Source> {
    if (k > 0 && pieces[k].empty()) return std::nullopt;
    const io::Text text("piece " + std::to_string(k), pieces[k]);
    return in_memory ? io::Source(table_of(text)) : io::Source(text);
  };
  io::ReadOptions options;
  if (pieces[4].empty()) options.vehicle_capacity = 10;
  if (!pieces[5].empty()) {
    const auto& roles = clr::detail::role_names;
    options.columns = {{std::string(roles[static_cast<unsigned char>(pieces[5][0]) % roles.size()]),
                        pieces[5].substr(1)}};
  }
  return io::read_problem({*source(0), source(1), source(2), source(3), source(4)}, options);
}

/// Each way to read bytes as a problem. Only a ReadError may come of one.
inline std::vector<std::function<io::Problem()>> ways_to_read(std::string_view bytes) {
  static const io::Text sites("sites", "type,id,demand\ndepot,D,\ncustomer,a,1\ncustomer,b,2\n");
  static const io::Text placed("placed",
                               "type,lat,lon,demand,latest\nd,1,2,,9:00\nc,3,4,1,\nc,5,6,2,\n");
  static const io::Text customers("customers", "id,lat,lon,demand\na,1,2,3\n");
  static const io::ReadOptions van{.vehicle_capacity = 10};
#ifdef CLR_HAS_XLSX
  if (bytes.starts_with("PK")) {
    return {[=] { return io::read_problem({io::read_xlsx("book", bytes)}, van); }};
  }
  if (bytes.starts_with('<')) {
    return {[=] {
      const std::vector<std::string> xml = pieces_of(bytes, 7);
      const Parts parts = workbook_parts({{"A", xml[0]}, {"B", xml[1]}, {"Distances", xml[2]}},
                                         xml[3], xml[4], xml[5], xml[6]);
      return io::read_problem({io::read_xlsx("book", zip_of(parts))}, van);
    }};
  }
#endif
  if (bytes.find('\f') != std::string_view::npos) {
    return {[=] { return read_pieces(bytes, false); }, [=] { return read_pieces(bytes, true); }};
  }
  const auto text = [=] { return io::Text("input", std::string(bytes)); };
  // A fleet of several types takes no single capacity.
  const auto capacity =
      bytes.find("_SECTION") == std::string_view::npos ? van.vehicle_capacity : std::nullopt;
  return {[=] { return io::read_problem(text(), {.vehicle_capacity = capacity, .roads = true}); },
          [=] {
            return io::read_problem({text(), text()}, van);
          },
          [=] {
            return io::read_problem({customers, text()}, van);
          },
          [=] {
            return io::read_problem({sites, {}, text()}, van);
          },
          [=] {
            return io::read_problem({placed, {}, text()}, van);
          }};
}

inline bool is_solution(std::string_view bytes) {
  static const io::Problem small = io::read_problem(io::Text(
      "small", "3 2 10 5 0\n0 0 0\n1 0 3 4\n2 4 0 5\n3 9 9 6\n4 0 0 20 99 3\n5 9 8 30 99 3"));
  io::StatedSolution stated;
  try {
    stated = io::read_solution(io::Text("input", std::string(bytes)), small);
  } catch (const io::ReadError&) {
    return false;
  }
  const auto instance = io::euclidean_instance(small);
  clr::Solution<> solution{stated.open_depots, stated.routes};
  solution.parts = clr::evaluate(instance, solution);
  clr::validate(instance, solution);
  std::ostringstream map;
  io::write_svg(map, small, solution);
  return true;
}

inline bool is_graph(std::string_view bytes) try {
  io::read_dimacs_graph(io::Text("input", std::string(bytes)));
  return true;
} catch (const io::ReadError&) {
  return false;
}

/// Reads `bytes` as a problem or a part of one, a road graph and a solution. Returns how many of
/// these succeed, and throws if anything but a ReadError of the reader goes wrong.
inline int read_every_way(std::string_view bytes) {
  int accepted = (is_solution(bytes) ? 1 : 0) + (is_graph(bytes) ? 1 : 0);
  for (const auto& read : ways_to_read(bytes)) {
    io::Problem problem;
    try {
      problem = read();
    } catch (const io::ReadError&) {
      continue;
    }
    ++accepted;
    if (!problem.points.empty() || !problem.matrix.empty()) use(problem);
  }
  return accepted;
}

}  // namespace fuzz
