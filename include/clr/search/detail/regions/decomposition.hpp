// The search of a large model: one long cooling, applied to a few extracts at a time.
#pragma once

#include <clr/search/detail/depots/race.hpp>
#include <clr/search/detail/regions/partition.hpp>

namespace clr::detail::search {

/// Makes a solution of a region from its start, within a budget and from a seed.
using RegionSearch = std::function<Solution(const Region&, const Extract&, Solution start, Budget&,
                                            std::uint64_t seed)>;

/// Searches the extracts at once, one on each thread, and puts back what `search` returns unless
/// its cost is infinite. Returns the change in routing cost.
inline double search_extracts(const Model& model, Partition& partition,
                              std::vector<Extract> extracts, Monitor& monitor, Quota each,
                              unsigned threads_each, std::uint64_t seed,
                              const RegionSearch& search) {
  std::vector<double> changes(extracts.size());
  Budget batch(monitor, {}, static_cast<unsigned>(extracts.size()), Scope::part);
  batch.spend(1, extracts.size(), [&](Index i, Quota) {
    Extract& extract = extracts[i];
    const auto region =
        Region::build(model, extract.pieces, extract.depots, extract.resources, monitor);
    if (!region) return;
    Budget budget(monitor, each, threads_each, Scope::part);
    const Solution start{used_depots(extract.routes), extract.routes,
                         solution_cost(*region, extract.routes), true};
    Solution result = search(*region, extract, start, budget, seed + i);
    if (result.cost == infinity) return;
    changes[i] = routing_cost(*region, result.routes) - routing_cost(*region, extract.routes);
    extract.routes = std::move(result.routes);
  });
  for (const Extract& extract : extracts) partition.put_back(extract);
  return std::accumulate(changes.begin(), changes.end(), 0.0);
}

class Decomposition {
 public:
  /// Requires feasible routes of the given cost, and that the model and the monitor outlive it.
  /// Throws Cancelled if it is stopped while it finds the stops' neighbours.
  Decomposition(const Model& model, const Routes& routes, double cost, Monitor& monitor,
                std::uint64_t seed)
      : model_(&model),
        monitor_(&monitor),
        random_(seed),
        current_(model, routes, monitor.timed_stop().token(), random_.next()),
        routing_cost_(cost - current_.opening_cost()),
        best_cost_(cost) {}

  /// Overwrites `best` whenever a sweep over the stops, or the run, ends with cheaper routes.
  /// `warmth` scales the first temperature.
  void run(Quota quota, unsigned threads, double warmth, Routes& best) && {
    constexpr double cold = 0.03;
    const double stops = model_->stop_count();
    const double effort =
        Quota{quota.iterations, quota.seconds * threads}.expected_iterations() / stops;
    // Long routes take more heat to change their shape, and more time to settle afterwards.
    const double route_size = stops / std::max(1.0, static_cast<double>(best.size()));
    const double hot =
        std::clamp(warmth * 0.03 * std::sqrt(effort), cold, std::clamp(route_size / 35, 1.0, 3.0));
    // Iterations for each stop of a region: about 20 sweeps, but enough to pay for its table.
    const double visit = std::clamp(effort / 20, 8.0, 100.0);
    const double relocation_share = model_->depot_count() > 1 && effort > 100 ? 0.35 : 0;

    const Meter meter(*monitor_, quota);
    double iterations = 0;
    double unsaved = 0;
    bool outlined = relocation_share == 0;
    for (double used = meter.used(0); used < 1; used = meter.used(iterations)) {
      monitor_->advance(used);
      if (!outlined && used >= 0.1) {
        outlined = true;
        iterations += relocate_all(quota.part(0.2), threads);
        keep_if_best(best);
        continue;
      }
      if (current_.sweep_is_over()) current_.sweep(index_range(0, model_->stops.size()));
      const bool relocate = used < relocation_share;
      // Routes gain nothing from larger regions, but a depot can close only if it lies within one.
      const double size =
          relocate ? std::clamp(6 * visit, 200.0, 500.0) : std::clamp(14 * visit, 200.0, 250.0);
      std::vector<Extract> extracts =
          current_.take(threads, static_cast<std::size_t>(size), relocate ? 4 : 2);
      const double count = std::max(1.0, static_cast<double>(extracts.size()));
      const double batch =
          std::min((relocate ? 4 : 1) * visit * size * count, quota.iterations - iterations);
      const double heat = hot * std::pow(cold / hot, used);
      routing_cost_ +=
          search_extracts(*model_, current_, std::move(extracts), *monitor_, {batch / count}, 1,
                          random_.next(), relocate ? RegionSearch(race) : simmer(heat));
      iterations += batch;
      // Copying the routes once in a sweep adds only a constant to each iteration.
      unsaved += size * count;
      if (unsaved < stops) continue;
      keep_if_best(best);
      unsaved = 0;
    }
    keep_if_best(best);
  }

 private:
  static Solution race(const Region& region, const Extract& /*extract*/, Solution start,
                       Budget& budget, std::uint64_t seed) {
    return Race(region, budget, std::move(start), seed).run({});
  }

  // One step of the long cooling. It must end feasible, which at a constant temperature is cheaper
  // to keep than to regain.
  static RegionSearch simmer(double heat) {
    return [heat](const Region& region, const Extract& extract, Solution start, Budget& budget,
                  std::uint64_t seed) {
      // Closing a depot saves nothing while another must open in its place.
      const bool tolls = region.resources().least_open == 0;
      if (tolls) start.depots = index_range(0, region.depot_count());
      add_free_depots(region.resources(), start.depots);
      const Run run{.cooling = {typical_leg(region, start.routes), heat, heat, 0.9},
                    .seed = seed,
                    .strict = Run::Strict::all,
                    .tolls = tolls,
                    .focus = extract.free};
      Solution result = anneal(region, start, run, budget, budget.total());
      return result.feasible ? result : Solution{};
    };
  }

  // Races sets of depots on an outline of the whole solution, as a region cannot close a depot that
  // serves routes outside it. Returns the iterations to charge.
  double relocate_all(Quota quota, unsigned threads) {
    constexpr std::size_t outline_size = 800;
    std::vector<Extract> outline = current_.take_outline(outline_size);
    if (outline.empty()) return 0;
    routing_cost_ += search_extracts(*model_, current_, std::move(outline), *monitor_, quota,
                                     threads, random_.next(), race);
    return quota.iterations < infinity ? quota.iterations : 0;
  }

  void keep_if_best(Routes& best) {
    const double cost = routing_cost_ + current_.opening_cost();
    if (cost >= best_cost_) return;
    best = current_.routes();
    // Dropping a huge leg or prize leaves no digits in the running sum.
    if (cost < best_cost_ / 1000) routing_cost_ = model_->cost(best) - current_.opening_cost();
    best_cost_ = routing_cost_ + current_.opening_cost();
    monitor_->record(best_cost_);
  }

  const Model* model_;
  Monitor* monitor_;
  Random random_;
  Partition current_;
  double routing_cost_;  // Of the current routes.
  double best_cost_;
};

}  // namespace clr::detail::search
