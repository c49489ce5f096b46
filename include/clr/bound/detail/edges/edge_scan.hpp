// Looks through all pairs of customers for edges that would make a spanning tree cheaper.
#pragma once

#include <clr/bound/detail/capacity_cuts.hpp>
#include <clr/bound/detail/distances.hpp>
#include <clr/bound/detail/edges/edge_prices.hpp>
#include <clr/bound/detail/edges/rooted_kruskal.hpp>

namespace clr::detail::routing::bound {

/// An edge *saves* the cost of the dearest link between its ends, less its own. Requires that the
/// arguments outlive it.
class EdgeScan {
 public:
  static constexpr std::size_t per_customer = tuned::edges::listed_edges;

  EdgeScan(const Relaxation& relaxation, const Distances& distances, const EdgePrices& prices,
           const CapacityCuts& cuts, const Bottlenecks& tree)
      : relaxation_(relaxation), distances_(distances), prices_(prices), cuts_(cuts), tree_(tree) {
    summaries_.resize(relaxation.index.cells.size());
    for (std::size_t c = summaries_.size(); c-- > 0;) {
      const SpatialIndex::Cell& cell = relaxation.index.cells[c];
      Summary& summary = summaries_[c];
      if (cell.right != 0) {
        summary = summaries_[c + 1];
        summary.add(summaries_[cell.right]);
        continue;
      }
      for (Index j = cell.begin; j < cell.end; ++j) {
        const auto [degree, potential, spare] = prices.customers[j];
        summary.add({degree, potential, potential, spare, tree.place(j), tree.place(j)});
      }
    }
  }

  /// Appends each customer's edges that save most. Returns the sum over the customers of the most
  /// that any other of their edges saves.
  double run(std::vector<WeightedEdge<>>& found, Budget& budget) const {
    const Index n = relaxation_.customer_count();
    std::vector<Shortlist> lists(n);
    run_blocks(budget, n, tuned::steps::tree_customer * n, [&](Index first, Index count) {
      std::vector<double> lengths;
      double steps = 0;
      if (relaxation_.index.cells.empty()) {
        distances_.edges(first, count, 0, n, lengths);
        for (Index k = 0; k < count; ++k) {
          const auto row = std::span(lengths).subspan(std::size_t{k} * n, n);
          steps += look(first + k, 0, row, lists[first + k]);
        }
        return steps;
      }
      for (Index i = first; i < first + count; ++i) {
        steps += walk(i, 0, relaxation_.index.distance_to_cell(i, 0), lists[i], lengths);
      }
      return steps;
    });
    double unlisted = 0;
    for (Index i = 0; i < n; ++i) {
      for (std::size_t k = 0; k < per_customer && lists[i][k].saving > 0; ++k) {
        const Index j = lists[i][k].other;
        found.push_back({std::min(i, j), std::max(i, j), lists[i][k].length});
      }
      unlisted += lists[i].back().saving;
    }
    return unlisted * (1 + rounding_margin);
  }

 private:
  struct Entry {
    double saving = 0;
    double length = 0;
    Index other = 0;
  };
  using Shortlist = std::array<Entry, per_customer + 1>;

  struct Summary {
    double degree = -infinity;
    double lowest = infinity;
    double highest = -infinity;
    double spare = 0;
    Index first_place = no_index;
    Index last_place = 0;

    void add(const Summary& other) {
      *this = {std::max(degree, other.degree),           std::min(lowest, other.lowest),
               std::max(highest, other.highest),         std::max(spare, other.spare),
               std::min(first_place, other.first_place), std::max(last_place, other.last_place)};
    }
  };

  // These two return their steps.
  double look(Index i, Index first, std::span<const double> lengths, Shortlist& list) const {
    const double to_any = tree_.within(0, relaxation_.customer_count());
    for (Index j = first; j < first + lengths.size(); ++j) {
      double cost = prices_.edge(i, j, lengths[j - first]);
      if (j == i || to_any - cost <= list.back().saving) continue;
      const double dearest = tree_.between(i, j);
      if (dearest - cost <= list.back().saving) continue;
      cuts_.for_each_around(i, j,
                            [&](Index c) { cost += *cuts_[c].price * (1 - EdgePrices::margin); });
      // The tree's own links were rounded like this.
      Entry entry{dearest - static_cast<float>(cost), lengths[j - first], j};
      for (Entry& listed : list) {
        if (entry.saving > listed.saving) std::swap(entry, listed);
      }
    }
    const double distance = distances_.is_tabulated() ? 1 : relaxation_.steps_per_distance();
    const double directions = relaxation_.symmetric ? 1 : 2;
    return static_cast<double>(lengths.size()) *
           (tuned::steps::scanned_pair + directions * distance);
  }

  // Recurses as deep as the cells do.
  double walk(Index i, Index c, double distance, Shortlist& list,
              std::vector<double>& lengths) const {
    const double steps = tuned::steps::scanned_cell;
    const SpatialIndex::Cell& cell = relaxation_.index.cells[c];
    const Summary& all = summaries_[c];
    const auto [degree, potential, spare] = prices_.customers[i];
    const double gain =
        std::max((all.highest - potential) * spare, (potential - all.lowest) * all.spare);
    const double least = relaxation_.scaled_distance(distance) * (1 - EdgePrices::margin) -
                         std::max(gain, 0.0) - (degree + all.degree);
    const Index first = std::min(all.first_place, tree_.place(i));
    const Index last = std::max(all.last_place, tree_.place(i));
    if (first == last || tree_.within(first, last) - least <= list.back().saving) return steps;
    if (cell.right == 0) {
      distances_.edges(i, 1, cell.begin, cell.end - cell.begin, lengths);
      return steps + look(i, cell.begin, lengths, list);
    }
    std::pair nearer{relaxation_.index.distance_to_cell(i, c + 1), c + 1};
    std::pair farther{relaxation_.index.distance_to_cell(i, cell.right), cell.right};
    if (farther < nearer) std::swap(nearer, farther);
    const double so_far = steps + walk(i, nearer.second, nearer.first, list, lengths);
    return so_far + walk(i, farther.second, farther.first, list, lengths);
  }

  const Relaxation& relaxation_;
  const Distances& distances_;
  const EdgePrices& prices_;
  const CapacityCuts& cuts_;
  const Bottlenecks& tree_;
  std::vector<Summary> summaries_;
};

}  // namespace clr::detail::routing::bound
