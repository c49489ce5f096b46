// The potentials from which the relaxation by edges starts, and the slopes that move them together.
#pragma once

#include <clr/bound/detail/depot_choice.hpp>
#include <clr/bound/detail/distances.hpp>

namespace clr::detail::routing::bound {

/// Potentials for the depots at which, if every load goes straight to its cheapest depot, their
/// supplies about suffice: the dual of a facility location problem on a sample of the customers.
inline std::vector<double> depot_potentials(const Relaxation& relaxation,
                                            const Distances& distances, Budget& budget) {
  const Index n = relaxation.customer_count();
  const Index m = relaxation.depot_count();
  std::vector<double> potentials;
  potentials.reserve(m);
  for (const RelaxedDepot& depot : relaxation.depots) potentials.push_back(depot.load_cost / 2);
  const auto can_bind = [&](const RelaxedDepot& depot) {
    return depot.supply < relaxation.least_load;
  };
  if (m == 1 || std::none_of(relaxation.depots.begin(), relaxation.depots.end(), can_bind))
    return potentials;

  using namespace tuned::depot_potentials;
  if (steps == 0) return potentials;
  const double affordable = share * steps_left(budget) / (steps * tuned::steps::sampled_spoke * m);
  const double size = std::clamp(affordable, least_sample, sample_per_depot * m + spare_sample);
  const auto stride = static_cast<Index>(std::ceil(n / size));
  std::vector<Index> sample;
  std::vector<double> loads;
  const double total = relaxation.total_load();
  for (Index first = 0; first < n; first += stride) {
    const auto some = std::span(relaxation.loads).subspan(first, std::min(stride, n - first));
    sample.push_back(first + static_cast<Index>(some.size() / 2));
    loads.push_back(std::accumulate(some.begin(), some.end(), 0.0) * relaxation.least_load / total);
  }
  std::vector<double> lengths;
  distances.spokes(sample, lengths);
  std::vector<double> sorted = lengths;
  const auto middle = sorted.begin() + std::ssize(sorted) / 2;
  std::nth_element(sorted.begin(), middle, sorted.end());
  const double scale = *middle;

  DepotChoice choice(relaxation);
  std::vector<Multiplier> supply_prices(m);
  std::vector<double> values(m);
  std::vector<double> drawn(m);
  for (int step = 0; step < steps; ++step) {
    for (Index d = 0; d < m; ++d) {
      const RelaxedDepot& depot = relaxation.depots[d];
      potentials[d] = depot.load_cost / 2 + *supply_prices[d];
      values[d] = depot.opening_cost - 2 * depot.supply * *supply_prices[d];
      drawn[d] = 0;
    }
    for (std::size_t k = 0; k < sample.size(); ++k) {
      const double* row = &lengths[k * m];
      std::pair<double, Index> best{infinity, 0};
      for (Index d = 0; d < m; ++d) {
        if (row[d] + potentials[d] < best.first) best = {row[d] + potentials[d], d};
      }
      drawn[best.second] += loads[k];
    }
    choice.choose(values, tuned::knapsack::rough_width);
    const double length = scale * first_rate * std::pow(last_share_of_first, 1.0 * step / steps);
    for (Index d = 0; d < m; ++d) {
      supply_prices[d].climb(drawn[d] - (choice.is_open(d) ? relaxation.depots[d].supply : 0),
                             length);
    }
    choice.climb(length);
    spend(budget,
          tuned::steps::sampled_spoke * static_cast<double>(lengths.size()) + choice.steps());
  }
  return potentials;
}

/// Each customer's distance from the depots, counting their potentials; then those potentials.
inline std::vector<double> radii_of(const Relaxation& relaxation, const Distances& distances,
                                    Budget& budget) {
  const Index n = relaxation.customer_count();
  const std::vector<double> potentials = depot_potentials(relaxation, distances, budget);
  std::vector<double> radii(n, infinity);
  const Index m = relaxation.depot_count();
  run_blocks(budget, n, tuned::steps::spoke * n * m, [&](Index first, Index count) {
    std::vector<double> lengths;
    distances.spokes(index_range(first, count), lengths);
    for (std::size_t k = 0; k < count; ++k) {
      double& radius = radii[first + k];
      for (Index d = 0; d < m; ++d) radius = std::min(radius, potentials[d] + lengths[k * m + d]);
    }
    return static_cast<double>(lengths.size()) * (1 + relaxation.steps_per_distance());
  });
  radii.insert(radii.end(), potentials.begin(), potentials.end());
  return radii;
}

/// A rising, piecewise linear function of the distance from the depots. Single potentials cannot
/// move far against their neighbours, but its slopes move all potentials beyond a distance at once.
class RadialPotential {
 public:
  /// `radii` are the distances of all customers, then of all depots.
  explicit RadialPotential(const std::vector<double>& radii) {
    std::vector<double> sorted = radii;
    std::sort(sorted.begin(), sorted.end());
    constexpr std::size_t count = tuned::edges::bands;
    std::vector<double> knots{0};
    for (std::size_t k = 0; k <= count; ++k) {
      // A smoothstep makes the bands narrower at both ends, where the best slope changes fastest.
      const double x = static_cast<double>(k) / count;
      const double rank = x * x * (3 - 2 * x) * static_cast<double>(sorted.size() - 1);
      const double radius = sorted[static_cast<std::size_t>(rank)];
      if (radius > knots.back()) knots.push_back(radius);
    }
    if (knots.size() == 1) knots.push_back(1);
    for (std::size_t k = 1; k < knots.size(); ++k) {
      bands_.push_back({knots[k] - knots[k - 1], Multiplier(tuned::edges::first_slope)});
    }
    for (const double radius : radii) {
      const auto band =
          std::upper_bound(knots.begin(), knots.end() - 1, radius) - knots.begin() - 1;
      places_.push_back({static_cast<Index>(band), radius - knots[band]});
    }
    update();
  }

  double potential(Index vertex) const {
    const Band& band = bands_[places_[vertex].band];
    return band.foot + *band.slope * places_[vertex].offset;
  }

  /// Notes the dual's slope in one vertex's potential, for the next climb().
  void push(Index vertex, double slope) {
    Band& band = bands_[places_[vertex].band];
    band.within += slope * places_[vertex].offset;
    band.total += slope;
  }

  void climb(double length) {
    double beyond = 0;
    for (std::size_t k = bands_.size(); k-- > 0;) {
      Band& band = bands_[k];
      band.slope.climb(beyond + band.within / band.width, length, 0, tuned::edges::steepest_slope);
      beyond += band.total;
      band.within = 0;
      band.total = 0;
    }
    update();
  }

  template <std::invocable<Multiplier&> Visit>
  void for_each_multiplier(Visit visit) {
    for (Band& band : bands_) visit(band.slope);
    update();
  }

 private:
  struct Band {
    double width;
    Multiplier slope;
    double foot = 0;
    double within = 0;
    double total = 0;
  };
  struct Place {
    Index band;
    double offset;
  };

  void update() {
    for (std::size_t k = 1; k < bands_.size(); ++k) {
      bands_[k].foot = bands_[k - 1].foot + *bands_[k - 1].slope * bands_[k - 1].width;
    }
  }

  std::vector<Band> bands_;
  std::vector<Place> places_;
};

}  // namespace clr::detail::routing::bound
