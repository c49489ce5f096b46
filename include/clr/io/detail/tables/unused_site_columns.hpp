// Refuses, or warns of, the columns of a table of sites that have no role and yet may matter.
#pragma once

#include <clr/io/detail/tables/unmodelled.hpp>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace clr::detail {

class UnusedSiteColumns {
 public:
  /// The problem has the depots, unless they could not be read.
  static void judge(const ProfiledColumns& columns, io::Problem& problem) {
    UnusedSiteColumns unused(columns, problem);
    unused.judge_pair_of_times();
    for (const std::size_t c : unused.left_) unused.judge_one(c);
  }

 private:
  UnusedSiteColumns(const ProfiledColumns& columns, io::Problem& problem)
      : columns_(&columns), problem_(&problem), left_(columns.others()) {}

  static constexpr std::string_view starts =
      "START STARTS FROM BEGIN OPEN OPENS OPENING EARLY EARLIEST READY AFTER VON";
  static constexpr std::string_view ends =
      "END ENDS TO UNTIL TILL CLOSE CLOSES CLOSING LATE LATEST DUE DEADLINE BY BEFORE CUTOFF BIS";

  const std::string& heading(std::size_t c) const { return columns_->headings()[c]; }

  bool has_window() const {
    return columns_->has(Role::window) || columns_->has(Role::earliest) ||
           columns_->has(Role::latest);
  }

  /// What has happened asks for nothing.
  bool is_record(std::size_t c) const {
    constexpr std::string_view past =
        "CREATED UPDATED MODIFIED TIMESTAMP ORDERED PLACED ACTUAL LAST PREVIOUS DELIVERED ETA";
    return HeadingWords(heading(c)).has(past);
  }

  bool may_be_end_of_window(std::size_t c) const {
    const std::string_view rule = unmodelled_rule(heading(c));
    if (is_record(c) || (!rule.empty() && rule != "time windows")) return false;
    const HeadingWords words(heading(c));
    const ColumnProfile& cells = columns_->profile(c);
    return cells.has_clock_times() || (cells.has_times() && cells.first_line() != 0 &&
                                       (words.has(starts) || words.has(ends)) &&
                                       words.are_all_in({starts, ends, site_words::time}));
  }

  void judge_pair_of_times() {
    std::vector<std::size_t> pair = left_;
    std::erase_if(pair, [&](std::size_t c) { return !may_be_end_of_window(c); });
    if (pair.size() < 2) return;
    std::erase_if(left_, [&](std::size_t c) { return may_be_end_of_window(c); });
    std::vector<Remedy> remedies{{columns_->ignoring(pair)}};
    const std::string start = "the columns " + columns_->list(pair);
    if (has_window() || pair.size() > 2) {
      return columns_->complain(start + " ask for several time windows, but a site can have one",
                                remedies);
    }
    if (HeadingWords(heading(pair[1])).has(starts) && !HeadingWords(heading(pair[0])).has(starts)) {
      std::swap(pair[0], pair[1]);
    }
    remedies.insert(remedies.begin(), {columns_->choosing(Role::earliest, pair[0]),
                                       columns_->choosing(Role::latest, pair[1])});
    columns_->complain(start + " seem to be a time window", remedies);
  }

  /// The role of time that a column could take, if any.
  std::optional<Role> role_in_window(std::size_t c) const {
    const ColumnProfile& cells = columns_->profile(c);
    if (cells.fits(Role::window) && !has_window()) return Role::window;
    if (!cells.has_times() || columns_->has(Role::window)) return std::nullopt;
    const HeadingWords words(heading(c));
    if (words.has(starts) == words.has(ends)) return std::nullopt;
    return words.has(starts) ? Role::earliest : Role::latest;
  }

  /// By its heading, or by a vaguer one and a depot in its first cell. A depot that is called after
  /// its town does not make "city" such a column.
  bool ties_to_depots(std::size_t c) const {
    const ColumnProfile& cells = columns_->profile(c);
    if (problem_->depot_count() == 1 || !cells.is_stated_off_depots() || cells.has_yes_or_no())
      return false;
    if (names_a_depot(heading(c))) return true;
    const HeadingWords words(heading(c));
    const bool hints =
        words.has(site_words::depot) || words.has("FROM SOURCE ORIGIN BRANCH PLANT ASSIGNED LAGER");
    if (!hints || cells.has_numbers() ||
        words.has("CURRENT TODAY EXISTING OLD PREVIOUS NEAREST CLOSEST"))
      return false;
    for (Index u = 0; u < problem_->depot_count(); ++u) {
      if (cells.first_value() == problem_->id(u) || cells.first_value() == problem_->site_name(u))
        return true;
    }
    return false;
  }

  void judge_one(std::size_t c) const {
    const ProfiledColumns& columns = *columns_;
    const ColumnProfile& cells = columns.profile(c);
    const std::string_view rule = unmodelled_rule(heading(c));
    if (asks_for_nothing(cells, rule)) return;
    if (rule == "time windows" || (rule.empty() && cells.has_clock_ranges() && !is_record(c))) {
      return refuse_column(
          columns, c, "asks for time windows, but is not the one for earliest, latest or window",
          role_in_window(c));
    }
    const bool is_limit = rule == "a route duration or length limit";
    const char* const option = option_in_place_of(heading(c));
    if (option != nullptr &&
        (is_limit || (rule.empty() && cells.is_about_depots() && cells.has_times()))) {
      return refuse_for_option(columns, c, option);
    }
    if (rule == "service times" || (is_limit && cells.stated().customer)) {
      return refuse_column(columns, c,
                           "asks for service times, but is not the one for service_time",
                           cells.has_times() ? std::optional(Role::service_time) : std::nullopt);
    }
    if (!rule.empty()) return refuse_rule(columns, c, rule);
    if (cells.is_about_depots() && cells.has_amounts() && limits_a_load(heading(c))) {
      return refuse_column(columns, c, "seems to limit what a depot delivers", Role::capacity);
    }
    if (ties_to_depots(c)) {
      return refuse_column(columns, c,
                           "ties customers to depots, but clr chooses each one's depot");
    }
    const std::optional<Role> role = role_in_window(c);
    if (!role || columns.has(*role) || !may_be_end_of_window(c)) return;
    problem_->warnings.push_back(message(columns.header().file, ": the times in ",
                                         columns.list({c}), " limit nothing",
                                         advice({{columns.choosing(*role, c)}})));
  }

  const ProfiledColumns* columns_;
  io::Problem* problem_;
  std::vector<std::size_t> left_;
};

}  // namespace clr::detail
