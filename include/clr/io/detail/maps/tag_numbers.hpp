// OpenStreetMap's spellings of speed, size and duration.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <clr/io/detail/maps/tag_values.hpp>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace clr::detail {

using NamedValue = std::pair<std::string_view, double>;

inline std::optional<double> value_named(std::span<const NamedValue> table, std::string_view name) {
  for (const auto& [known, value] : table) {
    if (known == name) return value;
  }
  return std::nullopt;
}

/// Removes a number that is not negative from the front of `text`, and the blanks after it.
inline std::optional<double> take_amount(std::string_view& text) {
  constexpr double implausible = 1e6;
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc{} || !(number >= 0 && number < implausible)) return std::nullopt;
  text = trim(text.substr(static_cast<std::size_t>(end - text.data())));
  return number;
}

/// The least that `read` makes of the values of a list, in capitals. A limit of 0 is a slip.
template <class Read>
std::optional<double> lowest_limit(std::string_view values, Read read) {
  std::optional<double> lowest;
  for_each_value(values, [&](std::string_view value) {
    const std::optional<double> limit = read(upper_case(value));
    if (limit > 0) lowest = std::min(*limit, lowest.value_or(*limit));
  });
  return lowest;
}

inline constexpr double km_a_mile = 1.609344;

/// The km/h of a limit that the law implies, such as "DE:URBAN". The figures are those of OSRM's
/// car profile; 0 leaves the speed to the road's class.
inline std::optional<double> implied_speed(std::string_view name) {
  constexpr auto usual = std::to_array<NamedValue>({{"URBAN", 50},
                                                    {"RURAL", 90},
                                                    {"TRUNK", 110},
                                                    {"MOTORWAY", 130},
                                                    {"NSL_SINGLE", 60 * km_a_mile},
                                                    {"NSL_DUAL", 70 * km_a_mile}});
  constexpr auto special = std::to_array<NamedValue>({{"NONE", 140},
                                                      {"WALK", 6},
                                                      {"AT:RURAL", 100},
                                                      {"AT:TRUNK", 100},
                                                      {"BE:MOTORWAY", 120},
                                                      {"BE-BRU:RURAL", 70},
                                                      {"BE-BRU:URBAN", 30},
                                                      {"BE-VLG:RURAL", 70},
                                                      {"BG:MOTORWAY", 140},
                                                      {"BY:URBAN", 60},
                                                      {"BY:MOTORWAY", 110},
                                                      {"CA-ON:RURAL", 80},
                                                      {"CH:RURAL", 80},
                                                      {"CH:TRUNK", 100},
                                                      {"CH:MOTORWAY", 120},
                                                      {"CZ:TRUNK", 0},
                                                      {"CZ:MOTORWAY", 0},
                                                      {"DE:LIVING_STREET", 7},
                                                      {"DE:RURAL", 100},
                                                      {"DE:MOTORWAY", 0},
                                                      {"DK:RURAL", 80},
                                                      {"ES:TRUNK", 90},
                                                      {"FR:RURAL", 80},
                                                      {"GB:MOTORWAY", 70 * km_a_mile},
                                                      {"NL:RURAL", 80},
                                                      {"NL:TRUNK", 100},
                                                      {"NO:RURAL", 80},
                                                      {"NO:MOTORWAY", 110},
                                                      {"PH:URBAN", 40},
                                                      {"PH:RURAL", 80},
                                                      {"PH:MOTORWAY", 100},
                                                      {"PL:EXPRESSWAY", 120},
                                                      {"PL:MOTORWAY", 140},
                                                      {"RO:TRUNK", 100},
                                                      {"RU:LIVING_STREET", 20},
                                                      {"RU:URBAN", 60},
                                                      {"RU:MOTORWAY", 110},
                                                      {"UK:MOTORWAY", 70 * km_a_mile},
                                                      {"ZA:URBAN", 60},
                                                      {"ZA:RURAL", 100}});
  if (const auto speed = value_named(special, name)) return speed;
  const std::size_t colon = name.find(':');
  return colon == std::string_view::npos ? std::nullopt
                                         : value_named(usual, name.substr(colon + 1));
}

/// In km/h, from "50", "30 mph", "DE:urban", "DE:zone:30" or "none". Nothing for "signals".
inline std::optional<double> speed_limit(std::string_view values) {
  return lowest_limit(values, [](std::string_view value) -> std::optional<double> {
    bool in_miles = false;
    if (const std::size_t zone = value.find(":ZONE"); zone != std::string_view::npos) {
      in_miles = value.starts_with("GB:") || value.starts_with("UK:");
      value = value.substr(std::min(value.find_first_of("0123456789", zone), value.size()));
    }
    const auto number = take_amount(value);
    if (!number) return implied_speed(value);
    if (value == "MPH" || (in_miles && value.empty())) return *number * km_a_mile;
    return is_one_of(value, {"", "KM/H", "KMH", "KPH"}) ? number : std::nullopt;
  });
}

/// In metres, from a number of feet and what follows it: "'", "FT", "'6\"" or "FT 6 IN".
inline std::optional<double> from_feet(double feet, std::string_view rest) {
  constexpr double metres_an_inch = 0.0254;
  for (const std::string_view mark : {"'", "\xE2\x80\xB2", "\xE2\x80\x99", "FT", "FEET"}) {
    if (!rest.starts_with(mark)) continue;
    rest.remove_prefix(std::min(rest.find_first_of("0123456789"), rest.size()));
    return metres_an_inch * (12 * feet + take_amount(rest).value_or(0));
  }
  return std::nullopt;
}

/// In metres or tonnes, from "2.1", "2,1 m", "210 cm", "7'6\"", "3.5 t", "2800 kg" and the like.
inline std::optional<double> size_limit(std::string_view values) {
  static constexpr auto units = std::to_array<NamedValue>({{"", 1},
                                                           {"M", 1},
                                                           {"METERS", 1},
                                                           {"METRES", 1},
                                                           {"CM", 0.01},
                                                           {"MM", 0.001},
                                                           {"\"", 0.0254},
                                                           {"IN", 0.0254},
                                                           {"T", 1},
                                                           {"TONNES", 1},
                                                           {"TONS", 1},
                                                           {"KG", 0.001},
                                                           {"LB", 0.00045359237},
                                                           {"LBS", 0.00045359237},
                                                           {"ST", 0.90718474},
                                                           {"LT", 1.0160469088}});
  return lowest_limit(values, [](std::string text) -> std::optional<double> {
    // Only weights in small units reach the thousands.
    if (text.ends_with("KG") || text.find("LB") != std::string::npos) std::erase(text, ',');
    std::replace(text.begin(), text.end(), ',', '.');
    std::string_view unit = text;
    const auto number = take_amount(unit);
    if (!number) return std::nullopt;
    if (const auto factor = value_named(units, unit)) return *number * *factor;
    return from_feet(*number, unit);
  });
}

/// In hours, from "45" (minutes), "1:30", "01:30:00" or "PT1H30M"; 0 for anything else.
inline double duration_hours(std::string_view text) {
  double hours = 0;
  if (text.starts_with('P')) {
    constexpr auto units =
        std::to_array<NamedValue>({{"D", 24}, {"H", 1}, {"M", 1.0 / 60}, {"S", 1.0 / 3600}});
    for (text.remove_prefix(1); !text.empty(); text.remove_prefix(1)) {
      if (text.starts_with('T')) continue;
      const auto number = take_amount(text);
      const auto unit = value_named(units, text.substr(0, 1));
      if (!number || !unit) return 0;
      hours += *number * *unit;
    }
    return hours;
  }
  for (double unit = text.find(':') == std::string_view::npos ? 1.0 / 60 : 1;; unit /= 60) {
    const auto number = take_amount(text);
    if (!number) return 0;
    hours += *number * unit;
    if (!text.starts_with(':')) return text.empty() ? hours : 0;
    text.remove_prefix(1);
  }
}

}  // namespace clr::detail
