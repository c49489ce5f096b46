// Collects the service times and windows of tables, and brings them to one unit.
#pragma once

#include <array>
#include <clr/io/detail/tables/records.hpp>
#include <clr/io/detail/tables/site_cells.hpp>
#include <clr/io/detail/text/lines.hpp>
#include <clr/io/detail/text/sites.hpp>
#include <optional>
#include <string>
#include <vector>

namespace clr::detail {

constexpr std::string_view name_of(io::TimeUnit unit) {
  constexpr std::array<std::string_view, 3> names{"seconds", "minutes", "hours"};
  return names[static_cast<std::size_t>(unit)];
}

inline double converted(double time, io::TimeUnit from, io::TimeUnit to) {
  return from == to ? time : time * io::seconds_in(from) / io::seconds_in(to);
}

class SiteTimes {
 public:
  /// To be called before the rows of each table.
  void start(const Columns& columns) {
    timed_ = false;
    for (std::size_t k = 0; k < roles.size(); ++k) {
      if (!columns.has(roles[k])) continue;
      units_[k] = HeadingWords(columns.heading(roles[k])).time_unit();
      timed_ = true;
    }
  }

  /// `index` counts the depots or the customers.
  void read(const Records& table, const FileItem& site, SiteKinds row, bool depot, Index index) {
    if (!timed_) return;
    std::array cells{table.cell(roles[0]), table.cell(roles[1]), table.cell(roles[2])};
    const TableCell window = table.cell(Role::window);
    if (!is_nothing(window)) {
      const auto ends = time_range(window.text);
      if (!ends) {
        table.row().fail("the window of ", site.name(), " is ", in_quotes(spelling(window)),
                         "; it must be like 8:00-12:00");
      }
      cells = {cells[0], (*ends)[0], (*ends)[1]};
    }
    Entry entry{table.row(), depot, index};
    constexpr std::array<std::string_view, 3> names{"service time", "earliest time", "latest time"};
    for (std::size_t k = 0; k < cells.size(); ++k) {
      if (is_nothing(cells[k])) continue;
      const auto unit = units_[k > 0 && !is_nothing(window) ? 3 : k];
      entry.times[k] = read_time(table, cells[k], unit, {names[k], site}, k == 2);
    }
    if (depot && !row.customer && entry.times[0].value != 0) {
      const std::string& heading = table.columns().heading(Role::service_time);
      table.row().suggest("ignore_columns", excerpt(heading), site.name(),
                          " has a time in the column ", in_quotes(heading),
                          ", which does not apply to a depot");
    }
    entries_.push_back(entry);
  }

  /// `bare` is the caller's unit for times that state none.
  void finish(io::Problem& problem, std::optional<io::TimeUnit> bare) const {
    problem.clock_times = clock_;
    problem.time_unit = clock_ ? io::TimeUnit::hours : bare;
    if (!problem.time_unit) take_stated_unit(problem);
    if (entries_.empty()) return;
    const auto in_unit = [&](const Time& time) {
      const auto unit = time.unit ? time.unit : bare;
      return unit && problem.time_unit ? converted(time.value, *unit, *problem.time_unit)
                                       : time.value;
    };
    Rules& rules = problem.rules;
    rules.service_times.resize(problem.customer_count());
    rules.customer_windows.resize(problem.customer_count());
    rules.depot_windows.resize(problem.depot_count());
    bool warned = !clock_ || bare.has_value();
    for (const auto& [place, depot, index, times] : entries_) {
      const FileItem site = site_of(problem, depot ? index : problem.depot_count() + index);
      const TimeWindow window{in_unit(times[1]), in_unit(times[2])};
      if (window.latest < window.earliest) {
        place.fail("the window of ", site.name(), " ends before it starts",
                   clock_ ? "; write 2 in the next morning as 26:00" : "");
      }
      (depot ? rules.depot_windows : rules.customer_windows)[index] = window;
      if (!depot) rules.service_times[index] = in_unit(times[0]);
      if (warned || times[0].unit || times[0].value == 0) continue;
      warned = true;
      problem.warnings.push_back(message(place.file, ": beside clock times, the service time ",
                                         times[0].value, " of ", site.name(),
                                         " is in hours; for minutes, add (min) to the heading"));
    }
    drop_if_all(rules.service_times, 0.0);
    drop_if_all(rules.customer_windows, TimeWindow{});
    drop_if_all(rules.depot_windows, TimeWindow{});
  }

 private:
  static constexpr std::array roles{Role::service_time, Role::earliest, Role::latest, Role::window};

  struct Time {
    double value = 0;
    std::optional<io::TimeUnit> unit{};
  };
  struct Entry {
    FilePlace place;
    bool depot;
    Index index;
    std::array<Time, 3> times{Time{}, Time{}, Time{infinity}};  ///< Service, earliest, latest.
  };

  Time read_time(const Records& table, const TableCell& cell, std::optional<io::TimeUnit> unit,
                 const FileField& field, bool open_ended) {
    const auto written = written_time(cell.text);
    if (written && written->hours) {
      if (date_.empty()) date_ = written->date;
      if (!written->date.empty() && written->date != date_) {
        table.row().fail(field.name(), " is on ", written->date, ", but an earlier row has ", date_,
                         "; write times without dates, such as 8:00, or 32:00 for the next day");
      }
      // Under "(min)", 5:30 may as well be minutes and seconds.
      if (unit && unit != io::TimeUnit::hours && *written->hours != 0) {
        table.row().fail(field.name(), " is ", in_quotes(cell.text),
                         ", which is hours and minutes, ", "but the heading says ", name_of(*unit));
      }
      clock_ = true;
      return {*written->hours, io::TimeUnit::hours};
    }
    const Time time{
        read_cell(written ? TableCell{written->number} : cell, table.numbers(),
                  open_ended ? NumberKind::limit : NumberKind::amount, field, table.row()),
        written ? written->unit : unit};
    if (time.unit && time.value != 0) stated_[static_cast<std::size_t>(*time.unit)] = true;
    return time;
  }

  void take_stated_unit(io::Problem& problem) const {
    for (std::size_t k = 0; k < stated_.size(); ++k) {
      if (!stated_[k]) continue;
      const auto unit = static_cast<io::TimeUnit>(k);
      if (problem.time_unit) {
        FilePlace{problem.file}.ask("time_unit", "some times are in ", name_of(*problem.time_unit),
                                    " and some in ", name_of(unit),
                                    ", so the problem's unit is not clear");
      }
      problem.time_unit = unit;
    }
    if (!problem.time_unit) return;
    problem.warnings.push_back(message(problem.file, ": times are in ", name_of(*problem.time_unit),
                                       ", which holds for the speed and the longest duration too"));
  }

  bool timed_ = false;
  std::array<std::optional<io::TimeUnit>, roles.size()> units_{};
  std::vector<Entry> entries_;
  bool clock_ = false;
  std::string date_;
  std::array<bool, 3> stated_{};  ///< By unit.
};

}  // namespace clr::detail
