"""Builds and serves the static site. Nothing here is shipped to the browser."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent.parent

# A wheel carries the site's static sources inside this package; a checkout has them at its top.
_PACKAGED_SITE = PACKAGE / "sitebuild" / "site"
SITE = _PACKAGED_SITE if _PACKAGED_SITE.is_dir() else PACKAGE.parent.parent / "site"

SOURCES = ("auto", "cdn", "registries")
SOURCE_VARIABLE = "PROJECTILE_LAB_SOURCE"

Files = dict[str, bytes]
"""File contents by relative path, with forward slashes."""


class BuildError(Exception):
    """The build cannot go on. The message tells the user why."""


def read_tree(folder: Path, pattern: str = "**/*") -> Files:
    """Read the files that match, in name order, without hidden files and bytecode."""
    found = {path.relative_to(folder).as_posix(): path for path in folder.glob(pattern) if path.is_file()}
    return {
        name: found[name].read_bytes()
        for name in sorted(found)
        if not any(part.startswith(".") or part == "__pycache__" for part in name.split("/"))
    }


def write_tree(folder: Path, files: Files) -> None:
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)


def report(message: str) -> None:
    """Show the build's progress."""
    print(message, flush=True)
