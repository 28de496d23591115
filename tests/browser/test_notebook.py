"""The explorer of docs/python.md as an app: under `panel serve`, and through a stock `panel convert`."""

import socket
import subprocess
import sys
import time
from contextlib import suppress

import pytest
from playwright.sync_api import expect

from projectile_lab import ball, fly
from projectile_lab.sitebuild import write_tree
from tests.benchmarks import stock
from tests.browser.harness import PATIENCE
from tests.sources import python_examples


@pytest.fixture
def app(tmp_path):
    (file := tmp_path / "app.py").write_text(python_examples()[-1], "utf-8")
    return file


def assert_the_slider_moves_the_flight(page):
    def said(angle):
        return f"Range {fly(20, angle, drag=ball('baseball')).range:.2f} m, height"

    expect(page.get_by_text(said(45))).to_be_visible(timeout=PATIENCE)
    expect(page.locator("body.pn-loading")).to_have_count(0, timeout=PATIENCE)
    page.get_by_role("slider").last.press("ArrowLeft")
    expect(page.get_by_text(said(44))).to_be_visible(timeout=PATIENCE)
    expect(page.locator(".bk-Figure")).to_have_count(2)


def wait_for(port):
    for _ in range(600):
        with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
            return
        time.sleep(0.1)
    raise TimeoutError("panel serve did not start")


def test_under_panel_serve(new_page, app):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "panel", "serve", app, "--address", "127.0.0.1", "--port", str(port)]
    with subprocess.Popen([*command, "--allow-websocket-origin", f"127.0.0.1:{port}"]) as server:
        try:
            wait_for(port)
            page = new_page()
            page.goto(f"http://127.0.0.1:{port}/app")
            assert_the_slider_moves_the_flight(page)
            page.close()
        finally:
            server.terminate()


def test_through_a_stock_panel_convert(new_page, serve, app, tmp_path):
    """Only its addresses are changed, to those of a server on this machine."""
    write_tree(tmp_path / "site", stock.build([app]))
    page = new_page()
    page.goto(serve({"/": tmp_path / "site"}).origin + "/app.html")
    assert_the_slider_moves_the_flight(page)
