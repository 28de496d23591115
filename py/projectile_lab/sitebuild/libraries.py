"""Collects the third-party Python that the browser can import."""

import io
import re
import zipfile
from importlib import metadata
from pathlib import Path

from . import Files
from .patches import patched

# Pure Python, or usable without their native parts: taken from the build's own environment.
FROM_HOST = (
    "bokeh",
    "jinja2",
    "markupsafe",
    "narwhals",
    "packaging",
    "panel",
    "param",
    "pyviz_comms",
    "pyyaml",
    "segno",
    "typing_extensions",
)

# Code, and the data files that are read on import.
_WANTED = re.compile(
    r".*\.py|.*-wasm32-emscripten\.so|(bokeh/core|panel)/_templates/.*|panel/.*\.(html|css)|panel/package\.json"
    r"|pyviz_comms/(notebook\.js|labextension/package\.json)"
    rf"|bokeh/_sri/{metadata.version('bokeh')}\.json"
)
# Test suites, compilers, servers and adapters to data frame libraries, none of which can work in a browser.
_UNWANTED = re.compile(
    r"\.\./|.*/tests/|numpy/(f2py|distutils|_pyinstaller|random/_examples)/"
    r"|bokeh/(server|command|sphinxext|sampledata)/|panel/(command|dist)/"
    r"|narwhals/(testing|_arrow|_dask|_duckdb|_ibis|_pandas_like|_polars|_spark_like)/"
)


def unzip(data: bytes) -> Files:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist() if not name.endswith("/")}


def packages(wheels: Files) -> Files:
    """The code of the WebAssembly wheels and of the host's packages."""
    files = {name: data for wheel in wheels.values() for name, data in unzip(wheel).items() if _ships(name)}
    for name in FROM_HOST:
        package = metadata.distribution(name)
        for path in package.files or ():
            if _ships(path.as_posix()):
                files[path.as_posix()] = Path(path.locate()).read_bytes()
        # Packages look up their own and each other's versions.
        about = f"Metadata-Version: 2.1\nName: {name}\nVersion: {package.version}\n"
        files[f"{name}-{package.version}.dist-info/METADATA"] = about.encode()
    return files | patched(files)


def _ships(name: str) -> bool:
    return bool(_WANTED.fullmatch(name)) and not _UNWANTED.match(name)
