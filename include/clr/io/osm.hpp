// OpenStreetMap files, through libosmium. Opt in by linking clr::osm.
#pragma once

#include <algorithm>
#include <clr/core/execution.hpp>
#include <clr/io/detail/maps/map_file.hpp>
#include <clr/io/detail/maps/osm_roads.hpp>
#include <clr/io/detail/maps/xml_asides.hpp>
#include <clr/io/dimacs_graph.hpp>
#include <clr/io/van_profile.hpp>
#include <filesystem>
#include <osmium/io/pbf_input.hpp>
#include <osmium/io/xml_input.hpp>
#include <osmium/thread/pool.hpp>
#include <string>

namespace clr {
namespace io {

struct OsmOptions {
  Profile profile = van_profile();
  Execution execution{};
};

}  // namespace io

namespace detail {

/// Hands each way and relation, or else each node, to `roads`, as one half of the work.
inline void read_all(bool ways, const MapFile& file, const std::string& format,
                     const Execution& execution, OsmRoads& roads) {
  namespace bits = osmium::osm_entity_bits;
  osmium::thread::Pool pool(static_cast<int>(std::min(thread_count<GreatCircle<>>(execution), 8U)));
  osmium::io::Reader reader(osmium::io::File(file.path(), format), pool, osmium::io::read_meta::no,
                            ways ? bits::way | bits::relation : bits::node);
  if (reader.header().has_multiple_object_versions()) {
    file.fail("this is a history or a list of changes, not a map");
  }
  while (const osmium::memory::Buffer buffer = reader.read()) {
    throw_if_cancelled(execution);
    for (const auto& way : buffer.select<osmium::Way>()) roads.add(way);
    for (const auto& relation : buffer.select<osmium::Relation>()) roads.add(relation);
    for (const auto& node : buffer.select<osmium::Node>()) roads.add(node);
    if (!execution.progress) continue;
    const double share = static_cast<double>(reader.offset()) / (1.0 + reader.file_size());
    execution.progress({.stage = "reading the map", .fraction = (share + (ways ? 0 : 1)) / 2});
  }
  reader.close();
}

}  // namespace detail

namespace io {

/// The roads and turn restrictions of an OpenStreetMap file (PBF or XML) or a DIMACS graph, told by
/// its content. XML and DIMACS may be packed by gzip or bzip2. Throws ReadError, and Cancelled if
/// stopped.
///
/// It reads the file twice, so memory is linear in the roads that the profile keeps.
inline RoadMap read_road_map(const std::filesystem::path& path, const OsmOptions& options = {}) {
  if (!options.profile.speeds) throw InvalidInput("the profile has no function for speeds");
  const detail::MapFile file(path);
  const auto refuse = [&](const std::exception& error) {
    return ReadError(file.name(), 0,
                     detail::message("the map is cut off or corrupt (", error.what(), ")"));
  };
  try {
    detail::begin_stage(options.execution, "reading the map");
    const std::string format = file.osm_format();
    if (format.empty()) {
      return read_dimacs_graph({file.name(), file.content(max_file_bytes, options.execution)},
                               options.execution);
    }
    detail::OsmRoads roads(file.name(), options.profile);
    if (format != "pbf") {
      const detail::XmlAsides asides(file, options.execution);
      for (const std::int64_t id : asides.deleted_ways) roads.remove_way(id);
      for (const std::int64_t id : asides.deleted_relations) roads.remove_relation(id);
    }
    detail::read_all(/*ways=*/true, file, format, options.execution, roads);
    roads.end_ways();
    detail::read_all(/*ways=*/false, file, format, options.execution, roads);
    return std::move(roads).map();
  } catch (const Error&) {
    throw;
  } catch (const std::system_error& error) {
    file.fail("cannot be read: ", error.what());
  } catch (const std::runtime_error& error) {
    throw refuse(error);
  } catch (const std::logic_error& error) {  // libosmium's word for an overlong tag or a bad time.
    throw refuse(error);
  } catch (const protozero::exception& error) {
    throw refuse(error);
  }
}

}  // namespace io
}  // namespace clr
