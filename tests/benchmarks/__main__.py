"""`python build.py bench`: the lab beside a stock `panel convert`. docs/performance.md has the method."""

import argparse
import contextlib
import os
import platform
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from projectile_lab.sitebuild import read_tree
from projectile_lab.sitebuild.build import SINGLE_FILE, build
from tests.benchmarks import answers, extras, results, starts, stock
from tests.benchmarks.bench import Bench
from tests.benchmarks.host import Host

# Each takes a Bench, and yields rows of the table.
_ALL = (
    starts.loopback,
    starts.throttled,
    answers.moves,
    answers.slices,
    answers.frames,
    extras.code,
    extras.video,
    extras.memory,
)
MEASURES = {measure.__name__: measure for measure in _ALL}


def main():
    parser = argparse.ArgumentParser(prog="python build.py bench", description=__doc__)
    parser.add_argument(
        "measures", nargs="*", metavar="MEASURE", help=f"{', '.join(MEASURES)} (default: all)"
    )
    parser.add_argument("--runs", type=int, default=5, help="of each side, in alternation (default: 5)")
    parser.add_argument(
        "--site", type=Path, metavar="DIR", help="a built site to use in place of a new build"
    )
    args = parser.parse_args()
    if unknown := [name for name in args.measures if name not in MEASURES]:
        parser.error(f"no such measure: {', '.join(unknown)}")
    if args.runs < 1:
        parser.error("--runs must be 1 or more")

    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        site = args.site or Path(folder, "site")
        with contextlib.redirect_stdout(sys.stderr):
            if not args.site:
                build(site)
            print("Converting the baseline")
            baseline = stock.build()
        files = {name: data for name, data in read_tree(site).items() if name != SINGLE_FILE}
        bench = Bench(playwright, Host(files), Host(baseline), args.runs, Path(folder))
        print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, {args.runs} runs\n")
        print(results.HEADER)
        for name in args.measures or MEASURES:
            print(f"Measuring: {name}", file=sys.stderr)
            print(*MEASURES[name](bench), sep="\n", flush=True)  # so that a later failure loses nothing


if __name__ == "__main__":
    main()
