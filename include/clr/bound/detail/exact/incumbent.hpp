// The cost to beat, and the best solution of the relaxation that beats it.
#pragma once

#include <clr/model/detail/route.hpp>

namespace clr::detail::routing::bound {

struct Incumbent {
  double cost;
  double grain;  ///< All costs are multiples of it, or it is 0.
  bool is_new = false;
  Routes routes{};  ///< Over the relaxation's customers.

  /// Whatever has a bound above this holds nothing better.
  double cutoff() const {
    constexpr double nearly_all = 1 - 1e-3;  // The rest is for the rounding of the cost.
    return cost - nearly_all * grain;
  }
};

}  // namespace clr::detail::routing::bound
