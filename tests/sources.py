"""A copy of the project's sources that a test may change, build or install."""

import re
import shutil
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def copy_sources(folder):
    for name in ("py", "site"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "constraints.txt", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, folder)
    return folder


def python_examples():
    """The code blocks of docs/python.md. The last is a whole app."""
    return re.findall(r"```python\n(.*?)```", (ROOT / "docs" / "python.md").read_text("utf-8"), re.S)
