#include <clr/group_alg.hpp>
#include <cstdio>

int main() {
  const clr::Euclidean<> places({{0, 0}, {3, 0}, {60, 0}, {30, 40}, {3, 4}});
  const clr::Instance plain(places, {{.opening_cost = 10}}, {4.0, 1.0, 5.0, 5.0}, 10);
  const double none = clr::unlimited<double>;
  const auto instance = clr::with_rules(
      plain, {.prizes = {none, 25, none, none}, .groups = {clr::no_index, clr::no_index, 0, 0}});

  const auto solution = clr::group_alg(instance);
  std::printf("cost %g, of which prizes %g\n", solution.cost(), solution.parts.prizes);
  for (const clr::Index v : clr::left_out(instance, solution)) std::printf("left out: %u\n", v);
}
