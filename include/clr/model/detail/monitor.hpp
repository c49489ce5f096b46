// The link between a search or a proof and its caller: stop requests, the time limit, and reports.
#pragma once

#include <atomic>
#include <cassert>
#include <clr/core/detail/deadline.hpp>
#include <clr/core/execution.hpp>
#include <thread>
#include <utility>

namespace clr::detail::routing {

/// Any thread may use it, but the caller's functions run only on the thread that made it.
class Monitor {
 public:
  using Question = std::function<bool(const Progress&)>;

  Monitor() = default;
  /// `fixed_cost` is added to each cost that is reported.
  Monitor(Execution execution, Question should_stop, Deadline deadline, double fixed_cost = 0)
      : execution_(std::move(execution)),
        should_stop_(std::move(should_stop)),
        deadline_(deadline),
        fixed_cost_(fixed_cost) {}

  const Deadline& deadline() const { return deadline_; }
  const std::stop_token& stop_token() const { return execution_.stop; }
  /// For work that knows only stop tokens. The time limit counts if it does so now.
  TimedStop timed_stop() const {
    return {execution_.stop, may_overrun() ? std::nullopt : deadline_.left(1)};
  }

  bool has_solution() const { return best_cost_ < infinity; }
  /// Whether the caller has asked to stop.
  bool interrupted() const { return interrupted_ || execution_.stop.stop_requested(); }
  void interrupt() { interrupted_ = true; }

  /// Lets one attempt at a first solution outlast the time limit, until it has found one, used this
  /// much `work` in charge_first_attempt(), or is ended.
  void begin_first_attempt(double work) { first_attempt_ = static_cast<std::int64_t>(work); }
  void charge_first_attempt(double work) {
    if (may_overrun()) first_attempt_ -= static_cast<std::int64_t>(work);
  }
  void end_first_attempt() { first_attempt_ = 0; }

  /// Notes the cost of a feasible solution of the whole model.
  void record_cost(double cost) {
    double best = best_cost_;
    while (cost < best && !best_cost_.compare_exchange_weak(best, cost)) {
    }
  }

  /// These four are only for the thread that made the monitor.
  void record_bound(std::optional<double> bound) { progress_.lower_bound = bound; }
  void advance(double fraction) { fraction_ = std::min(fraction, 1.0); }
  void begin_stage(std::string_view stage) {
    progress_.stage = stage;
    report();
  }
  void report() {
    assert(std::this_thread::get_id() == caller_);
    last_report_ = deadline_.elapsed();
    progress_.fraction = std::clamp(deadline_.used(), fraction_, 1.0);
    if (has_solution()) progress_.best_cost = fixed_cost_ + best_cost_;
    if (execution_.progress) execution_.progress(progress_);
    if (should_stop_ && should_stop_(progress_)) interrupt();
  }

  /// Whether the caller has asked to stop, or time is up. Reports progress if that is due.
  bool should_stop() {
    constexpr double seconds_between_reports = 0.005;
    if (std::this_thread::get_id() == caller_ &&
        deadline_.elapsed() >= last_report_ + seconds_between_reports) {
      report();
    }
    return interrupted() || (deadline_.used() >= 1 && !may_overrun());
  }
  void throw_if_stopped() {
    if (should_stop()) throw Cancelled();
  }

 private:
  bool may_overrun() const { return first_attempt_ > 0 && !has_solution(); }

  Execution execution_;
  Question should_stop_;
  Deadline deadline_;
  double fixed_cost_ = 0;
  std::thread::id caller_ = std::this_thread::get_id();
  std::atomic<bool> interrupted_{false};
  std::atomic<double> best_cost_{infinity};
  std::atomic<std::int64_t> first_attempt_{0};  // The work that is left of it.
  Progress progress_{.stage = "search"};
  double fraction_ = 0;
  double last_report_ = 0;
};

}  // namespace clr::detail::routing
