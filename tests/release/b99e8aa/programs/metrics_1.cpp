#include <clr/tree_alg.hpp>

int main() {
  const clr::Euclidean<> places({{0, 0}, {50, 0}, {1, 2}, {48, 3}});  // Depots, then customers.
  const std::vector<clr::Depot<>> depots{
      {.opening_cost = 10, .route_cost = 2},
      {.opening_cost = 30, .capacity = 80, .max_routes = 4, .must_open = true}};
  const clr::Instance instance(places, depots, {5.0, 35.0}, /*vehicle_capacity=*/20, {.split = true});
  return clr::validate(instance, clr::tree_alg(instance)).empty() ? 0 : 1;
}
