// What a reply of OSRM's table service, or of Valhalla's matrix service, says. Needs nlohmann/json.
#pragma once

#include <algorithm>
#include <array>
#include <clr/io/detail/text/constraints.hpp>
#include <clr/io/detail/text/json_walk.hpp>
#include <clr/metric/points.hpp>
#include <cmath>
#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace clr::detail {

struct RoadReply {
  /// A cell that is no number is NaN. Cells are judged only when they are used.
  struct Grid {
    std::vector<std::vector<double>> rows{};
    std::vector<std::size_t> lines{};
    bool given = false;

    void add_row(const JsonValue& at) {
      at.expect(JsonValue::Type::array, "each row of the table");
      given = true;
      rows.emplace_back();
      lines.push_back(at.line);
    }

    /// `depth` is that of the table itself.
    void visit(const JsonValue& at, std::size_t depth) {
      given = true;
      if (at.path.size() == depth) return at.expect(JsonValue::Type::array, "the table");
      if (at.path.size() == depth + 1) return add_row(at);
      if (at.path.size() > depth + 2) at.fail("a cell of the table must be a number");
      rows.back().push_back(value_of(at));
    }
  };

  std::string_view service = "OSRM";
  std::string units{};  ///< Of the distances.
  Grid distances{};
  Grid durations{};
  std::vector<Point> sources{};
  std::vector<Point> destinations{};
  std::vector<std::array<double, 2>>
      estimated{};  ///< The row and column of each cell without a road.

  /// Throws ReadError, also if the service reports a failure.
  explicit RoadReply(const io::Text& text) {
    std::string code = "Ok";
    std::string reason;
    JsonWalker::walk(text, [&](const JsonValue& at) {
      const std::string& key = at.path[0].key;
      if (key == "distances") distances.visit(at, 1);
      if (key == "durations") durations.visit(at, 1);
      if (key == "sources_to_targets") visit_valhalla(at);
      if (key == "sources") visit_place(at, sources);
      if (key == "destinations" || key == "targets") visit_place(at, destinations);
      if (key == "fallback_speed_cells") visit_estimated(at);
      if (key == "code" || key == "error_code") code = at.spelling();
      if (key == "message" || key == "error") reason = at.spelling();
      if (key == "error_code") service = "Valhalla";
      if (key == "units") units = at.spelling();
    });
    if (units.empty()) units = service == "OSRM" ? "m" : "km";
    if (plain_name(code) != "OK") {
      FilePlace{text.name()}.fail(service, " answered ", in_quotes(code), ": ",
                                  excerpt(reason, 200));
    }
    if (service == "Valhalla") drop_distances_without_duration();
  }

 private:
  static constexpr double none = std::numeric_limits<double>::quiet_NaN();

  static double value_of(const JsonValue& at) {
    return at.value ? *at.value : to_number(at.text).value_or(none);
  }

  /// Where there is no road, the concise form has a null duration but a distance of 0.
  void drop_distances_without_duration() {
    for (std::size_t r = 0; r < std::min(distances.rows.size(), durations.rows.size()); ++r) {
      std::vector<double>& row = distances.rows[r];
      for (std::size_t c = 0; c < std::min(row.size(), durations.rows[r].size()); ++c) {
        if (std::isnan(durations.rows[r][c]) && row[c] == 0) row[c] = none;
      }
    }
  }

  /// The concise form has OSRM's two tables, and the verbose one an object for each cell.
  void visit_valhalla(const JsonValue& at) {
    service = "Valhalla";
    if (at.path.size() == 1) {
      if (distances.given || durations.given) at.fail("the reply has two tables");
      return;
    }
    if (!at.path[1].in_array) {
      if (at.path[1].key == "distances") distances.visit(at, 2);
      if (at.path[1].key == "durations") durations.visit(at, 2);
      return;
    }
    for (Grid* grid : {&distances, &durations}) {
      if (at.path.size() == 2) grid->add_row(at);
      if (at.path.size() == 3) grid->rows.back().push_back(none);
    }
    if (at.path.size() == 3) at.expect(JsonValue::Type::object, "a cell of the table");
    if (at.path.size() != 4) return;
    const std::string& key = at.path[3].key;
    if (key == "distance") distances.rows.back().back() = value_of(at);
    if (key == "time") durations.rows.back().back() = value_of(at);
    if ((key == "from_index" && value_of(at) != static_cast<double>(at.path[1].index)) ||
        (key == "to_index" && value_of(at) != static_cast<double>(at.path[2].index))) {
      at.fail("the ", key, ' ', excerpt(at.spelling()),
              " is not that of the cell's place in the table");
    }
  }

  /// OSRM writes "location": [longitude, latitude], and Valhalla "lon" and "lat".
  static void visit_place(const JsonValue& at, std::vector<Point>& places) {
    if (at.type == JsonValue::Type::object && at.path.back().in_array && at.path.size() <= 3) {
      places.push_back({none, none});
    }
    if (at.path.size() < 3 || places.empty()) return;
    const bool listed = at.path.size() == 4 && at.path[2].key == "location" && at.path[3].index < 2;
    const bool longitude = listed ? at.path[3].index == 0 : at.path.back().key == "lon";
    if (!listed && !longitude && at.path.back().key != "lat") return;
    const double angle = at.as(NumberKind::real, {"location of a place"});
    if (std::abs(angle) > (longitude ? 180 : 90)) at.fail("a place is not on the globe");
    (longitude ? places.back().x : places.back().y) = angle;
  }

  void visit_estimated(const JsonValue& at) {
    if (at.path.size() == 2) estimated.push_back({none, none});
    if (at.path.size() != 3 || at.path[2].index > 1) return;
    estimated.back()[at.path[2].index] =
        at.as(NumberKind::count, {"index in fallback_speed_cells"});
  }
};

}  // namespace clr::detail
