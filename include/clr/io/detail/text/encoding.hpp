// Recognises a file's encoding and line ends, and converts them to UTF-8 and "\n".
#pragma once

#include <algorithm>
#include <array>
#include <boost/locale/utf.hpp>
#include <clr/core/errors.hpp>
#include <iterator>
#include <string>
#include <string_view>
#include <utility>

namespace clr::detail {

using Utf8 = boost::locale::utf::utf_traits<char>;

inline bool is_code_point(boost::locale::utf::code_point code) {
  return code != boost::locale::utf::illegal && code != boost::locale::utf::incomplete;
}

/// The length of the UTF-8 character that `bytes` starts with, or 0. Requires a byte.
inline std::size_t utf8_length(std::string_view bytes) {
  if (static_cast<unsigned char>(bytes[0]) < 0x80) return 1;
  auto at = bytes.begin();
  return is_code_point(Utf8::decode(at, bytes.end())) ? at - bytes.begin() : 0;
}

inline char32_t from_windows_1252(unsigned char byte) {
  // The code page differs from Latin-1 only from 0x80 to 0x9F.
  constexpr std::array<char16_t, 32> high{
      0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
      0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
      0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
  return byte >= 0x80 && byte < 0xA0 ? high[byte - 0x80] : byte;
}

/// Reads what is not UTF-8 as Windows-1252: only the stray bytes if most characters are UTF-8, and
/// otherwise all. Returns whether there was any.
inline bool mend_utf8(std::string& bytes) {
  std::size_t good = 0;
  std::size_t stray = 0;
  for (std::string_view rest = bytes; !rest.empty();) {
    const std::size_t length = utf8_length(rest);
    good += length > 1 ? 1 : 0;
    stray += length == 0 ? 1 : 0;
    rest.remove_prefix(std::max<std::size_t>(length, 1));
  }
  if (stray == 0) return false;
  const bool mixed = good >= stray || bytes.starts_with("\xEF\xBB\xBF");
  std::string text;
  for (std::string_view rest = bytes; !rest.empty();) {
    const std::size_t length = mixed ? utf8_length(rest) : 0;
    text += rest.substr(0, length);
    if (length == 0) Utf8::encode(from_windows_1252(rest[0]), std::back_inserter(text));
    rest.remove_prefix(std::max<std::size_t>(length, 1));
  }
  bytes = std::move(text);
  return true;
}

/// `Unit` is char16_t for UTF-16 and char32_t for UTF-32.
template <class Unit>
std::string from_wide(std::string_view bytes, bool big_endian) {
  const auto damaged = [] {
    return InvalidInput(message("the file is damaged or cut-off UTF-", 8 * sizeof(Unit)));
  };
  if (bytes.size() % sizeof(Unit) != 0) throw damaged();
  std::basic_string<Unit> units(bytes.size() / sizeof(Unit), Unit{});
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const std::size_t place = big_endian ? sizeof(Unit) - 1 - i % sizeof(Unit) : i % sizeof(Unit);
    const unsigned byte = static_cast<unsigned char>(bytes[i]);
    units[i / sizeof(Unit)] |= static_cast<Unit>(byte << (8 * place));
  }
  std::string text;
  for (auto at = units.begin(); at != units.end();) {
    const auto code = boost::locale::utf::utf_traits<Unit>::decode(at, units.end());
    if (!is_code_point(code)) throw damaged();
    Utf8::encode(code, std::back_inserter(text));
  }
  return text;
}

/// Converts UTF-16 and UTF-32, and returns anything else as it is.
inline std::string narrowed(std::string bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return from_wide<char32_t>(bytes, false);
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return from_wide<char32_t>(bytes, true);
  // Without a byte-order mark, UTF-16 shows in the zero half of an ASCII character.
  const bool odd_zero = bytes.size() >= 4 && bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0;
  const bool even_zero = bytes.size() >= 4 && bytes[1] != 0 && bytes[0] == 0 && bytes[2] == 0;
  if (bytes.starts_with("\xFF\xFE") || odd_zero) return from_wide<char16_t>(bytes, false);
  if (bytes.starts_with("\xFE\xFF") || even_zero) return from_wide<char16_t>(bytes, true);
  return bytes;
}

inline void unify_line_ends(std::string& text) {
  std::size_t kept = text.find('\r');
  if (kept == std::string::npos) return;
  for (std::size_t i = kept; i < text.size();) {
    // "\r\r\n" is what writing "\r\n" in text mode leaves on Windows: still one line end.
    const std::size_t end = std::min(text.find_first_not_of('\r', i), text.size());
    if (end == i) {
      text[kept++] = text[i++];
      continue;
    }
    if (end == text.size() || text[end] != '\n') {
      for (; i < end; ++i) text[kept++] = '\n';
    }
    i = end;
  }
  text.resize(kept);
}

struct DecodedText {
  std::string text;
  bool guessed = false;  ///< Whether any of it was taken for Windows-1252.
};

/// Throws InvalidInput for what is not text.
inline DecodedText decode_text(std::string bytes) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw InvalidInput("this is a workbook or a zip archive; save the sheet as CSV, or unpack it");
  }
  if (bytes.starts_with("\x1F\x8B")) throw InvalidInput("this is a gzip archive; unpack it first");
  std::string text = narrowed(std::move(bytes));
  const bool guessed = mend_utf8(text);
  std::size_t marks = 0;
  while (std::string_view(text).substr(marks).starts_with("\xEF\xBB\xBF")) marks += 3;
  text.erase(0, marks);
  if (text.find('\0') != std::string::npos)
    throw InvalidInput("this is not a text file: it has a zero byte");
  unify_line_ends(text);
  // DOS ended text files with Ctrl-Z.
  if (const auto last = text.find_last_not_of(" \n"); last < text.size() && text[last] == '\x1A') {
    text.resize(last);
  }
  return {std::move(text), guessed};
}

}  // namespace clr::detail
