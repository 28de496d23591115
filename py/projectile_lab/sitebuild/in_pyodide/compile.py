"""Runs in Pyodide: turns each module under `in` into bytecode under `out`."""

import marshal
from importlib.util import MAGIC_NUMBER
from pathlib import Path

HEADER = MAGIC_NUMBER + bytes(12)

for path in Path("in").rglob("*.py"):
    name = path.relative_to("in")
    # The library's docstrings stay, for students who ask for help(fly).
    optimize = 0 if name.parts[0] == "projectile_lab" and name.parts[1] != "app" else 2
    code = compile(path.read_bytes(), str(name), "exec", dont_inherit=True, optimize=optimize)
    target = Path("out", name.with_suffix(".pyc"))
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_bytes(HEADER + marshal.dumps(code))
