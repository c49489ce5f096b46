// What a file says, as a plain value that does not depend on the kind of distance.
#pragma once

#include <clr/core/instance.hpp>
#include <clr/metric/great_circle.hpp>
#include <clr/metric/points.hpp>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace clr::io {

/// The most depots and customers, together, that a file may hold.
inline constexpr std::size_t max_sites = 20'000'000;
/// The most rows that a distance matrix in a file may have.
inline constexpr std::size_t max_matrix_rows = 20'000;

enum class Format { akca, prodhon, cordeau, schneider, smio, vrplib, csv, split, barreto, solomon };

enum class TimeUnit { seconds, minutes, hours };

constexpr double seconds_in(TimeUnit unit) {
  if (unit == TimeUnit::seconds) return 1;
  return unit == TimeUnit::minutes ? 60 : 3600;
}

/// A list of short texts in one block of memory. O(1) per access.
class Labels {
 public:
  void push_back(std::string_view label) {
    text_ += label;
    ends_.push_back(text_.size());
  }
  std::string_view operator[](std::size_t i) const {
    const std::size_t begin = i == 0 ? 0 : ends_[i - 1];
    return std::string_view(text_).substr(begin, ends_[i] - begin);
  }
  std::size_t size() const { return ends_.size(); }
  friend bool operator==(const Labels&, const Labels&) = default;

 private:
  std::string text_;
  std::vector<std::size_t> ends_;
};

struct Streets;  // In streets.hpp.

/// A column of a table, and what it was taken for.
struct ColumnUse {
  std::string table{};
  std::string role{};  ///< Such as "demand".
  std::string heading{};
  friend bool operator==(const ColumnUse&, const ColumnUse&) = default;
};

/// A vehicle of a file that lists them one by one.
struct ListedVehicle {
  Index depot = 0;
  Index type = 0;
  friend bool operator==(const ListedVehicle&, const ListedVehicle&) = default;
};

/// An instance with its ids and coordinates. As in Instance, depot u is vertex u and customer v is
/// vertex m + v. Distances come from `matrix` if there is one, and otherwise from `points`.
struct Problem {
  std::string name{};
  std::vector<Depot<>> depots{};
  std::vector<double> demands{};
  double vehicle_capacity = unlimited<double>;

  std::vector<Point> points{};      ///< Of each vertex. May be empty if there is a matrix.
  bool geographic = false;          ///< Whether x is a longitude and y a latitude.
  double radius = earth_radius_km;  ///< Of the globe, for geographic points.
  std::vector<double> matrix{};     ///< From vertex to vertex, row by row.
  DistanceRule rule{};              ///< Applies to the matrix as well as to the points.

  Labels depot_ids{};     ///< One for each depot, as the file spells them.
  Labels customer_ids{};  ///< One for each customer.
  /// Each vertex's place among the file's rows, from 0. Empty if that is the vertex itself.
  std::vector<Index> file_order{};

  std::optional<Format> format{};       ///< Absent for a problem that was not read.
  std::string file{};                   ///< Where the customers were read, for messages.
  std::vector<Index> customer_lines{};  ///< The line of each one's demand. May be empty.
  std::vector<std::string> warnings{};  ///< What the reader assumed or passed over.

  /// In the file's own units, before `rule` scales distances, and without the two measures.
  Rules rules{};
  std::vector<double> time_matrix{};    ///< Like `matrix`. If empty, times come from the speed.
  std::optional<TimeUnit> time_unit{};  ///< Of every time here, if anything says what it is.
  bool clock_times = false;             ///< Whether times were written as 8:30; they are in hours.
  Labels vehicle_names{};               ///< One for each of the rules' vehicle types.
  /// The fleet in the file's order, if the file has a row for each vehicle.
  std::vector<ListedVehicle> vehicles{};
  std::vector<std::uint64_t> nodes{};  ///< Of each vertex in a road graph. May be empty.
  std::vector<ColumnUse> columns{};    ///< Every column of a table that was used.
  /// If set, distances follow these instead of the matrix or the points.
  std::shared_ptr<const Streets> streets{};
  /// What a table calls its sites beside their ids. Each list is empty, or has an entry for each.
  Labels depot_names{};
  Labels customer_names{};
  /// If a table has a row for each vehicle: the names of those that make up each type.
  std::vector<Labels> vehicles_of_type{};
  std::vector<std::string> conversions{};  ///< For people: what was brought to another unit.
  /// What stands in `matrix` and `time_matrix` for a leg that the file forbids. The rules'
  /// `max_distance` and `max_duration` are below these, and so keep every route off such a leg.
  std::optional<double> forbidden_distance{};
  std::optional<double> forbidden_time{};
  /// If a table has a row for each vehicle: the type of each row.
  std::vector<Index> type_of_vehicle_row{};

  /// Whether no route may go straight from one vertex to another. O(1).
  bool forbids(Index from, Index to) const {
    const std::size_t at = std::size_t{from} * vertex_count() + to;
    return (!matrix.empty() && matrix[at] == forbidden_distance) ||
           (!time_matrix.empty() && time_matrix[at] == forbidden_time);
  }

  /// Whether any rule speaks of time, so that routes have a timetable.
  bool has_times() const {
    return rules.limit_time() || !rules.service_times.empty() || rules.speed != 1 ||
           !time_matrix.empty();
  }

  Index depot_count() const { return static_cast<Index>(depots.size()); }
  Index customer_count() const { return static_cast<Index>(demands.size()); }
  Index vertex_count() const { return depot_count() + customer_count(); }
  std::string_view id(Index vertex) const {
    return vertex < depot_count() ? depot_ids[vertex] : customer_ids[vertex - depot_count()];
  }
  /// Empty if the site has none.
  std::string_view site_name(Index vertex) const {
    const Labels& names = vertex < depot_count() ? depot_names : customer_names;
    const Index index = vertex < depot_count() ? vertex : vertex - depot_count();
    return index < names.size() ? names[index] : std::string_view{};
  }
  Index place_in_file(Index vertex) const {
    return file_order.empty() ? vertex : file_order[vertex];
  }
};

}  // namespace clr::io
