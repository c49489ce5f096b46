// What the rules cost, and which of them a solution breaks.
#pragma once

#include <algorithm>
#include <clr/core/groups.hpp>
#include <clr/core/schedule.hpp>
#include <clr/core/validate.hpp>

namespace clr::detail {

/// A capacity of the rules in the instance's own type.
template <Number Demand>
Demand as_capacity(double capacity) {
  return capacity >= static_cast<double>(unlimited<Demand>) ? unlimited<Demand>
                                                            : static_cast<Demand>(capacity);
}

template <AnyInstance I>
class RuleLogic final : public RuleBook<I, typename I::cost_type, typename I::demand_type> {
  using Cost = typename I::cost_type;
  using Sum = Wide<Cost>;
  using enum Violation::Kind;

 public:
  using RuleBook<I, Cost, typename I::demand_type>::RuleBook;

  CostParts<Cost> evaluate(const I& instance, const SolutionOf<I>& solution) const override {
    const Rules& rules = this->rules();
    CostParts<Cost> parts;
    Sum total{};
    const auto add = [&total](Sum& part, double price, Sum amount = 1) {
      const auto each = static_cast<Sum>(price);
      const bool wraps =
          std::integral<Sum> && each > 0 && amount > std::numeric_limits<Sum>::max() / each;
      add_cost(total, wraps ? -1 : each * amount);
      part += each * amount;
    };
    for (const Index u : solution.open_depots)
      add(parts.opening, 1, instance.depot(u).opening_cost);
    for (const auto& route : solution.routes) {
      const VehicleType type =
          rules.vehicle_types.empty() ? VehicleType{} : rules.vehicle_types[route.vehicle_type];
      add(parts.fixed, 1, instance.depot(route.depot).route_cost);
      add(parts.fixed, type.fixed_cost);
      add(parts.travel, type.distance_cost, route_length(instance, route));
      add(parts.handling, rules.unit_cost(route.depot),
          static_cast<Sum>(route_load(instance, route)));
    }
    if (rules.prizes.empty()) return parts;
    for (const Index v : left_out(instance, solution)) {
      if (rules.prize(v) < infinity) add(parts.prizes, rules.prize(v));
    }
    return parts;
  }

  void open_enough(const I& instance, std::vector<Index>& open) const override {
    const Index wanted = std::min(this->rules().min_depots, instance.depot_count());
    if (open.size() >= wanted) return;
    std::vector<std::pair<Cost, Index>> closed;
    for (Index u = 0; u < instance.depot_count(); ++u) {
      if (std::binary_search(open.begin(), open.end(), u)) continue;
      closed.emplace_back(instance.depot(u).opening_cost, u);
    }
    std::sort(closed.begin(), closed.end());
    for (std::size_t i = 0; open.size() < wanted; ++i) open.push_back(closed[i].second);
    std::sort(open.begin(), open.end());
  }

  void check(const I& instance, const SolutionOf<I>& solution,
             std::vector<Violation>& found) const override {
    check_depot_count(solution, found);
    check_fleet(instance, solution, found);
    check_groups(instance, solution, found);
    if (!this->rules().limit_time() && this->rules().max_distance == infinity) return;
    for (Index r = 0; r < solution.routes.size(); ++r) {
      check_day(solution.routes[r], r, schedule(instance, solution.routes[r]), found);
    }
  }

 private:
  void check_depot_count(const SolutionOf<I>& solution, std::vector<Violation>& found) const {
    const Rules& rules = this->rules();
    const std::size_t open = solution.open_depots.size();
    if (open < rules.min_depots) {
      report(found, {.kind = too_few_depots}, "the number of open depots is ", open,
             ", below the least of ", rules.min_depots);
    }
    if (open > rules.max_depots) {
      report(found, {.kind = too_many_depots}, "the number of open depots is ", open,
             ", above the most of ", rules.max_depots);
    }
  }

  void check_fleet(const I& instance, const SolutionOf<I>& solution,
                   std::vector<Violation>& found) const {
    const std::vector<VehicleType>& types = this->rules().vehicle_types;
    if (types.empty()) return;
    std::vector<Index> used(types.size());
    for (Index r = 0; r < solution.routes.size(); ++r) {
      const Index k = solution.routes[r].vehicle_type;
      ++used[k];
      const auto load = route_load(instance, solution.routes[r]);
      // A load that no vehicle holds has been reported already.
      if (fits(load, as_capacity<typename I::demand_type>(types[k].capacity)) ||
          !fits(load, instance.vehicle_capacity())) {
        continue;
      }
      report(found, {.kind = vehicle_too_small, .route = r, .vehicle_type = k}, "route ",
             mention::route(r), " carries ", load, ", above the capacity ", types[k].capacity,
             " of vehicle type ", mention::vehicle_type(k));
    }
    for (Index k = 0; k < types.size(); ++k) {
      if (used[k] <= types[k].count) continue;
      report(found, {.kind = too_many_vehicles, .vehicle_type = k},
             "the number of routes of vehicle type ", mention::vehicle_type(k), " is ", used[k],
             ", above its count of ", types[k].count);
    }
  }

  void check_groups(const I& instance, const SolutionOf<I>& solution,
                    std::vector<Violation>& found) const {
    if (this->rules().groups.empty()) return;
    const std::vector<Index> absent = left_out(instance, solution);
    for (const std::vector<Index>& members : group_members(this->rules())) {
      const auto served = std::count_if(members.begin(), members.end(), [&](Index v) {
        return !std::binary_search(absent.begin(), absent.end(), v);
      });
      if (served == 1) continue;
      report(found, {.kind = not_one_of_group, .customer = members[0]}, served,
             " customers are served in the group of customer ", mention::customer(members[0]),
             ", instead of one");
    }
  }

  void check_day(const RouteOf<I>& route, Index r, const Schedule& day,
                 std::vector<Violation>& found) const {
    const Rules& rules = this->rules();
    if (!fits(day.distance, rules.max_distance)) {
      report(found, {.kind = distance_exceeded, .route = r}, "route ", mention::route(r),
             " has distance ", day.distance, ", above the limit of ", rules.max_distance);
    }
    if (!fits(day.duration, rules.max_duration)) {
      report(found, {.kind = duration_exceeded, .route = r}, "route ", mention::route(r),
             " has duration ", mention::duration(day.duration), ", above the limit of ",
             mention::duration(rules.max_duration));
    }
    if (day.first_late < route.customers.size()) {
      const Index v = route.customers[day.first_late];
      report(found, {.kind = window_missed, .route = r, .customer = v}, "route ", mention::route(r),
             " reaches customer ", mention::customer(v), " at ",
             mention::time(day.arrivals[day.first_late]), ", after its window closes at ",
             mention::time(rules.customer_window(v).latest));
    } else if (day.first_late != no_index) {
      report(found, {.kind = window_missed, .route = r, .depot = route.depot}, "route ",
             mention::route(r), " returns to depot ", mention::depot(route.depot), " at ",
             mention::time(day.departure + day.duration), ", after its window closes at ",
             mention::time(rules.depot_window(route.depot).latest));
    }
  }
};

}  // namespace clr::detail
