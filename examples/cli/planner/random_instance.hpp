// Random instances, for trying the program and for benchmarks.
#pragma once

#include <clr/core/number.hpp>
#include <cstdint>
#include <optional>
#include <ostream>

namespace planner {

enum class Layout { uniform, clustered, grid };

struct RandomInstance {
  clr::Index customers = 100;
  clr::Index depots = 10;
  Layout layout = Layout::uniform;
  std::uint64_t seed = 1;
  double vehicle_capacity = 200;
  double route_cost = 100;
  std::optional<double> slack{};  ///< What the depots together hold beyond the demand, in percent.
};

/// As a table, or else in Akca's format. Both get the same sites from the same seed.
void write(std::ostream& out, const RandomInstance& wanted, bool csv);

}  // namespace planner
