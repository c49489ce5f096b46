#include "options.hpp"

#include <algorithm>
#include <clr/io/clock.hpp>
#include <limits>
#include <tuple>

#include "values.hpp"

namespace planner {
namespace {

using clr::io::Format;
using clr::io::ReadOptions;
using clr::io::TimeUnit;
using enum Range;

auto yes_or_no() {
  auto kind = choice<bool>({{"yes", true}, {"no", false}, {"true", true}, {"false", false}});
  kind.placeholder.clear();
  return kind;
}

auto duration() {
  const auto parse = [](const std::string& word) -> std::optional<Duration> {
    if (const auto number = real("", from_zero).parse(word)) return Duration{*number, false};
    const auto hours =
        word.find(':') == std::string::npos ? std::nullopt : clr::io::parse_time(word);
    return hours ? std::optional(Duration{*hours, true}) : std::nullopt;
  };
  return value_kind<Duration>("T", "a number from 0 up, or a time such as 8:30", parse);
}

clr::io::ColumnChoice role_and_name(const std::string& word, std::string_view rule) {
  const std::size_t sign = word.find('=');
  if (sign == 0 || sign == std::string::npos || sign + 1 == word.size()) {
    throw clr::InvalidInput(clr::detail::message(rule, ", not ", clr::detail::in_quotes(word)));
  }
  return {word.substr(0, sign), word.substr(sign + 1)};
}

void add_column(Options& options, const std::string& word) {
  options.problem.reading.columns.push_back(
      role_and_name(word, "--column must be ROLE=HEADING, such as demand=Weight"));
}

void add_sheet(Options& options, const std::string& word) {
  options.problem.reading.sheets.push_back(
      role_and_name(word, "--sheet must be ROLE=TITLE, such as customers=Shops"));
}

void add_ignored_columns(Options& options, const std::string& names) {
  for (std::size_t from = 0; from < names.size();) {
    const std::size_t to = std::min(names.find(',', from), names.size());
    if (to > from) options.problem.reading.ignore_columns.push_back(names.substr(from, to - from));
    from = to + 1;
  }
}

/// A member of one of the three structs that hold the options.
template <class Part, class Target>
Target& member_of(Options& options, Target Part::*member) {
  return std::get<Part&>(std::tie(options.problem, options.problem.reading, options.solve)).*member;
}

struct OptionList {
  std::string_view group = first_options;
  std::vector<Option> all{};

  template <class Part, class Target, class Kind>
  void add(const std::string& name, Target Part::*member, const Kind& kind, const char* help) {
    const auto set = [member, kind, name](Options& options, const std::string& word) {
      member_of(options, member) = kind.read("--" + name, word);
    };
    all.push_back({name, kind.placeholder, std::string(group), help, set});
    if constexpr (std::same_as<Target, std::optional<Input>>) {
      all.back().input = [member](Options& options) -> Target& {
        return member_of(options, member);
      };
    }
  }
};

void add_rules(OptionList& list) {
  const auto count = whole<clr::Index>(0, clr::io::max_sites);
  list.group = "Rules and costs";
  list.add("max-duration", &ProblemOptions::max_duration, duration(),
           "Of each route, with service and waiting, such as 8:00");
  list.add("max-distance", &ReadOptions::max_distance, real("D", from_zero), "Of each route");
  list.add("min-depots", &ReadOptions::min_depots, count, "Open at least so many");
  list.add("max-depots", &ReadOptions::max_depots, count, "Open at most so many");
  list.add("vehicles", &ProblemOptions::vehicles, file<Input>(),
           "Types: name,capacity,fixed_cost,distance_cost,count");
  list.add("route-cost", &ReadOptions::route_cost, real("COST", from_zero),
           "The fixed cost of each route");
  list.add("split", &ProblemOptions::split, yes_or_no(),
           "Let several routes share a customer's demand");
}

void add_distances(OptionList& list) {
  list.group = "Distances and times";
  list.add("matrix", &ProblemOptions::matrix, file<Input>(),
           "Distances: a table, or a reply of OSRM or Valhalla");
  list.add("times", &ProblemOptions::times, file<Input>(), "Driving times, in the same forms");
  list.add("distance-scale", &ReadOptions::distance_scale, real("COST", positive),
           "The cost of one unit of distance");
  list.add("speed", &ReadOptions::speed, real("V", positive), "Distance per unit of time");
  list.add("time-unit", &ReadOptions::time_unit,
           choice<TimeUnit>({{"seconds", TimeUnit::seconds},
                             {"minutes", TimeUnit::minutes},
                             {"hours", TimeUnit::hours}}),
           "Of times that are bare numbers");
  list.add("road-cost", &ProblemOptions::road_cost,
           choice<RoadCost>({{"distance", RoadCost::distance}, {"time", RoadCost::time}}),
           "Pay for kilometres, the default, or for hours");
  list.add("snap-distance", &ProblemOptions::snap_distance, real("KM", positive),
           "How far a site may be from a road; by default 1");
  list.add("rounding", &ProblemOptions::rounding,
           choice<Rounding>({{"none", Rounding::none},
                             {"nearest", Rounding::nearest},
                             {"up", Rounding::up},
                             {"down", Rounding::down},
                             {"dimacs", Rounding::dimacs}}),
           "Of distances, instead of the format's rule");
}

void add_reading(OptionList& list) {
  const std::string group(list.group = "Reading");
  list.all.push_back({"column", "ROLE=HEADING", group, "Such as demand=Weight; may be repeated",
                      add_column, true});
  list.all.push_back(
      {"sheet", "ROLE=TITLE", group, "Of a workbook, such as customers=Shops", add_sheet, true});
  list.all.push_back({"ignore-columns", "NAMES", group, "Columns to pass over, with commas between",
                      add_ignored_columns, true});
  list.add("decimal", &ReadOptions::decimal, choice<char>({{"point", '.'}, {"comma", ','}}),
           "The decimal mark of tables that do not show it");
  list.add("format", &ReadOptions::format,
           choice<Format>({{"csv", Format::csv},
                           {"vrplib", Format::vrplib},
                           {"smio", Format::smio},
                           {"akca", Format::akca},
                           {"prodhon", Format::prodhon},
                           {"cordeau", Format::cordeau},
                           {"schneider", Format::schneider},
                           {"barreto", Format::barreto},
                           {"solomon", Format::solomon},
                           {"split", Format::split}}),
           "By default it is recognised from the content");
}

std::vector<Option> list_problem_options() {
  OptionList list;
  list.add("vehicle-capacity", &ReadOptions::vehicle_capacity, real("Q", positive_or_infinite),
           "What a vehicle holds, or \"unlimited\"");
  list.add("depots", &ProblemOptions::depots, file<Input>(),
           "A table of depots, if the first has only customers");
  list.add("roads", &ProblemOptions::roads, file(),
           "An OpenStreetMap file or DIMACS graph to drive on");
  add_rules(list);
  add_distances(list);
  add_reading(list);
  return std::move(list.all);
}

std::vector<Option> list_solve_options() {
  const auto any_number = whole<std::uint64_t>(0, std::numeric_limits<std::uint64_t>::max());
  OptionList list;
  list.add("time-limit", &SolveOptions::time_limit, real("SECONDS", from_zero),
           "Search until so long after the start");
  list.group = "Searching";
  list.add("stop-at-gap", &SolveOptions::stop_at_gap, real("PERCENT", from_zero),
           "Stop once the cost is proven this close to optimal");
  list.add("iterations", &SolveOptions::iterations, any_number,
           "Search for so many steps; 0 skips the search");
  list.add("initial", &SolveOptions::initial, file<Input>(),
           "Improve this solution instead of building one");
  list.add("threads", &SolveOptions::threads, whole<unsigned>(0, 1024),
           "By default, or with 0, all cores");
  list.add("seed", &SolveOptions::seed, any_number, "Of the random numbers");
  list.group = "The paper's algorithms";
  list.add(
      "algorithm", &SolveOptions::algorithm,
      choice<Algorithm>(
          {{"auto", Algorithm::automatic}, {"tree", Algorithm::tree}, {"path", Algorithm::path}}),
      "auto: several runs, then a search; else one run");
  list.add(
      "ufl", &SolveOptions::ufl,
      choice<Ufl>(
          {{"greedy", Ufl::greedy}, {"jms", Ufl::jms}, {"scaled", Ufl::scaled}, {"lp", Ufl::lp}}),
      "The facility location step");
  list.add("alpha", &SolveOptions::alpha, real("A", positive),
           "The weight of opening costs in that step");
  list.add("tours", &SolveOptions::tours,
           choice<Tours>({{"double", Tours::doubling},
                          {"christofides", Tours::christofides},
                          {"lk", Tours::lin_kernighan}}),
           "How tours are built");
  list.add("assume-metric", &SolveOptions::assume_metric, yes_or_no(),
           "Trust that the distances are a metric");
  return std::move(list.all);
}

}  // namespace

const std::vector<Option>& problem_options() {
  static const std::vector<Option> all = list_problem_options();
  return all;
}

const std::vector<Option>& solve_options() {
  static const std::vector<Option> all = list_solve_options();
  return all;
}

const Option& option_named(std::string_view name) {
  std::string flag(name);
  std::replace(flag.begin(), flag.end(), '_', '-');
  for (const auto* list : {&problem_options(), &solve_options()}) {
    for (const Option& option : *list) {
      if (option.name == flag) return option;
    }
  }
  throw clr::InvalidInput("there is no option " + clr::detail::in_quotes(name));
}

std::vector<Input*> given_inputs(Options& options) {
  std::vector<Input*> inputs{&options.problem.sites};
  for (const auto* list : {&problem_options(), &solve_options()}) {
    for (const Option& option : *list) {
      if (option.input && option.input(options)) inputs.push_back(&*option.input(options));
    }
  }
  return inputs;
}

void set_option(Options& options, std::string_view name, const std::string& value) {
  option_named(name).set(options, value);
}

}  // namespace planner
