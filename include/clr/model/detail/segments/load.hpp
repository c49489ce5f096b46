// The rule of load: what a route delivers must fit its vehicle.
#pragma once

#include <clr/model/detail/segments/rule.hpp>

namespace clr::detail::routing {

/// It binds in every instance, and does not depend on the order of stops. So it stands beside the
/// RouteRules: the moves keep one segment of it for each route, at a penalty of its own, and a
/// problem with no other rule needs nothing more.
class LoadRule {
 public:
  struct Segment {
    double delivered = 0;
  };

  LoadRule(const Rules& /*rules*/, const Prices& /*prices*/) {}

  static Segment visit(Index /*customer*/, double amount) { return {amount}; }
  static Segment join(Segment a, Leg /*leg*/, Segment b) { return join(a, b); }
  /// In units of demand.
  static double violation(Segment route, Base base) {
    return excess(route.delivered, base.vehicle.capacity);
  }
  static bool binds() { return true; }

  static Segment join(Segment a, Segment b) { return {a.delivered + b.delivered}; }
  /// What join() would undo.
  static Segment inverse(Segment part) { return {-part.delivered}; }
  /// How much `more` adds to the violation, without the loss of digits in a difference of two.
  static double added_violation(Segment route, Segment more, Base base) {
    return std::min(more.delivered, violation(join(route, more), base));
  }
};

static_assert(Rule<LoadRule>);
using Load = LoadRule::Segment;

}  // namespace clr::detail::routing
