// Sites on a graph: their distances as driven, those with every street two-way, and their islands.
#pragma once

#include <algorithm>
#include <clr/graph/detail/arcs.hpp>
#include <clr/graph/detail/islands.hpp>
#include <clr/metric/detail/site_distances.hpp>
#include <cmath>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace clr::detail {

/// All of ShortestPaths that does not depend on its type of distance. A cheap value.
class SiteGraph {
 public:
  /// Requires arcs that pass check_arcs().
  SiteGraph(Index node_count, std::vector<WeightedEdge<>> arcs, std::span<const Index> nodes,
            std::size_t cache_bytes, const Execution& execution) {
    for (const Index node : nodes) {
      if (node >= node_count) throw InvalidInput(message("the graph has no vertex ", node));
    }
    if (node_count > SiteDistances::small_graph) make_sums_exact(arcs);
    const bool two_way = is_two_way(node_count, arcs);
    driven_ = std::make_shared<const SiteDistances>(node_count, std::move(arcs), two_way, nodes,
                                                    cache_bytes, execution);
    const std::vector<Index> by_node = islands_of(*driven_->forward());
    std::vector<Index> islands;
    for (const Index node : nodes) islands.push_back(by_node[node]);
    islands_ = std::make_shared<const std::vector<Index>>(std::move(islands));
    undirected_ = two_way ? driven_ : both_ways(driven_->arcs(), execution);
    network_ = undirected_->forward();
  }

  const SiteDistances& driven() const { return *driven_; }
  const Network& network() const { return *network_; }
  std::size_t size() const { return islands_->size(); }
  bool connects(Index i, Index j) const { return (*islands_)[i] == (*islands_)[j]; }
  bool has_joined_islands() const { return gap_ > 0; }

  SiteGraph undirected() const {
    SiteGraph copy = *this;
    copy.driven_ = undirected_;
    return copy;
  }

  double distance(Index i, Index j) const {
    return has_joined_islands() && !connects(i, j) ? gap_ : driven_->distance(i, j);
  }

  void table(std::span<const Index> from, std::span<const Index> to, double* out) const {
    driven_->table(from, to, out);
    if (!has_joined_islands()) return;
    for (const Index i : from) {
      for (const Index j : to) {
        if (!connects(i, j)) *out = gap_;
        ++out;
      }
    }
  }

  /// Builds the hierarchies that a search is sure to need, and returns that of the ways driven.
  const SiteLabels& prepare(const Execution& execution) const {
    if (undirected_->is_crowded()) undirected_->prepare(execution);
    return driven_->prepare(execution);
  }

  void prefetch(std::span<const Index> sites) const { undirected_->prefetch(sites); }

  /// Throws InvalidInput unless each customer shares an island with one of the first `depots`.
  void require_served(Index depots) const {
    std::vector<bool> has_depot(driven_->node_count());
    for (Index s = 0; s < size(); ++s) {
      if (s < depots) has_depot[(*islands_)[s]] = true;
      if (has_depot[(*islands_)[s]]) continue;
      const auto is_met_along = [&](const Network& network) {
        std::vector<Network::Source> starts;
        for (Index u = 0; u < depots; ++u) starts.push_back({driven_->node(u), 0});
        return network.voronoi(starts)[driven_->node(s)].source != no_index;
      };
      const char* cause = " has no way back to a depot that reaches it";
      if (!is_met_along(*driven_->backward())) cause = " has no way back to any depot";
      if (!is_met_along(*driven_->forward())) cause = " cannot be reached from any depot";
      throw InvalidInput(wording(name(s, depots), cause));
    }
  }

  /// The first site that is not on the first one's island, if any.
  Index first_apart() const {
    for (Index s = 1; s < size(); ++s) {
      if (!connects(0, s)) return s;
    }
    return no_index;
  }

  Wording name(Index site, Index depots) const {
    return wording(site_wording(site, depots), " (graph vertex ", driven_->node(site), ")");
  }

  /// Puts all islands one gap apart, of at most `longest`. A metric stays a metric, so no part
  /// needs to know of islands, and a crossing costs far more than serving its stops from their own
  /// side.
  void join_islands(double dearest_depot, double longest) {
    if (first_apart() == no_index) return;
    if (!driven_->is_two_way()) {
      // With every street two-way, a one-way street between islands would join them.
      const std::vector<Index> island = islands_of(*driven_->forward());
      std::vector<WeightedEdge<>> arcs(driven_->arcs().begin(), driven_->arcs().end());
      std::erase_if(arcs, [&](const auto& arc) { return island[arc.from] != island[arc.to]; });
      if (arcs.size() < driven_->arcs().size()) undirected_ = both_ways(arcs, {});
    }
    const double detour = 1 + dearest_depot + 2 * widest_island();
    gap_ = std::ldexp(1.0, std::ilogb(std::min(1024 * detour, longest)));
    if (gap_ < 2 * detour) {
      throw InvalidInput("the graph has islands, and the distance type has no room to part them");
    }
    const Network& apart = *undirected_->forward();
    const Index hub = apart.node_count();
    std::vector<WeightedEdge<>> arcs;
    for (Index node = 0; node < hub; ++node) {
      for (const auto& [length, head] : apart.arcs(node)) arcs.push_back({node, head, length});
    }
    for (Index s = 0; s < size(); ++s) {
      arcs.push_back({hub, driven_->node(s), gap_ / 2});
      arcs.push_back({driven_->node(s), hub, gap_ / 2});
    }
    network_ = std::make_shared<const Network>(hub + 1, arcs, Network::Way::forward);
  }

 private:
  std::shared_ptr<const SiteDistances> both_ways(std::span<const WeightedEdge<>> one_way,
                                                 const Execution& execution) const {
    std::vector<WeightedEdge<>> arcs(one_way.begin(), one_way.end());
    for (const auto& [from, to, length] : one_way) arcs.push_back({to, from, length});
    std::vector<Index> nodes;
    for (Index s = 0; s < size(); ++s) nodes.push_back(driven_->node(s));
    return std::make_shared<const SiteDistances>(driven_->node_count(), std::move(arcs), true,
                                                 nodes, driven_->cache_bytes(), execution);
  }

  // No distance within an island is longer than the way through its first site.
  double widest_island() const {
    const Adjacency<Index> members(driven_->node_count(), [&](auto add) {
      for (Index s = 0; s < size(); ++s) add((*islands_)[s], s);
    });
    double farthest = 0;
    std::vector<double> distances(size());
    for (Index island = 0; island < members.size(); ++island) {
      const std::span<const Index> sites = members[island];
      if (sites.size() < 2) continue;
      for (const bool out : {true, false}) {
        driven_->table(out ? sites.first(1) : sites, out ? sites : sites.first(1),
                       distances.data());
        for (std::size_t s = 0; s < sites.size(); ++s) farthest = std::max(farthest, distances[s]);
      }
    }
    return 2 * farthest;
  }

  std::shared_ptr<const SiteDistances> driven_;
  std::shared_ptr<const SiteDistances> undirected_;
  std::shared_ptr<const Network> network_;             // Undirected, and across any gap.
  std::shared_ptr<const std::vector<Index>> islands_;  // By site.
  double gap_ = 0;
};

}  // namespace clr::detail
