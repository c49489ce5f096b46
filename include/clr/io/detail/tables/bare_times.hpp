// Finds the clock times that have lost their form: 0830, 1400, 8.30, or Excel's 0.354 of a day.
#pragma once

#include <algorithm>
#include <clr/io/detail/tables/calendar.hpp>
#include <clr/io/detail/text/advice.hpp>
#include <cmath>
#include <optional>
#include <span>
#include <vector>

namespace clr::detail {

inline void put_on_clock(SiteTime& time, double hours) {
  time.value = std::round(3600 * hours) / 3600;
  time.unit = io::TimeUnit::hours;
  time.on_clock = true;
}

/// Whether a span of time is whole minutes as a fraction of a day, and makes no sense as hours.
inline bool is_short_part_of_day(double value) {
  constexpr double longest = 0.05;  // 72 minutes, or as hours 3.
  const auto is_whole = [](double minutes) {
    return minutes > 0.5 && std::abs(minutes - std::round(minutes)) < 0.1;
  };
  return value < longest && is_whole(1440 * value) && !is_whole(60 * value);
}

/// The ends of windows that state no unit.
class BareTimes {
 public:
  BareTimes(std::span<SiteTime* const> ends, io::Problem& problem) : problem_(&problem) {
    for (SiteTime* time : ends) {
      if (!time->unit) times_.push_back(time);
    }
  }

  /// Rewrites those that must be clock times, and doubts those that may be. `unit` is the
  /// caller's; `beside_clock` says that without one they would be hours.
  void settle(std::optional<io::TimeUnit> unit, bool beside_clock) {
    if (are_days_since_1900()) return read_days_since_1900();
    const bool padded =
        std::any_of(times_.begin(), times_.end(), [](auto* t) { return t->padded; });
    const bool as_hours = unit.value_or(io::TimeUnit::hours) == io::TimeUnit::hours;
    std::vector<SiteTime*> large = times_;
    std::erase_if(large, [](const SiteTime* time) { return !is_too_late_for_hours(*time); });
    const bool digits = !large.empty() && all(large, reads_as_digits);
    if (padded && as_hours && all(large, reads_as_digits)) {
      read_digits(large);
      problem_->conversions.emplace_back("times such as 0830 to 08:30");
    } else if (beside_clock && !unit && !large.empty()) {
      const SiteTime first = *large[0];
      if (!digits || !cannot_be_minutes(large)) {
        first.place.ask("time_unit", "beside clock times, the time ", first.value,
                        " would be as many hours; write it like 14:00, or give its unit");
      }
      read_digits(large);
      warn(first, "is taken for hours and minutes without a colon");
    } else if (digits && (padded || (as_hours && look_like_digits(large, unit.has_value())))) {
      warn(*large[0], "is taken for a number; if it is a clock time, write it with a colon");
    }
    std::erase_if(times_, [](const SiteTime* time) { return time->on_clock; });
    if (beside_clock && !unit) read_parts_of_day();
    if (as_hours) doubt_points();
  }

 private:
  static constexpr double two_days = 4800;  // As digits.

  template <class Test>
  static bool all(const std::vector<SiteTime*>& times, Test test) {
    return std::all_of(times.begin(), times.end(), [&](auto* time) { return test(time->value); });
  }

  /// Templates put a huge number where there is no limit.
  static bool is_too_late_for_hours(const SiteTime& time) {
    const bool no_limit = time.is_latest && (time.value > two_days || time.value == 999);
    return time.padded || (time.value >= 100 && !no_limit);
  }

  static bool reads_as_digits(double value) {
    return value == std::floor(value) && std::fmod(value, 100) < 60 && value <= two_days;
  }

  /// 600 and 900 are round either way, and a single number shows no habit.
  static bool cannot_be_minutes(const std::vector<SiteTime*>& times) {
    return !all(times, [](double value) { return std::fmod(value, 15) == 0; }) &&
           !all(times, [&](double value) { return value == times[0]->value; });
  }

  static bool look_like_digits(const std::vector<SiteTime*>& times, bool in_hours) {
    const auto is_quarter_of_a_working_day = [](double value) {
      return value >= 500 && value <= 2400 && std::fmod(std::fmod(value, 100), 15) == 0;
    };
    return all(times, is_quarter_of_a_working_day) && (in_hours || cannot_be_minutes(times));
  }

  static void read_digits(const std::vector<SiteTime*>& times) {
    for (SiteTime* time : times) {
      put_on_clock(*time, std::floor(time->value / 100) + std::fmod(time->value, 100) / 60);
    }
  }

  /// A spreadsheet's date and time without its format, such as 47970.354. Seconds of a day may be
  /// as large, but lie further apart and have no such fractions.
  bool are_days_since_1900() const {
    constexpr double year_2000 = 36526;
    constexpr double year_2100 = 73051;
    constexpr double week = 7;
    const auto is_near_first = [&](double value) {
      return value >= year_2000 && value < year_2100 && std::abs(value - times_[0]->value) < week;
    };
    return all(times_, is_near_first) &&
           !all(times_, [](double value) { return value == std::floor(value); });
  }

  void read_days_since_1900() const {
    warn(*times_[0], "is taken for a date and time, as spreadsheets store them");
    double midnight = infinity;
    for (const SiteTime* time : times_) midnight = std::min(midnight, std::floor(time->value));
    for (SiteTime* time : times_) put_on_clock(*time, 24 * (time->value - midnight));
  }

  /// No window opens or closes in the first hour of the day, as a fraction of an hour would say.
  void read_parts_of_day() {
    const auto part =
        std::find_if(times_.begin(), times_.end(), [](auto* t) { return t->value < 1; });
    if (part == times_.end()) return;
    warn(**part, "is taken for a part of the day, as spreadsheets store clock times");
    for (SiteTime* time : times_) {
      if (time->value < 2) put_on_clock(*time, 24 * time->value);
    }
    std::erase_if(times_, [](const SiteTime* time) { return time->on_clock; });
  }

  void doubt_points() {
    std::vector<SiteTime*> broken = times_;
    std::erase_if(broken, [](auto* time) { return time->value == std::floor(time->value); });
    const auto is_quarter = [](double value) {
      const double minutes = 100 * (value - std::floor(value));
      return value > 1 && value < 24 && minutes < 50 &&
             std::abs(std::remainder(minutes, 15)) < 1e-6;
    };
    if (broken.empty() || !all(broken, is_quarter)) return;
    warn(*broken[0], "is taken for a decimal number; if it is a clock time, write it with a colon");
  }

  void warn(const SiteTime& time, std::string_view words) const {
    problem_->warnings.push_back(message(time.place.file, ": line ", time.place.line, ": the time ",
                                         time.value, ' ', words, see("time_unit")));
  }

  std::vector<SiteTime*> times_;
  io::Problem* problem_;
};

}  // namespace clr::detail
