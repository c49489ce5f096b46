// Recognises an instance's format from its content.
#pragma once

#include <clr/io/detail/text/lines.hpp>
#include <clr/io/solomon.hpp>
#include <string>

namespace clr::io {

/// The format that `text` looks like; a reader may still refuse it. Throws ReadError if it is like
/// none. O(size).
inline Format detect_format(const Text& text) {
  detail::LineCursor in(text);
  if (!in.next_line()) in.fail("the file is empty");
  if (detail::looks_like_json(in.rest())) return Format::schneider;

  // The name on Solomon's first line may be a number, as other formats start with.
  constexpr int solomon_header_lines = 8;
  detail::LineCursor first = in;
  for (int line = 0; line < solomon_header_lines; ++line, first.next_line()) {
    if (detail::is_solomon_heading(first.rest())) return Format::solomon;
  }

  first = in;
  std::size_t numbers = 0;
  while (detail::to_number(detail::LineCursor(first).word())) numbers += !first.word().empty();
  const bool only_numbers = first.at_line_end();
  if (only_numbers && numbers == 5) return Format::akca;
  if (only_numbers && numbers == 4) {
    // Cordeau's second line has two numbers, and each of Barreto's has four.
    const bool more = first.next_line();
    for (int words = 0; words < 3; ++words) first.word();
    return more && first.at_line_end() ? Format::cordeau : Format::barreto;
  }
  if (only_numbers && numbers == 2) return Format::split;
  // A table's title may be a year, but the header follows it.
  if (only_numbers && numbers == 1 && (!first.next_line() || detail::to_number(first.word()))) {
    return Format::prodhon;
  }

  first = in;
  bool sections = false;
  bool separators = false;
  do {
    separators = separators || in.rest().find_first_of(",;\t|") != std::string_view::npos;
    const std::string_view word = in.word();
    if (word.empty() || !detail::is_letter(word[0])) continue;
    const std::string key = detail::upper_case(word.substr(0, word.find(':')));
    if (detail::is_one_of(key, {"CUSTOMER_SECTION", "DISTANCE_FORMAT"})) return Format::smio;
    if (detail::is_one_of(key, {"EDGE_WEIGHT_TYPE", "NODE_COORD_SECTION"})) return Format::vrplib;
    sections = sections || key == "DIMENSION" || key.ends_with("_SECTION");
  } while (in.next_line());
  if (sections) return Format::vrplib;
  if (separators && numbers < 2) return Format::csv;
  first.ask("format", "the format is not recognised from ", detail::in_quotes(first.rest()),
            "; clr reads CSV, VRPLIB, SMIO, Akca, Prodhon, Cordeau, Schneider, Barreto, ",
            "Solomon and DIMACS split-delivery files");
}

}  // namespace clr::io
