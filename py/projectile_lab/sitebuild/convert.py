"""Runs `panel convert` on the app, and takes from its output the parts that the site keeps."""

import html
import json
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path
from typing import Any

from . import BuildError

# In a process of its own, because converting runs the app and changes Panel's global state.
_CONVERT = """
import sys
from panel.io.convert import convert_app
sys.exit(not convert_app(*sys.argv[1:], requirements=[], runtime="pyodide-worker", prerender=True))
"""


@dataclass(frozen=True)
class Converted:
    document: dict[str, Any]
    """The pre-rendered Bokeh document."""
    script: str
    """The Python that builds the live document in the worker, less its last call, of `write_doc`."""


def convert(app: Path) -> Converted:
    return take_apart(*run_panel(app))


def run_panel(app: Path) -> tuple[str, str]:
    """The page and the worker, as Panel writes them."""
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-X", "utf8", "-P", "-c", _CONVERT, str(app), folder]
        done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8")
        if done.returncode:
            raise BuildError(f"Panel could not convert {app}:\n{done.stdout}")
        page, worker = (Path(folder, app.stem + suffix).read_text("utf-8") for suffix in (".html", ".js"))
    return page, worker


def take_apart(page: str, worker: str) -> Converted:
    embedded = _only(
        r'<script type="application/json" id="[^"]+">(.*?)</script>', page, "pre-rendered document"
    )
    (document,) = json.loads(html.unescape(embedded)).values()
    roots = [root["name"] for root in document["roots"]]
    if len(roots) != 1:
        raise BuildError(f"The app must have one root, but has {len(roots)}: {', '.join(roots)}.")
    literal = _only(r"root_ids\] = await self\.pyodide\.runPythonAsync\(`(.*?)`\)\n", worker, "app script")
    script = literal.replace("\\`", "`").encode("ascii").decode("unicode_escape")
    _only(r"^init_doc\(\)$.*^await write_doc\(\)\Z", script, "call of init_doc and write_doc")
    return Converted(document, script.removesuffix("await write_doc()"))


def _only(pattern: str, text: str, what: str) -> str:
    found = re.findall(pattern, text, re.DOTALL | re.MULTILINE)
    if len(found) != 1:
        raise BuildError(
            f"Expected one {what} in the output of Panel {metadata.version('panel')}, "
            f"but found {len(found)}. If Panel was upgraded, sitebuild/convert.py has to follow."
        )
    return str(found[0])
