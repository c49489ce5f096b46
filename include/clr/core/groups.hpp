// The customers that a solution may choose among, and those that it leaves out.
#pragma once

#include <algorithm>
#include <clr/core/solution.hpp>
#include <utility>
#include <vector>

namespace clr {

/// The members of each group, in rising order of group and customer. O(n log n).
inline std::vector<std::vector<Index>> group_members(const Rules& rules) {
  std::vector<std::pair<Index, Index>> entries;
  for (Index v = 0; v < rules.groups.size(); ++v) {
    if (rules.groups[v] != no_index) entries.emplace_back(rules.groups[v], v);
  }
  std::sort(entries.begin(), entries.end());
  std::vector<std::vector<Index>> members;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (i == 0 || entries[i].first != entries[i - 1].first) members.emplace_back();
    members.back().push_back(entries[i].second);
  }
  return members;
}

namespace detail {

/// The first customer who is too heavy and yet must be served, alone or for a group that has no
/// lighter member; or no_index. O(n log n).
template <class IsTooHeavy>
Index first_needed_yet_too_heavy(const Rules& rules, Index customers, IsTooHeavy is_too_heavy) {
  Index first = no_index;
  for (Index v = 0; v < customers && first == no_index; ++v) {
    if (is_too_heavy(v) && rules.prize(v) == infinity) first = v;
  }
  for (const std::vector<Index>& members : group_members(rules)) {
    if (std::all_of(members.begin(), members.end(), is_too_heavy))
      first = std::min(first, members[0]);
  }
  return first;
}

/// group_members() without those who are too heavy. No group is empty.
template <AnyInstance I>
std::vector<std::vector<Index>> servable_members(const I& instance) {
  std::vector<std::vector<Index>> groups = group_members(instance.rules());
  for (std::vector<Index>& members : groups) {
    std::erase_if(members, [&](Index v) { return instance.is_too_heavy(v); });
  }
  return groups;
}

}  // namespace detail

/// The customers that no route visits, in rising order. Requires indices in range. O(n + stops).
template <AnyInstance I>
std::vector<Index> left_out(const I& instance, const SolutionOf<I>& solution) {
  std::vector<bool> visited(instance.customer_count());
  for (const auto& route : solution.routes) {
    for (const Index v : route.customers) visited[v] = true;
  }
  std::vector<Index> customers;
  for (Index v = 0; v < instance.customer_count(); ++v) {
    if (!visited[v]) customers.push_back(v);
  }
  return customers;
}

}  // namespace clr
