// Tree-Alg, composed from its parts.
#include <clr/bound/ratio.hpp>
#include <clr/core/validate.hpp>
#include <clr/split/tree_splitting.hpp>
#include <clr/ufl/greedy.hpp>
#include <cstdio>

#include "town.hpp"

int main() {
  const auto instance = town();
  const double alpha = 0.4;

  const auto open = clr::ufl::Greedy{}(clr::ufl::reduce(instance, alpha));
  const auto forest = clr::constrained_forest(instance, open);
  const auto routes = clr::split_trees(instance, open, forest, clr::Christofides{});
  const auto solution = clr::make_solution(instance, routes);

  std::printf("%zu violations, ratio %.4f, cost %.1f\n", clr::validate(instance, solution).size(),
              *clr::tree_ratio(alpha, clr::ufl::Greedy{}, clr::Christofides{}), solution.cost());
}
