"""The release's Python: the code in its manual, and each call, input and member that it describes.

It runs in a copy of the folder saved/.
"""

import datetime
import inspect
import io
import math
import warnings

import numpy
import pandas as pd

import clrp

warnings.simplefilter("ignore", clrp.Notice)

customers, depots = pd.read_csv("customers.csv"), pd.read_csv("depots.csv")
result = clrp.solve(customers, depots, vehicle_capacity=50, iterations=1000)
assert "Cost" in str(result) and result.lower_bound <= result.cost
assert set(customers["name"]) <= set(result.to_frame()["id"])

study = clrp.study_depots(customers, depots, vehicle_capacity=50, iterations=1000)
assert study.to_frame()["cost"].min() == study.cheapest.cost and len(study[3].open_depots) == 3
assert isinstance(study, clrp.DepotStudy) and list(study) == [1, 2, 3, 4][-len(study):]
study.save("study.svg")

result.save("plan.json")
for start in ("plan.json", result, result.to_frame()):
    better = clrp.solve(customers, depots, vehicle_capacity=50, initial=start, iterations=1000)
    assert better.cost <= result.cost * (1 + 1e-12)

blocks = clrp.solve([[3, 0, 4], [3, 4, 5]], [[0, 0, 10]], vehicle_capacity=10,
                    matrix=lambda a, b: abs(a.x - b.x) + abs(a.y - b.y))
assert blocks.cost == 24

# Each kind of input. The best solution drives a right triangle: 10 + 3 + 4 + 5.
stores = {"id": [7, 9], "x": [3, 3], "y": [0, 4], "demand": [4, 5]}
home = {"id": ["D"], "x": [0], "y": [0], "opening_cost": [10]}
frame = pd.DataFrame(stores)
for given in (stores, frame, frame.set_index("id"), frame.to_dict("records"), frame.to_records(index=False)):
    found = clrp.solve(given, home, vehicle_capacity=10, iterations=100)
    assert found.cost == 22 and sorted(found.routes[0].customers) == [7, 9]
assert clrp.solve(io.StringIO(frame.to_csv(index=False)), home, vehicle_capacity="unlimited").cost == 22
assert clrp.solve(frame.rename(columns={"demand": "Kisten"}).assign(note=1), home, vehicle_capacity=10,
                  column={"demand": "Kisten"}, ignore_columns=["note"]).cost == 22
square = numpy.array([[0, 3, 5], [3, 0, 4], [5, 4, 0]])
labelled = pd.DataFrame(square, index=["D", 7, 9], columns=["D", 7, 9]).iloc[::-1, ::-1]
pairs = pd.DataFrame({"from": ["D", "D", 7], "to": [7, 9, 9], "distance": [3, 5, 4]})
for matrix in (square, pd.DataFrame(square), labelled, pairs):
    assert clrp.solve(stores, home, vehicle_capacity=10, matrix=matrix, assume_metric=True).cost == 22
assert clrp.solve([4, 5], [10], vehicle_capacity=10, matrix=square).cost == 22
assert clrp.tree_alg(stores, home, vehicle_capacity=10, ufl="greedy", alpha=0.5, tours="lk").cost == 22
assert clrp.path_alg(stores, home, vehicle_capacity=10, split=True).guarantee < 4.11
timed = clrp.solve({**stores, "earliest": [datetime.time(8), None], "service_time": [datetime.timedelta(minutes=30)] * 2},
                   home, vehicle_capacity=10, speed=12, max_duration=datetime.timedelta(hours=2))
assert timed.cost == 22 and math.isclose(timed.routes[0].duration, 2)

# Each member of a result.
day = clrp.solve("day.csv", vehicles=pd.read_csv("vehicles.csv"), speed=40, max_duration="6:00",
                 initial="day.json", iterations=0, threads=1, seed=2, progress=False)
assert isinstance(day, clrp.Result) and round(day.cost, 6) == 99.258859
assert list(day.cost_parts)[:5] == ["opening", "fixed", "travel", "handling", "prizes"]
assert (day.open_depots, day.left_out) == (["West", "East", "Idle"], ["f", "g"])
assert day.guarantee is None and day.why_no_guarantee and day.gap >= 0 and day.is_optimal in (True, False)
assert isinstance(day.warnings, list) and not day.interrupted
route = next(each for each in day.routes if each.depot == "West")
assert isinstance(route, clrp.Route) and (route.depot_position, route.customer_positions) == (0, [0, 1, 2])
assert (route.customers, route.deliveries, route.load, route.vehicle) == (["a", "b", "c"], [4, 5, 7], 16, "truck")
assert math.isclose(route.driving_time, route.distance / 40) and route.kilometres is None
assert route.departure < route.arrivals[0] < route.departure + route.duration
assert {"route", "stop", "depot", "type", "id", "delivery", "distance", "vehicle", "arrival"} <= set(day.to_frame())
assert [day.to_text(name)[0] for name in ("json", "vrplib", "csv", "svg")] == ["{", "R", "r", "<"]
assert clrp.solve("streets.csv", roads="town.osm", iterations=100).routes[0].kilometres > 0

for wrong, error in (({"vehicle_capacity": 4}, clrp.InvalidInput), ({"vehicle_capacity": -1}, ValueError),
                     ({"vehicle_capacity": 9, "max_distance": 1}, clrp.Infeasible), ({"capacity": 9}, TypeError)):
    try:
        clrp.solve(stores, home, **wrong)
    except error:
        continue
    raise AssertionError(wrong)
assert issubclass(clrp.Infeasible, clrp.NoSolution) and issubclass(clrp.NoSolution, clrp.Error)
assert clrp.Site._fields[:5] == ("id", "is_depot", "position", "x", "y") and clrp.Progress

assert set("""customers depots vehicle_capacity roads time_limit max_duration max_distance min_depots max_depots
    vehicles route_cost split matrix times distance_scale speed time_unit road_cost snap_distance rounding column
    sheet ignore_columns decimal format stop_at_gap iterations initial threads seed algorithm ufl alpha tours
    assume_metric progress""".split()) <= set(inspect.signature(clrp.solve).parameters)
