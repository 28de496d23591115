"""The commands keep their flags, and `fit --json` its keys and values."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from projectile_lab import cli
from tests.release.samples import records
from tests.sources import ROOT

COMMANDS = records("commands.json")
THROW = str(Path(__file__).with_name("throw.csv"))


def assert_holds(present, released, where="the output"):
    """All that was there still is. Keys may be added, and messages reworded."""
    if isinstance(released, dict):
        for key, value in released.items():
            assert key in present, where
            if key != "text":
                assert_holds(present[key], value, key)
    elif isinstance(released, list):
        for now, then in zip(present, released, strict=True):
            assert_holds(now, then, where)
    elif isinstance(released, float):
        assert present == pytest.approx(released, rel=1e-4, abs=1e-9), where
    else:
        assert present == released, where


def words_of_usage(text):
    """Each flag, and each value in a list of choices."""
    listed = (value for choices in re.findall(r"\{(.+?)\}", text) for value in choices.split(","))
    return {*re.findall(r"--[\w-]+", text), *listed}


@pytest.mark.parametrize("command", COMMANDS["flags"])
def test_a_command_keeps_its_flags_and_their_choices(command, capsys):
    with pytest.raises(SystemExit):
        cli.main([command, "--help"])
    assert words_of_usage(capsys.readouterr().out) >= set(COMMANDS["flags"][command])


def test_build_py_keeps_its_commands():
    usage = subprocess.check_output([sys.executable, ROOT / "build.py", "--help"], text=True)
    assert set(re.findall(r"python build.py (\w+)", usage)) >= set(COMMANDS["build.py"])


@pytest.mark.parametrize("flags", COMMANDS["fit"])
def test_fit_prints_the_same_json(flags, capsys):
    assert cli.main(["fit", THROW, "--json", *flags.split()]) == 0
    assert_holds(json.loads(capsys.readouterr().out), COMMANDS["fit"][flags])
