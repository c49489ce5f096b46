// Tries every way to meet the needs with a master's routes, as far as the gap allows.
#pragma once

#include <array>
#include <bit>
#include <clr/bound/detail/bit_set.hpp>
#include <clr/bound/detail/exact/incumbent.hpp>
#include <clr/bound/detail/master/master.hpp>

namespace clr::detail::routing::bound {

/// Depth-first search on the need with the fewest options. Requires a master that has just been
/// evaluated to `bound`, with every depot decided, and that the arguments outlive it.
class ExactCover {
 public:
  ExactCover(const Relaxation& relaxation, const Master& master, double bound, Incumbent& incumbent)
      : relaxation_(relaxation),
        master_(master),
        bound_(bound),
        incumbent_(incumbent),
        loads_(relaxation.depot_count()),
        routes_(relaxation.depot_count()) {
    const double gap = incumbent.cutoff() - bound;
    for (Index d = 0; d < relaxation.depot_count(); ++d) {
      assert(master.choice().status(d) != Status::undecided);
      if (!master.is_live(d)) continue;
      opening_ += relaxation.depots[d].opening_cost;
      const DepotDual& depot = master.depot(d);
      for (const ColumnPool::Column& column : depot.pool().columns()) {
        Option option{.excess = depot.excess(column), .depot = d, .column = &column};
        if (option.excess > gap) continue;
        for (const Index i : depot.pool().stops(column)) {
          option.needs |= only(relaxation.need_of[i]);
          option.load += relaxation.loads[i];
        }
        option.cost = column.cost + option.load * relaxation.depots[d].load_cost;
        options_.push_back(option);
      }
    }
    for (Index i = 0; i < relaxation.customer_count(); ++i) {
      const double prize = relaxation.prizes[relaxation.need_of[i]];
      if (prize == infinity) continue;
      const double excess = (prize - master.duals().rows[i]) * (1 - rounding_margin);
      options_.push_back({.needs = only(relaxation.need_of[i]), .excess = excess, .cost = prize});
    }
    std::stable_sort(options_.begin(), options_.end(),
                     [](const Option& a, const Option& b) { return a.excess < b.excess; });
  }

  /// Whether it has seen them all before `steps` more steps or the budget ran out.
  bool exhaust(double steps, Budget& budget) {
    const double until = budget.spent() + steps;
    spend(budget, options_.size(), tuned::steps::cover_option);
    return search(first_members(relaxation_.need_count()), bound_, index_range(0, options_.size()),
                  until, budget);
  }

 private:
  struct Option {
    Set needs = 0;
    double excess = 0;
    double cost = 0;
    double load = 0;
    Index depot = 0;
    const ColumnPool::Column* column = nullptr;  // Null for paying a prize.
  };

  // Recurses at most as deep as there are needs.
  bool search(Set unmet, double bound, const std::vector<Index>& candidates, double until,
              Budget& budget) {
    if (unmet == 0) {
      offer();
      return true;
    }
    std::vector<Index> fitting;
    std::array<Index, most_for_exact> counts{};
    for (const Index o : candidates) {
      const Option& option = options_[o];
      if (bound + option.excess > incumbent_.cutoff()) break;
      if ((option.needs & ~unmet) != 0 || !fits_depot(option)) continue;
      fitting.push_back(o);
      for (Set rest = option.needs; rest != 0; rest &= rest - 1) ++counts[std::countr_zero(rest)];
    }
    spend(budget, tuned::steps::cover_node +
                      tuned::steps::cover_candidate * static_cast<double>(candidates.size()) +
                      tuned::steps::cover_fitting * static_cast<double>(fitting.size()));
    if (budget.spent() > until || budget.used() >= 1) return false;
    int rarest = std::countr_zero(unmet);
    for (Set rest = unmet; rest != 0; rest &= rest - 1) {
      if (counts[std::countr_zero(rest)] < counts[rarest]) rarest = std::countr_zero(rest);
    }
    for (const Index o : fitting) {
      const Option& option = options_[o];
      if ((option.needs & only(rarest)) == 0) continue;
      const std::pair before(loads_[option.depot], routes_[option.depot]);
      loads_[option.depot] += option.load;
      if (option.column != nullptr) ++routes_[option.depot];
      chosen_.push_back(o);
      if (!search(unmet & ~option.needs, bound + option.excess, fitting, until, budget)) {
        return false;
      }
      chosen_.pop_back();
      std::tie(loads_[option.depot], routes_[option.depot]) = before;
    }
    return true;
  }

  bool fits_depot(const Option& option) const {
    const RelaxedDepot& depot = relaxation_.depots[option.depot];
    return option.column == nullptr || (routes_[option.depot] < depot.max_routes &&
                                        loads_[option.depot] + option.load <= depot.supply);
  }

  void offer() {
    double cost = opening_;
    for (const Index o : chosen_) cost += options_[o].cost;
    // The same routes, added up in another order, are no better.
    constexpr double reordering = 2e-15;
    const double to_beat = incumbent_.cost * (incumbent_.grain > 0 ? 1 : 1 - reordering);
    if (!(cost < to_beat)) return;
    incumbent_ = {cost, incumbent_.grain, true};
    for (const Index o : chosen_) {
      const Option& option = options_[o];
      if (option.column == nullptr) continue;
      const auto stops = master_.depot(option.depot).pool().stops(*option.column);
      incumbent_.routes.push_back({option.depot, {stops.begin(), stops.end()}});
    }
  }

  const Relaxation& relaxation_;
  const Master& master_;
  double bound_;
  Incumbent& incumbent_;
  double opening_ = 0;
  std::vector<Option> options_;  // By rising excess.
  std::vector<Index> chosen_;
  std::vector<double> loads_;
  std::vector<double> routes_;
};

}  // namespace clr::detail::routing::bound
