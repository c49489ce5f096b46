// Repairs the routes of a large solution that break their vehicle's capacity or the RouteRules.
#pragma once

#include <clr/search/detail/large/decomposition.hpp>
#include <clr/search/detail/pass.hpp>

namespace clr::detail::routing::search {

/// The number of routes that are not feasible, and some stops along each of them.
struct BrokenRoutes {
  std::size_t count = 0;
  std::vector<Index> centres{};
};

inline BrokenRoutes find_broken_routes(const Model& model, const Routes& routes, Random& random) {
  constexpr std::size_t stride = tuned::repair::stops_per_centre;
  BrokenRoutes broken;
  for (const Route& route : routes) {
    if (evaluate(model, route).is_feasible()) continue;
    ++broken.count;
    const std::size_t first = random.below(std::min(route.stops.size(), stride));
    for (std::size_t i = first; i < route.stops.size(); i += stride) {
      broken.centres.push_back(route.stops[i]);
    }
  }
  return broken;
}

/// An ExtractSearch that ends at the first feasible routes, and never overloads a depot.
inline Solution repair_extract(const Region& region, const Extract& extract, Solution start,
                               Budget& budget, std::uint64_t seed) {
  start.depots = index_range(0, region.depot_count());
  const Run run{.cooling = {typical_leg(region, start.routes), tuned::repair::extract_temperature,
                            tuned::repair::last_temperature},
                .seed = seed,
                .strict = Run::Strict::depots,
                .pays_opening = true,
                .until_feasible = true,
                .focus = extract.free};
  Solution result = anneal(region, start, run, budget);
  return result.overloads_depot ? Solution{} : result;
}

/// Anneals extracts around the broken routes, sweep after sweep, until none is left, their number
/// stops falling, or the monitor says stop. Requires routes whose Usage is within the limits.
inline Candidate repair_by_extracts(const Model& model, Routes routes, std::uint64_t seed,
                                    const Budget& budget) {
  using namespace tuned::repair;
  Monitor& monitor = budget.monitor();
  Random random(seed);
  std::optional<Extractor> extractor;
  std::size_t fewest = no_index;
  for (int stalled = 0;; ++stalled) {
    BrokenRoutes broken = find_broken_routes(model, routes, random);
    if (broken.count == 0) return {std::move(routes), true};
    if (broken.count < fewest - fewest / broken_per_repaired) stalled = 0;
    if (stalled == stalled_sweeps || monitor.should_stop()) return {std::move(routes), false};
    fewest = std::min(fewest, broken.count);
    if (!extractor) extractor.emplace(model, std::move(routes), std::stop_token(), random.next());

    const std::size_t size = extract_size + extract_growth * static_cast<std::size_t>(stalled);
    const double effort_now = extract_effort + extract_effort_growth * stalled;
    const Budget each(monitor, {effort_now * static_cast<double>(size)});
    extractor->sweep(std::move(broken.centres));
    while (!extractor->sweep_is_over() && !monitor.should_stop()) {
      auto extracts =
          extractor->take(budget.threads(), size, tuned::extracts::spare_depots_in_repair);
      search_extracts(model, *extractor, std::move(extracts), each, random.next(), repair_extract);
    }
    routes = extractor->routes();
  }
}

}  // namespace clr::detail::routing::search
