"""What happens on a machine that lacks a browser."""

import pytest

from tests import engines


@pytest.fixture
def bare(monkeypatch):
    """A machine with everything but WebKit, on which commands are noted and not run."""
    commands = []
    monkeypatch.setattr(engines.shutil, "which", lambda name: None if name == "WebKitWebDriver" else name)
    monkeypatch.setattr(engines.subprocess, "call", lambda command, **_: commands.append(command))
    monkeypatch.setattr(engines.platform, "freedesktop_os_release", lambda: {"ID": "debian"})
    return commands


def test_on_debian_it_is_installed_after_saying_so(bare, capsys):
    engines.install_missing()
    assert "The tests need WebKit. Installing with apt: webkit2gtk-driver" in capsys.readouterr().err
    assert bare[-1][-5:] == ["install", "webkit2gtk-driver", "xvfb", "xauth", "dbus-x11"]


def test_elsewhere_its_tests_are_left_out_by_name_except_in_ci(bare, monkeypatch):
    monkeypatch.setattr(engines.platform, "freedesktop_os_release", lambda: {"ID": "fedora"})
    engines.install_missing()
    assert bare == []
    monkeypatch.delenv("CI", raising=False)
    engines.require("Firefox")
    with pytest.raises(pytest.skip.Exception, match=r"need WebKit did not run\. To get it, use Linux"):
        engines.require("WebKit")
    monkeypatch.setenv("CI", "true")
    with pytest.raises(pytest.fail.Exception, match="need WebKit"):
        engines.require("WebKit")
