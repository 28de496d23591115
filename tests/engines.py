"""The programs that the tests need, and their installation. build.py imports this, so it needs no package."""

import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple


class Need(NamedTuple):
    programs: list[tuple[str, ...]]  # one of each group must be there
    debian: tuple[str, ...]
    ubuntu: tuple[str, ...]
    elsewhere: str


CHROMIUM = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
CHROMIUM += ("/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",)
FIREFOX = ("firefox-esr", "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox")
_WEBKIT = ("webkit2gtk-driver", "xvfb", "xauth", "dbus-x11")
NEEDS = {
    "Chromium": Need([CHROMIUM], ("chromium",), ("chromium-browser",), "install Chromium or Chrome"),
    "Firefox": Need([FIREFOX], ("firefox-esr",), ("firefox",), "install Firefox"),
    "WebKit": Need(
        [("WebKitWebDriver",), ("xvfb-run",), ("xauth",), ("dbus-launch",)],
        _WEBKIT,
        _WEBKIT,
        "use Linux, with WebKitGTK's WebDriver and Xvfb",
    ),
    "git": Need([("git",)], ("git",), ("git",), "install git"),
}


def find(names):
    return next(filter(None, map(shutil.which, names)), None)


def mini_browser():
    return next(Path("/usr/lib").glob("*/webkit2gtk-4.*/MiniBrowser"), None)


def missing():
    return [name for name, need in NEEDS.items() if not all(map(find, need.programs))]


def packages(name):
    """What apt calls it here; nothing on a system that is neither Debian nor Ubuntu."""
    try:
        system = platform.freedesktop_os_release()
    except OSError:
        return ()
    family = f"{system.get('ID')} {system.get('ID_LIKE')}"
    return NEEDS[name].ubuntu if "ubuntu" in family else NEEDS[name].debian if "debian" in family else ()


def advice(name):
    how = f"run: sudo apt install {' '.join(packages(name))}" if packages(name) else NEEDS[name].elsewhere
    return f"The tests that need {name} did not run. To get it, {how}"


def install_missing():
    """Whatever this cannot install, `require` reports."""
    wanted = [package for name in missing() for package in packages(name)]
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    if not wanted or not (is_root or shutil.which("sudo")):
        return
    print(
        f"The tests need {', '.join(missing())}. Installing with apt: {' '.join(wanted)}",
        file=sys.stderr,
        flush=True,
    )
    apt = [*([] if is_root else ["sudo"]), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    subprocess.call([*apt, "update"])
    subprocess.call([*apt, "install", *wanted], stdout=subprocess.DEVNULL)


def require(name):
    """Without it a test is left out, except in CI, where it fails."""
    import pytest

    if name in missing():
        if os.environ.get("CI"):
            pytest.fail(advice(name), pytrace=False)
        pytest.skip(advice(name))
