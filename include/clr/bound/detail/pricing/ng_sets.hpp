// What a path remembers: the ng-route relaxation of Baldacci, Mingozzi and Roberti.
#pragma once

#include <array>
#include <clr/bound/detail/distances.hpp>
#include <cstdint>
#include <utility>

namespace clr::detail::routing::bound {

/// A customer's *ng-set* is its nearest neighbours. A path's memory has a bit for each in the
/// ng-set of its end: set if the path has been there and may not return yet. It forgets a customer
/// on reaching one whose ng-set lacks it.
using NgMemory = std::uint8_t;
inline constexpr Index largest_ng_set = std::numeric_limits<NgMemory>::digits;

/// An arc between two customers of which one is in the ng-set of the other. On any other arc, a
/// *far* one, a path forgets everything.
struct NgArc {
  static constexpr Index half = largest_ng_set / 2;
  using Table = std::array<NgMemory, 1U << half>;

  Index from = 0;
  NgMemory forbidden = 0;  ///< The bit, at `from`, of the arc's head.
  /// What each half of a memory at `from` becomes at the head.
  Table low{};
  Table high{};

  NgMemory extend(NgMemory memory) const { return low[memory % low.size()] | high[memory >> half]; }
};

/// For each customer, the ng-arcs into it, shortest first. O(n²).
inline std::vector<std::vector<NgArc>> ng_arcs(const Distances& distances, Index customers,
                                               Index ng_size) {
  assert(customers > 0 && ng_size <= largest_ng_set);
  const auto length = [&](Index i, Index j) {
    return Ranked(distances.between(i, j) + distances.between(j, i), j);
  };
  std::vector<std::vector<Index>> ng_sets(customers);
  std::vector<Ranked> others;
  for (Index i = 0; i < customers; ++i) {
    others.clear();
    for (Index j = 0; j < customers; ++j) {
      if (j != i) others.push_back(length(i, j));
    }
    const auto last = others.begin() + std::min(ng_size, customers - 1);
    std::partial_sort(others.begin(), last, others.end());
    for (auto at = others.begin(); at != last; ++at) ng_sets[i].push_back(at->second);
  }
  const auto bit = [&](Index at, Index of) -> NgMemory {
    const auto found = std::find(ng_sets[at].begin(), ng_sets[at].end(), of);
    if (found == ng_sets[at].end()) return 0;
    return static_cast<NgMemory>(1U << (found - ng_sets[at].begin()));
  };
  std::vector<std::vector<NgArc>> arcs(customers);
  const auto add = [&](Index from, Index to) {
    NgArc arc{from, bit(from, to)};
    arc.low.fill(bit(to, from));
    for (Index k = 0; k < ng_sets[from].size(); ++k) {
      NgArc::Table& table = k < NgArc::half ? arc.low : arc.high;
      const NgMemory kept = bit(to, ng_sets[from][k]);
      for (Index bits = 0; bits < table.size(); ++bits) {
        if ((bits >> (k % NgArc::half) & 1U) != 0) table[bits] |= kept;
      }
    }
    arcs[to].push_back(arc);
  };
  for (Index i = 0; i < customers; ++i) {
    for (const Index j : ng_sets[i]) {
      add(i, j);
      if (bit(j, i) == 0) add(j, i);
    }
  }
  for (Index i = 0; i < customers; ++i) {
    std::sort(arcs[i].begin(), arcs[i].end(), [&](const NgArc& a, const NgArc& b) {
      return length(i, a.from) < length(i, b.from);
    });
  }
  return arcs;
}

}  // namespace clr::detail::routing::bound
