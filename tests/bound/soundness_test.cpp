// No bound is above the optimum, and what is called optimal is. CLR_SWEEP=100 makes a long run.
#include <clr/bound/prove_bound.hpp>

#include "oracle.hpp"
#include "support/catch.hpp"

namespace bound_test {
namespace {

namespace bound = clr::detail::routing::bound;

constexpr double last_digits = 1 + 1e-13;  // The oracle adds in another order.

/// Calls `check(instance, optimum, random)` on feasible instances of every kind.
template <class Check>
void for_each_case(int count, bool split, std::uint64_t seed, Check check) {
  for (int c = 0; c < test::sweep(count); ++c) {
    Random random(seed * 1'000'000 + c);
    const Index most_stops = c % 40 == 39 ? 11 : 7;
    const auto instance = any_instance(random, {most_stops, split, c % 3 == 1, c % 5 < 2});
    const double optimum = optimum_of(instance);
    CAPTURE(c, optimum);
    if (optimum < infinity) check(instance, optimum, random);
  }
}

/// The mean of some ratios of bound to optimum.
struct Tightness {
  double sum = 0;
  double count = 0;
  void add(double bound, double optimum) {
    sum += optimum > 0 ? std::max(bound, 0.0) / optimum : 1;
    ++count;
  }
  double mean() const { return sum / count; }
};

TEST_CASE("the quick bound is never above the optimum, whatever the magnitudes") {
  for (const bool split : {false, true}) {
    for_each_case(150, split, 1, [](const TableInstance& instance, double optimum, Random&) {
      REQUIRE(clr::lower_bound(instance).value_or(0) <= optimum);
    });
  }
}

/// Points of mixed magnitudes, with distances rounded in any way.
clr::Instance<clr::Euclidean<>> wild_plane(Random& random) {
  const TableInstance like = any_instance(random, {7, one_in(random, 3), true, false});
  std::vector<clr::Point> points = test::random_points(random, like.vertex_count());
  const double scale = wild_factor(random, 3);
  for (clr::Point& point : points) {
    point = {point.x * (one_in(random, 5) ? wild_factor(random, 1) : scale), point.y * scale};
  }
  return {clr::Euclidean<>(points, {static_cast<clr::Rounding>(random.below(4))}),
          like.depots(),
          like.demands(),
          like.vehicle_capacity(),
          {.split = like.splittable()}};
}

TEST_CASE("bounds hold for points of mixed magnitudes, and so do unpolished duals") {
  for (int c = 0; c < test::sweep(100); ++c) {
    Random random(9'000'000 + c);
    const auto instance = wild_plane(random);
    const double optimum = optimum_of(instance);
    CAPTURE(c);
    REQUIRE(clr::lower_bound(instance).value_or(0) <= optimum);
    if (c % 4 == 0) {
      const auto proof = clr::prove_bound(instance, {.effort = 0.03, .execution = {1}});
      REQUIRE(proof.lower_bound.value_or(0) <= optimum);
    }
    // Large inputs use the ascent's duals as they are.
    if (!instance.is_metric()) continue;
    const auto problem = clr::ufl::reduce(instance, 1);
    const auto ascent = clr::detail::ascend(problem, 1, clr::detail::AscentRule::freeze, {});
    double duals = 0;
    for (Index j = 0; j < detail_clients(problem).size(); ++j) {
      duals += detail_clients(problem).weight(j) * ascent.payments[j];
    }
    REQUIRE(duals * (1 - 1e-9) <= optimum);
  }
}

TEST_CASE("a huge distance for a missing road does not raise the bound") {
  const double none = 1e18;
  const TableInstance instance(
      clr::Matrix<>(4, {0, 10, 100, 10, 10, 0, 51, none, 100, 51, 0, 51, 10, none, 51, 0}), {{100}},
      {1, 1, 1}, 3);
  CHECK(clr::lower_bound(instance).value() <= 222);
  CHECK(clr::prove_bound(instance).lower_bound == 222);
}

TEST_CASE("the exact method claims no more than it has proven") {
  const clr::Matrix<> tens(3, {0, 10, 10, 10, 0, 10, 10, 10, 0});
  const TableInstance whole(tens, {{70}}, {1, 1}, 2);
  CHECK(clr::prove_bound(whole, {.known_cost = 100.5}).lower_bound == 100);

  // The model's vehicle is cheaper than either type, so its best solution is no gain.
  const auto fleet = clr::with_rules(whole, {.vehicle_types = {{2, 50, 1}, {2, 0, 2}}});
  CHECK_FALSE(clr::prove_bound(fleet, {.known_cost = 130}).solution);

  // Nor does the model see that one member's prize is larger, however small that is beside the
  // rest.
  const double opening = 4e15;
  const auto group = clr::with_rules(
      TableInstance(clr::Matrix<>(4, {0, 10, 11, 10, 10, 0, 1, 20, 11, 1, 0, 21, 10, 20, 21, 0}),
                    {{.opening_cost = opening, .must_open = true}}, {1, 1, 1}, 3),
      {.prizes = {0, 30, infinity}, .groups = {0, 0, clr::no_index}});
  CHECK(clr::prove_bound(group, {.known_cost = opening + 100}).lower_bound <= opening + 42);
}

TEST_CASE("no bound from routes is above the optimum, on any grid and with any memory") {
  Tightness tightness;
  for_each_case(60, false, 2, [&](const TableInstance& instance, double optimum, Random& random) {
    const routing::Model model = routing::make_model(instance, 1);
    const bound::Relaxation relaxation = bound::relax(model, optimum * wild_factor(random, 10));
    if (!relaxation.may_have_routes()) return;
    routing::Monitor monitor;
    routing::Budget budget(monitor, {1e9});
    bound::Distances distances(relaxation);
    distances.tabulate(budget);
    const double steps = one_in(random, 2) ? 1 + 30 * random.unit() : 60;
    bound::NgPricing pricing(relaxation, distances, bound::make_load_grid(relaxation, steps),
                             random.below(9));
    bound::Master master(relaxation, distances, pricing.weights());
    double best = 0;
    bound::generate_columns(master, pricing, 14, budget, [&](double value) {
      best = std::max(best, relaxation.fixed_cost + value * relaxation.unit);
      return false;
    });
    REQUIRE(best <= optimum * last_digits);
    tightness.add(best, optimum);
  });
  CHECK(tightness.mean() > 0.8);
}

// A Pricing of its own kind: it tries every elementary route.
class ExhaustivePricing {
 public:
  ExhaustivePricing(const bound::Relaxation& relaxation, const bound::Distances& distances)
      : relaxation_(relaxation), distances_(distances), weights_(relaxation.customer_count(), 1) {}

  std::span<const Index> weights() const { return weights_; }
  Index most_stops() const { return relaxation_.customer_count(); }
  static double exact_steps() { return 1000; }
  void set_cuts(const bound::CapacityCuts& cuts, routing::Budget& /*budget*/) { cuts_ = &cuts; }

  bound::Priced price(const bound::DepotDual& depot, const bound::Duals& duals,
                      bound::Depth /*depth*/, const std::stop_token& /*stop*/) const {
    bound::Priced priced{.shares = std::vector<double>(weights_.size())};
    priced.routes.resize(weights_.size());
    for_each_route(depot, duals, [&](const std::vector<Index>& route, double cost) {
      const double share = cost / static_cast<double>(route.size());
      for (const Index i : route) {
        if (share >= priced.shares[i]) continue;
        priced.shares[i] = share;
        priced.routes[i] = route;
      }
    });
    std::erase_if(priced.routes, [](const auto& route) { return route.empty(); });
    priced.least_sum =
        std::accumulate(priced.shares.begin(), priced.shares.end(), 0.0) * (1 + 1e-9);
    return priced;
  }

  void enumerate(const bound::DepotDual& depot, const bound::Duals& duals,
                 const std::vector<double>& shares, double gap, routing::Budget& /*budget*/,
                 const bound::RouteVisitor& visit) const {
    for_each_route(depot, duals, [&](const std::vector<Index>& route, double cost) {
      for (const Index i : route) cost -= shares[i];
      if (cost <= gap) visit(route);
    });
  }

 private:
  template <class Visit>
  void for_each_route(const bound::DepotDual& depot, const bound::Duals& duals, Visit visit) const {
    if (relaxation_.depots[depot.number()].max_routes == 0) return;
    std::vector<Index> route;
    const std::function<void(double, double)> grow = [&](double load, double profit) {
      if (!route.empty()) {
        visit(route, distances_.route_cost(depot.number(), route) * (1 - 1e-9) +
                         depot.route_charge(duals, 1e-9) - profit);
      }
      for (Index j = 0; j < weights_.size(); ++j) {
        if (load + relaxation_.loads[j] > 1 || std::count(route.begin(), route.end(), j) > 0)
          continue;
        double more = depot.profit(duals, j, 1e-9);
        for (const Index c : cuts_->around(j)) {
          const std::vector<Index>& members = (*cuts_)[c].members;
          if (route.empty() || std::count(members.begin(), members.end(), route.back()) == 0) {
            more += *(*cuts_)[c].price * (1 + 1e-9);
          }
        }
        route.push_back(j);
        grow(load + relaxation_.loads[j], profit + more);
        route.pop_back();
      }
    };
    grow(0, 0);
  }

  const bound::Relaxation& relaxation_;
  const bound::Distances& distances_;
  std::vector<Index> weights_;
  const bound::CapacityCuts* cuts_ = nullptr;
};

TEST_CASE("the master and the branching work with any pricing") {
  int solved = 0;
  for (int c = 0; c < test::sweep(15); ++c) {
    Random random(5'000'000 + c);
    const auto instance = any_instance(random, {.most_stops = 5});
    const double optimum = optimum_of(instance);
    const routing::Model model = routing::make_model(instance, 1);
    const bound::Relaxation relaxation = bound::relax(model, optimum);
    if (optimum == infinity || !relaxation.may_have_routes()) continue;
    CAPTURE(c);
    routing::Monitor monitor;
    routing::Budget budget(monitor, {1e9});
    bound::Distances distances(relaxation);
    distances.tabulate(budget);
    ExhaustivePricing pricing(relaxation, distances);
    bound::Master master(relaxation, distances, pricing.weights());
    const auto holds = [&](double value) {
      REQUIRE(relaxation.fixed_cost + value * relaxation.unit <= optimum * last_digits);
      return false;
    };
    const std::vector<double> values = bound::generate_columns(master, pricing, 14, budget, holds);
    bound::Incumbent incumbent{(1.2 * optimum + 1 - relaxation.fixed_cost) / relaxation.unit, 0};
    REQUIRE(bound::Branching(relaxation, distances, pricing, incumbent, budget)
                .run(master, values, holds));
    REQUIRE(relaxation.fixed_cost + incumbent.cost * relaxation.unit == Approx(optimum));
    ++solved;
  }
  CHECK(solved >= test::sweep(8));
}

TEST_CASE("no bound from edges is above the optimum") {
  for (const bool split : {false, true}) {
    Tightness tightness;
    for_each_case(40, split, 3, [&](const TableInstance& instance, double optimum, Random& random) {
      const routing::Model model = routing::make_model(instance, 1);
      const bound::Relaxation relaxation = bound::relax(model, optimum * wild_factor(random, 10));
      if (!relaxation.may_have_routes()) return;
      routing::Monitor monitor;
      routing::Budget budget(monitor, {1.5e6});
      bound::Distances distances(relaxation);
      if (split || one_in(random, 2)) distances.tabulate(budget);
      if (split) distances.shorten(budget);
      double best = 0;
      bound::EdgeBound(relaxation, distances, budget).climb(1, [&](double value) {
        best = std::max(best, relaxation.fixed_cost + value * relaxation.unit);
        return false;
      });
      REQUIRE(best <= optimum * last_digits);
      tightness.add(best, optimum);
    });
    CHECK(tightness.mean() > 0.7);
  }
}

TEST_CASE("the exact method finds the optimum from any cost above it") {
  Tightness solved;
  for_each_case(40, false, 4, [&](const TableInstance& instance, double optimum, Random& random) {
    const double known = one_in(random, 3) ? optimum : std::ceil(optimum * (1 + random.unit()));
    const auto proof = clr::prove_bound(instance, {.known_cost = known, .execution = {1}});
    const double bound = proof.lower_bound.value_or(0);
    REQUIRE(bound <= optimum * last_digits);
    if (proof.solution) {
      REQUIRE(test::faults(instance, *proof.solution).empty());
      REQUIRE(proof.solution->cost() * last_digits >= optimum);
    }
    const double cost = proof.solution ? proof.solution->cost() : known;
    if (instance.rules().vehicle_types.empty()) solved.add(bound >= cost ? 1 : 0, 1);
  });
  CHECK(solved.mean() > 0.85);
}

}  // namespace
}  // namespace bound_test
