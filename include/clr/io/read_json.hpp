// Reads the solution JSON back. Needs nlohmann/json.
#pragma once

#include <clr/io/detail/text/json_walk.hpp>
#include <clr/io/problem.hpp>
#include <clr/io/stated_solution.hpp>
#include <optional>
#include <string>
#include <vector>

namespace clr::detail {

class SolutionJsonReader {
 public:
  SolutionJsonReader(const io::Text& text, const io::Problem& problem)
      : problem_(&problem), route_place_{text.name()} {
    JsonWalker::walk(text, [this](const JsonValue& at) { visit(at); });
    finish_route();
    if (!has_routes_) FilePlace{text.name()}.fail("this is not a solution: it has no \"routes\"");
    if (!has_open_depots_) open_used_depots(problem.depots, stated_);
  }

  io::StatedSolution finish() && { return std::move(stated_); }

 private:
  using Type = JsonValue::Type;

  void visit(const JsonValue& at) {
    const std::string& key = at.path[0].key;
    if (key == "routes") return visit_routes(at);
    if (key == "open_depots") {
      has_open_depots_ = true;
      if (at.path.size() == 1) return at.expect(Type::array, "\"open_depots\"");
      stated_.open_depots.push_back(index(at, "depot", problem_->depot_count()));
    } else if (key == "format" && at.spelling() != "clr-solution") {
      at.fail("the format is ", in_quotes(at.spelling()), ", not \"clr-solution\"");
    } else if (key == "version" && at.spelling() != "1") {
      at.fail("this is version ", excerpt(at.spelling()), " of the format; clr reads version 1");
    } else if (key == "cost" && at.type != Type::null) {
      stated_.cost = at.as(NumberKind::limit, {"cost"});
      stated_.cost_tolerance = std::isinf(*stated_.cost) ? 0 : 1e-8 * *stated_.cost;
    } else if (key == "lower_bound" && at.type != Type::null) {
      stated_.lower_bound = at.as(NumberKind::limit, {"lower bound"});
    }
  }

  void visit_routes(const JsonValue& at) {
    has_routes_ = true;
    if (at.path.size() == 1) return at.expect(Type::array, "\"routes\"");
    if (at.path.size() == 2) {
      at.expect(Type::object, "a route");
      finish_route();
      route_place_.line = at.line;
      return stated_.routes.push_back({.depot = no_index});
    }
    Route<>& route = stated_.routes.back();
    const std::string& key = at.path[2].key;
    if (key == "depot") route.depot = index(at, "depot", problem_->depot_count());
    if (key == "vehicle_type" && at.type != Type::null) vehicle_type_ = at.spelling();
    if (key == "vehicle") vehicle_ = at.spelling();
    if (key != "customers" && key != "deliveries" && key != "customer_ids") return;
    if (at.path.size() == 3) {
      if (at.type != Type::null) at.expect(Type::array, in_quotes(key));
    } else if (key == "customers") {
      route.customers.push_back(index(at, "customer", problem_->customer_count()));
    } else if (key == "deliveries") {
      route.deliveries.push_back(at.as(NumberKind::amount, {"delivery"}));
    } else {
      ids_.push_back(at.spelling());
    }
  }

  static Index index(const JsonValue& at, std::string_view kind, Index count) {
    const double value = at.as(NumberKind::count, {kind});
    if (value < count) return static_cast<Index>(value);
    at.fail("there is no ", kind, ' ', value, ": the instance has ", counted(count, kind),
            ", numbered from 0");
  }

  void finish_route() {
    if (stated_.routes.empty()) return;
    Route<>& route = stated_.routes.back();
    if (vehicle_type_) {
      route.vehicle_type = read_vehicle_type(route_place_, *vehicle_type_, *problem_, vehicle_);
    }
    const std::size_t stops = route.customers.size();
    if (route.depot == no_index) route_place_.fail("the route has no \"depot\"");
    if (!route.deliveries.empty() && route.deliveries.size() != stops) {
      route_place_.fail("the route has ", counted(stops, "customer"), " but ",
                        route.deliveries.size(),
                        route.deliveries.size() == 1 ? " delivery" : " deliveries");
    }
    for (std::size_t s = 0; s < stops && ids_.size() == stops && stated_.warnings.empty(); ++s) {
      const std::string_view id = problem_->customer_ids[route.customers[s]];
      if (id == ids_[s]) continue;
      stated_.warnings.push_back(message(
          route_place_.file, ": line ", route_place_.line, ": customer number ", route.customers[s],
          " is ", in_quotes(id), " in the instance, not ", in_quotes(ids_[s]),
          "; the numbers are used, so the rows must be in the same order as before"));
    }
    ids_.clear();
    vehicle_type_.reset();
    vehicle_.clear();
  }

  const io::Problem* problem_;
  io::StatedSolution stated_;
  FilePlace route_place_;
  std::vector<std::string> ids_;
  std::optional<std::string> vehicle_type_;
  std::string vehicle_;
  bool has_routes_ = false;
  bool has_open_depots_ = false;
};

}  // namespace clr::detail

namespace clr::io {

/// Reads version 1 of "clr-solution". The numbers of depots and customers count, not their ids, and
/// unknown keys are passed over. Throws ReadError. O(size).
inline StatedSolution read_json(const Text& text, const Problem& problem) {
  return detail::SolutionJsonReader(text, problem).finish();
}

}  // namespace clr::io
