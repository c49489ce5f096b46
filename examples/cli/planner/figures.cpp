#include "figures.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <clr/io/detail/text/words.hpp>
#include <cmath>

namespace planner {

std::string at_most(double value, int decimals) {
  constexpr double noise = 1e-7;  // In steps.
  const double steps = std::pow(10.0, decimals);
  const double least = value > 0 ? 1 : 0;
  return clr::detail::with_decimals(std::max(least, std::ceil(value * steps - noise)) / steps,
                                    decimals);
}

std::string at_least(double value) {
  constexpr double smallest = 1e-9;
  if (value < smallest) return "0";
  std::string nearest = clr::detail::rounded(value);
  if (clr::detail::to_number(nearest) <= value) return nearest;
  // Cutting off digits rounds down. Two decimals stay, and four significant digits.
  const int decimals = std::max(2, 3 - static_cast<int>(std::floor(std::log10(value))));
  constexpr int all_decimals = 20;
  const std::string digits = clr::detail::with_decimals(value, all_decimals);
  return digits.substr(0, digits.size() - static_cast<std::size_t>(all_decimals - decimals));
}

std::string without_noise(double value) {
  constexpr int significant = 12;
  if (value == std::trunc(value)) return clr::detail::message(value);
  std::array<char, 32> digits{};
  char* const end = digits.data() + digits.size();
  return {digits.data(),
          std::to_chars(digits.data(), end, value, std::chars_format::general, significant).ptr};
}

}  // namespace planner
