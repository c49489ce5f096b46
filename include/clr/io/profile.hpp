// What a vehicle makes of OpenStreetMap's tags.
#pragma once

#include <clr/metric/road_map.hpp>
#include <functional>
#include <initializer_list>
#include <string_view>
#include <utility>
#include <vector>

namespace clr::io {

/// The tags of one way, node or relation. It does not own their text.
class Tags {
 public:
  using Tag = std::pair<std::string_view, std::string_view>;

  Tags() = default;
  Tags(std::initializer_list<Tag> tags) : tags_(tags) {}

  void clear() { tags_.clear(); }
  void add(std::string_view key, std::string_view value) { tags_.emplace_back(key, value); }

  /// The value of a key, or "". O(tags).
  std::string_view operator[](std::string_view key) const {
    for (const auto& [known, value] : tags_) {
      if (known == key) return value;
    }
    return {};
  }

 private:
  std::vector<Tag> tags_;
};

/// In km/h, along a way and against it. 0 closes that direction.
struct WaySpeeds {
  double forward = 0;
  double backward = 0;
  friend bool operator==(const WaySpeeds&, const WaySpeeds&) = default;
};

/// What a relation says of the turn from its member `from`, by way of `via`, to `to`.
enum class TurnRule { none, forbidden, only };

/// A vehicle's view of a map. All are called on the thread that reads it.
struct Profile {
  /// Asked of every way.
  std::function<WaySpeeds(const Tags&)> speeds{};
  /// Asked of every node of an open way that has tags. If absent, nothing bars the way.
  std::function<bool(const Tags&)> passes{};
  /// Asked of every open way. If absent, all are streets.
  std::function<RoadKind(const Tags&)> kind{};
  /// Asked of every open way: the hours from end to end, in place of its speeds, or 0.
  std::function<double(const Tags&)> hours{};
  /// Asked of every relation. If absent, all turns are allowed.
  std::function<TurnRule(const Tags&)> turn{};
};

}  // namespace clr::io
