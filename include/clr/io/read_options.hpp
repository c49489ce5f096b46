// What a problem is read from, and what the caller says beside that.
#pragma once

#include <clr/io/table.hpp>
#include <optional>
#include <string>
#include <vector>

namespace clr::io {

/// A workbook of sites may have sheets for the other parts too. What is given here comes first.
struct Inputs {
  Source sites;                      ///< An instance in any format, or a table of customers.
  std::optional<Source> depots{};    ///< A table, or the second file of Barreto's format.
  std::optional<Source> matrix{};    ///< Distances: a table, or a reply of OSRM or Valhalla.
  std::optional<Source> times{};     ///< Travel times, in the same forms.
  std::optional<Source> vehicles{};  ///< A table of vehicle types.
};

/// What is given here overrides what the file says.
struct ReadOptions {
  std::optional<Format> format{};  ///< By default it is recognised from the content.
  std::optional<Text> depots{};    ///< As in Inputs.
  std::optional<Text> matrix{};    ///< As in Inputs.
  std::optional<double> vehicle_capacity{};
  std::optional<double> route_cost{};
  std::optional<Rounding> rounding{};
  std::optional<double> distance_scale{};     ///< The cost of one unit of distance.
  std::optional<char> decimal{};              ///< As in CsvOptions.
  std::vector<std::string> ignore_columns{};  ///< As in CsvOptions.
  std::optional<int> decimals{};              ///< That `rounding` keeps. DIMACS rounds down to 1.
  std::vector<ColumnChoice> columns{};        ///< As in CsvOptions.
  bool roads = false;                         ///< Whether a road network will give the distances.
  /// As in Rules. A rule on time makes the reader take a matrix's durations, unless there is a
  /// speed.
  std::optional<double> max_distance{};
  std::optional<double> max_duration{};
  std::optional<double> speed{};
  std::optional<Index> min_depots{};
  std::optional<Index> max_depots{};
  /// Of times that state none. Beside clock times, `max_duration` and `speed` are in hours anyway.
  std::optional<TimeUnit> time_unit{};
  /// A workbook's sheets by title, as customers, depots, distances, times, vehicles or ignore.
  std::vector<ColumnChoice> sheets{};
  /// Whether the caller's own times are clock times. Without a `time_unit` that makes it the hour,
  /// and bare numbers that are unlikely to be hours are doubted.
  bool clock_times = false;
};

}  // namespace clr::io
