// The Lagrangian dual over a pool of routes. See docs/bounds.md.
#pragma once

#include <clr/bound/detail/depot_choice.hpp>
#include <clr/bound/detail/distances.hpp>
#include <clr/bound/detail/master/pricing.hpp>
#include <map>

namespace clr::detail::routing::bound {

/// A guess at each customer's part of the cost of routes: its load's part of the way to the nearest
/// depot, and the way to its neighbours. O(n² + nm).
inline std::vector<double> guess_duals(const Relaxation& relaxation, const Distances& distances) {
  std::vector<double> duals;
  for (Index i = 0; i < relaxation.customer_count(); ++i) {
    double trip = infinity;
    for (Index d = 0; d < relaxation.depot_count(); ++d) {
      trip = std::min(trip, distances.route_cost(d, {&i, 1}));
    }
    std::pair nearest{trip, trip};
    for (Index j = 0; j < relaxation.customer_count(); ++j) {
      const double length = std::min(distances.between(i, j), distances.between(j, i));
      if (j != i && length < nearest.second) nearest = std::minmax({nearest.first, length});
    }
    const double load = relaxation.loads[i];
    duals.push_back(load * trip + (1 - load) * (nearest.first + nearest.second) / 2);
  }
  return duals;
}

/// What pricing all depots has found, by depot.
struct PricedDepots {
  std::vector<double> values{};  ///< What opening each costs: at least, after an exact pricing.
  std::vector<std::vector<double>> shares{};
};

/// Its value is a bound only after an exact pricing, or if the pools hold every route that matters.
/// Copies are independent. Requires tabulated distances, and that the arguments outlive it.
class Master {
 public:
  using Column = ColumnPool::Column;

  /// `weights` are those of the Pricing.
  Master(const Relaxation& relaxation, const Distances& distances, std::span<const Index> weights)
      : relaxation_(&relaxation),
        distances_(&distances),
        weights_(weights),
        choice_(relaxation),
        cuts_(relaxation.customer_count()),
        scales_(guess_duals(relaxation, distances)),
        needs_(relaxation.need_count(), Multiplier(infinity)),
        need_scales_(relaxation.need_count()),
        values_(relaxation.depot_count()),
        openness_(relaxation.depot_count()) {
    assert(!relaxation.splittable);
    const Index n = relaxation.customer_count();
    const double total = std::accumulate(scales_.begin(), scales_.end(), 0.0);
    double opening = infinity;
    for (const RelaxedDepot& depot : relaxation.depots) {
      opening = std::min(opening, depot.opening_cost);
    }
    const double all = std::max(total > 0 ? total : opening, least_scale);
    route_scale_ = tuned::master::route_scale * all / std::max(1.0, relaxation.total_load());
    for (Index i = 0; i < n; ++i) {
      const Index need = relaxation.need_of[i];
      needs_[need] = Multiplier(std::min({*needs_[need], scales_[i], relaxation.prizes[need]}));
      scales_[i] = (scales_[i] + all / n) / 2;
      need_scales_[need] = scales_[i];
    }
    for (Index d = 0; d < relaxation.depot_count(); ++d)
      depots_.emplace_back(relaxation, weights, d);
    prepare();
  }

  DepotChoice& choice() { return choice_; }
  const DepotChoice& choice() const { return choice_; }
  const Duals& duals() const { return duals_; }
  DepotDual& depot(Index d) { return depots_[d]; }
  const DepotDual& depot(Index d) const { return depots_[d]; }
  /// How far each depot was open in the last ascent.
  const std::vector<double>& openness() const { return openness_; }
  bool is_live(Index d) const { return choice_.status(d) != Status::closed; }

  /// Prices every depot at the present duals, and adds the routes that this finds.
  template <Pricing P>
  PricedDepots price(P& pricing, Depth depth, Budget& budget) {
    pricing.set_cuts(cuts_, budget);
    PricedDepots result;
    result.values.resize(depots_.size());
    result.shares.resize(depots_.size());
    run_tasks(budget, depots_.size(), pricing.exact_steps(), [&](Index d) {
      if (!is_live(d)) return 0.0;
      Priced priced = pricing.price(depots_[d], duals_, depth, budget.monitor().stop_token());
      result.values[d] = depots_[d].idle_value() + priced.least_sum;
      result.shares[d] = std::move(priced.shares);
      for (const std::vector<Index>& route : priced.routes) add(d, route);
      return priced.steps;
    });
    prepare();
    return result;
  }

  /// Several threads may add to different depots at once. prepare() must follow.
  void add(Index d, std::span<const Index> route) {
    Column column{.cost = distances_->route_cost(d, route)};
    for (const Index i : route) column.weight += weights_[i];
    depots_[d].pool().add(column, route, cuts_, relaxation_->customer_count());
  }

  /// Keeps the columns of live depots for which `keep(depot, column)`.
  template <std::predicate<Index, const Column&> Keep>
  void filter(Budget& budget, Keep keep) {
    double steps = 0;
    for (Index d = 0; d < depots_.size(); ++d) {
      const auto kept = [&](const Column& column) { return is_live(d) && keep(d, column); };
      steps += tuned::steps::filter_per_evaluation * depots_[d].steps();
      depots_[d].pool() = depots_[d].pool().filtered(kept, cuts_, relaxation_->customer_count());
    }
    prepare();
    spend(budget, steps);
  }

  /// prepare() must follow.
  void clear_routes() {
    for (DepotDual& depot : depots_) depot.pool() = {};
  }

  void prepare() {
    for (DepotDual& depot : depots_) depot.prepare(relaxation_->customer_count() + cuts_.size());
    publish();
  }

  /// The dual's value, given what opening each depot costs at the present multipliers.
  double bound(std::span<const double> values, std::size_t width = tuned::knapsack::fine_width) {
    SafeSum sum;
    for (Index need = 0; need < needs_.size(); ++need) {
      sum += std::min(*needs_[need], relaxation_->prizes[need]);
    }
    for (const CapacityCut& cut : cuts_) sum += *cut.price * cut.entries;
    sum += *routes_ * relaxation_->least_routes;
    return sum.value() + choice_.choose(values, width);
  }

  /// What opening each depot costs, by the pools.
  const std::vector<double>& evaluate() {
    for (Index d = 0; d < depots_.size(); ++d) {
      if (is_live(d)) values_[d] = depots_[d].evaluate(duals_);
    }
    return values_;
  }

  /// Takes steps of about `rate` times a customer's dual, and moves to the mean of the later ones.
  void ascend(int steps, double rate, Budget& budget) {
    const auto unrecorded = static_cast<int>(tuned::master::unrecorded_share * steps);
    const int recorded = steps - unrecorded;
    std::fill(openness_.begin(), openness_.end(), 0);
    for (DepotDual& depot : depots_) {
      for (Column& column : depot.pool().columns()) {
        column.idle = column.use > 0 ? 0 : column.idle + 1;
        column.use = 0;
        column.flow = 0;
      }
    }
    for (int step = 0; step < unrecorded; ++step) spend(budget, climb(rate, 0));
    for_each_multiplier([](Multiplier& each) { each.restart_mean(); });
    for (int step = 0; step < recorded; ++step) spend(budget, climb(rate, 1.0 / recorded));
    for_each_multiplier([&](Multiplier& each) { each.move_to_mean(recorded); });
    publish();
  }

  /// Separates cuts that the last ascent's mean solution violates. filter() must follow.
  void renew_cuts(Budget& budget) {
    if (!relaxation_->serves_all) return;
    std::map<std::pair<Index, Index>, double> edges;
    std::vector<double> visits(relaxation_->customer_count());
    for (const DepotDual& depot : depots_) {
      for (const Column& column : depot.pool().columns()) {
        if (column.flow == 0) continue;
        const auto stops = depot.pool().stops(column);
        for (std::size_t s = 0; s < stops.size(); ++s) {
          visits[stops[s]] += column.flow;
          if (s > 0) edges[std::minmax<Index>({stops[s - 1], stops[s]})] += column.flow;
        }
        spend(budget, stops.size(), tuned::steps::flow_edge);
      }
    }
    std::vector<WeightedEdge<>> flow;
    flow.reserve(edges.size());
    for (const auto& [ends, amount] : edges) flow.push_back({ends.first, ends.second, amount});
    spend(budget, cuts_.renew(*relaxation_, flow, visits, route_scale_));
  }

 private:
  template <std::invocable<Multiplier&> Visit>
  void for_each_multiplier(Visit visit) {
    for (Multiplier& need : needs_) visit(need);
    for (CapacityCut& cut : cuts_) visit(cut.price);
    visit(routes_);
    for (DepotDual& depot : depots_) depot.for_each_multiplier(visit);
    choice_.for_each_multiplier(visit);
  }

  void publish() {
    duals_.rows.clear();
    for (const Index need : relaxation_->need_of) duals_.rows.push_back(*needs_[need]);
    for (const CapacityCut& cut : cuts_) duals_.rows.push_back(*cut.price);
    duals_.route = *routes_;
  }

  // One subgradient step, which counts for `part` of the mean solution. Returns the steps taken.
  double climb(double rate, double part) {
    using namespace tuned::master;
    const Index n = relaxation_->customer_count();
    choice_.choose(evaluate(), tuned::knapsack::rough_width);
    std::vector<double> usage(duals_.rows.size());
    double steps = choice_.steps() + tuned::steps::master_row * static_cast<double>(usage.size());
    double routes = 0;
    for (Index d = 0; d < depots_.size(); ++d) {
      if (!is_live(d)) continue;
      if (choice_.is_open(d)) {
        depots_[d].add_usage(usage, routes);
        openness_[d] += part;
      }
      depots_[d].record(part, choice_.is_open(d));
      depots_[d].climb(scales_, route_scale_, rate);
      steps += depots_[d].steps();
    }
    std::vector<double> unmet(needs_.size(), 1);
    for (Index i = 0; i < n; ++i) unmet[relaxation_->need_of[i]] -= usage[i];
    for (Index need = 0; need < needs_.size(); ++need) {
      needs_[need].climb(unmet[need], rate * need_scales_[need], -infinity,
                         relaxation_->prizes[need]);
    }
    const double length = rate * route_scale_;
    for (Index c = 0; c < cuts_.size(); ++c) {
      cuts_[c].price.climb(cuts_[c].entries - usage[n + c], cut_speed * length);
    }
    routes_.climb(relaxation_->least_routes - routes, all_routes_speed * length);
    choice_.climb(depot_count_speed * length);
    publish();
    return steps;
  }

  const Relaxation* relaxation_;
  const Distances* distances_;
  std::span<const Index> weights_;
  DepotChoice choice_;
  CapacityCuts cuts_;
  std::vector<double> scales_;  // Of the steps, by customer.
  double route_scale_ = 0;
  std::vector<Multiplier> needs_;
  std::vector<double> need_scales_;
  Multiplier routes_;
  std::vector<DepotDual> depots_;
  Duals duals_;
  std::vector<double> values_;
  std::vector<double> openness_;
};

}  // namespace clr::detail::routing::bound
