// The bound from edges, for long routes, large inputs and split deliveries. See docs/bounds.md.
#pragma once

#include <clr/bound/detail/edges/edge_dual.hpp>

namespace clr::detail::routing::bound {

/// A guess at the fewest steps in which the bound from edges is of use.
inline double least_edge_steps(const Relaxation& relaxation) {
  const double directions = relaxation.symmetric ? 1 : 2;
  const double pair = tuned::steps::scanned_pair + directions * relaxation.steps_per_distance();
  const double n = relaxation.customer_count();
  const double scan = relaxation.index.cells.empty() ? pair * n : tuned::steps::scan_of_cells;
  // One scan of edges and spokes starts the core, and one proves the bound.
  return n * (tuned::work::least_steps_per_customer + 2 * (scan + pair * relaxation.depot_count()));
}

/// With split deliveries it requires distances that obey the triangle inequality. Requires a depot
/// that may have a route, and that the arguments outlive it.
class EdgeBound {
 public:
  EdgeBound(const Relaxation& relaxation, const Distances& distances, Budget& budget)
      : relaxation_(relaxation),
        budget_(budget),
        choice_(relaxation),
        core_(relaxation, distances),
        dual_(relaxation, radii_of(relaxation, distances, budget)),
        values_(relaxation.depot_count()),
        openness_(relaxation.depot_count()) {
    assert(relaxation.may_have_routes());
    start();
  }

  /// How far each depot was open in the last ascent.
  const std::vector<double>& openness() const { return openness_; }

  /// Climbs until it has converged, the budget's use reaches `until`, or `proven(bound)` is true.
  void climb(double until, const std::function<bool(double)>& proven) {
    using namespace tuned::edges;
    const double start = budget_.used();
    for (int round = 1; round <= most_rounds; ++round) {
      const double before = budget_.used();
      const double room = until - before - proof_time_;
      const double affordable = steps_in(budget_, room) / step_cost();
      if (!(affordable >= useful_steps) && round > 1) return;
      const double like_a_proof = steps_in(budget_, proof_time_) / step_cost();
      const double wanted =
          round == 1 ? least_steps
                     : std::clamp(ascent_per_proof * like_a_proof, least_steps, most_steps);
      const bool is_last = affordable < last_ascent * wanted || round == most_rounds;
      double steps = wanted;
      double progress = std::max(1.0 * round / most_rounds, (before - start) / (until - start));
      if (is_last) {
        steps = std::clamp(affordable, useful_steps, 2 * wanted);
        progress = 1;
      }
      ascend(static_cast<int>(steps), first_rate * std::pow(last_share_of_first, progress));
      if (relaxation_.serves_all && round >= first_round_with_cuts && !is_last) renew_cuts();
      const double before_proof = budget_.used();
      const double bound = prove();
      if (proven(bound) || is_last) return;
      proof_time_ = budget_.used() - before_proof;
    }
  }

 private:
  // The first edges are the cheapest at each customer: those that save most in a very dear tree.
  void start() {
    using namespace tuned::edges;
    const Index n = relaxation_.customer_count();
    constexpr float dear_link = 4;  // A whole solution costs about 1.
    std::vector<Link> star;
    for (Index i = 0; i < n; ++i) star.push_back({dear_link, i, n, no_index});
    core_.list_spanning_tree(budget_);
    const Bottlenecks dear(star, n + 1);
    if (!relaxation_.index.cells.empty()) {
      core_.list_edges({std::vector<EdgePrices::Customer>(n)}, dual_.cuts(), dear, budget_);
    }
    const double before = budget_.used();
    core_.list_edges(dual_.prices(), dual_.cuts(), dear, budget_);
    core_.renumber(dual_.cuts());
    std::vector<double> prices(n);
    std::vector<double> scales(n);
    std::vector<double> counts(n);
    for (const auto& [from, to, length] : core_.edges()) {
      for (const Index i : {from, to}) {
        prices[i] += dual_.prices().edge(from, to, length);
        scales[i] += length;
        ++counts[i];
      }
    }
    core_.list_spokes(dual_.prices(), budget_, [](Index, std::span<const double>) {});
    proof_time_ = budget_.used() - before;
    std::vector<double> trips(n, infinity);
    for (const auto& [i, d, length] : core_.spokes()) trips[i] = std::min(trips[i], length);
    for (Index i = 0; i < n; ++i) {
      prices[i] *= first_degree_price / std::max(counts[i], 1.0);
      scales[i] = scales[i] / std::max(counts[i], 1.0) +
                  trip_in_scale * std::min(relaxation_.loads[i], 1.0) * trips[i];
    }
    const double mean =
        std::max(std::accumulate(scales.begin(), scales.end(), 0.0) / n, least_scale);
    for (double& scale : scales) scale += mean_in_scale * (mean - scale);
    dual_.start(prices, std::move(scales));
  }

  double step_cost() const {
    return core_.steps() + choice_.steps() +
           tuned::steps::edge_dual_customer * relaxation_.customer_count();
  }

  // The dual's value on the listed edges and spokes.
  double evaluate(std::size_t width) {
    SafeSum sum;
    sum += core_.span(dual_.prices(), dual_.cuts());
    sum += dual_.rewards();
    std::fill(values_.begin(), values_.end(), 0);
    double cheapest = 0;
    for (const Index s : core_.paying()) {
      const auto [i, d, length] = core_.spokes()[s];
      const double cost = dual_.prices().spoke(relaxation_, i, d, length).cost;
      cheapest = std::min(cheapest, cost);
      if (!relaxation_.splittable) values_[d] += cost;
    }
    for (Index d = 0; d < values_.size(); ++d) {
      values_[d] = dual_.opening(d) + values_[d] * (1 + rounding_margin);
    }
    // Split deliveries may use a spoke again and again, but some optimum has few routes.
    if (relaxation_.splittable) {
      const double load = relaxation_.total_load();
      sum += cheapest * 2 * (2 * load + relaxation_.depot_count());
    }
    return sum.value() + choice_.choose(values_, width);
  }

  double prove() {
    core_.list_spokes(dual_.prices(), budget_, [&](Index i, std::span<const double> lengths) {
      if (relaxation_.splittable) dual_.lower(i, lengths);
    });
    core_.span(dual_.prices(), dual_.cuts());
    const Bottlenecks tree(core_.tree(), relaxation_.customer_count() + 1);
    core_.drop_edges(tree, dual_.scales());
    const double unlisted = core_.list_edges(dual_.prices(), dual_.cuts(), tree, budget_);
    core_.renumber(dual_.cuts());
    const double bound = evaluate(tuned::knapsack::fine_width) - unlisted;
    dual_.publish();
    spend(budget_, 2 * step_cost());
    return bound;
  }

  void ascend(int steps, double rate) {
    const auto unrecorded = static_cast<int>(tuned::edges::unrecorded_share * steps);
    const auto for_each_multiplier = [&](const auto& visit) {
      dual_.for_each_multiplier(visit);
      choice_.for_each_multiplier(visit);
    };
    flow_.assign(core_.edges().size(), 0);
    visits_.assign(relaxation_.customer_count(), 0);
    std::fill(openness_.begin(), openness_.end(), 0);
    for (int step = 0; step < steps; ++step) {
      if (step == unrecorded) for_each_multiplier([](Multiplier& m) { m.restart_mean(); });
      evaluate(tuned::knapsack::rough_width);
      dual_.climb(subgradient(1.0 / steps), rate);
      choice_.climb(tuned::edges::depot_count_speed * rate * dual_.mean_scale());
      spend(budget_, step_cost());
    }
    for_each_multiplier([&](Multiplier& m) { m.move_to_mean(steps - unrecorded); });
  }

  // That of the last evaluation, which counts for `part` of the mean solution.
  Subgradient subgradient(double part) {
    const Index n = relaxation_.customer_count();
    const EdgePrices& prices = dual_.prices();
    Subgradient found{std::vector<double>(n), std::vector<double>(n)};
    for (Index d = 0; d < relaxation_.depot_count(); ++d) {
      found.depot_potentials.push_back(-2 * relaxation_.depots[d].supply);
      found.open_depot_potentials.push_back(choice_.is_open(d) ? found.depot_potentials[d] : 0);
      if (choice_.is_open(d)) openness_[d] += part;
    }
    const auto use_spoke = [&](const Spoke& spoke, double times, bool counts) {
      const auto [i, d, length] = spoke;
      const bool alone = prices.spoke(relaxation_, i, d, length).alone;
      const bool rises = prices.customers[i].potential > prices.depot_potentials[d];
      double climbed = rises ? times : 0;
      if (alone) climbed = times * 2 * relaxation_.loads[i];
      found.depot_potentials[d] += climbed;
      if (!counts) return;
      found.open_depot_potentials[d] += climbed;
      found.potentials[i] -= climbed;
      const double ends = alone ? 2 : times;
      found.degrees[i] += ends;
      found.ends += ends;
    };
    for (const Index s : core_.paying()) {
      const Spoke& spoke = core_.spokes()[s];
      use_spoke(spoke, relaxation_.splittable ? dual_.least_degree(spoke.customer) + 1 : 1,
                relaxation_.splittable || choice_.is_open(spoke.depot));
    }
    std::vector<std::uint8_t> in_tree(flow_.size());
    for (const Link& link : core_.tree()) {
      if (link.to == n) {
        if (link.id != no_index) use_spoke(core_.spokes()[link.id], 1, true);
        continue;
      }
      const bool rises =
          prices.customers[link.from].potential < prices.customers[link.to].potential;
      const Index low = rises ? link.from : link.to;
      const Index high = rises ? link.to : link.from;
      found.potentials[low] += prices.customers[low].spare;
      found.potentials[high] -= prices.customers[low].spare;
      ++found.degrees[low];
      ++found.degrees[high];
      in_tree[link.id] = 1;
      flow_[link.id] += part;
    }
    found.inner_edges.resize(dual_.cuts().size());
    for (Index c = 0; c < found.inner_edges.size(); ++c) {
      for (const Index e : core_.inner(c)) found.inner_edges[c] += in_tree[e];
    }
    for (Index i = 0; i < n; ++i) visits_[i] += part * found.degrees[i] / 2;
    return found;
  }

  void renew_cuts() {
    std::vector<WeightedEdge<>> flow;
    for (Index e = 0; e < flow_.size(); ++e) {
      const WeightedEdge<>& edge = core_.edges()[e];
      if (flow_[e] > 0) flow.push_back({edge.from, edge.to, flow_[e]});
    }
    spend(budget_, dual_.cuts().renew(relaxation_, flow, visits_, dual_.mean_scale()));
    dual_.publish();
    core_.renumber(dual_.cuts());
  }

  const Relaxation& relaxation_;
  Budget& budget_;
  DepotChoice choice_;
  CoreGraph core_;
  EdgeDual dual_;
  double proof_time_ = 0;       // As a share of the budget.
  std::vector<double> values_;  // Of opening each depot.
  // The mean solution of the last ascent.
  std::vector<double> openness_;
  std::vector<double> flow_;
  std::vector<double> visits_;
};

}  // namespace clr::detail::routing::bound
