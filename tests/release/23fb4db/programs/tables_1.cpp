#include <clr/io/read.hpp>
#include <clr/tree_alg.hpp>

int main() {
  using Numbers = std::vector<double>;
  const clr::io::Table stores("stores", {{"x", Numbers{3, 3}}, {"y", Numbers{0, 4}}, {"Boxes", Numbers{4, 5}}});
  const clr::io::Text depots("depots.csv", "id,x,y,opening_cost\nSouth,0,0,10\n");
  const clr::io::Problem problem = clr::io::read_problem(
      clr::io::Inputs{.sites = stores, .depots = depots},
      {.vehicle_capacity = 10, .columns = {{"demand", "Boxes"}}});
  return clr::tree_alg(clr::io::euclidean_instance(problem)).cost() == 22 ? 0 : 1;
}
