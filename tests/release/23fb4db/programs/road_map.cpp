// From a map file to routes along its streets, with their kilometres and minutes.
// Usage: example_road_map examples/roads/town.osm
#include <clr/io/osm.hpp>
#include <clr/metric/roads.hpp>
#include <clr/tree_alg.hpp>
#include <cstdio>

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  const clr::RoadMap map = clr::io::read_road_map(argv[1]);

  // Longitude and latitude: one depot, and then three customers.
  const std::vector<clr::Point> sites{
      {-29.9730, 45.0023}, {-29.9850, 45.0060}, {-29.9640, 45.0190}, {-29.9520, 45.0070}};
  const clr::Roads roads(map, sites, 1, {.cost = clr::RoadCost::time});
  const clr::Instance instance(roads.metric(), {{.opening_cost = 0}}, {1.0, 1.0, 1.0}, 3);

  for (const auto& route : clr::tree_alg(instance).routes) {
    std::vector<clr::Index> stops{route.depot};
    for (const clr::Index customer : route.customers) {
      stops.push_back(instance.customer_vertex(customer));
    }
    for (std::size_t s = 0; s < stops.size(); ++s) {
      const clr::Index next = stops[(s + 1) % stops.size()];
      const clr::Drive leg = roads.drive(stops[s], next);
      std::printf("site %u to %u: %.1f km in %.0f minutes, along %zu points\n", stops[s], next,
                  leg.distance, 60 * leg.time, leg.line.size());
    }
  }
}
