// Reads an instance in any format. The JSON formats are there if nlohmann/json is.
#pragma once

#include <clr/io/akca.hpp>
#include <clr/io/barreto.hpp>
#include <clr/io/cordeau.hpp>
#include <clr/io/csv.hpp>
#include <clr/io/csv_matrix.hpp>
#include <clr/io/detail/tables/grid_units.hpp>
#include <clr/io/detail/tables/problem_parts.hpp>
#include <clr/io/detail/tables/vehicle_table.hpp>
#include <clr/io/detail/text/overrides.hpp>
#include <clr/io/format.hpp>
#include <clr/io/instance.hpp>
#include <clr/io/prodhon.hpp>
#include <clr/io/read_options.hpp>
#include <clr/io/smio.hpp>
#include <clr/io/solomon.hpp>
#include <clr/io/split_delivery.hpp>
#include <clr/io/vrplib.hpp>
#include <filesystem>
#include <optional>
#include <utility>

#if __has_include(<nlohmann/json.hpp>)
#include <clr/io/osrm.hpp>
#include <clr/io/schneider.hpp>
#endif

namespace clr::detail {

inline io::Problem read_one_file(const io::Text& text, io::Format format,
                                 std::optional<double> vehicle_capacity) {
  using enum io::Format;
  if (format == akca) return io::read_akca(text);
  if (format == prodhon) return io::read_prodhon(text);
  if (format == cordeau) return io::read_cordeau(text);
  if (format == split) return io::read_split_delivery(text);
  if (format == smio) return io::read_smio(text);
  if (format == solomon) return io::read_solomon(text, vehicle_capacity);
  if (format == vrplib) return io::read_vrplib(text);
#if __has_include(<nlohmann/json.hpp>)
  return io::read_schneider(text);
#else
  FilePlace{text.name()}.fail("reading JSON needs a build with nlohmann/json");
#endif
}

inline TableSites read_sites(const ProblemParts& parts, std::optional<io::Format> given) {
  const Sheet sites = *parts[InputPart::customers];
  const std::optional<Sheet>& depots = parts[InputPart::depots];
  const io::CsvOptions options = parts.table_options();
  const FilePlace file{sites.name()};
  if (sites.text == nullptr) return SiteReader::read(sites, depots, options);
  const io::Format format = given ? *given : io::detect_format(*sites.text);
  if (format == io::Format::csv) return SiteReader::read(sites, depots, options);
  if (format != io::Format::barreto) {
    if (depots)
      file.fail("a separate table of depots goes only with a table, or with Barreto's format");
    return {read_one_file(*sites.text, format, options.vehicle_capacity)};
  }
  if (!depots || depots->text == nullptr) {
    file.ask("depots",
             "these are customers in Barreto's format, which has the depots in a second file");
  }
  if (!options.vehicle_capacity) file.ask("vehicle_capacity", "the vehicle capacity is not given");
  return {io::read_barreto(*sites.text, *depots->text, *options.vehicle_capacity)};
}

inline Matrices read_matrices(Sheet sheet, const io::CsvOptions& options, MatrixRequest request,
                              TableSites& sites) {
  if (sheet.text == nullptr || !looks_like_json(sheet.text->content())) {
    Matrices matrices = TableMatrix::read(sheet, sites.keys, options, request, sites.problem);
    const HeadingUnits units = units_of_grid(sheet, sites.problem);
    if (!matrices.unit) matrices.unit = units.time_unit();
    if (!matrices.distance_unit) matrices.distance_unit = units.distance();
    return matrices;
  }
#if __has_include(<nlohmann/json.hpp>)
  return ReplyMatrix::read(*sheet.text, sites.keys, request, sites.problem);
#else
  FilePlace{sheet.name()}.fail("reading JSON needs a build with nlohmann/json");
#endif
}

/// Brings a file's travel times to the problem's unit, or gives it theirs if it has none.
inline void adopt_times(Matrices matrices, std::string_view file, const io::ReadOptions& options,
                        io::Problem& problem) {
  if (matrices.times.empty()) return;
  if (matrices.unit && !problem.time_unit) {
    problem.time_unit = matrices.unit;
    problem.warnings.push_back(message(file, ": its times are in ", name_of(*matrices.unit),
                                       ", which then holds for all times"));
  }
  const auto unit = matrices.unit ? matrices.unit : options.time_unit;
  if (unit && unit != problem.time_unit) {
    for (double& time : matrices.times) time = converted(time, *unit, *problem.time_unit);
    problem.conversions.push_back(
        message("driving times from ", name_of(*unit), " to ", name_of(*problem.time_unit)));
  }
  if (!unit && problem.time_unit) {
    problem.warnings.push_back(message(file, ": its times state no unit, and are taken for ",
                                       name_of(*problem.time_unit), " like the others",
                                       see("time_unit")));
  }
  problem.time_matrix = std::move(matrices.times);
}

inline void read_travel(const ProblemParts& parts, const io::ReadOptions& options,
                        TableSites& sites) {
  io::Problem& problem = sites.problem;
  const std::optional<Sheet>& times = parts[InputPart::times];
  if (times && options.speed)
    throw InvalidInput("give either a speed or a matrix of times, not both");
  if (const std::optional<Sheet>& distances = parts[InputPart::distances]) {
    const bool timed = problem.has_times() && !times && !options.speed;
    Matrices matrices = read_matrices(*distances, parts.table_options(), {.times = timed}, sites);
    problem.matrix = std::move(matrices.costs);
    problem.rule = {};
    sites.quantities.measure_distances_in(matrices.distance_unit);
    adopt_times(std::move(matrices), distances->name(), options, problem);
  }
  // A graph's weights are in no known unit.
  if (options.roads && !problem.geographic) sites.quantities.measure_distances_in({});
  if (times) {
    adopt_times(
        read_matrices(*times, parts.table_options(), {.costs = false, .times = true}, sites),
        times->name(), options, problem);
  }
  if (problem.clock_times && problem.time_matrix.empty() && !options.speed && !options.roads) {
    problem.warnings.push_back(
        problem.file +
        ": has clock times, but no speed is given, so a unit of distance takes an hour");
  }
  if (problem.points.empty() && problem.matrix.empty() && problem.nodes.empty()) {
    FilePlace{problem.file}.ask("matrix",
                                "not every site has coordinates, and there is no distance matrix");
  }
}

inline io::Problem read_parts(const ProblemParts& parts, const io::ReadOptions& options) {
  check_read_options(options);
  if (parts[InputPart::vehicles] && options.vehicle_capacity) {
    throw InvalidInput("give either a vehicle capacity or a table of vehicles, not both");
  }
  TableSites sites;
  Troubles troubles;
  troubles.attempt([&] { sites = read_sites(parts, options.format); });
  if (const std::optional<Sheet>& vehicles = parts[InputPart::vehicles]) {
    troubles.attempt([&] { VehicleTable::read(*vehicles, parts.table_options(), sites); });
  }
  troubles.raise();
  io::Problem& problem = sites.problem;
  override_rules(options, problem);
  if (options.route_cost) sites.quantities.forget(Role::route_cost);
  if (options.distance_scale) sites.quantities.scale_distances_by(*options.distance_scale);
  read_travel(parts, options, sites);
  override_distance_rule(options, problem);
  forbid_infinite_legs(problem);
  parts.account(problem);
  return std::move(sites).finish();
}

}  // namespace clr::detail

namespace clr::io {

/// Throws ReadError for the files, and InvalidInput for the options. O(size + n log n).
inline Problem read_problem(const Inputs& inputs, const ReadOptions& options = {}) {
  using detail::InputPart;
  detail::ProblemParts parts(options);
  parts.set(InputPart::customers, inputs.sites);
  if (inputs.depots) parts.set(InputPart::depots, *inputs.depots);
  if (inputs.matrix) parts.set(InputPart::distances, *inputs.matrix);
  if (inputs.times) parts.set(InputPart::times, *inputs.times);
  if (inputs.vehicles) parts.set(InputPart::vehicles, *inputs.vehicles);
  const auto* book = std::get_if<Workbook>(&inputs.sites);
  if (book != nullptr) parts.complete_from(*book);
  Problem problem = detail::read_parts(parts, options);
  if (book != nullptr) problem.name = detail::problem_in(book->name, Format::csv).name;
  return problem;
}

inline Problem read_problem(const Text& text, const ReadOptions& options = {}) {
  detail::ProblemParts parts(options);
  parts.set(detail::InputPart::customers, text);
  return detail::read_parts(parts, options);
}

/// For example, `euclidean_instance(read_problem("X-n101-k25.vrp"))`.
inline Problem read_problem(const std::filesystem::path& path, const ReadOptions& options = {}) {
  return read_problem(Text::from_file(path), options);
}

}  // namespace clr::io
