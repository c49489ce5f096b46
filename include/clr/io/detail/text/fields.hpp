// What each kind of number in a file may be, and the words for one that is not.
#pragma once

#include <clr/io/detail/text/words.hpp>
#include <clr/io/text.hpp>
#include <cmath>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace clr::detail {

/// A depot, customer or node, by the file's own id.
struct FileItem {
  std::string_view kind{};
  std::string_view id{};
  std::string name() const { return message(kind, ' ', excerpt(id)); }
};

/// Names a value for a message, at no cost until there is one: "the demand of customer 7".
struct FileField {
  std::string_view what{};
  FileItem of{};
  FileItem to{};  ///< For a value between two items.
  std::string name() const {
    if (!to.kind.empty()) return message("the ", what, " from ", of.name(), " to ", to.name());
    return of.kind.empty() ? message("the ", what) : message("the ", what, " of ", of.name());
  }
};

enum class NumberKind {
  real,      ///< Finite.
  amount,    ///< Finite and not negative.
  limit,     ///< Not negative; may be infinite.
  capacity,  ///< Positive; may be infinite.
  count,     ///< Whole and not negative.
};

/// Why `value` is not of its kind, or nothing.
inline const char* number_fault(double value, NumberKind kind) {
  constexpr double largest = 1e100;  // Leaves room for sums and squares.
  if (std::isnan(value)) return "it must be a number";
  if (kind != NumberKind::real && value < 0) return "it must not be negative";
  if (kind == NumberKind::capacity && value == 0) return "it must be positive";
  if (kind == NumberKind::limit || kind == NumberKind::capacity) return nullptr;
  if (std::isinf(value)) return "it must be finite";
  if (std::abs(value) > largest) return "it must not be beyond 1e100";
  if (kind == NumberKind::count && value != std::floor(value)) return "it must be a whole number";
  return nullptr;
}

/// A line of a file, or with line 0 the whole of it.
struct FilePlace {
  std::string_view file{};
  std::size_t line = 0;

  template <class... Parts>
  [[noreturn]] void fail(const Parts&... parts) const {
    fail_with("", {MessagePart(parts)...});
  }

  /// Fails in a way that the caller's `option` would settle.
  template <class... Parts>
  [[noreturn]] void ask(const char* option, const Parts&... parts) const {
    fail_with(option, {MessagePart(parts)...});
  }

  /// What the two above share, as there are hundreds of them.
  [[noreturn, gnu::cold, gnu::noinline]] void fail_with(
      const char* option, std::initializer_list<MessagePart> parts) const {
    throw io::ReadError(file, line, join_parts(parts), option);
  }

  /// Fails in a way that giving `value` to the caller's `option` would settle.
  template <class... Parts>
  [[noreturn]] void suggest(const char* option, const std::string& value,
                            const Parts&... parts) const {
    throw io::ReadError(file, line, message(parts...), option, value);
  }

  /// `source` is the key, column or value that asks for `constraint`.
  [[noreturn]] void refuse(std::string_view source, std::string_view constraint,
                           const char* option = "") const {
    ask(option, source, " asks for ", constraint, ", which clr cannot take from this file");
  }

  /// `value`, which the file spells `word`, if it is of its kind.
  double checked(std::optional<double> value, std::string_view word, NumberKind kind,
                 const FileField& field) const {
    if (word.empty()) fail(field.name(), " is missing");
    if (!value) fail(field.name(), " is ", in_quotes(word), ", which is not a number");
    if (const char* fault = number_fault(*value, kind)) {
      fail(field.name(), " is ", excerpt(word), "; ", fault);
    }
    return *value + 0.0;  // Turns -0 into 0.
  }

  double number(std::string_view word, NumberKind kind, const FileField& field) const {
    return checked(to_number(word), word, kind, field);
  }

  /// A number that names something, with all of its digits.
  std::uint64_t whole_number(std::string_view word, std::optional<double> value,
                             const FileField& field) const {
    std::uint64_t exact = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), exact);
    if (error == std::errc{} && end == word.data() + word.size()) return exact;
    const double number = checked(value, word, NumberKind::count, field);
    if (number >= 0x1p53)
      fail(field.name(), " is ", excerpt(word), ", which is too large to be exact");
    return static_cast<std::uint64_t>(number);
  }
};

}  // namespace clr::detail
