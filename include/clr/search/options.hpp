// What a caller may ask of the search.
#pragma once

#include <chrono>
#include <clr/core/execution.hpp>
#include <clr/model/detail/budget.hpp>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

namespace clr {

/// The search ends at the first limit that it meets. With neither limit it runs
/// default_iterations(). Without a time limit or an early stop, the result depends only on the
/// input, the seed, the iterations and the thread count.
struct SearchOptions {
  /// Counted from the call, set-up included. Only one quick attempt at a first feasible
  /// solution may outlast it.
  std::optional<std::chrono::duration<double>> time_limit{};
  /// Moves tried, over all threads together. 0 only repairs depot limits.
  std::optional<std::uint64_t> iterations{};
  std::uint64_t seed = 1;
  Execution execution{};
  /// Asked every few milliseconds, on the calling thread; true acts like the stop token.
  std::function<bool(const Progress&)> should_stop{};
  /// Sets of depots worth trying, best first. The search also finds its own.
  std::vector<std::vector<Index>> depot_sets{};
};

/// The budget of a search without limits: a million iterations at 200 customers, proportionally
/// fewer below that, and about four times as many at a million customers. O(1).
inline std::uint64_t default_iterations(Index customers) {
  constexpr double at_usual_size = 1e6;
  return static_cast<std::uint64_t>(at_usual_size * detail::routing::default_work(customers));
}

}  // namespace clr
