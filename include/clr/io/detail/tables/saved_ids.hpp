// Finds the sites that a saved solution names.
#pragma once

#include <algorithm>
#include <clr/io/detail/text/constraints.hpp>
#include <clr/io/detail/text/id_index.hpp>
#include <clr/io/detail/writers/route_facts.hpp>
#include <clr/io/stated_solution.hpp>
#include <cmath>
#include <concepts>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace clr::detail {

/// clr 1.0 knew only a few headings for ids, and under any other it numbered the rows from 1. The
/// solutions that it saved name sites by those numbers. So show this all of a file's names first:
/// they are taken for numbers if they fit as numbers and not as ids.
class SavedIds {
 public:
  /// `kind` is "depot" or "customer". Requires that the problem outlives this.
  SavedIds(const io::Problem& problem, std::string_view kind)
      : problem_(&problem),
        kind_(kind),
        first_(kind == "depot" ? 0 : problem.depot_count()),
        count_(kind == "depot" ? problem.depot_count() : problem.customer_count()),
        index_(kind == "depot" ? problem.depot_ids : problem.customer_ids, kind),
        fit_as_numbers_(std::any_of(problem.columns.begin(), problem.columns.end(), is_new_id)) {}

  bool in_doubt() const { return fit_as_numbers_; }

  /// `point` is where the file says that the site is.
  void observe(std::string_view name, std::optional<Point> point, const FilePlace& place) {
    const auto fits = [&](Index site) {
      if (site == no_index || !point || problem_->points.empty()) return site != no_index;
      const auto [x, y] = problem_->points[first_ + site];
      return std::abs(x - point->x) + std::abs(y - point->y) <= 1e-9 * (std::abs(x) + std::abs(y));
    };
    if (!in_doubt()) return;
    fit_as_ids_ = fit_as_ids_ && fits(index_.find(name, place));
    fit_as_numbers_ = fits(numbered(name));
  }

  bool has(std::string_view name, const FilePlace& place) const {
    return index_.find(name, place) != no_index;
  }

  Index get(std::string_view name, const FilePlace& place) const {
    const Index site = by_number() ? numbered(name) : no_index;
    return site != no_index ? site : index_.get(name, place);
  }

  /// Whether the names fit both ways, so that only the file's figures can tell.
  bool is_ambiguous() const { return fit_as_numbers_ && fit_as_ids_; }
  /// The site whose row number is this site's id. Requires that the file names it, and is
  /// ambiguous.
  Index as_number(Index site) const { return numbered(problem_->id(first_ + site)); }
  void take_as_numbers() { fit_as_ids_ = false; }

  void warn(std::string_view file, std::vector<std::string>& warnings) const {
    if (!by_number()) return;
    warnings.push_back(message(file, ": its ", kind_, "s fit as row numbers from 1, not as ids, ",
                               "and are taken so"));
  }

 private:
  static bool is_new_id(const io::ColumnUse& use) {
    return use.role == "id" &&
           !is_one_of(plain_name(use.heading),
                      {"ID", "CUSTOMERID", "CLIENTID", "DEPOTID", "SITEID", "NODEID", "LOCATIONID",
                       "NAME", "CUSTOMERNAME", "DEPOTNAME", "CUSTOMER", "CLIENT", "DEPOT",
                       "WAREHOUSE", "SITE", "LABEL"});
  }

  bool by_number() const { return fit_as_numbers_ && !fit_as_ids_; }

  Index numbered(std::string_view name) const {
    const double number = to_number(name).value_or(0);
    const bool is_row = number >= 1 && number <= count_ && number == std::floor(number);
    return is_row ? static_cast<Index>(number) - 1 : no_index;
  }

  const io::Problem* problem_;
  std::string_view kind_;
  Index first_;
  Index count_;
  IdIndex index_;
  bool fit_as_ids_ = true;
  bool fit_as_numbers_;
};

/// For a solution whose ambiguous names were read as ids: takes them for row numbers if only that
/// agrees with the file, as `agrees(solution, length of its routes)` says. O(stops).
template <std::predicate<const io::StatedSolution&, double> Agrees>
void settle_names(const io::Problem& problem, SavedIds& depots, SavedIds& customers,
                  io::StatedSolution& stated, Agrees agrees) {
  if (!depots.is_ambiguous() && !customers.is_ambiguous()) return;
  if (problem.points.empty() && problem.matrix.empty()) return;
  const Odometer odometer(problem);
  for (const auto& [depot_rows, customer_rows] :
       {std::pair(false, false), {false, true}, {true, false}, {true, true}}) {
    if ((depot_rows && !depots.is_ambiguous()) || (customer_rows && !customers.is_ambiguous())) {
      continue;
    }
    io::StatedSolution reading = stated;
    for (Index& u : reading.open_depots) u = depot_rows ? depots.as_number(u) : u;
    double length = 0;
    for (Route<>& route : reading.routes) {
      if (depot_rows) route.depot = depots.as_number(route.depot);
      for (Index& v : route.customers) v = customer_rows ? customers.as_number(v) : v;
      length += odometer(route);
    }
    if (!agrees(reading, length)) continue;
    if (depot_rows) depots.take_as_numbers();
    if (customer_rows) customers.take_as_numbers();
    stated = std::move(reading);
    return;
  }
}

}  // namespace clr::detail
