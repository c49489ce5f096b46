// Customers whom no vehicle can serve, but who may be left out.
#include <clr/group_lp_alg.hpp>

#include "helpers.hpp"

#if __has_include(<ClpSimplex.hpp>)
#include <clr/ufl/clp.hpp>
#endif

namespace test::variants {
namespace {

/// Some of those who may be left out are too heavy, a few of them absurdly so.
TableInstance with_heavy_customers(Random& random, bool groups) {
  const Index n = 1 + random.below(7);
  const PlaneInstance plane = random_instance(random, n, 1 + random.below(3));
  const clr::Rules rules =
      groups ? random_groups(random, n) : clr::Rules{.prizes = random_prizes(random, n)};
  std::vector<double> demands = plane.demands();
  for (Index v = 0; v < n; ++v) {
    if (rules.prize(v) == infinity || random.below(2) == 0) continue;
    demands[v] = random.below(4) == 0 ? 1e200 : plane.vehicle_capacity() + 1;
  }
  for (const auto& members : clr::group_members(rules)) {
    const Index light = members[random.below(members.size())];
    demands[light] = plane.demand(light);
  }
  return clr::instance_with_rules(tabulate(plane.metric(), plane.vertex_count()), plane.depots(),
                                  demands, plane.vehicle_capacity(), rules,
                                  {.trust = clr::MetricTrust::assume});
}

TEST_CASE("who is too heavy is left out, and every ratio holds") {
  Random random(21);
  for (Index trial = 0; trial < trials(100); ++trial) {
    CAPTURE(trial);
    const TableInstance with_prizes = with_heavy_customers(random, false);
    const clr::Solution<> collected = clr::prize_alg(with_prizes);
    REQUIRE(collected.guarantee);
    check_against_optimum(with_prizes, collected);

    const TableInstance with_groups = with_heavy_customers(random, true);
    check_against_optimum(with_groups, clr::group_alg(with_groups));
#if __has_include(<ClpSimplex.hpp>)
    const auto rounded = clr::group_lp_alg(with_groups, {}, clr::ufl::ByrkaAardal<clr::ufl::Clp>{});
    REQUIRE(rounded.guarantee);
    check_against_optimum(with_groups, rounded);
#endif
  }
}

TEST_CASE("who is too heavy is refused where it would have to be served") {
  const auto under = [](const clr::Rules& rules) {
    return clr::instance_with_rules(tabulate(clr::Euclidean<>({{0, 0}, {3, 4}, {3, 5}}), 3), {{}},
                                    {5.0, 50.0}, 10, rules);
  };
  const auto too_heavy = CLR_CONTAINS("customer 1 has demand 50, above the vehicle capacity 10");
  CHECK_THROWS_WITH(under({}), too_heavy);
  CHECK_THROWS_WITH(under({.prizes = {7, infinity}}), too_heavy);
  CHECK_THROWS_WITH(under({.prizes = {7, 7}, .groups = {0, 1}}), too_heavy);
  const TableInstance instance = under({.groups = {0, 0}});
  CHECK_THROWS_WITH(clr::with_rules(instance, {}), too_heavy);
  CHECK_THROWS_WITH(clr::tree_alg(instance, {.ignore_depot_limits = true}),
                    CLR_CONTAINS("too heavy"));
}

}  // namespace
}  // namespace test::variants
