"""Every code that the reader or the fit can give has a text in each language, with the values it needs."""

import ast
import string
from pathlib import Path

import pytest

import projectile_lab
from projectile_lab.app.texts import area

PACKAGE = Path(projectile_lab.__file__).parent
SOURCES = [
    *PACKAGE.glob("tracks/*.py"),
    *PACKAGE.glob("physics/fit*.py"),
    PACKAGE / "fit_command.py",
    PACKAGE / "api.py",
]
NODES = [node for file in SOURCES for node in ast.walk(ast.parse(file.read_text(encoding="utf-8")))]
ENGLISH = area("en", "tracks")


def placeholders(template):
    return {name for _, name, _, _ in string.Formatter().parse(template) if name}


def strings(nodes):
    return [node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)]


@pytest.mark.parametrize(("maker", "kind"), [("MeasureError", "error"), ("note", "note")])
def test_every_code_has_a_text_that_its_values_fill(maker, kind):
    calls = [node for node in NODES if isinstance(node, ast.Call) and getattr(node.func, "id", "") == maker]
    assert calls
    for call in calls:
        codes = strings(ast.walk(call.args[0]))
        keys = [f"tracks.{kind}.{code}" for code in codes]
        if isinstance(call.args[0], ast.JoinedStr):
            keys = [key for key in ENGLISH if key.startswith(keys[0])]
        assert keys
        for key in keys:
            assert placeholders(ENGLISH[key]) <= {keyword.arg for keyword in call.keywords}, key


def test_every_text_is_used():
    assert {key.rpartition(".")[2] for key in ENGLISH} <= {s.rpartition(".")[2] for s in strings(NODES)}


def test_spanish_has_the_same_texts_and_placeholders():
    spanish = {key: placeholders(template) for key, template in area("es", "tracks").items()}
    assert spanish == {key: placeholders(template) for key, template in ENGLISH.items()}
