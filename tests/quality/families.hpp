// Generated instances of each kind that the search and the bound treat in a way of their own.
#pragma once

#include <clr/core/with_rules.hpp>
#include <functional>

#include "search/helpers.hpp"

namespace quality {

using clr::Index;
using test::PlaneInstance;
using test::Random;

struct Shape {
  Index customers = 100;
  Index depots = 6;
  double vehicle_capacity = 50;  // Demands are from 1 to `largest_demand`.
  Index largest_demand = 9;
  double depots_needed = 0;  // To hold the demand; 0 for no limit.
  bool split = false;
};

/// Half of the customers lie in five clusters, in a square of side 100.
inline PlaneInstance generate(const Shape& shape, Random& random) {
  const auto anywhere = [&] { return clr::Point{100 * random.unit(), 100 * random.unit()}; };
  const std::vector<clr::Point> towns{anywhere(), anywhere(), anywhere(), anywhere(), anywhere()};
  std::vector<clr::Point> points(shape.depots + shape.customers);
  for (Index i = 0; i < points.size(); ++i) {
    points[i] = anywhere();
    if (i < shape.depots || i % 2 == 0) continue;
    const clr::Point town = towns[random.below(towns.size())];
    points[i] = {0.85 * town.x + 0.15 * points[i].x, 0.85 * town.y + 0.15 * points[i].y};
  }
  std::vector<double> demands(shape.customers);
  for (double& demand : demands) demand = 1 + random.below(shape.largest_demand);
  const double total = std::accumulate(demands.begin(), demands.end(), 0.0);
  std::vector<clr::Depot<>> depots(shape.depots);
  for (auto& depot : depots) {
    depot = {60 + 80 * random.unit(), 5};
    if (shape.depots_needed == 0) continue;
    depot.capacity = std::ceil(total / shape.depots_needed * (0.8 + 0.4 * random.unit()));
  }
  return {
      clr::Euclidean<>(points), depots, demands, shape.vehicle_capacity, {.split = shape.split}};
}

struct Family {
  std::function<PlaneInstance(Random&)> make;
  /// By seed, from 0: the best costs that long runs have found.
  std::vector<double> best{};

  PlaneInstance operator[](std::size_t seed) const {
    Random random(seed);
    return make(random);
  }
};

inline Family of_shape(Shape shape, std::vector<double> best) {
  return {[shape](Random& random) { return generate(shape, random); }, std::move(best)};
}

/// `add(rules, random)` is called for each customer.
inline Family with(const Shape& shape, const clr::Rules& base,
                   const std::function<void(clr::Rules&, Random&)>& add, std::vector<double> best) {
  const auto make = [=](Random& random) {
    const PlaneInstance instance = generate(shape, random);
    clr::Rules rules = base;
    for (Index v = 0; v < shape.customers; ++v) add(rules, random);
    return clr::with_rules(instance, rules);
  };
  return {make, std::move(best)};
}

inline const Family plain =
    of_shape({.depots = 12}, {1213.66, 1212.55, 1072.23, 1169.86, 1225.49, 1250.47});
inline const Family tight = of_shape({.depots = 8, .depots_needed = 3.5},
                                     {1380.11, 1480.99, 1401.52, 1283.76, 1424.58, 1365.86});
inline const Family long_routes = of_shape({.customers = 240, .depots = 1, .vehicle_capacity = 420},
                                           {1163.55, 1186.17, 1202.50, 1129.00, 1178.74, 1166.12});
inline const Family split =
    of_shape({.customers = 40, .depots = 2, .largest_demand = 45, .split = true},
             {1803.22, 1521.82, 1669.65, 1684.47, 1562.87, 1883.23});
inline const Family large =
    of_shape({.customers = 2000, .depots = 40, .vehicle_capacity = 60, .depots_needed = 15},
             {7610.64, 8008.94});

inline const Family fleet =
    with({.depots = 2, .vehicle_capacity = 90},
         {.vehicle_types = {{90, 60, 1.3, 2}, {50, 25, 1.1, 4}, {22, 8, 0.8}}},
         [](clr::Rules& /*rules*/, Random& /*random*/) {},
         {1664.93, 1639.47, 1501.33, 1625.54, 1717.69, 1703.56});

inline const Family prizes =
    with({.depots = 3}, {},
         [](clr::Rules& rules, Random& random) { rules.prizes.push_back(2 + random.below(20)); },
         {945.07, 915.03, 959.69, 1015.50, 1003.00, 1025.95});

inline const Family groups =
    with({.customers = 150, .depots = 3}, {},
         [](clr::Rules& rules, Random& random) { rules.groups.push_back(random.below(50)); },
         {586.30, 521.37, 476.41, 546.77, 468.93, 565.28});

inline const Family windows =
    with({.depots = 3, .vehicle_capacity = 100}, {.max_duration = 400},
         [](clr::Rules& rules, Random& random) {
           const double opens = 100 + random.below(400);
           rules.service_times.push_back(10);
           rules.customer_windows.push_back({opens, opens + 30 + random.below(90)});
         },
         {1673.41, 1603.96, 1498.50, 1633.14, 1624.16, 1758.52});

}  // namespace quality
