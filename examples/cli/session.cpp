#include "session.hpp"

#include <clr/io/text.hpp>
#include <filesystem>
#include <iostream>
#include <map>
#include <memory>

namespace cli {
namespace {

/// Standard input and pipes give their bytes only once, and no output can be compared with them by
/// name. So they are kept, and shared by the flags that name the same one.
void read_streams(const std::vector<planner::Input*>& inputs) {
  std::map<std::string, std::shared_ptr<const std::string>> streams;
  for (planner::Input* input : inputs) {
    std::error_code unknown;
    const bool standard = input->name == "-";
    if (!standard && !std::filesystem::is_fifo(input->name, unknown)) continue;
    auto& bytes = streams[input->name];
    if (standard) input->name = "standard input";
    if (!bytes) {
      bytes = std::make_shared<const std::string>(
          standard ? clr::detail::read_bytes(input->name, std::cin)
                   : clr::detail::read_bytes(input->name));
    }
    input->bytes = bytes;
  }
}

}  // namespace

void warn(std::string_view warning) { std::cerr << "clr: warning: " << warning << '\n'; }

Session::Session(planner::Options& options, planner::Input* solution, bool quiet,
                 Clock::time_point start)
    : line_(start) {
  std::vector<planner::Input*> inputs = planner::given_inputs(options);
  if (solution != nullptr) inputs.push_back(solution);
  // Ctrl-C must still end a program that waits for its input.
  read_streams(inputs);
  execution_ = {options.solve.threads, interrupt_.emplace().token()};
  if (!quiet && ProgressLine::on_terminal()) {
    execution_.progress = [this](const clr::Progress& progress) { line_.show(progress); };
  }
  model_ = planner::load(options.problem, execution_);
  pause(model_.problem.warnings);
  clr::detail::throw_if_cancelled(execution_);
}

void Session::pause(const std::vector<std::string>& warnings) {
  line_.wipe();
  for (const std::string& warning : warnings) warn(warning);
}

}  // namespace cli
