// What a rule of a route is, and how several act as one. See docs/architecture.md.
#pragma once

#include <clr/core/rules.hpp>
#include <clr/model/detail/resources.hpp>
#include <concepts>
#include <tuple>

namespace clr::detail::routing {

/// A drive between two vertices, as the rules measure it.
struct Leg {
  double time = 0;
  double distance = 0;
};

/// What things typically cost in the instance, so that a rule can state its violation as a cost.
/// They need only be of the right order of magnitude, and are positive.
struct Prices {
  double time = 1;      ///< Of a unit of driving time.
  double distance = 1;  ///< Of a unit of distance, as a Leg measures it.
  double load = 1;      ///< Of carrying a unit of demand.
  double stop = 1;      ///< Of one more stop.
};

/// A rule sums up a run of stops in a small value, its `Segment`, and joins two of them, so that
/// any change to a route is judged by a few joins (Vidal, Crainic, Gendreau and Prins).
///
/// - `R(rules, prices)`: the rules outlive it.
/// - `visit(customer, amount)`: the segment of one visit that delivers this amount.
/// - `join(a, leg, b)`: the segment of `a`, then a drive, then `b`. It must be associative.
/// - `violation(route, base)`: 0 if the segment of a whole route, from its depot and back, is
///   allowed with this depot and vehicle. Otherwise it is positive, and grows with the fault.
/// - `binds()`: false if no route of this instance can break the rule, which is then skipped.
///
/// RuleSet lists what else a rule may have.
template <class R>
concept Rule = std::constructible_from<R, const Rules&, const Prices&> &&
               std::default_initializable<typename R::Segment> &&
               requires(const R rule, const typename R::Segment segment, Leg leg, Base base) {
                 { rule.visit(Index{}, double{}) } -> std::same_as<typename R::Segment>;
                 { R::join(segment, leg, segment) } -> std::same_as<typename R::Segment>;
                 { rule.violation(segment, base) } -> std::same_as<double>;
                 { rule.binds() } -> std::same_as<bool>;
               };

/// validate() checks such a rule too, and so has the last word on a caller's solution.
template <class R>
concept ValidatedRule = Rule<R> && R::is_validated;

/// Several rules as one. Each may also have the members below `binds()`, which have defaults here.
template <Rule... Each>
class RuleSet {
 public:
  struct Segment : Each::Segment... {};

  RuleSet(const Rules& rules, const Prices& prices)
      : each_(Each(rules, prices)...),
        binds_((std::get<Each>(each_).binds() || ...)),
        fixes_order_((fixes_order_of<Each>() || ...)) {}

  Segment visit(Index customer, double amount) const {
    return {std::get<Each>(each_).visit(customer, amount)...};
  }
  [[gnu::always_inline]] static Segment join(const Segment& a, Leg leg, const Segment& b) {
    return {Each::join(a, leg, b)...};
  }
  double violation(const Segment& route, Base base) const {
    return (std::get<Each>(each_).violation(route, base) + ...);
  }
  bool binds() const { return binds_; }

  /// The segment of leaving or reaching a depot. By default it is `Segment{}`.
  Segment depot(Index number) const { return {depot_of<Each>(number)...}; }

  /// A quick lower bound on the violation of any route in which `a` comes before `b`, which spares
  /// the search positions. It must not fall as either grows. By default it is 0.
  double clash(const Segment& a, const Segment& b) const { return (clash_of<Each>(a, b) + ...); }

  /// Whether an allowed route is likely to break a rule if it is reversed, or starts at another of
  /// its stops. By default it is not.
  bool fixes_order() const { return fixes_order_; }

  static constexpr bool is_validated = (ValidatedRule<Each> && ...);

  /// Whether a route breaks a rule that validate() does not check.
  bool breaks_unvalidated(const Segment& route, Base base) const {
    return ((!ValidatedRule<Each> && std::get<Each>(each_).violation(route, base) > 0) || ...);
  }

 private:
  template <class R>
  typename R::Segment depot_of([[maybe_unused]] Index number) const {
    if constexpr (requires(const R& rule) { rule.depot(number); }) {
      return std::get<R>(each_).depot(number);
    } else {
      return {};
    }
  }

  template <class R>
  double clash_of([[maybe_unused]] const Segment& a, [[maybe_unused]] const Segment& b) const {
    if constexpr (requires(const R& rule) { rule.clash(a, b); }) {
      return std::get<R>(each_).clash(a, b);
    } else {
      return 0;
    }
  }

  template <class R>
  bool fixes_order_of() const {
    if constexpr (requires(const R& rule) { rule.fixes_order(); }) {
      return std::get<R>(each_).fixes_order();
    } else {
      return false;
    }
  }

  std::tuple<Each...> each_;
  bool binds_;
  bool fixes_order_;
};

}  // namespace clr::detail::routing
