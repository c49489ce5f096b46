// Joins text and numbers into messages, and notes what the numbers stand for.
#pragma once

#include <array>
#include <charconv>
#include <clr/core/mention.hpp>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace clr::detail {

/// A message with its mentions, in the order of the text. It may be a part of a longer one.
struct Wording {
  std::string text{};
  std::vector<Mention> mentions{};
};

/// Parts of a message. Each is written as its bare number: `"depot ", mention::depot(u)`.
namespace mention {

constexpr Mention depot(Index u) { return {Mention::Kind::depot, u}; }
constexpr Mention customer(Index v) { return {Mention::Kind::customer, v}; }
constexpr Mention route(Index r) { return {Mention::Kind::route, r}; }
constexpr Mention vehicle_type(Index k) { return {Mention::Kind::vehicle_type, k}; }
constexpr Mention time(double moment) { return {Mention::Kind::time, no_index, moment}; }
constexpr Mention duration(double length) { return {Mention::Kind::duration, no_index, length}; }

}  // namespace mention

// Messages are rare and their call sites many, so none of this is inlined.

[[gnu::cold, gnu::noinline]] inline void append_text(std::string& text, std::string_view part) {
  text += part;
}

[[gnu::cold, gnu::noinline]] inline void append_whole(std::string& text, unsigned long long size,
                                                      bool negative) {
  std::array<char, 21> digits{};
  std::size_t first = digits.size();
  do {
    digits[--first] = static_cast<char>('0' + size % 10);
  } while ((size /= 10) != 0);
  if (negative) digits[--first] = '-';
  append_text(text, {digits.data() + first, digits.size() - first});
}

template <class Real>
[[gnu::cold, gnu::noinline]] void append_real(std::string& text, Real real) {
  // The shortest form of 100000 would be 1e+05.
  if (real > -1e15 && real < 1e15 && real == static_cast<Real>(static_cast<long long>(real))) {
    return append_whole(text, static_cast<unsigned long long>(real < 0 ? -real : real), real < 0);
  }
  std::array<char, 48> digits{};
  const char* const last = std::to_chars(digits.data(), digits.data() + digits.size(), real).ptr;
  append_text(text, {digits.data(), static_cast<std::size_t>(last - digits.data())});
}

/// Where a message is being written. Without `mentions` none are noted.
struct Draft {
  std::string* text;
  std::vector<Mention>* mentions;

  [[gnu::cold, gnu::noinline]] void note(const Mention& mention) const {
    if (mentions != nullptr) mentions->push_back(mention);
  }

  [[gnu::cold, gnu::noinline]] void append(Mention mention) const {
    mention.begin = text->size();
    if (mention.kind < Mention::Kind::time) {
      append_whole(*text, mention.index, false);
    } else {
      append_real(*text, mention.value);
    }
    mention.size = text->size() - mention.begin;
    note(mention);
  }

  [[gnu::cold, gnu::noinline]] void append(const Wording& part) const {
    for (Mention mention : part.mentions) {
      mention.begin += text->size();
      note(mention);
    }
    append_text(*text, part.text);
  }
};

/// A part of a message, with its type erased so that all messages share their code.
class MessagePart {
 public:
  template <class Part>
  MessagePart(const Part& part) : part_(&part), append_(&append<Part>) {}
  template <std::size_t size>
  MessagePart(const char (&text)[size]) : part_(text), append_(&append_literal) {}

  void append_to(Draft draft) const { append_(draft, part_); }

 private:
  static void append_literal(Draft draft, const void* part) {
    append_text(*draft.text, static_cast<const char*>(part));
  }

  template <class Part>
  static void append(Draft draft, const void* erased) {
    const Part& part = *static_cast<const Part*>(erased);
    if constexpr (std::is_same_v<Part, Mention> || std::is_same_v<Part, Wording>) {
      draft.append(part);
    } else if constexpr (std::is_same_v<Part, double>) {
      draft.append(Mention{.value = part});
    } else if constexpr (std::is_floating_point_v<Part>) {
      append_real(*draft.text, part);
    } else if constexpr (!std::is_integral_v<Part> || std::is_same_v<Part, char>) {
      *draft.text += part;
    } else if constexpr (std::is_signed_v<Part>) {
      const auto bits = static_cast<unsigned long long>(static_cast<long long>(part));
      append_whole(*draft.text, part < 0 ? 0 - bits : bits, part < 0);
    } else {
      append_whole(*draft.text, part, false);
    }
  }

  const void* part_;
  void (*append_)(Draft, const void*);
};

[[gnu::noinline]] inline void append_parts(Draft draft, std::initializer_list<MessagePart> parts) {
  for (const MessagePart& part : parts) part.append_to(draft);
}

[[gnu::noinline]] inline std::string join_parts(std::initializer_list<MessagePart> parts) {
  std::string text;
  append_parts({&text, nullptr}, parts);
  return text;
}

[[gnu::cold, gnu::noinline]] inline Wording word_parts(std::initializer_list<MessagePart> parts) {
  Wording whole;
  append_parts({&whole.text, &whole.mentions}, parts);
  return whole;
}

/// Joins text and numbers, the latter in their shortest exact form whatever the locale.
template <class... Parts>
std::string message(const Parts&... parts) {
  return join_parts({MessagePart(parts)...});
}

/// The same text with its mentions, for an error.
template <class... Parts>
Wording wording(const Parts&... parts) {
  return word_parts({MessagePart(parts)...});
}

/// Adds to a wording, which must not be among the parts.
template <class... Parts>
void extend(Wording& whole, const Parts&... parts) {
  append_parts({&whole.text, &whole.mentions}, {MessagePart(parts)...});
}

/// "depot 1" or "customer 4", for a vertex of a metric whose first `depots` are depots.
[[gnu::cold, gnu::noinline]] inline Wording site_wording(Index vertex, Index depots) {
  if (vertex < depots) return wording("depot ", mention::depot(vertex));
  return wording("customer ", mention::customer(vertex - depots));
}

/// "customer 3", "customers 3 and 5" or "customers 3, 5 and 8". Requires at least one.
[[gnu::cold]] inline Wording customers_wording(const std::vector<Index>& customers) {
  Wording list = wording(customers.size() == 1 ? "customer " : "customers ");
  for (std::size_t i = 0; i < customers.size(); ++i) {
    if (i > 0) extend(list, i + 1 == customers.size() ? " and " : ", ");
    extend(list, mention::customer(customers[i]));
  }
  return list;
}

}  // namespace clr::detail
