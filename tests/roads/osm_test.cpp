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

  const std::filesystem::path& path() const { return path_; }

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

std::string tag(const char* key, const char* value) {
  return clr::detail::message("<tag k=\"", key, "\" v=\"", value, "\"/>");
}

std::string way(int id, std::initializer_list<int> nodes, const std::string& tags,
                const char* attributes = "") {
  std::string xml = clr::detail::message("<way id=\"", id, "\" ", attributes, '>');
  for (const int node : nodes) xml += clr::detail::message("<nd ref=\"", node, "\"/>");
  return xml + tags + "</way>";
}

/// Each member is a role, and "w" or "n" with an id.
std::string relation(const char* rule,
                     std::initializer_list<std::pair<const char*, std::string>> members) {
  std::string xml = "<relation id=\"1\">";
  for (const auto& [role, member] : members) {
    xml += clr::detail::message("<member type=\"", member[0] == 'w' ? "way" : "node", "\" ref=\"",
                                member.substr(1), "\" role=\"", role, "\"/>");
  }
  return xml + tag("type", "restriction") + tag("restriction", rule) + "</relation>";
}

const std::string residential = tag("highway", "residential");
const std::string one_way = residential + tag("oneway", "yes");

TEST_CASE("relations become turn restrictions") {
  const Scratch file;
  // The block's sides one by one, the third of them drawn backwards, and a one-way diagonal.
  const std::string town = block_nodes + way(1, {1, 2}, residential) + way(2, {2, 3}, residential) +
                           way(3, {4, 3}, residential) + way(4, {4, 1}, residential) +
                           way(5, {2, 4}, one_way) + way(6, {1, 3}, tag("highway", "footway"));
  const auto turns = [&](const std::string& relations, const char* format = "osm") {
    const clr::RoadMap map = file.read(file.converted(osm(town + relations), format));
    std::string all = map.warnings.empty() ? "" : "unclear";
    for (const clr::TurnRestriction& turn : map.restrictions) {
      all += clr::detail::message(turn.only ? "only" : "no", " at ", map.ids[turn.junction], ':');
      for (const Index road : turn.roads) all += clr::detail::message(' ', road + 1);
      all += ';';
    }
    return all;
  };
  const std::string left = relation("no_left_turn", {{"from", "w1"}, {"via", "n2"}, {"to", "w5"}});
  CHECK(turns(left) == "no at 2: 1 5;");
  CHECK(turns(left, "pbf") == "no at 2: 1 5;");
  CHECK(turns(left + left) == "no at 2: 1 5;");
  CHECK(turns(relation("only_u_turn", {{"to", "w2"}, {"from", "w2"}, {"via", "n2"}})) ==
        "only at 2: 2 2;");
  CHECK(
      turns(relation("no_entry", {{"from", "w1"}, {"from", "w2"}, {"via", "n2"}, {"to", "w5"}})) ==
      "no at 2: 1 5;no at 2: 2 5;");
  CHECK(
      turns(relation("no_u_turn", {{"from", "w1"}, {"via", "w3"}, {"via", "w2"}, {"to", "w4"}})) ==
      "no at 2: 1 2 3 4;");
  // Signs that point to where a van cannot go.
  for (const char* to : {"w6", "w7"}) {
    CHECK(turns(relation("only_left_turn", {{"from", "w2"}, {"via", "n3"}, {"to", to}})).empty());
  }
  CHECK(turns(relation("only_left_turn", {{"from", "w3"}, {"via", "n4"}, {"to", "w5"}})).empty());
  CHECK(turns(relation("no_left_turn", {{"from", "w1"}, {"via", "n3"}, {"to", "w5"}})) ==
        "unclear");
  CHECK(turns(relation("no_left_turn", {{"from", "w1"}, {"to", "w5"}})) == "unclear");
}

TEST_CASE("a ferry takes its duration, and motorways and tunnels are no streets") {
  using enum clr::RoadKind;
  const clr::RoadMap map = Scratch().read(
      osm(block_nodes + way(1, {1, 2, 3}, tag("route", "ferry") + tag("duration", "0:30")) +
          way(2, {3, 4}, tag("highway", "motorway")) +
          way(3, {4, 1}, residential + tag("tunnel", "yes")) +
          way(4, {4, 2}, residential + tag("tunnel", "building_passage"))));
  CHECK(map.kinds == std::vector{ferry, ferry, through, through, street});
  const clr::Roads roads(map, std::vector<std::int64_t>{1, 3}, 1);
  CHECK(roads.time()(0, 1) == Approx(0.5));
}

TEST_CASE("of an object that is listed twice, the tags and the latest version count") {
  const Scratch file;
  const std::string sides = block_nodes + way(1, {1, 2, 3, 4, 1}, residential);
  const auto across = [&](const std::string& more) {
    return round_trip(file.read(osm(sides + more)), {0.01, 0.01}) < 4;
  };
  const auto diagonal = [](const char* attributes) {
    return way(2, {1, 5, 3}, residential, attributes);
  };
  const auto middle = [](const std::string& tags, const char* attributes = "") {
    return clr::detail::message(R"(<node id="5" lat="0.005" lon="0.005" )", attributes, '>', tags,
                                "</node>");
  };
  const std::string bollard = tag("barrier", "bollard");
  const std::string first = diagonal(R"(version="1")");
  const std::string deleted = way(2, {}, "", R"(version="2" visible="false")");
  CHECK(across(middle("") + first + way(2, {1, 5, 3}, "")));
  CHECK(!across(middle(bollard) + first + middle("")));
  CHECK(across(middle(bollard, R"(version="1")") + middle("", R"(version="2")") + first));
  CHECK(!across(middle("", R"(version="1")") + R"(<node id="5" version="2" visible="false"/>)" +
                first));
  CHECK(!across(middle("") + first + deleted));
  CHECK(!across(middle("") + deleted + first));
  CHECK(across(middle("") + first + deleted + diagonal(R"(version="3")")));
  CHECK(
      !across(middle("") + first + way(2, {1, 5, 3}, tag("highway", "footway"), R"(version="2")")));
  CHECK(!across(middle("") + diagonal(R"(action="delete" version="4")")));
  CHECK(file.read(osm(sides + middle("") + first + first)).roads.size() == 6);
  CHECK_THAT(file.read(osm(sides + first + deleted)).warnings.at(0), CLR_CONTAINS("history"));
}

TEST_CASE("a reply of Overpass that ends in an error is refused") {
  const Scratch file;
  const auto reply = [](const std::string& end) {
    return R"(<osm version="0.6" generator="Overpass API">)" + block_nodes + block_ways +
           std::string(100'000, ' ') + end + "</osm>";
  };
  const std::string failed = reply("<remark> runtime error: Query timed out. </remark>");
  CHECK_THROWS_WITH(file.read(failed), CLR_CONTAINS("\"runtime error: Query timed out.\""));
  CHECK_THROWS_WITH(file.read(file.gzipped(failed)), CLR_CONTAINS("timed out"));
  CHECK(file.read(reply("<remark>runtime remark: Timeout is 25.</remark>")).roads.size() == 4);
  CHECK_THROWS_WITH(file.read(reply(way(7, {}, R"(<center lat="0" lon="0"/>)"))),
                    CLR_CONTAINS("end the query"));
}

TEST_CASE("formats that are not read are named") {
  const Scratch file;
  CHECK_THROWS_WITH(file.read("{\n \"version\": 0.6, \"elements\": []}"),
                    CLR_CONTAINS("Overpass JSON"));
  CHECK_THROWS_WITH(file.read(R"({"type": "FeatureCollection"})"), CLR_CONTAINS("GeoJSON"));
  CHECK_THROWS_WITH(file.read("n1 v1 x0 y0\n"), CLR_CONTAINS("OPL"));
  CHECK_THROWS_WITH(file.read(file.gzipped("w-2 Nn1,n2\n")), CLR_CONTAINS("OPL"));
  CHECK_THROWS_WITH(file.read("\x04\x22\x4D\x18 and so on"), CLR_CONTAINS("packed with lz4"));
  // The first block's second field becomes that of lz4, from that of zlib.
  std::string pbf = file.converted(osm(block_nodes + block_ways), "pbf");
  char& field = pbf.at(4 + static_cast<std::size_t>(pbf[3]) + 2);
  REQUIRE(field == '\x1A');
  field = '\x32';
  CHECK_THROWS_WITH(file.read(pbf), CLR_CONTAINS("PBF file are packed with lz4"));
}

TEST_CASE("a packed file is measured before it is kept") {
  const Scratch file;
  file.gzipped(std::string(3'000'000, 'c'));
  const clr::detail::MapFile packed(file.path());
  CHECK(packed.content(3'000'000, {}).size() == 3'000'000);
  CHECK_THROWS_WITH(packed.content(2'000'000, {}),
                    CLR_CONTAINS("unpacked, the file is above the limit"));
  std::string blanks;
  blanks.resize(10'000'000, ' ');
  CHECK(file.read(file.gzipped(osm(block_nodes + blanks + block_ways))).roads.size() == 4);
  CHECK_THROWS_WITH(file.read(file.gzipped(osm("<!--" + blanks + "-->"))),
                    CLR_CONTAINS("a tag or comment is above"));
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
