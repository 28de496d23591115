"""`projectile-lab serve`, installed away from the checkout."""

import os
import re
import subprocess
import sys
import sysconfig
import venv
from http.client import HTTPConnection
from pathlib import Path

import pytest

from tests import engines
from tests.sources import copy_sources

ALONE = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation"]


def as_wheel(sources):
    subprocess.run([sys.executable, "-m", "pip", "wheel", *ALONE, "."], cwd=sources, check=True)
    return next(sources.glob("*.whl"))


def as_git_url(sources):
    engines.require("git")
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    for command in (["init", "--quiet"], ["add", "."], [*author, "commit", "--quiet", "-m", "All"]):
        subprocess.run(["git", *command], cwd=sources, check=True)
    return f"git+{sources.as_uri()}"


@pytest.mark.parametrize("package", [as_wheel, as_git_url])
def test_serve_works_once_installed(package, site, tmp_path, monkeypatch):
    monkeypatch.delenv("PYTHONPATH", raising=False)
    # A new environment that borrows this one's packages, but not its link to the checkout.
    venv.create(tmp_path / "env", symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", vars={"base": tmp_path / "env"})
    Path(paths["purelib"], "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    sources = copy_sources(tmp_path / "sources")
    install = ["-m", "pip", "install", *ALONE, "--ignore-installed", package(sources)]
    subprocess.run([Path(paths["scripts"], "python"), *install], check=True)
    sources.rename(tmp_path / "out of reach")

    command = [Path(paths["scripts"], "projectile-lab"), "serve", "--port", "0"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as server:
        try:
            serving = next((line for line in server.stdout if line.startswith("Serving")), "")
            connection = HTTPConnection(re.search(r"127\.0\.0\.1:\d+", serving)[0])
            connection.request("GET", "/service-worker.js")
            # It holds the hash of every other file, so this is the very site that the browser tests drive.
            assert connection.getresponse().read() == (site / "service-worker.js").read_bytes()
        finally:
            server.terminate()
