// What the command line asks for.
#pragma once

#include <clr/io/problem.hpp>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "planner/formats.hpp"
#include "planner/random_instance.hpp"

namespace cli {

enum class Exit {
  success = 0,
  violations = 1,  ///< `clr check` found some.
  bad_input = 2,
  no_solution = 3,
  failure = 4,  ///< Out of memory, or a fault of the program.
  interrupted = 130,
};

using planner::OutputFormat;

struct OutputFlags {
  std::vector<std::string> files{};      ///< "-" is standard output.
  std::optional<OutputFormat> format{};  ///< By default each file's extension decides.
  bool json = false;
  bool quiet = false;
};

/// The time limit of these two counts from the start of the process.
struct SolveCommand {
  planner::Options options{};
  OutputFlags output{};
};
struct DepotsCommand : SolveCommand {};

struct CheckCommand {
  planner::Options options{};
  planner::Input solution{};
};

struct PlotCommand {
  planner::Options options{};
  OutputFlags output{};
  std::optional<planner::Input> solution{};
};

struct GenerateCommand : planner::RandomInstance {
  std::optional<clr::io::Format> format{};
  std::string output = "-";
};

/// An Exit if all has been said: help, the version, or what is wrong with the call.
using Command =
    std::variant<Exit, SolveCommand, DepotsCommand, CheckCommand, PlotCommand, GenerateCommand>;

Command parse_arguments(int argc, const char* const* argv);

}  // namespace cli
