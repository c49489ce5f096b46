// The library's one clock, and a stop token that fires at a time limit.
#pragma once

#include <algorithm>
#include <chrono>
#include <clr/core/errors.hpp>
#include <clr/core/number.hpp>
#include <condition_variable>
#include <mutex>
#include <optional>
#include <stop_token>
#include <thread>

namespace clr::detail {

using TimeLimit = std::optional<std::chrono::duration<double>>;

inline void check_time_limit(TimeLimit limit) {
  if (limit && !is_finite_non_negative(limit->count())) {
    refuse("the time limit is ", limit->count(), " seconds; it must be finite and not negative");
  }
}

/// A time limit or none, counted from construction.
class Deadline {
 public:
  explicit Deadline(double seconds = infinity) : seconds_(seconds) {}
  explicit Deadline(TimeLimit limit) : Deadline(limit ? limit->count() : infinity) {}

  double elapsed() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

  /// The share of the limit that has passed: 0 without one, and 1 or more once it is over.
  double used() const {
    if (seconds_ == infinity) return 0;
    return seconds_ > 0 ? elapsed() / seconds_ : 1;
  }

  /// The seconds until this share of the limit is used; infinite without one.
  double seconds_left(double share = 1) const {
    if (seconds_ == infinity) return infinity;
    return std::max(share * seconds_ - elapsed(), 0.0);
  }

  /// The same as an option takes it.
  TimeLimit left(double share) const {
    if (seconds_ == infinity) return std::nullopt;
    return std::chrono::duration<double>(seconds_left(share));
  }

  /// Keeps some seconds free for work that must follow.
  void reserve(double seconds) { seconds_ -= seconds; }

 private:
  using Clock = std::chrono::steady_clock;

  double seconds_;
  Clock::time_point start_ = Clock::now();
};

/// Lets work that only knows stop tokens keep a time limit. Starts a thread if there is a limit.
class TimedStop {
 public:
  TimedStop(const std::stop_token& outer, TimeLimit limit) : forward_(outer, Forward{source_}) {
    constexpr std::chrono::hours longest{24 * 365};  // Longer ones could overflow the clock.
    if (!limit || *limit > longest) return;
    if (limit->count() <= 0) {
      source_.request_stop();
      return;
    }
    timer_ = std::jthread([this, limit](const std::stop_token& done) {
      std::mutex mutex;
      std::unique_lock lock(mutex);
      std::condition_variable_any().wait_for(lock, done, *limit, [] { return false; });
      source_.request_stop();
    });
  }

  std::stop_token token() const { return source_.get_token(); }

 private:
  struct Forward {
    std::stop_source source;
    void operator()() { source.request_stop(); }
  };

  std::stop_source source_;
  std::stop_callback<Forward> forward_;
  std::jthread timer_;
};

}  // namespace clr::detail
