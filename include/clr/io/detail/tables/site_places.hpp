// Collects where the sites of tables are: their coordinates, and their nodes in a road graph.
#pragma once

#include <array>
#include <clr/io/detail/tables/place_doubts.hpp>
#include <clr/io/detail/tables/site_columns.hpp>
#include <cstdint>
#include <optional>
#include <vector>

namespace clr::detail {

class SitePlaces {
 public:
  /// To be called before the rows of each table.
  void start(const SiteColumns& columns, const io::CsvOptions& options) {
    here_ = columns.coordinates();
    const bool needed = !options.matrix_follows && !(options.roads && columns.has(Role::node));
    if (all_ && all_ != here_ && needed) {
      columns.header().fail("this table's coordinates are not of the same kind as the depots'");
    }
    all_ = all_.value_or(here_) == here_ ? here_ : Coordinates::none;
    if (here_ == Coordinates::plane) {
      const bool meant = !needed || columns.is_chosen(Role::x) ||
                         HeadingUnits(columns.heading(Role::x)).distance();
      axes_ = {columns.heading(Role::x), columns.heading(Role::y)};
      plane_is_meant_ = plane_is_meant_ || meant;
    }
    if (!columns.has(Role::coordinates)) return;
    const std::string heading = upper_case(columns.heading(Role::coordinates));
    longitude_first_ = std::min(heading.find("LON"), heading.find("LNG")) < heading.find("LAT");
  }

  void read(const Records& table, const FileItem& site, bool depot) {
    if (here_ != Coordinates::none) points_[depot ? 0 : 1].push_back(point(table, site));
    const TableCell node = table.cell(Role::node);
    // Beside coordinates, the column may be the name of a place.
    if (!table.columns().has(Role::node) || (here_ != Coordinates::none && !is_numeric(node)))
      return;
    nodes_[depot ? 0 : 1].push_back(table.row().whole_number(
        spelling(node), node.number ? node.number : to_number(node.text), {"node", site}));
  }

  void finish(io::Problem& problem) && {
    problem.geographic = all_ == Coordinates::globe;
    if (all_ != Coordinates::none) problem.points = joined(std::move(points_));
    problem.nodes = joined(std::move(nodes_));
    if (problem.nodes.size() != problem.vertex_count()) problem.nodes.clear();
    StraySites::warn_of(problem);
    if (all_ == Coordinates::plane && !plane_is_meant_) doubt_the_plane(problem);
  }

 private:
  void doubt_the_plane(io::Problem& problem) const {
    if (!look_like_degrees(problem.points)) return;
    const bool x_is_latitude = std::any_of(problem.points.begin(), problem.points.end(),
                                           [](Point p) { return std::abs(p.y) > 90; });
    const Remedy on_globe{{"columns", "longitude=" + axes_[x_is_latitude ? 1 : 0]},
                          {"columns", "latitude=" + axes_[x_is_latitude ? 0 : 1]}};
    problem.warnings.push_back(message(problem.file, ": ", in_quotes(axes_[0]), " and ",
                                       in_quotes(axes_[1]),
                                       " look like degrees, but are read as places in a plane",
                                       advice({on_globe, {{"columns", "x=" + axes_[0]}}})));
  }

  template <class Entry>
  static std::vector<Entry> joined(std::array<std::vector<Entry>, 2> lists) {
    lists[0].insert(lists[0].end(), lists[1].begin(), lists[1].end());
    return std::move(lists[0]);
  }

  Point point(const Records& table, const FileItem& site) const {
    using enum NumberKind;
    if (here_ == Coordinates::plane) {
      return {table.number(Role::x, real, {"x coordinate", site}),
              table.number(Role::y, real, {"y coordinate", site})};
    }
    const Point point = table.columns().has(Role::latitude)
                            ? Point{table.number(Role::longitude, real, {"longitude", site}),
                                    table.number(Role::latitude, real, {"latitude", site})}
                            : point_in_one_cell(table, site);
    if (!(std::abs(point.y) <= 90 && std::abs(point.x) <= 360)) {
      table.row().fail(site.name(), " is not on the globe: latitude ", point.y, ", longitude ",
                       point.x);
    }
    return point;
  }

  Point point_in_one_cell(const Records& table, const FileItem& site) const {
    const TableCell cell = table.cell(Role::coordinates);
    const auto pair = number_pair(cell.text);
    if (!pair) {
      table.row().fail("the coordinates of ", site.name(), " are ", in_quotes(spelling(cell)),
                       "; they must be latitude, longitude");
    }
    return longitude_first_ ? Point{(*pair)[0], (*pair)[1]} : Point{(*pair)[1], (*pair)[0]};
  }

  Coordinates here_ = Coordinates::none;
  std::optional<Coordinates> all_;
  bool longitude_first_ = false;
  std::array<std::string, 2> axes_;           ///< The headings of x and y.
  bool plane_is_meant_ = false;               ///< Or does not matter.
  std::array<std::vector<Point>, 2> points_;  ///< Of the depots, and of the customers.
  std::array<std::vector<std::uint64_t>, 2> nodes_;
};

}  // namespace clr::detail
