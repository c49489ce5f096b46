// Quick proofs that the depot limits or the rules cannot be met.
#pragma once

#include <algorithm>
#include <clr/core/groups.hpp>
#include <clr/search/detail/rules/reach.hpp>
#include <clr/search/detail/translate.hpp>
#include <cmath>
#include <optional>
#include <string>

namespace clr {
namespace detail {

/// What the depots and vehicles offer at most.
struct Supply {
  long double routes = 0;
  long double load = 0;
  long double nominal_load = 0;  ///< Without the tolerance.
  long double largest_depot = 0;
  long double largest_vehicle = 0;
};

inline Supply supply_of(const search::Resources& resources, double tolerance) {
  Supply supply{.largest_vehicle = resources.largest_capacity()};
  std::vector<long double> loads;
  std::vector<long double> routes;
  for (const search::Site& site : resources.sites) {
    if (site.max_routes == 0) continue;
    supply.largest_depot = std::max<long double>(supply.largest_depot, site.capacity);
    if (site.kept) {
      supply.load += site.capacity;
      supply.routes += site.max_routes;
    } else {
      loads.push_back(site.capacity);
      routes.push_back(site.max_routes);
    }
  }
  const auto largest_sum = [&](std::vector<long double>& values) {
    std::sort(values.begin(), values.end(), std::greater<>());
    values.resize(std::min<std::size_t>(values.size(), resources.most_open));
    return std::accumulate(values.begin(), values.end(), 0.0L);
  };
  long double fleet = 0;
  for (const search::Vehicle& type : resources.vehicles) {
    if (type.count > 0) fleet += static_cast<long double>(type.capacity) * type.count;
  }
  supply.load = std::min(supply.load + largest_sum(loads), fleet);
  supply.routes =
      std::min<long double>(supply.routes + largest_sum(routes), resources.fleet_size());
  supply.nominal_load = supply.load / (1 + tolerance);
  return supply;
}

/// A load for a message, without the digits that adding and removing a tolerance leaves.
inline double shown_load(long double load) {
  if (!(load > 1e-200L && load < 1e200L)) return static_cast<double>(load);
  const long double unit = std::pow(10.0L, 13 - std::ceil(std::log10(load)));
  return static_cast<double>(std::round(load * unit) / unit);
}

/// The customers who must be served, and the one of each group with the least demand.
template <AnyInstance I>
std::vector<Index> least_service(const I& instance) {
  std::vector<Index> customers = index_range(0, instance.customer_count());
  std::erase_if(customers, [&](Index v) { return instance.rules().prize(v) < infinity; });
  for (const std::vector<Index>& members : group_members(instance.rules())) {
    customers.push_back(*std::min_element(members.begin(), members.end(), [&](Index a, Index b) {
      return instance.demand(a) < instance.demand(b);
    }));
  }
  return customers;
}

template <AnyInstance I>
std::optional<Wording> shortage(const I& instance, const search::Resources& resources) {
  using Demand = typename I::demand_type;
  const std::vector<Index> customers = least_service(instance);
  if (customers.empty()) return std::nullopt;
  const Supply supply = supply_of(resources, load_tolerance<Demand>);
  if (resources.fleet_size() == 0) return wording("there is no vehicle");
  if (supply.routes == 0) return wording("no depot may have a route");
  // The search's capacities are doubles, which may have rounded the instance's down, and the parts
  // of a split delivery may fall short by the tolerance.
  const long double slack = 1 + 1e-15L + (instance.splittable() ? 2 * load_tolerance<Demand> : 0);
  const auto exceeds = [&](long double load, long double limit) { return load > limit * slack; };
  Wide<Demand> total{};
  for (const Index v : customers) total += instance.demand(v);
  if (exceeds(static_cast<long double>(total), supply.load)) {
    return wording(instance.rules().allow_leaving_out() ? "the demand that must be served is "
                                                        : "the total demand is ",
                   total, ", but the depots ", resources.limits_depots() ? "that may be open " : "",
                   "and their vehicles can deliver only ", shown_load(supply.nominal_load));
  }
  if (instance.splittable()) return std::nullopt;

  Index bulky = 0;
  for (const Index v : customers) {
    const auto demand = static_cast<long double>(instance.demand(v));
    const long double most = std::min(supply.largest_depot, supply.largest_vehicle);
    if (exceeds(demand, most)) {
      return wording("customer ", mention::customer(v), " has demand ", instance.demand(v),
                     ", but no ", most == supply.largest_vehicle ? "vehicle" : "depot",
                     " can deliver more than ", shown_load(most / (1 + load_tolerance<Demand>)));
    }
    if (exceeds(2 * demand, supply.largest_vehicle)) ++bulky;
  }
  if (bulky <= supply.routes) return std::nullopt;
  return wording(bulky, " customers each need more than half a vehicle, but the depots ",
                 instance.rules().vehicle_types.empty() ? "" : "and the fleet ", "allow only ",
                 static_cast<double>(supply.routes), " routes");
}

template <AnyInstance I>
search::Reach reach_of(const I& instance, const search::Model& model) {
  const Rules& rules = instance.rules();
  return {model, instance.customer_count(),
          instance.is_metric() && !rules.travel_time && !rules.travel_distance,
          16 * static_cast<double>(
                   std::numeric_limits<DistanceOf<typename I::metric_type>>::epsilon())};
}

/// infeasibility_reason(), with its mentions.
template <AnyInstance I>
std::optional<Wording> why_infeasible(const I& instance) {
  const Rules& rules = instance.rules();
  const auto kept = std::count_if(instance.depots().begin(), instance.depots().end(),
                                  [](const auto& depot) { return depot.must_open; });
  if (static_cast<Index>(kept) > rules.max_depots) {
    return wording("at most ", rules.max_depots, " of the depots may be open, but ", kept,
                   " must be");
  }
  if (rules.min_depots > instance.depot_count()) {
    return wording("at least ", rules.min_depots, " of the depots must be open, but there ",
                   instance.depot_count() == 1 ? "is only " : "are only ", instance.depot_count());
  }
  const search::Model model = search::make_model(instance, 1);
  if (auto reason = shortage(instance, model.resources)) return reason;
  const search::Reach reach = reach_of(instance, model);
  return reach.proof(reach.suspects());
}

/// Throws Infeasible if there is such a reason.
template <AnyInstance I>
void refuse_if_infeasible(const I& instance) {
  if (auto reason = why_infeasible(instance)) throw Infeasible(std::move(*reason));
}

}  // namespace detail

/// Why no solution can meet the depot limits and the rules, if counting shows it or a customer is
/// out of reach. With split deliveries, no rules and no islands an empty result means that a
/// solution exists; otherwise that is at least bin packing, and stays open.
///
/// O(n + m log m). Limits on a route's time or distance add one query of nearest_sources(), and
/// O(m) distances for each customer whom the nearest depot cannot serve.
template <AnyInstance I>
std::optional<std::string> infeasibility_reason(const I& instance) {
  const std::optional<detail::Wording> reason = detail::why_infeasible(instance);
  if (!reason) return std::nullopt;
  return reason->text;
}

}  // namespace clr
