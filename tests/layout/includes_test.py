"""Includes point one way, and a part that is not asked for is not compiled."""

from __future__ import annotations

import unittest

from headers import all_headers, includes, reached_from

# A folder may include itself and those before it. "" is the front doors, with their detail/.
ALGORITHMS = ["core", "graph", "metric", "ufl", "tsp", "cover", "split", "model", "bound", "search", "", "compiled"]
ALLOWED = {folder: set(ALGORITHMS[: at + 1]) for at, folder in enumerate(ALGORITHMS)}
ALLOWED["tsp"].remove("ufl")
ALLOWED["io"] = {"core", "graph", "metric", "io"}
# The release's paths for what has moved down since.
FORWARDERS = {f"clr/tsp/{name}.hpp" for name in ("blossom", "matching", "matching_result", "spanning_tree")}


def folder_of(header: str) -> str:
    parts = header.split("/")
    return "" if len(parts) == 2 or parts[1] == "detail" else parts[1]


def foreign(header: str) -> set[str]:
    """What it needs beyond the library and the standard library."""
    names = {name for each in reached_from(header) | {header} for name in includes(each)}
    return {name for name in names if "." in name and not name.startswith("clr/")}


class Includes(unittest.TestCase):
    def test_folders_include_only_those_below(self) -> None:
        self.assertLessEqual({folder_of(header) for header in all_headers()}, set(ALLOWED))
        upward = [(header, name) for header in all_headers() for name in includes(header)
                  if name.startswith("clr/") and folder_of(name) not in ALLOWED[folder_of(header)]]
        self.assertEqual(upward, [])

    def test_no_header_reaches_itself(self) -> None:
        self.assertEqual([header for header in all_headers() if header in reached_from(header)], [])

    def test_the_library_uses_no_forwarding_header(self) -> None:
        self.assertEqual([header for header in all_headers() if FORWARDERS & set(includes(header))], [])

    def test_the_papers_algorithms_stand_alone(self) -> None:
        for door in ("clr/tree_alg.hpp", "clr/path_alg.hpp"):
            reached = reached_from(door)
            self.assertIn("clr/core/instance.hpp", reached)
            self.assertEqual({name for name in reached if folder_of(name) in ("model", "search", "io")}, set())
            self.assertNotIn("clr/core/detail/rule_logic.hpp", reached)
            self.assertEqual(foreign(door), set())

    def test_front_doors_need_only_boost(self) -> None:
        for header in (name for name in all_headers() if folder_of(name) == ""):
            self.assertEqual({name for name in foreign(header) if not name.startswith("boost/")}, set(), header)


if __name__ == "__main__":
    unittest.main()
