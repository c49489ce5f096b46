// Tree-Alg as the starting solution of another routing code, which keeps the ratio by never
// making it dearer.
#include <clr/tree_alg.hpp>
#include <cstdio>
#include <vector>

#include "town.hpp"

namespace other_code {

// A route as a list of nodes that starts and ends at its depot.
using Trip = std::vector<clr::Index>;

// Hands the tail of one trip to another of the same depot, whenever `is_better` says so.
template <std::predicate<const std::vector<Trip>&> Judge>
void exchange_tails(std::vector<Trip>& trips, Judge is_better) {
  for (std::size_t a = 0; a < trips.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      for (int i = 1; trips[a][0] == trips[b][0] && i < std::ssize(trips[a]); ++i) {
        for (int j = 1; j < std::ssize(trips[b]) && i < std::ssize(trips[a]); ++j) {
          auto trial = trips;
          trial[a].resize(i);
          trial[a].insert(trial[a].end(), trips[b].begin() + j, trips[b].end());
          trial[b].resize(j);
          trial[b].insert(trial[b].end(), trips[a].begin() + i, trips[a].end());
          if (is_better(trial)) trips = trial;
        }
      }
    }
  }
}

}  // namespace other_code

int main() {
  const auto instance = town();
  const auto start = clr::tree_alg(instance);

  std::vector<other_code::Trip> trips;
  for (const auto& route : start.routes) {
    auto& trip = trips.emplace_back(1, route.depot);
    for (const clr::Index v : route.customers) trip.push_back(instance.customer_vertex(v));
    trip.push_back(route.depot);
  }

  auto best = start;
  other_code::exchange_tails(trips, [&](const std::vector<other_code::Trip>& trial) {
    std::vector<clr::Route<>> routes;
    for (const auto& trip : trial) {
      auto& route = routes.emplace_back(clr::Route<>{.depot = trip.front()});
      for (std::size_t s = 1; s + 1 < trip.size(); ++s) {
        route.customers.push_back(trip[s] - instance.depot_count());
      }
    }
    const auto solution = clr::make_solution(instance, routes);
    if (solution.cost() >= best.cost() || !clr::validate(instance, solution).empty()) return false;
    best = solution;
    return true;
  });
  std::printf("%s: from %.1f to %.1f, still within %.3f of the optimum\n",
              best.cost() < start.cost() ? "improved" : "unchanged", start.cost(), best.cost(),
              *start.guarantee);
}
