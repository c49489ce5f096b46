#include <clr/graph/contraction_hierarchy.hpp>

int main() {
  const std::vector<clr::WeightedEdge<>> arcs{{0, 1, 4}, {1, 2, 5}, {2, 0, 1}};
  const clr::ContractionHierarchy hierarchy(3, arcs);
  const std::vector<clr::Index> nodes = hierarchy.path(2, 1);       // 2, 0, 1
  const std::vector<double> table = hierarchy.table(nodes, nodes);  // Row by row.
  return hierarchy.distance(2, 1) == table[2] ? 0 : 1;
}
