"""Each public header of a release still brings every name and member that it did."""

from __future__ import annotations

import csv
import re
import sys
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "layout"))
from headers import code_of, reached_from
from members import members_in

HERE = Path(__file__).parent
RELEASES = ("b99e8aa", "23fb4db")


def rows_of(table: Path) -> list[dict[str, str]]:
    with table.open(newline="") as text:
        return list(csv.DictReader(text))


def names_from(header: str, rows: list[dict[str, str]]) -> set[str]:
    """What it brought in the release of these rows."""
    names: set[str] = set()
    pending, seen = [header], {header}
    while pending:
        current = pending.pop()
        for row in (row for row in rows if row["header"] == current):
            names |= {name.rpartition(":")[2] for name in row["declares"].split()}
            pending += set(row["includes"].split()) - seen
            seen |= set(pending)
    return names


class Headers(unittest.TestCase):
    # The programs' unit shows that each name is declared, and a header compiles alone. So one that
    # mentions a name reaches its declaration.
    def test_every_name_is_reached(self) -> None:
        rows = [row for release in RELEASES for row in rows_of(HERE / release / "headers.csv")]
        for header in sorted({row["header"] for row in rows}):
            with self.subTest(header):
                code = "".join(code_of(each) for each in reached_from(header) | {header})
                self.assertEqual(names_from(header, rows) - set(re.findall(r"\w+", code)), set())

    def test_structs_and_enumerations_grow_only_at_their_end(self) -> None:
        for row in (row for table in HERE.glob("*/members.csv") for row in rows_of(table)):
            with self.subTest(row["type"]):
                released = row["members"].split()
                public = (each for each in reached_from(row["header"]) | {row["header"]} if "/detail/" not in each)
                today = [members_in(code_of(each)).get(row["type"], [])[: len(released)] for each in public]
                self.assertIn(released, today)


if __name__ == "__main__":
    unittest.main()
