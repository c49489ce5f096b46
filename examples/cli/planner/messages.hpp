// Words the library's messages in the user's terms.
#pragma once

#include <clr/core/validate.hpp>
#include <clr/io/problem.hpp>
#include <exception>
#include <string>

namespace planner {

/// The library numbers everything from 0. This puts the user's names in the places that a message
/// mentions, counts routes from 1, writes times as on a clock if the input did, and drops the
/// noise in the last digits of other numbers.
std::string with_ids(const clr::detail::Wording& message, const clr::io::Problem& problem);
std::string with_ids(const clr::Violation& violation, const clr::io::Problem& problem);
std::string with_ids(const clr::Error& error, const clr::io::Problem& problem);

/// In a catch block: throws the same exception, worded by with_ids() unless it has ids already.
[[noreturn]] void rethrow_with_ids(const clr::io::Problem& problem);

/// The error's message, and the flag that would settle the matter if there is one.
std::string explain(const std::exception& error);

}  // namespace planner
