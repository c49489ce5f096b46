// The search counts the work of a Budget in iterations.
#pragma once

#include <clr/model/detail/budget.hpp>
#include <clr/search/detail/parameters.hpp>

namespace clr::detail::routing::search {

/// For planning only: how many iterations the whole budget is likely to hold.
inline double expected_iterations(const Budget& budget) {
  const Quota quota = budget.quota();
  return std::min(quota.work,
                  quota.seconds * budget.threads() * tuned::work::iterations_per_second);
}

/// For the parts that try no moves.
inline void charge_steps(Budget& budget, double steps) {
  budget.charge(steps / tuned::work::steps_per_iteration);
}

}  // namespace clr::detail::routing::search
