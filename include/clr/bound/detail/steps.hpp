// The bound counts the work of a Budget in steps, of about a nanosecond of waiting each.
#pragma once

#include <clr/bound/detail/parameters.hpp>
#include <clr/model/detail/budget.hpp>

namespace clr::detail::routing::bound {

/// Charges the steps, and reports progress now and then. Throws Cancelled if the caller says so.
inline void spend(Budget& budget, double steps) {
  const auto reports = [&] {
    return std::floor(budget.spent() / tuned::work::steps_between_reports);
  };
  Monitor& monitor = budget.monitor();
  const double before = reports();
  budget.charge(steps);
  if (!monitor.interrupted() && reports() > before) {
    monitor.advance(budget.used());
    monitor.report();
  }
  if (monitor.interrupted()) throw Cancelled();
}

inline void spend(Budget& budget, std::size_t items, double steps_each) {
  spend(budget, static_cast<double>(items) * steps_each);
}

/// Runs tasks that return their steps on all threads. `expected` steps in all decide whether
/// threads are worth starting.
inline void run_tasks(Budget& budget, std::size_t tasks, double expected,
                      const std::function<double(Index)>& task) {
  const unsigned threads = expected < tuned::work::steps_worth_a_thread ? 1 : budget.threads();
  std::vector<double> steps(tasks);
  parallel_blocks(
      tasks, 1, threads, budget.monitor().stop_token(),
      [&](std::size_t t, std::size_t /*end*/) { steps[t] = task(static_cast<Index>(t)); });
  const double total = std::accumulate(steps.begin(), steps.end(), 0.0);
  const double longest = tasks == 0 ? 0 : *std::max_element(steps.begin(), steps.end());
  spend(budget, std::max(longest, total / std::min(threads, tuned::work::most_threads_counted)));
}

/// Calls `task(first, count)`, which returns its steps, for blocks of the customers.
inline void run_blocks(Budget& budget, Index customers, double expected,
                       const std::function<double(Index, Index)>& task) {
  constexpr Index block = tuned::work::block;
  run_tasks(budget, (customers + block - 1) / block, expected,
            [&](Index t) { return task(t * block, std::min(block, customers - t * block)); });
}

/// The steps that are likely to fit a share of the whole budget, at the speed so far.
inline double steps_in(const Budget& budget, double share) {
  using namespace tuned::work;
  const double speed =
      (budget.spent() + steps_per_second * seconds_assumed) / (budget.elapsed() + seconds_assumed);
  return std::min(budget.quota().work, budget.quota().seconds * speed) * share;
}

/// Positive even when the budget has run out, so that one may divide by it.
inline double steps_left(const Budget& budget) {
  constexpr double least_share = 1e-9;
  return steps_in(budget, std::max(least_share, 1 - budget.used()));
}

inline double steps_left_on_all_threads(const Budget& budget) {
  return steps_left(budget) * std::min(budget.threads(), tuned::work::most_threads_counted);
}

}  // namespace clr::detail::routing::bound
