"""Fixtures for the tests that need the built site, the mark of the others, and a word on any left out."""

import os
from pathlib import Path

import pytest

from projectile_lab.sitebuild.build import build
from tests import engines
from tests.servers import FileServer


def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.parent.name not in ("browser", "sitebuild"):
            item.add_marker("quick")


def pytest_terminal_summary(terminalreporter):
    for name in engines.missing() if terminalreporter.stats.get("skipped") else ():
        terminalreporter.write_line(engines.advice(name), yellow=True)


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The folder of the built site. PROJECTILE_LAB_SITE names one to use in place of a new build."""
    if built := os.environ.get("PROJECTILE_LAB_SITE"):
        return Path(built).resolve()
    out = tmp_path_factory.mktemp("site") / "lab"
    build(out)
    return out


@pytest.fixture
def serve():
    """Start a FileServer, each on an origin of its own: `serve({"/": folder}).origin`."""
    servers = []

    def start(folders, headers=None):
        servers.append(FileServer(folders, headers))
        return servers[-1]

    yield start
    for server in servers:
        server.stop()
