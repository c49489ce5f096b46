"""Data frames, arrays, mappings and files as the library's inputs."""

from __future__ import annotations

import dataclasses
import os
import re
import sys
from collections.abc import Mapping, Sequence
from typing import Any

import numpy

from . import _native
from ._cells import array_of, cells_of, plain, require_dates_or_none
from ._errors import InvalidInput

#: The heading of row labels that have none.
ROW_LABEL = "row_label"

#: What the columns of a bare array are, by their number.
LAYOUTS = {
    "customers": {1: ["demand"], 3: ["x", "y", "demand"]},
    "depots": {1: ["opening_cost"], 3: ["x", "y", "opening_cost"],
               4: ["x", "y", "opening_cost", "capacity"]},
}


@dataclasses.dataclass
class Table:
    """Columns in memory. They are not copied until the library gets them."""

    name: str
    columns: list[tuple[str, Any]]
    index: Any = None  # That of a data frame.
    warnings: list[str] = dataclasses.field(default_factory=list)

    def __len__(self) -> int:
        return len(self.columns[0][1]) if self.columns else 0

    def labels(self) -> Any:
        """What tells the rows apart for the user: the index if it does, or else their numbers."""
        usable = self.index is not None and self.index.nlevels == 1 and self.index.is_unique
        return self.index if usable else numpy.arange(len(self))

    def show_labels(self) -> str:
        """Makes the labels a column unless they are one, and returns its heading."""
        labels = self.labels()
        for heading, values in self.columns:
            if values is labels:
                return heading
        self.columns.append((ROW_LABEL, labels))
        return ROW_LABEL

    def native(self) -> _native.Input:
        cells = [cells_of(values, f'{self.name}: the column "{heading}"')
                 for heading, values in self.columns]
        require_dates_or_none(cells, self.name)
        return _native.table(self.name, [heading for heading, _ in self.columns], cells, plain)


def is_pandas(value: object, kind: str) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, getattr(pandas, kind))


def is_file(value: object) -> bool:
    return isinstance(value, (str, os.PathLike)) or callable(getattr(type(value), "read", None))


def file_input(name: str, value: Any) -> _native.Input:
    if isinstance(value, (str, os.PathLike)):
        os.stat(value)  # Raises the OSError that a Python programmer expects.
        return _native.file(os.fsencode(value))
    content = value.read()
    return _native.content(name, content.encode() if isinstance(content, str) else bytes(content))


def _from_frame(name: str, frame: Any, labelled: bool) -> Table:
    index = frame.index
    columns = [(str(heading), values) for heading, values in frame.items()]
    # Whole numbers without a name only count rows, or did before some were filtered out.
    if labelled or any(index.names) or index.dtype.kind not in "iu":
        levels = [index] if index.nlevels == 1 else map(index.get_level_values, range(index.nlevels))
        columns[:0] = [(str(level.name or ROW_LABEL), level) for level in levels
                       if level.name is None or level.name not in frame.columns]
    return Table(name, columns, index)


def _from_array(name: str, value: object) -> Table:
    array = array_of(value, name)
    if array.ndim == 0 or name not in LAYOUTS:
        raise TypeError(f"{name} must be a file, a data frame or a dict of columns"
                        f"{', or an array' if name in LAYOUTS else ''}, not {type(value).__name__}")
    rows = array[:, None] if array.ndim == 1 else array
    if rows.ndim != 2 or rows.shape[1] not in LAYOUTS[name]:
        layouts = " or ".join(f"({', '.join(layout)})" for layout in LAYOUTS[name].values())
        raise InvalidInput(f"{name}: the array has the shape {array.shape}, but each row must be "
                           f"{layouts}; for other columns, pass a dict of them")
    return Table(name, [("id", numpy.arange(len(rows))), *zip(LAYOUTS[name][rows.shape[1]], rows.T)])


def _from_mapping(name: str, given: Mapping[Any, Any]) -> Table:
    """Series are joined by their index, as in a data frame, in the order of the first."""
    table = Table(name, [])
    series = [key for key, values in given.items() if is_pandas(values, "Series")]
    for key, values in given.items():
        if key in series and not values.index.equals(first := given[series[0]].index):
            both = f'{name}: the columns "{series[0]}" and "{key}"'
            if first.is_unique and len(values) == len(first) and first.isin(values.index).all():
                values = values.reindex(first)
                if len(series) < len(given):
                    table.warnings.append(f"{both} are joined by their index, and the columns without one "
                                          "are taken to be in the order of the first")
            else:
                table.warnings.append(f"{both} cannot be joined by their index, so they are joined by position")
        table.columns.append((str(key), cells_of(values, f'{name}: the column "{key}"')))
    return table


def _named_columns(name: str, value: Any) -> Table | None:
    if is_pandas(value, "Series"):
        value = value.to_frame()
    if is_pandas(value, "DataFrame"):
        return _from_frame(name, value, labelled=False)
    if isinstance(value, Mapping):
        return _from_mapping(name, value)
    if isinstance(value, Sequence) and value and all(isinstance(row, Mapping) for row in value):
        headings = dict.fromkeys(heading for row in value for heading in row)
        return Table(name, [(str(key), [row.get(key) for row in value]) for key in headings])
    names = value.dtype.names if isinstance(value, numpy.ndarray) else getattr(value, "columns", None)
    return None if names is None else Table(name, [(str(key), value[key]) for key in names])


def table_of(name: str, value: object) -> Table:
    """Customers, depots or vehicles."""
    table = _named_columns(name, value)
    return _from_array(name, value) if table is None else table


def grid_of(name: str, value: object) -> _native.Input:
    """A square of numbers without labels."""
    array = array_of(value, name)
    if array.ndim == 0:
        raise TypeError(f"{name} must be a file, a data frame, an array or a function, "
                        f"not {type(value).__name__}")
    if array.ndim != 2 or array.shape[0] != array.shape[1]:
        raise InvalidInput(f"{name}: the array has the shape {array.shape}, but it needs a row and "
                           "a column for each depot and each customer")
    try:
        if array.dtype.kind not in "iufO":
            raise TypeError(f"its dtype is {array.dtype}")
        if array.dtype.kind == "O" and numpy.timedelta64 in set(map(type, array.flat)):
            raise TypeError("it holds timedelta64")
        return _native.grid(name, numpy.require(array, numpy.float64, ["C", "A"]))
    except (TypeError, ValueError) as error:
        raise InvalidInput(f"{name}: the array must hold real numbers: {error}") from None


def is_bare_frame(value: Any) -> bool:
    """Whether both edges only count from 0. pandas 3 keeps ids that do so in a RangeIndex with a name."""
    return is_pandas(value, "DataFrame") and all(
        is_pandas(axis, "RangeIndex") and axis.name is None and axis.equals(type(axis)(len(value)))
        for axis in value.axes)


def matrix_of(name: str, value: Any) -> Table | _native.Input:
    """Distances or times: a grid with or without labels, or a list of pairs."""
    if is_bare_frame(value):
        return grid_of(name, value)
    if isinstance(value, Mapping) and value and all(
            is_pandas(column, "Series") and len(column) == len(value) and set(column.index) == set(value)
            for column in value.values()):
        value = sys.modules["pandas"].DataFrame(value).rename_axis(ROW_LABEL)
    if is_pandas(value, "DataFrame"):
        table = _from_frame(name, value, labelled=set(value.index) == set(value.columns))
    elif (named := _named_columns(name, value)) is not None:
        table = named
    else:
        return grid_of(name, value)
    # They would pass for the first row, but pandas has made 37.1 of a second 37.
    if len(table.columns) == len(table) + 1 and all(
            re.fullmatch(r"\s*\d[\d.eE+-]*", heading) for heading, _ in table.columns):
        raise InvalidInput(f"{name}: the first row of numbers seems to have become the headings; "
                           "read the file with header=None, or pass its path")
    return table
