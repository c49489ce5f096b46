// One line on a terminal that says what the solver is doing.
#pragma once

#include <sys/ioctl.h>
#include <unistd.h>

#include <clr/core/execution.hpp>
#include <clr/io/detail/text/words.hpp>
#include <iostream>
#include <string>

#include "commands.hpp"
#include "planner/summary.hpp"

namespace cli {

/// Rewrites itself at most ten times a second within a stage, and is wiped at the end.
class ProgressLine {
 public:
  explicit ProgressLine(Clock::time_point start) : start_(start) {}
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { wipe(); }

  void wipe() {
    if (width_ > 0) std::cerr << '\r' + std::string(width_ + 2, ' ') + '\r';  // 2 for "^C".
    width_ = 0;
  }

  static bool on_terminal() { return isatty(STDERR_FILENO) != 0; }

  void show(const clr::Progress& progress) {
    using clr::detail::message;
    const double now = seconds_since(start_);
    if (progress.stage == stage_ && now < shown_ + 0.1) return;
    shown_ = now;
    stage_ = progress.stage;
    std::string line =
        message(clr::detail::with_decimals(now, 1), " s  ", planner::describe(progress),
                progress.best_cost ? "  (Ctrl-C keeps it)" : "");
    width_ = std::min(std::max(width_, line.size()), columns() - 3);
    line.resize(width_, ' ');
    std::cerr << '\r' + line;
  }

 private:
  /// A line that wraps could not be rewritten.
  static std::size_t columns() {
    winsize size{};
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 3 ? size.ws_col : 80;
  }

  Clock::time_point start_;
  std::string stage_;
  double shown_ = 0;
  std::size_t width_ = 0;
};

}  // namespace cli
