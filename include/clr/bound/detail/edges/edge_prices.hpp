// What edges cost at given multipliers, in the relaxation by edges. See docs/bounds.md.
#pragma once

#include <clr/bound/detail/relaxation.hpp>

namespace clr::detail::routing::bound {

/// A customer's ties to one depot in a relaxed solution.
struct SpokeUse {
  double cost;
  bool alone;  // A route of its own, rather than the end of a longer one.
};

/// Carrying a load up to a potential earns a reward, which the edges that rise take their share of.
struct EdgePrices {
  /// Reduced costs are lowered by this share of each part, so that they may be rounded to floats.
  static constexpr double margin = 3e-7;

  struct Customer {
    double degree;  // The price of an edge here, with that of the cuts around it and the margin.
    double potential;
    double spare;  // The part of a vehicle that is left to rise from here, with the margin.
  };
  std::vector<Customer> customers{};
  std::vector<double> depot_potentials{};
  double end = 0;  // The price of a route's end.

  /// Without what cuts take back.
  double edge(Index i, Index j, double length) const {
    const Customer& a = customers[i];
    const Customer& b = customers[j];
    const double rise = b.potential - a.potential;
    return length * (1 - margin) - std::max(rise * a.spare, -rise * b.spare) -
           (a.degree + b.degree);
  }

  SpokeUse spoke(const Relaxation& relaxation, Index i, Index depot, double length) const {
    const double flat = length * (1 - margin) - customers[i].degree - end * (1 + margin);
    const double rise = customers[i].potential - depot_potentials[depot];
    const double as_end = flat - std::max(rise, 0.0) * (1 + margin);
    const double alone = 2 * (flat - relaxation.loads[i] * (rise + margin * std::abs(rise)));
    return relaxation.splittable || as_end <= alone ? SpokeUse{as_end, false}
                                                    : SpokeUse{alone, true};
  }
};

}  // namespace clr::detail::routing::bound
