// Chooses the member that is served in each group, without an LP.
#pragma once

#include <array>
#include <clr/core/groups.hpp>
#include <clr/cover/partial_forest.hpp>
#include <clr/ufl/penalties.hpp>
#include <span>
#include <vector>

namespace clr {
namespace detail {

/// What leaving out each customer costs once the `chosen` must be served, and the other members of
/// groups are of no more concern.
inline std::vector<double> prizes_after(const Rules& rules, Index customers,
                                        std::span<const Index> chosen) {
  std::vector<double> prizes(customers);
  for (Index v = 0; v < customers; ++v) prizes[v] = rules.group(v) == no_index ? rules.prize(v) : 0;
  for (const Index v : chosen) prizes[v] = infinity;
  return prizes;
}

/// The mean distance from customer v to the two nearest of `stops` outside its group, where a depot
/// at the distance `spoke` counts as two of them.
template <AnyInstance I>
double likely_detour(const I& instance, const Locator<UndirectedMetricOf<I>>& locator,
                     std::span<const Index> stops, Index v, double spoke) {
  const std::vector<Index>& groups = instance.rules().groups;
  std::array<double, 2> nearest{spoke, spoke};
  locator.search(instance.customer_vertex(v), spoke, [&](Index slot, double distance) {
    if (groups[stops[slot]] != groups[v]) {
      nearest = {std::min(nearest[0], distance), std::max(nearest[0], distance)};
    }
    return nearest[1];
  });
  return (nearest[0] + nearest[1]) / 2;
}

}  // namespace detail

/// For each group, in the order of group_members(), a member that is near the depots and the other
/// stops, has little demand, or saves a large prize. Nothing is proven about the choice itself.
/// Takes one PenalisedJms and a few searches for each member's two nearest stops.
template <AnyInstance I>
std::vector<Index> near_representatives(const I& instance, const Execution& execution = {}) {
  constexpr Index rounds = 6;
  const Rules& rules = instance.rules();
  const Index customers = instance.customer_count();
  const auto groups = detail::servable_members(instance);
  std::vector<Index> chosen(groups.size());
  if (groups.empty()) return chosen;

  auto spokes = detail::distances_of(detail::cheapest_attachments(instance, {}, 0.5, execution));
  const auto choose = [&](Index g, auto detour) {
    double least = detail::infinity;
    for (const Index v : groups[g]) {
      const double cost =
          detail::radial_weight(instance, v) * spokes[v] + detour(v) - rules.prize(v);
      if (cost < least || v == groups[g][0]) {
        least = cost;
        chosen[g] = v;
      }
    }
  };
  for (Index g = 0; g < groups.size(); ++g) choose(g, [&](Index v) { return spokes[v]; });
  const std::vector<Index> open = ufl::PenalisedJms{.delta = 1}(
      ufl::reduce(instance, 1), detail::prizes_after(rules, customers, chosen), execution);
  spokes = detail::distances_of(detail::cheapest_attachments(instance, open, 0.5, execution));

  // Half of the groups move at a time, or neighbours would keep passing each other.
  for (Index round = 0; round < rounds; ++round) {
    const std::vector<double> prizes = detail::prizes_after(rules, customers, chosen);
    std::vector<Index> stops;
    for (Index v = 0; v < customers; ++v) {
      if (instance.is_too_heavy(v)) continue;
      if (prizes[v] > detail::radial_weight(instance, v) * spokes[v]) stops.push_back(v);
    }
    const auto& metric = instance.undirected_metric();
    const detail::Locator<UndirectedMetricOf<I>> locator(
        metric, detail::vertices_of(stops, instance.depot_count(), customers));
    for (Index g = 0; g < groups.size(); ++g) {
      if ((g >> (round / 2) & 1U) != round % 2 || groups[g].size() == 1) continue;
      detail::throw_if_cancelled(execution);
      choose(g, [&](Index v) {
        return detail::likely_detour(instance, locator, stops, v, spokes[v]);
      });
    }
  }
  return chosen;
}

/// The most by which serving `chosen` raises the optimum on a metric, depot limits and other rules
/// aside: each group's dearest move from a member to the chosen one. It is `unlimited` if a chosen
/// member has more demand than another, or if there is a choice and deliveries may be split. It
/// is also `unlimited` once it is above `most`, which saves the distances of the remaining groups.
///
/// Requires a member of each group, in the order of group_members(); throws InvalidInput otherwise.
/// O(n log n), and one distance for each member.
template <AnyInstance I>
double regret_of_choice(const I& instance, std::span<const Index> chosen,
                        double most = unlimited<double>) {
  const Rules& rules = instance.rules();
  const auto groups = detail::servable_members(instance);
  for (std::size_t g = 0; g < std::max(groups.size(), chosen.size()); ++g) {
    if (groups.size() != chosen.size() ||
        !std::binary_search(groups[g].begin(), groups[g].end(), chosen[g])) {
      throw InvalidInput("the choice does not name one member of each group, in their order");
    }
  }
  double regret = 0;
  for (std::size_t g = 0; g < groups.size(); ++g) {
    double dearest = 0;
    for (const Index v : groups[g]) {
      if (v == chosen[g]) continue;
      if (instance.splittable() || instance.demand(v) < instance.demand(chosen[g])) {
        return unlimited<double>;
      }
      const double way = detail::distance(instance.undirected_metric(), instance.customer_vertex(v),
                                          instance.customer_vertex(chosen[g]));
      dearest = std::max(dearest, 2 * way + (rules.prize(v) - rules.prize(chosen[g])));
    }
    regret += dearest;
    if (regret > most) return unlimited<double>;
  }
  return regret;
}

}  // namespace clr
