// Collects the service times and windows of tables, and brings them to one unit.
#pragma once

#include <algorithm>
#include <array>
#include <clr/io/detail/tables/bare_times.hpp>
#include <clr/io/detail/tables/records.hpp>
#include <clr/io/detail/tables/site_cells.hpp>
#include <clr/io/detail/text/lines.hpp>
#include <clr/io/detail/text/sites.hpp>
#include <deque>
#include <optional>
#include <string>
#include <vector>

namespace clr::detail {

class SiteTimes {
 public:
  /// To be called before the rows of each table.
  void start(const Columns& columns) {
    timed_ = false;
    for (std::size_t k = 0; k < roles.size(); ++k) {
      if (!columns.has(roles[k])) continue;
      const std::string& heading = columns.heading(roles[k]);
      const HeadingUnits units(heading);
      headings_[k] = {units.time_unit(), HeadingWords(heading).has("HHMM")};
      timed_ = true;
      const StatedUnit load = units.per({Dimension::mass, Dimension::volume, Dimension::pieces});
      if (!load || columns.is_chosen(roles[k])) continue;
      columns.complain(message("the column ", in_quotes(heading), " is a time that grows with the ",
                               "load, which clr does not model; give each visit's whole time"),
                       {{columns.ignoring({columns.place(roles[k])})}});
    }
  }

  /// `index` counts the depots or the customers.
  void read(const Records& table, const FileItem& site, SiteKinds row, bool depot, Index index) {
    if (!timed_) return;
    Entry entry{depot, index};
    entry.service = read_time(table, written_in(table, Role::service_time), headings_[0],
                              {"service time", site}, false);
    const bool ranged = table.columns().has(Role::window);
    const WrittenWindow ends =
        ranged ? read_window(table, site)
               : WrittenWindow{written_in(table, Role::earliest), written_in(table, Role::latest)};
    entry.earliest =
        read_time(table, ends[0], headings_[ranged ? 3 : 1], {"earliest time", site}, false);
    entry.latest =
        read_time(table, ends[1], headings_[ranged ? 3 : 2], {"latest time", site}, true);
    if (depot && !row.customer && entry.service.value != 0) {
      const std::string& heading = table.columns().heading(Role::service_time);
      table.row().suggest("ignore_columns", excerpt(heading), site.name(),
                          " has a time in the column ", in_quotes(heading),
                          ", which does not apply to a depot");
    }
    entries_.push_back(entry);
  }

  void finish(io::Problem& problem, const io::CsvOptions& options) {
    const std::optional<io::TimeUnit> bare = options.time_unit;
    const std::vector<SiteTime*> ends = stated_ends();
    BareTimes(ends, problem).settle(bare, clock_ || options.clock_times);
    clock_ = clock_ || std::any_of(ends.begin(), ends.end(), [](auto* t) { return t->on_clock; });
    calendar_.align(ends, problem);
    problem.clock_times = clock_;
    const bool in_hours = clock_ || (options.clock_times && !bare);
    problem.time_unit = in_hours ? io::TimeUnit::hours : bare;
    if (!problem.time_unit) take_stated_unit(problem);
    if (entries_.empty()) return;
    if (in_hours && !bare) doubt_service_times(problem);
    note_conversions(problem);

    const auto in_unit = [&](const SiteTime& time) {
      const auto unit = time.unit ? time.unit : bare;
      return unit && problem.time_unit ? converted(time.value, *unit, *problem.time_unit)
                                       : time.value;
    };
    Rules& rules = problem.rules;
    rules.service_times.resize(problem.customer_count());
    rules.customer_windows.resize(problem.customer_count());
    rules.depot_windows.resize(problem.depot_count());
    for (const Entry& entry : entries_) {
      const TimeWindow window{in_unit(entry.earliest), in_unit(entry.latest)};
      if (window.latest < window.earliest) {
        entry.latest.place.fail("the window of ", entry.site(problem).name(),
                                " ends before it starts",
                                clock_ ? "; write 2 in the next morning as 26:00" : "");
      }
      (entry.depot ? rules.depot_windows : rules.customer_windows)[entry.index] = window;
      if (!entry.depot) rules.service_times[entry.index] = in_unit(entry.service);
    }
    drop_if_all(rules.service_times, 0.0);
    drop_if_all(rules.customer_windows, TimeWindow{});
    drop_if_all(rules.depot_windows, TimeWindow{});
  }

 private:
  static constexpr std::array roles{Role::service_time, Role::earliest, Role::latest, Role::window};

  struct Heading {
    std::optional<io::TimeUnit> unit{};
    bool without_colons = false;
  };
  struct Entry {
    bool depot;
    Index index;
    SiteTime service{};
    SiteTime earliest{};
    SiteTime latest{};

    FileItem site(const io::Problem& problem) const {
      return site_of(problem, depot ? index : problem.depot_count() + index);
    }
  };

  /// What is no time at all is left for the reading of numbers to refuse.
  static WrittenTime written_in(const Records& table, Role role) {
    const TableCell cell = table.cell(role);
    if (is_nothing(cell) || (role != Role::service_time && is_any_time(cell.text))) return {};
    WrittenTime time = written_time(cell).value_or(WrittenTime{.number = cell});
    // Spreadsheets put a date of 1899 before a span of time.
    if (role == Role::service_time) time.date = {};
    return time;
  }

  static WrittenWindow read_window(const Records& table, const FileItem& site) {
    const TableCell cell = table.cell(Role::window);
    if (is_nothing(cell) || is_any_time(cell.text)) return {};
    if (const auto ends = written_window(cell.text)) return *ends;
    table.row().fail("the window of ", site.name(), " is ", in_quotes(spelling(cell)),
                     "; it must be like 8:00-12:00");
  }

  SiteTime read_time(const Records& table, const WrittenTime& written, const Heading& heading,
                     const FileField& field, bool latest) {
    SiteTime time{.value = latest ? infinity : 0, .place = table.row(), .is_latest = latest};
    if (written.hours) {
      // Under "(min)", 5:30 may as well be minutes and seconds.
      if (heading.unit && heading.unit != io::TimeUnit::hours && *written.hours != 0) {
        table.row().fail(field.name(), " is written as hours and minutes, but the heading says ",
                         name_of(*heading.unit));
      }
      if (!written.date.empty()) time.date = calendar_.number_of(written.date, table.row());
      time.value = *written.hours;
      time.unit = io::TimeUnit::hours;
      time.zone = written.zone;
      time.on_clock = true;
      clock_ = true;
    } else if (!written.is_open()) {
      time.value = read_cell(written.number, table.numbers(),
                             latest ? NumberKind::limit : NumberKind::amount, field, table.row());
      const std::string_view text = written.number.text;
      time.padded = heading.without_colons || (text.size() == 4 && text[0] == '0' &&
                                               std::all_of(text.begin(), text.end(), is_digit));
      time.unit = written.unit ? written.unit : heading.unit;
      // "Opening hours" and "0830-1700 hrs" do not make 830 a number of hours.
      const bool like_digits =
          time.padded || (time.value >= 100 && !table.cell(Role::window).empty());
      if (time.unit == io::TimeUnit::hours && like_digits) time.unit.reset();
      if (time.unit && time.value != 0) stated_[static_cast<std::size_t>(*time.unit)] = true;
    }
    return time;
  }

  std::vector<SiteTime*> stated_ends() {
    std::vector<SiteTime*> ends;
    for (Entry& entry : entries_) {
      for (SiteTime* time : {&entry.earliest, &entry.latest}) {
        if (time->on_clock || (time->value != 0 && time->value != infinity)) ends.push_back(time);
      }
    }
    return ends;
  }

  /// Beside clock times, bare service times are hours unless they are plainly parts of a day.
  void doubt_service_times(io::Problem& problem) {
    std::vector<Entry*> bare;
    for (Entry& entry : entries_) {
      if (!entry.service.unit && entry.service.value != 0) bare.push_back(&entry);
    }
    const auto all_are = [&](auto test) {
      return std::all_of(bare.begin(), bare.end(), [&](auto* e) { return test(e->service.value); });
    };
    const bool parts = all_are(is_short_part_of_day);
    // A table without clock times that has fractions of an hour shows that it means them.
    if (bare.empty() || (!parts && !clock_ && all_are([](double value) { return value < 2; })))
      return;
    const SiteTime& first = bare[0]->service;
    problem.warnings.push_back(
        message(first.place.file, ": beside clock times, the service time ", first.value, " of ",
                bare[0]->site(problem).name(),
                parts ? " is taken for a part of a day, as spreadsheets store times"
                      : " is in hours; for minutes, add (min) to the heading"));
    if (!parts) return;
    for (Entry* entry : bare)
      put_on_clock(entry->service, std::round(1440 * entry->service.value) / 60);
  }

  void note_conversions(io::Problem& problem) const {
    for (std::size_t k = 0; k < stated_.size(); ++k) {
      const auto unit = static_cast<io::TimeUnit>(k);
      if (!stated_[k] || unit == problem.time_unit) continue;
      problem.conversions.push_back(
          message("times from ", name_of(unit), " to ", name_of(*problem.time_unit)));
    }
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
  std::array<Heading, roles.size()> headings_{};
  std::deque<Entry> entries_;
  Calendar calendar_;
  bool clock_ = false;
  std::array<bool, 3> stated_{};  ///< By unit.
};

}  // namespace clr::detail
