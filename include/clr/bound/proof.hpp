// What a caller may ask of prove_bound(), and what it returns.
#pragma once

#include <chrono>
#include <clr/core/execution.hpp>
#include <clr/core/solution.hpp>
#include <functional>
#include <optional>
#include <vector>

namespace clr {

/// The proof ends at the first limit that it meets, or when it can gain no more. Without a time
/// limit or an early stop, the result depends only on the input, the effort and the thread count.
struct ProofOptions {
  /// The cost of a feasible solution. With up to 64 customers and whole deliveries, the proof tries
  /// to show that it is optimal, or to find the optimum.
  std::optional<double> known_cost{};
  std::optional<std::chrono::duration<double>> time_limit{};
  /// The work allowed. With neither limit it is 1: about 0.25 s at 200 customers, 0.8 s at 20,000.
  std::optional<double> effort{};
  /// Ends the proof once `known_cost` is at most this many percent above the bound.
  std::optional<double> stop_at_gap{};
  Execution execution{};
  /// Asked every few milliseconds, on the calling thread; true acts like the stop token.
  std::function<bool(const Progress&)> should_stop{};
};

template <Number Cost = double, Number Demand = double>
struct Proof {
  /// No feasible solution costs less. It equals a solution's cost if that is proven optimal.
  std::optional<double> lower_bound{};
  /// By depot, from 0 to 1: how far the relaxation opens it. Empty if it gained nothing.
  std::vector<double> openness{};
  /// A feasible solution below `known_cost`, if the proof came across one.
  std::optional<Solution<Cost, Demand>> solution{};
};

template <AnyInstance I>
using ProofOf = Proof<typename I::cost_type, typename I::demand_type>;

namespace detail {

inline void check_not_negative(std::optional<double> value, const char* name) {
  if (value && !is_finite_non_negative(*value)) {
    refuse(name, " is ", *value, "; it must be finite and not negative");
  }
}

/// The ratio of cost to bound that a gap in percent allows.
inline double ratio_of_gap(std::optional<double> percent) { return 1 + percent.value_or(0) / 100; }

}  // namespace detail
}  // namespace clr
