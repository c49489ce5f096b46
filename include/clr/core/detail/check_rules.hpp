// Refuses rules that make no sense, and drops lists that say nothing.
#pragma once

#include <algorithm>
#include <clr/core/errors.hpp>
#include <clr/core/rules.hpp>
#include <cmath>
#include <string_view>

namespace clr::detail {

/// What the rules must agree with.
struct RuleContext {
  Index depots = 0;
  Index customers = 0;
  bool whole_costs = false;
  bool whole_demands = false;
};

template <class... Parts>
void require_of_rules(bool condition, const Parts&... parts) {
  if (!condition) refuse_with({MessagePart(parts)...});
}

/// Whose number is checked: "depot ", and which.
struct RuleOwner {
  const char* noun;
  Mention which;

  static RuleOwner depot(Index u) { return {"depot ", mention::depot(u)}; }
  static RuleOwner customer(Index v) { return {"customer ", mention::customer(v)}; }
  static RuleOwner vehicle_type(Index k) { return {"vehicle type ", mention::vehicle_type(k)}; }
};

inline void check_rule_number(double value, bool whole, const RuleOwner& owner,
                              std::string_view what) {
  require_of_rules(is_valid_cost(value), owner.noun, owner.which, " has ", what, " ", value,
                   "; it must be from 0 to 1e150");
  require_of_rules(!whole || (value == std::floor(value) && value <= 0x1p53), owner.noun,
                   owner.which, " has ", what, " ", value,
                   "; with integer types it must be whole, up to 2^53");
}

/// Checks the list's length, and empties it if every entry is `neutral`.
template <class Entry>
void settle_list(std::vector<Entry>& list, Index size, std::string_view name, Entry neutral) {
  require_of_rules(list.empty() || list.size() == size, "the rules have ", list.size(), " ", name,
                   " instead of ", size);
  if (std::all_of(list.begin(), list.end(), [&](Entry entry) { return entry == neutral; })) {
    list.clear();
  }
}

inline void check_windows(const std::vector<TimeWindow>& windows, RuleOwner (*owner_of)(Index)) {
  for (Index i = 0; i < windows.size(); ++i) {
    const auto [earliest, latest] = windows[i];
    const RuleOwner owner = owner_of(i);
    check_rule_number(earliest, false, owner, "the earliest time");
    require_of_rules(latest >= earliest, owner.noun, owner.which, " has a window that opens at ",
                     mention::time(earliest), " and closes at ", mention::time(latest));
  }
}

inline void check_vehicle_types(const std::vector<VehicleType>& types, const RuleContext& context) {
  for (Index k = 0; k < types.size(); ++k) {
    const VehicleType& type = types[k];
    const RuleOwner owner = RuleOwner::vehicle_type(k);
    require_of_rules(type.capacity > 0, owner.noun, owner.which, " has capacity ", type.capacity,
                     "; it must be positive");
    if (type.capacity < infinity) {
      check_rule_number(type.capacity, context.whole_demands, owner, "capacity");
    }
    check_rule_number(type.fixed_cost, context.whole_costs, owner, "fixed cost");
    check_rule_number(type.distance_cost, context.whole_costs, owner, "distance cost");
  }
}

/// Throws InvalidInput, naming the first fault. O(n + m + types).
inline void settle_rules(Rules& rules, const RuleContext& context) {
  require_of_rules(rules.max_distance >= 0, "the longest distance of a route is ",
                   rules.max_distance, "; it must not be negative");
  require_of_rules(rules.max_duration >= 0, "the longest duration of a route is ",
                   rules.max_duration, "; it must not be negative");
  require_of_rules(rules.speed >= 1 / largest_number && rules.speed <= largest_number,
                   "the speed is ", rules.speed, "; it must be from 1e-150 to 1e150");
  require_of_rules(rules.min_depots <= rules.max_depots, "the least number of depots, ",
                   rules.min_depots, ", is above the most, ", rules.max_depots);
  if (rules.max_depots >= context.depots) rules.max_depots = unlimited<Index>;

  settle_list(rules.service_times, context.customers, "service times", 0.0);
  settle_list(rules.customer_windows, context.customers, "customer windows", TimeWindow{});
  settle_list(rules.depot_windows, context.depots, "depot windows", TimeWindow{});
  settle_list(rules.unit_costs, context.depots, "unit costs", 0.0);
  settle_list(rules.prizes, context.customers, "prizes", infinity);
  settle_list(rules.groups, context.customers, "entries for groups", no_index);

  check_windows(rules.customer_windows, RuleOwner::customer);
  check_windows(rules.depot_windows, RuleOwner::depot);
  check_vehicle_types(rules.vehicle_types, context);
  for (Index v = 0; v < rules.service_times.size(); ++v) {
    check_rule_number(rules.service_times[v], false, RuleOwner::customer(v), "service time");
  }
  for (Index v = 0; v < rules.prizes.size(); ++v) {
    if (rules.prizes[v] == infinity) continue;
    check_rule_number(rules.prizes[v], context.whole_costs, RuleOwner::customer(v), "prize");
  }
  for (Index u = 0; u < rules.unit_costs.size(); ++u) {
    check_rule_number(rules.unit_costs[u], context.whole_costs, RuleOwner::depot(u), "unit cost");
  }
  require_of_rules(rules.unit_costs.empty() || !context.whole_costs || context.whole_demands,
                   "unit costs in an integer type need demands in one");
}

/// Whether settled rules can tell two solutions apart, or give one a timetable.
inline bool has_any_rule(const Rules& rules) {
  return !rules.only_forbid() || rules.limit_time() || rules.max_distance < infinity ||
         rules.max_depots != unlimited<Index> || !rules.service_times.empty() || rules.speed != 1 ||
         rules.travel_time || rules.travel_distance;
}

}  // namespace clr::detail
