"""The archive that the Code view loads: matplotlib, trimmed and compiled, and what runs a script on it."""

import lzma
import re

from . import Files, archive, cache, libraries, report
from .pyodide import COMPILER, RUNNER, SCRIPTS, Pyodide

_PREPARER = (SCRIPTS / "prepare_plotting.py").read_bytes()
_WANTED = re.compile(r".*\.(py|so|tar\.gz)|matplotlib/mpl-data/(matplotlibrc|stylelib/.*|fonts/ttf/.*\.ttf)")
# Tests, windows and web servers; and of Pillow, what matplotlib does not draw with.
_UNWANTED = re.compile(
    r".*/tests/|matplotlib/(testing|sphinxext|backends/qt_)|matplotlib/backends/.*(gtk|qt|tk|wx|macosx|cairo|web|nbagg|pgf|pyodide)"
    r"|PIL/_(imaging(ft|cms|morph|tk)|webp|avif)\."
)


def make(pyodide: Pyodide, wheels: Files, others: bytes, own: Files) -> bytes:
    """`others` is the archive of all other libraries, and `own` our compiled modules.

    It is compressed with xz, which keeps the single file a megabyte smaller than gzip does.
    """
    sources = {
        name: data
        for wheel in wheels.values()
        for name, data in libraries.unzip(wheel).items()
        if _WANTED.fullmatch(name) and not _UNWANTED.match(name)
    }

    def prepare() -> bytes:
        report("  preparing matplotlib (once)")
        compiled = pyodide.compile(sources, others)
        made = pyodide.run(_PREPARER, [others, archive.pack(compiled)], {})
        unused = set(made.pop("unused").decode().splitlines())
        return _squeezed({name: data for name, data in compiled.items() if name not in unused} | made)

    key = {
        "tools": COMPILER + RUNNER + _PREPARER,
        "others": others,
        "sources": cache.fingerprint(sources).encode(),
    }
    return archive.pack({"libraries": cache.remember("plotting", key, prepare), "own": _squeezed(own)})


def _squeezed(files: Files) -> bytes:
    return lzma.compress(archive.pack(files), preset=7 | lzma.PRESET_EXTREME)
