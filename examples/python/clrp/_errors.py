"""The module's exceptions, and the program's messages in Python's terms."""

from __future__ import annotations

import re
import shlex

from . import _native


class Error(Exception):
    """The base of the module's exceptions."""


class InvalidInput(Error, ValueError):
    """A table, file or option is not acceptable."""


class NoSolution(Error):
    """No solution within the rules was found."""


class Infeasible(NoSolution):
    """No solution within the rules exists."""


class Notice(UserWarning):
    """Something was assumed or passed over, or the search was interrupted."""


for _kind in (Error, InvalidInput, NoSolution, Infeasible, Notice):
    _kind.__module__ = "clrp"

_VALUES = {flag: value for flag, value, *_ in _native.known_options()}


def with_keywords(message: str) -> str:
    """Turns `--max-depots` into `max_depots`, and `--ufl lp` into `ufl="lp"`."""

    def keyword(found: re.Match[str]) -> str:
        flag, word = found[1], found[2] or ""
        if flag not in _VALUES:
            return found[0]
        name = flag.replace("-", "_")
        advised = re.search(r"(\(|then )add ", message[: found.start()].rpartition("\n")[2])
        if word and (advised or word.strip() in _VALUES[flag].split("|")):
            return f'{name}="{shlex.split(word)[0]}"'
        return name + ("" if _VALUES[flag] else "=True") + word

    return re.sub(r"(?<![\w/-])--([a-z-]+)( (?:'[^']*'|\\'|[\w=]|[.,:](?=\w))+)?", keyword, message)
