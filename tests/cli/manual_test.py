"""The manual has each option that the program declares, with each of its choices, and no other."""

import re
import unittest

from program import ROOT, ProgramTest

COMMANDS = ("solve", "depots", "check", "plot", "generate")


class Manual(ProgramTest):
    def test_it_has_the_options_of_the_help(self) -> None:
        page = (ROOT / "docs" / "program.md").read_text(encoding="utf-8")
        helps = "".join(self.clr(command, "--help").stdout for command in COMMANDS)
        declared = re.findall(r"^  (?:-\w,)?(--[a-z-]+) ?(\S*)", helps, re.MULTILINE)
        self.assertEqual(set(re.findall(r"--[a-z][a-z-]*", page)), {flag for flag, _ in declared})
        for flag, value in declared:
            rows = " ".join(line for line in page.splitlines() if re.match(rf"\| [^|]*`{flag}\b", line))
            for choice in value.split("|") if "|" in value else ():
                self.assertRegex(rows, rf"[` ]{choice}`", flag)


if __name__ == "__main__":
    unittest.main()
