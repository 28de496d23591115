"""Runs in Pyodide: starts the app, runs its import statements, and lists the files that this loaded."""

import os
import sys
from importlib.machinery import PathFinder
from pathlib import Path
from typing import Any

paths = {getattr(module, "__file__", None) or "" for module in list(sys.modules.values())}


class Witness:
    """Sees every import, also one that then fails and leaves nothing in sys.modules."""

    def find_spec(self, name: str, path: Any, target: object = None) -> None:
        if spec := PathFinder.find_spec(name, path):
            paths.add(spec.origin or "")


sys.meta_path.insert(sys.meta_path.index(PathFinder), Witness())


def note(stage: str) -> None:
    library = os.path.dirname(os.__file__) + "/"
    Path("out").mkdir(exist_ok=True)
    Path("out", stage).write_text(
        "\n".join(sorted(p.removeprefix(library) for p in paths if p.startswith(library)))
    )


__import__("compression.zstd")
note("booted")

from projectile_lab.browser import link  # noqa: E402

_, opened = link.opened()
opened.send = lambda *patch: None
opened.receive('[1, [["hello", {}]]]')
note("started")
exec(Path("imports.py").read_text())
note("loaded")
