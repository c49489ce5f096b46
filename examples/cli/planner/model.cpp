#include "model.hpp"

#include <clr/io/read.hpp>
#include <clr/io/read_solution.hpp>

#include "figures.hpp"
#include "road_model.hpp"

#ifdef CLR_HAS_XLSX
#include <clr/io/xlsx.hpp>
#endif

namespace planner {
namespace {

clr::io::Text text_of(const Input& input) {
  if (input.table) throw clr::InvalidInput(input.name + " must be a file, not a table");
  return input.bytes ? clr::io::Text(input.name, *input.bytes)
                     : clr::io::Text::from_file(input.name);
}

clr::io::Source source_of(const Input& input) {
  if (input.table) return *input.table;
#ifdef CLR_HAS_XLSX
  return input.bytes ? clr::io::load_source(input.name, *input.bytes)
                     : clr::io::load_source(input.name);
#else
  return text_of(input);
#endif
}

std::optional<clr::io::Source> source_of(const std::optional<Input>& input) {
  return input ? std::optional(source_of(*input)) : std::nullopt;
}

clr::Rounding library_rounding(Rounding rounding) {
  if (rounding == Rounding::none) return clr::Rounding::none;
  if (rounding == Rounding::nearest) return clr::Rounding::nearest;
  return rounding == Rounding::up ? clr::Rounding::up : clr::Rounding::down;
}

clr::io::ReadOptions read_options(const ProblemOptions& options) {
  clr::io::ReadOptions read = options.reading;
  read.roads = options.roads.has_value();
  if (options.rounding) read.rounding = library_rounding(*options.rounding);
  if (options.rounding == Rounding::dimacs) read.decimals = 1;
  if (options.max_duration) read.max_duration = options.max_duration->value;
  read.clock_times = options.max_duration && options.max_duration->on_clock;
  return read;
}

void refuse_contradictions(const ProblemOptions& options) {
  const auto refuse = [](bool wrong, const char* cause) {
    if (wrong) throw clr::InvalidInput(cause);
  };
  const bool roads = options.roads.has_value();
  refuse(roads && options.matrix, "--roads and --matrix both give the distances; choose one");
  refuse(roads && options.rounding.value_or(Rounding::none) != Rounding::none,
         "distances on --roads are not rounded; leave out --rounding");
  refuse(!roads && options.road_cost, "--road-cost needs --roads");
  refuse(!roads && options.snap_distance, "--snap-distance needs --roads");
  refuse(options.reading.min_depots && options.reading.max_depots &&
             options.reading.min_depots > options.reading.max_depots,
         "--min-depots is above --max-depots");
}

clr::io::Problem read_problem(const ProblemOptions& options) {
  const clr::io::Inputs inputs{source_of(options.sites), source_of(options.depots),
                               source_of(options.matrix), source_of(options.times),
                               source_of(options.vehicles)};
  clr::io::ReadOptions read = read_options(options);
  try {
    return clr::io::read_problem(inputs, read);
  } catch (const clr::io::ReadError& error) {
    const std::vector<clr::detail::Remedy> of_capacity{{{"vehicle_capacity"}}};
    if (options.needs_vehicle || clr::detail::troubles_of(error).back().remedies != of_capacity)
      throw;
  }
  read.vehicle_capacity = clr::unlimited<double>;
  return clr::io::read_problem(inputs, read);
}

/// On the globe a speed is in kilometres, so a slip in the unit of time shows.
void doubt_the_speed(clr::io::Problem& problem, const ProblemOptions& options) {
  constexpr double slowest = 2;
  constexpr double fastest = 200;
  if (!problem.geographic || !problem.has_times() || !problem.matrix.empty() ||
      !problem.time_matrix.empty() || (options.roads && !options.reading.speed)) {
    return;
  }
  const auto unit = problem.time_unit.value_or(clr::io::TimeUnit::hours);
  const double per_hour = problem.rules.speed * 3600 / clr::io::seconds_in(unit);
  if (!options.reading.speed) {
    problem.warnings.emplace_back(
        "no --speed is given, so vehicles drive 1 km in each unit of time");
  } else if (problem.time_unit && (per_hour < slowest || per_hour > fastest)) {
    problem.warnings.push_back(clr::detail::message(
        "the speed comes to ", without_noise(per_hour), " km/h, as times are in ",
        clr::detail::name_of(unit), " (see --time-unit)"));
  }
}

/// The reader takes the roads to cost their kilometres.
void doubt_the_distance_cost(clr::io::Problem& problem, const ProblemOptions& options) {
  for (const clr::io::ColumnUse& use : problem.columns) {
    if (options.road_cost != RoadCost::time || use.role != "distance_cost") continue;
    const auto unit =
        clr::detail::HeadingUnits(use.heading).rate({clr::detail::Dimension::distance});
    if (!unit) continue;
    problem.warnings.push_back(clr::detail::message(
        use.table, ": ", clr::detail::in_quotes(use.heading), " is per ", unit.name(),
        ", but is paid for each hour of driving (see --road-cost)"));
  }
}

}  // namespace

Model load(const ProblemOptions& options, const clr::Execution& execution) {
  refuse_contradictions(options);
  clr::detail::begin_stage(execution, "reading");
  Model model{read_problem(options)};
  clr::io::Problem& problem = model.problem;
  model.split = options.split || problem.format == clr::io::Format::split;
  if (options.max_duration && options.max_duration->on_clock) {
    problem.clock_times = problem.time_unit == clr::io::TimeUnit::hours;
    problem.rules.max_duration = clr::detail::converted(
        options.max_duration->value, clr::io::TimeUnit::hours, *problem.time_unit);
  }
  if (options.roads) put_on_roads(model, options, execution);
  doubt_the_speed(problem, options);
  doubt_the_distance_cost(problem, options);
  return model;
}

clr::io::StatedSolution load_solution(const Input& input, const Model& model) {
  return clr::io::read_solution(text_of(input), model.problem);
}

}  // namespace planner
