// Raises a bound by branching on depots and their numbers of routes, and closes small gaps.
#pragma once

#include <clr/bound/detail/exact/ryan_foster.hpp>
#include <clr/bound/detail/master/column_generation.hpp>
#include <map>

namespace clr::detail::routing::bound {

/// Best first: it always works on the node with the least bound, so that it may be stopped at any
/// time. Requires that the arguments outlive it.
template <Pricing P>
class Branching {
 public:
  Branching(const Relaxation& relaxation, const Distances& distances, P& pricing,
            Incumbent& incumbent, Budget& budget)
      : relaxation_(relaxation),
        distances_(distances),
        pricing_(pricing),
        incumbent_(incumbent),
        budget_(budget) {}

  /// Returns whether no solution of the relaxation costs less than the incumbent. On the way it
  /// calls `proven(bound)`, and ends if that returns true. Requires the `values` of an exact
  /// pricing of `root`. May throw Cancelled when the budget runs out.
  bool run(Master root, std::vector<double> values, const std::function<bool(double)>& proven) {
    const double first = root.bound(values);
    nodes_.emplace(first, Node{std::move(root), std::move(values)});
    while (!nodes_.empty() && !is_pruned(nodes_.begin()->first)) {
      auto least = nodes_.extract(nodes_.begin());
      if (proven(std::min(least.key(), incumbent_.cost))) return false;
      if (budget_.used() >= 1 || nodes_.size() > tuned::branching::most_nodes) return false;
      if (!expand(least.mapped(), least.key())) return false;
    }
    return true;
  }

 private:
  struct Node {
    Master master;
    std::vector<double> values;
  };

  bool is_pruned(double bound) const { return bound > incumbent_.cutoff(); }

  // Splits the node or solves it. False if it can do neither.
  bool expand(Node& node, double bound) {
    Master& master = node.master;
    const std::optional<Index> undecided = fix_depots(master, node.values);
    if (is_pruned(master.bound(node.values))) return true;
    if (undecided) {
      branch_on_opening(master, *undecided, bound);
      return true;
    }
    const bool may_enumerate =
        relaxation_.customer_count() <= most_for_exact && incumbent_.cost < infinity;
    const bool is_close =
        incumbent_.cutoff() - bound < tuned::branching::gap_for_enumeration * bound;
    if (const auto depot = fractional_depot(master); depot && !(may_enumerate && is_close)) {
      branch_on_routes(master, *depot, bound);
      return true;
    }
    if (may_enumerate) enumerate(master);
    return may_enumerate;
  }

  void branch_on_opening(const Master& master, Index depot, double bound) {
    for (const Status status : {Status::open, Status::closed}) {
      Master child = master;
      child.choice().decide(depot, status);
      add(std::move(child), bound);
    }
  }

  void branch_on_routes(const Master& master, Index depot, double bound) {
    const double routes = std::floor(master.depot(depot).mean_routes());
    Master more = master;
    more.depot(depot).route_limits().least = routes + 1;
    add(std::move(more), bound);
    Master fewer = master;
    fewer.depot(depot).route_limits().most = routes;
    add(std::move(fewer), bound);
  }

  // A child's bound is at least its parent's.
  void add(Master master, double bound) {
    const auto raise = [&](double own) {
      bound = std::max(bound, own);
      return is_pruned(bound);
    };
    std::vector<double> values =
        generate_columns(master, pricing_, tuned::branching::rounds_per_node, budget_, raise);
    if (!is_pruned(bound)) nodes_.emplace(bound, Node{std::move(master), std::move(values)});
  }

  // Reduced-cost fixing: decides the depots for which one way would be pruned. Returns the one of
  // the others that is nearest to half open.
  std::optional<Index> fix_depots(Master& master, const std::vector<double>& values) {
    const auto certainty = [&](Index d) { return std::abs(2 * master.openness()[d] - 1); };
    std::optional<Index> depot;
    for (Index d = 0; d < relaxation_.depot_count(); ++d) {
      if (master.choice().status(d) != Status::undecided) continue;
      master.choice().decide(d, Status::open);
      const bool may_open = !is_pruned(master.bound(values));
      master.choice().decide(d, Status::closed);
      spend(budget_, 2 * master.choice().steps());
      if (!may_open) continue;
      const bool may_close = !is_pruned(master.bound(values));
      master.choice().decide(d, may_close ? Status::undecided : Status::open);
      if (may_close && (!depot || certainty(d) < certainty(*depot))) depot = d;
    }
    return depot;
  }

  // A depot whose supply binds tends to have a fraction of a route, which hides much of the gap.
  std::optional<Index> fractional_depot(Master& master) const {
    double largest = tuned::branching::least_fraction;
    std::optional<Index> depot;
    for (Index d = 0; d < relaxation_.depot_count(); ++d) {
      if (!master.is_live(d)) continue;
      const double routes = master.depot(d).mean_routes();
      const auto [least, most] = master.depot(d).route_limits();
      if (routes <= least || routes >= std::min<double>(most, relaxation_.customer_count()))
        continue;
      const double fraction = std::abs(routes - std::round(routes));
      if (fraction <= largest) continue;
      largest = fraction;
      depot = d;
    }
    return depot;
  }

  // Lists all routes that a better solution could have, and finds the best among them.
  void enumerate(Master& master) {
    const PricedDepots priced = master.price(pricing_, Depth::exact, budget_);
    const double gap = incumbent_.cutoff() - master.bound(priced.values);
    if (gap < 0) return;
    Master complete = master;
    complete.clear_routes();
    for (Index d = 0; d < relaxation_.depot_count(); ++d) {
      if (!master.is_live(d)) continue;
      pricing_.enumerate(master.depot(d), master.duals(), priced.shares[d], gap, budget_,
                         [&](std::span<const Index> route) { complete.add(d, route); });
    }
    complete.prepare();
    RyanFoster(relaxation_, distances_, incumbent_, budget_).search(complete);
  }

  const Relaxation& relaxation_;
  const Distances& distances_;
  P& pricing_;
  Incumbent& incumbent_;
  Budget& budget_;
  std::multimap<double, Node> nodes_;  // The open ones, by their bounds.
};

}  // namespace clr::detail::routing::bound
