// Fast output of text and numbers, whatever the stream's locale.
#pragma once

#include <clr/io/detail/text/words.hpp>
#include <cmath>
#include <optional>
#include <ostream>
#include <string>
#include <string_view>

namespace clr::detail {

/// Collects output in blocks. The last is written by finish().
class Printer {
 public:
  explicit Printer(std::ostream& out) : out_(&out) {}

  template <class... Parts>
  void operator()(const Parts&... parts) {
    constexpr std::size_t block = 1U << 16U;
    (append(parts), ...);
    if (buffer_.size() >= block) finish();
  }

  /// Prints `spell(item)` for each item, with `between` between them.
  template <class Items, class Spell>
  void list(const Items& items, std::string_view between, Spell spell) {
    std::string_view before;
    for (const auto& item : items) {
      (*this)(before, spell(item));
      before = between;
    }
  }

  void finish() {
    out_->write(buffer_.data(), static_cast<std::streamsize>(buffer_.size()));
    buffer_.clear();
  }

 private:
  template <class Part>
  void append(const Part& part) {
    if constexpr (std::is_arithmetic_v<Part> && !std::is_same_v<Part, char>) {
      buffer_ += message(part);
    } else {
      buffer_ += part;
    }
  }

  std::ostream* out_;
  std::string buffer_;
};

/// Requires UTF-8.
inline std::string json_string(std::string_view text) {
  std::string result(1, '"');
  while (!text.empty()) {
    // JSON is printed to terminals too, and an escape loses nothing.
    if (const Control control = leading_control(text); control.bytes > 0) {
      result += "\\u";
      for (const unsigned shift : {12U, 8U, 4U, 0U})
        result += "0123456789abcdef"[control.code >> shift & 15U];
      text.remove_prefix(control.bytes);
      continue;
    }
    if (text[0] == '"' || text[0] == '\\') result += '\\';
    result += text[0];
    text.remove_prefix(1);
  }
  result += '"';
  return result;
}

inline std::string json_number(std::optional<double> value) {
  return value && std::isfinite(*value) ? message(*value) : "null";
}

}  // namespace clr::detail
