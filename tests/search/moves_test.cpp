// Every move in every form, against a full recomputation by the library's own validator.
#include <clr/improve.hpp>

#include "rules/oracle.hpp"
#include "support/catch.hpp"

namespace moves_test {

using namespace test;
namespace routing = clr::detail::routing;
namespace search = routing::search;
using search::Form;

template <Form form>
std::vector<std::vector<double>> fingerprint(const search::Routing<form>& routing) {
  routing::Routes routes;
  routing.write(routes);
  std::vector<std::vector<double>> all;
  for (const routing::Route& route : routes) {
    auto& numbers = all.emplace_back(route.amounts);
    numbers.insert(numbers.end(), route.stops.begin(), route.stops.end());
    numbers.insert(numbers.end(), {1.0 * route.depot, 1.0 * route.vehicle});
  }
  std::sort(all.begin(), all.end());
  return all;
}

void require_true_totals(const TableInstance& instance, const routing::Model& model,
                         const routing::Routes& routes, const search::Totals& totals,
                         double opening) {
  using enum clr::Violation::Kind;
  const auto solution = routing::to_solution(instance, model, routes);
  REQUIRE(totals.cost + opening + model.fixed_cost ==
          Approx(solution.cost()).epsilon(1e-10).margin(1e-8));
  const auto violations = clr::validate(instance, solution);
  REQUIRE(totals.feasible() == violations.empty());
  for (const clr::Violation& violation : violations) {
    const std::array priced{vehicle_overloaded, vehicle_too_small, depot_overloaded,
                            distance_exceeded,  duration_exceeded, window_missed};
    if (std::count(priced.begin(), priced.end(), violation.kind) == 0) FAIL(violation.message);
  }
  double over_vehicles = 0;
  double over_depots = 0;
  double late = 0;
  std::vector<double> loads(instance.depot_count());
  for (const routing::Route& route : routes) {
    const double load = load_of(model, route);
    over_vehicles += routing::excess(load, model.resources().vehicles[route.vehicle].capacity);
    loads[route.depot] += load;
    late += evaluate(model, route).violation;
  }
  for (Index u = 0; u < loads.size(); ++u) {
    over_depots += routing::excess(loads[u], model.site(u).capacity);
  }
  REQUIRE(totals.vehicles.sum == Approx(over_vehicles).margin(1e-5));
  REQUIRE(totals.depots.sum == Approx(over_depots).margin(1e-5));
  REQUIRE(totals.rules.sum == Approx(late).margin(1e-5));
}

// The price that an insertion is quoted is what it then costs.
template <Form form>
void require_true_price(search::Routing<form>& routing, const search::Penalties& penalties,
                        Index stop) {
  const Index t = routing.route_of(stop);
  typename search::Routing<form>::Visits removed;
  routing.remove(t, routing.route(t).position_of(stop), 1, removed);
  const double amount = search::load_of(routing.region(), removed[0]).delivered;
  search::Insertion<form> insertion(routing, penalties);
  const search::Place place = insertion.best(stop, amount, test::infinity);
  const double before = routing.ledger().penalised_cost(penalties);
  insertion.take(place, stop, amount);
  REQUIRE(routing.ledger().penalised_cost(penalties) - before == Approx(place.cost).margin(1e-6));
}

template <Form form>
void try_moves(const TableInstance& instance, const routing::Model& model,
               const search::Region& region, Random& random, std::array<int, 5>& changes) {
  const search::Penalties penalties{20 * random.unit(), 20 * random.unit(), 3 * random.unit()};
  search::Routing<form> routing(region, clr::detail::index_range(0, region.depot_count()),
                                random.below(2) == 0);
  search::RuinRecreate<form> strings(routing, penalties, random);
  search::RouteMoves<form> moves(routing, penalties);
  if (!strings.serve_the_rest()) return;
  routing.commit();
  routing.sum_afresh();
  for (int step = 0; step < 80; ++step) {
    const auto before = fingerprint(routing);
    const Index a = random.below(region.stop_count());
    const Index b = random.below(region.stop_count());
    const bool served =
        routing.route_of(a) != clr::no_index && routing.route_of(b) != clr::no_index;
    const Index move = served ? random.below(changes.size()) : 0;
    CAPTURE(step, move);
    bool complete = true;
    if (move == 0) {
      const double limit = routing.ledger().penalised_cost(penalties) + 100 * random.unit();
      strings.ruin(a);
      complete = strings.recreate(limit);
      if (complete) REQUIRE(routing.ledger().penalised_cost(penalties) <= limit + 1e-6);
    }
    if (move == 1) moves.reroot(a, random.below(region.depot_count()));
    if (move == 2) moves.link(a, b, step % 2 == 0, step % 4 < 2);
    if (move == 3) moves.swap_vehicles(a, b);
    if (move == 4) require_true_price(routing, penalties, a);
    if (complete && random.below(3) != 0) {
      routing.commit();
      changes[move] += static_cast<int>(fingerprint(routing) != before);
    } else {
      routing.roll_back();
      REQUIRE(fingerprint(routing) == before);
    }
    if (step % 50 == 49) routing.sum_afresh();
    routing::Routes routes;
    routing.write(routes);
    REQUIRE(routing.ledger().usage().routes() == routes.size());
    require_true_totals(instance, model, routes, routing.ledger().totals(), routing.opening_cost());
  }
}

TEST_CASE("each move changes the totals as a full recomputation does, and can be undone") {
  Random random(11);
  std::array<int, 5> changes{};
  std::array<int, 3> forms{};
  for (int trial = 0; trial < test::sweep(120); ++trial) {
    CAPTURE(trial);
    const bool split = trial % 3 == 1;
    const auto free = random_instance(random, 1 + random.below(24), 1 + random.below(4), split);
    auto instance = one_way(random, with_limits(random, free, 2.5));
    if (trial % 4 != 0)
      instance = clr::with_rules(instance, rules_test::random_rules(random, instance));
    if (trial % 4 == 2) {
      // Random fleets are seldom mixed in use, and only then is there a vehicle to swap.
      const double capacity = instance.vehicle_capacity();
      instance =
          clr::with_rules(instance, {.vehicle_types = {{capacity, 10, 1, 1}, {capacity, 40, 1.5}}});
    }
    const auto kept = std::count_if(instance.depots().begin(), instance.depots().end(),
                                    [](const clr::Depot<>& depot) { return depot.must_open; });
    if (kept > instance.rules().max_depots) continue;
    routing::Monitor monitor;
    const routing::Model model = routing::make_model(instance, 1);
    const auto region = search::whole_region(model, monitor);
    if (!region) FAIL("no region");
    const Form form = region->form();
    ++forms[static_cast<std::size_t>(form)];
    if (form == Form::plain) try_moves<Form::plain>(instance, model, *region, random, changes);
    if (form == Form::flexible)
      try_moves<Form::flexible>(instance, model, *region, random, changes);
    if (form == Form::ordered) try_moves<Form::ordered>(instance, model, *region, random, changes);
  }
  for (const int count : changes) CHECK(count >= 15);
  for (const int count : forms) CHECK(count >= 10);
}

}  // namespace moves_test
