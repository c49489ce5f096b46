// A customer who may be handed to a carrier for a prize, and a parcel with two places to go.
#include <clr/group_alg.hpp>
#include <clr/prize_alg.hpp>
#include <cstdio>

int main() {
  const clr::Euclidean<> places({{0, 0}, {3, 0}, {3, 4}, {30, 40}});
  const clr::Instance plain(places, {{.opening_cost = 10}}, {4.0, 3.0, 3.0}, 10);
  constexpr double must = clr::unlimited<double>;

  const auto with_prizes = clr::with_rules(plain, {.prizes = {must, 20, 25}});
  const auto collected = clr::prize_alg(with_prizes);
  std::printf("prizes: cost %g, at most %.3f times the optimum, without customer %u\n",
              collected.cost(), *collected.guarantee, clr::left_out(with_prizes, collected).at(0));

  const auto with_groups = clr::with_rules(plain, {.groups = {clr::no_index, 0, 0}});
  const auto grouped = clr::group_alg(with_groups);
  std::printf("groups: cost %g, without customer %u\n", grouped.cost(),
              clr::left_out(with_groups, grouped).at(0));
}
