"""--roads, from the map to the pictures."""

import json
import unittest
from xml.etree import ElementTree

from program import ProgramTest, built_with

LOAD = ["--vehicle-capacity", "10"]
SIDE = 1.111951  # The kilometres in a hundredth of a degree.
CREDIT = "© OpenStreetMap contributors"

# A square block whose south side is one-way, with a footpath across. All of it allows 30 km/h.
STREET = '<tag k="highway" v="primary"/><tag k="maxspeed" v="30"/>'
BLOCK = f"""<?xml version="1.0"?>
<osm version="0.6">
<node id="1" lat="0" lon="0"/><node id="2" lat="0" lon="0.01"/>
<node id="3" lat="0.01" lon="0.01"/><node id="4" lat="0.01" lon="0"/>
<way id="1"><nd ref="1"/><nd ref="2"/>{STREET}<tag k="oneway" v="yes"/></way>
<way id="2"><nd ref="2"/><nd ref="3"/><nd ref="4"/><nd ref="1"/>{STREET}</way>
<way id="3"><nd ref="2"/><nd ref="4"/><tag k="highway" v="footway"/></way>
</osm>
"""


@unittest.skipUnless(built_with("OSM"), "the program was built without libosmium")
class Maps(ProgramTest):
    def to(self, place: str, name: str = "a") -> list[str]:
        sites = f"type,id,latitude,longitude,demand,opening_cost\ndepot,D,0,0,,0\ncustomer,{name},{place},1,\n"
        return [self.file("in.csv", sites), "--roads", self.file("block.osm", BLOCK), *LOAD]

    def test_routes_follow_the_streets(self) -> None:
        problem = self.to("0,0.01")
        (route,) = self.costs(4 * SIDE, *problem)["routes"]
        self.assertEqual(route["kilometres"], route["distance"])
        self.clr("plot", *problem, "best.json", "-o", "map.geojson", "-o", "map.svg")
        features = json.loads(self.content("map.geojson"))
        self.assertEqual(features["attribution"], CREDIT)
        self.assertEqual(features["features"][0]["geometry"]["coordinates"],
                         [[0, 0], [0.01, 0], [0.01, 0.01], [0, 0.01], [0, 0]])
        picture = ElementTree.fromstring(self.content("map.svg"))
        self.assertIn(CREDIT, list(picture.itertext()))
        self.assertEqual(picture.findall("*[@id='streets']/*")[0].attrib["d"].count("L"), 4)

    def test_sites_snap_to_the_middle_of_a_street_within_a_limit(self) -> None:
        self.costs(SIDE, *self.to("0.005,0"))
        far = self.to("0.005,-0.02", "faraway")
        self.refused("solve", *far, saying="customer faraway is 2.224 km")
        self.refused("solve", *far, saying="--snap-distance")
        self.costs(SIDE, *far, "--snap-distance", "3")
        self.assertIn("Farthest from a road: faraway, 2224 m", self.clr("solve", *far, "--snap-distance=3").stdout)

    def test_a_site_far_from_its_road_gets_a_warning_beside_the_json(self) -> None:
        self.assertIn("customer a is 556 m from the nearest road",
                      self.clr("solve", *self.to("0.005,-0.005"), "--json").stderr)
        self.assertNotIn("nearest road", self.clr("solve", *self.to("0.005,-0.0005"), "--json").stderr)

    def test_routes_keep_turn_restrictions(self) -> None:
        problem = self.to("0.01,0.01")
        # Of two one-way roads from the south-east corner, the sign forbids the straight one.
        one_way = STREET + '<tag k="oneway" v="yes"/>'
        self.file("block.osm", BLOCK[:BLOCK.index('<way id="2">')] + f"""
            <node id="5" lat="0" lon="0.02"/><node id="6" lat="0.01" lon="0.02"/>
            <way id="2"><nd ref="2"/><nd ref="3"/>{one_way}</way>
            <way id="3"><nd ref="2"/><nd ref="5"/><nd ref="6"/><nd ref="3"/><nd ref="4"/><nd ref="1"/>{one_way}</way>
            <relation id="1"><member type="way" ref="1" role="from"/><member type="node" ref="2" role="via"/>
            <member type="way" ref="2" role="to"/><tag k="type" v="restriction"/>
            <tag k="restriction" v="no_left_turn"/></relation></osm>""")
        (route,) = self.costs(6 * SIDE, *problem)["routes"]
        self.assertAlmostEqual(route["driving_time"], 6 * SIDE / 24, places=5)
        self.assertIn("[[0, 0], [0.01, 0], [0.02, 0], [0.02, 0.01], [0.01, 0.01], [0, 0.01], [0, 0]]",
                      self.clr("plot", *problem, "best.json", "--output-format", "geojson").stdout)

    def test_time_as_a_cost_and_as_a_limit(self) -> None:
        problem = self.to("0,0.01")
        hours = self.costs(4 * SIDE, *problem)["routes"][0]["driving_time"]
        self.assertGreaterEqual(hours, 0.999 * 4 * SIDE / 30)
        (route,) = self.costs(50 * hours, *problem, "--road-cost", "time", "--distance-scale", "50")["routes"]
        self.assertAlmostEqual(route["kilometres"], 4 * SIDE, places=4)
        in_minutes = [*problem, "--time-unit", "minutes", "--max-duration"]
        (route,) = self.costs(4 * SIDE, *in_minutes, str(61 * hours))["routes"]
        self.assertAlmostEqual(route["duration"], 60 * hours)
        self.refused("solve", *in_minutes, str(59 * hours), saying="customer a ", status=3)
        self.assertAlmostEqual(self.solve(*problem, "--speed", "4")["routes"][0]["duration"], SIDE, places=4)

    def test_sites_may_be_nodes_of_the_map(self) -> None:
        problem = self.to("0,0")
        self.file("in.csv", "type,id,node,demand,opening_cost\ndepot,D,1,,0\ncustomer,a,4,1,\n")
        self.costs(2 * SIDE, *problem)
        self.assertIn("[[0, 0], [0, 0.01], [0, 0]]",
                      self.clr("plot", *problem, "best.json", "--output-format", "geojson").stdout)

    def test_what_cannot_go_together_is_refused(self) -> None:
        problem = self.to("0,0.01")
        self.refused("solve", *problem, "--rounding", "up", saying="--rounding")
        self.refused("solve", *problem, "--matrix", "in.csv", saying="--matrix")
        self.refused("solve", *problem, "-o", "block.osm", saying="overwrite the input")
        self.refused("solve", "in.csv", *LOAD, "--road-cost", "time", saying="needs --roads")
        self.file("block.osm", BLOCK[:200])
        self.refused("solve", *problem, saying="block.osm")


class Graphs(ProgramTest):
    def test_islands_that_each_have_a_depot(self) -> None:
        sites = "type,id,node,demand,opening_cost\ndepot,D,1,,1\ndepot,E,3,,2\ncustomer,a,2,1,\ncustomer,b,4,1,\n"
        problem = [self.file("in.csv", sites), *LOAD, "--roads",
                   self.file("islands.gr", "p sp 4 4\na 1 2 3\na 2 1 4\na 3 4 5\na 4 3 5\n")]
        self.costs(20, *problem)
        plan = self.file("plan.json", '{"routes": [{"depot": 0, "customers": [0, 1]}]}')
        self.assertIn("no road from depot D to customer b", self.clr("check", *problem, plan, status=1).stdout)
        self.refused("plot", *problem, plan, "-o", "plan.csv", saying="no road from depot D to customer b")


if __name__ == "__main__":
    unittest.main()
