#!/usr/bin/env python3
"""What each part of the search earns: the change in the mean gap when it is switched off.

It builds a copy of the program whose parameters can be set at run time, and solves public sets with
fixed iterations, so the figures do not depend on the machine. The parts are those of ablation.csv.
Any other number of a parameters.hpp can be tried with --set, as in

    bench/ablation.py --set search.ruin.mean_removed=15 --on tuzun cvrp
"""

import argparse
import json
import os
import re
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from statistics import fmean, stdev

from public_sets import public_sets, rows_of

ROOT = Path(__file__).resolve().parent.parent
READ_SETTING = """#pragma once
#include <cstdlib>
#include <string>
inline double setting(const std::string& name, double usual) {
  const char* given = std::getenv("CLR_SET");
  const std::string all = given == nullptr ? "" : given;
  const auto at = all.find(name + '=');
  return at == std::string::npos ? usual : std::stod(all.substr(at + name.size() + 1));
}
"""


@dataclass(frozen=True)
class Trial:
    part: str
    settings: str  # NAME=VALUE, separated by spaces.
    sets: tuple[str, ...]  # NAME, or NAME:N for every Nth file.
    iterations: int
    seeds: int


@dataclass(frozen=True)
class Run:
    file: Path
    flags: tuple[str, ...]
    reference: float


def make_settable(header: Path, prefix: str, names: set[str]) -> None:
    """Makes the named parameters read CLR_SET, and takes those that it finds out of `names`."""
    lines = ["#include <clr/setting.hpp>"]
    group = ""
    for line in header.read_text().splitlines():
        if opened := re.fullmatch(r"namespace (\w+) \{", line):
            group = opened[1]
        number = re.fullmatch(r"inline constexpr ([\w:]+) (\w+) = (.*);", line)
        if number and (name := f"{prefix}.{group}.{number[2]}") in names:
            names.remove(name)
            line = f'inline const {number[1]} {number[2]} = setting("{name}", {number[3]});'
        lines.append(line)
    header.write_text("\n".join(lines) + "\n")


def build(trials: list[Trial]) -> Path:
    copy = ROOT / "build" / "ablation"
    for folder in ("include", "examples"):
        shutil.copytree(ROOT / folder, copy / folder, dirs_exist_ok=True)
    shutil.copy(ROOT / "CMakeLists.txt", copy)
    (copy / "include/clr/setting.hpp").write_text(READ_SETTING)
    names = {setting.split("=")[0] for trial in trials for setting in trial.settings.split()}
    for prefix in ("search", "bound"):
        make_settable(copy / f"include/clr/{prefix}/detail/parameters.hpp", prefix, names)
    if names:
        raise SystemExit(f"There is no parameter {min(names)}")
    script = "source examples/setup.sh && configure -DCLR_INSTALL=OFF && build --target clr_program"
    subprocess.run(["bash", "-c", script], cwd=copy, check=True)
    return copy / "build/clr"


def runs_of(trial: Trial, data: Path) -> list[Run]:
    runs = []
    for choice in trial.sets:
        name, _, every = choice.partition(":")
        public = public_sets()[name]
        for file, cost in list(public.costs.items())[:: int(every or 1)]:
            for seed in range(1, trial.seeds + 1):
                flags = (*public.flags(data), "--seed", str(seed), "--iterations", str(trial.iterations))
                runs.append(Run(data / name / file, flags, cost))
    return runs


@cache
def solve(program: Path, run: Run, settings: str) -> tuple[float, float]:
    """The gap, and the bound's share of the reference cost, both in percent."""
    done = subprocess.run([program, "solve", run.file, "--json", "--threads", "1", *run.flags], check=True,
                          capture_output=True, env={**os.environ, "CLR_SET": settings})
    solution = json.loads(done.stdout)
    return 100 * (solution["cost"] / run.reference - 1), 100 * (solution["lower_bound"] or 0) / run.reference


def measure(trial: Trial, program: Path, data: Path, jobs: int) -> str:
    runs = runs_of(trial, data)
    before = os.times().children_user
    with ThreadPoolExecutor(jobs) as pool:
        changed = list(pool.map(lambda run: solve(program, run, trial.settings), runs))
        seconds = os.times().children_user - before
        usual = list(pool.map(lambda run: solve(program, run, ""), runs))
    losses = [new[0] - old[0] for new, old in zip(changed, usual)]
    error = stdev(losses) / len(losses) ** 0.5 if len(losses) > 1 else 0
    bound = fmean(new[1] - old[1] for new, old in zip(changed, usual))
    return (f"| {trial.part} | {', '.join(trial.sets)} | {trial.iterations:,} | {len(runs)} "
            f"| {fmean(gap for gap, _ in usual):.2f} | {fmean(losses):+.2f} ± {error:.2f} | {bound:+.2f} "
            f"| {seconds / len(runs):.2f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("parts", nargs="*", help="take the parts whose names hold one of these words")
    parser.add_argument("--set", nargs="+", default=[], help="settings to try in place of the parts, each alone")
    parser.add_argument("--on", nargs="+", default=["tuzun"], help="their sets; NAME:N takes every Nth file")
    parser.add_argument("--iterations", type=int, default=300_000)
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--program", type=Path, help="one that an earlier call has built")
    args = parser.parse_args()
    if "CLR_DATA" not in os.environ:
        parser.error("CLR_DATA must name the folder of public instances")
    trials = [Trial(each, each, tuple(args.on), args.iterations, args.seeds) for each in args.set] or [
        Trial(row["part"], row["settings"], tuple(row["sets"].split()), int(row["iterations"]), int(row["seeds"]))
        for row in rows_of("ablation.csv") if not args.parts or any(word in row["part"] for word in args.parts)]
    program = args.program or build(trials)
    print("| Without | Sets | Iterations | Runs | Gap with it, % | Change | Change of the bound | Seconds a run |")
    print("|---|---|--:|--:|--:|--:|--:|--:|")
    for trial in trials:
        print(measure(trial, program, Path(os.environ["CLR_DATA"]), args.jobs), flush=True)


if __name__ == "__main__":
    main()
