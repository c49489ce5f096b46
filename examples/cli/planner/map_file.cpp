// Reads a road map, with libosmium if the build has it.
#include "road_model.hpp"

#ifdef CLR_HAS_OSM
#include <clr/io/osm.hpp>
#else
#include <clr/io/dimacs_graph.hpp>
#endif

namespace planner {

clr::RoadMap read_map(const std::string& path, const clr::Execution& execution) {
#ifdef CLR_HAS_OSM
  return clr::io::read_road_map(path, {.execution = execution});
#else
  clr::detail::begin_stage(execution, "reading the map");
  try {
    return clr::io::read_dimacs_graph(clr::io::Text::from_file(path));
  } catch (const clr::io::ReadError& error) {
    throw clr::InvalidInput(clr::detail::message(
        error.what(), "; this build reads only DIMACS graphs, as OpenStreetMap needs libosmium"));
  }
#endif
}

}  // namespace planner
