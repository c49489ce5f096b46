// Prices ng-routes by labelling on a grid of loads.
#pragma once

#include <clr/bound/detail/master/pricing.hpp>
#include <clr/bound/detail/pricing/concatenation.hpp>
#include <clr/bound/detail/pricing/enumeration.hpp>

namespace clr::detail::routing::bound {

/// A guess at the steps of one exact pricing of all depots, with this many levels.
inline double pricing_steps(const Relaxation& relaxation, double levels) {
  const double n = relaxation.customer_count();
  const double labellings = relaxation.depot_count() * (relaxation.symmetric ? 1 : 2);
  const double per_state = tuned::steps::expected_state + tuned::steps::expected_far_arc * n;
  return labellings * n * (n + levels * per_state);
}

/// A Pricing. Requires tabulated distances, and that the references outlive it.
class NgPricing {
 public:
  NgPricing(const Relaxation& relaxation, const Distances& distances, LoadGrid grid, Index ng_size)
      : relaxation_(relaxation),
        distances_(distances),
        graph_{.grid = std::move(grid),
               .ng_arcs = ng_arcs(distances, relaxation.customer_count(), ng_size),
               .symmetric = relaxation.symmetric} {
    // A route's cost is a sum of two floats for each stop, and a few more.
    constexpr double other_additions = 16;
    margin_ = (2.0 * most_stops() + other_additions) * std::numeric_limits<float>::epsilon();
  }

  std::span<const Index> weights() const { return graph_.grid.weights; }
  Index most_stops() const { return graph_.grid.most_stops; }
  double exact_steps() const { return pricing_steps(relaxation_, graph_.grid.capacity); }

  /// A cut pays for each visit to its set, and takes that back on each arc within it. O(n²).
  void set_cuts(const CapacityCuts& cuts, Budget& budget) {
    const std::size_t n = relaxation_.customer_count();
    cut_profits_.assign(n, 0);
    graph_.arcs.resize(n * n);
    std::vector<double> row(n);
    std::size_t steps = n * n;
    for (Index i = 0; i < n; ++i) {
      for (Index j = 0; j < n; ++j) row[j] = distances_.between(i, j);
      for (const Index c : cuts.around(i)) {
        cut_profits_[i] += *cuts[c].price;
        for (const Index j : cuts[c].members) row[j] += *cuts[c].price;
        steps += cuts[c].members.size();
      }
      for (Index j = 0; j < n; ++j) graph_.arcs[i * n + j] = lowered(row[j]);
    }
    spend(budget, static_cast<double>(steps));
  }

  Priced price(const DepotDual& depot, const Duals& duals, Depth depth,
               const std::stop_token& stop) const {
    if (relaxation_.depots[depot.number()].max_routes == 0) return {};
    const bool is_exact = depth == Depth::exact;
    PricingProblem problem =
        problem_of(depot, duals, is_exact ? all_customers() : promising_customers(depot, duals));
    if (!is_exact) problem.most_labels = tuned::pricing::heuristic_labels;
    BestRoutes best = best_routes(graph_, problem, stop);

    for (std::vector<Index>& route : best.routes) {
      if (graph_.symmetric && route.front() > route.back())
        std::reverse(route.begin(), route.end());
    }
    std::sort(best.routes.begin(), best.routes.end());
    best.routes.erase(std::unique(best.routes.begin(), best.routes.end()), best.routes.end());
    const double sum = std::accumulate(best.shares.begin(), best.shares.end(), 0.0);
    if (!is_exact) best.shares.clear();
    return {std::move(best.shares), sum * (1 + margin_), std::move(best.routes), best.steps};
  }

  void enumerate(const DepotDual& depot, const Duals& duals, const std::vector<double>& shares,
                 double gap, Budget& budget, const RouteVisitor& visit) const {
    if (relaxation_.depots[depot.number()].max_routes == 0) return;
    assert(shares.size() == relaxation_.customer_count());
    // With the shares taken from the profits, no route's reduced cost is negative.
    PricingProblem problem = problem_of(depot, duals, all_customers());
    for (Index i = 0; i < shares.size(); ++i) problem.profits[i] += static_cast<float>(shares[i]);
    Enumeration(relaxation_, distances_, graph_, problem, depot.number(), gap, budget).run(visit);
  }

 private:
  float lowered(double cost) const { return static_cast<float>(cost * (1 - margin_)); }
  std::vector<Index> all_customers() const { return index_range(0, relaxation_.customer_count()); }

  // Some customers as a depot sees them, with every number rounded in favour of routes.
  PricingProblem problem_of(const DepotDual& depot, const Duals& duals,
                            std::vector<Index> customers) const {
    constexpr double underflow = 1e-36;  // More than floats lose near 0.
    assert(cut_profits_.size() == relaxation_.customer_count());
    const Index d = depot.number();
    PricingProblem problem{.customers = std::move(customers)};
    for (const Index i : problem.customers) {
      const double profit = depot.profit(duals, i, margin_) + cut_profits_[i] * (1 + margin_);
      problem.profits.push_back(static_cast<float>(profit + underflow));
      problem.out.push_back(lowered(distances_.out(d, i)));
      problem.back.push_back(lowered(distances_.back(d, i)));
    }
    problem.fixed = static_cast<float>(relaxation_.depots[d].route_cost * (1 - margin_) +
                                       depot.route_charge(duals, margin_));
    return problem;
  }

  // Those of the pool, their nearest neighbours, and those that pay their way.
  std::vector<Index> promising_customers(const DepotDual& depot, const Duals& duals) const {
    std::vector<bool> chosen(relaxation_.customer_count());
    for (const Index i : depot.members()) {
      chosen[i] = true;
      const std::vector<NgArc>& arcs = graph_.ng_arcs[i];
      const std::size_t count = std::min(tuned::pricing::heuristic_neighbours, arcs.size());
      for (std::size_t k = 0; k < count; ++k) chosen[arcs[k].from] = true;
    }
    std::vector<Index> customers;
    for (Index i = 0; i < chosen.size(); ++i) {
      if (chosen[i] || pays_its_way(depot, duals, i)) customers.push_back(i);
    }
    return customers;
  }

  bool pays_its_way(const DepotDual& depot, const Duals& duals, Index i) const {
    const double trip =
        distances_.route_cost(depot.number(), {&i, 1}) + depot.route_charge(duals, 0);
    const std::vector<NgArc>& arcs = graph_.ng_arcs[i];
    const double detour = arcs.empty() ? 0 : distances_.between(arcs[0].from, i);
    return depot.profit(duals, i, 0) >=
           relaxation_.loads[i] * trip + tuned::pricing::detour_share * detour;
  }

  const Relaxation& relaxation_;
  const Distances& distances_;
  PricingGraph graph_;
  double margin_ = 0;
  std::vector<double> cut_profits_;  // By customer: the duals of the cuts around it.
};

static_assert(Pricing<NgPricing>);

}  // namespace clr::detail::routing::bound
