// Reads a VRPLIB solution.
#pragma once

#include <algorithm>
#include <clr/io/detail/text/lines.hpp>
#include <clr/io/detail/text/sites.hpp>
#include <clr/io/stated_solution.hpp>
#include <cmath>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace clr::detail {

class SolReader {
 public:
  SolReader(const io::Text& text, const io::Problem& problem)
      : problem_(&problem), vertices_(vertices_in_file_order(problem)), in_(text) {
    while (in_.next_line()) read_line();
  }

  io::StatedSolution finish() && {
    if (route_lines_ == 0 && !stated_.cost) in_.fail("this is not a solution: it has no route");
    if (problem_->depot_count() > 1) {
      assign(&Route<>::depot, depots_, &io::ListedVehicle::depot, "depots", "Depots");
    }
    if (problem_->rules.vehicle_types.size() > 1) {
      assign(&Route<>::vehicle_type, types_, &io::ListedVehicle::type, "vehicle types", "Types");
    }
    open_used_depots(problem_->depots, stated_);
    return std::move(stated_);
  }

 private:
  using List = std::optional<std::vector<Index>>;

  /// Where a route stands, and the vehicle that this makes it, from 1.
  struct Place {
    std::size_t line;
    double vehicle;
  };

  void read_line() {
    const std::string_view line = in_.rest();
    const std::size_t colon = line.find(':');
    const std::string key = upper_case(line.substr(0, line.find_first_of(" \t:#")));
    in_.skip(colon == std::string_view::npos ? key.size() : colon + 1);
    if (key == "ROUTE") {
      read_route(line.substr(0, colon == std::string_view::npos ? 0 : colon));
    } else if (key == "DEPOTS") {
      if (!depots_) depots_.emplace();
      while (!in_.at_line_end()) depots_->push_back(read_site(true));
    } else if (key == "TYPES" && problem_->rules.vehicle_types.size() > 1) {
      if (!types_) types_.emplace();
      while (!in_.at_line_end()) types_->push_back(read_vehicle_row(in_, in_.word(), *problem_));
    } else if (key == "OPEN" && colon == key.size()) {
      while (!in_.at_line_end()) stated_.open_depots.push_back(read_site(true));
    } else if (key == "COST") {
      // The cost may have been rounded to the digits shown.
      const std::string_view cost = in_.word();
      const std::size_t decimals = cost.size() - std::min(cost.find('.'), cost.size() - 1) - 1;
      stated_.cost = in_.number(cost, NumberKind::amount, {"cost"});
      stated_.cost_tolerance = std::pow(0.1, decimals) / 2 + 1e-9 * *stated_.cost;
    }
  }

  void read_route(std::string_view label) {
    ++route_lines_;
    if (in_.at_line_end()) return;
    label.remove_prefix(std::min(label.find_first_of("0123456789"), label.size()));
    places_.push_back({in_.line, to_number(trim(label)).value_or(route_lines_)});
    Route<>& route = stated_.routes.emplace_back();
    while (!in_.at_line_end()) route.customers.push_back(read_site(false));
  }

  Index read_site(bool depot) {
    const Index m = problem_->depot_count();
    const double place = in_.read(NumberKind::count, {"number of a site"});
    const bool known = place < static_cast<double>(vertices_.size());
    const Index vertex = known ? vertices_[static_cast<Index>(place)] : no_index;
    if (known && (vertex < m) == depot) return depot ? vertex : vertex - m;
    in_.fail("number ", place, " is not a ", depot ? "depot" : "customer",
             " of the instance, whose sites count from 0");
  }

  /// Gives each route its entry of the file's list, or else what its vehicle has.
  void assign(Index Route<>::*member, const List& list, Index io::ListedVehicle::*of_vehicle,
              std::string_view what, std::string_view key) {
    const std::vector<io::ListedVehicle>& vehicles = problem_->vehicles;
    const std::size_t count = stated_.routes.size();
    if (list ? list->size() != count : vehicles.empty() && count > 0) {
      in_.fail("the instance has several ", what, ", so a line \"", key,
               ":\" must give one for each of the ", counted(count, "route"));
    }
    for (std::size_t r = 0; r < count; ++r) {
      const auto [line, k] = places_[r];
      if (!list && (k < 1 || k > static_cast<double>(vehicles.size()))) {
        FilePlace{in_.file, line}.fail("route ", k, " is that of vehicle ", k,
                                       ", but the instance has ",
                                       counted(vehicles.size(), "vehicle"), ", counted from 1");
      }
      stated_.routes[r].*member =
          list ? (*list)[r] : vehicles[static_cast<std::size_t>(k) - 1].*of_vehicle;
    }
  }

  const io::Problem* problem_;
  std::vector<Index> vertices_;
  LineCursor in_;
  io::StatedSolution stated_;
  std::vector<Place> places_;
  Index route_lines_ = 0;
  List depots_;
  List types_;
};

}  // namespace clr::detail
