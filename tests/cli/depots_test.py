"""clr depots."""

import csv
import json
import unittest
from typing import Any
from xml.etree import ElementTree

from program import SAMPLE, ProgramTest

# One depot costs 198 at best, two cost 8, and the third stands idle.
SPREAD = """type,id,x,y,demand,opening_cost,capacity,must_open,vehicle_capacity
depot,W,0,0,,1,9,,10
depot,M,50,0,,2,9,,10
depot,E,100,0,,3,9,,10
customer,a,1,0,4,,,,
customer,b,99,0,5,,,,
"""


class Depots(ProgramTest):
    def counts(self, *words: str) -> Any:
        return json.loads(self.clr("depots", *words, "--iterations", "3000", "--json").stdout)["counts"]

    def test_every_output_has_the_cost_of_each_number(self) -> None:
        table = self.clr("depots", self.file("in.csv", SPREAD), "-o", "costs.csv", "-o", "chart.svg").stdout
        self.assertRegex(table, r"\* 2 +8.0+ +4.0+ +4.0+ +190.0+ +optimal +W, E\n")
        rows = csv.DictReader(self.content("costs.csv").splitlines())
        self.assertEqual([(r["depots"], r["opening"], r["driving"], r["saving"], r["open_depots"]) for r in rows],
                         [("1", "2", "196", "", "M"), ("2", "4", "4", "190", "W; E"), ("3", "6", "4", "-2", "W; M; E")])
        words = list(ElementTree.fromstring(self.content("chart.svg")).itertext())
        for part in ("in: the cheapest plan found has 2 depots", "driving 196", "opening 6", "190"):
            self.assertIn(part, words)
        self.refused("depots", "in.csv", "-o", "plan.sol", saying=".json, .csv or .svg")

    def test_the_range_follows_the_flags_and_the_depots_that_must_stay(self) -> None:
        self.assertEqual([c["cost"] for c in self.counts(self.file("in.csv", SPREAD), "--max-depots", "2")], [198, 8])
        self.assertEqual([c["cost"] for c in self.counts("in.csv", "--min-depots", "3")], [10])
        self.file("in.csv", SPREAD.replace("1,9,", "1,9,yes").replace("2,9,", "2,9,yes"))
        self.assertEqual([(c["depots"], c["cost"]) for c in self.counts("in.csv")], [(2, 103), (3, 10)])

    def test_a_number_without_a_solution_says_why(self) -> None:
        counts = self.counts(self.file("in.csv", SPREAD.replace(",9,", ",5,")))
        self.assertEqual([c["cost"] for c in counts], [None, 8, 10])
        self.assertTrue(counts[0]["note"])
        self.assertIn("no plan", self.clr("depots", "in.csv", "--output-format", "svg").stdout)

    def test_no_further_number_is_begun_after_the_time_limit(self) -> None:
        done = self.clr("depots", self.file("in.csv", SPREAD), "--time-limit", "0", "--json")
        self.assertEqual(len(json.loads(done.stdout)["counts"]), 1)
        self.assertIn("--time-limit left no time for further numbers", done.stderr)

    def test_each_solution_is_valid_for_its_number(self) -> None:
        counts = self.counts(*SAMPLE, "--min-depots", "3", "--max-depots", "6")
        self.assertEqual([count["depots"] for count in counts], [3, 4, 5, 6])
        for count in counts:
            exactly = [f"--{end}-depots={count['depots']}" for end in ("min", "max")]
            self.clr("check", *SAMPLE, *exactly, "-", input=json.dumps(count["solution"]))
            self.assertAlmostEqual(count["opening"] + count["driving"], count["cost"])


if __name__ == "__main__":
    unittest.main()
