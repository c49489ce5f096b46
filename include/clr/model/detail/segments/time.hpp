// The rule of time: windows, service times and the longest duration.
#pragma once

#include <clr/model/detail/segments/rule.hpp>

namespace clr::detail::routing {

/// A vehicle that is late goes back in time, and pays for this *time warp* (Nagata, Bräysy and
/// Dullaert). The segment and its join are those of Vidal, Crainic, Gendreau and Prins.
class TimeRule {
 public:
  struct Segment {
    double duration = 0;  ///< The least, less the time warp.
    double warp = 0;
    double earliest = 0;  ///< From when to when the run can start, with that duration and warp.
    double latest = infinity;
  };
  static constexpr bool is_validated = true;

  // Half of the validator's allowance, which leaves the other half for sums in another order.
  TimeRule(const Rules& rules, const Prices& prices)
      : rules_(&rules),
        longest_(rules.max_duration * (1 + load_tolerance<double> / 2)),
        price_(prices.time) {}

  Segment visit(Index customer, double /*amount*/) const {
    return stay(rules_->customer_window(customer), rules_->service_time(customer));
  }
  Segment depot(Index number) const { return stay(rules_->depot_window(number), 0); }

  [[gnu::always_inline]] static Segment join(const Segment& a, Leg leg, const Segment& b) {
    const double offset = a.duration + leg.time;
    const double wait = std::max(b.earliest - offset - a.latest, 0.0);
    const double warp = std::max(a.earliest + offset - b.latest, 0.0);
    return {.duration = offset + b.duration + wait - warp,
            .warp = a.warp + b.warp + warp,
            .earliest = std::max(b.earliest - offset, a.earliest) - wait,
            .latest = std::min(b.latest - offset, a.latest) + warp};
  }

  double violation(const Segment& route, Base /*base*/) const {
    return price_ * (route.warp + excess(route.duration, longest_));
  }
  double clash(const Segment& a, const Segment& b) const {
    return price_ * excess(a.earliest + a.duration, b.latest);
  }
  bool binds() const { return rules_->limit_time(); }
  bool fixes_order() const { return !rules_->customer_windows.empty(); }

 private:
  static Segment stay(TimeWindow window, double service) {
    // Arriving on the dot must survive rounding. This is well within the validator's allowance.
    constexpr double on_the_dot = 1 + 1e-13;
    return {.duration = service, .earliest = window.earliest, .latest = window.latest * on_the_dot};
  }

  const Rules* rules_;
  double longest_;
  double price_;
};

}  // namespace clr::detail::routing
