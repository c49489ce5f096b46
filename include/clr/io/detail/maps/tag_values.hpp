// OpenStreetMap's spellings of access, direction and turns.
#pragma once

#include <algorithm>
#include <array>
#include <clr/io/detail/text/words.hpp>
#include <clr/io/profile.hpp>
#include <optional>
#include <string>
#include <string_view>

namespace clr::detail {

/// The keys that speak of a van, the most specific first.
inline constexpr std::array<std::string_view, 5> van_keys{"goods", "motorcar", "motor_vehicle",
                                                          "vehicle", "access"};

/// Calls `use` with each value of a list such as "agricultural;delivery".
template <class Use>
void for_each_value(std::string_view list, Use use) {
  while (!list.empty()) {
    const std::size_t end = std::min(list.find(';'), list.size());
    use(trim(list.substr(0, end)));
    list.remove_prefix(std::min(end + 1, list.size()));
  }
}

/// A key's value for one direction, or else for both. `direction` is ":forward", ":backward" or "".
inline std::string_view directed(const io::Tags& tags, std::string_view key,
                                 std::string_view direction) {
  const std::string_view own = tags[std::string(key).append(direction)];
  return own.empty() ? tags[key] : own;
}

/// Whether an access value lets a delivery in; nothing if it does not say.
inline std::optional<bool> admits_delivery(std::string_view values) {
  std::optional<bool> admits;
  for_each_value(values, [&](std::string_view value) {
    if (value.empty() || value == "unknown") return;
    admits = admits.value_or(false) ||
             is_one_of(value, {"yes", "permissive", "designated", "destination", "delivery",
                               "customers", "discouraged", "official", "public"});
  });
  return admits;
}

struct Access {
  std::optional<bool> admits{};
  std::string_view key{};  // The one that says so.
};

/// By the most specific key that says. `direction` is ":forward", ":backward" or "".
inline Access access_of(const io::Tags& tags, std::string_view direction) {
  for (const std::string_view key : van_keys) {
    auto admits = admits_delivery(tags[std::string(key).append(direction)]);
    if (!admits) admits = admits_delivery(tags[key]);
    if (admits) return {admits, key};
  }
  return {};
}

/// 1 for each direction that the one-way tags leave open.
inline io::WaySpeeds open_directions(const io::Tags& tags) {
  for (const std::string_view key :
       {"oneway:goods", "oneway:motorcar", "oneway:motor_vehicle", "oneway:vehicle", "oneway"}) {
    const std::string_view value = tags[key];
    if (is_one_of(value, {"yes", "true", "1"})) return {1, 0};
    if (is_one_of(value, {"-1", "reverse"})) return {0, 1};
    if (is_one_of(value, {"no", "false", "0", "alternating"})) return {1, 1};
    if (value == "reversible") return {0, 0};  // It depends on the hour.
  }
  const bool implied = is_one_of(tags["junction"], {"roundabout", "circular"}) ||
                       is_one_of(tags["highway"], {"motorway", "motorway_link"});
  return {1, implied ? 0.0 : 1.0};
}

/// By the most specific key that says, unless `except` names a van or its errand.
inline io::TurnRule van_turn_rule(const io::Tags& tags) {
  const std::string_view type = tags["type"];
  const std::string_view subject = type.substr(type.find(':') + 1);
  const auto is_van = [](std::string_view vehicle) {
    return std::find(van_keys.begin(), van_keys.end(), vehicle) != van_keys.end();
  };
  bool applies = type == "restriction" || (type.starts_with("restriction:") && is_van(subject));
  for_each_value(tags["except"], [&](std::string_view vehicle) {
    applies = applies && !is_van(vehicle) && vehicle != "delivery";
  });
  if (!applies) return io::TurnRule::none;
  for (const std::string_view key :
       {"restriction:goods", "restriction:motorcar", "restriction:motor_vehicle",
        "restriction:vehicle", "restriction"}) {
    const std::string_view value = tags[key];
    if (value.empty()) continue;
    if (value.starts_with("only_")) return io::TurnRule::only;
    // A turn that is forbidden on red is allowed on green.
    const bool forbidden = value.starts_with("no_") && !value.ends_with("_on_red");
    return forbidden ? io::TurnRule::forbidden : io::TurnRule::none;
  }
  return io::TurnRule::none;
}

}  // namespace clr::detail
