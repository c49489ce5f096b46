// Two depots, four customers, and one call.
#include <clr/tree_alg.hpp>
#include <cstdio>

int main() {
  const clr::Euclidean<> places({{0, 0}, {90, 0}, {0, 3}, {4, 3}, {90, 3}, {86, 3}});
  const clr::Instance instance(places, {{.opening_cost = 10}, {.opening_cost = 20}},
                               {4.0, 5.0, 2.0, 7.0}, /*vehicle_capacity=*/10);
  const auto solution = clr::tree_alg(instance);
  std::printf("cost %g, at most %.3f times the optimum\n", solution.cost(), *solution.guarantee);
}
