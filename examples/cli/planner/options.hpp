// Everything that a user may ask for, as plain values and by name.
#pragma once

#include <clr/io/read_options.hpp>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace planner {

/// A file, or what stands in for one. Copies share the content.
struct Input {
  std::string name{};  ///< The path; with one of the others, only what messages call it.
  std::shared_ptr<const std::string> bytes{};
  std::shared_ptr<const clr::io::Table> table{};
};

enum class Rounding { none, nearest, up, down, dimacs };
enum class RoadCost { distance, time };

/// A span of time: a bare number in the problem's unit, or hours if it was written as 8:30.
struct Duration {
  double value = 0;
  bool on_clock = false;
};

/// The problem. Anything absent is as the files say.
struct ProblemOptions {
  Input sites{};
  std::optional<Input> depots{};
  std::optional<Input> matrix{};
  std::optional<Input> times{};
  std::optional<Input> vehicles{};
  std::optional<std::string> roads{};  ///< A path.

  /// Options that go to the library's readers as they are need no member here.
  clr::io::ReadOptions reading{};

  bool needs_vehicle = true;  ///< If not, a capacity that nothing gives is unlimited.
  std::optional<Rounding> rounding{};
  std::optional<RoadCost> road_cost{};
  std::optional<double> snap_distance{};  ///< In kilometres.
  bool split = false;
  std::optional<Duration> max_duration{};
};

enum class Algorithm { automatic, tree, path };
enum class Ufl { greedy, jms, scaled, lp };
enum class Tours { doubling, christofides, lin_kernighan };

/// How to solve it. Anything absent takes the library's default.
struct SolveOptions {
  Algorithm algorithm = Algorithm::automatic;
  std::optional<Ufl> ufl{};
  std::optional<Tours> tours{};
  std::optional<double> alpha{};
  std::optional<double> time_limit{};  ///< In seconds, counted from the call.
  std::optional<std::uint64_t> iterations{};
  std::optional<double> stop_at_gap{};
  unsigned threads = 0;
  std::uint64_t seed = 1;
  std::optional<Input> initial{};  ///< A solution to improve instead of building one.
  bool assume_metric = false;
};

struct Options {
  ProblemOptions problem{};
  SolveOptions solve{};
};

/// One option, for a front end to offer. The list of them in options.cpp makes the program's flags
/// and help, and Python's keywords and help. Tests hold Python's types and the manual to it.
struct Option {
  std::string name{};   ///< With hyphens, and without the two in front.
  std::string value{};  ///< What the help calls it. Empty for a switch, which takes yes or no.
  std::string group{};
  std::string help{};
  /// Reads the value strictly. Throws InvalidInput.
  std::function<void(Options&, const std::string&)> set{};
  bool repeats = false;  ///< Whether a second value adds to the first instead of replacing it.
  /// Where it is kept, if a table or bytes may stand for its file.
  std::function<std::optional<Input>&(Options&)> input{};
};

/// The group of the few options that most runs need.
inline constexpr std::string_view first_options = "Start with these";

const std::vector<Option>& problem_options();
const std::vector<Option>& solve_options();

/// The name may have underscores for hyphens. Throws InvalidInput if there is none.
const Option& option_named(std::string_view name);

/// The sites, and each other Input that is given.
std::vector<Input*> given_inputs(Options& options);

/// Sets an option as its flag does. Throws InvalidInput.
void set_option(Options& options, std::string_view name, const std::string& value);

}  // namespace planner
