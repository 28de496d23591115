"""What every measure works with."""

import sys
from dataclasses import dataclass
from pathlib import Path
from tempfile import mkdtemp

from playwright.sync_api import Playwright

from tests.benchmarks.host import Host
from tests.browser import student
from tests.browser.harness import wait_until_ready


@dataclass(frozen=True)
class Bench:
    playwright: Playwright
    lab: Host
    stock: Host
    runs: int
    folder: Path

    def profile(self):
        return mkdtemp(dir=self.folder)

    def open_lab(self, context, query):
        page = context.new_page()
        page.goto(f"{self.lab.origin}/?{query}")
        wait_until_ready(page)
        page.wait_for_selector("#offline-status:not(:empty)")  # the work that follows a start is over
        student.settle(page)
        return page


def report(run, **seconds):
    said = ", ".join(f"{name} {value:.3g} s" for name, value in seconds.items())
    print(f"  run {run + 1}: {said}", file=sys.stderr, flush=True)
