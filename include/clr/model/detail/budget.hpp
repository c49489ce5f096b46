// An allowance of work and time, which the search and the bound plan by and share out.
#pragma once

#include <clr/model/detail/monitor.hpp>

namespace clr::detail::routing {

/// How the default budgets grow: 1 at the usual size, and with the sixth root above it.
inline double default_work(Index customers) {
  constexpr double usual_size = 200;
  const double size = customers / usual_size;
  return std::min(size, std::cbrt(std::sqrt(size)));
}

/// It ends with whichever part runs out first. Work is counted in iterations by the search, and in
/// steps by the bound.
struct Quota {
  double work = infinity;
  double seconds = infinity;

  Quota part(double share) const { return {work * share, seconds * share}; }
};

/// Measures work against a quota. Plans follow the share that is used, so that without a limit in
/// seconds they do not depend on the clock. One thread at a time may charge it.
class Budget {
 public:
  /// Whether the work is on the whole model, so that its costs and progress are worth reporting.
  enum class Scope { whole, part };

  /// Requires that the monitor outlives it.
  Budget(Monitor& monitor, Quota quota, unsigned threads = 1, Scope scope = Scope::part)
      : monitor_(&monitor),
        quota_(quota),
        deadline_(quota.seconds),
        threads_(threads),
        scope_(scope) {
    assert(threads > 0 && quota.work >= 0 && quota.seconds >= 0);
  }

  Monitor& monitor() const { return *monitor_; }
  Quota quota() const { return quota_; }
  unsigned threads() const { return threads_; }
  double elapsed() const { return deadline_.elapsed(); }

  /// Another quota for the same threads and scope, counted from now.
  Budget with(Quota quota) const { return {*monitor_, quota, threads_, scope_}; }
  /// This share of what is left, likewise.
  Budget rest(double share = 1) const {
    return with(Quota{std::max(quota_.work - spent_, 0.0), deadline_.seconds_left()}.part(share));
  }

  void charge(double work) { spent_ += work; }
  double spent() const { return spent_; }
  /// The share of the quota that is used: 1 or more once it has run out.
  double used() const {
    return quota_.work > 0 ? std::max(spent_ / quota_.work, deadline_.used()) : 1;
  }
  /// Whether this share is used, or the monitor says stop.
  bool is_over(double share = 1) const { return monitor_->should_stop() || used() >= share; }

  /// Notes the cost of a feasible solution.
  void record_cost(double cost) const {
    if (scope_ == Scope::whole) monitor_->record_cost(cost);
  }

  /// The least number of tasks, at least `tasks`, that leaves no thread idle.
  std::size_t fill_threads(std::size_t tasks) const {
    return (tasks + threads_ - 1) / threads_ * threads_;
  }

  /// The share that share_out() has given away.
  double shared_out() const { return shared_out_; }

  /// Calls `work(task, budget)` for each task, on all threads, with equal parts of a share of the
  /// quota. Time that one call overruns is taken from the next.
  void share_out(double share, std::size_t tasks, const std::function<void(Index, Budget&)>& work) {
    shared_out_ += share;
    const auto count = static_cast<double>(tasks);
    const Quota each{quota_.work * share / count,
                     deadline_.seconds_left(shared_out_) / std::ceil(count / threads_)};
    parallel_blocks(tasks, 1, threads_, {}, [&](std::size_t task, std::size_t /*end*/) {
      try {
        Budget own(*monitor_, each, 1, scope_);
        work(static_cast<Index>(task), own);
      } catch (const Cancelled&) {
        throw;  // The other tasks see the same cause by themselves.
      } catch (...) {
        monitor_->interrupt();
        throw;
      }
    });
    if (scope_ == Scope::whole) monitor_->advance(shared_out_);
  }

 private:
  Monitor* monitor_;
  Quota quota_;
  Deadline deadline_;
  unsigned threads_;
  Scope scope_;
  double spent_ = 0;
  double shared_out_ = 0;
};

}  // namespace clr::detail::routing
