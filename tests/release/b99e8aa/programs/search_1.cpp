#include <chrono>
#include <clr/improve.hpp>
#include <clr/metric/euclidean.hpp>
#include <iostream>

int main() {
  // Two depots, then four customers.
  const clr::Euclidean<> metric({{0, 0}, {10, 0}, {1, 2}, {2, -1}, {8, 1}, {9, -2}});
  const clr::Instance<clr::Euclidean<>> instance(
      metric, {{.opening_cost = 5, .capacity = 7}, {.opening_cost = 5, .max_routes = 1}},
      {3, 4, 3, 4}, 8);

  // Today's plan overloads depot 0.
  const auto today = clr::make_solution(instance, {{0, {0, 2}}, {0, {1, 3}}});
  const auto better = clr::improve(instance, today, {.time_limit = std::chrono::milliseconds(50)});
  std::cout << today.cost() << " -> " << better.cost() << '\n';
}
