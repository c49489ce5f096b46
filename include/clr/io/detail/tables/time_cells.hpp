// Cells that hold a time or a window: "8:30", "10 min", "2031-05-02T08:30Z", "2-4pm", "anytime".
#pragma once

#include <algorithm>
#include <array>
#include <clr/io/clock.hpp>
#include <clr/io/detail/tables/sheet.hpp>
#include <clr/io/detail/tables/units.hpp>
#include <optional>
#include <string>

namespace clr::detail {

/// A clock time or a number. With neither, it is the open end of a window.
struct WrittenTime {
  std::optional<double> hours{};  ///< Of a clock time.
  std::string_view date{};        ///< What stands before it.
  std::optional<double> zone{};   ///< The hours by which it is ahead of UTC.
  TableCell number{};
  std::optional<io::TimeUnit> unit{};  ///< What stands after the number.

  bool is_open() const { return !hours && number.empty(); }
};

/// Whether the cell says in words that there is no limit.
inline bool is_any_time(std::string_view cell) {
  if (cell.empty() || is_digit(cell[0])) return cell == "24/7";
  return is_listed(plain_name(cell),
                   "ANYTIME ANY ALLDAY WHOLEDAY ALWAYS OPEN FLEXIBLE UNLIMITED NOLIMIT NOWINDOW "
                   "NOPREFERENCE NORESTRICTION UNRESTRICTED");
}

/// The length of the date, such as "2031-05-02" or "2.5.31", that the text starts with, or 0.
inline std::size_t date_length(std::string_view text) {
  std::string_view rest = text;
  if (!take_digits(rest, 1, 4) || rest.find_first_of("-/.") != 0) return 0;
  const char mark = rest[0];
  for (int part = 0; part < 2; ++part) {
    if (!rest.starts_with(mark)) return 0;
    rest.remove_prefix(1);
    if (!take_digits(rest, 1, 4)) return 0;
  }
  return text.size() - rest.size();
}

inline bool has_am_or_pm(std::string_view text) {
  const std::string capitals = upper_case(text);
  return capitals.ends_with("AM") || capitals.ends_with("PM") || capitals.ends_with(".M.");
}

/// What parse_time() reads, and also "8.30 pm" and "8 Uhr".
inline std::optional<double> clock_hours(std::string_view text) {
  if (const auto hours = io::parse_time(text)) return hours;
  std::string clock = upper_case(trim(text));
  const bool german = clock.ends_with("UHR");
  if (!german && !has_am_or_pm(clock)) return std::nullopt;
  const std::size_t end = clock.find_first_not_of("0123456789");
  clock[end] == '.' ? clock.replace(end, 1, ":") : clock.insert(end, ":00");
  return io::parse_time(clock);
}

/// Removes "Z", "UTC", "+02:00", "-0500" or "+02" from the end, and returns its hours.
inline std::optional<double> take_zone(std::string_view& text) {
  std::optional<double> zone;
  if (const std::size_t sign = text.find_last_of("+-"); sign != std::string_view::npos) {
    std::string digits(text.substr(sign + 1));
    std::erase(digits, ':');
    if (digits.size() == 2) digits += "00";
    std::string_view rest = digits;
    const auto value = take_digits(rest, 4, 4);
    constexpr double farthest = 1400;
    if (!value || !rest.empty() || *value > farthest) return std::nullopt;
    zone = (text[sign] == '-' ? -1 : 1) * (std::floor(*value / 100) + std::fmod(*value, 100) / 60);
    text = trim(text.substr(0, sign));
  }
  for (const std::string_view name : {"Z", "UTC", "GMT"}) {
    if (!upper_case(text).ends_with(name)) continue;
    text.remove_suffix(name.size());
    return zone.value_or(0);
  }
  return zone;
}

/// Nothing unless the cell is a time. Its number is still to be read, by the table's decimal mark.
inline std::optional<WrittenTime> written_time(const TableCell& cell) {
  const std::string_view text = cell.text;
  if (const std::size_t size = date_length(text); size > 0 && size < text.size()) {
    std::string_view clock = text.substr(size + 1);
    const auto zone = take_zone(clock);
    const auto hours = text[size] == ' ' || text[size] == 'T' ? clock_hours(clock) : std::nullopt;
    if (hours) return WrittenTime{hours, text.substr(0, size), zone};
  }
  if (is_numeric(cell)) {
    const bool dashed = !to_number(text) && text.find('-', 1) != std::string_view::npos;
    return dashed ? std::nullopt : std::optional(WrittenTime{.number = cell});
  }
  if (text.empty() || !is_digit(text[0])) return std::nullopt;
  if (const auto hours = clock_hours(text)) return WrittenTime{hours};
  const std::size_t end = std::min(text.find_first_not_of("0123456789.,"), text.size());
  const auto unit = as_time_unit(unit_spelled(upper_case(trim(text.substr(end)))));
  if (!unit) return std::nullopt;
  return WrittenTime{.number = {text.substr(0, end)}, .unit = unit};
}

using WrittenWindow = std::array<WrittenTime, 2>;

/// Where only one end says am or pm, gives the other the hour that makes the window shortest.
inline void settle_half_of_day(WrittenWindow& ends, const std::array<std::string_view, 2>& texts) {
  if (has_am_or_pm(texts[0]) == has_am_or_pm(texts[1])) return;
  const std::size_t vague = has_am_or_pm(texts[0]) ? 1 : 0;
  if (texts[vague].starts_with('0') || !ends[1 - vague].hours) return;
  const auto morning = clock_hours(message(texts[vague], "am"));
  if (!morning) return;
  const double other = *ends[1 - vague].hours;
  const bool afternoon = vague == 0 ? *morning + 12 < other : *morning <= other;
  ends[vague] = {*morning + (afternoon ? 12 : 0)};
  // As in "8pm-12".
  if (vague == 1 && *morning == 0 && other >= 12) ends[1].hours = 24;
}

inline std::optional<WrittenWindow> window_between(std::string_view from, std::string_view to) {
  const auto start = written_time({from});
  const auto end = written_time({to});
  if (!start || !end) return std::nullopt;
  WrittenWindow ends{*start, *end};
  settle_half_of_day(ends, {from, to});
  // What is said once holds for both ends.
  if (!ends[0].unit) ends[0].unit = ends[1].unit;
  if (ends[1].hours && ends[1].date.empty()) ends[1].date = ends[0].date;
  if (!ends[0].zone) ends[0].zone = ends[1].zone;
  if (!ends[1].zone) ends[1].zone = ends[0].zone;
  return ends;
}

/// Reads "8:00-12:00", "480 to 720", "2-4pm", "before 10:00" and ISO's "START/END".
inline std::optional<WrittenWindow> written_window(std::string_view cell) {
  constexpr std::size_t longest = 100;
  if (cell.size() > longest) return std::nullopt;
  if (cell.starts_with("24") && is_listed(plain_name(cell), "24H 24HRS 24HOURS"))
    return WrittenWindow{};
  std::string_view rest = cell;
  const std::string first = upper_case(take_word(rest));
  if (is_listed(first, "BEFORE BY UNTIL TILL AFTER FROM")) {
    const bool start = is_listed(first, "AFTER FROM");
    const auto time = written_time({trim(rest)});
    if (time) return start ? WrittenWindow{*time, {}} : WrittenWindow{{{}, *time}};
    cell = trim(rest);
  }
  // The "-05:00" of "2031-05-02T10:00-05:00" is a zone, but that of "2031-05-02 4:00-05:00" is not.
  const auto moment = written_time({cell});
  if (moment && (!moment->zone || -*moment->zone < *moment->hours)) return std::nullopt;
  for (const std::string_view dash : {" - ", " to ", "\xE2\x80\x93", "\xE2\x80\x94", "/", "-"}) {
    for (std::size_t at = cell.find(dash); at != cell.npos; at = cell.find(dash, at + 1)) {
      const auto ends =
          window_between(trim(cell.substr(0, at)), trim(cell.substr(at + dash.size())));
      if (ends && (dash != "/" || !(*ends)[0].date.empty())) return ends;
    }
  }
  return std::nullopt;
}

}  // namespace clr::detail
