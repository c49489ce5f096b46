#include <clr/metric/detail/metric_choice.hpp>
#include <clr/metric/shortest_paths.hpp>
#include <clr/solve.hpp>

#include "support/catch.hpp"
#include "support/instances.hpp"

namespace {

using PointsOrStreets = clr::detail::MetricChoice<clr::Euclidean<>, clr::ShortestPaths<>>;

/// Ties are broken differently on a slow path, and the bound is weaker there.
template <class M>
void require_same_as_choice(const M& metric, const test::PlaneInstance& like,
                            const clr::Rules& rules) {
  const auto solve_on = [&](const auto& distances) {
    const clr::Instance plain(distances, like.depots(), like.demands(), like.vehicle_capacity());
    return clr::solve(clr::with_rules(plain, rules),
                      {.iterations = 100, .execution = {.threads = 1}});
  };
  const clr::Solution<> direct = solve_on(metric);
  const clr::Solution<> chosen = solve_on(PointsOrStreets(metric));
  REQUIRE(chosen.routes == direct.routes);
  REQUIRE(chosen.guarantee == direct.guarantee);
  REQUIRE(chosen.lower_bound == direct.lower_bound);
}

TEST_CASE("a metric that is chosen at run time gives the results of that metric") {
  constexpr clr::Index customers = 270;  // Enough for the k-d tree's spanning tree.
  constexpr clr::Index depots = 4;
  test::Random random(5);
  const auto plane =
      test::random_instance(random, customers, depots, false, {.rounding = clr::Rounding::nearest});
  std::vector<clr::WeightedEdge<>> one_way;
  for (clr::Index v = 0; v < plane.vertex_count(); ++v) {
    one_way.push_back({v, (v + 1) % plane.vertex_count(), 1.0 + random.below(5)});
    one_way.push_back({v, random.below(plane.vertex_count()), 1.0 + random.below(20)});
  }
  const clr::ShortestPaths<> streets(plane.vertex_count(), one_way,
                                     clr::detail::index_range(0, plane.vertex_count()));
  for (const clr::Rules& rules :
       {clr::Rules{}, clr::Rules{.prizes = std::vector(customers, 30.0)}}) {
    require_same_as_choice(plane.metric(), plane, rules);
    require_same_as_choice(streets, plane, rules);
  }
}

}  // namespace
