#include <clr/io/read.hpp>
#include <clr/io/write_json.hpp>
#include <clr/tree_alg.hpp>
#include <iostream>

int main() {
  const clr::io::Text table("sites.csv",  // Or pass a path to read_problem.
                            "type,id,x,y,demand,opening_cost\n"
                            "depot,South,0,0,,10\n"
                            "customer,a,3,0,4,\n"
                            "customer,b,3,4,5,\n");
  const clr::io::Problem problem = clr::io::read_problem(table, {.vehicle_capacity = 10});
  const auto solution = clr::tree_alg(clr::io::euclidean_instance(problem));
  clr::io::write_json(std::cout, problem, solution);
}
