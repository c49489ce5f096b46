// Which routes visit each stop.
#pragma once

#include <algorithm>
#include <cassert>
#include <clr/search/detail/parameters.hpp>
#include <span>
#include <vector>

namespace clr::detail::routing::search {

class VisitIndex {
 public:
  /// `splits` says whether a stop may have several routes.
  VisitIndex(std::size_t stops, bool splits)
      : first_(stops, no_index), others_(splits ? stops : 0) {}

  /// One of the stop's routes, or no_index if it has none.
  Index first(Index stop) const { return first_[stop]; }
  std::span<const Index> others(Index stop) const {
    if (others_.empty()) return {};
    return others_[stop];
  }
  /// The latest of the others, for work that must take constant time.
  std::span<const Index> a_few_others(Index stop) const {
    const auto all = others(stop);
    return all.last(std::min(all.size(), tuned::recreate::sharing_routes));
  }
  bool has(Index stop, Index route) const {
    const auto rest = others(stop);
    return first_[stop] == route || std::find(rest.begin(), rest.end(), route) != rest.end();
  }

  /// Where no stop is split, this can stand for both add() and erase().
  void set(Index stop, Index route) { first_[stop] = route; }

  void add(Index stop, Index route) {
    if (others_.empty() || first_[stop] == no_index) {
      first_[stop] = route;
    } else {
      others_[stop].push_back(route);
    }
  }

  /// Requires that the route visits the stop. O(its routes).
  void erase(Index stop, Index route) {
    assert(has(stop, route));
    if (others(stop).empty()) {
      first_[stop] = no_index;
      return;
    }
    std::vector<Index>& rest = others_[stop];
    if (first_[stop] == route) {
      first_[stop] = rest.back();
    } else {
      *std::find(rest.begin(), rest.end(), route) = rest.back();
    }
    rest.pop_back();
  }

 private:
  std::vector<Index> first_;
  std::vector<std::vector<Index>> others_;
};

}  // namespace clr::detail::routing::search
