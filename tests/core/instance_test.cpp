#include <clr/core/instance.hpp>
#include <cmath>

#include "support/catch.hpp"
#include "support/instances.hpp"

namespace {

using test::Index;

test::PlaneInstance two_customers(clr::Depot<> depot, std::vector<double> demands, double capacity,
                                  bool split = false) {
  return {clr::Euclidean<>({{0, 0}, {3, 4}, {6, 8}}),
          {depot},
          std::move(demands),
          capacity,
          {.split = split}};
}

TEST_CASE("an instance names what is wrong with it") {
  const double nan = std::nan("");
  const double infinity = clr::unlimited<double>;
  CHECK_THROWS_AS(two_customers({}, {1, 7}, 5), clr::InvalidInput);
  CHECK_THROWS_WITH(two_customers({}, {1, 7}, 5), CLR_CONTAINS("customer 1 has demand 7"));
  CHECK_NOTHROW(two_customers({}, {1, 7}, 5, true));
  CHECK_THROWS_WITH(two_customers({}, {1, 1e12}, 1, true), CLR_CONTAINS("needs more than"));
  CHECK_THROWS_WITH(two_customers({}, {1}, 5), CLR_CONTAINS("metric has 3 vertices"));
  CHECK_THROWS_WITH(test::PlaneInstance(clr::Euclidean<>({{0, 0}}), {}, {1}, 1),
                    CLR_CONTAINS("no depot"));
  for (const double bad : {-1.0, nan, infinity}) {
    CHECK_THROWS_WITH(two_customers({}, {1, bad}, 5), CLR_CONTAINS("customer 1"));
    CHECK_THROWS_WITH(two_customers({.opening_cost = bad}, {1, 1}, 5),
                      CLR_CONTAINS("depot 0 has opening cost"));
    CHECK_THROWS_WITH(two_customers({.route_cost = bad}, {1, 1}, 5),
                      CLR_CONTAINS("depot 0 has route cost"));
    CHECK_THROWS_WITH(test::TableInstance(clr::Matrix<>({{0, 1}, {bad, 0}}), {{}}, {1}, 1),
                      CLR_CONTAINS("from customer 0 to depot 0"));
  }
  for (const double bad : {-1.0, nan}) {
    CHECK_THROWS_WITH(two_customers({.capacity = bad}, {1, 1}, 5), CLR_CONTAINS("capacity"));
    CHECK_THROWS_WITH(two_customers({}, {0, 0}, bad), CLR_CONTAINS("vehicle capacity"));
  }
}

TEST_CASE("numbers too large to add up are refused") {
  const double huge = std::numeric_limits<double>::max();
  CHECK_THROWS_WITH(test::TableInstance(clr::Matrix<>({{0, huge}, {1, 0}}), {{}}, {1}, 1),
                    CLR_CONTAINS("from 0 to 1e150"));
  CHECK_THROWS_WITH(two_customers({huge}, {1, 1}, 5), CLR_CONTAINS("from 0 to 1e150"));
  const std::int64_t far = clr::unlimited<std::int64_t>;
  const clr::Instance<clr::Matrix<std::int64_t>, std::int64_t> instance(
      clr::Matrix<std::int64_t>(2, {0, far, far, 0}), {{}}, {1}, 1);
  CHECK_THROWS_WITH(clr::make_solution(instance, {{.customers = {0}}}), CLR_CONTAINS("too large"));
}

TEST_CASE("loads fit by one rule") {
  CHECK(0.1 + 0.1 + 0.1 > 0.3);
  CHECK(clr::fits(0.1 + 0.1 + 0.1, 0.3));
  CHECK(clr::fits(3 * static_cast<double>(0.1F), 0.3F));
  CHECK_FALSE(clr::fits(0.3000001, 0.3));
  CHECK(clr::fits<std::int64_t>(1'000'000'000'000, 1'000'000'000'000));
  CHECK_FALSE(clr::fits<std::int64_t>(1'000'000'000'001, 1'000'000'000'000));
  CHECK(clr::fits<int>(std::int64_t{1} << 40U, clr::unlimited<int>));
}

TEST_CASE("a metric is known by type, by a check or by the caller's word") {
  const auto squared = [](Index i, Index j) { return (1.0 * i - j) * (1.0 * i - j); };
  const auto line = [](Index i, Index j) { return std::abs(1.0 * i - j); };
  const auto is_metric = [](auto metric, Index customers, clr::MetricTrust trust) {
    return clr::Instance(metric, {{}}, std::vector<double>(customers), 1, {.trust = trust})
        .is_metric();
  };
  using enum clr::MetricTrust;
  CHECK(is_metric(line, 10, automatic));
  CHECK_FALSE(is_metric(squared, 10, automatic));
  CHECK_FALSE(is_metric(line, 220, automatic));
  CHECK(is_metric(line, 220, check));
  CHECK(is_metric(squared, 10, assume));
  const auto uphill = [](Index i, Index j) { return i < j ? 2.0 : 1.0; };
  CHECK_FALSE(is_metric(uphill, 10, assume));
  const std::vector<clr::Point> points{{0, 0}, {1.4, 0}, {2.8, 0}};
  CHECK(is_metric(clr::Euclidean<>(points, {clr::Rounding::up}), 2, automatic));
  CHECK_FALSE(is_metric(clr::Euclidean<>(points, {clr::Rounding::nearest}), 2, automatic));
}

TEST_CASE("a solution states the parts of its cost") {
  const auto instance = two_customers({.opening_cost = 7, .route_cost = 2}, {1, 2}, 5);
  const auto solution = clr::make_solution(instance, {{0, {0}}, {0, {}}, {0, {1}}});
  CHECK(solution.parts == clr::CostParts<>{7, 4, 30});
  CHECK(solution.routes == std::vector<clr::Route<>>{{0, {0}, {1}}, {0, {1}, {2}}});
  CHECK_THROWS_WITH(clr::make_solution(instance, {{0, {2}}}), CLR_CONTAINS("customer 2"));
  CHECK_THROWS_WITH(clr::make_solution(instance, {{1, {0}}}), CLR_CONTAINS("depot 1"));
}

TEST_CASE("the validator names each violation") {
  using enum clr::Violation::Kind;
  const auto kinds = [](clr::Depot<> depot, std::vector<Index> open,
                        std::vector<clr::Route<>> routes, bool split = false, double error = 0) {
    const auto instance = two_customers(depot, {3, 3}, 5, split);
    clr::Solution<> solution{std::move(open), std::move(routes)};
    if (clr::detail::malformations(instance, solution).empty()) {
      solution.parts = clr::evaluate(instance, solution);
    }
    solution.parts.travel += error;
    std::vector<clr::Violation::Kind> found;
    for (const auto& violation : clr::validate(instance, solution)) found.push_back(violation.kind);
    return found;
  };
  const std::vector<clr::Route<>> fine{{0, {0}}, {0, {1}}};
  const std::vector<clr::Route<>> shared{{0, {0, 1}, {3, 2}}, {0, {1}, {1}}};
  CHECK(kinds({}, {0}, fine).empty());
  CHECK(kinds({}, {0}, shared, true).empty());
  CHECK(kinds({}, {0}, shared) == std::vector{visited_again});
  CHECK(kinds({}, {0, 1}, fine) == std::vector{unknown_depot});
  CHECK(kinds({}, {0}, {{4, {0}}}) == std::vector{unknown_depot});
  CHECK(kinds({}, {0}, {{0, {2}}}) == std::vector{unknown_customer});
  CHECK(kinds({}, {0, 0}, fine) == std::vector{depot_opened_twice});
  CHECK(kinds({}, {}, fine) == std::vector{closed_depot, closed_depot});
  CHECK(kinds({}, {0}, {{0, {0}}, {0, {1}}, {0, {}}}) == std::vector{empty_route});
  CHECK(kinds({}, {0}, {{0, {0, 1}, {3}}}) == std::vector{bad_deliveries});
  CHECK(kinds({}, {0}, {{0, {0}, {-3}}}) == std::vector{bad_deliveries});
  CHECK(kinds({}, {0}, {{0, {0, 1}}}) == std::vector{vehicle_overloaded});
  CHECK(kinds({}, {0}, {{0, {0}}}) == std::vector{not_visited});
  CHECK(kinds({}, {0}, {{0, {0, 1}, {3, 2}}}) == std::vector{wrong_amount});
  CHECK(kinds({.capacity = 5}, {0}, fine) == std::vector{depot_overloaded});
  CHECK(kinds({.max_routes = 1}, {0}, fine) == std::vector{too_many_routes});
  CHECK(kinds({.must_open = true}, {}, {}).front() == required_depot_shut);
  CHECK(kinds({}, {0}, fine, false, 1e-3) == std::vector{wrong_cost});
}

TEST_CASE("deliveries that are a little short do not make room in a vehicle") {
  const double tolerance = clr::load_tolerance<double>;
  const double demand = 1 + 1.5 * tolerance;
  const double amount = 1 + 0.75 * tolerance;
  const auto instance = two_customers({}, {demand, demand}, 2);
  clr::Solution<> solution{{0}, {{0, {0, 1}, {amount, amount}}}};
  solution.parts = clr::evaluate(instance, solution);
  const auto found = clr::validate(instance, solution);
  REQUIRE(found.size() == 1);
  CHECK(found[0].kind == clr::Violation::Kind::vehicle_overloaded);
}

TEST_CASE("the validator counts in the singular") {
  const auto instance = two_customers({}, {1, 1}, 2);
  CHECK(clr::validate(instance, {{0}, {{0, {0}, {1, 1}}}}).at(0).message ==
        "route 0 has 1 stop but 2 deliveries");
  CHECK(clr::validate(instance, {{0}, {{0, {0, 1}, {1}}}}).at(0).message ==
        "route 0 has 2 stops but 1 delivery");
}

}  // namespace
