// Sets of customers or of needs in one word, for the exact method.
#pragma once

#include <cassert>
#include <clr/core/number.hpp>
#include <cstdint>

namespace clr::detail::routing::bound {

using Set = std::uint64_t;
inline constexpr Index most_for_exact = std::numeric_limits<Set>::digits;

inline Set only(Index member) {
  assert(member < most_for_exact);
  return Set{1} << member;
}

/// The members from 0 to count - 1.
inline Set first_members(Index count) {
  return count == most_for_exact ? ~Set{0} : only(count) - 1;
}

}  // namespace clr::detail::routing::bound
