// clr generate
#include "commands.hpp"
#include "planner/output_file.hpp"
#include "planner/random_instance.hpp"

namespace cli {

Exit run(const GenerateCommand& command) {
  const planner::OutputFile file(command.output);
  const bool csv = command.format ? command.format == clr::io::Format::csv
                                  : clr::detail::upper_case(command.output).ends_with(".CSV");
  file.write([&](std::ostream& out) { planner::write(out, command, csv); });
  return Exit::success;
}

}  // namespace cli
