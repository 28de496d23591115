"""The package, installed as a user would, away from the checkout. These tests need the package index."""

import json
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
from tests.sources import ROOT, copy_sources

# The oldest that the package claims, or else the first with a wheel for this Python.
OLDEST = {11: ("1.26.0", "1.1.0"), 12: ("1.26.0", "1.1.1"), 13: ("2.1.0", "1.3.0")}.get(
    sys.version_info[1], ("2.3.2", "1.3.3")
)


def as_wheel(sources):
    alone = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation"]
    subprocess.run([sys.executable, "-m", "pip", "wheel", *alone, "."], cwd=sources, check=True)
    return next(sources.glob("*.whl"))


def as_git_url(sources):
    engines.require("git")
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"]
    for command in (["init", "--quiet"], ["add", "."], [*author, "commit", "--quiet", "-m", "All"]):
        subprocess.run(["git", *command], cwd=sources, check=True)
    return f"git+{sources.as_uri()}"


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Install the package and any others into a new environment. Returns its folder of programs."""
    monkeypatch.delenv("PYTHONPATH", raising=False)

    def run(package, *others):
        venv.create(tmp_path / "env", symlinks=os.name != "nt", with_pip=True)
        programs = Path(sysconfig.get_path("scripts", "venv", vars={"base": tmp_path / "env"}))
        sources = copy_sources(tmp_path / "sources")
        subprocess.run([programs / "pip", "install", "--quiet", package(sources), *others], check=True)
        sources.rename(tmp_path / "out of reach")
        return programs

    return run


@pytest.mark.parametrize("package", [as_wheel, as_git_url])
def test_a_plain_install_is_light_and_can_serve_the_site(package, install, site, tmp_path):
    programs = install(package)
    installed = json.loads(subprocess.check_output([programs / "pip", "list", "--format=json"]))
    assert {each["name"] for each in installed} - {"pip", "setuptools"} == {
        "projectile-lab",
        "numpy",
        "contourpy",
    }
    assert list((tmp_path / "env").rglob("projectile_lab/py.typed"))

    command = [programs / "projectile-lab", "serve", "--port", "0"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as server:
        try:
            serving = next((line for line in server.stdout if line.startswith("Serving")), "")
            connection = HTTPConnection(re.search(r"127\.0\.0\.1:\d+", serving)[0])
            connection.request("GET", "/service-worker.js")
            # It holds the hash of every other file, so these are the very files that the browser tests drive.
            served, tested = (
                connection.getresponse().read().decode(),
                (site / "service-worker.js").read_text(),
            )
            assert served.partition("\n")[2] == tested.partition("\n")[2]
        finally:
            server.terminate()


def test_the_library_works_on_the_oldest_numpy(install):
    programs = install(as_wheel, f"numpy=={OLDEST[0]}", f"contourpy=={OLDEST[1]}", "pytest", "openpyxl")
    chosen = [
        f"tests/physics/test_{name}.py"
        for name in ("terrain", "reference_values", "maps", "scatter", "arguments")
    ]
    chosen += ["tests/test_api.py", "tests/release/test_released_commands.py"]
    options = ["-q", "--noconftest", "-p", "no:cacheprovider", "-o", "pythonpath=."]
    subprocess.run([programs / "python", "-m", "pytest", *options, *chosen], cwd=ROOT, check=True)
