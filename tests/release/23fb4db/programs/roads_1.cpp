#include <clr/io/osm.hpp>
#include <clr/metric/roads.hpp>
#include <clr/solve.hpp>

clr::Drive first_leg(const std::vector<clr::Point>& sites) {  // A depot and two customers.
  const clr::RoadMap map = clr::io::read_road_map("region.osm.pbf");
  const clr::Roads roads(map, sites, 1, {.cost = clr::RoadCost::time});
  const clr::Instance instance(roads.metric(), {{.opening_cost = 2}}, {1.0, 1.0}, 5);
  const auto route = clr::solve(instance).routes.front();
  return roads.drive(route.depot, instance.customer_vertex(route.customers.front()));
}
