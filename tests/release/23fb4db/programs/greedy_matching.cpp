// Christofides with a matching of your own. It states no factor, so the result states no ratio.
#include <algorithm>
#include <clr/tree_alg.hpp>
#include <clr/tsp/composed_christofides.hpp>
#include <cstdio>

#include "town.hpp"

/// Takes the shortest pair that is still free, again and again.
struct GreedyMatching {
  template <clr::Metric M>
  std::vector<clr::Index> operator()(const M& metric, std::span<const clr::Index> vertices) const {
    std::vector<clr::WeightedEdge<>> pairs;
    for (clr::Index i = 0; i < vertices.size(); ++i) {
      for (clr::Index j = 0; j < i; ++j) pairs.push_back({i, j, metric(vertices[i], vertices[j])});
    }
    std::stable_sort(pairs.begin(), pairs.end(),
                     [](const auto& a, const auto& b) { return a.weight < b.weight; });
    std::vector<clr::Index> mates(vertices.size(), clr::no_index);
    for (const auto& pair : pairs) {
      if (mates[pair.from] != clr::no_index || mates[pair.to] != clr::no_index) continue;
      mates[pair.from] = pair.to;
      mates[pair.to] = pair.from;
    }
    return mates;
  }
};

int main() {
  const auto instance = town();
  const clr::ComposedChristofides tours{clr::MinimumTree{}, GreedyMatching{}};
  const auto solution = clr::tree_alg(instance, {}, clr::ufl::ScaledJms{}, tours);
  std::printf("%zu violations, %s, cost %.1f\n", clr::validate(instance, solution).size(),
              solution.guarantee ? "a ratio" : "no ratio", solution.cost());
}
