"""One call's arguments, read by the library."""

from __future__ import annotations

import array
import contextlib
import dataclasses
import functools
import math
import os
import re
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy

from . import _native
from ._cells import spelling
from ._errors import Error, InvalidInput, with_keywords
from ._options import OPTIONS, require_known, words_of
from ._running import Runner
from ._tables import Table, file_input, grid_of, is_bare_frame, is_file, matrix_of, table_of

SITES = ("customers", "depots")
TRAVEL = ("matrix", "times")
ROADS = ("roads", "road_cost", "snap_distance")


class Site(NamedTuple):
    """A depot or customer, as a function for `matrix` or `times` gets it."""

    id: Any
    is_depot: bool
    position: int  #: Among the depots or among the customers, from 0.
    x: float  #: Or the longitude. NaN without coordinates.
    y: float  #: Or the latitude.

    @property
    def longitude(self) -> float:
        return self.x

    @property
    def latitude(self) -> float:
        return self.y


class Ids:
    """Those of the depots or of the customers: the user's very values, not the library's texts."""

    def __init__(self, model: _native.Model, of_depots: bool, column: Any) -> None:
        self._model = model
        self._of_depots = of_depots
        self._column = numpy.array(column, dtype=object if isinstance(column, list) else None)

    @functools.cached_property
    def by_position(self) -> list[Any]:
        values: list[Any] = self._column.tolist()
        if len(values) == self._model.count(self._of_depots):
            return values
        # The column has other rows too, or the sites came from a file.
        known = {spelling(value): value for value in values}
        return [known.get(text, text) for text in self._model.ids(self._of_depots)]

    @functools.cached_property
    def by_text(self) -> dict[str, Any]:
        return dict(zip(self._model.ids(self._of_depots), self.by_position))

    def at(self, positions: list[int]) -> list[Any]:
        return list(map(self.by_position.__getitem__, positions))


@dataclasses.dataclass(frozen=True)
class Problem:
    model: _native.Model
    customer_ids: Ids
    depot_ids: Ids
    files: list[_native.Input]  # What saving must not overwrite.


class Request:
    """Sorts the arguments. The library checks the options before anything is read."""

    def __init__(self, arguments: Mapping[str, Any]) -> None:
        self._words: list[tuple[str, bytes]] = []
        self._inputs: dict[str, _native.Input] = {}
        self._tables: dict[str, Table] = {}
        self._texts: set[str] = set()  # The arguments that are files, whose lines are real.
        self._functions: dict[str, Callable[[Site, Site], float]] = {}
        self._files: list[_native.Input] = []
        self._bare_frames = [name for name in TRAVEL if is_bare_frame(arguments.get(name))]
        for name, value in arguments.items():
            if name != "customers":
                require_known(name)
            if value is not None or name == "customers":
                self._take(name, value)
        with self.own_terms():
            self.options()

    def _take(self, name: str, value: Any) -> None:
        if name == "roads" and not isinstance(value, (str, os.PathLike)):
            raise TypeError(f"roads must be the path of a file, not {type(value).__name__}")
        takes_table = name == "customers" or OPTIONS[name].takes_table
        if (takes_table or name == "roads") and name != "initial" and isinstance(value, (str, os.PathLike)):
            self._files.append(file_input(name, os.path.abspath(value)))
        if not takes_table:
            self._words += [(name, word) for word in words_of(name, value)]
        elif is_file(value):
            self._inputs[name] = file_input(name, value)
            self._texts.add(name)
        elif name in TRAVEL and callable(value):
            self._functions[name] = value
        else:
            source = matrix_of(name, value) if name in TRAVEL else table_of(name, value)
            if isinstance(source, Table):
                self._tables[name], source = source, source.native()
            self._inputs[name] = source

    def options(self, without: tuple[str, ...] = ()) -> _native.Options:
        options = _native.Options()
        for name, word in self._words:
            if name not in without:
                options.set(name, word)
        for name, source in self._inputs.items():
            if name not in without:
                options.set_input(name, source)
        return options

    @contextlib.contextmanager
    def own_terms(self) -> Iterator[None]:
        try:
            yield
        except Error as error:
            raise type(error)(self.reword(str(error))) from None

    def reword(self, message: str) -> str:
        """With keywords for flags, and the labels of rows for the lines of a file."""
        if "\n" in message:
            return "\n".join(map(self.reword, message.split("\n")))
        name = message.partition(": line ")[0]
        if name in self._tables:
            rows = {f"line {number}": f"row {label}"
                    for number, label in enumerate(self._tables[name].labels(), 2)}
            message = re.sub(r"\bline \d+", lambda line: rows.get(line[0], line[0]),
                             message.replace(": line 1:", ":", 1))
        elif name in TRAVEL and name not in self._texts:
            message = re.sub(r": line (\d+)", lambda line: f": row {int(line[1]) - 1}", message)
        return with_keywords(message)

    def load(self, runner: Runner) -> Problem:
        """Reads again whenever a reading shows that the inputs lack ids, or a function's values."""
        if "matrix" in self._functions:
            self._inputs.update(self._blank_matrix())
        if any(name == "roads" for name, _ in self._words):
            self._survey(runner)  # So that the map is read only once.
        try:
            model = self._read(runner, self.options())
        except InvalidInput:
            # A matrix may name the sites by ids that are yet to be supplied.
            if not (self._inputs.keys() & TRAVEL and self._survey(runner)):
                raise
            model = self._read(runner, self.options())
        if self._supply_ids(model):
            model = self._read(runner, self.options())
        ids = self._ids(model)
        if self._functions:
            _require_matrix_size(model.count(True) + model.count(False))
            sites = [Site(ids[depot].by_position[position], depot, position, x, y)
                     for depot, position, x, y in model.sites()]
            for name, function in self._functions.items():
                self._inputs[name] = grid_of(name, _tabulate(name, function, sites))
            model = self._read(runner, self.options())
        return Problem(model, *ids, self._files)

    def warnings(self, model: _native.Model) -> list[str]:
        """The library's, and those about what only Python sees."""
        found = [warning for table in self._tables.values() for warning in table.warnings]
        if self._bare_frames:
            texts = {depots: model.ids(depots) for depots in (True, False)}
            ids = [texts[depot][position] for depot, position, _, _ in model.sites()]
            labels = [str(label) for label in range(len(ids))]
            if ids != labels and set(ids) == set(labels):
                found += [f"{name}: its labels only count the rows, so it is read by position, although the sites "
                          f'have these ids in another order; {name}.rename_axis("id") would match them by id'
                          for name in self._bare_frames]
        return found + model.warnings()

    def _read(self, runner: Runner, options: _native.Options) -> _native.Model:
        with self.own_terms():
            return runner.finish(lambda run: run.load(options))

    def _survey(self, runner: Runner) -> bool:
        """Reads the sites without their distances, if it can. Returns whether they got ids."""
        if not self._tables.keys() & SITES:
            return False
        options = self.options(without=ROADS + TRAVEL)
        try:
            for name, blank in self._blank_matrix().items() if "matrix" in self._inputs else ():
                options.set_input(name, blank)
            return self._supply_ids(self._read(runner, options))
        except InvalidInput:
            return False

    def _blank_matrix(self) -> dict[str, _native.Input]:
        """Sites without coordinates can be read only beside a matrix. A file's size is unknown."""
        if self._texts.intersection(SITES):
            return {}
        size = sum(len(self._tables[name]) for name in SITES if name in self._tables)
        _require_matrix_size(size)
        return {"matrix": grid_of("matrix", numpy.zeros((size, size)))}

    def _id_headings(self, model: _native.Model) -> dict[str, str | None]:
        """For each table of sites in memory. One that was given as both is read as the customers."""
        uses = model.columns()
        read = {table for table, _, _ in uses}
        ids = {table: heading for table, role, heading in uses if role == "id"}
        return {name: ids.get(name if name in read else "customers")
                for name in SITES if name in self._tables}

    def _supply_ids(self, model: _native.Model) -> bool:
        """The library would count from 1, which is not how Python finds a row."""
        lacking = [name for name, heading in self._id_headings(model).items() if heading is None]
        for heading in {self._tables[name].show_labels() for name in lacking}:
            self._words.append(("column", f"id={heading}".encode()))
        self._inputs.update({name: self._tables[name].native() for name in lacking})
        return bool(lacking)

    def _ids(self, model: _native.Model) -> tuple[Ids, Ids]:
        """Of the customers and of the depots."""
        ids = {name: values for name, id_heading in self._id_headings(model).items()
               for heading, values in self._tables[name].columns if heading.strip() == id_heading}
        customers = ids.get("customers", [])
        depots = ids.get("depots", [] if "depots" in self._inputs else customers)
        return Ids(model, False, customers), Ids(model, True, depots)


def _require_matrix_size(sites: int) -> None:
    if sites > _native.max_matrix_rows:
        raise InvalidInput(f"a function is called for every pair of sites, so it serves at most "
                           f"{_native.max_matrix_rows} sites, not {sites}")


def _tabulate(name: str, function: Callable[[Site, Site], float], sites: list[Site]) -> Any:
    values = array.array("d")
    for start in sites:
        for end in sites:
            value = 0.0 if start is end else function(start, end)
            try:
                values.append(value)
            except TypeError:
                raise TypeError(f"{name} must return a number, but from {start.id!r} to "
                                f"{end.id!r} it returned {value!r}") from None
            if math.isnan(value):
                raise InvalidInput(f"{name}: from {start.id!r} to {end.id!r} it returned NaN")
    return numpy.frombuffer(values).reshape(len(sites), len(sites))
