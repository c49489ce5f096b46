// One depot's part of the Lagrangian dual over routes.
#pragma once

#include <clr/bound/detail/master/column_pool.hpp>

namespace clr::detail::routing::bound {

/// The duals that all depots share.
struct Duals {
  std::vector<double> rows{};  ///< Of serving each customer, then of entering each cut.
  double route = 0;            ///< Of having one more route.
};

struct RouteLimits {
  double least = 0;
  double most = infinity;
};

/// Holds the multipliers that *link* routes to their depot: it visits a customer at most once,
/// keeps its supply, and keeps its number of routes. Requires that the arguments outlive it.
class DepotDual {
 public:
  /// `weights` are those of the Pricing.
  DepotDual(const Relaxation& relaxation, std::span<const Index> weights, Index number)
      : relaxation_(&relaxation),
        weights_(weights),
        number_(number),
        depot_(&relaxation.depots[number]),
        links_(relaxation.customer_count()),
        route_limits_{0, depot_->max_routes} {
    assert(weights.size() == relaxation.customer_count());
  }

  Index number() const { return number_; }
  /// Branching may narrow them.
  RouteLimits& route_limits() { return route_limits_; }
  /// The mean number of routes in the last ascent.
  double mean_routes() const {
    double routes = 0;
    for (const ColumnPool::Column& column : pool_.columns()) routes += column.use;
    return routes;
  }

  ColumnPool& pool() { return pool_; }
  const ColumnPool& pool() const { return pool_; }
  /// The customers of the pool's routes, as of the last prepare().
  const std::vector<Index>& members() const { return members_; }

  /// What a route's reduced cost loses at a customer, and gains for existing. Both err on the side
  /// of the route, by `margin` of each part.
  double profit(const Duals& duals, Index i, double margin) const {
    const double charge = *links_[i] + (*supply_ + depot_->load_cost) * relaxation_->loads[i];
    return duals.rows[i] + margin * std::abs(duals.rows[i]) - charge * (1 - margin);
  }
  double route_charge(const Duals& duals, double margin) const {
    return *routes_ - margin * std::abs(*routes_) - duals.route * (1 + margin);
  }

  /// What opening the depot costs, if no route has a negative reduced cost.
  double idle_value() const {
    SafeSum value;
    value += depot_->opening_cost;
    value -= *supply_ * depot_->supply;
    value -= *routes_ * (*routes_ > 0 ? route_limits_.most : route_limits_.least);
    for (const Index i : members_) value -= *links_[i];
    return value.value();
  }

  /// Must follow each change of the pool or the cuts.
  void prepare(std::size_t row_count) {
    const Index n = relaxation_->customer_count();
    std::vector<bool> present(row_count);
    for (const ColumnPool::Column& column : pool_.columns()) {
      for (const Index row : pool_.rows(column)) present[row] = true;
    }
    members_.clear();
    for (Index i = 0; i < n; ++i) {
      if (present[i]) {
        members_.push_back(i);
      } else {
        links_[i] = {};
      }
    }
    cut_rows_.clear();
    for (Index row = n; row < row_count; ++row) {
      if (present[row]) cut_rows_.push_back(row);
    }
    profits_.resize(row_count);
    usage_.assign(row_count, 0);
    best_.assign(n, {});
    amounts_.assign(pool_.columns().size(), 0);
    chosen_.clear();
  }

  /// What opening the depot costs if the pool holds all its routes. Each customer takes its
  /// weight's part of its best route.
  double evaluate(const Duals& duals) {
    assert(amounts_.size() == pool_.columns().size() && profits_.size() == duals.rows.size());
    for (const Index i : members_) {
      profits_[i] = profit(duals, i, rounding_margin);
      best_[i].rate = 0;
      usage_[i] = 0;
    }
    for (const Index row : cut_rows_) {
      profits_[row] = duals.rows[row] * (1 + rounding_margin);
      usage_[row] = 0;
    }
    route_charge_ = route_charge(duals, rounding_margin);
    const auto& columns = pool_.columns();
    for (Index c = 0; c < columns.size(); ++c) {
      const double cost = reduced_cost(columns[c]);
      if (cost >= 0) continue;
      const double rate = cost / columns[c].weight;
      for (const Index i : pool_.stops(columns[c])) {
        if (rate < best_[i].rate) best_[i] = {rate, c};
      }
    }
    double shares = 0;
    for (const Index c : chosen_) amounts_[c] = 0;
    chosen_.clear();
    for (const Index i : members_) {
      if (best_[i].rate == 0) continue;
      const Index c = best_[i].column;
      shares += share(i);
      if (amounts_[c] == 0) chosen_.push_back(c);
      amounts_[c] += weights_[i] / columns[c].weight;
    }
    route_count_ = 0;
    for (const Index c : chosen_) {
      route_count_ += amounts_[c];
      for (const Index row : pool_.rows(columns[c])) usage_[row] += amounts_[c];
    }
    return idle_value() + shares * (1 + rounding_margin);
  }

  /// After evaluate(): what a route adds to the depot's value at least.
  double excess(const ColumnPool::Column& column) const {
    double cost = reduced_cost(column);
    for (const Index i : pool_.stops(column)) cost -= share(i);
    return cost;
  }

  /// After evaluate(): adds the solution to the sums of all open depots.
  void add_usage(std::vector<double>& rows, double& routes) const {
    for (const Index i : members_) rows[i] += usage_[i];
    for (const Index row : cut_rows_) rows[row] += usage_[row];
    routes += route_count_;
  }

  /// After evaluate(): counts the solution into the means.
  void record(double part, bool is_open) {
    for (const Index c : chosen_) {
      ColumnPool::Column& column = pool_.columns()[c];
      column.use += part * amounts_[c];
      if (is_open) column.flow += part * amounts_[c];
    }
  }

  /// After evaluate(): raises the depot's value, which is right whether it is open or not.
  void climb(std::span<const double> scales, double route_scale, double rate) {
    using namespace tuned::master;
    double load = 0;
    for (const Index i : members_) {
      load += usage_[i] * relaxation_->loads[i];
      const bool is_active = usage_[i] > 1 || *links_[i] > 0;
      if (is_active) links_[i].climb(usage_[i] - 1, link_speed * rate * scales[i]);
    }
    supply_.climb(load - depot_->supply, supply_speed * rate * route_scale);
    const double lowest = route_limits_.least > 0 ? -infinity : 0;
    const double highest = route_limits_.most < infinity ? infinity : 0;
    routes_.climb(route_count_ - binding_route_limit(), depot_routes_speed * rate * route_scale,
                  lowest, highest);
  }

  template <std::invocable<Multiplier&> Visit>
  void for_each_multiplier(Visit visit) {
    for (const Index i : members_) visit(links_[i]);
    visit(supply_);
    visit(routes_);
  }

  /// Of one evaluate() and climb().
  double steps() const {
    using namespace tuned::steps;
    return depot_dual + column_row * static_cast<double>(pool_.entry_count()) +
           column * static_cast<double>(pool_.columns().size()) +
           link * static_cast<double>(members_.size());
  }

 private:
  struct Best {
    double rate = 0;
    Index column = 0;
  };

  double share(Index i) const { return best_[i].rate * weights_[i]; }
  double reduced_cost(const ColumnPool::Column& column) const {
    double cost = column.cost * (1 - rounding_margin) + route_charge_;
    for (const Index row : pool_.rows(column)) cost -= profits_[row];
    return cost;
  }

  double binding_route_limit() const {
    if (*routes_ > 0) return route_limits_.most;
    if (*routes_ < 0) return route_limits_.least;
    return std::clamp(route_count_, route_limits_.least, route_limits_.most);
  }

  const Relaxation* relaxation_;
  std::span<const Index> weights_;
  Index number_;
  const RelaxedDepot* depot_;
  ColumnPool pool_;
  std::vector<Multiplier> links_;  // By customer; 0 but for members.
  RouteLimits route_limits_;
  Multiplier supply_;
  Multiplier routes_;  // Negative where the least number binds.
  std::vector<Index> members_;
  std::vector<Index> cut_rows_;

  // The last evaluation.
  std::vector<double> profits_;
  double route_charge_ = 0;
  std::vector<Best> best_;
  std::vector<Index> chosen_;
  std::vector<double> amounts_;
  std::vector<double> usage_;
  double route_count_ = 0;
};

}  // namespace clr::detail::routing::bound
