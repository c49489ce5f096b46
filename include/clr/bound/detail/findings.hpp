// What a proof is asked for, and what it has found so far.
#pragma once

#include <clr/model/detail/route.hpp>
#include <optional>

namespace clr::detail::routing::bound {

/// In the instance's own unit of cost.
struct Goal {
  double typical_cost = 1;       ///< Of any solution, feasible or not.
  double enough = infinity;      ///< A bound at which to stop.
  double known_cost = infinity;  ///< For the exact method to prove or to beat.
};

struct Findings {
  double bound = 0;
  std::vector<double> openness{};  ///< By depot.
  /// The exact method's best solution of the relaxation, if it beat the known cost.
  std::optional<Routes> routes{};
  /// The least of the relaxation's optimum and the known cost.
  std::optional<double> optimum{};
  double rounding = 0;  ///< The share by which the instance's own sum may differ from it.
};

}  // namespace clr::detail::routing::bound
