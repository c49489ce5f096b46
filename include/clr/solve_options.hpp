// What a caller may ask of solve().
#pragma once

#include <chrono>
#include <clr/core/execution.hpp>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

namespace clr {

/// The limits, seed and callback mean what they do in SearchOptions.
struct SolveOptions {
  /// Counted from the call. Only the guaranteed run, and one quick attempt to make it feasible, may
  /// outlast it.
  std::optional<std::chrono::duration<double>> time_limit{};
  std::optional<std::uint64_t> iterations{};  ///< 0 skips the search.
  std::uint64_t seed = 1;
  Execution execution{};
  std::function<bool(const Progress&)> should_stop{};
  /// The values of α to try beside the guaranteed run. By default up to 13, fewer for large inputs.
  std::vector<double> alphas{};
  /// Ends the run once its cost is proven to be at most this many percent above the optimum. Like
  /// any early stop, it makes the result depend on the clock.
  std::optional<double> stop_at_gap{};
};

}  // namespace clr
