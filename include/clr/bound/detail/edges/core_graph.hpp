// The relaxed solution at given prices: a spanning tree, and the spokes that pay for their depots.
#pragma once

#include <clr/bound/detail/depot_choice.hpp>
#include <clr/bound/detail/edges/edge_scan.hpp>

namespace clr::detail::routing::bound {

/// An edge between a customer and a depot, with half the route cost.
struct Spoke {
  Index customer;
  Index depot;
  double length;
};

/// The *core*: the edges and spokes that are likely to matter, and the cheapest choice among them.
/// Requires that the arguments outlive it.
class CoreGraph {
 public:
  CoreGraph(const Relaxation& relaxation, const Distances& distances)
      : relaxation_(relaxation), distances_(distances), roots_(relaxation.customer_count()) {}

  const std::vector<WeightedEdge<>>& edges() const { return edges_; }
  const std::vector<Spoke>& spokes() const { return spokes_; }
  /// After span(): the tree's links. One from the root, vertex n, has the number of its spoke.
  const std::vector<Link>& tree() const { return links_; }
  /// After span(): the numbers of the spokes of negative cost.
  const std::vector<Index>& paying() const { return paying_; }

  /// Lists every spoke of negative cost, and the next best few. `amend(customer, lengths)` may
  /// change the customer's prices first; several threads call it.
  void list_spokes(const EdgePrices& prices, Budget& budget,
                   const std::function<void(Index, std::span<const double>)>& amend) {
    constexpr Index block = tuned::work::block;
    const Index n = relaxation_.customer_count();
    const Index m = relaxation_.depot_count();
    std::vector<std::vector<Spoke>> found((n + block - 1) / block);
    run_blocks(budget, n, tuned::steps::spoke * n * m, [&](Index first, Index count) {
      const Index task = first / block;
      const auto customers = index_range(first, count);
      std::vector<double> lengths;
      distances_.spokes(customers, lengths);
      for (const Index i : customers) {
        const auto row = std::span(lengths).subspan(std::size_t{i - customers[0]} * m, m);
        amend(i, row);
        std::array<Ranked, tuned::edges::spare_spokes> next;
        next.fill({infinity, 0});
        for (Index d = 0; d < m; ++d) {
          std::pair entry{prices.spoke(relaxation_, i, d, row[d]).cost, d};
          if (entry.first >= next.back().first || relaxation_.depots[d].max_routes == 0) continue;
          if (entry.first < 0) found[task].push_back({i, d, row[d]});
          for (auto& listed : next) {
            if (entry.first >= 0 && entry < listed) std::swap(entry, listed);
          }
        }
        for (const auto& [cost, d] : next) {
          if (cost < infinity) found[task].push_back({i, d, row[d]});
        }
      }
      return static_cast<double>(lengths.size()) *
             (tuned::steps::spoke + relaxation_.steps_per_distance());
    });
    spokes_.clear();
    for (const auto& some : found) spokes_.insert(spokes_.end(), some.begin(), some.end());
  }

  /// Lists a tree of short edges, if one is cheap to find. list_edges() must follow.
  void list_spanning_tree(Budget& budget) {
    if (relaxation_.index.cells.empty()) return;
    const auto tree = relaxation_.model->metric.spanning_tree(relaxation_.vertices,
                                                              budget.monitor().stop_token());
    for (const auto& [from, to, length] : tree) {
      edges_.push_back(
          {std::min(from, to), std::max(from, to), relaxation_.scaled_distance(length)});
    }
    spend(budget, tuned::steps::tree_customer * relaxation_.customer_count());
  }

  /// Lists the edges that would save most in `tree`, and returns what all others could save.
  /// renumber() must follow.
  double list_edges(const EdgePrices& prices, const CapacityCuts& cuts, const Bottlenecks& tree,
                    Budget& budget) {
    const double unlisted =
        EdgeScan(relaxation_, distances_, prices, cuts, tree).run(edges_, budget);
    const auto ends = [](const WeightedEdge<>& edge) { return std::pair(edge.from, edge.to); };
    std::sort(edges_.begin(), edges_.end(),
              [&](const auto& a, const auto& b) { return ends(a) < ends(b); });
    const auto same = [&](const auto& a, const auto& b) { return ends(a) == ends(b); };
    edges_.erase(std::unique(edges_.begin(), edges_.end(), same), edges_.end());
    spend(budget, edges_.size(), tuned::steps::sorted_edge);
    return unlisted;
  }

  /// After span(): drops the edges that cost more than `slack[from]` too much for `tree`.
  /// renumber() must follow.
  void drop_edges(const Bottlenecks& tree, std::span<const double> slack) {
    std::size_t kept = 0;
    for (std::size_t e = 0; e < edges_.size(); ++e) {
      const auto [from, to, length] = edges_[e];
      if (static_cast<float>(costs_[e]) <= tree.between(from, to) + slack[from]) {
        edges_[kept++] = edges_[e];
      }
    }
    edges_.resize(kept);
  }

  /// Must follow each change of the edges or the cuts.
  void renumber(const CapacityCuts& cuts) {
    inner_.assign(cuts.size(), {});
    for (Index e = 0; e < edges_.size() && cuts.size() > 0; ++e) {
      cuts.for_each_around(edges_[e].from, edges_[e].to, [&](Index c) { inner_[c].push_back(e); });
    }
  }
  /// The numbers of the edges within a cut.
  const std::vector<Index>& inner(Index cut) const { return inner_[cut]; }

  /// The cost of the cheapest tree. It reaches a customer from the root at the positive part of a
  /// spoke's cost, or for nothing if customers may be left out.
  double span(const EdgePrices& prices, const CapacityCuts& cuts) {
    const Index n = relaxation_.customer_count();
    const float unreached = relaxation_.serves_all ? std::numeric_limits<float>::max() : 0;
    for (Index i = 0; i < n; ++i) roots_[i] = {unreached, i, n, no_index};
    paying_.clear();
    for (Index s = 0; s < spokes_.size(); ++s) {
      const auto [i, d, length] = spokes_[s];
      const double cost = prices.spoke(relaxation_, i, d, length).cost;
      if (cost < 0) paying_.push_back(s);
      const auto positive = static_cast<float>(std::max(cost, 0.0));
      if (positive < roots_[i].cost) roots_[i] = {positive, i, n, cost < 0 ? no_index : s};
    }
    costs_.resize(edges_.size());
    for (Index e = 0; e < edges_.size(); ++e) {
      costs_[e] = prices.edge(edges_[e].from, edges_[e].to, edges_[e].weight);
    }
    for (Index c = 0; c < cuts.size(); ++c) {
      for (const Index e : inner_[c]) costs_[e] += *cuts[c].price * (1 - EdgePrices::margin);
    }
    links_ = roots_;
    for (Index e = 0; e < edges_.size(); ++e) {
      const Link link{static_cast<float>(costs_[e]), edges_[e].from, edges_[e].to, e};
      const float dearer_root = std::max(roots_[link.from].cost, roots_[link.to].cost);
      if (link.cost < dearer_root) links_.push_back(link);
    }
    keep_spanning(links_, n + 1, spare_);
    SafeSum sum;
    for (const Link& link : links_) sum += link.cost;
    return sum.value();
  }

  /// Of one span().
  double steps() const {
    double steps = tuned::steps::span +
                   tuned::steps::spanned_edge * static_cast<double>(edges_.size() + roots_.size()) +
                   tuned::steps::spoke * static_cast<double>(spokes_.size());
    for (const auto& inner : inner_)
      steps += tuned::steps::cut_edge * static_cast<double>(inner.size());
    return steps;
  }

 private:
  const Relaxation& relaxation_;
  const Distances& distances_;
  std::vector<WeightedEdge<>> edges_;
  std::vector<Spoke> spokes_;
  std::vector<std::vector<Index>> inner_;
  std::vector<double> costs_;
  std::vector<Link> roots_;
  std::vector<Link> links_;
  std::vector<Link> spare_;
  std::vector<Index> paying_;
};

}  // namespace clr::detail::routing::bound
