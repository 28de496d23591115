"""The layout of docs/architecture.md: imports run one way, and a class's name means one thing."""

import ast
import json
import subprocess
import sys
from collections import Counter
from graphlib import TopologicalSorter
from importlib.util import resolve_name

import pytest

from tests.sources import ROOT

SOURCE = ROOT / "py"
# From the top down. A module may import those of its own layer and of the layers below.
LAYERS = (
    "cli",
    "fit_command",
    "sitebuild",
    "notebook",
    "browser",
    "app.main",
    "app.lab",
    "app.views",
    "app.chrome",
    "app.ui",
    "app.url",
    "app.state",
    "app",
    "",
    "tracks",
    "physics",
)
FILES = {
    ".".join(file.relative_to(SOURCE).with_suffix("").parts).removesuffix(".__init__"): file
    for file in SOURCE.rglob("*.py")
}
TREES = {module: ast.parse(file.read_bytes()) for module, file in FILES.items()}


def imports(module):
    """The project's modules that this one names, also inside functions and for type checks."""
    package = module if FILES[module].stem == "__init__" else module.rpartition(".")[0]
    found = set()
    for node in ast.walk(TREES[module]):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            found |= {whole if (whole := f"{base}.{alias.name}") in FILES else base for alias in node.names}
    return found & FILES.keys()


def depth(module):
    inside = (name for name in LAYERS if f"{module}.".startswith(f"projectile_lab.{name}."))
    return LAYERS.index(max(inside, key=len, default=""))


def view_of(module):
    return module.partition("app.views.")[2].partition(".")[0]


def test_imports_run_downward():
    assert [(m, other) for m in FILES for other in imports(m) if depth(other) < depth(m)] == []


def test_no_view_imports_another():
    pairs = {(view_of(module), view_of(other)) for module in FILES for other in imports(module)}
    assert [pair for pair in pairs if all(pair) and pair[0] != pair[1]] == []


def test_no_imports_form_a_circle():
    assert len(list(TopologicalSorter({m: imports(m) for m in FILES}).static_order())) == len(FILES)


def test_no_two_classes_share_a_name():
    classes = (node.name for tree in TREES.values() for node in tree.body if isinstance(node, ast.ClassDef))
    assert [name for name, count in Counter(classes).items() if count > 1] == []


def loaded_by(program):
    command = [sys.executable, "-c", f"{program}\nimport sys; print(*sys.modules)"]
    return set(subprocess.check_output(command, cwd=SOURCE, text=True).split())


@pytest.mark.parametrize("part", ["projectile_lab.physics", "projectile_lab.app.views.code.running"])
def test_the_physics_and_the_runner_of_scripts_load_no_heavy_library(part):
    loaded = loaded_by("import " + ", ".join(module for module in FILES if module.startswith(part)))
    assert part in loaded
    assert not loaded & {"panel", "bokeh", "param", "scipy"}


def test_a_view_is_imported_only_when_it_is_opened():
    loaded = loaded_by("from projectile_lab.app.lab import Lab; Lab().view('maps')")
    assert set(map(view_of, loaded)) == {"", "maps"}


def test_only_the_scripts_of_the_first_release_are_exempt_from_the_checks():
    exempt = json.loads((ROOT / "tsconfig.json").read_text("utf-8"))["exclude"]
    assert len(exempt) <= 23
    assert all((ROOT / name).is_file() for name in exempt)
