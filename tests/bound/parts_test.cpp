// The parts of the relaxations, each against a plain search.
#include <clr/bound/prove_bound.hpp>

#include "oracle.hpp"
#include "support/catch.hpp"

namespace bound_test {
namespace {

namespace bound = clr::detail::routing::bound;

TEST_CASE("the choice of depots is the cheapest with enough supply, and never above it") {
  Random random(5);
  for (int c = 0; c < test::sweep(100); ++c) {
    const Index m = 1 + random.below(9);
    bound::Relaxation relaxation{.depots = std::vector<bound::RelaxedDepot>(m),
                                 .least_load = 12 * random.unit()};
    std::vector<double> values;
    for (bound::RelaxedDepot& site : relaxation.depots) {
      site = {.supply = c % 2 == 0 ? 5 * random.unit() : random.below(5),
              .must_open = one_in(random, 9)};
      values.push_back(10 * random.unit() - 1);
    }
    double least = infinity;
    for (Index set = 0; set < 1U << m; ++set) {
      double supply = 0;
      double cost = 0;
      for (Index d = 0; d < m; ++d) {
        const bool is_open = (set >> d & 1U) != 0 || relaxation.depots[d].must_open;
        supply += is_open ? relaxation.depots[d].supply : 0;
        cost += is_open ? values[d] : 0;
      }
      if (supply >= relaxation.least_load) least = std::min(least, cost);
    }
    bound::DepotChoice choice(relaxation);
    REQUIRE(choice.choose(values, 2) <= least);
    REQUIRE(choice.choose(values, bound::tuned::knapsack::fine_width) <= least);
    REQUIRE(choice.choose(values, bound::tuned::knapsack::fine_width) >= least - 1e-6);
  }
}

TEST_CASE("pricing leaves no route with a negative reduced cost") {
  Random random(6);
  for (int c = 0; c < test::sweep(30); ++c) {
    const Index n = 19;  // More than one tile of far steps.
    const TableInstance instance(clr::Matrix<>(n + 1, any_distances(random, n + 1, false)), {{}},
                                 std::vector<double>(n, 1), 4);
    const routing::Model model = routing::make_model(instance, 1);
    const bound::Relaxation relaxation = bound::relax(model, 1);
    routing::Monitor monitor;
    routing::Budget budget(monitor, {1e9});
    bound::Distances distances(relaxation);
    distances.tabulate(budget);
    bound::PricingGraph graph{
        {{}, 9, 4}, bound::ng_arcs(distances, n, random.below(9)), {}, relaxation.symmetric};
    bound::PricingProblem problem{.customers = clr::detail::index_range(0, n), .fixed = 5};
    for (Index i = 0; i < n; ++i) {
      graph.grid.weights.push_back(2 + random.below(3));
      problem.profits.push_back(static_cast<float>(random.below(60)));
      problem.out.push_back(static_cast<float>(distances.out(0, i)));
      problem.back.push_back(static_cast<float>(distances.back(0, i)));
      for (Index j = 0; j < n; ++j)
        graph.arcs.push_back(static_cast<float>(distances.between(i, j)));
    }
    const bound::BestRoutes priced = bound::best_routes(graph, problem, {});
    const auto excess = [&](const std::vector<Index>& route) {
      double cost = problem.fixed + problem.out[route.front()] + problem.back[route.back()];
      for (std::size_t s = 0; s < route.size(); ++s) {
        cost += (s > 0 ? graph.arcs[route[s - 1] * n + route[s]] : 0) - problem.profits[route[s]] -
                priced.shares[route[s]];
      }
      return cost;
    };
    double least = 0;
    std::vector<Index> route;
    const std::function<void(Index)> grow = [&](Index room) {
      if (!route.empty()) least = std::min(least, excess(route));
      for (Index j = 0; j < n; ++j) {
        if (graph.grid.weights[j] > room || std::count(route.begin(), route.end(), j) > 0) continue;
        route.push_back(j);
        grow(room - graph.grid.weights[j]);
        route.pop_back();
      }
    };
    grow(graph.grid.capacity);
    REQUIRE(least > -1e-3);
    // The best route of all is the best of each of its customers, and so has no excess.
    double tightest = priced.routes.empty() ? 0 : infinity;
    for (const std::vector<Index>& found : priced.routes)
      tightest = std::min(tightest, excess(found));
    REQUIRE(std::abs(tightest) < 1e-3);
  }
}

TEST_CASE("what a scan of edges leaves unlisted bounds what all edges could save") {
  Random random(7);
  for (int c = 0; c < test::sweep(8); ++c) {
    const Index n = 90;
    const auto instance = test::random_instance(
        random, n, 1, false, {c % 2 == 0 ? clr::Rounding::nearest : clr::Rounding::none});
    const routing::Model model = routing::make_model(instance, 1);
    bound::Relaxation relaxation = bound::relax(model, 1);
    const bound::Distances distances(relaxation);
    bound::EdgePrices prices;
    std::vector<bound::Link> roots;
    for (Index i = 0; i < n; ++i) {
      prices.customers.push_back({10 * random.unit(), 30 * random.unit(), random.unit()});
      roots.push_back({static_cast<float>(20 * random.unit()), i, n, 0});
    }
    const auto tree_of = [&](const std::vector<clr::WeightedEdge<>>& edges) {
      std::vector<bound::Link> links = roots;
      std::vector<bound::Link> spare;
      for (const auto& [i, j, length] : edges) {
        links.push_back({static_cast<float>(prices.edge(i, j, length)), i, j, 0});
      }
      bound::keep_spanning(links, n + 1, spare);
      return links;
    };
    const auto weight = [](const std::vector<bound::Link>& links) {
      double sum = 0;
      for (const bound::Link& link : links) sum += link.cost;
      return sum;
    };
    std::vector<clr::WeightedEdge<>> all;
    for (Index i = 0; i < n; ++i) {
      for (Index j = 0; j < i; ++j) {
        all.push_back({j, i, instance.metric()(relaxation.vertices[i], relaxation.vertices[j])});
      }
    }
    const double least = weight(tree_of(all));
    routing::Monitor monitor;
    routing::Budget budget(monitor, {1e9});
    const bound::CapacityCuts cuts(n);
    if (c % 4 == 3) relaxation.index.cells.clear();
    std::vector<clr::WeightedEdge<>> listed;
    double unlisted = infinity;
    for (int scan = 0; scan < 30 && unlisted > 0; ++scan) {
      const bound::Bottlenecks tree(tree_of(listed), n + 1);
      unlisted = bound::EdgeScan(relaxation, distances, prices, cuts, tree).run(listed, budget);
      REQUIRE(weight(tree_of(listed)) - unlisted <= least + 1e-9);
    }
    REQUIRE(unlisted == 0);
  }
}

}  // namespace
}  // namespace bound_test
