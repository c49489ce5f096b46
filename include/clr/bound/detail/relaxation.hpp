// The plainer problem that the proofs are about, in units that suit them. See docs/bounds.md.
#pragma once

#include <clr/bound/detail/parameters.hpp>
#include <clr/model/detail/model.hpp>

namespace clr::detail::routing::bound {

/// The share of each term that a proof gives up, to cover the rounding of sums of doubles.
inline constexpr double rounding_margin = 1e-9;
/// More than a few products and quotients of doubles are off by.
inline constexpr double few_roundings = 1e-13;
/// Doubles hold all whole numbers below this, and their halves.
inline constexpr double exact_wholes = 0x1p52;
/// Stands in for a scale of costs that is 0, and is far below any other.
inline constexpr double least_scale = 1e-25;

/// A sum that is never above the exact one: its margin follows the sizes of the terms.
class SafeSum {
 public:
  SafeSum& operator+=(double term) {
    value_ += term - rounding_margin * std::abs(term);
    return *this;
  }
  SafeSum& operator-=(double term) { return *this += -term; }
  double value() const { return value_; }

 private:
  double value_ = 0;
};

/// The least number of vehicles that carry this many loads.
inline double vehicles_for(double load) {
  return std::max(1.0, std::ceil(load * (1 - rounding_margin)));
}

/// Loads are counted in full vehicles.
struct RelaxedDepot {
  double opening_cost = 0;  ///< Nothing if it must be open.
  double route_cost = 0;
  double load_cost = 0;
  double supply = 0;      ///< The most that it can deliver.
  double max_routes = 0;  ///< Infinite if it cannot bind.
  bool must_open = false;
};

/// Each solution of the model is one of the relaxation, and costs at least
/// `fixed_cost + unit * (its cost in the relaxation)`.
///
/// A *need* is met by serving exactly one of its customers, or by paying its prize.
struct Relaxation {
  const Model* model = nullptr;
  std::vector<RelaxedDepot> depots{};
  std::vector<Index> stops{};     ///< By customer: its stop in the model,
  std::vector<Index> vertices{};  ///< and its vertex.
  std::vector<double> loads{};    ///< By customer, in full vehicles.
  std::vector<Index> need_of{};   ///< By customer.
  std::vector<double> prizes{};   ///< By need; infinite if it must be served.
  bool serves_all = true;         ///< Whether every customer is a need without a prize.
  double least_load = 0;          ///< That any solution delivers.
  double least_routes = 0;
  double load_steps = infinity;  ///< Every load is a whole number of 1/load_steps.
  Index min_depots = 0;
  Index max_depots = no_index;
  bool splittable = false;
  bool symmetric = true;

  double fixed_cost = 0;
  double unit = 1;           ///< A power of two, near the cost of a solution.
  double margin = 0;         ///< The share of a bound that is given up at the end.
  double distance_cost = 1;  ///< The least of any vehicle.

  /// Only for points. The customers are numbered in its order.
  SpatialIndex index{};

  Index customer_count() const { return static_cast<Index>(loads.size()); }
  Index depot_count() const { return static_cast<Index>(depots.size()); }
  Index need_count() const { return static_cast<Index>(prizes.size()); }
  double total_load() const { return std::accumulate(loads.begin(), loads.end(), 0.0); }
  bool may_have_routes() const {
    return !loads.empty() && !model->resources().usable_depots().empty();
  }
  double steps_per_distance() const {
    return model->metric.is_slow ? tuned::steps::slow_distance : tuned::steps::quick_distance;
  }

  /// A cost in the relaxation's unit, lowered into a range in which floats neither overflow nor
  /// slow down.
  double scaled(double cost) const {
    constexpr double least = 1e-30;
    constexpr double most = 1e6;
    const double value = cost / unit;
    return value < least ? 0 : std::min(value, most);
  }
  double scaled_distance(double distance) const { return scaled(distance * distance_cost); }

  /// The model's cost for one of the relaxation.
  double unscaled(double cost) const { return fixed_cost + cost * unit; }
  double bound_of_model(double bound) const {
    return unscaled(std::max(bound, 0.0)) * (1 - margin);
  }
};

}  // namespace clr::detail::routing::bound
