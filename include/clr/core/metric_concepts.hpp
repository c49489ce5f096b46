// What a metric must offer, and what it may offer to be searched faster.
#pragma once

#include <array>
#include <clr/core/edge.hpp>
#include <clr/core/errors.hpp>
#include <clr/core/number.hpp>
#include <concepts>
#include <type_traits>
#include <utility>

namespace clr {

/// Anything callable as `metric(i, j)` on two vertex indices that returns a number from 0 to
/// 1e150. Optional members: `size()`, the vertex count; `is_metric()`, true if the distances are
/// symmetric and obey the triangle inequality; `static constexpr bool thread_safe`.
template <class M>
concept Metric = requires(const M& metric, Index i) {
  requires Number<std::remove_cvref_t<decltype(metric(i, i))>>;
};

/// The type of a metric's distances.
template <Metric M>
using DistanceOf = std::remove_cvref_t<std::invoke_result_t<const M&, Index, Index>>;

/// A metric whose vertices are points, so that a k-d tree can replace scans of all pairs:
///
///     metric(i, j) == metric.distance_at(metric.separation(position(i) - position(j)))
///
/// `separation` depends only on the absolute value of each coordinate and never falls when one
/// grows; `distance_at` never falls either. The first is the cheap part, such as a squared length.
/// Where a separation cannot hold all digits, the right side may fall short by those that it lost.
template <class M>
concept SpatialMetric =
    Metric<M> && requires(const M& metric, Index i, const std::array<double, M::dimension>& gap) {
      { metric.position(i) } -> std::convertible_to<std::array<double, M::dimension>>;
      { metric.separation(gap) } -> std::convertible_to<double>;
      { metric.distance_at(0.0) } -> std::convertible_to<double>;
    };

namespace detail {
class Network;
}

/// A ShortestPaths. This concept is closed: to search a graph of your own, model it as a
/// Boost.Graph graph. `network()` is the library's own, and may change.
template <class M>
concept GraphMetric = Metric<M> && requires(const M& metric, Index i) {
  { metric.network() } -> std::same_as<const detail::Network&>;
  { metric.node(i) } -> std::convertible_to<Index>;
};

namespace detail {

template <Metric M>
double distance(const M& metric, Index i, Index j) {
  return static_cast<double>(metric(i, j));
}

/// For distances that an Instance may have taken on trust. Points and graphs are checked up front.
template <Metric M>
DistanceOf<M> checked_distance(const M& metric, Index i, Index j) {
  const DistanceOf<M> d = metric(i, j);
  if (!SpatialMetric<M> && !GraphMetric<M> && !is_valid_cost(d)) {
    refuse("the distance from vertex ", i, " to vertex ", j, " is ", d,
           "; it must be from 0 to 1e150");
  }
  return d;
}

/// Naming the Network through the metric spares other metrics its definition.
template <GraphMetric M>
using NetworkOf = std::remove_cvref_t<decltype(std::declval<const M&>().network())>;

/// Whether all distances are stored, so that reading each once costs no more than making them did.
template <class M>
inline constexpr bool is_table = false;

/// Whether it is a MetricChoice, or the Locator of one.
template <class T>
inline constexpr bool is_choice = false;

/// `use(chosen)` for a choice, and `use(value)` for anything else. Whatever asks if a metric is
/// spatial, a graph or rounded must ask that of the chosen one.
template <class T, class Use>
auto with_chosen(T& value, Use&& use) {
  if constexpr (is_choice<std::remove_const_t<T>>) {
    return value.visit(use);
  } else {
    return use(value);
  }
}

template <class M>
inline constexpr bool is_thread_safe = requires { requires M::thread_safe; };

}  // namespace detail
}  // namespace clr
