// Steers each penalty of a run so that its limits hold for a given share of the time.
#pragma once

#include <clr/search/detail/routes/run.hpp>

namespace clr::detail::routing::search {

class PenaltyControl {
 public:
  /// `learnt` are those of an earlier run, or zero. O(stops + m + types).
  PenaltyControl(const Region& region, const Run& run, const Penalties& learnt) : now_(learnt) {
    assert(run.cooling.scale > 0);
    const double per_load = run.cooling.scale / region.mean_amount();
    const Penalties unit{per_load, per_load, 1};
    const double fee = largest_fee(region) / run.cooling.scale;
    least_ = unit.times(tuned::penalty::least);
    most_ = unit.times(std::max(tuned::penalty::most, tuned::penalty::most_per_fee * fee));
    if (now_.vehicle == 0) {
      now_ = {.vehicle = tuned::penalty::first_for_vehicles * per_load,
              .depot = tuned::penalty::first_for_depots * per_load,
              .rules = 1 + tuned::penalty::first_for_rules * region.vehicle(0).distance_cost};
    }
    const Penalties strict = most_.times(tuned::penalty::strict);
    if (run.strict == Run::Strict::all) {
      least_ = strict;
      now_ = strict;
    } else if (run.strict == Run::Strict::depots) {
      least_.depot = strict.depot;
      now_.depot = strict.depot;
    }
  }

  /// The reference stays valid, and follows each change.
  const Penalties& penalties() const { return now_; }

  /// Raises those whose limits are broken and lowers the others, by at most the share `rate`.
  void adapt(const Totals& totals, double rate) {
    const auto steer = [&](double Penalties::*kind, const Violations& violations, double holds) {
      const double factor = violations.count > 0 ? 1 + rate * holds : 1 - rate * (1 - holds);
      now_.*kind = std::clamp(now_.*kind * factor, least_.*kind, most_.*kind);
    };
    steer(&Penalties::vehicle, totals.vehicles, tuned::penalty::vehicles_hold);
    steer(&Penalties::depot, totals.depots, tuned::penalty::depots_hold);
    steer(&Penalties::rules, totals.rules, tuned::penalty::rules_hold);
  }

 private:
  // The most that breaking a limit could save beside distance: a depot, a vehicle or a prize.
  static double largest_fee(const Region& region) {
    double fee = 0;
    for (const Site& site : region.resources().sites) {
      const double first_stop = site.route_cost + site.unit_cost * region.mean_amount();
      fee = std::max(fee, site.opening_cost + first_stop);
    }
    for (const Vehicle& type : region.resources().vehicles) fee = std::max(fee, type.fixed_cost);
    for (Index s = 0; region.has_choices() && s < region.stop_count(); ++s) {
      if (region.prize(s) < infinity) fee = std::max(fee, region.prize(s));
    }
    return fee;
  }

  Penalties now_;
  Penalties least_;
  Penalties most_;
};

}  // namespace clr::detail::routing::search
