// Cells that are more than a number: a site's kind, or a pair of coordinates.
#pragma once

#include <algorithm>
#include <array>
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

/// With the words that tell a kind only where a type must: a store may be a candidate depot too.
inline SiteKinds kinds_of_type(std::string_view cell) {
  if (const SiteKinds named = kinds_named(cell); named.any()) return named;
  const std::string type = plain_name(cell);
  return {
      .depot = is_listed(type,
                         "WAREHOUSES WH PLANT FACTORY CANDIDATE SOURCE ORIGIN DISTRIBUTIONCENTER "
                         "DISTRIBUTIONCENTRE FULFILLMENTCENTER CROSSDOCK"),
      .customer = is_listed(type,
                            "STORE STORES SHOP OUTLET RETAILER STOP DROP DROPOFF ORDER JOB "
                            "DEMAND DEMANDPOINT DELIVERYPOINT DESTINATION CUST CLIENTS")};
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

}  // namespace clr::detail
