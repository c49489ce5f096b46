// clr check
#include <algorithm>
#include <clr/io/detail/text/words.hpp>

#include "commands.hpp"
#include "planner/planner.hpp"
#include "session.hpp"

namespace cli {

Exit run(CheckCommand command, Clock::time_point start) {
  constexpr std::size_t most_listed = 50;
  Session session(command.options, &command.solution, false, start);
  std::vector<planner::Input> inputs = planner::inputs_of(command.options.problem);
  inputs.push_back(command.solution);
  const planner::OutputFile report("-", inputs);
  const planner::Verdict verdict = planner::check(session.model(), command.solution);
  session.pause(verdict.warnings);

  const std::vector<std::string>& faults = verdict.faults;
  std::string lines =
      faults.empty()
          ? "valid, cost " + planner::cost_in_parts(session.model().problem, verdict.solution)
          : "invalid: " + clr::detail::counted(faults.size(), "fault");
  for (std::size_t i = 0; i < std::min(faults.size(), most_listed); ++i)
    lines += "\n  " + faults[i];
  if (faults.size() > most_listed) {
    lines += clr::detail::message("\n  and ", faults.size() - most_listed, " more");
  }
  report.write([&](std::ostream& out) { out << lines + '\n'; });
  return faults.empty() ? Exit::success : Exit::violations;
}

}  // namespace cli
