// Small operations on UTF-8 text that do not depend on the locale.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <clr/core/errors.hpp>
#include <cmath>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

namespace clr::detail {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
constexpr bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool is_utf8_tail(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; }

inline constexpr std::string_view no_break_space = "\xC2\xA0";
inline constexpr std::string_view narrow_space = "\xE2\x80\xAF";
inline constexpr std::string_view zero_width_space = "\xE2\x80\x8B";

/// The length in bytes of the space that `text` starts with, or 0.
constexpr std::size_t leading_space(std::string_view text) {
  if (text.empty()) return 0;
  if (static_cast<unsigned char>(text[0]) < 0x80) return is_blank(text[0]) ? 1 : 0;
  if (text.starts_with(no_break_space)) return 2;
  return text.starts_with(narrow_space) || text.starts_with(zero_width_space) ? 3 : 0;
}

constexpr std::string_view trim_front(std::string_view text) {
  while (const std::size_t space = leading_space(text)) text.remove_prefix(space);
  return text;
}

constexpr std::string_view trim(std::string_view text) {
  text = trim_front(text);
  while (!text.empty()) {
    std::size_t last = text.size() - 1;
    while (last > 0 && is_utf8_tail(text[last])) --last;
    if (leading_space(text.substr(last)) == 0) break;
    text = text.substr(0, last);
  }
  return text;
}

/// Removes the first word from `text` and returns it; empty if there is none.
constexpr std::string_view take_word(std::string_view& text) {
  text = trim_front(text);
  std::size_t size = 0;
  while (size < text.size() && (text[size] > ' ' || leading_space(text.substr(size)) == 0)) ++size;
  const std::string_view word = text.substr(0, size);
  text.remove_prefix(size);
  return word;
}

inline std::string upper_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return result;
}

inline bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

/// A character that steers a terminal, or turns the direction of the text after it.
struct Control {
  std::size_t bytes = 0;  ///< 0 for any other character.
  unsigned code = 0;
};

/// The first character of `text`, if it is one. Requires text that is not empty.
constexpr Control leading_control(std::string_view text) {
  const auto byte = [text](std::size_t i) -> unsigned {
    return static_cast<unsigned char>(text[i]);
  };
  if (byte(0) < 0x20 || byte(0) == 0x7F) return {1, byte(0)};
  if (byte(0) < 0xC2 || byte(0) >= 0xF0) return {};
  const std::size_t bytes = byte(0) < 0xE0 ? 2 : 3;
  if (text.size() < bytes) return {};
  unsigned code = byte(0) & (bytes == 2 ? 0x1FU : 0x0FU);
  for (std::size_t i = 1; i < bytes; ++i) code = code << 6U | (byte(i) & 0x3FU);
  const bool is_c1 = code >= 0x80 && code <= 0x9F;
  const bool is_mark = code == 0x61C || code == 0x200E || code == 0x200F;
  const bool breaks_or_embeds = code >= 0x2028 && code <= 0x202E;
  const bool isolates = code >= 0x2066 && code <= 0x2069;
  return is_c1 || is_mark || breaks_or_embeds || isolates ? Control{bytes, code} : Control{};
}

/// At most `bytes` of a file's text, on one line and with a space for each Control.
inline std::string excerpt(std::string_view text, std::size_t bytes = 60) {
  std::size_t size = std::min(text.size(), bytes);
  while (size > 0 && size < text.size() && is_utf8_tail(text[size])) --size;
  std::string result;
  for (std::string_view rest = text.substr(0, size); !rest.empty();) {
    const Control control = leading_control(rest);
    result += control.bytes == 0 ? rest[0] : ' ';
    rest.remove_prefix(std::max<std::size_t>(control.bytes, 1));
  }
  return size < text.size() ? result + "..." : result;
}

inline std::string in_quotes(std::string_view text) { return '"' + excerpt(text) + '"'; }

/// Whether `text` starts as a JSON object does, perhaps with a comment.
constexpr bool looks_like_json(std::string_view text) {
  text = trim_front(text);
  return text.starts_with('{') || text.starts_with("//") || text.starts_with("/*");
}

/// The number that is all of `word`, in the notation of C.
inline std::optional<double> to_number(std::string_view word) {
  if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
  double value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc{} || end != word.data() + word.size()) return std::nullopt;
  return value;
}

/// `value` rounded to so many decimals. Requires at most 20 of them.
inline std::string with_decimals(double value, int decimals) {
  std::array<char, 340> digits{};
  char* const end = digits.data() + digits.size();
  return {digits.data(),
          std::to_chars(digits.data(), end, value, std::chars_format::fixed, decimals).ptr};
}

/// For people: two decimals unless they are zero, and four significant digits of a small value.
inline std::string rounded(double value) {
  if (value == std::trunc(value) || std::abs(value) < 1e-9) return message(value);
  const int places = 3 - static_cast<int>(std::floor(std::log10(std::abs(value))));
  std::string text = with_decimals(value, std::max(2, places));
  while (text.back() == '0' && text.size() > text.find('.') + 3) text.pop_back();
  return text;
}

/// "1 route" or "2 routes".
inline std::string counted(std::size_t count, std::string_view noun) {
  return message(count, ' ', noun, count == 1 ? "" : "s");
}

}  // namespace clr::detail
