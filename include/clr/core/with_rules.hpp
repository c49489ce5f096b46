// Gives an instance the rules of a working day, prizes or groups.
#pragma once

#include <clr/core/detail/check_rules.hpp>
#include <clr/core/detail/rule_logic.hpp>
#include <memory>
#include <utility>

namespace clr {
namespace detail {

struct RuleAccess {
  template <AnyInstance I, class... Arguments>
  static I awaiting_rules(Arguments... arguments) {
    return I(std::move(arguments)..., /*rules_follow=*/true);
  }

  template <AnyInstance I>
  static void attach(I& instance, Rules rules) {
    instance.identity_ = Identity::fresh();
    instance.rule_book_ =
        has_any_rule(rules) ? std::make_shared<RuleLogic<I>>(std::move(rules)) : nullptr;
  }
};

}  // namespace detail

/// The capacity to give an instance that is to have these vehicle types: the largest. O(types).
inline double largest_capacity(const std::vector<VehicleType>& types) {
  double largest = 0;
  for (const VehicleType& type : types) largest = std::max(largest, type.capacity);
  return largest;
}

/// The instance with these rules in place of any that it had.
///
/// Requires lists of the right lengths, numbers from 0 to 1e150, costs and capacities that are
/// whole where the instance's types are integers, and with vehicle types an instance whose capacity
/// is their largest_capacity(). Throws InvalidInput otherwise. O(n + m + types), and
/// O(n log n) with groups.
template <AnyInstance I>
I with_rules(I instance, Rules rules) {
  using Demand = typename I::demand_type;
  detail::settle_rules(rules, {instance.depot_count(), instance.customer_count(),
                               std::integral<typename I::cost_type>, std::integral<Demand>});
  const double largest = largest_capacity(rules.vehicle_types);
  detail::require_of_rules(rules.vehicle_types.empty() ||
                               detail::as_capacity<Demand>(largest) == instance.vehicle_capacity(),
                           "the vehicle capacity is ", instance.vehicle_capacity(),
                           ", but the largest vehicle type holds ", largest);
  const Index heavy = detail::first_needed_yet_too_heavy(
      rules, instance.customer_count(), [&](Index v) { return instance.is_too_heavy(v); });
  if (heavy != no_index) {
    detail::refuse_too_heavy(heavy, instance.demand(heavy), instance.vehicle_capacity());
  }
  detail::RuleAccess::attach(instance, std::move(rules));
  return instance;
}

/// Instance's constructor and with_rules() in one step. Only this admits a customer who is too
/// heavy for any vehicle, if it has a prize or a lighter member in its group. It is left out.
///
/// Requires and throws what those two do, and takes their time.
template <Metric M, Number Cost = double, Number Demand = double>
Instance<M, Cost, Demand> instance_with_rules(M metric, std::vector<Depot<Cost, Demand>> depots,
                                              std::vector<Demand> demands,
                                              std::type_identity_t<Demand> vehicle_capacity,
                                              Rules rules, InstanceOptions options = {}) {
  return with_rules(
      detail::RuleAccess::awaiting_rules<Instance<M, Cost, Demand>>(
          std::move(metric), std::move(depots), std::move(demands), vehicle_capacity, options),
      std::move(rules));
}

}  // namespace clr
