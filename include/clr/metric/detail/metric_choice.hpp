// One of several metrics, chosen at run time, so that a program compiles the algorithms once.
#pragma once

#include <clr/core/execution.hpp>
#include <clr/core/measure.hpp>
#include <clr/metric/detail/locator.hpp>
#include <span>
#include <type_traits>
#include <utility>
#include <variant>

namespace clr::detail {

/// The metric that an alternative of a MetricChoice is, or points at.
template <class Held>
using HeldMetric = std::remove_const_t<std::remove_pointer_t<Held>>;

/// A Metric that holds one of the `Held`, each a metric or a pointer to one. A single distance
/// costs a branch more. The few parts with a fast path for points or graphs ask for the chosen
/// metric through with_chosen(), so only they are compiled for each, and results are the same.
template <class... Held>
class MetricChoice {
  static_assert((std::same_as<DistanceOf<HeldMetric<Held>>, double> && ...));

 public:
  static constexpr bool thread_safe = (is_thread_safe<HeldMetric<Held>> && ...);

  template <class Chosen>
    requires(std::same_as<Chosen, Held> || ...)
  explicit MetricChoice(Chosen chosen) : held_(std::move(chosen)) {}

  template <class Use>
  auto visit(Use&& use) const {
    return std::visit([&use](const auto& held) { return use(metric_in(held)); }, held_);
  }
  template <class Use>
  auto visit(Use&& use) {
    return std::visit([&use](auto& held) { return use(metric_in(held)); }, held_);
  }

  /// The choice of `view(metric)`. A view that is a reference is held as a pointer.
  template <class View>
  auto transform(View view) const {
    const auto hold = [&view](const auto& metric) {
      if constexpr (std::is_reference_v<decltype(view(metric))>) {
        return &view(metric);
      } else {
        return view(metric);
      }
    };
    using Views = MetricChoice<decltype(hold(std::declval<const HeldMetric<Held>&>()))...>;
    return visit([&hold](const auto& metric) { return Views(hold(metric)); });
  }

  // Out of line, as every use of a distance would hold a copy of each metric's.
  [[gnu::noinline]] double operator()(Index i, Index j) const {
    return visit([i, j](const auto& metric) { return metric(i, j); });
  }

  /// These three are the chosen metric's, where it has them.
  void table(std::span<const Index> from, std::span<const Index> to, double* out) const {
    visit([&](const auto& metric) { fill_table(metric, from, to, out); });
  }
  void prepare(const Execution& execution) const {
    visit([&](const auto& metric) {
      if constexpr (requires { metric.prepare(execution); }) metric.prepare(execution);
    });
  }
  void prefetch(std::span<const Index> vertices) const {
    visit([&](const auto& metric) {
      if constexpr (requires { metric.prefetch(vertices); }) metric.prefetch(vertices);
    });
  }

 private:
  template <class Alternative>
  static auto& metric_in(Alternative& held) {
    if constexpr (std::is_pointer_v<Alternative>) {
      return *held;
    } else {
      return held;
    }
  }

  std::variant<Held...> held_;
};

/// The Locator of the chosen metric.
template <class... Held>
class Locator<MetricChoice<Held...>> {
 public:
  Locator(const MetricChoice<Held...>& choice, std::span<const Index> vertices)
      : locator_(choice.visit([vertices]<class M>(const M& metric) {
          return Chosen(std::in_place_type<Locator<M>>, metric, vertices);
        })) {}

  template <class Use>
  auto visit(Use&& use) const {
    return std::visit(use, locator_);
  }

  template <class Visit>
  void search(Index from, double radius, Visit&& found) const {
    visit([&](const auto& locator) { locator.search(from, radius, found); });
  }

 private:
  using Chosen = std::variant<Locator<HeldMetric<Held>>...>;
  Chosen locator_;
};

template <class... Held>
inline constexpr bool is_choice<MetricChoice<Held...>> = true;
template <class... Held>
inline constexpr bool is_choice<Locator<MetricChoice<Held...>>> = true;

}  // namespace clr::detail
