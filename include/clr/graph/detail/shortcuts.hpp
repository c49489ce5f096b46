// The shortcuts that keep all distances when a node leaves a graph.
#pragma once

#include <algorithm>
#include <array>
#include <clr/core/detail/min_heap.hpp>
#include <cstdint>
#include <limits>
#include <vector>

namespace clr::detail {

/// Both arcs between a node and one neighbour: [0] leads there and [1] back. A missing one is
/// infinitely long.
struct Link {
  std::array<double, 2> length{infinity, infinity};
  std::array<Index, 2> arc{no_index, no_index};
  Index head = no_index;
  Index hops = 1;  // About how many of the graph's own arcs it stands for.
};

using LinkedGraph = std::vector<std::vector<Link>>;

/// From one neighbour to another, by their positions among the node's links.
struct Shortcut {
  Index entry;
  Index exit;
};

/// Looks for witnesses: paths around a node that make a shortcut needless. Giving up early costs
/// only a shortcut too many.
class ShortcutFinder {
 public:
  explicit ShortcutFinder(std::size_t nodes) : distance_(nodes, infinity) {}

  /// Each search settles at most `patience` nodes. In a `two_way` graph, lists one of each pair.
  void find(const LinkedGraph& graph, Index node, const std::vector<std::uint8_t>& leaving,
            bool two_way, Index patience, std::vector<Shortcut>& found) {
    const std::vector<Link>& around = graph[node];
    for (Index entry = 0; entry < around.size(); ++entry) {
      goals_.clear();
      for (Index exit = two_way ? entry + 1 : 0; exit < around.size(); ++exit) {
        const double length = around[entry].length[1] + around[exit].length[0];
        if (exit != entry && length < infinity) goals_.push_back({length, around[exit].head, exit});
      }
      if (goals_.empty()) continue;
      std::sort(goals_.begin(), goals_.end(), [](const Goal& a, const Goal& b) {
        return a.length < b.length || (a.length == b.length && a.exit < b.exit);
      });
      search(graph, around[entry].head, node, leaving, patience);
      for (const Goal& goal : goals_) {
        if (!is_met(goal)) found.push_back({entry, goal.exit});
      }
      for (const Index reached : touched_) distance_[reached] = infinity;
    }
  }

 private:
  struct Goal {
    double length;
    Index node;
    Index exit;
  };

  bool is_met(const Goal& goal) const { return distance_[goal.node] <= goal.length; }

  void search(const LinkedGraph& graph, Index start, Index avoided,
              const std::vector<std::uint8_t>& leaving, Index patience) {
    constexpr std::size_t crowded = 1024;
    // Two nodes that leave together must not be each other's witness, so a way through one counts
    // only if it is clearly shorter.
    const double surcharge = 1e-9 * goals_.back().length + std::numeric_limits<double>::min();
    touched_.assign(1, start);
    distance_[start] = 0;
    queue_.clear();
    for (queue_.push(0, start); !queue_.empty() && patience > 0;) {
      const auto [reached, node] = queue_.pop();
      if (reached > distance_[node] || graph[node].size() > crowded) continue;
      const double limit = goals_.back().length;
      if (reached > limit) return;
      --patience;
      const double base = leaving[node] != 0 ? reached + surcharge : reached;
      for (const Link& link : graph[node]) {
        const double further = base + link.length[0];
        if (further > limit || further >= distance_[link.head] || link.head == avoided) continue;
        if (distance_[link.head] == infinity) touched_.push_back(link.head);
        distance_[link.head] = further;
        queue_.push(further, link.head);
      }
      while (!goals_.empty() && is_met(goals_.back())) goals_.pop_back();
      if (goals_.empty()) return;
    }
  }

  std::vector<double> distance_;
  std::vector<Index> touched_;
  std::vector<Goal> goals_;  // The farthest last.
  MinHeap<double> queue_;
};

}  // namespace clr::detail
