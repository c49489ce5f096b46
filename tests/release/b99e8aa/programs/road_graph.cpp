// Distances along the streets of a Boost.Graph graph, and routes as the junctions that they pass.
#include <boost/graph/adjacency_list.hpp>
#include <clr/metric/shortest_paths.hpp>
#include <clr/tree_alg.hpp>
#include <cstdio>

struct Street {
  double minutes = 0;
};

int main() {
  // 0 - 1 - 2
  // |   |   |    The street in the middle is slow.
  // 3 - 4 - 5
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property, Street>
      town(6);
  for (const auto& [from, to] : {std::pair{0, 1}, {1, 2}, {2, 5}, {5, 4}, {4, 3}, {3, 0}}) {
    add_edge(from, to, {2}, town);
  }
  add_edge(1, 4, {9}, town);

  // The depot is at junction 0, and the customers are at 2 and 4.
  const clr::ShortestPaths metric(town, get(&Street::minutes, town), {0, 2, 4});
  const clr::Instance instance(metric, {{.opening_cost = 5}}, {1.0, 1.0}, 2);

  const auto solution = clr::tree_alg(instance);
  std::printf("cost %g via", solution.cost());
  for (const auto& route : solution.routes) {
    for (const clr::Index junction : clr::expand_route(instance, route))
      std::printf(" %u", junction);
  }
  std::printf("\n");
}
