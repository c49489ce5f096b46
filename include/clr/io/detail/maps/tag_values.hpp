// OpenStreetMap's spellings of access, direction, speed and size.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <clr/io/detail/text/words.hpp>
#include <clr/io/profile.hpp>
#include <optional>
#include <string>
#include <string_view>

namespace clr::detail {

/// The keys that speak of a van, the most specific first.
inline constexpr std::array<std::string_view, 5> van_keys{"goods", "motorcar", "motor_vehicle",
                                                          "vehicle", "access"};

/// Calls `use` with each value of a list such as "agricultural;delivery".
template <class Use>
void for_each_value(std::string_view list, Use use) {
  while (!list.empty()) {
    const std::size_t end = std::min(list.find(';'), list.size());
    use(trim(list.substr(0, end)));
    list.remove_prefix(std::min(end + 1, list.size()));
  }
}

/// Whether an access value lets a delivery in; nothing if it does not say.
inline std::optional<bool> admits_delivery(std::string_view values) {
  std::optional<bool> admits;
  for_each_value(values, [&](std::string_view value) {
    if (value.empty() || value == "unknown") return;
    admits = admits.value_or(false) ||
             is_one_of(value, {"yes", "permissive", "designated", "destination", "delivery",
                               "customers", "discouraged", "official", "public"});
  });
  return admits;
}

struct Access {
  std::optional<bool> admits{};
  std::string_view key{};  // The one that says so.
};

/// By the most specific key that says. `direction` is ":forward", ":backward" or "".
inline Access access_of(const io::Tags& tags, std::string_view direction) {
  for (const std::string_view key : van_keys) {
    auto admits = admits_delivery(tags[std::string(key).append(direction)]);
    if (!admits) admits = admits_delivery(tags[key]);
    if (admits) return {admits, key};
  }
  return {};
}

/// 1 for each direction that the one-way tags leave open.
inline io::WaySpeeds open_directions(const io::Tags& tags) {
  for (const std::string_view key :
       {"oneway:goods", "oneway:motorcar", "oneway:motor_vehicle", "oneway:vehicle", "oneway"}) {
    const std::string_view value = tags[key];
    if (is_one_of(value, {"yes", "true", "1"})) return {1, 0};
    if (is_one_of(value, {"-1", "reverse"})) return {0, 1};
    if (is_one_of(value, {"no", "false", "0", "alternating"})) return {1, 1};
    if (value == "reversible") return {0, 0};  // It depends on the hour.
  }
  const bool implied = is_one_of(tags["junction"], {"roundabout", "circular"}) ||
                       is_one_of(tags["highway"], {"motorway", "motorway_link"});
  return {1, implied ? 0.0 : 1.0};
}

/// A positive number, and the text after it.
struct Quantity {
  double number;
  std::string_view unit;
};

inline std::optional<Quantity> quantity_in(std::string_view text) {
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc{} || !(number > 0 && number < 1e6)) return std::nullopt;
  return Quantity{number, trim(text.substr(static_cast<std::size_t>(end - text.data())))};
}

/// In km/h; the lowest of a list. Nothing for "none", "signals", "DE:rural" and the like.
inline std::optional<double> speed_limit(std::string_view values) {
  std::optional<double> lowest;
  for_each_value(values, [&](std::string_view value) {
    if (const std::size_t zone = value.find(":zone"); zone != std::string_view::npos) {
      value = value.substr(std::min(value.find_first_of("0123456789", zone), value.size()));
    }
    const auto quantity = quantity_in(value == "walk" ? "6" : value);
    if (!quantity || !is_one_of(quantity->unit, {"", "km/h", "kmh", "kph", "mph"})) return;
    const double limit = quantity->number * (quantity->unit == "mph" ? 1.609344 : 1);
    lowest = std::min(limit, lowest.value_or(limit));
  });
  return lowest;
}

/// In metres or tonnes, from "2.1", "2.1 m", "7'6\"", "3.5 t", "2800 kg" and the like.
inline std::optional<double> size_limit(std::string_view value) {
  const auto quantity = quantity_in(value);
  if (!quantity) return std::nullopt;
  const auto [number, unit] = *quantity;
  if (is_one_of(unit, {"", "m", "t"})) return number;
  if (unit == "kg") return number / 1000;
  if (unit == "lbs") return number * 0.00045359237;
  if (unit == "st") return number * 0.90718474;
  if (unit != "ft" && !unit.starts_with('\'')) return std::nullopt;
  const auto inches = quantity_in(trim(unit.substr(1)));
  return 0.0254 * (12 * number + (inches ? inches->number : 0));
}

}  // namespace clr::detail
