// For one depot, the route through each customer with the least reduced cost per unit of weight.
#pragma once

#include <clr/bound/detail/pricing/labelling.hpp>
#include <optional>

namespace clr::detail::routing::bound {

/// Every feasible route among the problem's customers has a reduced cost of at least the sum of its
/// customers' shares.
struct BestRoutes {
  std::vector<double> shares{};  // By node; none is positive.
  std::vector<std::vector<Index>> routes{};
  double steps = 0;
};

/// Label concatenation: joins a path to a node with a path from it, if their memories allow.
class Concatenation {
 public:
  Concatenation(const PricingGraph& graph, const PricingProblem& problem, const Labelling& there,
                const Labelling& back, Index node)
      : there_(there), back_(back), node_(node), customer_(problem.customers[node]) {
    const Index weight = there.weight(node);
    assert(weight <= graph.grid.capacity);
    const Index room = graph.grid.capacity - weight;
    const float own = problem.fixed - problem.profits[node];
    // Full routes come first: they tend to be best, and then rule out the others.
    // On a symmetric graph the first path may be taken to be the lighter.
    const Index highest = graph.symmetric ? room / 2 : room;
    for (Index level = highest + 1; level-- > 0;) {
      const auto firsts = there.at(level, node);
      if (firsts.empty()) continue;
      const Index lowest = graph.symmetric ? level : 0;
      const float ceiling = -own - firsts[0].cost;
      for (Index other = room - level + 1; other-- > lowest;) {
        const auto lightest = static_cast<float>(level + lowest + weight);
        if (back.least(other, node) >= ceiling + rate_ * lightest) break;
        join(level, other, own, static_cast<float>(level + other + weight));
        steps_ += tuned::steps::concatenated_pair;
      }
    }
  }

  /// The least reduced cost per unit of weight, or 0.
  float rate() const { return rate_; }
  double steps() const { return steps_; }

  /// Requires a negative rate.
  std::vector<Index> route() const {
    assert(rate_ < 0);
    std::vector<Index> customers;
    there_.trace(first_, first_level_, node_, customers);
    std::reverse(customers.begin(), customers.end());
    customers.push_back(customer_);
    back_.trace(second_, second_level_, node_, customers);
    return customers;
  }

 private:
  void join(Index level, Index other, float own, float weight) {
    const auto seconds = back_.at(other, node_);
    if (seconds.empty()) return;
    for (const Labelling::Label& first : there_.at(level, node_)) {
      if (first.cost + seconds[0].cost + own >= rate_ * weight) return;
      for (const Labelling::Label& second : seconds) {
        const float cost = first.cost + second.cost + own;
        if (cost >= rate_ * weight) break;
        if ((first.memory & second.memory) != 0) continue;
        rate_ = cost / weight;
        first_ = &first;
        second_ = &second;
        first_level_ = level;
        second_level_ = other;
        break;
      }
    }
  }

  const Labelling& there_;
  const Labelling& back_;
  Index node_;
  Index customer_;
  float rate_ = 0;
  const Labelling::Label* first_ = nullptr;
  const Labelling::Label* second_ = nullptr;
  Index first_level_ = 0;
  Index second_level_ = 0;
  double steps_ = tuned::steps::concatenation;
};

/// O(capacity · nodes²) at worst for the far arcs, and as many labels as memories differ.
inline BestRoutes best_routes(const PricingGraph& graph, const PricingProblem& problem,
                              const std::stop_token& stop) {
  BestRoutes best;
  if (problem.customers.empty()) return best;
  const Labelling there(graph, problem, false, nullptr, 0, stop);
  std::optional<Labelling> back;
  if (!graph.symmetric) back.emplace(graph, problem, true, &there, 0, stop);
  for (Index node = 0; node < problem.customers.size(); ++node) {
    const Concatenation concatenation(graph, problem, there, back ? *back : there, node);
    best.shares.push_back(static_cast<double>(concatenation.rate()) * there.weight(node));
    best.steps += concatenation.steps();
    if (concatenation.rate() >= 0) continue;
    best.routes.push_back(concatenation.route());
    best.steps += tuned::steps::traced_stop * static_cast<double>(best.routes.back().size());
  }
  best.steps += there.steps() + (back ? back->steps() : 0);
  return best;
}

}  // namespace clr::detail::routing::bound
