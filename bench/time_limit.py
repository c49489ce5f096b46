#!/usr/bin/env python3
"""How closely runs keep their time limit on tight instances, with or without a solution.

Each kind of instance has one limit that is set near the least that could do: a little above it, and
a little below. Ends with status 1 if a run takes more than 5% plus 0.3 s beyond its time limit.
"""

import argparse
import itertools
import math
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

SIDE = 100
DEPOTS = 20
CAPACITY = 200
NO_SOLUTION = 3
ALLOWED_SHARE = 1.05
ALLOWED_SECONDS = 0.3


@dataclass
class Case:
    depots: list[dict[str, float]]
    customers: list[dict[str, float]]
    vehicles: int | None = None
    flags: list[object] = field(default_factory=list)

    def demand(self) -> float:
        return sum(customer["demand"] for customer in self.customers)


def short_day(case: Case, slack: float, _: random.Random) -> None:
    """Four depots could reach the square's corners only from the middles of its quarters."""
    case.flags = ["--max-depots", 4, "--max-duration", slack * 1.1 * SIDE]


def far_customers(case: Case, slack: float, _: random.Random) -> None:
    """Every depot may open, and the farthest customer is only just within reach."""
    reach = max(min(math.dist((c["x"], c["y"]), (d["x"], d["y"])) for d in case.depots) for c in case.customers)
    case.flags = ["--max-duration", slack * 2.1 * reach]


def many_candidates(case: Case, slack: float, _: random.Random) -> None:
    """Five depots must hold the demand, and there is a candidate at every fourth customer."""
    capacity = math.ceil(slack * case.demand() / 5)
    case.depots = [{"x": c["x"], "y": c["y"], "opening_cost": 500, "capacity": capacity} for c in case.customers[::4]]
    case.flags = ["--max-depots", 5]


def full_depots(case: Case, slack: float, draw: random.Random) -> None:
    """Even demands fill odd capacities only with some room to spare."""
    for customer in case.customers:
        customer["demand"] = 2 * draw.randint(20, 45)
    for depot in case.depots:
        depot["capacity"] = 2 * math.ceil(max(slack, 1) * case.demand() / DEPOTS / 2) + 1


def full_vehicles(case: Case, slack: float, draw: random.Random) -> None:
    """Few vehicles can take three of these orders."""
    for customer in case.customers:
        customer["demand"] = draw.randint(55, 100)
    case.vehicles = math.ceil(slack * 1.06 * case.demand() / CAPACITY)


def narrow_windows(case: Case, slack: float, draw: random.Random) -> None:
    for customer in case.customers:
        opens = draw.randint(SIDE, 5 * SIDE)
        customer |= {"earliest": opens, "latest": opens + 20, "service_time": 20}
    case.vehicles = math.ceil(slack * len(case.customers) / 12)


KINDS: list[Callable[[Case, float, random.Random], None]] = [
    short_day, far_customers, many_candidates, full_depots, full_vehicles, narrow_windows]


def uniform_case(customers: int, draw: random.Random) -> Case:
    def site(**columns: float) -> dict[str, float]:
        return {"x": round(draw.uniform(0, SIDE), 3), "y": round(draw.uniform(0, SIDE), 3), **columns}

    return Case([site(opening_cost=draw.randint(300, 900)) for _ in range(DEPOTS)],
                [site(demand=draw.randint(1, 15)) for _ in range(customers)])


def write(case: Case, folder: Path) -> list[object]:
    """The arguments that name its files."""
    columns = list(case.depots[0] | case.customers[0])
    lines = [",".join(["type", *columns])]
    for kind, sites in (("depot", case.depots), ("customer", case.customers)):
        lines += [",".join([kind, *(str(site.get(name, "")) for name in columns)]) for site in sites]
    (folder / "sites.csv").write_text("\n".join([*lines, ""]))
    if case.vehicles is None:
        return [folder / "sites.csv", "--vehicle-capacity", CAPACITY]
    (folder / "vehicles.csv").write_text(f"name,capacity,count\nvan,{CAPACITY},{case.vehicles}\n")
    return [folder / "sites.csv", "--vehicles", folder / "vehicles.csv"]


def timed(command: list[object]) -> tuple[float, bool]:
    """The seconds that it took, and whether it found a solution."""
    began = time.monotonic()
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, check=False)
    if done.returncode not in (0, NO_SOLUTION):
        sys.exit(f"{' '.join(map(str, command))}: {done.stderr}")
    return time.monotonic() - began, done.returncode == 0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default="build/clr")
    parser.add_argument("--limit", type=float, default=2)
    parser.add_argument("--customers", type=int, nargs="+", default=[100, 2000, 20000])
    parser.add_argument("--commands", nargs="+", default=["solve", "depots"])
    parser.add_argument("--kinds", nargs="+", default=[kind.__name__ for kind in KINDS])
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    print("| Kind | Command | Runs | With a solution | Longest run | Its customers |")
    print("|---|---|--:|--:|--:|--:|")
    kinds = [kind for kind in KINDS if kind.__name__ in args.kinds]
    longest = 0.0
    with tempfile.TemporaryDirectory() as folder:
        for kind, command in itertools.product(kinds, args.commands):
            runs = []
            for customers, slack in itertools.product(args.customers, (0.97, 1.1)):
                draw = random.Random(args.seed)
                case = uniform_case(customers, draw)
                kind(case, slack, draw)
                files = write(case, Path(folder))
                seconds, solved = timed([args.program, command, *files, *case.flags, "--time-limit", args.limit])
                runs.append((seconds, customers, solved))
            seconds, customers, _ = max(runs)
            longest = max(longest, seconds)
            print(f"| {kind.__name__.replace('_', ' ')} | `{command}` | {len(runs)} "
                  f"| {sum(solved for *_, solved in runs)} | {seconds:.2f} s | {customers:,} |", flush=True)
    if longest > ALLOWED_SHARE * args.limit + ALLOWED_SECONDS:
        sys.exit(f"A run took {longest:.2f} s, with a limit of {args.limit} s")


if __name__ == "__main__":
    main()
