// Choosing routes that serve each stop once, and its Lagrangian bound.
#pragma once

#include <clr/model/detail/multiplier.hpp>
#include <clr/model/detail/resources.hpp>
#include <clr/search/detail/parameters.hpp>
#include <span>

namespace clr::detail::routing::search {

/// A cycle of stops, served from a depot by a vehicle.
struct Column {
  std::span<const Index> stops{};  ///< With the first member of a group standing for each other.
  std::span<const Index> cycle{};  ///< As it is driven.
  Index depot = 0;
  Index vehicle = 0;
  Index quota = 0;  ///< The room in which it takes a seat.
  double cost = 0;
  double load = 0;
  double use = 0;  ///< Roughly its value in the linear relaxation, after a bound.
};

/// Choose `routes` more columns that serve each of `stops` once, within the room. Fixing
/// the number of routes tightens the bound, and keeps its subgradients small.
struct SetPartition {
  std::vector<Column> columns{};
  std::vector<Index> stops{};
  std::size_t routes = 0;
  std::vector<double> room{};  ///< The load of each depot, then each quota of routes; finite.
  double seat = 1;             ///< What a route takes of its quota.

  std::vector<Column> chosen{};
  double chosen_cost = 0;

  /// One multiplier for each stop of the region, then one for a unit of each room.
  std::vector<double> duals{};

  std::size_t room_row(Index place) const { return duals.size() - room.size() + place; }

  double reduced_cost(const Column& column, const std::vector<double>& at) const {
    double reduced =
        column.cost - column.load * at[room_row(column.depot)] - seat * at[room_row(column.quota)];
    for (const Index stop : column.stops) reduced -= at[stop];
    return reduced;
  }

  /// Chooses columns that share no stop, and removes those that no longer fit.
  void choose(std::span<const Column> more) {
    std::vector<bool> served(duals.size());
    for (const Column& column : more) {
      for (const Index stop : column.stops) served[stop] = true;
      room[column.depot] -= column.load;
      room[column.quota] -= seat;
      chosen_cost += column.cost;
      chosen.push_back(column);
      --routes;
    }
    const auto is_served = [&](Index stop) -> bool { return served[stop]; };
    std::erase_if(stops, is_served);
    std::erase_if(columns, [&](const Column& column) {
      return column.load > room[column.depot] || room[column.quota] < seat / 2 ||
             std::any_of(column.stops.begin(), column.stops.end(), is_served);
    });
  }
};

/// Relaxes every row. A running mean of its solutions estimates the linear relaxation's, as in
/// Barahona and Anbil's volume algorithm.
class PartitionRelaxation {
 public:
  struct Result {
    double bound = -infinity;
    /// A solution with a column costs at least the bound plus its reduced cost, less this.
    double last_reduced_cost = 0;
  };

  /// The units, which must be positive for loads, make steps independent of the instance's scale.
  PartitionRelaxation(double cost_unit, double load_unit)
      : cost_unit_(cost_unit), load_unit_(load_unit) {}

  /// Improves the duals by steps of at most `rate` units of cost, and ends early if the bound
  /// reaches `enough`. Requires at least one route, and as many columns. Each step takes O(stops of
  /// all columns).
  Result ascend(SetPartition& choice, int steps, double rate, double enough) {
    using namespace tuned::recombination;
    assert(choice.routes > 0 && choice.routes <= choice.columns.size());
    trial_ = choice.duals;
    multipliers_ = std::vector<Multiplier>(trial_.begin(), trial_.end());
    slack_.assign(trial_.size(), 0);
    picked_ = index_range(0, choice.routes);
    Result best;
    for (int step = 0; step < steps && best.bound < enough; ++step) {
      const Result result = relax(choice, std::max(weight_in_use, 1.0 / (step + 1)));
      if (result.bound > best.bound) {
        best = result;
        choice.duals = trial_;
      }
      climb(choice, rate * cost_unit_ * std::pow(last_share_of_rate, 1.0 * step / steps));
    }
    return best;
  }

  /// The elementary steps since the last call, which let a caller budget without a clock.
  double take_steps() { return std::exchange(steps_, 0); }

 private:
  // At the trial duals, the relaxation takes the columns of least reduced cost.
  Result relax(SetPartition& choice, double weight) {
    double bound = choice.chosen_cost;
    for (const Index stop : choice.stops) {
      slack_[stop] = 1;
      bound += trial_[stop];
    }
    for (Index u = 0; u < choice.room.size(); ++u) {
      slack_[choice.room_row(u)] = choice.room[u] / load_unit_;
      bound += trial_[choice.room_row(u)] * choice.room[u];
    }
    pick_cheapest(choice);
    for (Column& column : choice.columns) column.use *= 1 - weight;
    for (const Index j : picked_) {
      Column& column = choice.columns[j];
      column.use += weight;
      bound += reduced_[j];
      for (const Index stop : column.stops) slack_[stop] -= 1;
      slack_[choice.room_row(column.depot)] -= column.load / load_unit_;
      slack_[choice.room_row(column.quota)] -= choice.seat / load_unit_;
    }
    const auto rows = static_cast<double>(choice.stops.size() + choice.room.size());
    steps_ += tuned::steps::column_priced * static_cast<double>(choice.columns.size()) +
              tuned::steps::row_priced * rows;
    return {bound, reduced_[picked_.back()]};
  }

  // No column dearer than all of the last step's can be among them, which leaves few to sort.
  void pick_cheapest(const SetPartition& choice) {
    reduced_.clear();
    for (const Column& column : choice.columns) {
      reduced_.push_back(choice.reduced_cost(column, trial_));
    }
    double cutoff = -infinity;
    for (const Index j : picked_) cutoff = std::max(cutoff, reduced_[j]);
    shortlist_.resize(reduced_.size());
    auto end = shortlist_.begin();
    for (Index j = 0; j < reduced_.size(); ++j) {
      *end = {reduced_[j], j};
      end += static_cast<int>(reduced_[j] <= cutoff);
    }
    std::nth_element(shortlist_.begin(), shortlist_.begin() + std::ssize(picked_) - 1, end);
    for (std::size_t k = 0; k < picked_.size(); ++k) picked_[k] = shortlist_[k].second;
  }

  void climb(const SetPartition& choice, double length) {
    for (const Index stop : choice.stops) {
      multipliers_[stop].climb(slack_[stop], length, -infinity);
      trial_[stop] = *multipliers_[stop];
    }
    for (std::size_t row = choice.room_row(0); row < trial_.size(); ++row) {
      multipliers_[row].climb(slack_[row], length / load_unit_, -infinity, 0);
      trial_[row] = *multipliers_[row];
    }
  }

  double cost_unit_;
  double load_unit_;
  std::vector<double> trial_;
  std::vector<double> slack_;
  std::vector<double> reduced_;
  std::vector<Ranked> shortlist_;
  std::vector<Index> picked_;
  std::vector<Multiplier> multipliers_;
  double steps_ = 0;
};

}  // namespace clr::detail::routing::search
