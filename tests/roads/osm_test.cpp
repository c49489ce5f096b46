#ifdef CLR_HAS_OSM

#include <unistd.h>

#include <clr/io/osm.hpp>
#include <fstream>
#include <osmium/io/pbf_output.hpp>
#include <osmium/io/writer.hpp>
#include <osmium/io/xml_output.hpp>

#include "fuzz/map.hpp"
#include "roads/helpers.hpp"

namespace road_test {
namespace {

// A block with a one-way side and a footpath across it.
const std::string block_nodes = R"(<node id="1" lat="0" lon="0"/><node id="2" lat="0" lon="0.01"/>
  <node id="3" lat="0.01" lon="0.01"/><node id="4" lat="0.01" lon="0"/>)";
const std::string block_ways = R"(
  <way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="residential"/><tag k="oneway" v="yes"/></way>
  <way id="2"><nd ref="2"/><nd ref="3"/><nd ref="4"/><nd ref="1"/><tag k="highway" v="residential"/></way>
  <way id="3"><nd ref="2"/><nd ref="4"/><tag k="highway" v="footway"/></way>)";

std::string osm(const std::string& body) { return "<osm version=\"0.6\">" + body + "</osm>\n"; }

// A file whose name says nothing of its format.
class Scratch {
 public:
  Scratch() = default;
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() { std::filesystem::remove(path_); }

  clr::RoadMap read(const std::string& bytes, const clr::io::OsmOptions& options = {}) const {
    std::ofstream(path_, std::ios::binary) << bytes;
    return clr::io::read_road_map(path_, options);
  }

  std::string converted(const std::string& xml, const char* format) const {
    osmium::io::Reader reader(osmium::io::File(xml.data(), xml.size(), "osm"));
    osmium::io::Writer writer(osmium::io::File(path_, format), osmium::io::overwrite::allow);
    while (auto buffer = reader.read()) writer(std::move(buffer));
    writer.close();
    return bytes();
  }

  std::string gzipped(const std::string& text) const {
    gzFile file = gzopen(path_.c_str(), "wb");
    gzputs(file, text.c_str());
    gzclose(file);
    return bytes();
  }

 private:
  std::string bytes() const {
    std::ostringstream all;
    all << std::ifstream(path_, std::ios::binary).rdbuf();
    return all.str();
  }

  std::filesystem::path path_ =
      std::filesystem::temp_directory_path() / ("clr_map_" + std::to_string(getpid()));
};

double round_trip(const clr::RoadMap& map, clr::Point customer) {
  const clr::Roads roads(map, std::vector<clr::Point>{{0, 0}, customer}, 1);
  return roads.metric()(0, 1) + roads.metric()(1, 0);
}

TEST_CASE("each format of a map is told by its content, and refused when cut off") {
  const Scratch file;
  for (const char* format : {"osm", "pbf", "osm.gz", "osm.bz2"}) {
    INFO(format);
    const std::string bytes = file.converted(osm(block_nodes + block_ways), format);
    const clr::RoadMap map = file.read(bytes);
    CHECK((map.roads.size() == 4 && map.warnings.empty()));
    CHECK(map.credit == "© OpenStreetMap contributors");
    CHECK(round_trip(map, {0.01, 0}) == Approx(4.4478));
    CHECK(round_trip(map, {0, 0.005}) == Approx(1.11195));
    CHECK_THROWS_WITH(round_trip(map, {1, 1}), CLR_CONTAINS("customer 0 is 155."));
    for (std::size_t size = 0; size + 1 < bytes.size(); size += test::sweep(1) == 1 ? 23 : 1) {
      INFO(size);
      CHECK_THROWS_AS(file.read(bytes.substr(0, size)), clr::io::ReadError);
    }
    CHECK_THROWS_WITH(file.read(bytes.substr(0, bytes.size() - 5)), CLR_CONTAINS("cut off"));
  }
  const std::string pbf = file.converted(osm(block_nodes + block_ways), "pbf");
  CHECK_THROWS_WITH(file.read(pbf + std::string(2, '\0')), CLR_CONTAINS("cut off"));

  const std::string graph = file.gzipped("a 1 2 3\n");
  CHECK(file.read(graph).roads.at(0).length == 3);
  CHECK_THROWS_WITH(file.read(graph.substr(0, graph.size() - 3)), CLR_CONTAINS("cut off"));
}

TEST_CASE("a packed map with a wrong byte is refused, or else unharmed") {
  const Scratch file;
  Random random(8);
  int refused = 0;
  for (const char* format : {"pbf", "osm.gz", "osm.bz2"}) {
    const std::string whole = file.converted(osm(block_nodes + block_ways), format);
    for (int round = 0; round < test::sweep(10); ++round) {
      std::string bytes = whole;
      char& byte = bytes[random.below(static_cast<Index>(bytes.size()))];
      byte = static_cast<char>(byte ^ static_cast<int>(1 + random.below(255)));
      try {
        const clr::RoadMap map = file.read(bytes);
        CHECK(round_trip(map, {0.01, 0}) == Approx(4.4478));
      } catch (const clr::io::ReadError&) {
        ++refused;
      }
    }
  }
  CHECK(refused > 20);
}

TEST_CASE("a map may be unsorted or clipped, and a bollard parts a street") {
  const Scratch file;
  CHECK(file.read("\xEF\xBB\xBF" + osm(block_ways + block_nodes)).roads.size() == 4);
  const std::string spur = R"(<way id="-4"><nd ref="3"/><nd ref="-5"/><nd ref="1"/>
    <tag k="highway" v="service"/></way>)";
  const clr::RoadMap clipped = file.read(osm(block_nodes + block_ways + spur));
  CHECK(clipped.roads.size() == 4);
  CHECK_THAT(clipped.warnings.at(0), CLR_CONTAINS("lacks 1 of its roads' 5 nodes"));
  const std::string drawn = R"(<way id="-1"><nd ref="-1" lat="0" lon="0"/>
    <nd ref="-2" lat="0" lon="0.01"/><tag k="highway" v="service"/></way>)";
  CHECK(file.read(osm(drawn)).credit.empty());
  const auto across = [&](const std::string& barrier) {
    const std::string node =
        R"(<node id="-5" lat="0.005" lon="0.005"><tag k="barrier" v=")" + barrier + R"("/></node>)";
    return round_trip(file.read(osm(block_nodes + node + block_ways + spur)), {0.01, 0.01});
  };
  CHECK(across("gate") == Approx(4.4478 / std::sqrt(2)));
  CHECK(across("bollard") == Approx(4.4478));
}

TEST_CASE("the profile can be replaced, and reading can be stopped") {
  const Scratch file;
  const std::string text = osm(block_nodes + block_ways);
  const clr::io::Profile walker{[](const clr::io::Tags&) { return clr::io::WaySpeeds{5, 5}; }};
  CHECK(round_trip(file.read(text, {walker}), {0.01, 0}) == Approx(2.2239));
  std::stop_source stop;
  const clr::Execution stopping{1, stop.get_token(), [&](const auto&) { stop.request_stop(); }};
  CHECK_THROWS_AS(file.read(text, {.execution = stopping}), clr::Cancelled);
}

TEST_CASE("what is no map is refused") {
  const Scratch file;
  CHECK_THROWS_WITH(file.read(osm(block_nodes)), CLR_CONTAINS("no road that the vehicle can"));
  CHECK_THROWS_WITH(file.read(osm(block_ways)), CLR_CONTAINS("nodes of its roads are missing"));
  CHECK_THROWS_WITH(file.read(osm(R"(<node id="1" lat="95" lon="0"/>)" + block_ways)),
                    CLR_CONTAINS("node 1 has no place"));
  CHECK_THROWS_WITH(file.read(R"(<osmChange version="0.6"></osmChange>)"), CLR_CONTAINS("changes"));
  CHECK_THROWS_WITH(file.read("<html></html>"), CLR_CONTAINS("html"));
  CHECK_THROWS_WITH(file.read("type,id\n"), CLR_CONTAINS("line 1"));
  CHECK_THROWS_WITH(clr::io::read_road_map("no such map"), CLR_CONTAINS("cannot be read"));
  CHECK_THROWS_WITH(clr::io::read_road_map("."), CLR_CONTAINS("folder"));
}

TEST_CASE("the fuzzer's maps are accepted, and its findings do no harm") {
  for (const auto& entry :
       std::filesystem::directory_iterator(CLR_TESTS_FOLDER "/fuzz/corpus/maps")) {
    CAPTURE(entry.path());
    std::ifstream in(entry.path(), std::ios::binary);
    const bool accepted = fuzz::is_map(std::string(std::istreambuf_iterator<char>(in), {}));
    CHECK((accepted || entry.path().filename().string().starts_with("finding")));
  }
}

TEST_CASE("distances on the public maps are Dijkstra's") {
  for (const char* name : {"osm/andorra.osm.pbf", "osm/north-bayreuth.osm.gz"}) {
    if (const auto file = public_file(name)) {
      const clr::RoadMap map = clr::io::read_road_map(*file);
      check_against_dijkstra(map, clr::RoadCost::distance);
      check_against_dijkstra(map, clr::RoadCost::time);
    }
  }
}

}  // namespace
}  // namespace road_test

#endif
