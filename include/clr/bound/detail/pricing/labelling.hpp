// The cheapest paths between one depot and each customer, for each load and memory.
#pragma once

#include <clr/bound/detail/pricing/load_grid.hpp>
#include <clr/bound/detail/pricing/ng_sets.hpp>
#include <limits>
#include <stop_token>

namespace clr::detail::routing::bound {

inline constexpr float never = std::numeric_limits<float>::infinity();

/// What all depots share in a pricing.
struct PricingGraph {
  LoadGrid grid{};
  std::vector<std::vector<NgArc>> ng_arcs{};
  std::vector<float> arcs{};  // n × n, with what cuts charge.
  bool symmetric = true;
};

/// One depot's part of it, in reduced costs. Its nodes are some of the customers.
struct PricingProblem {
  std::vector<Index> customers{};
  std::vector<float> profits{};
  std::vector<float> out{};
  std::vector<float> back{};
  float fixed = 0;  // Of a route; it may be negative.
  // How many labels of a state are extended along ng-arcs. No state has more than there are
  // memories.
  Index most_labels = 1U << largest_ng_set;
};

/// Labels by level: the weight of the customers *before* the one reached, whose profit is not
/// counted either. For every path of a feasible route that costs less than `slack`, there is a
/// label with no more cost, level or memory.
class Labelling {
 public:
  using Node = std::uint16_t;
  static constexpr Node unknown = std::numeric_limits<Node>::max();

  struct Label {
    float cost;
    mutable Node from;  // The origin of a far arc is found only when a trace needs it.
    std::uint8_t rank;  // Of the label there.
    NgMemory memory;
  };

  /// Paths from the depot, or if `backward` to it. `others` are those of the opposite direction if
  /// they are known; on a symmetric graph the lower levels stand in for them.
  Labelling(const PricingGraph& graph, const PricingProblem& problem, bool backward,
            const Labelling* others, float slack, const std::stop_token& stop)
      : problem_(problem),
        size_(static_cast<Index>(problem.customers.size())),
        capacity_(graph.grid.capacity),
        fronts_(size_),
        leaving_(size_),
        sources_(capacity_) {
    assert(size_ < unknown && capacity_ > 0);
    prepare(graph, backward);
    first_.push_back(0);
    for (Index j = 0; j < size_; ++j) {
      labels_.push_back({backward ? problem.back[j] : problem.out[j], unknown, 0, 0});
      fronts_[j].push_back({labels_.back(), false});
      least_.push_back(labels_.back().cost);
      first_.push_back(j + 1);
    }
    for (Index level = 1; level < capacity_; ++level) {
      if (stop.stop_requested()) throw Cancelled();
      add_level(level, graph.symmetric ? this : others, slack);
    }
  }

  /// The labels of exactly this level, cheapest first.
  std::span<const Label> at(Index level, Index node) const {
    const std::size_t state = std::size_t{level} * size_ + node;
    return {labels_.data() + first_[state], labels_.data() + first_[state + 1]};
  }
  /// The least cost of any label up to this level.
  float least(Index level, Index node) const { return least_[std::size_t{level} * size_ + node]; }
  Index weight(Index node) const { return weights_[node]; }
  double steps() const { return steps_; }

  /// Appends the customers before a label's own, from it towards the depot.
  void trace(const Label* label, Index level, Index node, std::vector<Index>& customers) const {
    while (level > 0) {
      if (label->from == unknown) label->from = far_origin(level, node);
      node = label->from;
      level -= weights_[node];
      label = &at(level, node)[label->rank];
      customers.push_back(problem_.customers[node]);
    }
  }

 private:
  // Far arcs are tabulated in tiles of this many targets, which compilers turn into vector code.
  static constexpr Index tile = 16;
  using Tile = std::array<float, tile>;
  using Sources = std::vector<std::pair<Index, float>>;  // Nodes that are left, and at what cost.

  struct CostedArc : NgArc {
    float cost;
  };
  struct Candidate : Label {
    bool fresh;
  };
  struct Leaving {
    float cost;  // Of the cheapest label, less the profit.
    Index first;
    Index last;
  };

  void prepare(const PricingGraph& graph, bool backward) {
    const std::size_t n = graph.ng_arcs.size();
    const auto arc = [&](Index from, Index to) {
      return backward ? graph.arcs[to * n + from] : graph.arcs[from * n + to];
    };
    std::vector<Index> node_of(n, no_index);
    for (Index j = 0; j < size_; ++j) node_of[problem_.customers[j]] = j;
    far_arcs_.resize(std::size_t{(size_ + tile - 1) / tile} * size_);
    for (Index i = 0; i < size_; ++i) {
      for (Index j = 0; j < size_; ++j)
        far_arc(i, j) = arc(problem_.customers[i], problem_.customers[j]);
    }
    for (Index j = 0; j < size_; ++j) {
      weights_.push_back(graph.grid.weights[problem_.customers[j]]);
      first_ng_arc_.push_back(static_cast<Index>(ng_arcs_.size()));
      far_arc(j, j) = never;
      for (NgArc ng_arc : graph.ng_arcs[problem_.customers[j]]) {
        ng_arc.from = node_of[ng_arc.from];
        if (ng_arc.from == no_index) continue;
        ng_arcs_.push_back({ng_arc, far_arc(ng_arc.from, j)});
        far_arc(ng_arc.from, j) = never;
      }
    }
    first_ng_arc_.push_back(static_cast<Index>(ng_arcs_.size()));
    steps_ += size_ * (size_ + tuned::steps::pricing_node);
  }

  float& far_arc(Index from, Index to) {
    return far_arcs_[std::size_t{to / tile} * size_ + from][to % tile];
  }

  Node far_origin(Index level, Index node) const {
    std::pair<Index, float> best{0, never};
    const Tile* column = &far_arcs_[std::size_t{node / tile} * size_];
    for (const auto& [i, cost] : sources_[level]) {
      if (cost + column[i][node % tile] < best.second) best = {i, cost + column[i][node % tile]};
    }
    steps_ += static_cast<double>(sources_[level].size());
    return static_cast<Node>(best.first);
  }

  void add_level(Index level, const Labelling* others, float slack) {
    auto& sources = sources_[level];
    sources.reserve(sources_[level - 1].size());
    for (Index i = 0; i < size_; ++i) {
      leaving_[i] = {never, 0, 0};
      if (weights_[i] > level) continue;
      const std::size_t state = std::size_t{level - weights_[i]} * size_ + i;
      if (first_[state] == first_[state + 1]) continue;
      leaving_[i] = {labels_[first_[state]].cost - problem_.profits[i], first_[state],
                     std::min(first_[state + 1], first_[state] + problem_.most_labels)};
      sources.emplace_back(i, leaving_[i].cost);
    }
    Tile from_far{};
    for (Index j = 0; j < size_; ++j) {
      if (j % tile == 0) {
        from_far = cheapest_far_arcs(sources, &far_arcs_[std::size_t{j / tile} * size_]);
      }
      float cheapest = least(level - 1, j);
      if (!sources.empty() && level + weights_[j] <= capacity_) {
        const Index room = capacity_ - level - weights_[j];
        const bool is_known = others != nullptr && (others != this || room < level);
        const float limit =
            is_known ? slack + problem_.profits[j] - problem_.fixed - others->least(room, j)
                     : never;
        cheapest = std::min(cheapest, arrive(j, from_far[j % tile], limit));
      }
      least_.push_back(cheapest);
      first_.push_back(static_cast<Index>(labels_.size()));
    }
    const double far_steps = tuned::steps::far_arc * static_cast<double>(sources.size());
    steps_ +=
        size_ * (sources.empty() ? tuned::steps::empty_state : tuned::steps::state + far_steps);
  }

  static Tile cheapest_far_arcs(const Sources& sources, const Tile* column) {
    Tile best;
    best.fill(never);
    for (const auto& [i, cost] : sources) {
      const Tile& arcs = column[i];
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC unroll 4
#endif
      for (Index t = 0; t < tile; ++t) best[t] = std::min(best[t], cost + arcs[t]);
    }
    return best;
  }

  // Makes the node's labels of the next level that cost less than `limit`. Returns the cheapest.
  float arrive(Index j, float from_far, float limit) {
    std::vector<Candidate>& front = fronts_[j];
    // The front rises in cost, and ends with the one label that remembers nothing.
    limit = std::min(limit, front.back().cost);
    bool changed = from_far < limit && offer(front, {from_far, unknown, 0, 0});
    limit = std::min(limit, from_far);
    for (Index s = first_ng_arc_[j]; s < first_ng_arc_[j + 1]; ++s) {
      const CostedArc& ng_arc = ng_arcs_[s];
      const Leaving& from = leaving_[ng_arc.from];
      if (!(from.cost + ng_arc.cost < limit)) continue;
      for (Index l = from.first; l < from.last; ++l) {
        const float cost = labels_[l].cost - problem_.profits[ng_arc.from] + ng_arc.cost;
        if (!(cost < limit)) break;
        if ((labels_[l].memory & ng_arc.forbidden) != 0) continue;
        steps_ += tuned::steps::label;
        const Label label{cost, static_cast<Node>(ng_arc.from),
                          static_cast<std::uint8_t>(l - from.first),
                          ng_arc.extend(labels_[l].memory)};
        if (!offer(front, label)) continue;
        changed = true;
        limit = std::min(limit, front.back().cost);
      }
    }
    if (!changed) return never;
    for (Candidate& candidate : front) {
      if (candidate.fresh) labels_.push_back(candidate);
      candidate.fresh = false;
    }
    return front.front().cost;
  }

  // Adds the label unless one dominates it, by no more cost and memory; drops those that it does.
  static bool offer(std::vector<Candidate>& front, const Label& label) {
    std::size_t place = 0;
    for (; place < front.size() && front[place].cost <= label.cost; ++place) {
      if ((front[place].memory & ~label.memory) == 0) return false;
    }
    Candidate moving{label, true};
    const std::size_t size = front.size();
    for (std::size_t k = place; k < size; ++k) {
      const Candidate dearer = front[k];
      if ((label.memory & ~dearer.memory) == 0) continue;
      front[place] = moving;
      moving = dearer;
      ++place;
    }
    front.resize(place + 1);
    front[place] = moving;
    return true;
  }

  const PricingProblem& problem_;
  Index size_;
  Index capacity_;
  std::vector<Index> weights_;
  std::vector<Tile> far_arcs_;  // Infinite where there is an ng-arc.
  std::vector<CostedArc> ng_arcs_;
  std::vector<Index> first_ng_arc_;
  std::vector<Label> labels_;
  std::vector<Index> first_;  // By level and node.
  std::vector<float> least_;
  std::vector<std::vector<Candidate>> fronts_;  // The undominated labels of all levels so far.
  std::vector<Leaving> leaving_;
  std::vector<Sources> sources_;  // By level.
  mutable double steps_ = 0;
};

}  // namespace clr::detail::routing::bound
