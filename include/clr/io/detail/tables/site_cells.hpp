// Cells that are more than a number: a site's kind, a pair of coordinates, a time or a window.
#pragma once

#include <algorithm>
#include <array>
#include <clr/io/clock.hpp>
#include <clr/io/detail/tables/headings.hpp>
#include <clr/io/detail/tables/sheet.hpp>
#include <optional>
#include <string>

namespace clr::detail {

/// What a row is, or what a table's rows may be.
struct SiteKinds {
  bool depot = false;
  bool customer = false;
  bool any() const { return depot || customer; }
  bool both() const { return depot && customer; }
};

inline SiteKinds kinds_named(std::string_view cell) {
  if (cell.empty() || cell == "customer") return {.customer = !cell.empty()};
  const std::string type = plain_name(cell);
  if (is_listed(type, "CUSTOMER CUSTOMERS C CLIENT DELIVERY")) return {.customer = true};
  if (is_listed(type, "DEPOT DEPOTS D WAREHOUSE FACILITY HUB DC")) return {.depot = true};
  const bool both = is_listed(type, "BOTH DEPOTCUSTOMER CUSTOMERDEPOT");
  return {both, both};
}

/// The two numbers of "52.5, 13.4", "(52.5 13.4)" or "52,5; 13,4".
inline std::optional<std::array<double, 2>> number_pair(std::string_view cell) {
  if (cell.size() > 2 && (cell[0] == '(' || cell[0] == '['))
    cell = trim(cell.substr(1, cell.size() - 2));
  for (const std::string_view separator : {";", ", ", " ", ","}) {
    const std::size_t at = cell.find(separator);
    if (at == std::string_view::npos) continue;
    const auto half = [&](std::string_view part) {
      std::string plain(trim(part));
      if (separator != ",") std::replace(plain.begin(), plain.end(), ',', '.');
      return plain.ends_with('.') ? std::nullopt : to_number(plain);
    };
    const auto first = half(cell.substr(0, at));
    const auto second = half(cell.substr(at + separator.size()));
    if (first && second) return std::array{*first, *second};
  }
  return std::nullopt;
}

/// A time that is not a bare number.
struct WrittenTime {
  std::string_view date{};        ///< What stands before a clock time.
  std::optional<double> hours{};  ///< Of a clock time.
  std::string_view number{};      ///< Otherwise, what stands before the unit.
  io::TimeUnit unit = io::TimeUnit::hours;
};

/// Reads "8:30", "2024-03-01 08:30" and "10 min".
inline std::optional<WrittenTime> written_time(std::string_view cell) {
  if (cell.empty() || !is_digit(cell[0])) return std::nullopt;
  if (const auto hours = io::parse_time(cell)) return WrittenTime{.hours = hours};
  const std::size_t end = std::min(cell.find_first_not_of("0123456789-/.,"), cell.size());
  const std::string_view front = cell.substr(0, end);
  if (end == cell.size()) return std::nullopt;
  const auto is_mark = [](char c) { return c == '-' || c == '/' || c == '.'; };
  if (std::count_if(front.begin(), front.end(), is_mark) == 2 &&
      (cell[end] == ' ' || cell[end] == 'T')) {
    const auto hours = io::parse_time(cell.substr(end + 1));
    return hours ? std::optional(WrittenTime{front, hours}) : std::nullopt;
  }
  const std::string rest = upper_case(trim(cell.substr(end)));
  const auto unit = find_time_unit([&](std::string_view names) { return is_listed(rest, names); });
  if (!unit || !std::all_of(rest.begin(), rest.end(), is_letter)) return std::nullopt;
  return WrittenTime{.number = front, .unit = *unit};
}

inline bool is_time(const TableCell& cell) { return is_numeric(cell) || written_time(cell.text); }

/// The ends of "8:00-12:00", or of "480 to 720".
inline std::optional<std::array<TableCell, 2>> time_range(std::string_view cell) {
  for (const std::string_view dash : {" - ", " to ", "\xE2\x80\x93", "-"}) {
    const std::size_t at = cell.find(dash);
    if (at == std::string_view::npos) continue;
    const std::array ends{TableCell{trim(cell.substr(0, at))},
                          TableCell{trim(cell.substr(at + dash.size()))}};
    if (is_time(ends[0]) && is_time(ends[1])) return ends;
  }
  return std::nullopt;
}

}  // namespace clr::detail
