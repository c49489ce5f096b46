"""Values and labels of NumPy and pandas mean to the solver what they mean to their owner."""

from __future__ import annotations

import datetime
from typing import Any

import numpy

import clrp
from clrp._cells import widened
from support import CUSTOMERS, ModuleTest, pandas, solve

masked: Any = numpy.ma.array


class Labels(ModuleTest):
    # The depot is 2. By id the best route costs 1 + 2 + 3; by position it would cost 9 + 9 + 9.
    STORES = {"id": [1, 0], "demand": [4, 5]}
    HOME = {"id": [2], "opening_cost": [0]}
    BY_ID = numpy.array([[0, 9, 3], [2, 0, 9], [9, 1, 0]])

    def order(self, matrix: Any) -> list[Any]:
        return solve(self.STORES, self.HOME, matrix=matrix).routes[0].customers

    def test_a_named_range_holds_ids(self) -> None:
        ids = pandas.RangeIndex(3, name="id")
        pairs = pandas.DataFrame([(i, j, self.BY_ID[i, j]) for i in range(3) for j in range(3)], columns=list("ijd"))
        frame = pandas.DataFrame(self.BY_ID, index=ids, columns=ids)
        for matrix in (frame, frame.rename_axis(columns=None), frame.rename_axis(index=None),
                       pairs.pivot(index="i", columns="j", values="d"), frame.iloc[::-1].to_dict("series")):
            with self.subTest(matrix=matrix):
                self.assertEqual(self.order(matrix), [1, 0])

    def test_default_labels_that_could_be_ids_get_a_warning(self) -> None:
        with self.assertWarnsRegex(clrp.Notice, "matrix: .*read by position"):
            self.assertEqual(self.order(pandas.DataFrame(self.BY_ID)), [0, 1])

    def test_series_are_joined_by_their_index(self) -> None:
        columns = pandas.DataFrame(CUSTOMERS).to_dict("series")
        turned = {**columns, "demand": columns["demand"].iloc[::-1]}
        route = solve(turned).routes[0]
        self.assertEqual(dict(zip(route.customers, route.deliveries)), {"a": 4, "b": 5})
        with self.assertWarnsRegex(clrp.Notice, "in the order of the first"):
            solve({**turned, "x": [3, 3]})
        with self.assertWarnsRegex(clrp.Notice, '"id" and "demand" cannot be joined by their index'):
            self.assertEqual(solve({**columns, "demand": pandas.Series([4, 5], index=[7, 8])}).cost, 22)


class Numbers(ModuleTest):
    def test_narrow_floats_are_what_they_print_as(self) -> None:
        shares = numpy.array([0.6, 0.4], dtype="f4")
        for demand in (shares, shares.astype("f2"), list(shares), masked(shares), pandas.Series(shares),
                       pandas.Series(shares, dtype="Float32")):
            with self.subTest(demand=repr(demand)):
                routes = solve({**CUSTOMERS, "demand": demand}, vehicle_capacity=1).routes
                self.assertEqual([sorted(route.deliveries) for route in routes], [[0.4, 0.6]])
        rows = numpy.array([[3, 0, 0.6], [3, 4, 0.1]], dtype="f4")
        for table in (rows, list(rows)):
            self.assertEqual(solve(table, vehicle_capacity=numpy.float32(0.7)).cost, 22)

    def test_widening_is_printing_and_reading(self) -> None:
        random = numpy.random.default_rng(1)
        values = (10 ** random.uniform(-9, 6, 5000)).astype("f4")
        self.assertEqual(widened(values).astype("f4").tolist(), values.tolist())
        written = numpy.round(random.uniform(0, 999, 5000), 3)
        self.assertEqual(widened(written.astype("f4")).tolist(), written.tolist())

    def test_a_result_shows_no_noise(self) -> None:
        self.assertIn("cost=18.4 ", repr(solve(distance_scale=0.7)))


class Times(ModuleTest):
    def arrivals(self, **columns: Any) -> dict[Any, float]:
        route = solve({**CUSTOMERS, **columns}, speed=1).routes[0]
        return dict(zip(route.customers, route.arrivals or []))

    def test_masked_durations_keep_their_unit(self) -> None:
        for unit in ("ns", "s", "m"):
            service = masked(numpy.array([30, 45], dtype="m8[m]").astype(f"m8[{unit}]"), mask=[False, True])
            self.assertEqual(solve({**CUSTOMERS, "service_time": service}, speed=1).routes[0].duration, 12.5)

    def test_durations_are_no_bare_numbers_in_a_matrix(self) -> None:
        spans = numpy.ones((4, 4), dtype="m8[ns]")
        for times in (spans, masked(spans), list(spans)):
            with self.assertRaisesRegex(clrp.InvalidInput, "real numbers"):
                solve(times=times)

    def test_dates_that_differ_and_time_zones(self) -> None:
        naive = pandas.Series(pandas.to_datetime(["2031-05-02 22:00", "2031-05-03 02:00"]))
        east = datetime.timezone(datetime.timedelta(hours=2))
        zoned = naive.dt.tz_localize(east)
        mixed = [zoned[0].to_pydatetime(), zoned[1].tz_convert("UTC").to_pydatetime()]
        for moments in (naive, naive.to_numpy(), masked(naive.to_numpy()), list(naive), zoned, mixed):
            with self.subTest(moments=moments):
                self.assertEqual(self.arrivals(earliest=moments, latest=moments), {"a": 22, "b": 26})
        clocks = [datetime.time(8, tzinfo=east), datetime.time(10, tzinfo=datetime.timezone.utc)]
        self.assertEqual(self.arrivals(earliest=clocks, latest=clocks), {"a": 8, "b": 12})
        with self.assertRaisesRegex(clrp.InvalidInput, "those with a zone need one too"):
            self.arrivals(earliest=clocks, latest=zoned)

    def test_anytime(self) -> None:
        at_eight = [datetime.time(8), "anytime"]
        self.assertEqual(self.arrivals(earliest=at_eight, latest=at_eight)["a"], 8)
