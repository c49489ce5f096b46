// Puts clock times with dates and zones on one line of hours.
#pragma once

#include <algorithm>
#include <array>
#include <chrono>
#include <clr/io/detail/tables/time_cells.hpp>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace clr::detail {

/// A time of a site, as it was written.
struct SiteTime {
  double value = 0;
  std::optional<io::TimeUnit> unit{};
  FilePlace place{};
  Index date = no_index;  ///< As the Calendar numbers them.
  std::optional<double> zone{};
  bool on_clock = false;
  bool padded = false;  ///< Whether it is a bare number like 0830.
  bool is_latest = false;
};

class Calendar {
 public:
  /// The number of a date, which is as `date_length` finds them.
  Index number_of(std::string_view date, const FilePlace& place) {
    const auto [entry, fresh] = numbers_.emplace(date, static_cast<Index>(dates_.size()));
    if (fresh) dates_.push_back({entry->first, place});
    return entry->second;
  }

  /// Makes the clock times count from the midnight before the first, in the zone of the first row.
  void align(std::span<SiteTime* const> times, io::Problem& problem) const {
    if (dates_.empty()) return;
    const std::vector<double> days = dates_.size() == 1 ? std::vector<double>{0} : count_days();
    std::optional<double> zone;
    bool zones_differ = false;
    const SiteTime* first = nullptr;
    const SiteTime* undated = nullptr;
    for (SiteTime* time : times) {
      if (time->date == no_index) {
        if (undated == nullptr) undated = time;
        continue;
      }
      if (!zone) zone = time->zone;
      const double shift = time->zone ? *zone - *time->zone : 0;
      zones_differ = zones_differ || shift != 0;
      time->value += 24 * days[time->date] + shift;
      if (first == nullptr || time->value < first->value) first = time;
    }
    if (first == nullptr) return;
    const double midnight = 24 * std::floor(first->value / 24);
    double last_start = 0;
    for (SiteTime* time : times) {
      if (time->date == no_index) continue;
      time->value -= midnight;
      if (!time->is_latest) last_start = std::max(last_start, time->value);
    }

    const std::string& day = dates_[first->date].text;
    if (dates_.size() > 1) {
      problem.conversions.push_back("dates to hours from the midnight before the first time, on " +
                                    day);
    }
    if (zones_differ) problem.conversions.push_back("all time zones to " + zone_name(*zone));
    if (last_start >= first->value + 24) {
      problem.warnings.push_back(message(first->place.file,
                                         ": the windows open on several days from ", day,
                                         ", which are planned as one long shift"));
    }
    if (undated != nullptr && (dates_.size() > 1 || zones_differ || zone == 0.0)) {
      problem.warnings.push_back(message(undated->place.file, ": line ", undated->place.line,
                                         ": times without a date are taken to be on ", day,
                                         zone ? " in " + zone_name(*zone) : ""));
    }
  }

 private:
  struct Date {
    std::string text;
    FilePlace place;
  };

  static std::string zone_name(double zone) {
    return zone == 0 ? "UTC" : message("UTC", zone > 0 ? "+" : "", zone);
  }

  /// Days since 1970. A year of four digits may come first, and points follow the day.
  static std::optional<double> day_of(std::string_view text, bool month_first) {
    const bool year_first = text.find_first_not_of("0123456789") == 4;
    month_first = month_first && text.find('.') == std::string_view::npos;
    std::array<unsigned, 3> parts{};
    for (unsigned& part : parts) {
      part = static_cast<unsigned>(take_digits(text, 1, 4).value_or(0));
      if (!text.empty()) text.remove_prefix(1);
    }
    auto [day, month, year] = parts;
    if (year_first) std::swap(day, year);
    if (!year_first && month_first) std::swap(day, month);
    if (month > 12 || day > 31) return std::nullopt;
    const auto date = std::chrono::year(static_cast<int>(year < 100 ? 2000 + year : year)) /
                      std::chrono::month(month) / std::chrono::day(day);
    if (!date.ok()) return std::nullopt;
    return static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count());
  }

  /// Each date's distance from the first, if only one order of day and month makes sense of all.
  std::vector<double> count_days() const {
    std::array<std::vector<double>, 2> readings;
    for (const bool month_first : {false, true}) {
      const auto origin = day_of(dates_[0].text, month_first);
      for (const Date& date : dates_) {
        const auto day = day_of(date.text, month_first);
        if (!origin || !day) break;
        readings[month_first ? 1 : 0].push_back(*day - *origin);
      }
    }
    const auto& [one, other] = readings;
    const std::vector<double>& longer = one.size() < other.size() ? other : one;
    if (longer.size() < dates_.size()) {
      dates_[longer.size()].place.fail("there is no date ", dates_[longer.size()].text);
    }
    if (one.size() == other.size() && one != other) {
      dates_[1].place.fail("the date ", dates_[1].text, " may start with the day or the month; ",
                           "write dates as year-month-day");
    }
    return longer;
  }

  std::map<std::string, Index> numbers_;
  std::vector<Date> dates_;
};

}  // namespace clr::detail
