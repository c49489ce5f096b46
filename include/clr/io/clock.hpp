// Times of day and durations, as people and spreadsheets write them.
#pragma once

#include <algorithm>
#include <clr/io/detail/text/words.hpp>
#include <optional>
#include <string>
#include <string_view>

namespace clr::detail {

/// Removes a run of digits from the front of `text`, and returns its value.
inline std::optional<double> take_digits(std::string_view& text, std::size_t least,
                                         std::size_t most) {
  const std::size_t size = std::min(text.find_first_not_of("0123456789"), text.size());
  if (size < least || size > most) return std::nullopt;
  const auto value = to_number(text.substr(0, size));
  text.remove_prefix(size);
  return value;
}

/// Removes "2 days" or "1 day,", as Python writes a duration, and returns the number.
inline double take_days(std::string_view& text) {
  std::string_view rest = text;
  const auto days = take_digits(rest, 1, 4);
  if (!days || !is_one_of(take_word(rest), {"DAY", "DAYS", "DAY,", "DAYS,"})) return 0;
  text = trim_front(rest);
  return *days;
}

}  // namespace clr::detail

namespace clr::io {

/// The hours in `8:30`, `08:30:15`, `8:30 PM`, `8 am`, `8h30`, `26:00` or `1 days 02:00:00`.
/// Nothing for any other text, such as a bare number. O(size).
inline std::optional<double> parse_time(std::string_view text) {
  const std::string capitals = detail::upper_case(detail::trim(text));
  std::string_view rest = capitals;
  const double days = detail::take_days(rest);
  auto hours = detail::take_digits(rest, 1, 6);
  if (!hours) return std::nullopt;
  double seconds = 0;
  const bool has_minutes = rest.starts_with(':') || rest.starts_with('H');
  for (const double unit : {60.0, 1.0}) {
    if (!has_minutes || (unit == 1 && !rest.starts_with(':'))) break;
    rest.remove_prefix(1);
    const auto part = detail::take_digits(rest, 2, 2);
    if (!part || *part >= 60) return std::nullopt;
    seconds += *part * unit;
    if (unit != 1 || !(rest.starts_with('.') || rest.starts_with(','))) continue;
    rest.remove_prefix(1);
    const std::size_t size = rest.size();
    const auto fraction = detail::take_digits(rest, 1, 9);
    if (!fraction) return std::nullopt;
    seconds += *fraction / std::pow(10.0, static_cast<double>(size - rest.size()));
  }
  rest = detail::trim(rest);
  if (detail::is_one_of(rest, {"AM", "PM", "A.M.", "P.M."})) {
    if (*hours < 1 || *hours > 12) return std::nullopt;
    hours = (*hours == 12 ? 0 : *hours) + (rest[0] == 'P' ? 12 : 0);
  } else if (!has_minutes || !detail::is_one_of(rest, {"", "H", "UHR"})) {
    return std::nullopt;
  }
  return ((24 * days + *hours) * 3600 + seconds) / 3600;
}

}  // namespace clr::io
