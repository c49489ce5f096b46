// The routes that many runs have met, kept for recombination.
#pragma once

#include <clr/model/detail/route.hpp>
#include <clr/search/detail/noise.hpp>
#include <unordered_map>

namespace clr::detail::routing::search {

/// Cycles of stops that fit a vehicle, without their depots: one for each set of stops.
class RoutePool {
 public:
  struct Cycle {
    std::vector<Index> stops;
    double length;         ///< Of the shortest route seen through them, whose order this is.
    double solution_cost;  ///< Of the cheapest solution that had such a route.
  };

  const std::vector<Cycle>& cycles() const { return cycles_; }

  /// O(stops). A collision of the 64-bit hashes would only lose a cycle.
  void add(const std::vector<Index>& stops, double length, double solution_cost) {
    const auto [at, is_new] = places_.try_emplace(hash_of_set(stops), cycles_.size());
    if (is_new) cycles_.push_back({stops, length, solution_cost});
    Cycle& cycle = cycles_[at->second];
    cycle.solution_cost = std::min(cycle.solution_cost, solution_cost);
    if (length < cycle.length) {
      cycle.stops = stops;
      cycle.length = length;
    }
  }

  void add(const RoutePool& other) {
    for (const Cycle& cycle : other.cycles_) add(cycle.stops, cycle.length, cycle.solution_cost);
  }

  /// Keeps the cycles of the cheapest solutions.
  void trim(std::size_t most) {
    if (cycles_.size() <= most) return;
    std::vector<Cycle> all = std::exchange(cycles_, {});
    std::stable_sort(all.begin(), all.end(), [](const Cycle& a, const Cycle& b) {
      return a.solution_cost < b.solution_cost;
    });
    places_.clear();
    for (std::size_t i = 0; i < most; ++i) add(all[i].stops, all[i].length, all[i].solution_cost);
  }

 private:
  std::vector<Cycle> cycles_;
  std::unordered_map<std::uint64_t, std::size_t> places_;
};

}  // namespace clr::detail::routing::search
