#include "messages.hpp"

#include <clr/io/detail/tables/troubles.hpp>
#include <clr/io/detail/writers/journey.hpp>
#include <cmath>
#include <optional>

#include "figures.hpp"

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
      if (!problem.clock_times || !std::isfinite(mention.value) || mention.value < 0) break;
      return clr::detail::clock_text(mention.value);
    case quantity:
      break;
  }
  return without_noise(mention.value);
}

/// Explains figures that the user never gave.
std::string forbidden_legs_note(const clr::io::Problem& problem) {
  std::string note;
  if (problem.forbidden_distance) {
    note += clr::detail::message("; a leg that the matrix forbids counts as a distance of ",
                                 *problem.forbidden_distance);
  }
  if (problem.forbidden_time) {
    note += "; a leg that the matrix forbids counts as a time of " +
            clr::detail::time_text(problem, *problem.forbidden_time);
  }
  return note;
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
    throw clr::Infeasible(with_ids(error, problem) + forbidden_legs_note(problem));
  } catch (const clr::NoSolution& error) {
    throw clr::NoSolution(with_ids(error, problem) + forbidden_legs_note(problem));
  }
}

std::string explain(const std::exception& error) {
  const auto* reading = dynamic_cast<const clr::io::ReadError*>(&error);
  if (reading == nullptr) return error.what();
  std::string words;
  for (const clr::detail::Trouble& trouble : clr::detail::troubles_of(*reading)) {
    words += (words.empty() ? "" : "\n") + trouble.text + clr::detail::advice(trouble.remedies);
  }
  return words;
}

}  // namespace planner
