// The relaxation's distances, from a table where one is affordable.
#pragma once

#include <clr/bound/detail/relaxation.hpp>
#include <clr/bound/detail/steps.hpp>

namespace clr::detail::routing::bound {

/// Requires that the relaxation outlives it.
class Distances {
 public:
  explicit Distances(const Relaxation& relaxation)
      : relaxation_(&relaxation),
        n_(relaxation.customer_count()),
        depots_(index_range(0, relaxation.depot_count())) {}

  static double pair_count(const Relaxation& relaxation) {
    return 1.0 * relaxation.customer_count() *
           (relaxation.customer_count() + 2.0 * relaxation.depot_count());
  }

  /// Stores all distances. O(n² + nm).
  void tabulate(Budget& budget) {
    whole_ = true;
    between_ = fetch(relaxation_->vertices, relaxation_->vertices, budget);
    out_ = fetch(depots_, relaxation_->vertices, budget);
    const std::vector<double> back = fetch(relaxation_->vertices, depots_, budget);
    back_.resize(back.size());
    for (std::size_t k = 0; k < back.size(); ++k) {
      back_[k % depots_.size() * n_ + k / depots_.size()] = back[k];
    }
  }

  /// Replaces the table's distances by shortest paths. O(n³ + n²m).
  void shorten(Budget& budget) {
    assert(is_tabulated());
    const auto relax = [this](double* row, double first_leg, const double* onward) {
      for (std::size_t j = 0; j < n_; ++j) row[j] = std::min(row[j], first_leg + onward[j]);
    };
    for (const Index d : depots_) {
      for (Index i = 0; i < n_; ++i) relax(&between_[i * n_], back(d, i), &out_[d * n_]);
    }
    for (Index k = 0; k < n_; ++k) {
      for (Index i = 0; i < n_; ++i) relax(&between_[i * n_], between(i, k), &between_[k * n_]);
      spend(budget, n_ * n_, tuned::steps::floyd_warshall_pair);
    }
    for (const Index d : depots_) {
      for (Index i = 0; i < n_; ++i) {
        relax(&out_[d * n_], out(d, i), &between_[i * n_]);
        double& home = back_[d * n_ + i];
        for (Index j = 0; j < n_; ++j) home = std::min(home, between(i, j) + back(d, j));
      }
      spend(budget, n_ * n_, tuned::steps::depot_path_pair);
    }
  }

  bool is_tabulated() const { return !between_.empty(); }
  /// Whether all of the instance's distances are known to be whole numbers.
  bool are_whole() const { return is_tabulated() ? whole_ : relaxation_->model->metric.is_whole; }

  /// These four require the table.
  double between(Index from, Index to) const { return between_[from * n_ + to]; }
  double out(Index depot, Index customer) const { return out_[depot * n_ + customer]; }
  double back(Index depot, Index customer) const { return back_[depot * n_ + customer]; }

  /// With the depot's cost for a route, and without that of its load. Requires a customer.
  double route_cost(Index depot, std::span<const Index> route) const {
    assert(is_tabulated() && !route.empty());
    double cost = relaxation_->depots[depot].route_cost + out(depot, route.front());
    for (std::size_t s = 1; s < route.size(); ++s) cost += between(route[s - 1], route[s]);
    return cost + back(depot, route.back());
  }

  /// The shorter direction between each customer of one range and each of another, row by row.
  void edges(Index first, Index count, Index first_other, Index others,
             std::vector<double>& result) const {
    if (!is_tabulated()) {
      const std::span all(relaxation_->vertices);
      return shorter(all.subspan(first, count), all.subspan(first_other, others), result);
    }
    result.clear();
    for (Index i = first; i < first + count; ++i) {
      for (Index j = first_other; j < first_other + others; ++j) {
        double length = between(i, j);
        if (!relaxation_->symmetric) length = std::min(length, between(j, i));
        result.push_back(length);
      }
    }
  }

  /// The same between each of `customers` and each depot, with half the route cost.
  void spokes(std::span<const Index> customers, std::vector<double>& result) const {
    result.clear();
    std::vector<Index> vertices;
    for (const Index i : customers) {
      vertices.push_back(relaxation_->vertices[i]);
      if (!is_tabulated()) continue;
      for (const Index d : depots_) result.push_back(std::min(out(d, i), back(d, i)));
    }
    if (!is_tabulated()) shorter(vertices, depots_, result);
    for (std::size_t row = 0; row < result.size(); row += depots_.size()) {
      for (const Index d : depots_) result[row + d] += relaxation_->depots[d].route_cost / 2;
    }
  }

 private:
  std::vector<double> fetch(std::span<const Index> from, std::span<const Index> to,
                            Budget& budget) {
    constexpr std::size_t block = tuned::work::block;
    std::vector<double> values(from.size() * to.size());
    for (std::size_t i = 0; i < from.size(); i += block) {
      const auto rows = from.subspan(i, std::min(block, from.size() - i));
      relaxation_->model->metric.table(rows, to, &values[i * to.size()]);
      spend(budget, rows.size() * to.size(), relaxation_->steps_per_distance());
    }
    for (double& value : values) {
      whole_ = whole_ && value == std::floor(value);
      value = relaxation_->scaled_distance(value);
    }
    return values;
  }

  void shorter(std::span<const Index> from, std::span<const Index> to,
               std::vector<double>& result) const {
    result.resize(from.size() * to.size());
    relaxation_->model->metric.table(from, to, result.data());
    if (!relaxation_->symmetric) {
      std::vector<double> reverse(result.size());
      relaxation_->model->metric.table(to, from, reverse.data());
      for (std::size_t j = 0; j < to.size(); ++j) {
        for (std::size_t i = 0; i < from.size(); ++i) {
          double& value = result[i * to.size() + j];
          value = std::min(value, reverse[j * from.size() + i]);
        }
      }
    }
    for (double& value : result) value = relaxation_->scaled_distance(value);
  }

  const Relaxation* relaxation_;
  std::size_t n_;
  std::vector<Index> depots_;
  bool whole_ = false;  // Whether all of the table's distances are.
  std::vector<double> between_;
  std::vector<double> out_;
  std::vector<double> back_;
};

}  // namespace clr::detail::routing::bound
