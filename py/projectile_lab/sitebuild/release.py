"""Lays out the files of one release, and the service worker that keeps them."""

import base64
import gzip
import hashlib
import json
from pathlib import PurePosixPath

from . import SITE, Files, cache, read_tree
from .pages import PageTemplate

NOTICES = "third-party-notices.txt"
_RELEASE_TO_COME = "release-to-come"


def lay_out(page: PageTemplate, vendor: bytes, assets: Files, notices: bytes) -> Files:
    """`vendor` is the script that the first plot needs; `assets` are gzipped, for `Lab.asset`."""
    files: Files = {}
    paths: dict[str, str] = {}

    def add(name: str, data: bytes, suffix: str | None = None) -> None:
        plain = PurePosixPath(name)
        paths[name] = f"assets/{plain.stem}.{cache.sha256(data)[:12]}{suffix or plain.suffix}"
        files[paths[name]] = data

    for name, data in assets.items():
        add(name, data, ".bin")  # not .gz, which some servers would have the browser unzip
    for name, data in (read_tree(SITE / "icons") | {"vendor.js": vendor}).items():
        add(name, data)
    manifest = json.loads((SITE / "manifest.json").read_bytes())
    for icon in manifest["icons"]:
        icon["src"] = paths[icon["src"]].removeprefix("assets/")
    add("manifest.json", json.dumps(manifest).encode())
    files[NOTICES] = notices

    index = page.for_site(_RELEASE_TO_COME, paths, assets, vendor).encode()
    worker = (SITE / "js" / "service-worker.js").read_bytes()
    release = cache.fingerprint(files | {"index": index, "worker": worker})
    hashes = {path: [_hash(data)] for path, data in files.items()}
    for name, data in assets.items():
        hashes[paths[name]].append(_hash(gzip.decompress(data)))
    settings = f'const RELEASE = "{release}";\nconst FILES = {json.dumps(hashes, indent=2)};\n\n'
    return files | {
        "index.html": index.replace(_RELEASE_TO_COME.encode(), release.encode()),
        "service-worker.js": settings.encode() + worker,
    }


def _hash(data: bytes) -> str:
    return base64.b64encode(hashlib.sha256(data).digest()).decode()
