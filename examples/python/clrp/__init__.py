"""Capacitated location routing: which depots to open, and the routes from them.

    import clrp
    result = clrp.solve("sites.csv", vehicle_capacity=100)
    print(result)

Start with `help(clrp.solve)`.
"""

from __future__ import annotations

import io
import warnings
from collections.abc import Callable
from typing import Any, TypeVar

from . import _native
from ._errors import Error, Infeasible, InvalidInput, NoSolution, Notice
from ._options import takes_options
from ._problem import Problem, Request, Site
from ._results import DepotStudy, Result, Route
from ._running import Progress, Runner
from ._tables import is_file, is_pandas

__all__ = ["DepotStudy", "Error", "Infeasible", "InvalidInput", "NoSolution", "Notice", "Progress",
           "Result", "Route", "Site", "path_alg", "solve", "study_depots", "tree_alg"]

_Found = TypeVar("_Found", _native.Result, _native.Study)


def _start(initial: Any) -> Any:
    """A result goes as its table of stops, which names sites by id and so outlives their order."""
    if isinstance(initial, Result):
        return io.StringIO(initial.to_text("csv"))
    if is_pandas(initial, "DataFrame"):
        return io.StringIO(initial.to_csv(index=False))
    if initial is None or is_file(initial):
        return initial
    raise TypeError("initial must be a Result, its data frame or a saved solution, "
                    f"not {type(initial).__name__}")


def _run(find: Callable[[_native.Run, _native.Model, _native.Options, float], _Found],
         **arguments: Any) -> tuple[Problem, _Found, list[str], bool]:
    runner = Runner(arguments.pop("progress", None))
    request = Request({**arguments, "initial": _start(arguments.get("initial"))})
    said: list[str] = []

    def warn(messages: list[str]) -> None:
        for message in map(request.reword, messages):
            said.append(message)
            warnings.warn(message, Notice, stacklevel=4)

    problem = request.load(runner)
    warn(request.warnings(problem.model))
    options = request.options()
    with request.own_terms():
        found = runner.run(lambda run: find(run, problem.model, options, runner.seconds()))
    warn(found.warnings())
    if runner.interrupted:
        warn(["interrupted; this is the best so far"])
    return problem, found, said, runner.interrupted


def _with_algorithm(name: str, options: dict[str, Any]) -> dict[str, Any]:
    if options.get("algorithm") not in (None, name):
        raise TypeError(f"{name}_alg() cannot run the algorithm {options['algorithm']!r}")
    return {**options, "algorithm": name}


@takes_options
def solve(customers: Any, depots: Any = None, **options: Any) -> Result:
    """Chooses the depots and the routes, and proves how near the optimum they are.

    `customers` and `depots` are each a data frame, a dict of columns, a list of dicts, an array or
    a file. Without `depots`, the first holds both: a table with a column `type`, a workbook, or an
    instance in any format that the program reads. Columns such as `id`, `x`, `y`, `latitude`,
    `longitude`, `demand`, `opening_cost` and `capacity` are found by their headings, or named by
    `column={"demand": "Weight"}`. A bare array has the columns x, y and demand, or x, y,
    opening_cost and perhaps capacity. Sites without ids go by their index or row number.

    The options are the program's. Where one takes a FILE, other than `roads`, it also takes a
    table. `matrix` and `times` also take a square array, with the depots first, or a function of
    two `Site`s. `initial` also takes a `Result`.

    `progress` is a function that gets a `Progress` ten times a second, or says whether to show a
    line of progress; by default it is shown on a terminal and in a notebook. Ctrl-C returns the
    best solution so far, or raises KeyboardInterrupt if there is none. Other threads run meanwhile.

    Raises InvalidInput, or NoSolution, which is Infeasible if there is proof.
    """
    return Result(*_run(_native.Run.solve, customers=customers, depots=depots, **options))


@takes_options
def tree_alg(customers: Any, depots: Any = None, **options: Any) -> Result:
    """One run of Tree-Alg, with a search only if a limit is given. Arguments are as for solve()."""
    options = _with_algorithm("tree", options)
    return Result(*_run(_native.Run.solve, customers=customers, depots=depots, **options))


@takes_options
def path_alg(customers: Any, depots: Any = None, **options: Any) -> Result:
    """One run of Path-Alg, which needs `split=True`. Otherwise it is like tree_alg()."""
    options = _with_algorithm("path", options)
    return Result(*_run(_native.Run.solve, customers=customers, depots=depots, **options))


@takes_options
def study_depots(customers: Any, depots: Any = None, **options: Any) -> DepotStudy:
    """The cost for each number of depots, as `clr depots` finds it.

    Arguments are as for solve(). `min_depots` and `max_depots` give the range, which by default
    lies around the best number. `time_limit` is for the whole study, `iterations` for each number.
    """
    return DepotStudy(*_run(_native.Run.study, customers=customers, depots=depots, **options))
