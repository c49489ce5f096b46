#include <clr/tree_alg.hpp>
#include <cstdio>

int main() {
  const clr::Euclidean<> places({{0, 0}, {90, 0}, {0, 3}, {4, 3}, {90, 3}, {86, 3}});  // 2 depots first.
  const clr::Instance instance(places, {{.opening_cost = 10}, {.opening_cost = 20}},
                               /*demands=*/{4.0, 5.0, 2.0, 7.0}, /*vehicle_capacity=*/10);
  const auto solution = clr::tree_alg(instance);  // Or clr::solve, from <clr/solve.hpp>.
  std::printf("cost %g, at most %.3f times the optimum\n", solution.cost(), *solution.guarantee);
}
