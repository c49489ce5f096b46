#include "depot_study.hpp"

#include <algorithm>
#include <clr/core/detail/timed_stop.hpp>
#include <clr/io/detail/text/words.hpp>
#include <map>
#include <utility>

#include "messages.hpp"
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

  std::vector<DepotCount> run(const std::optional<Routes>& start) && {
    // The first run chooses among all depots and starts from nothing, so it gets a double share.
    const auto [low, high] = range(problem_->depot_count() / 2);
    runs_left_ = std::clamp<Index>(high - low, 1, few) / 2.0 + 1;
    const clr::Solution<> best = solver_->run(next_share(), start, execution_);
    const auto middle = static_cast<Index>(best.open_depots.size());
    counts_[middle] = {middle, best};
    bound_ = best.lower_bound;
    options_.algorithm = Algorithm::automatic;

    const auto [least, most] = range(middle);
    runs_left_ = most - least;
    try {
      for (Index k = middle; k < most && step(k, k + 1);) ++k;
      for (Index k = middle; k > least && step(k, k - 1);) --k;
      // No number may cost more than the one below it with another depot standing idle.
      for (Index k = counts_.begin()->first; counts_.contains(k + 1); ++k) {
        if (idle_depot_is_cheaper(k)) step(k, k + 1);
      }
    } catch (const clr::Cancelled&) {
      // The numbers so far stand.
    }
    std::vector<DepotCount> all;
    all.reserve(counts_.size());
    for (auto& entry : counts_) all.push_back(std::move(entry.second));
    return all;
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

  /// Solves for `to` depots from the solution with `from`. Returns whether there is one now.
  bool step(Index from, Index to) {
    clr::detail::throw_if_cancelled(execution_);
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
      count.solution = solver_->run(next_share(), counts_[from].solution->routes, execution);
      count.solution->lower_bound = std::max(count.solution->lower_bound, bound_);
    } catch (const clr::NoSolution& error) {
      count.why_none = with_ids(error, *problem_);
    }
    DepotCount& known = counts_[to];
    if (!known.solution || (count.solution && count.solution->cost() < known.solution->cost())) {
      known = std::move(count);
    }
    return known.solution.has_value();
  }

  bool idle_depot_is_cheaper(Index k) {
    const auto& fewer = counts_[k].solution;
    const auto& more = counts_[k + 1].solution;
    if (!fewer || !more) return false;
    for (Index u = 0; u < problem_->depot_count(); ++u) {
      if (std::binary_search(fewer->open_depots.begin(), fewer->open_depots.end(), u)) continue;
      if (fewer->cost() + problem_->depots[u].opening_cost < (1 - 1e-9) * more->cost()) return true;
    }
    return false;
  }

  const clr::io::Problem* problem_;
  SolveOptions options_;
  clr::Execution execution_;
  clr::detail::TimeBudget budget_;
  std::unique_ptr<Solver> solver_;
  double runs_left_ = 1;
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
  study.counts = StudyRun(model, options, std::move(execution)).run(start);
  return study;
} catch (const clr::Error&) {
  rethrow_with_ids(model.problem);
}

}  // namespace planner
