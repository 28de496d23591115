"""The pinned packages that a build needs. A plain install lacks them, so they are set up in the cache."""

import os
import shutil
import subprocess
import sys
import tempfile
from importlib import metadata
from pathlib import Path

from . import PACKAGE, SITE, BuildError, cache, report

_PACKAGED = PACKAGE / "sitebuild" / "constraints.txt"
_CONSTRAINTS = _PACKAGED if _PACKAGED.exists() else PACKAGE.parent.parent / "constraints.txt"


def requirements() -> list[str]:
    """The library's own, and those of its `site` extra. None are known for a copy that is not installed."""
    try:
        listed = (line.partition(";") for line in metadata.requires("projectile-lab") or ())
    except metadata.PackageNotFoundError:
        return []
    return [wanted.strip() for wanted, _, marker in listed if not marker or "site" in marker]


def are_here() -> bool:
    pins = (wanted.split("==") for wanted in requirements() if "==" in wanted)
    try:
        return all(metadata.version(name) == version for name, version in pins)
    except metadata.PackageNotFoundError:
        return False


def _environment() -> Path:
    """The Python of the cached environment, which is made if need be."""
    key = {
        "pins": " ".join([sys.version, sys.base_prefix, *requirements()]).encode(),
        "others": _CONSTRAINTS.read_bytes(),
    }
    folder = cache.folder() / "tools" / cache.fingerprint(key)
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    if not (folder / "complete").exists():
        report(f"Installing the build's pinned tools into {folder} (once)")
        install = ["install", "--quiet", "--constraint", str(_CONSTRAINTS), *requirements()]
        if subprocess.call([sys.executable, "-m", "venv", "--clear", folder]):
            raise BuildError(f"Could not make {folder}. On Debian and Ubuntu: sudo apt install python3-venv")
        if subprocess.call([python, "-m", "pip", *install], stdout=sys.stderr):
            raise BuildError(
                "Could not install the tools: see pip's message. The first build needs a network."
            )
        (folder / "complete").touch()
    return python


def build_with_them(out: Path, source: str | None) -> None:
    """Build in that environment. It sees a copy of this package, and nothing else of the user's."""
    command = [str(_environment()), "-P", "-m", "projectile_lab.cli", "build", "--out", str(out)]
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(PACKAGE, Path(folder, PACKAGE.name))
        if not (PACKAGE / "sitebuild" / "site").is_dir():
            shutil.copytree(SITE, Path(folder, PACKAGE.name, "sitebuild", "site"))
        if subprocess.call(
            [*command, *(["--source", source] if source else [])], env=os.environ | {"PYTHONPATH": folder}
        ):
            raise BuildError("The build failed: see above.")
