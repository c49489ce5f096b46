// Finds the best solution among listed routes, by Ryan-Foster branching: two customers share a
// route, or they do not.
#pragma once

#include <clr/bound/detail/exact/exact_cover.hpp>
#include <optional>

namespace clr::detail::routing::bound {

/// Requires that the arguments outlive it.
class RyanFoster {
 public:
  RyanFoster(const Relaxation& relaxation, const Distances& distances, Incumbent& incumbent,
             Budget& budget)
      : relaxation_(relaxation), distances_(distances), incumbent_(incumbent), budget_(budget) {}

  /// Afterwards nothing that the master allows costs less than the incumbent. Requires that every
  /// depot is decided, and that the pools hold every route of a better solution, which makes their
  /// value a bound. Throws Cancelled if the budget does not suffice. Each level of the recursion
  /// settles a pair of customers.
  void search(Master& master) {
    using namespace tuned::branching;
    using Column = ColumnPool::Column;
    for (std::size_t ascent = 0; ascent < ascent_rates.size(); ++ascent) {
      const double gap = incumbent_.cutoff() - bound_of(master);
      if (gap < 0) return;
      master.filter(budget_, [&](Index d, const Column& column) {
        return master.depot(d).excess(column) <= gap;
      });
      if (ascent == ascent_with_cuts) {
        master.renew_cuts(budget_);
        master.filter(budget_, [](Index /*depot*/, const Column& /*column*/) { return true; });
      }
      master.ascend(steps_per_ascent, ascent_rates[ascent], budget_);
    }
    if (is_exhausted(master, steps_for_covers)) return;
    const auto pair = most_doubtful_pair(master);
    if (!pair) {
      if (!is_exhausted(master, infinity)) throw Cancelled();
      return;
    }
    // Together, no route has exactly one of the two. Apart, none has both.
    for (const int forbidden : {1, 2}) {
      Master child = master;
      child.filter(budget_, [&](Index d, const Column& column) {
        return std::popcount(customers_of(child.depot(d).pool(), column) & *pair) != forbidden;
      });
      search(child);
    }
  }

 private:
  double bound_of(Master& master) const {
    if (budget_.used() >= 1) throw Cancelled();
    return master.bound(master.evaluate());
  }

  // Whether the bound prunes the node, or so many steps suffice to try every cover.
  bool is_exhausted(Master& master, double steps) {
    const double bound = bound_of(master);
    return bound > incumbent_.cutoff() ||
           ExactCover(relaxation_, master, bound, incumbent_).exhaust(steps, budget_);
  }

  static Set customers_of(const ColumnPool& pool, const ColumnPool::Column& column) {
    Set set = 0;
    for (const Index i : pool.stops(column)) set |= only(i);
    return set;
  }

  // Two customers that some routes join and others part, and the mean solution does both most.
  std::optional<Set> most_doubtful_pair(const Master& master) const {
    const Index n = relaxation_.customer_count();
    std::vector<double> together(std::size_t{n} * n);
    std::vector<Set> joined(n);
    std::vector<Set> parted(n);
    for (Index d = 0; d < relaxation_.depot_count(); ++d) {
      const ColumnPool& pool = master.depot(d).pool();
      for (const ColumnPool::Column& column : pool.columns()) {
        const Set set = customers_of(pool, column);
        for (const Index i : pool.stops(column)) {
          joined[i] |= set;
          parted[i] |= ~set;
          if (column.flow == 0) continue;
          for (const Index j : pool.stops(column)) together[i * n + j] += column.flow;
        }
      }
    }
    std::optional<Set> pair;
    double best = -infinity;
    for (Index i = 0; i < n; ++i) {
      for (Index j = 0; j < n; ++j) {
        // Parting customers that lie far apart changes more.
        const double share = together[i * n + j];
        const double score = std::min(share, 1 - share) * std::sqrt(distances_.between(i, j));
        if ((joined[i] & parted[i] & only(j)) == 0 || score <= best) continue;
        best = score;
        pair = only(i) | only(j);
      }
    }
    return pair;
  }

  const Relaxation& relaxation_;
  const Distances& distances_;
  Incumbent& incumbent_;
  Budget& budget_;
};

}  // namespace clr::detail::routing::bound
