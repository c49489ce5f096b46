"""What the solver found. Data frames are read back from the library's own CSV."""

from __future__ import annotations

import dataclasses
import decimal
import functools
import importlib
import io
import os
from collections.abc import Iterator, Mapping
from typing import Any, Literal, NoReturn

from . import _native
from ._errors import InvalidInput, with_keywords
from ._problem import Ids, Problem

Format = Literal["json", "vrplib", "smio", "csv", "geojson", "svg"]


@dataclasses.dataclass(frozen=True)
class Route:
    """A vehicle's drive from a depot through customers and back. Sites go by your own ids."""

    depot: Any
    customers: list[Any]
    deliveries: list[float]
    load: float
    distance: float  #: Times `distance_scale`.
    depot_position: int  #: Among the depots, from 0.
    customer_positions: list[int]
    vehicle: str | None = None  #: Its type's name, with `vehicles`.
    departure: float | None = None  #: This and the next three only if the problem has times.
    arrivals: list[float] | None = None
    duration: float | None = None
    driving_time: float | None = None
    kilometres: float | None = None  #: On a road map.


class _Answer:
    def __init__(self, problem: Problem, native: _native.Result | _native.Study,
                 warnings: list[str], interrupted: bool) -> None:
        self._problem = problem
        self._native = native
        #: What was assumed or passed over. Each was also issued as a `Notice`.
        self.warnings = warnings
        #: Whether Ctrl-C ended the search.
        self.interrupted = interrupted

    def to_text(self, format: Format = "json") -> str:
        """What `save()` would write in this format."""
        return self._native.text(self._problem.model, format)

    def save(self, path: str | os.PathLike[str], format: Format | None = None) -> None:
        """Writes .json, .sol, .smio, .csv, .geojson or .svg; JSON if the extension says nothing.

        A failure leaves an existing file whole, and the problem's own files are refused.
        """
        if b"\0" in (name := os.fsencode(path)):
            raise InvalidInput("the path has a null character")
        self._native.save(self._problem.model, name, format, self._problem.files)

    def __str__(self) -> str:
        return with_keywords(self._native.summary(self._problem.model)).rstrip()

    def __reduce__(self) -> NoReturn:
        raise TypeError("a result cannot be pickled; pass on its routes, to_frame() or to_text()")

    def _repr_svg_(self) -> str | None:
        try:
            return self.to_text("svg")
        except InvalidInput:  # Without coordinates there is no map, and a notebook shows the text.
            return None

    def _frame(self, texts: tuple[str, ...]) -> Any:
        try:
            pandas = importlib.import_module("pandas")
        except ImportError as error:
            raise ImportError('to_frame() needs pandas; to_text("csv") does not') from error
        return pandas.read_csv(io.StringIO(self.to_text("csv")), dtype=dict.fromkeys(texts, object),
                               keep_default_na=False, na_values=[""], float_precision="round_trip")


class Result(_Answer):
    """Open depots, routes, and what is proven about their cost.

    `print()` gives the program's summary, and a notebook shows the map. `is_optimal` means that the
    lower bound meets the cost to eight digits.
    """

    def __init__(self, problem: Problem, native: _native.Result, warnings: list[str],
                 interrupted: bool) -> None:
        super().__init__(problem, native, warnings, interrupted)
        self.cost = native.cost()
        #: No feasible solution costs less.
        self.lower_bound = native.lower_bound()
        #: The cost is at most this many times the optimum. None where no ratio holds.
        self.guarantee = native.guarantee()
        self.why_no_guarantee = with_keywords(native.why_no_ratio()) or None
        #: The most by which the cost is above the optimum, in percent. May be infinite.
        self.gap = native.gap()
        #: Whether the lower bound meets the cost to eight digits; `gap` is 0 only if it meets it exactly.
        self.is_optimal = native.is_optimal()
        self.cost_parts = dict(zip(("opening", "fixed", "travel", "handling", "prizes"),
                                   native.cost_parts()))
        self._solution = native

    @property
    def open_depots(self) -> list[Any]:
        """Their ids."""
        return self._problem.depot_ids.at(self._solution.open_depots())

    @property
    def left_out(self) -> list[Any]:
        """The ids of the customers that a prize or a group leaves on no route."""
        return self._problem.customer_ids.at(self._solution.left_out(self._problem.model))

    @functools.cached_property
    def routes(self) -> list[Route]:
        """One for each vehicle that drives."""
        return [Route(self._problem.depot_ids.by_position[facts["depot_position"]],
                      self._problem.customer_ids.at(facts["customer_positions"]), **facts)
                for facts in self._solution.routes(self._problem.model)]

    def to_frame(self) -> Any:
        """A pandas DataFrame with a row for each stop, and the columns of the CSV."""
        frame = self._frame(("depot", "id", "vehicle"))
        of_depot, of_customer = self._problem.depot_ids, self._problem.customer_ids
        ids = [_own(of_depot if kind == "depot" else of_customer, text)
               for kind, text in zip(frame["type"], frame["id"])]
        depots = [_own(of_depot, text) for text in frame["depot"]]
        column = type(frame["id"])
        frame["id"] = column(ids, dtype=object).infer_objects()
        # Where some rows have no route, whole numbers must not turn into floats.
        if frame["route"].hasnans:
            frame["depot"] = column(depots, dtype=object)
            return frame.astype({"route": "Int64", "stop": "Int64"})
        frame["depot"] = column(depots, dtype=object).infer_objects()
        return frame

    def __repr__(self) -> str:
        return (f"<clrp.Result cost={_short(self.cost)} lower_bound={_short(self.lower_bound, decimal.ROUND_FLOOR)} "
                f"guarantee={_short(self.guarantee, decimal.ROUND_CEILING)}>")


class DepotStudy(_Answer, Mapping[int, Result]):
    """The best result found for each number of depots that has one, as in `study[3]`.

    `print()` gives the program's table, and a notebook shows the chart. It is saved as .json, .csv
    or .svg. Each result's lower bound is for its number of depots.
    """

    def __init__(self, problem: Problem, native: _native.Study, warnings: list[str],
                 interrupted: bool) -> None:
        super().__init__(problem, native, warnings, interrupted)
        self._results = {count: Result(problem, result, warnings, interrupted)
                         for count, result in native.results().items()}
        self.cheapest = self._results[native.cheapest()]

    def __getitem__(self, depots: int) -> Result:
        if depots not in self._results:
            raise KeyError(f"no result for {depots!r} depots; print the study to see why")
        return self._results[depots]

    def __iter__(self) -> Iterator[int]:
        return iter(self._results)

    def __len__(self) -> int:
        return len(self._results)

    def to_frame(self) -> Any:
        """A pandas DataFrame of the costs, by number of depots. A note says why one has none."""
        frame = self._frame(("open_depots", "note")).set_index("depots")
        frame["open_depots"] = [self[count].open_depots if count in self else None
                                for count in frame.index]
        return frame

    def __repr__(self) -> str:
        return f"<clrp.DepotStudy {({count: _short(result.cost) for count, result in self.items()})}>"


def _short(value: float | None, rounding: str = decimal.ROUND_HALF_EVEN) -> float | None:
    """To ten digits, without the noise that sums leave."""
    return None if value is None else float(decimal.Context(10, rounding).create_decimal(repr(value)))


def _own(ids: Ids, cell: object) -> Any:
    """The id in a cell of the CSV, which puts an apostrophe before what looks like a formula."""
    if not isinstance(cell, str):
        return None
    return ids.by_text[cell if cell in ids.by_text else cell[1:]]
