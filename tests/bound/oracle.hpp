// Random instances of every kind, and their optima by dynamic programming over subsets.
#pragma once

#include <clr/core/with_rules.hpp>
#include <clr/model/detail/translate.hpp>
#include <cmath>

#include "support/exact.hpp"
#include "support/sweep.hpp"

namespace bound_test {

namespace routing = clr::detail::routing;
using clr::Index;
using test::infinity;
using test::Random;
using test::TableInstance;

inline bool one_in(Random& random, Index count) { return random.below(count) == 0; }

/// Usually 1, and sometimes anything from 1e-300 to 1e140.
inline double wild_factor(Random& random, Index rarity) {
  if (!one_in(random, rarity)) return 1;
  return std::pow(10.0, one_in(random, 2) ? 40 * random.unit() - 20 : 440 * random.unit() - 300);
}

/// Of points, rounded or not; arbitrary; or one-way. With `wild`, of mixed magnitudes.
inline std::vector<double> any_distances(Random& random, Index size, bool wild) {
  const clr::Euclidean<> points(test::random_points(random, size));
  const Index kind = random.below(6);
  const double scale = wild ? wild_factor(random, 3) : 1;
  std::vector<double> remoteness(size);  // Adding it keeps a metric.
  for (double& far : remoteness) far = wild && one_in(random, 6) ? wild_factor(random, 1) : 0;
  std::vector<double> distances(size * size);
  for (Index i = 0; i < size; ++i) {
    for (Index j = 0; j < size; ++j) {
      double d = kind == 1 ? std::round(points(i, j) / 8) : points(i, j);
      if (kind == 2 || kind == 3) d = one_in(random, 8) ? 0 : random.below(100);
      if (kind == 4) d += 20 * random.unit();
      d *= wild && kind > 1 ? wild_factor(random, 6) : scale;
      d = std::min(d + (remoteness[i] + remoteness[j]), 1e150);
      const bool mirrors = j < i && kind != 3 && kind != 4;
      distances[i * size + j] = i == j ? 0 : mirrors ? distances[j * size + i] : d;
    }
  }
  return distances;
}

inline clr::Rules any_rules(Random& random, Index customers, Index depots, double capacity) {
  clr::Rules rules;
  if (one_in(random, 3)) rules.min_depots = random.below(depots + 1);
  if (one_in(random, 3)) rules.max_depots = std::max(rules.min_depots, 1 + random.below(depots));
  for (Index d = one_in(random, 3) ? 0 : depots; d < depots; ++d) {
    rules.unit_costs.push_back(30 * random.unit() / capacity);
  }
  for (Index k = one_in(random, 3) ? 0 : 2; k < 2; ++k) {
    rules.vehicle_types.push_back({k == 0 ? capacity : std::ceil(capacity / 2),
                                   1.0 * random.below(60), 0.25 * random.below(8)});
  }
  // Without its largest type, a fleet may be unable to carry some customers.
  if (!rules.vehicle_types.empty() && one_in(random, 4)) rules.vehicle_types[0].count = 0;
  for (Index v = one_in(random, 3) ? 0 : customers; v < customers; ++v) {
    rules.prizes.push_back(one_in(random, 4) ? infinity : random.below(120));
  }
  for (Index v = one_in(random, 3) ? 0 : customers; v < customers; ++v) {
    rules.groups.push_back(one_in(random, 3) ? clr::no_index : random.below(3));
  }
  return rules;
}

struct Kind {
  Index most_stops = 7;  // Customers, or with `split` units of demand.
  bool split = false;
  bool wild = false;
  bool rules = false;
};

inline TableInstance any_instance(Random& random, const Kind& kind) {
  const Index m = 1 + random.below(4);
  const bool whole = kind.split || !one_in(random, 3);
  const Index capacity = 1 + random.below(kind.split ? 4 : one_in(random, 4) ? 5000 : 30);
  const double largest = kind.split ? 5 : 1 + capacity * random.unit();
  std::vector<double> demands;
  const Index stops = 1 + std::max(random.below(kind.most_stops), random.below(kind.most_stops));
  for (double left = stops; left > 0;) {
    double demand = one_in(random, 10) ? 0 : largest * random.unit();
    demand = whole ? std::ceil(demand) : demand * std::min(1.0, wild_factor(random, 8));
    demands.push_back(std::min(demand, kind.split ? left : capacity));
    left -= kind.split ? std::max(1.0, demands.back()) : 1;
  }
  const auto n = static_cast<Index>(demands.size());
  const double total = std::accumulate(demands.begin(), demands.end(), 0.0);
  const bool limited = one_in(random, 2);
  const Index opening = std::vector<Index>{1, 30, 300, 3000}[random.below(4)];
  const Index fixed = one_in(random, 2) ? 1 : 40;
  std::vector<clr::Depot<>> depots(m);
  for (auto& depot : depots) {
    depot.opening_cost = random.below(opening) * (kind.wild ? wild_factor(random, 4) : 1);
    depot.route_cost = random.below(fixed) * (kind.wild ? wild_factor(random, 8) : 1);
    if (limited && !one_in(random, 4)) depot.capacity = std::floor(1.3 * total * random.unit());
    if (limited && one_in(random, 3)) depot.max_routes = random.below(4);
    depot.must_open = one_in(random, 8);
  }
  TableInstance instance(clr::Matrix<>(m + n, any_distances(random, m + n, kind.wild)), depots,
                         demands, capacity, {.split = kind.split});
  if (!kind.rules) return instance;
  return clr::with_rules(std::move(instance), any_rules(random, n, m, capacity));
}

/// Split deliveries may pass any customer, with nothing to deliver.
template <class I>
clr::Matrix<> drivable_distances(const I& instance) {
  const Index size = instance.vertex_count();
  std::vector<double> d(size * size);
  for (Index k = 0; k < d.size(); ++k) {
    d[k] = k / size == k % size ? 0 : instance.metric()(k / size, k % size);
  }
  for (Index via = instance.depot_count(); via < size && instance.splittable(); ++via) {
    for (Index k = 0; k < d.size(); ++k) {
      d[k] = std::min(d[k], d[k / size * size + via] + d[via * size + k % size]);
    }
  }
  return {size, d};
}

/// What is paid for leaving out the stops that are not in `set`, or infinity.
inline double cost_of_leaving_out(const clr::Rules& rules, const std::vector<Index>& owners,
                                  std::size_t set) {
  double cost = 0;
  std::vector<int> served(3, -1);
  for (std::size_t s = 0; s < owners.size(); ++s) {
    const bool is_in = (set >> s & 1U) != 0;
    if (s > 0 && owners[s] == owners[s - 1]) {
      if (is_in != ((set >> (s - 1) & 1U) != 0)) return infinity;
      continue;
    }
    cost += is_in ? 0 : rules.prize(owners[s]);
    if (const Index group = rules.group(owners[s]); group != clr::no_index) {
      served[group] = std::max(served[group], 0) + (is_in ? 1 : 0);
    }
  }
  const auto is_right = [](int count) { return count == -1 || count == 1; };
  return std::all_of(served.begin(), served.end(), is_right) ? cost : infinity;
}

/// The optimum under the rules of any_rules(), or infinity. With split deliveries each unit of
/// demand is a stop of its own.
template <class I>
double optimum_of(const I& instance) {
  const clr::Rules& rules = instance.rules();
  std::vector<Index> owners;
  std::vector<Index> stops;
  std::vector<double> loads{0};
  for (Index v = 0; v < instance.customer_count(); ++v) {
    const int units = instance.splittable() ? std::max(1, static_cast<int>(instance.demand(v))) : 1;
    for (int unit = 0; unit < units; ++unit) {
      owners.push_back(v);
      stops.push_back(instance.customer_vertex(v));
      for (std::size_t set = 0, sets = loads.size(); set < sets; ++set) {
        loads.push_back(loads[set] + instance.demand(v) / units);
      }
    }
  }
  std::vector<clr::VehicleType> types = rules.vehicle_types;
  if (types.empty()) types.push_back({instance.vehicle_capacity()});
  std::vector<double> nothing(loads.size(), infinity);
  std::vector best(instance.depot_count() + 1, nothing);  // By the number of open depots.
  best[0][0] = nothing[0] = 0;
  const clr::Matrix<> distances = drivable_distances(instance);
  for (Index u = 0; u < instance.depot_count(); ++u) {
    const auto& depot = instance.depot(u);
    const std::vector<double> tours = test::exact_tours(distances, u, stops);
    std::vector<double> route = nothing;
    for (std::size_t set = 1; set < route.size(); ++set) {
      for (const clr::VehicleType& type : types) {
        if (type.count == 0 || !clr::fits(loads[set], type.capacity)) continue;
        route[set] = std::min(route[set],
                              depot.route_cost + type.fixed_cost + type.distance_cost * tours[set]);
      }
    }
    std::vector<double> served = nothing;
    for (Index r = 0; r < std::min<std::size_t>(depot.max_routes, stops.size()); ++r) {
      served = test::combine(served, route);
    }
    for (std::size_t set = 0; set < served.size(); ++set) {
      served[set] += depot.opening_cost + rules.unit_cost(u) * loads[set];
      if (!clr::fits(loads[set], depot.capacity)) served[set] = infinity;
    }
    for (Index open = u + 1; open-- > 0;) {
      const std::vector<double> with = test::combine(best[open], served);
      for (std::size_t set = 0; set < with.size(); ++set) {
        best[open + 1][set] = std::min(best[open + 1][set], with[set]);
        if (depot.must_open) best[open][set] = infinity;
      }
    }
  }
  double optimum = infinity;
  for (Index open = rules.min_depots; open < best.size() && open <= rules.max_depots; ++open) {
    for (std::size_t set = 0; set < loads.size(); ++set) {
      optimum = std::min(optimum, best[open][set] + cost_of_leaving_out(rules, owners, set));
    }
  }
  return optimum;
}

}  // namespace bound_test
