// What the stages of solve() share: the clock, the certificate, and the link to the caller.
#pragma once

#include <clr/bound/detail/parameters.hpp>
#include <clr/bound/proof.hpp>
#include <clr/core/detail/deadline.hpp>
#include <clr/detail/certificate.hpp>
#include <clr/search/options.hpp>
#include <clr/solve_options.hpp>

namespace clr::detail {

/// Requires that the options outlive it, and that it outlives the options that it hands out.
class SolveRun {
 public:
  explicit SolveRun(const SolveOptions& options)
      : options_(options), deadline_(options.time_limit) {
    check_time_limit(options.time_limit);
    check_not_negative(options.stop_at_gap, "the gap to stop at");
  }

  const SolveOptions& options() const { return options_; }
  const Deadline& deadline() const { return deadline_; }
  Certificate& certificate() { return certificate_; }
  /// Sets of depots for the search to try, best first.
  std::vector<std::vector<Index>>& depot_sets() { return depot_sets_; }

  /// Whether the bound shows a feasible solution of this cost to be good enough.
  bool is_settled(double cost) const {
    return cost <= certificate_.lower_bound.value_or(0) * ratio_of_gap(options_.stop_at_gap);
  }
  bool is_stopped() const { return stopped_ || options_.execution.stop.stop_requested(); }

  /// The caller's threads and stop token, and its reports with the bound added.
  Execution execution() {
    Execution execution{options_.execution.threads, options_.execution.stop};
    if (options_.execution.progress) {
      execution.progress = [this](const Progress& p) {
        options_.execution.progress(with_bound(p));
      };
    }
    return execution;
  }

  /// Asks the caller, and remembers a yes.
  bool should_stop(const Progress& progress) {
    stopped_ = stopped_ || (options_.should_stop && options_.should_stop(with_bound(progress)));
    return stopped_;
  }

  /// For a search with what is left of the time and the iterations.
  SearchOptions search() {
    // Without a limit of time or gap, no result may depend on when the search happens to ask.
    const bool may_settle = options_.time_limit || options_.stop_at_gap;
    SearchOptions search{deadline_.left(1), options_.iterations, options_.seed, execution()};
    if (search.iterations) *search.iterations -= tried_;
    search.should_stop = [this, may_settle](const Progress& progress) {
      return should_stop(progress) ||
             (may_settle && progress.best_cost && is_settled(*progress.best_cost));
    };
    search.depot_sets = depot_sets_;
    return search;
  }

  /// For meeting the limits and the rules, and no more.
  SearchOptions repair() {
    SearchOptions repair = search();
    repair.iterations = 0;
    return repair;
  }

  /// For a short search before the bound, of at most so many iterations.
  SearchOptions first_search(double iterations) {
    using namespace routing::bound::tuned::share;
    if (options_.iterations) {
      const double most = first_search_of_iterations * static_cast<double>(*options_.iterations);
      iterations = std::min(iterations, most);
    }
    SearchOptions first = search();
    tried_ = static_cast<std::uint64_t>(iterations);
    first.time_limit = deadline_.left(first_search_of_time);
    first.iterations = tried_;
    return first;
  }

 private:
  Progress with_bound(Progress progress) const {
    progress.lower_bound = std::max(progress.lower_bound, certificate_.lower_bound);
    return progress;
  }

  const SolveOptions& options_;
  Deadline deadline_;
  Certificate certificate_;
  std::vector<std::vector<Index>> depot_sets_;
  std::uint64_t tried_ = 0;
  bool stopped_ = false;
};

}  // namespace clr::detail
