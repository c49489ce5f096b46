#include <boost/graph/adjacency_list.hpp>
#include <clr/graph/perfect_matching.hpp>

int main() {
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                        boost::property<boost::edge_weight_t, int>> graph(4);
  add_edge(0, 1, 5, graph);
  add_edge(1, 2, 1, graph);
  add_edge(2, 3, 5, graph);
  std::vector<std::size_t> mate(4);
  const auto matching =
      clr::minimum_weight_perfect_matching(graph, get(boost::edge_weight, graph), mate.data());
  return matching.cost == 10 && mate[2] == 3 ? 0 : 1;
}
