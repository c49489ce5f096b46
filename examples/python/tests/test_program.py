"""The module and the program give the same answers, and have the same options."""

from __future__ import annotations

import inspect
import json
import re
import shutil
from pathlib import Path
from typing import Any

import clrp
from clrp import _native, _options
from support import DATA, ROOT, SAMPLE, TOWN, ModuleTest, pandas


def flags(options: dict[str, Any]) -> list[str]:
    return [f"--{name.replace('_', '-')}" + ("" if value is True else f"={value}")
            for name, value in options.items()]


class SameAsTheProgram(ModuleTest):
    def compare(self, file: Path, **options: Any) -> None:
        with self.subTest(file=file.name, **options):
            result = clrp.solve(file, **options)
            text = self.program("solve", file, *flags(options), "--json")
            self.assertEqual(result.to_text(), text)
            theirs = json.loads(text)
            self.assertEqual(result.open_depots, theirs["open_depot_ids"])
            keys = {"depot": "depot_id", "customers": "customer_ids", "depot_position": "depot",
                    "customer_positions": "customers"}
            for route, stated in zip(result.routes, theirs["routes"]):
                self.assertEqual(vars(route), {fact: stated.get(keys.get(fact, fact))
                                               for fact in vars(route)})

    def test_same_seed_iterations_and_threads(self) -> None:
        for seed, threads in (1, 1), (7, 2):
            self.compare(SAMPLE, vehicle_capacity=100, seed=seed, iterations=300, threads=threads)

    def test_two_tables_and_options(self) -> None:
        self.compare(DATA / "customers.csv", depots=DATA / "depots.csv", vehicle_capacity=50,
                     route_cost=0.1, distance_scale=1.7, split=True, iterations=50, threads=1)

    def test_roads(self) -> None:
        self.compare(TOWN / "sites.csv", roads=TOWN / "town.osm", iterations=50, threads=1)

    def test_benchmark_format(self) -> None:
        self.program("generate", 60, 4, "--output", self.folder / "random.txt")
        self.compare(self.folder / "random.txt", iterations=50, threads=1)

    def test_the_papers_algorithms(self) -> None:
        options: dict[str, Any] = {"vehicle_capacity": 100, "split": True, "ufl": "jms", "alpha": 1}
        for name, function in ("tree", clrp.tree_alg), ("path", clrp.path_alg):
            self.assertEqual(
                function(SAMPLE, **options).to_text(),
                self.program("solve", SAMPLE, *flags(options), "--algorithm", name, "--json"))

    def test_frame_is_read_like_its_file(self) -> None:
        for file, roads in (SAMPLE, None), (TOWN / "sites.csv", TOWN / "town.osm"):
            same: dict[str, Any] = {"roads": roads, "vehicle_capacity": 100, "iterations": 50,
                                    "threads": 1}
            frame = pandas.read_csv(file, float_precision="round_trip")
            self.assertEqual(clrp.solve(frame, **same).routes, clrp.solve(file, **same).routes)

    def test_every_format(self) -> None:
        options: dict[str, Any] = {"depots": DATA / "depots.csv", "vehicle_capacity": 50,
                                   "iterations": 20, "threads": 1}
        result = clrp.solve(DATA / "customers.csv", **options)
        extensions = ("json", "sol", "csv", "geojson", "svg")
        self.program("solve", DATA / "customers.csv", *flags(options),
                     *(f"--output={self.folder}/theirs.{extension}" for extension in extensions))
        for extension in extensions:
            result.save(self.folder / f"ours.{extension}")
            self.assertEqual((self.folder / f"ours.{extension}").read_bytes(),
                             (self.folder / f"theirs.{extension}").read_bytes(), extension)

    def test_study_of_depots(self) -> None:
        options: dict[str, Any] = {"depots": DATA / "depots.csv", "vehicle_capacity": 50,
                                   "iterations": 20, "threads": 1}
        study = clrp.study_depots(DATA / "customers.csv", **options)
        theirs = self.program("depots", DATA / "customers.csv", *flags(options), "--json")
        self.assertEqual(study.to_text(), theirs)
        costs = {row["depots"]: row["cost"] for row in json.loads(theirs)["counts"] if row["cost"]}
        self.assertGreater(len(costs), 1)
        self.assertEqual({count: result.cost for count, result in study.items()}, costs)
        self.assertEqual(study.to_frame()["cost"].dropna().to_dict(), costs)
        self.assertEqual([len(result.open_depots) for result in study.values()], list(costs))
        self.assertEqual(study.cheapest.cost, min(costs.values()))
        self.assertIn("<svg", study._repr_svg_() or "")


class Documentation(ModuleTest):
    def test_signature_and_help_have_every_option(self) -> None:
        known = {flag.replace("-", "_"): value for flag, value, *_ in _native.known_options()}
        self.assertEqual(set(inspect.signature(clrp.solve).parameters),
                         {*known, "customers", "progress"})
        for name, value in known.items():
            self.assertIn(f"{name}={value}", clrp.solve.__doc__ or "")
            annotation = _options.Call.__call__.__annotations__[name]
            self.assertEqual(annotation == "bool | None", value == "", name)
            self.assertEqual(annotation == "int | None", value == "N", name)
            if annotation.startswith("Literal"):
                self.assertEqual(re.findall(r"'(\w+)'", annotation), value.split("|"))

    def test_types_are_installed(self) -> None:
        for name in "py.typed", "_native.pyi":
            self.assertTrue(Path(clrp.__file__).with_name(name).exists())

    def test_the_manual_runs(self) -> None:
        page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
        blocks = re.findall(r"^```python\n(.*?)^```", page, re.MULTILINE | re.DOTALL)
        shutil.copytree(DATA, self.folder / "examples" / "data")
        self.assertIn("Cost", self.python("\n".join(blocks)))
