// How much of a split delivery may be cut off to fill some room.
#pragma once

#include <clr/core/number.hpp>

namespace clr::detail::routing {

struct Splitting {
  bool allowed = false;
  bool whole_units = false;  ///< Whether all demands and capacities are whole numbers.
  double tolerance = 0;      ///< The share that load_limit() added to each capacity.

  /// What still fits. Filling the tolerance too would leave crumbs, and nothing for rounding.
  double room(double limit, double load) const {
    // Doubles from here on are whole, so adding and subtracting it rounds without a call.
    constexpr double whole_from = 0x1p52;
    constexpr double half_a_unit = 0.5;
    if (limit == infinity) return infinity;
    if (limit - load <= (whole_units ? half_a_unit : 2 * tolerance * limit)) return 0;
    const double left = limit / (1 + tolerance) - load;
    if (!whole_units || left >= whole_from) return left;
    if (left < half_a_unit) return 0;
    return (left + whole_from) - whole_from;
  }

  /// Whether nothing but rounding is left of an amount.
  bool is_crumb(double left, double amount) const {
    constexpr double share_of_tolerance = 0.25;  // The rest is for adding up the parts.
    return left <= share_of_tolerance * tolerance * amount;
  }
};

}  // namespace clr::detail::routing
