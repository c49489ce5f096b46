#include "depot_study.hpp"

#include <algorithm>
#include <clr/core/detail/deadline.hpp>
#include <clr/io/detail/text/words.hpp>
#include <map>
#include <utility>

#include "messages.hpp"
#include "metric_trust.hpp"
#include "solver.hpp"
#include "verdict.hpp"

namespace planner {
namespace {

using clr::Index;

class StudyRun {
 public:
  StudyRun(const Model& model, const SolveOptions& options, clr::Execution execution)
      : problem_(&model.problem),
        options_(options),
        execution_(std::move(execution)),
        budget_(clr::detail::TimeLimit(options.time_limit)),
        solver_(make_solver(model, options)) {
    execution_.threads = options.threads;
  }

  void run(const std::optional<Routes>& start, DepotStudy& study) && {
    warn_if_not_assumed(*solver_, *problem_, options_, study.warnings);
    // The first run chooses among all depots and starts from nothing, so it gets a double share.
    const auto [low, high] = range(problem_->depot_count() / 2);
    runs_left_ = std::clamp<Index>(high - low, 1, few) / 2.0 + 1;
    const clr::Solution<> best = first_run(start);
    const auto middle = static_cast<Index>(best.open_depots.size());
    counts_[middle] = {middle, best};
    bound_ = best.lower_bound;
    options_.algorithm = Algorithm::automatic;

    const auto [least, most] = range(middle);
    runs_left_ = most - least;
    // Only the first solution may outlast the limit.
    const clr::detail::TimedStop limit(execution_.stop, budget_.left(1));
    execution_.stop = limit.token();
    try {
      for (Index k = middle; k < most && step(k, k + 1);) ++k;
      for (Index k = middle; k > least && step(k, k - 1);) --k;
    } catch (const clr::Cancelled&) {
      // The numbers so far stand.
      is_cut_short_ = seconds_left() == 0;
    }
    if (is_cut_short_)
      study.warnings.emplace_back("--time-limit left no time for further numbers of depots");
    for (Index k = counts_.begin()->first; counts_.contains(k + 1); ++k) offer_idle_depot(k);
    for (auto& entry : counts_) study.counts.push_back(std::move(entry.second));
  }

 private:
  static constexpr Index few = 10;

  /// The least and the most depots to try, if this is the best number.
  std::pair<Index, Index> range(Index middle) const {
    const clr::Rules& rules = problem_->rules;
    const Index m = problem_->depot_count();
    const auto kept = std::count_if(problem_->depots.begin(), problem_->depots.end(),
                                    [](const clr::Depot<>& depot) { return depot.must_open; });
    Index least = std::max<Index>({1, rules.min_depots, static_cast<Index>(kept)});
    Index most = std::min(m, rules.max_depots);
    if (m > few && rules.min_depots == 0)
      least = std::max(least, middle - std::min<Index>(middle, 6));
    if (m > few && rules.max_depots == clr::unlimited<Index>) most = std::min(most, middle + 3);
    return {std::min(least, middle), std::max(most, middle)};
  }

  SolveOptions next_share() {
    SolveOptions share = options_;
    if (share.time_limit) share.time_limit = budget_.left(1)->count() / std::max(1.0, runs_left_--);
    return share;
  }

  double seconds_left() const {
    return options_.time_limit ? budget_.left(1)->count() : clr::unlimited<double>;
  }

  /// Solves within a share of the time, and notes what a run takes that cannot keep to its share.
  clr::Solution<> timed_run(const std::optional<Routes>& start, const clr::Execution& execution) {
    const SolveOptions share = next_share();
    const double before = seconds_left();
    clr::Solution<> solution = solver_->run(share, start, execution);
    if (share.time_limit) {
      constexpr double usual_overrun = 1.25;
      const double taken = before - seconds_left();
      least_seconds_ = taken > usual_overrun * *share.time_limit ? taken : 0;
    }
    return solution;
  }

  /// Without a first solution there is no study, so that may take all the time.
  clr::Solution<> first_run(const std::optional<Routes>& start) {
    try {
      return timed_run(start, execution_);
    } catch (const clr::Infeasible&) {
      throw;
    } catch (const clr::NoSolution&) {
      if (!options_.time_limit || options_.iterations || seconds_left() == 0) throw;
    }
    runs_left_ = 1;
    return timed_run(start, execution_);
  }

  /// Solves for `to` depots from the solution with `from`. Returns whether there is one now.
  bool step(Index from, Index to) {
    clr::detail::throw_if_cancelled(execution_);
    if (seconds_left() <= least_seconds_) {
      is_cut_short_ = true;
      return false;
    }
    const std::string stage = clr::detail::counted(to, "depot") + ": ";
    clr::Execution execution = execution_;
    if (execution.progress) {
      execution.progress = [&](clr::Progress progress) {
        const std::string both = stage + std::string(progress.stage);
        progress.stage = both;
        execution_.progress(progress);
      };
    }
    solver_->fix_depot_count(to);
    DepotCount count{to};
    try {
      count.solution = timed_run(counts_[from].solution->routes, execution);
      count.solution->lower_bound = std::max(count.solution->lower_bound, bound_);
    } catch (const clr::NoSolution& error) {
      count.why_none = with_ids(error, *problem_);
    }
    counts_[to] = std::move(count);
    return counts_[to].solution.has_value();
  }

  /// No number may cost more than the one below it with another depot standing idle.
  void offer_idle_depot(Index k) {
    const std::optional<clr::Solution<>>& fewer = counts_[k].solution;
    const std::optional<clr::Solution<>>& more = counts_[k + 1].solution;
    if (!fewer) return;
    Index idle = clr::no_index;
    double opening = clr::unlimited<double>;
    for (Index u = 0; u < problem_->depot_count(); ++u) {
      if (std::binary_search(fewer->open_depots.begin(), fewer->open_depots.end(), u)) continue;
      if (problem_->depots[u].opening_cost >= opening) continue;
      idle = u;
      opening = problem_->depots[u].opening_cost;
    }
    if (more && more->cost() <= fewer->cost() + opening) return;

    clr::Solution<> wider{fewer->open_depots, fewer->routes, fewer->parts};
    wider.open_depots.insert(
        std::lower_bound(wider.open_depots.begin(), wider.open_depots.end(), idle), idle);
    wider.parts.opening += opening;
    wider.lower_bound = more ? more->lower_bound : bound_;
    // A bound that met the old cost may be above the new one by rounding.
    if (wider.lower_bound > wider.cost()) wider.lower_bound = wider.cost();
    counts_[k + 1] = {k + 1, std::move(wider)};
  }

  const clr::io::Problem* problem_;
  SolveOptions options_;
  clr::Execution execution_;
  clr::detail::Deadline budget_;
  std::unique_ptr<Solver> solver_;
  double runs_left_ = 1;
  double least_seconds_ = 0;  // That another run is expected to take.
  bool is_cut_short_ = false;
  std::optional<double> bound_;  // For any number of depots, and so for each.
  std::map<Index, DepotCount> counts_;
};

}  // namespace

const DepotCount& DepotStudy::cheapest() const {
  const auto cost = [](const DepotCount& count) {
    return count.solution ? count.solution->cost() : clr::unlimited<double>;
  };
  return *std::min_element(counts.begin(), counts.end(),
                           [&](const auto& a, const auto& b) { return cost(a) < cost(b); });
}

std::optional<double> DepotStudy::saving(std::size_t i) const {
  if (i == 0 || !counts[i - 1].solution || !counts[i].solution) return std::nullopt;
  return counts[i - 1].solution->cost() - counts[i].solution->cost();
}

DepotStudy study_depots(const Model& model, const SolveOptions& options,
                        clr::Execution execution) try {
  DepotStudy study;
  const std::optional<Routes> start = load_start(model, options.initial, study.warnings);
  StudyRun(model, options, std::move(execution)).run(start, study);
  return study;
} catch (const clr::Error&) {
  rethrow_with_ids(model.problem);
}

}  // namespace planner
