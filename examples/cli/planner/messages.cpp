#include "messages.hpp"

#include <algorithm>
#include <clr/io/detail/writers/journey.hpp>
#include <cmath>
#include <optional>

namespace planner {
namespace {

/// What the user calls it, or nothing if the library's own number must do.
std::optional<std::string> in_users_terms(const clr::Mention& mention,
                                          const clr::io::Problem& problem) {
  const auto among = [&mention](const auto& names) -> std::optional<std::string> {
    if (mention.index >= names.size()) return std::nullopt;
    return clr::detail::excerpt(names[mention.index]);
  };
  switch (mention.kind) {
    using enum clr::Mention::Kind;
    case depot:
      return among(problem.depot_ids);
    case customer:
      return among(problem.customer_ids);
    case vehicle_type:
      return among(problem.vehicle_names);
    case route:
      return std::to_string(mention.index + 1);
    case time:
    case duration:
      if (!std::isfinite(mention.value) || mention.value < 0) return std::nullopt;
      return clr::detail::time_text(problem, mention.value);
    case quantity:
      break;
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

std::string with_ids(const clr::detail::Wording& message, const clr::io::Problem& problem) {
  std::string result;
  std::size_t copied = 0;
  for (const clr::Mention& mention : message.mentions) {
    const std::optional<std::string> term = in_users_terms(mention, problem);
    if (!term) continue;
    result.append(message.text, copied, mention.begin - copied).append(*term);
    copied = mention.begin + mention.size;
  }
  return result.append(message.text, copied);
}

std::string with_ids(const clr::Violation& violation, const clr::io::Problem& problem) {
  return with_ids(clr::detail::wording_of(violation), problem);
}

std::string with_ids(const clr::Error& error, const clr::io::Problem& problem) {
  return with_ids(clr::detail::Wording{error.what(), error.mentions()}, problem);
}

void rethrow_with_ids(const clr::io::Problem& problem) {
  try {
    throw;
  } catch (const clr::io::ReadError&) {
    throw;
  } catch (const clr::InvalidInput& error) {
    throw clr::InvalidInput(with_ids(error, problem));
  } catch (const clr::Infeasible& error) {
    throw clr::Infeasible(with_ids(error, problem));
  } catch (const clr::NoSolution& error) {
    throw clr::NoSolution(with_ids(error, problem));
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
