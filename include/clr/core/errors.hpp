// Every exception that the library throws on purpose.
#pragma once

#include <clr/core/detail/wording.hpp>
#include <clr/core/mention.hpp>
#include <initializer_list>
#include <stdexcept>
#include <utility>
#include <vector>

namespace clr {

/// The base of the library's exceptions.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  explicit Error(detail::Wording&& wording)
      : runtime_error(wording.text), mentions_(std::move(wording.mentions)) {}

  /// The depots, customers, routes, vehicle types and times that what() names, in its order.
  const std::vector<Mention>& mentions() const { return mentions_; }

 private:
  std::vector<Mention> mentions_;
};

/// An instance, option, file or caller-supplied part is not acceptable.
class InvalidInput : public Error {
 public:
  using Error::Error;
};

/// No solution within the depot limits was found.
class NoSolution : public Error {
 public:
  using Error::Error;
};

/// No solution within the depot limits exists; the message gives the reason.
class Infeasible : public NoSolution {
 public:
  using NoSolution::NoSolution;
};

/// A stop was requested before any solution existed.
class Cancelled : public Error {
 public:
  Cancelled() : Error("cancelled before a solution was found") {}
};

namespace detail {

[[noreturn, gnu::cold, gnu::noinline]] inline void refuse_with(
    std::initializer_list<MessagePart> parts) {
  throw InvalidInput(word_parts(parts));
}

[[noreturn, gnu::cold, gnu::noinline]] inline void throw_cancelled() { throw Cancelled(); }

/// Throws InvalidInput with that message. Copies keep the caller's variables in registers.
template <class... Parts>
[[noreturn, gnu::cold]] void refuse(Parts... parts) {
  refuse_with({MessagePart(parts)...});
}

}  // namespace detail
}  // namespace clr
