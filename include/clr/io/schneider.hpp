// The JSON form of Schneider and Löffler's instances. Needs nlohmann/json.
#pragma once

#include <clr/io/detail/text/constraints.hpp>
#include <clr/io/detail/text/json_walk.hpp>
#include <clr/io/detail/text/lines.hpp>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace clr::detail {

class SchneiderReader {
 public:
  explicit SchneiderReader(const io::Text& text)
      : problem_(problem_in(text, io::Format::schneider)) {
    JsonWalker::walk(text, [this](const JsonValue& value) { visit(value); });
  }

  io::Problem finish() && {
    const FilePlace file{problem_.file};
    if (depots_.empty()) file.fail("there is no depot under the key \"depots\"");
    if (!has_customers_) file.fail("the key \"customers\" is missing");
    if (!vehicle_capacity_) file.fail("the key \"vehicle_capacity\" is missing");
    if (depots_.size() + customers_.size() > io::max_sites) {
      file.fail("more than ", io::max_sites, " sites");
    }
    problem_.vehicle_capacity = *vehicle_capacity_;
    problem_.rule = {.rounding = Rounding::up, .scale = 100};
    for (const Site& site : depots_) {
      const double cost = add_point(site, "depot", "opening cost (\"costs\")");
      add_depot(problem_, site.id, {cost, route_cost_, site.capacity});
    }
    for (const Site& site : customers_) {
      add_customer(problem_, site.id, add_point(site, "customer", "demand"), site.line);
    }
    for (const std::string& key : ignored_) {
      problem_.warnings.push_back(message(problem_.file, ": ignored the key ", in_quotes(key)));
    }
    return std::move(problem_);
  }

 private:
  struct Site {
    std::string id{};
    std::size_t line = 0;
    std::optional<double> x{};
    std::optional<double> y{};
    std::optional<double> amount{};  ///< The demand or the opening cost.
    double capacity = unlimited<double>;
  };

  void visit(const JsonValue& at) {
    const std::string key = plain_name(at.path[0].key);
    const bool depot = key == "DEPOTS";
    if (depot || key == "CUSTOMERS") {
      has_customers_ = has_customers_ || !depot;
      return visit_sites(at, depot ? depots_ : customers_, depot);
    }
    if (at.path.size() > 1 || key == "TYPE") return;
    if (key == "NAME") {
      problem_.name = at.spelling();
    } else if (key == "VEHICLECAPACITY") {
      if (at.type == JsonValue::Type::array) at.refuse("a list of capacities", "a mixed fleet");
      vehicle_capacity_ = at.as(NumberKind::capacity, {"vehicle capacity"});
    } else if (key == "VEHICLECOSTS") {
      route_cost_ = at.as(NumberKind::amount, {"route cost (\"vehicle_costs\")"});
    } else {
      pass_over(at);
    }
  }

  void visit_sites(const JsonValue& at, std::vector<Site>& sites, bool depot) {
    using enum NumberKind;
    if (at.path.size() == 1) return at.expect(JsonValue::Type::array, in_quotes(at.path[0].key));
    if (at.path.size() == 2) {
      at.expect(JsonValue::Type::object, depot ? "a depot" : "a customer");
      return sites.push_back({.id = message(sites.size()), .line = at.line});
    }
    if (at.path.size() > 3) return;
    Site& site = sites.back();
    const std::string key = plain_name(at.path[2].key);
    // The id may come after the value, so a message goes by the place in the list.
    const std::string place = message(at.path[1].index + 1);
    const FileItem item{depot ? "depot entry" : "customer entry", place};
    if (key == "INDEX" || key == "ID") {
      site.id = at.spelling();
    } else if (key == "X") {
      site.x = at.as(real, {"x coordinate", item});
    } else if (key == "Y") {
      site.y = at.as(real, {"y coordinate", item});
    } else if (key == (depot ? "COSTS" : "DEMAND")) {
      site.amount = at.as(amount, {depot ? "opening cost" : "demand", item});
    } else if (depot && key == "CAPACITY") {
      site.capacity = at.as(limit, {"capacity", item});
    } else {
      pass_over(at);
    }
  }

  void pass_over(const JsonValue& at) {
    const std::string& key = at.path.back().key;
    if (const auto constraint = unmodelled_constraint(key); !constraint.empty()) {
      at.refuse("the key " + in_quotes(key), constraint);
    }
    if (plain_name(key).find("VEHICLE") != std::string::npos) {
      at.refuse("the key " + in_quotes(key), "a fleet that this format does not describe");
    }
    ignored_.insert(key);
  }

  /// Returns the site's amount.
  double add_point(const Site& site, std::string_view kind, std::string_view amount) {
    if (!site.x || !site.y || !site.amount) {
      const std::string_view what = !site.x ? "x coordinate" : !site.y ? "y coordinate" : amount;
      FilePlace{problem_.file, site.line}.fail(FileField{what, {kind, site.id}}.name(),
                                               " is missing");
    }
    problem_.points.push_back({*site.x, *site.y});
    return *site.amount;
  }

  io::Problem problem_;
  std::vector<Site> depots_;
  std::vector<Site> customers_;
  bool has_customers_ = false;
  std::optional<double> vehicle_capacity_;
  double route_cost_ = 0;
  std::set<std::string> ignored_;
};

}  // namespace clr::detail

namespace clr::io {

/// Reads an object with `customers` (index, x, y, demand), `depots` (index, x, y, costs, capacity),
/// `vehicle_capacity` and `vehicle_costs`. Distances are times 100, rounded up. Throws ReadError.
/// O(size).
inline Problem read_schneider(const Text& text) { return detail::SchneiderReader(text).finish(); }

}  // namespace clr::io
