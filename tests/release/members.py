"""The members of the public structs and enumerations of a header."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache

# One of each kind of bracket that may hold commas, with none of its kind inside.
INNERMOST = re.compile(r"\{[^{}]*\}|\([^()]*\)")


def _body(code: str, opening: int) -> str:
    depth = 0
    for brace in re.finditer("[{}]", code[opening:]):
        depth += 1 if brace[0] == "{" else -1
        if depth == 0:
            return code[opening + 1 : opening + brace.start()]
    raise ValueError("the braces do not match")


def _flat(code: str) -> str:
    """With @ for each pair of round brackets and ; for each pair of braces, whatever they hold."""
    while (shorter := INNERMOST.sub(lambda found: "@" if found[0][0] == "(" else ";", code)) != code:
        code = shorter
    return code


def _data_members(body: str) -> Iterator[str]:
    for statement in _flat(re.sub(r"(?s) = [^;(]*;", ";", body)).split(";"):
        declaration = statement.partition(" = ")[0].strip()
        is_other = re.match(r"(using|static|friend|enum|struct|template)\b", declaration)
        if not is_other and (name := re.search(r"^(?:[^@]|@>)*\s(\w+)$", declaration)):
            yield name[1]


@cache
def members_in(code: str) -> dict[str, list[str]]:
    """In their order, by the name of the struct or enumeration. `code` has no comments."""
    code = re.sub(r"(?s)namespace (clr::)?detail \{.*?\n\}  ", "", code)
    found = {}
    for head in re.finditer(r"\b(struct|enum class) (\w+)[^;{(]*\{", code):
        body = _body(code, head.end() - 1)
        is_struct = head[1] == "struct"
        members = list(_data_members(body)) if is_struct else re.findall(r"(?:^|,)\s*(\w+)", body)
        if members:
            found[head[2]] = members
    return found
