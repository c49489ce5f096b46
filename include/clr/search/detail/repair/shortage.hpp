// Proofs by counting that the depots and vehicles cannot do the work.
#pragma once

#include <clr/model/detail/model.hpp>
#include <map>
#include <optional>

namespace clr::detail::routing::search {

/// A proof about times and distances must allow for more rounding than the validator does.
inline constexpr double beyond_tolerance = 1 + 10 * load_tolerance<double>;

/// What the depots and vehicles offer at most.
struct Supply {
  long double routes = 0;
  long double load = 0;
  long double largest_depot = 0;
  long double largest_vehicle = 0;
};

inline Supply supply_of(const Resources& resources) {
  Supply supply{.largest_vehicle = resources.largest_capacity()};
  std::vector<long double> loads;
  std::vector<long double> routes;
  for (const Site& site : resources.sites) {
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
  for (const Vehicle& type : resources.vehicles) {
    if (type.count > 0) fleet += static_cast<long double>(type.capacity) * type.count;
  }
  supply.load = std::min(supply.load + largest_sum(loads), fleet);
  supply.routes =
      std::min<long double>(supply.routes + largest_sum(routes), resources.fleet_size());
  return supply;
}

/// A number for a message, without the digits that sums and tolerances leave.
inline double shown(long double value, int digits = 13) {
  constexpr long double extreme = 1e200L;
  if (!(value > 1 / extreme && value < extreme)) return static_cast<double>(value);
  const long double unit = std::pow(10.0L, digits - std::ceil(std::log10(value)));
  return static_cast<double>(std::round(value * unit) / unit);
}

inline std::optional<Wording> depot_count_shortage(const Model& model) {
  const Rules& rules = model.rules();
  const std::vector<Site>& sites = model.resources().sites;
  const auto kept = std::count_if(sites.begin(), sites.end(), [](const Site& s) { return s.kept; });
  if (static_cast<Index>(kept) > rules.max_depots) {
    return wording("at most ", rules.max_depots, " of the depots may be open, but ", kept,
                   " must be");
  }
  if (rules.min_depots <= model.depot_count()) return std::nullopt;
  return wording("at least ", rules.min_depots, " of the depots must be open, but there ",
                 model.depot_count() == 1 ? "is only " : "are only ", model.depot_count());
}

/// Requires the stops of least_service().
inline std::optional<Wording> load_shortage(const Model& model, const std::vector<Index>& stops,
                                            const Supply& supply) {
  // Capacities and demands are doubles here, which may have rounded the instance's own. The parts
  // of a split delivery may fall short by the tolerance.
  constexpr long double rounding = 1e-15L;
  const double tolerance = model.splitting.tolerance;
  const long double slack = 1 + rounding + (model.splitting.allowed ? 2 * tolerance : 0);
  const auto exceeds = [&](long double load, long double limit) { return load > limit * slack; };
  const bool is_float = tolerance > load_tolerance<double>;
  const auto as_demand = [&](long double load) {
    return is_float ? shown(load, std::numeric_limits<float>::digits10) : shown(load);
  };
  const auto as_limit = [&](long double limit) { return as_demand(limit / (1 + tolerance)); };

  long double total = 0;
  for (const Index s : stops) total += model.amount(s);
  if (exceeds(total, supply.load)) {
    return wording(model.rules().allow_leaving_out() ? "the demand that must be served is "
                                                     : "the total demand is ",
                   as_demand(total), ", but the depots ",
                   model.resources().limits_depots() ? "that may be open " : "",
                   "and their vehicles can deliver only ", as_limit(supply.load));
  }
  if (model.splitting.allowed) return std::nullopt;

  const long double most = std::min(supply.largest_depot, supply.largest_vehicle);
  Index bulky = 0;
  for (const Index s : stops) {
    if (exceeds(model.amount(s), most)) {
      return wording("customer ", mention::customer(model.customer(s)), " has demand ",
                     as_demand(model.amount(s)), ", but no ",
                     most == supply.largest_vehicle ? "vehicle" : "depot",
                     " can deliver more than ", as_limit(most));
    }
    if (exceeds(2.0L * model.amount(s), supply.largest_vehicle)) ++bulky;
  }
  if (bulky <= supply.routes) return std::nullopt;
  return wording(bulky, " customers each need more than half a vehicle, but the depots ",
                 model.rules().vehicle_types.empty() ? "" : "and the fleet ", "allow only ",
                 static_cast<double>(supply.routes), " routes");
}

/// Compares the time that must be spent at customers with the longest days of all routes.
inline std::optional<Wording> time_shortage(const Model& model, const Supply& supply) {
  const Rules& rules = model.rules();
  if (!rules.limit_time() || rules.service_times.empty()) return std::nullopt;
  long double service = 0;
  std::map<Index, double> quickest;  // By group.
  for (Index s = 0; s < model.stop_count(); ++s) {
    const double time = rules.service_time(model.customer(s));
    if (model.group(s) != no_index) {
      double& least = quickest.try_emplace(model.group(s), time).first->second;
      least = std::min(least, time);
    } else if (model.prize(s) == infinity) {
      service += time;
    }
  }
  for (const auto& [group, time] : quickest) service += time;

  const auto longest_day = [&](double stretch) {
    double longest = 0;
    for (const Index u : model.resources().usable_depots()) {
      const TimeWindow open = rules.depot_window(u);
      longest = std::max(longest, open.latest * stretch - open.earliest);
    }
    return std::min(longest, rules.max_duration * stretch);
  };
  if (service <= supply.routes * longest_day(beyond_tolerance)) return std::nullopt;
  return wording("serving the customers takes ", mention::duration(shown(service)),
                 " without any driving, but the duration of a route is at most ",
                 mention::duration(longest_day(1)), ", and there may be only ",
                 static_cast<double>(supply.routes), supply.routes == 1 ? " route" : " routes");
}

/// Why no solution exists, if counting shows it. O(n log n + m log m).
inline std::optional<Wording> shortage(const Model& model) {
  if (auto reason = depot_count_shortage(model)) return reason;
  const std::vector<Index> stops = least_service(model);
  if (stops.empty()) return std::nullopt;
  const Supply supply = supply_of(model.resources());
  if (model.resources().fleet_size() == 0) return wording("there is no vehicle");
  if (supply.routes == 0) return wording("no depot may have a route");
  if (auto reason = load_shortage(model, stops, supply)) return reason;
  return time_shortage(model, supply);
}

}  // namespace clr::detail::routing::search
