"""Python's values as the cells of a table. What a cell means is for the library to say."""

from __future__ import annotations

import datetime
import decimal
import math
import numbers
import sys
from typing import Any

import numpy

from ._errors import InvalidInput


def clock_text(span: datetime.timedelta) -> str:
    minutes, seconds = divmod(abs(span).total_seconds(), 60)
    sign = "-" if span < datetime.timedelta(0) else ""
    return f"{sign}{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}".rstrip("0").rstrip(".")


def widened(array: Any) -> Any:
    """Narrow floats as the decimals that they print as: 0.6, and not 0.6000000238.

    Each becomes the shortest decimal that stands for it. Other arrays stay as they are.
    """
    if array.dtype.kind != "f" or array.dtype.itemsize >= 8:
        return array
    wide = array.astype(numpy.float64, order="C")
    flat, block = wide.reshape(-1), 2**18
    for start in range(0, flat.size, block):
        _shorten(flat[start : start + block], array.dtype)
    return wide


def _shorten(values: Any, narrow: Any) -> None:
    # Whole numbers are exact. Below 1e-13 the powers of ten would not be.
    pending = numpy.flatnonzero((values != numpy.trunc(values)) & (abs(values) > 1e-13))
    for digits in range(numpy.finfo(narrow).precision, 10):
        exact = values[pending]
        scale = 10.0 ** numpy.maximum(0, digits - 1 - numpy.floor(numpy.log10(abs(exact))))
        short = numpy.round(exact * scale) / scale
        stands = short.astype(narrow) == exact
        values[pending[stands]] = short[stands]
        pending = pending[~stands]


def has_zone(clock: datetime.time) -> bool:
    return clock.utcoffset() is not None


def require_dates_or_none(columns: list[Any], name: str) -> None:
    """A time with a zone but no date gets one from plain(), which would not suit any other."""
    lists = [column for column in columns if isinstance(column, list)]
    kinds = {kind for column in lists for kind in map(type, column)}
    if datetime.time in kinds and any(issubclass(kind, (datetime.datetime, numpy.datetime64)) for kind in kinds):
        if any(isinstance(cell, datetime.time) and has_zone(cell) for column in lists for cell in column):
            raise InvalidInput(f"{name}: some times have a date, so those with a zone need one too")


def plain(value: object) -> str | float:
    """A text or a number, which is NaN for every way to say that a value is missing."""
    pandas = sys.modules.get("pandas")
    if value is None or value is numpy.ma.masked or (pandas and (value is pandas.NA or value is pandas.NaT)):
        return math.nan
    if isinstance(value, (numpy.timedelta64, numpy.datetime64)):
        return plain(cells_of(numpy.array([value]), "a time")[0])
    if isinstance(value, (numpy.float16, numpy.float32)):
        return float(widened(numpy.array([value]))[0])
    if isinstance(value, numbers.Integral) and abs(int(value)) >= 2**53:
        return str(value)
    if isinstance(value, (numbers.Real, decimal.Decimal, numpy.bool_)):
        return float(value)
    if isinstance(value, datetime.timedelta):
        return clock_text(value)
    if isinstance(value, datetime.time) and has_zone(value):
        return f"1970-01-01 {value}"  # The library reads a zone only after a date.
    return value.decode() if isinstance(value, bytes) else str(value)


def spelling(value: object) -> str:
    """The value as the library writes an id, and reads an option."""
    cell = plain(value)
    if isinstance(cell, str):
        return cell.strip()
    return str(int(cell)) if cell.is_integer() and abs(cell) < 1e30 else repr(cell)


def _unmasked(values: Any) -> Any:
    if values.dtype.kind in "mM":
        return numpy.where(values.mask, numpy.array("NaT", dtype=values.dtype), values.data)
    return numpy.where(values.mask, numpy.array(None), widened(values.data))


def _row(row: Any) -> Any:
    """As objects, an array's narrow floats would gain digits and its times lose their unit."""
    if not isinstance(row, numpy.ndarray) or row.ndim != 1:
        return row
    return list(row) if row.dtype.kind in "mM" else widened(row)


def array_of(values: Any, name: str) -> Any:
    """An array in which what was masked is missing, and a list's numbers stay numbers."""
    if isinstance(values, numpy.ma.MaskedArray):
        return _unmasked(values)
    # A column of pandas with a type of its own, such as Float32.
    inner = getattr(getattr(values, "dtype", None), "numpy_dtype", None)
    if inner is not None and inner.kind == "f":
        return widened(values.to_numpy(dtype=inner, na_value=numpy.nan))
    is_list = isinstance(values, (list, tuple))
    if is_list and values and isinstance(values[0], numpy.ndarray):
        values = [_row(row) for row in values]
    try:
        array = numpy.asarray(values, dtype=object if is_list else None)
    except ValueError as error:
        raise InvalidInput(f"{name}: {error}") from None
    if array.ndim == 1 and is_list and any(isinstance(row, (list, tuple, numpy.ndarray)) for row in values[:1]):
        raise InvalidInput(f"{name}: the rows differ in length")
    return widened(array)


def cells_of(values: Any, name: str) -> Any:
    """A column as an array of float64 or int64, or else as a list."""
    array = array_of(values, name)
    if array.ndim != 1:
        raise InvalidInput(f"{name} must have one value for each row, not the shape {array.shape}")
    kind = array.dtype.kind
    if kind == "f":
        return numpy.require(array, numpy.float64, ["C", "A"])
    if kind in "biu" and numpy.can_cast(array.dtype, numpy.int64):
        return numpy.require(array, numpy.int64, ["C", "A"])
    # In nanoseconds, times would come out as bare numbers.
    return (array.astype(f"{kind}8[us]") if kind in "mM" else array).tolist()
