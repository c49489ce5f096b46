#include <clr/bound/prove_bound.hpp>
#include <clr/metric/euclidean.hpp>

// The most, in percent, by which a solution of this cost can be above the optimum.
double proven_gap(const clr::Instance<clr::Euclidean<>>& instance, double cost) {
  const auto proof =
      clr::prove_bound(instance, {.known_cost = cost, .time_limit = std::chrono::seconds(2)});
  return 100 * (cost / proof.lower_bound.value() - 1);
}
