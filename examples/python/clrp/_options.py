"""Keyword arguments as the program's options. Only their Python types are stated here, and a test
holds them to the program's list.
"""

from __future__ import annotations

import datetime
import difflib
import inspect
import os
import textwrap
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Protocol, TypeVar, cast

from . import _native
from ._cells import spelling

if TYPE_CHECKING:
    from ._problem import Site
    from ._running import Progress

    Path = str | os.PathLike[str]
    Travel = Callable[[Site, Site], float] | Any
    Choices = Mapping[str, str] | Sequence[str] | str

Answer = TypeVar("Answer", covariant=True)


class Option(NamedTuple):
    """As the program declares it."""

    flag: str
    value: str  # What the help calls it; empty for a switch.
    group: str
    help: str
    repeats: bool
    takes_table: bool


OPTIONS = {known[0].replace("-", "_"): Option(*known) for known in _native.known_options()}


class Call(Protocol[Answer]):
    """The signature of solve() and its kin. None leaves an option as the program has it."""

    def __call__(
        self, customers: Any, depots: Any = None, *,
        vehicle_capacity: float | Literal["unlimited"] | None = None,
        roads: Path | None = None,
        time_limit: float | None = None,
        max_duration: float | str | datetime.timedelta | None = None,
        max_distance: float | None = None,
        min_depots: int | None = None,
        max_depots: int | None = None,
        vehicles: Any = None,
        route_cost: float | None = None,
        split: bool | None = None,
        matrix: Travel = None,
        times: Travel = None,
        distance_scale: float | None = None,
        speed: float | None = None,
        time_unit: Literal["seconds", "minutes", "hours"] | None = None,
        road_cost: Literal["distance", "time"] | None = None,
        snap_distance: float | None = None,
        rounding: Literal["none", "nearest", "up", "down", "dimacs"] | None = None,
        column: Choices | None = None,
        sheet: Choices | None = None,
        ignore_columns: Sequence[str] | str | None = None,
        decimal: Literal["point", "comma"] | None = None,
        format: str | None = None,
        stop_at_gap: float | None = None,
        iterations: int | None = None,
        initial: Any = None,
        threads: int | None = None,
        seed: int | None = None,
        algorithm: Literal["auto", "tree", "path"] | None = None,
        ufl: Literal["greedy", "jms", "scaled", "lp"] | None = None,
        alpha: float | None = None,
        tours: Literal["double", "christofides", "lk"] | None = None,
        assume_metric: bool | None = None,
        progress: bool | Callable[[Progress], object] | None = None,
    ) -> Answer: ...


def _help() -> str:
    groups: dict[str, list[str]] = {}
    for name, option in OPTIONS.items():
        groups.setdefault(option.group, []).append(f"{name}={option.value or 'True'}\n    {option.help}")
    return "\n\n".join(f"{group}:\n" + textwrap.indent("\n".join(lines), "    ")
                       for group, lines in groups.items())


def takes_options(function: Callable[..., Answer]) -> Call[Answer]:
    """Tells type checkers, help() and completion what a function's **options are."""
    parameters = list(inspect.signature(Call.__call__).parameters.values())[1:]
    bare = [parameter.replace(annotation=parameter.empty) for parameter in parameters]
    setattr(function, "__signature__", inspect.Signature(bare))
    function.__doc__ = f"{inspect.getdoc(function)}\n\n{_help()}"
    return cast("Call[Answer]", function)


def require_known(name: str) -> None:
    if name not in OPTIONS:
        near = difflib.get_close_matches(name, OPTIONS, n=1)
        raise TypeError(f"there is no option {name!r}" + (f"; is it {near[0]!r}?" if near else ""))


def words_of(name: str, value: object) -> list[bytes]:
    """What would follow the option's flag, once for each time that it is given."""
    if OPTIONS[name].repeats and isinstance(value, Mapping):
        return [f"{role}={heading}".encode() for role, heading in value.items()]
    if OPTIONS[name].repeats and hasattr(value, "__iter__") and not isinstance(value, str):
        return [str(word).encode() for word in value]
    if isinstance(value, (str, os.PathLike)):
        return [os.fsencode(value)]
    is_switch = isinstance(value, bool) or getattr(value, "dtype", None) == bool
    return [(str(value) if is_switch else spelling(value)).encode()]
