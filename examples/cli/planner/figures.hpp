// Numbers for people. Rounding must never turn a claim into a false one.
#pragma once

#include <string>

namespace planner {

/// With so many decimals, rounded up so that "at most" stays true.
std::string at_most(double value, int decimals);

/// With the digits of a cost, rounded down so that a lower bound stays one. Requires that it is
/// finite and not negative.
std::string at_least(double value);

/// Without the last digits, which sums leave: 211.35 for 211.34999999999997. Two numbers that
/// differ by more than the tolerance of a limit still look different.
std::string without_noise(double value);

}  // namespace planner
