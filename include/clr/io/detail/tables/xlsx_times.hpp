// A workbook stores a time or a date as a number of days, and only the cell's format tells.
#pragma once

#include <algorithm>
#include <chrono>
#include <clr/io/detail/text/words.hpp>
#include <cmath>
#include <string>
#include <string_view>

namespace clr::detail {

enum class Shown {
  number,
  elapsed,  ///< Hours that go beyond 24.
  time,     ///< A time of day, with or without its date.
  date,     ///< A date alone.
};

inline Shown shown_by_code(std::string_view code) {
  constexpr char elapsed = '[';
  std::string letters;
  for (std::size_t i = 0; i < code.size(); ++i) {
    if (code[i] == '\\' || code[i] == '_' || code[i] == '*') {
      ++i;
    } else if (code[i] == '"' || code[i] == '[') {
      const std::size_t end = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
      // Brackets hold a colour or a locale, or else hours that go beyond 24.
      const std::string inner = upper_case(code.substr(i + 1, end - i - 1));
      if (code[i] == '[' && is_one_of(inner, {"H", "HH", "M", "MM", "S", "SS"})) letters += elapsed;
      i = end;
    } else {
      letters += upper_case(code.substr(i, 1));
    }
  }
  if (letters.find_first_of("0#") < letters.find_first_of("DYHS[")) return Shown::number;
  if (letters.find(elapsed) != std::string::npos) return Shown::elapsed;
  if (letters.find_first_of("HS") != std::string::npos) return Shown::time;
  return letters.find_first_of("DY") != std::string::npos ? Shown::date : Shown::number;
}

/// Of the formats that every workbook has without listing them. Those from 27 to 36 and from 50 to
/// 58 are East Asian, and those from 71 Thai. One that is a time in any language counts as a time.
inline Shown shown_by_id(double id) {
  const auto within = [id](double first, double last) { return id >= first && id <= last; };
  if (id == 46 || id == 79) return Shown::elapsed;
  if (within(18, 22) || within(32, 35) || within(45, 47) || within(52, 53) || within(55, 56) ||
      within(75, 80)) {
    return Shown::time;
  }
  const bool date = within(14, 17) || within(27, 36) || within(50, 58) || within(71, 81);
  return date ? Shown::date : Shown::number;
}

/// "8:30:00" or "2024-03-01 08:30:00", or the date alone where no time is shown or stored. Days
/// count from the end of 1899, or from the start of 1904. Requires days from 0 to three million.
inline std::string xlsx_time(double days, Shown shown, bool from_1904) {
  // Nobody plans for the calendar's first year, so a time within it is a duration such as 26:00.
  constexpr long long longest_duration = 366;
  constexpr long long seconds_a_day = 86'400;
  const auto two = [](long long part) { return message(part < 10 ? "0" : "", part); };
  const long long milliseconds = std::llround(days * 1000 * seconds_a_day);
  const long long seconds = milliseconds / 1000;
  const long long whole_days = seconds / seconds_a_day;
  const std::string fraction =
      milliseconds % 1000 == 0 ? "" : '.' + message(1000 + milliseconds % 1000).substr(1);
  const std::string past_the_hour =
      message(':', two(seconds / 60 % 60), ':', two(seconds % 60), fraction);
  const bool dated = (shown == Shown::date && whole_days > 0) ||
                     (shown == Shown::time && whole_days > longest_duration);
  if (!dated) return message(seconds / 3600, past_the_hour);

  using namespace std::chrono;
  const sys_days start{from_1904 ? year{1904} / 1 / 1 : year{1899} / 12 / 30};
  const year_month_day when{start + std::chrono::days{whole_days}};
  std::string date =
      message(int{when.year()}, '-', two(unsigned{when.month()}), '-', two(unsigned{when.day()}));
  if (shown == Shown::date && seconds % seconds_a_day == 0) return date;
  return message(date, ' ', two(seconds / 3600 % 24), past_the_hour);
}

}  // namespace clr::detail
