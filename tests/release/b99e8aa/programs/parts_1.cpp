#include <clr/solve.hpp>
#include <cstdio>

int main() {
  const clr::Instance instance(clr::Euclidean<>({{0, 0}, {3, 4}, {6, 8}}), {{.opening_cost = 5}},
                               {1.0, 2.0}, 3);
  const auto quick = clr::tree_alg(instance, {.alpha = 0.7}, clr::ufl::Jms{}, clr::LinKernighan{});
  const auto best = clr::solve(instance, {.time_limit = std::chrono::seconds(1)});
  std::printf("%g, then %g; nothing is below %g\n", quick.cost(), best.cost(), best.lower_bound.value_or(0));
}
