"""Mounts the archive of rarely used modules when an import first needs one of them."""

import importlib
import os
import sys
import zlib
from importlib.machinery import PathFinder
from pathlib import Path
from typing import Any


class Reserve:
    """An import finder that finds nothing itself, but puts the files in place for the ordinary one."""

    def __init__(self, keeper: Any) -> None:
        self._keeper = keeper
        self._waiting = set(Path(os.__file__).with_name("reserve.txt").read_text().splitlines())

    def find_spec(self, name: str, path: object, target: object = None) -> None:
        if name in self._waiting:
            archive = self._keeper.fetch().to_bytes()
            while archive.startswith(b"\x1f\x8b"):  # a server's gzip label may have added or removed a layer
                archive = zlib.decompress(archive, wbits=31)
            self._keeper.mount(archive)
            self._waiting.clear()
            importlib.invalidate_caches()


def install(keeper: Any) -> None:
    """`keeper` is a JavaScript object: `fetch` returns the archive in gzip, and `mount` takes it without."""
    sys.meta_path.insert(sys.meta_path.index(PathFinder), Reserve(keeper))
