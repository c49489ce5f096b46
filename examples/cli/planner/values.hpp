// Reads the values of options strictly: "010" is ten, and "nan" is no time limit.
#pragma once

#include <charconv>
#include <clr/io/detail/text/words.hpp>
#include <cmath>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace planner {

/// A kind of value: what the help and the errors call it, and how to read it.
template <class Value, class Parse>
struct ValueKind {
  std::string placeholder;
  std::string expected;
  Parse parse;

  /// Throws InvalidInput.
  Value read(std::string_view flag, const std::string& word) const {
    if (const std::optional<Value> value = parse(word)) return *value;
    throw clr::InvalidInput(
        clr::detail::message(flag, " must be ", expected, ", not ", clr::detail::in_quotes(word)));
  }
};

template <class Value, class Parse>
ValueKind<Value, Parse> value_kind(std::string placeholder, std::string expected, Parse parse) {
  return {std::move(placeholder), std::move(expected), std::move(parse)};
}

enum class Range { from_zero, positive, positive_or_infinite };

inline auto real(std::string placeholder, Range range) {
  const auto parse = [range](const std::string& word) -> std::optional<double> {
    const double value = word == "unlimited" ? HUGE_VAL : clr::detail::to_number(word).value_or(-1);
    const bool good = (range == Range::from_zero ? value >= 0 : value > 0) &&
                      (range == Range::positive_or_infinite || std::isfinite(value));
    return good ? std::optional(value) : std::nullopt;
  };
  return value_kind<double>(std::move(placeholder),
                            range == Range::from_zero ? "a number from 0 up" : "a positive number",
                            parse);
}

template <class Whole>
auto whole(Whole least, Whole most) {
  const auto parse = [least, most](const std::string& word) -> std::optional<Whole> {
    Whole value = 0;
    const char* const last = word.data() + word.size();
    const auto [end, error] = std::from_chars(word.data(), last, value);
    const bool good = error == std::errc{} && end == last && value >= least && value <= most;
    return good ? std::optional(value) : std::nullopt;
  };
  return value_kind<Whole>("N", clr::detail::message("a whole number from ", least, " to ", most),
                           parse);
}

template <class Value>
auto choice(const std::vector<std::pair<std::string, Value>>& choices) {
  std::string names;
  for (const auto& entry : choices) names += (names.empty() ? "" : "|") + entry.first;
  const auto parse = [choices](const std::string& word) -> std::optional<Value> {
    for (const auto& entry : choices) {
      if (clr::detail::upper_case(entry.first) == clr::detail::upper_case(word))
        return entry.second;
    }
    return std::nullopt;
  };
  return value_kind<Value>(names, "one of " + names, parse);
}

/// `File` is made from the name.
template <class File = std::string>
auto file() {
  return value_kind<File>("FILE", "a file name", [](const std::string& word) {
    return word.empty() ? std::nullopt : std::optional(File{word});
  });
}

}  // namespace planner
