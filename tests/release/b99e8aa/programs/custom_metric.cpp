// Any function of two vertex numbers is a metric. Here: stations on a circular railway.
#include <algorithm>
#include <clr/tree_alg.hpp>
#include <cstdio>
#include <cstdlib>
#include <vector>

int main() {
  // Depots come first, then customers.
  const std::vector<int> kilometre{0, 50, 96, 98, 3, 47, 52, 55};
  const auto round_the_ring = [&](clr::Index i, clr::Index j) {
    const int apart = std::abs(kilometre[i] - kilometre[j]);
    return std::min(apart, 100 - apart);
  };

  // With integer costs and demands, every sum is exact. Our word that this is a metric saves a
  // check.
  const std::vector<clr::Depot<int, int>> depots{{.opening_cost = 15}, {.opening_cost = 25}};
  const clr::Instance instance(round_the_ring, depots, {2, 3, 4, 2, 2, 5}, 10,
                               {.trust = clr::MetricTrust::assume});

  const auto solution = clr::tree_alg(instance);
  std::printf("%zu routes cost %lld\n", solution.routes.size(),
              static_cast<long long>(solution.cost()));
}
