// Random choices by their probabilities, and a hash from the same generator.
#pragma once

#include <clr/core/detail/random.hpp>
#include <span>

namespace clr::detail::routing::search {

inline bool happens(Random& random, double probability) { return random.unit() < probability; }

/// It does not depend on the order of the members.
inline std::uint64_t hash_of_set(std::span<const Index> members) {
  std::uint64_t hash = 0;
  for (const Index member : members) hash += Random(member).next();
  return hash;
}

/// One random number that chooses among alternatives: each call of picks() offers the next.
class Draw {
 public:
  explicit Draw(Random& random) : left_(random.unit()) {}

  /// True for at most one call.
  bool picks(double probability) {
    const bool is_picked = left_ >= 0 && left_ < probability;
    left_ -= probability;
    return is_picked;
  }

 private:
  double left_;
};

}  // namespace clr::detail::routing::search
