// The Locator of a graph: Dijkstra's search, as far as the radius.
#pragma once

#include <bit>
#include <clr/graph/detail/network.hpp>
#include <clr/metric/detail/locator.hpp>
#include <cstdint>
#include <span>
#include <vector>

namespace clr::detail {

/// Which slots sit on each node of a network: a bit for each node, and lists for those that are
/// set.
class Occupancy {
 public:
  Occupancy(Index node_count, std::span<const Index> nodes)
      : size_(nodes.size()), blocks_(blocks_of(node_count, nodes)), slots_(size_, [&](auto add) {
          for (Index slot = 0; slot < size_; ++slot) add(occupied_before(nodes[slot]), slot);
        }) {}

  std::size_t size() const { return size_; }

  /// Calls `visit(slot)` for the slots on `node` while it returns true.
  template <class Visit>
  void for_each_on(Index node, Visit&& visit) const {
    if ((blocks_[node / 64].occupied & bit(node)) == 0) return;
    for (const Index slot : slots_[occupied_before(node)]) {
      if (!visit(slot)) return;
    }
  }

 private:
  struct Block {
    std::uint64_t occupied = 0;
    Index before = 0;
  };

  static std::uint64_t bit(Index node) { return std::uint64_t{1} << (node % 64); }

  static std::vector<Block> blocks_of(Index node_count, std::span<const Index> nodes) {
    std::vector<Block> blocks(node_count / 64 + 1);
    for (const Index node : nodes) blocks[node / 64].occupied |= bit(node);
    for (Index before = 0; Block & block : blocks) {
      block.before = before;
      if (block.occupied != 0) before += std::popcount(block.occupied);
    }
    return blocks;
  }

  Index occupied_before(Index node) const {
    const Block& block = blocks_[node / 64];
    return block.before + std::popcount(block.occupied & (bit(node) - 1));
  }

  std::size_t size_;
  std::vector<Block> blocks_;
  Adjacency<Index> slots_;
};

template <GraphMetric M>
class Locator<M> {
 public:
  Locator(const M& metric, std::span<const Index> vertices)
      : metric_(&metric), occupancy_(metric.network().node_count(), nodes_of(metric, vertices)) {}

  template <class Visit>
  void search(Index from, double radius, Visit&& visit) const {
    std::size_t unseen = occupancy_.size();
    metric_->network().search(metric_->node(from), [&](Index node, const Network::Label& label) {
      if (label.distance >= radius || unseen == 0) return Network::Next::stop;
      occupancy_.for_each_on(node, [&](Index slot) {
        radius = visit(slot, label.distance);
        --unseen;
        return label.distance < radius;
      });
      return Network::Next::expand;
    });
  }

  const M& metric() const { return *metric_; }
  const Occupancy& occupancy() const { return occupancy_; }

 private:
  static std::vector<Index> nodes_of(const M& metric, std::span<const Index> vertices) {
    std::vector<Index> nodes;
    nodes.reserve(vertices.size());
    for (const Index vertex : vertices) nodes.push_back(metric.node(vertex));
    return nodes;
  }

  const M* metric_;
  Occupancy occupancy_;
};

}  // namespace clr::detail
