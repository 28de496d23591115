"""Runs a student's script, in a worker that ``site/js/page/running.js`` can end at any time."""

import io
import json
import linecache
import math
import sys
import traceback
import warnings
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from typing import Any

import numpy as np

import projectile_lab
from projectile_lab.app.views.code.pyplot import standing_in
from projectile_lab.app.views.code.quotas import MOST, Declined, Ledger, Unsupported

FILE = "script.py"
_LONGEST_MESSAGE = 600


class Output(io.TextIOBase):
    """Passes text on as it comes, so that it is seen even if the script never ends.

    One character beyond the cap goes through, by which the page knows that there was more.
    """

    def __init__(self, emit: Callable[[str], None]) -> None:
        self._emit = emit
        self._room = MOST["characters"] + 1

    def write(self, text: str) -> int:
        if text and self._room > 0:
            self._emit(text[: self._room])
        self._room -= len(text)
        return len(text)


def _no_input(prompt: object = "") -> str:
    raise Declined("input")


def _warn(message: Warning | str, category: type[Warning], filename: str, lineno: int, *_: object) -> None:
    place = f"{FILE}:{lineno}: " if filename == FILE else ""  # a library's lines would tell a student nothing
    print(f"{place}{category.__name__}: {message}")


def _describe(error: BaseException) -> dict[str, Any]:
    """The student's lines that led to an error, innermost last, and what to say about it."""
    frames = traceback.walk_tb(error.__traceback__)
    lines = [line for frame, line in frames if frame.f_code.co_filename == FILE]
    if isinstance(error, SyntaxError) and error.filename == FILE:
        return {"lines": [error.lineno or 1], "message": f"{type(error).__name__}: {error.msg}"}
    found: dict[str, Any] = {"lines": list(dict.fromkeys(reversed(lines)))[:3][::-1]}
    if isinstance(error, ImportError):
        if (error.name or "").partition(".")[0] in ("matplotlib", "mpl_toolkits"):
            error = Unsupported(linecache.getline(FILE, lines[-1]).strip())
        elif isinstance(error, ModuleNotFoundError):
            error = Declined("module", name=error.name)
    if isinstance(error, Declined):
        return found | {"declined": error.key, "values": error.values}
    # Unlike str(error), this has Python's "Did you mean" for a misspelt name.
    said = traceback.TracebackException.from_exception(error).format_exception_only()
    return found | {"message": "".join(said).strip()[:_LONGEST_MESSAGE]}


def run(source: str, emit: Callable[[str], None]) -> dict[str, Any]:
    """Run a script from a clean slate. What it prints goes to ``emit``; the rest is returned."""
    ledger, output, error = Ledger(), Output(emit), None
    linecache.cache[FILE] = (len(source), None, source.splitlines(keepends=True), FILE)
    # Python's own exit() and quit() close the standard input, which later runs still need.
    scope = {"__name__": "__main__", "input": _no_input, "exit": sys.exit, "quit": sys.exit}
    originals = [(vars(module), dict(vars(module))) for module in (np, math, projectile_lab)]
    with standing_in(ledger) as plots, redirect_stdout(output), redirect_stderr(output):  # type: ignore[type-var]
        try:
            with warnings.catch_warnings(action="default"), np.errstate(), np.printoptions():
                warnings.showwarning = _warn  # type: ignore[assignment]
                exec(compile(source, FILE, "exec"), scope)
        except SystemExit as ending:
            if isinstance(ending.code, str):
                output.write(f"{ending.code}\n")
        except BaseException as raised:
            error = _describe(raised)
        for names, original in originals:  # a slip such as `np.pi = 3` must not outlive its run
            names.update(original)
    return {"plots": plots, "error": error, "ignored": ledger.ignored}


def answer(source: str, post: Callable[[str], None]) -> None:
    """Run a script for the page. The result stays a string there, because it may hold NaN."""

    def emit(text: str) -> None:
        post(json.dumps({"output": text}))

    post(json.dumps({"result": json.dumps(run(source, emit))}))
