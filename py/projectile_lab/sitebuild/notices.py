"""The licences of all third-party code in the site."""

import email
import re
import sysconfig
from importlib import metadata
from pathlib import Path

from . import Files, libraries
from .downloads import PINS

_LICENCE_FILE = re.compile(r"[^/]+\.dist-info/(licenses/.*|LICEN[CS]E.*|COPYING.*)|.*/fonts/ttf/LICENSE_\w+")

_PYODIDE = """Pyodide is under the Mozilla Public License 2.0: https://mozilla.org/MPL/2.0/
It is included unchanged. Its source, with that of the C libraries built into it and their
licences, is at https://github.com/pyodide/pyodide. It is built with Emscripten (MIT)."""
_PYTHON = "Python is under the PSF License Agreement: https://docs.python.org/3/license.html\n\n"


def write(wheels: Files, scripts: dict[str, Files]) -> bytes:
    """`scripts` has the files of the JavaScript libraries, by the name of their pin."""
    python_licence = Path(sysconfig.get_path("stdlib"), "LICENSE.txt")
    sections = {
        PINS["pyodide"].npm: _PYODIDE,
        "Python": _PYTHON + (python_licence.read_text("utf-8") if python_licence.exists() else ""),
    }
    for wheel in wheels.values():
        files = libraries.unzip(wheel)
        about = email.message_from_bytes(next(files[name] for name in files if name.endswith("/METADATA")))
        texts = [data.decode() for name, data in files.items() if _LICENCE_FILE.fullmatch(name)]
        sections[f"{about['Name']} {about['Version']}"] = "\n\n".join(texts)
    for package in map(metadata.distribution, libraries.FROM_HOST):
        texts = [path.read_text() for path in package.files or () if _LICENCE_FILE.fullmatch(path.as_posix())]
        sections[f"{package.name} {package.version}"] = "\n\n".join(texts)
    for name, files in scripts.items():
        sections[PINS[name].npm] = files["LICENSE"].decode()

    introduction = (
        "Projectile Lab includes the software below. Its Python modules are compiled to bytecode without\n"
        "their docstrings, and Bokeh, Panel and numpy are patched to import less. Bokeh includes BokehJS.\n"
        "Matplotlib, Pillow and fontTools lack unused modules, and DejaVu its hints and rare letters.\n"
        "Mediabunny lacks unused parts. Its source is at https://github.com/Vanilagy/mediabunny.\n"
    )
    rule = "=" * 78
    body = "".join(f"\n{rule}\n{title}\n{rule}\n\n{text.strip()}\n" for title, text in sections.items())
    return (introduction + body).encode()
