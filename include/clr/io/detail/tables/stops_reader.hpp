// Reads a solution from a table of stops.
#pragma once

#include <clr/io/detail/tables/saved_ids.hpp>
#include <clr/io/detail/text/constraints.hpp>
#include <clr/io/detail/text/csv_numbers.hpp>
#include <clr/io/detail/text/csv_rows.hpp>
#include <clr/io/stated_solution.hpp>
#include <map>
#include <string>
#include <utility>

namespace clr::detail {

inline bool is_stops_column(std::string_view heading) {
  return is_one_of(plain_name(heading), {"ROUTE", "DEPOT", "TYPE", "ID", "DELIVERY"});
}

class StopsReader {
 public:
  StopsReader(const io::Text& text, const io::Problem& problem)
      : problem_(&problem),
        header_(find_csv_header(text, is_stops_column)),
        rows_(header_.open(text)),
        numbers_(header_.separator, std::nullopt),
        depots_(problem, "depot"),
        customers_(problem, "customer") {
    for (CsvRows all = header_.open(text); all.next();) preview(all);
    while (rows_.next()) read_row();
  }

  io::StatedSolution finish() && {
    settle_names(*problem_, depots_, customers_, stated_,
                 [&](const io::StatedSolution&, double length) {
                   return length_ > 0 && std::abs(length - length_) <= 1e-9 * length;
                 });
    depots_.warn(rows_.file, stated_.warnings);
    customers_.warn(rows_.file, stated_.warnings);
    open_used_depots(problem_->depots, stated_);
    return std::move(stated_);
  }

 private:
  std::size_t column(std::string_view name, bool required = false) const {
    for (std::size_t c = 0; c < rows_.size(); ++c) {
      if (plain_name(rows_[c]) == plain_name(name)) return c;
    }
    if (required) rows_.fail("this is not a table of stops: it has no column \"", name, '"');
    return std::string::npos;
  }

  bool has_types() const { return problem_->rules.vehicle_types.size() > 1; }

  void preview(const CsvRows& row) {
    numbers_.learn(row[delivery_]);
    if (!depots_.in_doubt() && !customers_.in_doubt()) return;
    length_ += to_number(row[distance_]).value_or(0);
    const auto x = to_number(row[x_]);
    const auto y = to_number(row[y_]);
    if (!row[depot_].empty()) depots_.observe(row[depot_], std::nullopt, row);
    const bool is_depot = upper_case(row[type_]) == "DEPOT";
    (is_depot ? depots_ : customers_)
        .observe(row[id_], x && y ? std::optional(Point{*x, *y}) : std::nullopt, row);
  }

  /// An id may have an apostrophe in front, which keeps a spreadsheet from running it.
  Index find(const SavedIds& ids, std::string_view cell) const {
    const bool guarded = cell.starts_with('\'') && !ids.has(cell, rows_);
    return ids.get(cell.substr(guarded ? 1 : 0), rows_);
  }

  void read_row() {
    const std::string kind = upper_case(rows_[type_]);
    if (kind == "DEPOT" && rows_[route_].empty() && !rows_[id_].empty()) {
      stated_.open_depots.push_back(find(depots_, rows_[id_]));
    }
    if (kind == "DEPOT" || kind == "LEFT OUT") return;
    const Index home = find(depots_, rows_[depot_]);
    const Index type =
        has_types() ? read_vehicle_type(rows_, rows_[vehicle_type_], *problem_, rows_[vehicle_])
                    : 0;
    const auto [entry, fresh] = routes_.emplace(rows_[route_], routes_.size());
    if (fresh) stated_.routes.push_back({.depot = home, .vehicle_type = type});
    Route<>& route = stated_.routes[entry->second];
    if (route.depot != home || route.vehicle_type != type) {
      rows_.fail("route ", excerpt(rows_[route_]), " has two ",
                 route.depot != home ? "depots" : "vehicle types");
    }
    const Index v = route.customers.emplace_back(find(customers_, rows_[id_]));
    const FileField delivery{"delivery", {"customer", rows_[id_]}};
    route.deliveries.push_back(
        rows_[delivery_].empty()
            ? problem_->demands[v]
            : numbers_.read(rows_[delivery_], NumberKind::amount, delivery, rows_));
  }

  const io::Problem* problem_;
  CsvHeader header_;
  CsvRows rows_;
  std::size_t route_ = column("route", true);
  std::size_t depot_ = column("depot", true);
  std::size_t id_ = column("id", true);
  std::size_t type_ = column("type");
  std::size_t delivery_ = column("delivery");
  std::size_t distance_ = column("distance");
  std::size_t vehicle_type_ = column("vehicle_type", has_types());
  std::size_t vehicle_ = column("vehicle");
  std::size_t x_ = column(problem_->geographic ? "longitude" : "x");
  std::size_t y_ = column(problem_->geographic ? "latitude" : "y");
  CsvNumbers numbers_;
  double length_ = 0;  // The sum of the distances, if names are in doubt.
  SavedIds depots_;
  SavedIds customers_;
  std::map<std::string, std::size_t> routes_;
  io::StatedSolution stated_;
};

}  // namespace clr::detail
