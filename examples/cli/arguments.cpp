#include "arguments.hpp"

#include <iostream>
#include <limits>

#include "flags.hpp"

namespace cli {
namespace {

using clr::io::Format;
using planner::choice;
using planner::file;
using planner::Input;
using planner::Layout;
using planner::real;
using planner::whole;
using enum planner::Range;

constexpr const char* overview = R"(Most runs need a table of sites and at most five flags:
  --vehicle-capacity Q        What a vehicle holds
  --depots FILE               A table of depots, if the first has only customers
  --roads FILE                An OpenStreetMap file to drive on
  --time-limit SECONDS        How long to search
  --output FILE               A .csv of stops, an .svg or .geojson map, or .json

Examples:
  clr solve sites.csv --vehicle-capacity 100 --output map.svg
  clr depots sites.csv --vehicle-capacity 100 --output chart.svg
  clr check sites.csv plan.json --vehicle-capacity 100
  clr plot sites.csv plan.json --output map.svg
  clr generate 1000 20 --layout clustered --output towns.csv

"clr solve --help" lists all the options of a command.
Exit status: 0 done, 1 check found faults, 2 bad call or input, 3 no feasible solution.)";

constexpr const char* solve_examples = R"(Examples:
  clr solve sites.csv --vehicle-capacity 100 --output stops.csv --output map.svg
  clr solve plan.xlsx --roads region.osm.pbf --max-duration 8:00 --output routes.geojson
  clr solve customers.csv --depots depots.csv --matrix osrm.json --vehicle-capacity 40
  clr solve X-n101-k25.vrp --initial X-n101-k25.sol --time-limit 60 --json
  clr solve P111112 --algorithm tree --ufl greedy --alpha 0.4 --tours christofides

A table has the columns type,id,x,y,demand,opening_cost,capacity; latitude and longitude may
stand for x and y. It may add service_time, earliest, latest, must_open, unit_cost, prize and
one_of. Ctrl-C ends the search and writes the best solution so far.)";

constexpr const char* depots_examples = R"(Examples:
  clr depots sites.csv --vehicle-capacity 100 --output chart.svg --output costs.csv
  clr depots sites.csv --vehicle-capacity 100 --min-depots 2 --max-depots 8 --time-limit 60

--min-depots and --max-depots give the range; by default it lies around the best number.
The time limit is for all numbers together.)";

/// Adds those of the options that are, or else are not, among the first.
void add_options(CLI::App* app, const std::vector<planner::Option>& options,
                 planner::Options& target, bool first) {
  for (const planner::Option& option : options) {
    if ((option.group == planner::first_options) != first) continue;
    Flags(app, option.group).option(option, target);
  }
}

void add_problem(CLI::App* app, planner::Options& options) {
  Flags(app, "Options")
      .value("instance", options.problem.sites, file<Input>(),
             "A table, workbook or benchmark file; - is standard input")
      ->required();
  for (const bool first : {true, false})
    add_options(app, planner::problem_options(), options, first);
}

void add_output(CLI::App* app, OutputFlags& output, const std::string& extensions) {
  Flags(app, planner::first_options)
      .list("-o,--output", "FILE", output.files, "Write " + extensions);
  Flags(app, "Writing")
      .value("--output-format", output.format, choice(planner::output_formats()),
             "Instead of going by the extension");
}

constexpr const char* solution_extensions = ".csv, .svg, .geojson, .json, .sol or .smio";

void add_solve(CLI::App* app, SolveCommand& command, const char* extensions, const char* examples) {
  app->footer(examples);
  add_problem(app, command.options);
  for (const bool first : {true, false}) {
    add_options(app, planner::solve_options(), command.options, first);
  }
  add_output(app, command.output, extensions);
  Flags writing(app, "Writing");
  writing.toggle("--json", command.output.json, "Print JSON instead of a summary");
  writing.toggle("-q,--quiet", command.output.quiet, "No summary and no progress line");
}

void add_check(CLI::App* app, CheckCommand& command) {
  app->footer("Example:\n  clr check sites.csv plan.json --vehicle-capacity 100");
  add_problem(app, command.options);
  Flags(app, "Options")
      .value("solution", command.solution, file<Input>(), "JSON, .sol, SMIO or a table of stops")
      ->required();
}

void add_plot(CLI::App* app, PlotCommand& command) {
  app->footer(
      "Example:\n  clr plot sites.csv plan.json --output map.svg\n\n"
      "Without --output, the SVG map goes to standard output.");
  add_problem(app, command.options);
  Flags(app, "Options")
      .value("solution", command.solution, file<Input>(), "Without one, only the sites are drawn");
  add_output(app, command.output, solution_extensions);
}

void add_generate(CLI::App* app, GenerateCommand& command) {
  constexpr auto most = static_cast<clr::Index>(clr::io::max_sites / 2);
  app->footer("Example:\n  clr generate 1000 20 --layout clustered --output towns.csv");
  Flags flags(app, "Options");
  flags.value("customers,--customers", command.customers, whole<clr::Index>(0, most),
              "By default 100");
  flags.value("depots,--depots", command.depots, whole<clr::Index>(1, most), "By default 10");
  flags.value(
      "--layout", command.layout,
      choice<Layout>(
          {{"uniform", Layout::uniform}, {"clustered", Layout::clustered}, {"grid", Layout::grid}}),
      "Where the sites lie; by default uniform");
  flags.value("--seed", command.seed,
              whole<std::uint64_t>(0, std::numeric_limits<std::uint64_t>::max()),
              "Of the random numbers");
  flags.value("--vehicle-capacity", command.vehicle_capacity, real("Q", positive),
              "By default 200");
  flags.value("--route-cost", command.route_cost, real("COST", from_zero), "By default 100");
  flags.value("--slack", command.slack, real("PERCENT", from_zero),
              "The depots together hold so much more than the demand");
  flags.value("--format", command.format,
              choice<Format>({{"akca", Format::akca}, {"csv", Format::csv}}),
              "By default csv for a .csv file, and otherwise akca");
  flags.value("-o,--output", command.output, file(), "Instead of standard output");
}

Exit bad_call(const CLI::App& app, const std::exception& error) {
  const auto chosen = app.get_subcommands();
  std::cerr << "clr: " << error.what() << "\nTry \"clr "
            << (chosen.empty() ? "" : chosen[0]->get_name() + ' ') << "--help\".\n";
  return Exit::bad_input;
}

}  // namespace

Command parse_arguments(int argc, const char* const* argv) {
  CLI::App app("Chooses depots and vehicle routes, with a proven bound on their cost.\n", "clr");
  app.footer(overview);
  app.set_version_flag("--version", "clr " CLR_VERSION);
  app.require_subcommand(0, 1);
  SolveCommand solve;
  DepotsCommand depots;
  CheckCommand check;
  PlotCommand plot;
  GenerateCommand generate;
  add_solve(app.add_subcommand("solve", "Choose depots and routes"), solve, solution_extensions,
            solve_examples);
  add_solve(app.add_subcommand("depots", "How many depots, and what does one more save?"), depots,
            "an .svg chart, .csv or .json", depots_examples);
  add_check(app.add_subcommand("check", "Verify a solution and recompute its cost"), check);
  add_plot(app.add_subcommand("plot", "Draw an instance or a solution"), plot);
  add_generate(app.add_subcommand("generate", "Write a random instance"), generate);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return Exit::success;
  } catch (const CLI::ParseError& error) {
    return bad_call(app, error);
  } catch (const clr::InvalidInput& error) {
    return bad_call(app, error);
  }
  if (app.got_subcommand("solve")) return solve;
  if (app.got_subcommand("depots")) return depots;
  if (app.got_subcommand("check")) return check;
  if (app.got_subcommand("plot")) return plot;
  if (app.got_subcommand("generate")) return generate;
  std::cerr << app.help();
  return Exit::bad_input;
}

}  // namespace cli
