// The bound from routes: ascents on the pools, and pricings between them.
#pragma once

#include <clr/bound/detail/master/master.hpp>

namespace clr::detail::routing::bound {

/// The rate of the subgradient steps, as in a trust region: it grows while the pools foretell what
/// pricing finds, and shrinks when an ascent was for the worse.
class TrustRegion {
 public:
  explicit TrustRegion(Index most_stops) : rate_(tuned::master::highest_rate / (most_stops + 1)) {}

  /// `progress` runs from 0 to 1 over a climb.
  double rate(double progress) {
    using namespace tuned::master;
    const double highest = highest_rate * std::pow(last_share_of_highest, progress * progress);
    rate_ = std::max(least_rate, std::min(rate_, highest));
    return rate_;
  }

  void learn(double foretold, double found) {
    using namespace tuned::master;
    if (foretold - found <= excess(found, last_) + well_foretold * std::abs(found)) {
      rate_ *= growth;
    } else if (found < last_) {
      rate_ *= shrinkage;
    }
    last_ = found;
  }
  void restart(double found) { last_ = found; }

 private:
  double rate_;
  double last_ = -infinity;
};

/// Climbs for some rounds, or until the budget runs out or `proven(bound)` returns true. It ends on
/// an exact pricing, and returns the depots' values in it.
template <Pricing P>
std::vector<double> generate_columns(Master& master, P& pricing, int rounds, Budget& budget,
                                     const std::function<bool(double)>& proven) {
  using namespace tuned::master;
  assert(rounds > 0);
  TrustRegion trust(pricing.most_stops());
  // Moments and lengths of time are shares of the budget.
  const double start = budget.used();
  double proof_time = pricing.exact_steps() / steps_left_on_all_threads(budget) * (1 - start);
  double round_time = 0;
  double last_proof = start;
  for (int round = 0;; ++round) {
    const double now = budget.used();
    const bool is_last = round == rounds || now + proof_time + round_overrun * round_time >= 1;
    const double progress =
        is_last ? 1 : std::max(1.0 * round / rounds, (now - start) / (1 - proof_time - start));
    const bool is_cut_round = round >= first_round_with_cuts &&
                              (round - first_round_with_cuts) % rounds_per_separation == 0;
    if (is_cut_round && !is_last) master.renew_cuts(budget);
    master.filter(budget, [](Index /*depot*/, const Master::Column& column) {
      return column.idle <= most_idle;
    });
    if (round > 0) master.ascend(steps_per_ascent, trust.rate(progress), budget);

    const bool is_proof_due = now - last_proof >= work_between_proofs * proof_time &&
                              now + 2 * proof_time + rounds_before_last_proof * round_time < 1;
    if (!is_last && !is_proof_due) {
      const double foretold = master.bound(master.evaluate(), tuned::knapsack::rough_width);
      const PricedDepots priced = master.price(pricing, Depth::heuristic, budget);
      trust.learn(foretold, master.bound(priced.values, tuned::knapsack::rough_width));
      round_time = budget.used() - now;
      continue;
    }
    const double before_proof = budget.used();
    PricedDepots priced = master.price(pricing, Depth::exact, budget);
    const double bound = master.bound(priced.values);
    trust.restart(bound);
    last_proof = budget.used();
    proof_time = last_proof - before_proof;
    if (proven(bound) || is_last) return std::move(priced.values);
  }
}

}  // namespace clr::detail::routing::bound
