// The rule of range: how far a route may go.
#pragma once

#include <clr/model/detail/segments/rule.hpp>

namespace clr::detail::routing {

class RangeRule {
 public:
  struct Segment {
    double distance = 0;
  };
  static constexpr bool is_validated = true;

  // Half of the validator's allowance, which leaves the other half for sums in another order.
  RangeRule(const Rules& rules, const Prices& prices)
      : longest_(rules.max_distance * (1 + load_tolerance<double> / 2)), price_(prices.distance) {}

  static Segment visit(Index /*customer*/, double /*amount*/) { return {}; }
  static Segment join(const Segment& a, Leg leg, const Segment& b) {
    return {a.distance + leg.distance + b.distance};
  }
  double violation(const Segment& route, Base /*base*/) const {
    return price_ * excess(route.distance, longest_);
  }
  bool binds() const { return longest_ < infinity; }

 private:
  double longest_;
  double price_;
};

}  // namespace clr::detail::routing
