// Finds depots and customers by the ids that a file gave them.
#pragma once

#include <algorithm>
#include <clr/io/detail/text/fields.hpp>
#include <clr/io/problem.hpp>
#include <span>
#include <string_view>
#include <vector>

namespace clr::detail {

/// Requires that the labels outlive it. O(n log n) to construct and O(log n) per search.
class IdIndex {
 public:
  /// `kind` is "depot" or "customer".
  IdIndex(const io::Labels& ids, std::string_view kind)
      : ids_(&ids), kind_(kind), order_(index_range(0, ids.size())) {
    // Shorter ids first, so that ids which count up are in order already.
    const auto before = [&ids](Index a, Index b) { return less(ids[a], ids[b]); };
    if (!std::is_sorted(order_.begin(), order_.end(), before)) {
      std::stable_sort(order_.begin(), order_.end(), before);
    }
  }

  /// `no_index` if nothing has this id. Fails at `place` if several have.
  Index find(std::string_view id, const FilePlace& place) const {
    const auto at = std::partition_point(order_.begin(), order_.end(),
                                         [&](Index i) { return less((*ids_)[i], id); });
    if (at == order_.end() || (*ids_)[*at] != id) return no_index;
    if (at + 1 != order_.end() && (*ids_)[at[1]] == id) {
      place.fail("the instance has more than one ", kind_, ' ', excerpt(id));
    }
    return *at;
  }

  Index get(std::string_view id, const FilePlace& place) const {
    const Index found = find(id, place);
    if (found == no_index) place.fail("the instance has no ", kind_, ' ', in_quotes(id));
    return found;
  }

  bool is_unique() const { return first_twin() == order_.end(); }

  /// `lines` holds the line of each id in `file`.
  void require_unique(std::string_view file, std::span<const Index> lines) const {
    const auto twin = first_twin();
    if (twin == order_.end()) return;
    FilePlace{file, lines[twin[1]]}.fail(kind_, ' ', excerpt((*ids_)[*twin]),
                                         " was already given on line ", lines[*twin]);
  }

 private:
  std::vector<Index>::const_iterator first_twin() const {
    return std::adjacent_find(order_.begin(), order_.end(),
                              [&](Index a, Index b) { return (*ids_)[a] == (*ids_)[b]; });
  }

  static bool less(std::string_view a, std::string_view b) {
    return a.size() != b.size() ? a.size() < b.size() : a < b;
  }

  const io::Labels* ids_;
  std::string_view kind_;
  std::vector<Index> order_;
};

}  // namespace clr::detail
