"""What a result offers, and starting from one."""

from __future__ import annotations

import pickle
import shutil

import clrp
from support import CUSTOMERS, SAMPLE, ModuleTest, pandas, scattered, solve


class Results(ModuleTest):
    def test_figures(self) -> None:
        result = solve(route_cost=2)
        self.assertEqual(result.cost_parts,
                         {"opening": 10, "fixed": 2, "travel": 12, "handling": 0, "prizes": 0})
        self.assertTrue(0 < (result.lower_bound or 0) <= result.cost == 24)
        self.assertAlmostEqual(result.guarantee or 0, 4.195, places=2)
        self.assertAlmostEqual(result.gap, 100 * (24 / (result.lower_bound or 0) - 1))
        [route] = result.routes
        self.assertEqual((route.depot, route.depot_position, route.load, route.distance), ("D", 1, 9, 12))
        self.assertEqual(sorted(zip(route.customers, route.customer_positions, route.deliveries)),
                         [("a", 0, 4), ("b", 1, 5)])
        self.assertIn("Cost       24", str(result))
        self.assertIn("<svg", result._repr_svg_() or "")

    def test_why_there_is_no_guarantee(self) -> None:
        result = solve(*scattered(300, 4), rounding="nearest", algorithm="tree", iterations=0)
        self.assertIsNone(result.guarantee)
        self.assertIn('rounding="up"', result.why_no_guarantee or "")

    def test_frame_joins_the_users_own(self) -> None:
        customers = pandas.DataFrame({**CUSTOMERS, "id": [11, 12]})
        result = solve(customers)
        customers.loc[0, "id"] = 99  # The result keeps the ids that it was given.
        stops = result.to_frame()
        self.assertEqual((stops["stop"].tolist(), stops["distance"].sum()), ([0, 1, 2, 3], 12))
        self.assertEqual(stops.merge(customers, on="id")["delivery"].tolist(), [5])
        self.assertIn(11, stops["id"].tolist())

    def test_saving_loses_nothing(self) -> None:
        sites = shutil.copy(SAMPLE, self.folder / "sites.csv")
        result = clrp.tree_alg(sites, vehicle_capacity=100, split=True)
        kept = self.folder / "kept.sol"
        kept.write_text("old")
        for path, saying in ((sites, "input"), (kept, "split"), (self.folder / "map.png", "formats"),
                             (self.folder / "no" / "plan.json", "No such file"), (f"{kept}\0", "null")):
            with self.assertRaisesRegex(clrp.InvalidInput, saying):
                result.save(path)
        self.assertEqual((kept.read_text(), sites.read_bytes()), ("old", SAMPLE.read_bytes()))
        result.save(kept, "csv")
        self.assertEqual(kept.read_text(), result.to_text("csv"))

    def test_warm_start(self) -> None:
        customers, depots = scattered(40, 4)
        first = solve(customers, depots, algorithm="tree", iterations=0)
        files = [self.folder / f"plan.{extension}" for extension in ("json", "csv", "sol")]
        for file in files:
            first.save(file)
        for start in (first, first.to_frame(), *files):
            again = solve(customers, depots, initial=start, iterations=0)
            self.assertEqual(again.routes, first.routes)
        self.assertLess(solve(customers, depots, initial=first, iterations=2000).cost, first.cost)

    def test_warm_start_outlives_the_order_of_rows(self) -> None:
        customers, depots = scattered(40, 4)
        frame = pandas.DataFrame(customers, columns=["x", "y", "demand"])
        first = solve(frame, depots)
        again = solve(frame[::-1], depots, initial=first, iterations=0)
        self.assertEqual([route.customers for route in again.routes],
                         [route.customers for route in first.routes])

    def test_pickling_is_refused(self) -> None:
        result = solve()
        for protocol in 0, pickle.HIGHEST_PROTOCOL:
            with self.assertRaisesRegex(TypeError, "cannot be pickled"):
                pickle.dumps(result, protocol)
        self.assertEqual(pickle.loads(pickle.dumps(result.routes)), result.routes)

    def test_pandas_is_optional(self) -> None:
        output = self.python("""if True:
            import sys
            sys.modules["pandas"] = None
            import clrp
            result = clrp.solve([[3, 0, 4], [3, 4, 5]], [[0, 0, 10]], vehicle_capacity=10, iterations=9)
            try:
                result.to_frame()
            except ImportError as error:
                print(result.cost, len(result.routes), error)""")
        self.assertIn("22.0 1 to_frame() needs pandas", output)
