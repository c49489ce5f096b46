// The sets of depots that are in a race, and what a race needs of the part that prices them.
#pragma once

#include <clr/search/detail/depots/clients.hpp>
#include <clr/search/detail/iterations.hpp>
#include <set>

namespace clr::detail::routing::search {

/// One round of pricing.
struct Round {
  double share = 1;      ///< Of the budget.
  std::size_t runs = 1;  ///< At least so many, dealt out among the plans in turn.
  bool is_final = false;
  std::uint64_t seed = 1;
};

/// Finds what sets of depots cost, by routing from them: for one region, or for several that share
/// their depots. A `Plan` is a set with the best that has been found for it. Its cost is infinite
/// until it is priced, and includes penalties if it is not feasible.
///
/// - `effort()`: the iterations for each stop that a budget is likely to hold.
/// - `has_rough_models()`: whether there are costs that the two location models hardly see.
/// - `moved_to(depots, plan)`: an unpriced plan for other depots, which may start from this one.
/// - `price(plans, round, budget)`: a result for each run. Result i is for plan i modulo their
///   number, and has an infinite cost if the run came to nothing.
template <class P>
concept SetPricer = requires(P& pricer, const P& reader, const typename P::Plan& plan,
                             const std::vector<typename P::Plan>& plans, Budget& budget) {
  { plan.depots } -> std::convertible_to<DepotSet>;
  { plan.cost } -> std::convertible_to<double>;
  { plan.feasible } -> std::convertible_to<bool>;
  { reader.resources() } -> std::same_as<const Resources&>;
  { reader.depot_distance(Index{}, Index{}) } -> std::same_as<double>;
  { reader.effort(budget) } -> std::same_as<double>;
  { reader.has_rough_models() } -> std::same_as<bool>;
  { reader.radial_clients(plan, RadialModel{}) } -> std::same_as<Clients>;
  { reader.routing_cost(plan) } -> std::same_as<double>;
  { reader.used_depots(plan) } -> std::same_as<DepotSet>;
  { reader.moved_to(DepotSet{}, plan) } -> std::same_as<typename P::Plan>;
  { pricer.price(plans, Round{}, budget) } -> std::same_as<std::vector<typename P::Plan>>;
};

template <SetPricer Pricer>
class Field {
 public:
  using Plan = typename Pricer::Plan;

  /// It has no plan yet. Requires that the pricer outlives it.
  Field(Pricer& pricer, Plan start) : pricer_(&pricer), best_(std::move(start)) {}

  const Pricer& pricer() const { return *pricer_; }
  /// Of the start and all results: the cheapest that is feasible, or else the cheapest.
  const Plan& best() const { return best_; }
  /// Cheapest first.
  const std::vector<Plan>& plans() const { return plans_; }
  std::size_t size() const { return plans_.size(); }

  /// Adds a set, unless it has been in the field before.
  void enter(const DepotSet& depots, const Plan& parent) {
    if (tried_.insert(depots).second) plans_.push_back(pricer_->moved_to(depots, parent));
  }

  /// Drops the plans that are not feasible if any is, and takes the best if none is left.
  void keep_feasible() {
    if (best_.feasible) std::erase_if(plans_, [](const Plan& plan) { return !plan.feasible; });
    if (plans_.empty()) keep_only_best();
  }
  void keep_only_best() { plans_ = {best_}; }

  /// Keeps at most `count` plans, and none that trails by more than a share of the leader's routing
  /// cost. Requires a plan, and a positive count.
  void eliminate(std::size_t count, double share) {
    assert(!plans_.empty() && count > 0);
    const double limit = plans_.front().cost + share * pricer_->routing_cost(plans_.front());
    while (plans_.size() > count || plans_.back().cost > limit) plans_.pop_back();
  }

  /// Requires a plan.
  void price(const Round& round, Budget& budget) {
    assert(!plans_.empty());
    admit(pricer_->price(plans_, round, budget), plans_.size());
  }

  /// Result i came from plan i modulo `parents`. An infeasible parent always gives way, as its cost
  /// is at penalties that have since risen.
  void admit(std::vector<Plan> results, std::size_t parents) {
    assert(parents > 0 && parents <= plans_.size());
    for (std::size_t i = 0; i < results.size(); ++i) {
      if (results[i].cost == infinity) continue;
      Plan& parent = plans_[i % parents];
      if (is_better(results[i], best_)) best_ = results[i];
      if (is_better(results[i], parent) || !parent.feasible) parent = std::move(results[i]);
    }
    std::stable_sort(plans_.begin(), plans_.end(),
                     [](const Plan& a, const Plan& b) { return a.cost < b.cost; });
    std::set<DepotSet> seen;
    std::erase_if(plans_, [&](const Plan& plan) {
      return plan.feasible && !seen.insert(pricer_->used_depots(plan)).second;
    });
  }

 private:
  static bool is_better(const Plan& a, const Plan& b) {
    return a.feasible != b.feasible ? a.feasible : a.cost < b.cost;
  }

  Pricer* pricer_;
  Plan best_;
  std::vector<Plan> plans_;
  std::set<DepotSet> tried_;
};

}  // namespace clr::detail::routing::search
