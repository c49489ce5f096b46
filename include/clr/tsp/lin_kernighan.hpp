// A Lin-Kernighan-style tour optimiser.
#pragma once

#include <chrono>
#include <clr/core/detail/deadline.hpp>
#include <clr/metric/matrix.hpp>
#include <clr/tsp/christofides.hpp>
#include <clr/tsp/detail/variable_depth.hpp>
#include <optional>
#include <span>
#include <utility>

namespace clr {

struct LinKernighanOptions {
  /// How often to perturb the tour and descend again. By default, until the time limit if there
  /// is one, and otherwise once for every two vertices, 20,000 times at most.
  std::optional<std::uint64_t> kicks{};
  std::optional<std::chrono::duration<double>> time_limit{};  ///< For each tour.
  std::uint64_t seed = 1;
};

namespace detail {

template <Metric Distance>
Tour optimise_tour(const Distance& distance, std::vector<Edge> pairs, Tour tour,
                   std::uint64_t kicks, std::uint64_t seed, const std::stop_token& stop) {
  // The starting tour's edges stay candidates: they know the long links between clusters.
  const auto size = static_cast<Index>(tour.size());
  for (Index p = 0; p < size; ++p) {
    const Index next = tour[(p + 1) % size];
    pairs.insert(pairs.end(), {{tour[p], next}, {next, tour[p]}});
  }
  VariableDepthSearch search(distance, candidate_lists(distance, size, pairs), std::move(tour));
  pairs = {};
  search.descend(stop);
  Random random(seed);
  for (; kicks > 0 && !stop.stop_requested(); --kicks) search.kick(random);
  return search.tour();
}

}  // namespace detail

/// Shortens a tour of `vertices` by variable-depth and Or-opt moves along neighbour lists, and by
/// double-bridge kicks. It never lengthens it, and returns what it has when time is up.
///
/// Requires a symmetric metric, and throws InvalidInput unless `tour` visits each position once.
/// Takes one nearest_neighbours(), then bounded time per move; memory is linear.
template <Metric M>
Tour lin_kernighan(const M& metric, std::span<const Index> vertices, Tour tour,
                   const LinKernighanOptions& options = {}, const Execution& execution = {}) {
  constexpr Index largest_table = 400;
  const detail::TimedStop stop(execution.stop, options.time_limit);
  const auto size = static_cast<Index>(vertices.size());
  tour = detail::checked_from_zero(std::move(tour), size);
  if (size <= 3) return tour;
  const std::uint64_t kicks = options.kicks.value_or(
      options.time_limit ? unlimited<std::uint64_t> : std::min(size / 2, Index{20'000}));

  // Numbered along the tour, vertices that are near in space are near in memory.
  std::vector<Index> along(size);
  for (Index p = 0; p < size; ++p) along[p] = vertices[tour[p]];
  const auto distance = [&](Index i, Index j) {
    return i == j ? 0 : detail::distance(metric, along[i], along[j]);
  };
  Tour better = detail::index_range(0, size);
  if (size <= largest_table) {
    std::vector<double> values(size * size);
    for (Index i = 0; i < size; ++i) {
      for (Index j = 0; j < i; ++j) values[i * size + j] = values[j * size + i] = distance(i, j);
    }
    const Matrix<> table(size, std::move(values));
    better = detail::optimise_tour(table, detail::candidate_pairs(table, better, {}), better, kicks,
                                   options.seed, stop.token());
  } else {
    better = detail::optimise_tour(distance, detail::candidate_pairs(metric, along, execution),
                                   better, kicks, options.seed, stop.token());
  }
  for (Index& p : better) p = tour[p];
  return detail::checked_from_zero(std::move(better), size);
}

/// Christofides, then lin_kernighan(): where the paper uses LKH. A TourBuilder and a TspSolver with
/// the bound of Christofides, and the time of both.
struct LinKernighan {
  LinKernighanOptions options{};

  static constexpr TourBound bound() { return Christofides::bound(); }

  template <Metric M>
  Tour operator()(const M& metric, const Subtree& tree, const Execution& execution = {}) const {
    return lin_kernighan(metric, tree.vertices.first(tree.stops),
                         Christofides{}(metric, tree, execution), options, execution);
  }

  template <Metric M>
  Tour operator()(const M& metric, std::span<const Index> vertices,
                  const Execution& execution = {}) const {
    return lin_kernighan(metric, vertices, Christofides{}(metric, vertices, execution), options,
                         execution);
  }
};

}  // namespace clr
