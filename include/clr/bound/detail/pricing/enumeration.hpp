// Lists every route of a depot that can be part of a solution within a gap of the bound.
#pragma once

#include <clr/bound/detail/bit_set.hpp>
#include <clr/bound/detail/pricing/labelling.hpp>
#include <tuple>

namespace clr::detail::routing::bound {

/// Grows elementary paths stop by stop. Of those through the same customers to the same end, and of
/// the routes through the same customers, it keeps the shortest. Requires a problem on all
/// customers in which no route's reduced cost is negative, and that the arguments outlive it.
class Enumeration {
 public:
  Enumeration(const Relaxation& relaxation, const Distances& distances, const PricingGraph& graph,
              const PricingProblem& problem, Index depot, double gap, Budget& budget)
      : relaxation_(relaxation),
        distances_(distances),
        graph_(graph),
        depot_(depot),
        gap_(gap * (1 + gap_margin) + least_gap),
        budget_(budget),
        problem_(problem),
        completion_(graph, problem, true, nullptr, static_cast<float>(gap_ * (1 + label_margin)),
                    budget.monitor().stop_token()) {
    assert(problem.customers.size() == relaxation.customer_count());
    assert(relaxation.customer_count() <= most_for_exact);
    spend(budget, completion_.steps());
  }

  /// Calls `visit(customers)` for each route. Throws Cancelled if there are too many paths.
  void run(const std::function<void(std::span<const Index>)>& visit) {
    for (Index j = 0; j < relaxation_.customer_count(); ++j) {
      step({}, no_index, j, distances_.out(depot_, j), double{problem_.fixed} + problem_.out[j]);
    }
    std::vector<Index> route;
    for (std::size_t first = 0; first < paths_.size();) {
      keep_shortest(first);
      const std::size_t last = paths_.size();
      for (std::size_t p = first; p < last;) {
        std::pair<double, Index> best{infinity, no_index};
        for (const Set set = paths_[p].customers; p < last && paths_[p].customers == set; ++p) {
          best = std::min(best, {closed_length(paths_[p]), static_cast<Index>(p)});
          extend(static_cast<Index>(p));
        }
        if (best.first == infinity) continue;
        route.clear();
        for (Index at = best.second; at != no_index; at = paths_[at].parent) {
          route.push_back(paths_[at].end);
        }
        std::reverse(route.begin(), route.end());
        visit(route);
      }
      first = last;
    }
  }

 private:
  // The gap is widened for the rounding of floats, and further for the sums of the labels.
  static constexpr double gap_margin = 1e-6;
  static constexpr double least_gap = 1e-30;
  static constexpr double label_margin = 1e-3;

  struct Path {
    Set customers = 0;
    Set needs = 0;
    double length = 0;
    double excess = 0;  // The reduced cost, with the profit at its end.
    double load = 0;
    Index weight = 0;
    Index end = 0;
    Index parent = no_index;
  };

  void step(const Path& from, Index parent, Index j, double length, double excess) {
    const Index weight = from.weight + graph_.grid.weights[j];
    const double load = from.load + relaxation_.loads[j];
    if (weight > graph_.grid.capacity || load > 1) return;
    excess -= problem_.profits[j];
    if (excess + completion_.least(graph_.grid.capacity - weight, j) > gap_) return;
    paths_.push_back({from.customers | only(j), from.needs | only(relaxation_.need_of[j]), length,
                      excess, load, weight, j, parent});
  }

  void extend(Index p) {
    const Index n = relaxation_.customer_count();
    const Path path = paths_[p];
    const std::size_t before = paths_.size();
    for (Index j = 0; j < n; ++j) {
      if ((path.needs & only(relaxation_.need_of[j])) != 0) continue;
      step(path, p, j, path.length + distances_.between(path.end, j),
           path.excess + graph_.arcs[path.end * n + j]);
    }
    const auto added = static_cast<double>(paths_.size() - before);
    spend(budget_, tuned::steps::enumerated_arc * n + tuned::steps::enumerated_path * added);
    const bool is_late = p % tuned::pricing::paths_per_poll == 0 && budget_.used() >= 1;
    if (is_late || paths_.size() > tuned::pricing::most_paths) throw Cancelled();
  }

  double closed_length(const Path& path) const {
    if (path.excess + problem_.back[path.end] > gap_) return infinity;
    return path.length + distances_.back(depot_, path.end);
  }

  void keep_shortest(std::size_t first) {
    const auto begin = paths_.begin() + static_cast<std::ptrdiff_t>(first);
    std::sort(begin, paths_.end(), [](const Path& a, const Path& b) {
      return std::tie(a.customers, a.end, a.length, a.parent) <
             std::tie(b.customers, b.end, b.length, b.parent);
    });
    const auto alike = [](const Path& a, const Path& b) {
      return a.customers == b.customers && a.end == b.end;
    };
    paths_.erase(std::unique(begin, paths_.end(), alike), paths_.end());
  }

  const Relaxation& relaxation_;
  const Distances& distances_;
  const PricingGraph& graph_;
  Index depot_;
  double gap_;
  Budget& budget_;
  const PricingProblem& problem_;
  Labelling completion_;  // Bounds on the rest of a route.
  std::vector<Path> paths_;
};

}  // namespace clr::detail::routing::bound
