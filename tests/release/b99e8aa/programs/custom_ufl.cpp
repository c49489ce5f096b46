// A UFL solver of one's own: with few depots, try every set.
#include <array>
#include <clr/tree_alg.hpp>
#include <cstdio>
#include <vector>

#include "town.hpp"

struct TryEverySet {
  // It is exact. A solver that states no factors works too, but its solutions carry no ratio.
  static std::array<clr::ufl::Factors, 1> factors(clr::ufl::Use) { return {{{1, 1}}}; }

  template <clr::AnyInstance I>
  std::vector<clr::Index> operator()(const clr::ufl::Problem<I>& problem) const {
    std::vector<clr::Index> best;
    for (unsigned set = 1; set < 1U << problem.facility_count(); ++set) {
      std::vector<clr::Index> open;
      for (clr::Index i = 0; i < problem.facility_count(); ++i) {
        if ((set >> i & 1U) != 0) open.push_back(i);
      }
      if (cost(problem, open).total() < cost(problem, best).total()) best = open;
    }
    return best;
  }
};

int main() {
  const auto solution = clr::tree_alg(town(), {}, TryEverySet{});
  std::printf("ratio %g, cost %.1f\n", *solution.guarantee, solution.cost());
}
