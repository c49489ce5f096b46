// Which of the objects with one id counts.
#pragma once

#include <algorithm>
#include <clr/core/number.hpp>
#include <cstdint>
#include <tuple>
#include <vector>

namespace clr::detail {

/// A file may list a way or a relation several times: a query may print it twice, and a history has
/// all of its versions. The latest counts, and that may be a deletion or no road at all.
class Revisions {
 public:
  /// `position` is where the caller keeps the object, or `no_index` if it has no use for it. A
  /// version of 0 is unknown.
  void add(std::int64_t id, Index version, Index position) {
    // An object of no use matters only if it may replace an earlier one.
    if (position != no_index || version > 1) entries_.push_back({id, version, position});
  }

  /// The object is gone, whatever its versions.
  void remove(std::int64_t id) { entries_.push_back({id, no_index, no_index}); }

  /// To be called after the last object, and before the questions below. O(n log n).
  void finish() {
    std::sort(entries_.begin(), entries_.end(), [](const Entry& a, const Entry& b) {
      return std::tie(a.id, b.version, a.position) < std::tie(b.id, a.version, b.position);
    });
    const auto is_history = [](const Entry& later, const Entry& earlier) {
      return later.id == earlier.id && later.version != no_index &&
             later.version > earlier.version && earlier.version > 0;
    };
    has_history_ =
        std::adjacent_find(entries_.begin(), entries_.end(), is_history) != entries_.end();
    const auto same_id = [](const Entry& a, const Entry& b) { return a.id == b.id; };
    entries_.erase(std::unique(entries_.begin(), entries_.end(), same_id), entries_.end());
  }

  /// The position of the object that counts, or `no_index`. O(log n).
  Index find(std::int64_t id) const {
    const auto entry = std::partition_point(entries_.begin(), entries_.end(),
                                            [id](const Entry& each) { return each.id < id; });
    return entry != entries_.end() && entry->id == id ? entry->position : no_index;
  }

  /// Whether some object has several versions.
  bool has_history() const { return has_history_; }

 private:
  struct Entry {
    std::int64_t id;
    Index version;
    Index position;
  };

  std::vector<Entry> entries_;
  bool has_history_ = false;
};

}  // namespace clr::detail
