// The part of every relaxation that opens depots: a knapsack that must cover the demand.
#pragma once

#include <clr/bound/detail/relaxation.hpp>
#include <clr/model/detail/multiplier.hpp>
#include <cstdint>
#include <utility>

namespace clr::detail::routing::bound {

enum class Status : std::uint8_t { undecided, open, closed };

/// Given what each depot is worth when open, finds the cheapest set with enough supply. The limits
/// on the number of depots have a multiplier. Requires that the relaxation outlives it.
class DepotChoice {
 public:
  explicit DepotChoice(const Relaxation& relaxation)
      : relaxation_(&relaxation), open_(relaxation.depot_count()) {
    for (const RelaxedDepot& depot : relaxation.depots) {
      status_.push_back(depot.must_open ? Status::open : Status::undecided);
    }
  }

  Status status(Index depot) const { return status_[depot]; }
  void decide(Index depot, Status status) { status_[depot] = status; }
  /// In the last choice.
  bool is_open(Index depot) const { return open_[depot] != 0; }
  /// The steps of the last choice.
  double steps() const { return steps_; }

  /// At most the least sum of `values` over any set that the relaxation allows; infinite if none
  /// does. It keeps at most `width` partial sets, and is exact if that suffices.
  double choose(std::span<const double> values, std::size_t width) {
    constexpr double least_supply = 1e-200;  // Keeps a price finite.
    assert(values.size() == open_.size() && width > 0);
    SafeSum sure;
    sure += *too_few_ * relaxation_->min_depots;
    sure -= *too_many_ * most_depots();
    double missing = relaxation_->least_load * (1 - rounding_margin);
    Index forced = 0;
    Index allowed = 0;
    offers_.clear();
    for (Index d = 0; d < open_.size(); ++d) {
      open_[d] = 0;
      if (status_[d] == Status::closed) continue;
      SafeSum value;
      value += values[d];
      value += *too_many_;
      value -= *too_few_;
      const double supply = relaxation_->depots[d].supply;
      ++allowed;
      if (status_[d] == Status::open) ++forced;
      if (status_[d] == Status::open || value.value() <= 0) {
        open_[d] = 1;
        sure += value.value();
        missing -= supply;
      } else if (supply > 0) {
        offers_.push_back(
            {value.value(), supply, value.value() / std::max(supply, least_supply), d});
      }
    }
    steps_ = tuned::steps::knapsack_depot * static_cast<double>(open_.size());
    if (forced > relaxation_->max_depots || allowed < relaxation_->min_depots) return infinity;
    if (missing <= 0) return sure.value();
    return sure.value() + cover(missing, width) * (1 - rounding_margin);
  }

  /// A step of the multipliers on the number of depots, after a choice.
  void climb(double length) {
    const double count = std::accumulate(open_.begin(), open_.end(), 0.0);
    too_few_.climb(relaxation_->min_depots - count, length);
    too_many_.climb(count - most_depots(), length);
  }
  template <std::invocable<Multiplier&> Visit>
  void for_each_multiplier(Visit visit) {
    visit(too_few_);
    visit(too_many_);
  }

 private:
  struct Offer {
    double cost;
    double supply;
    double price;
    Index depot;
  };
  struct Partial {
    double supply;
    double cost;
    Index last;  // In `links_`.
  };
  struct Link {
    Index depot;
    Index previous;
  };

  double most_depots() const {
    return std::min(relaxation_->max_depots, relaxation_->depot_count());
  }

  // The least cost of `missing` supply from the offers from `first` on, if they may be split.
  // Rather than subtract sums of unlike sizes, it charges everything at the first price.
  double least_rest(std::size_t first, double missing) const {
    if (first == offers_.size() || supply_from_[first] < missing) return infinity;
    return missing * offers_[first].price;
  }

  // Dynamic programming over the undominated pairs of supply and cost.
  double cover(double missing, std::size_t width) {
    std::sort(offers_.begin(), offers_.end(), [](const Offer& a, const Offer& b) {
      return std::pair(a.price, a.depot) < std::pair(b.price, b.depot);
    });
    supply_from_.assign(offers_.size() + 1, 0);
    for (std::size_t k = offers_.size(); k-- > 0;) {
      supply_from_[k] = supply_from_[k + 1] + offers_[k].supply * (1 + rounding_margin);
    }
    double fractional = 0;
    double left = missing;
    for (const Offer& offer : offers_) {
      if (left > 0) fractional += std::min(offer.cost, left * offer.price);
      left -= offer.supply;
    }
    links_.clear();
    front_.assign(1, {0, 0, no_index});
    Partial best{0, infinity, no_index};
    for (std::size_t k = 0; k < offers_.size() && !front_.empty(); ++k) {
      extend(k, missing, best);
      if (front_.size() > width) thin();
    }
    for (Index at = best.last; at != no_index; at = links_[at].previous) {
      open_[links_[at].depot] = 1;
    }
    return std::max(best.cost, fractional);
  }

  // Merges the front with its copy that takes offer `k`. Both fall in supply and in cost.
  void extend(std::size_t k, double missing, Partial& best) {
    const Offer& offer = offers_[k];
    next_.clear();
    double cheapest = infinity;
    for (std::size_t with = 0, without = 0; with < front_.size() || without < front_.size();) {
      const bool takes =
          with < front_.size() &&
          (without == front_.size() || front_[with].supply + offer.supply > front_[without].supply);
      std::size_t& next = takes ? with : without;
      Partial partial = front_[next];
      ++next;
      if (takes) {
        partial.supply += offer.supply;
        partial.cost += offer.cost;
      }
      const bool covers = partial.supply >= missing;
      const double rest = covers ? 0 : least_rest(k + 1, missing - partial.supply);
      if (partial.cost >= cheapest || !(partial.cost + rest < best.cost)) continue;
      cheapest = partial.cost;
      if (takes) {
        links_.push_back({offer.depot, partial.last});
        partial.last = static_cast<Index>(links_.size() - 1);
      }
      if (covers) {
        best = partial;
        continue;
      }
      if (!next_.empty() && next_.back().supply <= partial.supply * (1 + few_roundings)) {
        partial.supply = std::max(partial.supply, next_.back().supply);
        next_.pop_back();
      }
      next_.push_back(partial);
    }
    steps_ += tuned::steps::knapsack_state * static_cast<double>(front_.size());
    front_.swap(next_);
  }

  // Two neighbours become one with the supply of one and the cost of the other: a relaxation.
  void thin() {
    std::size_t kept = 0;
    for (std::size_t k = 0; k < front_.size(); k += 2) {
      Partial both = front_[std::min(k + 1, front_.size() - 1)];
      both.supply = front_[k].supply;
      front_[kept++] = both;
    }
    front_.resize(kept);
  }

  const Relaxation* relaxation_;
  std::vector<Status> status_;
  std::vector<std::uint8_t> open_;
  Multiplier too_few_;
  Multiplier too_many_;
  double steps_ = 0;
  std::vector<Offer> offers_;
  std::vector<double> supply_from_;
  std::vector<Partial> front_;
  std::vector<Partial> next_;
  std::vector<Link> links_;
};

}  // namespace clr::detail::routing::bound
