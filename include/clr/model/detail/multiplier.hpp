// The one subgradient rule: a coordinate of a Lagrangian dual that climbs by itself.
#pragma once

#include <algorithm>
#include <cassert>
#include <clr/core/number.hpp>

namespace clr::detail::routing {

/// Climbs by subgradient steps with momentum, each divided by the running root mean square of this
/// coordinate's slopes (Kingma and Ba's Adam). Slopes should be of the order of 1.
class Multiplier {
 public:
  Multiplier() = default;
  explicit Multiplier(double value) : value_(value) {}

  double operator*() const { return value_; }

  /// Moves by about `length` at most, and stays within [least, most].
  void climb(double slope, double length, double least = 0, double most = infinity) {
    constexpr float square_rate = 0.03F;   // It remembers the size of about thirty slopes.
    constexpr float least_square = 0.01F;  // Keeps slopes near 0 from making long steps.
    assert(least <= most);
    const auto rounded = static_cast<float>(slope);
    follow(rounded);
    square_ += square_rate * (rounded * rounded + least_square - square_);
    value_ = std::min(std::max(value_ + length * (momentum_ / std::sqrt(square_)), least), most);
    sum_ += value_;
  }

  /// The same without the division and without limits, so that steeper slopes make longer steps.
  void climb_in_proportion(double slope, double length) {
    follow(static_cast<float>(slope));
    value_ += length * momentum_;
    sum_ += value_;
  }

  /// Moves to the mean of the last `steps` steps, which is steadier than any of them. A step that
  /// was left out counts as 0.
  void move_to_mean(int steps) {
    assert(steps > 0);
    value_ = sum_ / steps;
    sum_ = 0;
  }
  /// Leaves the steps so far out of the mean.
  void restart_mean() { sum_ = 0; }

 private:
  void follow(float slope) {
    constexpr float momentum_rate = 0.25F;  // It remembers about four slopes.
    constexpr float negligible = 1e-9F;     // Subnormal numbers are slow.
    momentum_ += momentum_rate * (slope - momentum_);
    if (std::abs(momentum_) < negligible) momentum_ = 0;
  }

  double value_ = 0;
  double sum_ = 0;
  float momentum_ = 0;
  float square_ = 1;
};

}  // namespace clr::detail::routing
