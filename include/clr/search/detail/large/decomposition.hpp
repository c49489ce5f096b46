// The search of a large model: one long cooling, applied to a few extracts at a time.
#pragma once

#include <clr/search/detail/large/extractor.hpp>
#include <clr/search/detail/routes/anneal.hpp>

namespace clr::detail::routing::search {

/// Makes a solution of an extract's region from its start, within a budget and from a seed.
using ExtractSearch = std::function<Solution(const Region&, const Extract&, Solution start, Budget&,
                                             std::uint64_t seed)>;

/// Searches the extracts at once, each with a budget like `each`, and puts back what `search`
/// returns unless its cost is infinite. Returns the change in routing cost.
inline double search_extracts(const Model& model, Extractor& extractor,
                              std::vector<Extract> extracts, const Budget& each, std::uint64_t seed,
                              const ExtractSearch& search) {
  if (extracts.empty()) return 0;
  std::vector<double> changes(extracts.size());
  Budget batch(each.monitor(), {}, static_cast<unsigned>(extracts.size()));
  batch.share_out(1, extracts.size(), [&](Index i, Budget& /*unlimited*/) {
    Extract& extract = extracts[i];
    const auto region = Region::build(model, extract.pieces, extract.resources, each.monitor());
    if (!region) return;
    Budget budget = each.with(each.quota());
    Solution result =
        search(*region, extract, feasible_solution(*region, extract.routes), budget, seed + i);
    if (result.cost == infinity) return;
    changes[i] = routing_cost(*region, result.routes) - routing_cost(*region, extract.routes);
    extract.routes = std::move(result.routes);
  });
  for (const Extract& extract : extracts) extractor.put_back(extract);
  return std::accumulate(changes.begin(), changes.end(), 0.0);
}

class Decomposition {
 public:
  /// Requires feasible routes, and that the model and the monitor outlive it. Throws Cancelled if
  /// it is stopped while it finds the stops' neighbours.
  Decomposition(const Model& model, Routes routes, Monitor& monitor, std::uint64_t seed)
      : model_(&model),
        monitor_(&monitor),
        random_(seed),
        best_(std::move(routes)),
        current_(model, best_, monitor.timed_stop().token(), random_.next()),
        routing_cost_(routing_cost(model, best_)),
        best_cost_(routing_cost_ + current_.opening_cost()) {}

  /// The cheapest routes at the end of any sweep over the stops, or of the run.
  /// `temperature_share` scales the first temperature.
  Routes run(Budget budget, double temperature_share) && {
    using namespace tuned::decomposition;
    const double stops = model_->stop_count();
    const double effort = expected_iterations(budget) / stops;
    const double route_size = stops / std::max(1.0, static_cast<double>(best_.size()));
    const double highest = std::clamp(route_size / stops_per_temperature, 1.0, hottest);
    const double wanted = temperature_share * last_temperature * std::sqrt(effort);
    const Cooling cooling{1, std::clamp(wanted, last_temperature, highest), last_temperature};
    const double visit = std::clamp(effort / sweeps, least_effort_per_visit, most_effort_per_visit);
    const double size = std::clamp(size_per_effort * visit, least_size, most_size);

    double unsaved = 0;
    while (!budget.is_over()) {
      const double used = budget.used();
      monitor_->advance(used);
      unsaved += search_batch(size, visit, cooling.temperature(used), budget);
      // Copying the routes once in a sweep adds only a constant to each iteration.
      if (unsaved < stops) continue;
      keep_if_best();
      unsaved = 0;
    }
    keep_if_best();
    return std::move(best_);
  }

 private:
  // One step of the long cooling. It must end feasible, which at a constant temperature is cheaper
  // to keep than to regain.
  static ExtractSearch anneal_at(double temperature) {
    return [temperature](const Region& region, const Extract& extract, Solution start,
                         Budget& budget, std::uint64_t seed) {
      // Closing a depot saves nothing while another must open in its place.
      const bool pays_opening = region.resources().least_open == 0;
      if (pays_opening) start.depots = index_range(0, region.depot_count());
      start.depots = region.resources().with_free_depots(start.depots);
      const Run run{.cooling = {typical_leg(region, start.routes), temperature, temperature,
                                tuned::decomposition::forgotten_share},
                    .seed = seed,
                    .strict = Run::Strict::all,
                    .pays_opening = pays_opening,
                    .focus = extract.free};
      Solution result = anneal(region, start, run, budget);
      return result.feasible ? result : Solution{};
    };
  }

  // Searches the next extracts of the sweep, one on each thread. Returns their stops, roughly.
  double search_batch(double size, double effort, double temperature, Budget& budget) {
    if (current_.sweep_is_over()) current_.sweep(index_range(0, model_->stops.size()));
    std::vector<Extract> extracts = current_.take(budget.threads(), static_cast<std::size_t>(size),
                                                  tuned::extracts::spare_depots);
    const double count = std::max(1.0, static_cast<double>(extracts.size()));
    const double iterations = std::min(effort * size * count, budget.quota().work - budget.spent());
    const Budget each(*monitor_, {iterations / count});
    routing_cost_ += search_extracts(*model_, current_, std::move(extracts), each, random_.next(),
                                     anneal_at(temperature));
    budget.charge(iterations);
    return size * count;
  }

  void keep_if_best() {
    const double cost = routing_cost_ + current_.opening_cost();
    if (cost >= best_cost_) return;
    best_ = current_.routes();
    if (cost < best_cost_ / tuned::annealing::drop_that_loses_digits) {
      routing_cost_ = routing_cost(*model_, best_);
    }
    best_cost_ = routing_cost_ + current_.opening_cost();
    monitor_->record_cost(best_cost_);
  }

  const Model* model_;
  Monitor* monitor_;
  Random random_;
  Routes best_;
  Extractor current_;
  double routing_cost_;  // Of the current routes.
  double best_cost_;
};

}  // namespace clr::detail::routing::search
