// The race of depot sets, with a pricer that is not the search's own.
#include <clr/improve.hpp>

#include "search/helpers.hpp"
#include "support/catch.hpp"

namespace race_test {

using namespace test;
namespace routing = clr::detail::routing;
namespace search = routing::search;

// Several days share their depots, and a set costs its opening and the mean of the days' routes.
class DaysPricer {
 public:
  struct Plan {
    routing::DepotSet depots{};
    double cost = clr::detail::infinity;
    bool feasible = false;
    std::vector<search::Solution> days{};
  };

  explicit DaysPricer(const std::vector<search::Region>& regions) {
    for (const search::Region& region : regions) days_.emplace_back(region, routing::Routes{});
  }

  const routing::Resources& resources() const { return days_[0].resources(); }
  double depot_distance(Index a, Index b) const { return days_[0].depot_distance(a, b); }
  double effort(const routing::Budget& budget) const { return days_[0].effort(budget) * weight(); }
  static bool has_rough_models() { return true; }

  search::Clients radial_clients(const Plan& plan, search::RadialModel model) const {
    return side_by_side(
        [&](std::size_t d) { return days_[d].radial_clients(plan.days[d], model); });
  }
  double routing_cost(const Plan& plan) const {
    double cost = 0;
    for (std::size_t d = 0; d < days_.size(); ++d) cost += days_[d].routing_cost(plan.days[d]);
    return weight() * cost;
  }
  static routing::DepotSet used_depots(const Plan& plan) { return plan.depots; }
  static Plan moved_to(const routing::DepotSet& depots, const Plan& plan) {
    Plan moved{depots};
    for (const auto& day : plan.days)
      moved.days.push_back(search::AnnealingPricer::moved_to(depots, day));
    return moved;
  }

  std::vector<Plan> price(const std::vector<Plan>& plans, search::Round round,
                          routing::Budget& budget) {
    round.share *= weight();
    std::vector<Plan> results(budget.fill_threads(round.runs));
    for (std::size_t d = 0; d < days_.size(); ++d) {
      std::vector<search::Solution> starts;
      starts.reserve(plans.size());
      for (const Plan& plan : plans) starts.push_back(plan.days[d]);
      const std::vector<search::Solution> found = days_[d].price(starts, round, budget);
      for (std::size_t i = 0; i < found.size(); ++i) results[i].days.push_back(found[i]);
    }
    for (Plan& plan : results) {
      const auto is_feasible = [](const search::Solution& day) { return day.feasible; };
      if (!std::all_of(plan.days.begin(), plan.days.end(), is_feasible)) continue;
      plan.depots = plan.days[0].depots;
      plan.feasible = true;
      plan.cost = resources().opening_cost(plan.depots) + routing_cost(plan);
    }
    return results;
  }

 private:
  double weight() const { return 1 / static_cast<double>(days_.size()); }

  template <class OfDay>
  search::Clients side_by_side(OfDay of_day) const {
    search::Clients all{.costs = std::vector<std::vector<double>>(resources().depot_count())};
    for (std::size_t d = 0; d < days_.size(); ++d) {
      const search::Clients day = of_day(d);
      for (const double load : day.loads) all.loads.push_back(weight() * load);
      for (Index u = 0; u < all.costs.size(); ++u) {
        for (const double cost : day.costs[u]) all.costs[u].push_back(weight() * cost);
      }
    }
    return all;
  }

  std::vector<search::AnnealingPricer> days_;
};

TEST_CASE("the race finds the depots that several days should share") {
  // Each day alone would open the depot in its own town. Together they need the one between.
  std::vector<PlaneInstance> instances;
  for (const double side : {-10.0, 10.0}) {
    std::vector<clr::Point> points{{-10, 0}, {0, 0}, {10, 0}, {0, 60}, {0, -60}};
    for (int v = 0; v < 6; ++v) points.push_back({side, 10 + 0.01 * v});
    instances.emplace_back(clr::Euclidean<>(points), std::vector(5, clr::Depot<>{40}),
                           std::vector(6, 1.0), 2.0);
  }
  routing::Monitor monitor;
  const std::vector models{routing::make_model(instances[0], 1),
                           routing::make_model(instances[1], 1)};
  std::vector<search::Region> regions;
  DaysPricer::Plan start{.depots = {3}};
  for (std::size_t d = 0; d < models.size(); ++d) {
    regions.push_back(*search::whole_region(models[d], monitor));
    start.days.push_back({.routes = routing::to_routes(instances[d], star_solution(instances[d]))});
  }
  DaysPricer pricer(regions);
  search::Field field(pricer, start);
  routing::Budget budget(monitor, {10'000});
  Random random(1);
  search::Race(field, budget, random).run({});
  REQUIRE(field.best().feasible);
  CHECK(field.best().depots == routing::DepotSet{1});
  CHECK(field.best().cost == Approx(40 + 6 * std::sqrt(200.0)).epsilon(0.005));
}

}  // namespace race_test
