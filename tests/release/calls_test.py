"""The releases' flags work, and their solutions open whole, with the program that CLR_PROGRAM names."""

from __future__ import annotations

import csv
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
CLR = Path(os.environ.get("CLR_PROGRAM", HERE.parents[1] / "build" / "clr")).resolve()
FIRST, SECOND = HERE / "b99e8aa", HERE / "23fb4db"
# A release, an instance, and the files that hold one and the same solution of it. The first is JSON.
SAVED = [
    (FIRST, "towns.csv", "towns.json towns.sol towns.stops.csv"),
    (FIRST, "towns.csv --split --vehicle-capacity 6", "split.json split.stops.csv"),
    (FIRST, "towns.txt", "smio.json smio.smio smio.sol"),
    (FIRST, "one_depot.vrp", "one_depot.json one_depot.sol"),
    (SECOND, "day.csv --vehicles vehicles.csv --speed 40 --max-duration 6:00",
     "day.json day.sol day.smio day.stops.csv"),
    (SECOND, "choices.csv", "choices.json choices.sol choices.smio choices.stops.csv"),
    (SECOND, "fleet.vrp", "fleet.json fleet.sol"),
    (SECOND, "streets.csv --roads town.osm", "streets.json streets.stops.csv"),
]
# The arguments that a build may lack the library for.
NEEDS = {"--ufl lp": "CLR_HAS_CLP", ".osm": "CLR_HAS_OSM", ".xlsx": "CLR_HAS_XLSX"}
# How a file of each output format and extension starts.
STARTS = {("json", "json"): "{", ("vrplib", "sol"): "Route #", ("smio", "smio"): "#", ("csv", "csv"): "route",
          ("geojson", "geojson"): "{", ("svg", "svg"): "<"}


def is_built_for(arguments: str) -> bool:
    return all(os.environ.get(variable) != "0" for word, variable in NEEDS.items() if word in arguments)


def in_order(solution: Any) -> Any:
    """With its routes sorted, and without the bound and ratio, which only a run can state."""
    routes = sorted(solution["routes"], key=lambda route: (route["depot"], route["customers"], route["deliveries"]))
    return {**solution, "routes": routes, "lower_bound": None, "guarantee": None}


class Release(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def clr(self, arguments: str, *more: Path, status: int = 0, given: str = "", release: Path = FIRST) -> str:
        done = subprocess.run([CLR, *arguments.split(), *more], cwd=release / "saved", input=given,
                              capture_output=True, encoding="utf-8", timeout=120, check=False)
        self.assertEqual(done.returncode, status, f"{arguments}: {done.stdout[-500:]}{done.stderr}")
        return done.stdout

    def assert_holds(self, today: Any, saved: Any, where: str = "") -> None:
        """Today's JSON has all that was saved, and perhaps more keys."""
        if isinstance(saved, dict):
            for key, value in saved.items():
                self.assert_holds(today[key], value, f"{where}.{key}")
        elif isinstance(saved, list):
            self.assertEqual(len(today), len(saved), where)
            for ours, theirs in zip(today, saved):
                self.assert_holds(ours, theirs, where)
        else:
            self.assertAlmostEqual(today, saved, msg=where)

    def test_calls_give_the_same_costs(self) -> None:
        for release in (FIRST, SECOND):
            for row in csv.DictReader((release / "calls.csv").read_text().splitlines()):
                if not is_built_for(row["arguments"]):
                    continue
                with self.subTest(row["arguments"]):
                    solution = json.loads(self.clr(f"solve {row['arguments']} --json", release=release))
                    self.assertAlmostEqual(solution["cost"], float(row["cost"]), places=5)

    def test_saved_solutions_open_whole(self) -> None:
        for release, instance, files in SAVED:
            saved = json.loads((release / "saved" / files.split()[0]).read_text("utf-8"))
            first, _, flags = instance.partition(" ")
            for file in files.split() if is_built_for(instance) else ():
                with self.subTest(file):
                    self.clr(f"check {first} {file} {flags}", release=release)
                    read = self.clr(f"plot {first} {file} {flags} --output-format json", release=release)
                    self.assert_holds(in_order(json.loads(read)), in_order(saved))

    def test_a_saved_study_opens_and_is_found_again(self) -> None:
        study = "depots choices.csv --iterations 3000 --output-format"
        saved = json.loads((SECOND / "saved" / "choices.depots.json").read_text())
        for count in saved["counts"]:
            self.clr("check choices.csv -", given=json.dumps(count.pop("solution")), release=SECOND)
        self.assert_holds(json.loads(self.clr(f"{study} json", release=SECOND)), saved)

        rows = list(csv.DictReader(self.clr(f"{study} csv", release=SECOND).splitlines()))
        saved_rows = list(csv.DictReader((SECOND / "saved" / "choices.depots.csv").read_text().splitlines()))
        self.assertEqual(list(rows[0])[: len(saved_rows[0])], list(saved_rows[0]))
        self.assertEqual([row["open_depots"] for row in rows], [row["open_depots"] for row in saved_rows])

    def test_outputs_by_flag_and_by_extension(self) -> None:
        solve = "solve - --vehicle-capacity 9 --algorithm tree -q"
        sites = "type,id,lat,lon,demand,opening_cost\ndepot,1,50,8,,1\ncustomer,2,51,9,4,\n"
        for (name, extension), start in STARTS.items():
            with self.subTest(name):
                file = self.folder / f"out.{extension}"
                self.clr(f"{solve} -o", file, given=sites)
                for text in (self.clr(f"{solve} --output-format {name}", given=sites), file.read_text("utf-8")):
                    self.assertTrue(text.startswith(start), text[:80])

    def test_generated_instances_are_the_same(self) -> None:
        flags = "generate 5 2 --seed 3 --vehicle-capacity 30 --route-cost 7"
        made = [self.clr(f"{flags} --layout {layout} --format {name}")
                for layout, name in (("uniform", "akca"), ("clustered", "csv"), ("grid", "akca"))]
        self.assertEqual("".join(made), (FIRST / "saved" / "generated.txt").read_text())
        self.clr(f"{flags} --output", self.folder / "made.txt")
        self.clr("solve --format akca --iterations 0", self.folder / "made.txt")

    def test_exit_statuses(self) -> None:
        self.assertTrue(self.clr("--version").startswith("clr "))
        self.clr("check towns.csv towns.json --vehicle-capacity 7", status=1)
        for name in ("prodhon", "cordeau", "schneider"):
            self.assertIn(name, self.clr("solve --help"))
            self.clr(f"solve towns.csv --format {name}", status=2)
        full = "type,id,x,y,demand,opening_cost,capacity\ndepot,D,0,0,,1,3\ncustomer,a,1,1,4,,\n"
        self.clr("solve - --vehicle-capacity 9", given=full, status=3)


if __name__ == "__main__":
    unittest.main()
