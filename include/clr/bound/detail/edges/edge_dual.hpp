// The multipliers of the relaxation by edges. See docs/bounds.md.
#pragma once

#include <clr/bound/detail/edges/core_graph.hpp>
#include <clr/bound/detail/edges/potentials.hpp>

namespace clr::detail::routing::bound {

/// How a relaxed solution falls short of each relaxed condition.
struct Subgradient {
  std::vector<double> degrees{};  // Here: how many edges each customer has.
  std::vector<double> potentials{};
  std::vector<double> depot_potentials{};       // If the depot is open.
  std::vector<double> open_depot_potentials{};  // As the depots are.
  std::vector<double> inner_edges{};            // By cut.
  double ends = 0;
};

/// Requires that the relaxation outlives it.
class EdgeDual {
 public:
  /// `radii` as for RadialPotential.
  EdgeDual(const Relaxation& relaxation, const std::vector<double>& radii)
      : relaxation_(relaxation),
        radial_(radii),
        cuts_(relaxation.customer_count()),
        degrees_(relaxation.customer_count()),
        potentials_(relaxation.customer_count() + relaxation.depot_count()),
        own_degrees_(relaxation.customer_count()),
        served_(relaxation.need_count()) {
    publish();
  }

  /// Starts each customer's degree at this price, and scales its steps by a typical edge there.
  void start(std::span<const double> prices, std::vector<double> scales) {
    scales_ = std::move(scales);
    mean_scale_ =
        std::accumulate(scales_.begin(), scales_.end(), 0.0) / relaxation_.customer_count();
    for (Index i = 0; i < degrees_.size(); ++i) degrees_[i] = Multiplier(std::max(prices[i], 0.0));
    publish();
  }

  const EdgePrices& prices() const { return prices_; }
  CapacityCuts& cuts() { return cuts_; }
  const std::vector<double>& scales() const { return scales_; }
  double mean_scale() const { return mean_scale_; }

  /// What opening a depot costs before its spokes.
  double opening(Index d) const {
    const RelaxedDepot& depot = relaxation_.depots[d];
    SafeSum value;
    value += depot.opening_cost;
    value -= 2 * depot.supply * (prices_.depot_potentials[d] - depot.load_cost / 2);
    return value.value();
  }

  /// What the needs, the cuts and the ends of routes are worth. Notes who serves each need.
  double rewards() {
    std::vector<double> least = relaxation_.prizes;
    std::fill(served_.begin(), served_.end(), no_index);
    for (Index i = 0; i < relaxation_.customer_count(); ++i) {
      SafeSum reward;
      reward += least_degree(i) * own_degrees_[i];
      reward += 2 * relaxation_.loads[i] * prices_.customers[i].potential;
      const Index need = relaxation_.need_of[i];
      if (reward.value() >= least[need]) continue;
      least[need] = reward.value();
      served_[need] = i;
    }
    SafeSum sum;
    for (const double reward : least) sum += reward;
    for (const CapacityCut& cut : cuts_) sum += *cut.price * cut.entries;
    sum += 2 * relaxation_.least_routes * prices_.end;
    return sum.value();
  }

  double least_degree(Index i) const {
    return relaxation_.splittable ? 2 * vehicles_for(relaxation_.loads[i]) : 2;
  }

  /// Lowers a customer's prices until no spoke of these lengths pays, as far as it can. They stay
  /// so until the next step. Several threads may call it for different customers.
  void lower(Index i, std::span<const double> lengths) {
    const auto excess = [&] {
      double most = 0;
      for (Index d = 0; d < lengths.size(); ++d) {
        if (relaxation_.depots[d].max_routes == 0) continue;
        most = std::max(most, -prices_.spoke(relaxation_, i, d, lengths[d]).cost);
      }
      return most;
    };
    own_degrees_[i] = std::max(0.0, own_degrees_[i] - excess());
    set_degree(i);
    prices_.customers[i].potential -= excess();
  }

  /// After rewards(): a step of about `rate` typical edges.
  void climb(const Subgradient& found, double rate) {
    using namespace tuned::edges;
    const Index n = relaxation_.customer_count();
    const double length = rate * mean_scale_;
    for (Index i = 0; i < n; ++i) {
      const double served = served_[relaxation_.need_of[i]] == i ? 1 : 0;
      degrees_[i].climb(served * least_degree(i) - found.degrees[i],
                        degree_speed * rate * scales_[i], relaxation_.splittable ? 0 : -infinity);
      const double slope = served * 2 * relaxation_.loads[i] + found.potentials[i];
      potentials_[i].climb(slope, potential_speed * rate * scales_[i], -infinity);
      radial_.push(i, slope);
    }
    for (Index d = 0; d < relaxation_.depot_count(); ++d) {
      const double floor = relaxation_.depots[d].load_cost / 2 - radial_.potential(n + d);
      if (*potentials_[n + d] > floor) radial_.push(n + d, found.open_depot_potentials[d]);
      potentials_[n + d].climb(found.depot_potentials[d], depot_potential_speed * length, floor);
    }
    radial_.climb(slope_speed * rate);
    for (Index c = 0; c < cuts_.size(); ++c) {
      double entries = -found.inner_edges[c];
      for (const Index i : cuts_[c].members) entries += found.degrees[i] / 2;
      cuts_[c].price.climb(cuts_[c].entries - entries, cut_speed * length);
    }
    end_.climb(2 * relaxation_.least_routes - found.ends, route_end_speed * length);
    publish();
  }

  template <std::invocable<Multiplier&> Visit>
  void for_each_multiplier(Visit visit) {
    for (Multiplier& degree : degrees_) visit(degree);
    for (Multiplier& potential : potentials_) visit(potential);
    for (CapacityCut& cut : cuts_) visit(cut.price);
    visit(end_);
    radial_.for_each_multiplier(visit);
    publish();
  }

  /// Must follow each change of the cuts.
  void publish() {
    const Index n = relaxation_.customer_count();
    prices_.customers.resize(n);
    for (Index i = 0; i < n; ++i) {
      const double spare = relaxation_.splittable ? 1 : std::max(0.0, 1 - 2 * relaxation_.loads[i]);
      prices_.customers[i] = {0, radial_.potential(i) + *potentials_[i],
                              spare + EdgePrices::margin};
      own_degrees_[i] = *degrees_[i];
      set_degree(i);
    }
    prices_.depot_potentials.clear();
    for (Index d = 0; d < relaxation_.depot_count(); ++d) {
      prices_.depot_potentials.push_back(std::max(radial_.potential(n + d) + *potentials_[n + d],
                                                  relaxation_.depots[d].load_cost / 2));
    }
    prices_.end = *end_;
  }

 private:
  // An entry into a cut is half its members' degrees, less the edges within it.
  void set_degree(Index i) {
    double around = 0;
    for (const Index c : cuts_.around(i)) around += *cuts_[c].price / 2;
    prices_.customers[i].degree =
        own_degrees_[i] + around + EdgePrices::margin * (std::abs(own_degrees_[i]) + around);
  }

  const Relaxation& relaxation_;
  RadialPotential radial_;
  CapacityCuts cuts_;
  std::vector<Multiplier> degrees_;
  std::vector<Multiplier> potentials_;  // Above the radial one: of customers, then of depots.
  Multiplier end_;
  std::vector<double> scales_;
  double mean_scale_ = 0;
  EdgePrices prices_;
  std::vector<double> own_degrees_;  // As published.
  std::vector<Index> served_;        // By need.
};

}  // namespace clr::detail::routing::bound
