#include "messages.hpp"

#include <algorithm>
#include <charconv>
#include <clr/io/detail/writers/journey.hpp>
#include <optional>

namespace planner {
namespace {

/// The user's name for the thing whose number follows `before`.
std::optional<std::string> users_name(std::string_view before, double number,
                                      const clr::io::Problem& problem) {
  using clr::detail::excerpt;
  if (number != std::floor(number) || number >= clr::no_index) return std::nullopt;
  const auto index = static_cast<clr::Index>(number);
  if (before.ends_with("route ")) return std::to_string(index + 1);
  if (before.ends_with("depot ") && index < problem.depot_count()) {
    return excerpt(problem.depot_ids[index]);
  }
  if (before.ends_with("customer ") && index < problem.customer_count()) {
    return excerpt(problem.customer_ids[index]);
  }
  if (before.ends_with("vehicle type ") && index < problem.vehicle_names.size()) {
    return excerpt(problem.vehicle_names[index]);
  }
  return std::nullopt;
}

/// As a shell takes it for one word.
std::string shell_word(std::string_view text) {
  const auto plain = [](char c) {
    return clr::detail::is_letter(c) || clr::detail::is_digit(c) || c == '_' || c == '=';
  };
  if (std::all_of(text.begin(), text.end(), plain)) return std::string(text);
  std::string word(1, '\'');
  for (const char c : clr::detail::excerpt(text, 200)) {
    word += c == '\'' ? std::string_view(R"('\'')") : std::string_view(&c, 1);
  }
  return word + '\'';
}

}  // namespace

std::string with_ids(std::string_view message, const clr::io::Problem& problem) {
  const bool all_are_times = message.find("duration") != std::string_view::npos;
  std::string result;
  for (std::size_t at = 0; at < message.size();) {
    if (!clr::detail::is_digit(message[at])) {
      result += message[at++];
      continue;
    }
    double number = 0;
    const char* const first = message.data() + at;
    const auto size = static_cast<std::size_t>(
        std::from_chars(first, message.data() + message.size(), number).ptr - first);
    const std::string_view before = message.substr(0, at);
    const bool on_clock = problem.clock_times && (all_are_times || before.ends_with(" at "));
    result += users_name(before, number, problem)
                  .value_or(on_clock ? clr::detail::clock_text(number) : std::string(first, size));
    at += size;
  }
  return result;
}

void rethrow_with_ids(const clr::io::Problem& problem) {
  try {
    throw;
  } catch (const clr::io::ReadError&) {
    throw;
  } catch (const clr::InvalidInput& error) {
    throw clr::InvalidInput(with_ids(error.what(), problem));
  } catch (const clr::Infeasible& error) {
    throw clr::Infeasible(with_ids(error.what(), problem));
  } catch (const clr::NoSolution& error) {
    throw clr::NoSolution(with_ids(error.what(), problem));
  }
}

std::string explain(const std::exception& error) {
  const auto* reading = dynamic_cast<const clr::io::ReadError*>(&error);
  if (reading == nullptr || reading->option().empty()) return error.what();
  std::string flag(reading->option());
  if (flag == "columns" || flag == "sheets") flag.pop_back();
  const bool or_ignore =
      flag == "column" && std::string_view(error.what()).find("ignore") != std::string_view::npos;
  std::replace(flag.begin(), flag.end(), '_', '-');
  if (reading->value().empty()) return clr::detail::message(error.what(), " (see --", flag, ')');
  return clr::detail::message(error.what(), " (add --", flag, ' ', shell_word(reading->value()),
                              or_ignore ? ", or see --ignore-columns)" : ")");
}

}  // namespace planner
