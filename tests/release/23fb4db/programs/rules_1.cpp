#include <clr/solve.hpp>
#include <cstdio>

int main() {
  // Two depots, then three customers, in kilometres.
  const clr::Euclidean<> places({{0, 0}, {90, 0}, {10, 5}, {60, 20}, {100, 10}});
  const clr::Instance plain(places, {{.opening_cost = 50}, {.opening_cost = 300}}, {4.0, 5.0, 2.0}, 12);
  const auto instance = clr::with_rules(
      plain, {.max_duration = 4,
              .speed = 50,
              .service_times = {0.5, 0.5, 0.25},
              .customer_windows = {{8, 12}, {}, {14, 16}},
              .vehicle_types = {{.capacity = 12, .fixed_cost = 40, .count = 1}, {.capacity = 5}}});

  for (const auto& route : clr::solve(instance).routes) {
    const clr::Schedule day = clr::schedule(instance, route);
    std::printf("type %u leaves depot %u at %.2f for %.2f h\n", route.vehicle_type, route.depot,
                day.departure, day.duration);
  }
}
