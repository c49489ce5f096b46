"""Python that was written against a release keeps working."""

from __future__ import annotations

import shutil

from support import ROOT, ModuleTest


class Release(ModuleTest):
    def test_calls_of_each_release(self) -> None:
        scripts = sorted((ROOT / "tests" / "release").glob("*/python_calls.py"))
        self.assertTrue(scripts)
        for script in scripts:
            with self.subTest(script.parent.name):
                shutil.copytree(script.with_name("saved"), self.folder, dirs_exist_ok=True)
                self.python(script.read_text("utf-8"))
