// What the caller could say to settle a doubt about a file, in the words of the program's flags.
#pragma once

#include <algorithm>
#include <clr/io/detail/text/words.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace clr::detail {

/// A member of Inputs or ReadOptions, and what to give it if that is known.
struct Setting {
  const char* option = "";
  std::string value{};
  friend bool operator==(const Setting& a, const Setting& b) {
    return std::string_view(a.option) == b.option && a.value == b.value;
  }
};

/// Settings that are needed together.
using Remedy = std::vector<Setting>;

/// As a shell takes it for one word.
inline std::string shell_word(std::string_view text) {
  const auto plain = [](char c) {
    return is_letter(c) || is_digit(c) || std::string_view("_=.,:").find(c) != std::string::npos;
  };
  if (std::all_of(text.begin(), text.end(), plain)) return std::string(text);
  std::string word(1, '\'');
  for (const char c : excerpt(text, 200)) {
    word += c == '\'' ? std::string_view(R"('\'')") : std::string_view(&c, 1);
  }
  return word + '\'';
}

inline std::string flag_of(const Setting& setting) {
  std::string flag = setting.option;
  if (flag == "columns" || flag == "sheets") flag.pop_back();
  std::replace(flag.begin(), flag.end(), '_', '-');
  return "--" + flag + (setting.value.empty() ? "" : ' ' + shell_word(setting.value));
}

/// " (add --column demand=Weight, or --ignore-columns Weight)" or " (see --speed)", for the end of
/// a message. Each remedy will do alone.
inline std::string advice(const std::vector<Remedy>& remedies) {
  if (remedies.empty()) return {};
  std::string words = remedies[0][0].value.empty() ? " (see" : " (add";
  for (const Remedy& remedy : remedies) {
    if (&remedy != remedies.data()) words += ", or";
    for (std::size_t i = 0; i < remedy.size(); ++i) {
      words += i > 0 && remedy[i - 1].value.empty() ? ", and then add " : " ";
      words += flag_of(remedy[i]);
    }
  }
  return words + ')';
}

/// " (see --option)".
inline std::string see(const char* option) { return advice({Remedy{Setting{option}}}); }

}  // namespace clr::detail
