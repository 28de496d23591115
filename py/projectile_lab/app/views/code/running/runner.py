"""Runs a student's script, in a worker that ``site/js/page/running.js`` can end at any time."""

import base64
import io
import json
import linecache
import re
import sys
import traceback
import warnings
from collections.abc import Callable, Sequence
from contextlib import redirect_stderr, redirect_stdout, suppress
from pathlib import Path
from typing import Any

import numpy as np

from ..quotas import MOST
from .gallery import Gallery
from .surroundings import surroundings

FILE = "script.py"
_LONGEST_MESSAGE = 600
_FOR_NOTEBOOKS = re.compile(r"^%matplotlib\b.*", re.MULTILINE)
_WARMING_UP = r"""import matplotlib.pyplot as plt
plt.figure(figsize=(2, 9)); plt.plot([0, 1], label="$a$"); plt.legend()"""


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

    def mute(self) -> None:
        self._room = 0


class _Unanswered(BaseException):
    """A worker cannot wait for the page. The script ends, and is run again with one more answer."""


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
    if isinstance(error, ModuleNotFoundError) and error.name:
        return found | {"module": error.name[:_LONGEST_MESSAGE]}
    # Unlike str(error), this has Python's "Did you mean" for a misspelt name.
    said = traceback.TracebackException.from_exception(error).format_exception_only()
    return found | {"message": "".join(said).strip()[:_LONGEST_MESSAGE]}


class Run:
    """One script, run from a clean slate. Its messages to the page are `post`'s keyword arguments."""

    def __init__(self, post: Callable[..., None], answers: Sequence[str]) -> None:
        self._post, self._answers, self._asked = post, list(answers), False
        self._notes: list[str] = []
        self._output = Output(lambda text: post(output=text))
        self.gallery = Gallery(post, self._note)

    def execute(self, source: str, seed: int) -> None:
        source = _FOR_NOTEBOOKS.sub("", source)
        linecache.cache[FILE] = (len(source), None, source.splitlines(keepends=True), FILE)
        # Python's own exit() and quit() close the standard input, which later runs still need.
        scope = {"__name__": "__main__", "input": self._input, "exit": sys.exit, "quit": sys.exit}
        with (
            surroundings(self.gallery, self._note, seed) as folder,
            redirect_stdout(self._output),  # type: ignore[type-var]
            redirect_stderr(self._output),  # type: ignore[type-var]
            warnings.catch_warnings(action="default"),
            np.errstate(),
            np.printoptions(),
        ):
            warnings.showwarning = _warn  # type: ignore[assignment]
            warnings.filterwarnings("ignore", "Animation was deleted")
            error = self._attempt(lambda: exec(compile(source, FILE, "exec"), scope))
            late = None if self._asked else self._attempt(self.gallery.show)
            files = self._hand_over(folder)
        result = {
            "figures": self.gallery.described,
            "files": files,
            "notes": self._notes,
            "error": error or late,
        }
        self._post(result=None if self._asked else json.dumps(result))

    def _attempt(self, action: Callable[[], None]) -> dict[str, Any] | None:
        try:
            with suppress(_Unanswered):
                action()
        except SystemExit as ending:
            if isinstance(ending.code, str):
                self._output.write(f"{ending.code}\n")
        except BaseException as raised:
            return _describe(raised)
        return None

    def _note(self, key: str) -> None:
        if key not in self._notes:
            self._notes.append(key)

    def _input(self, prompt: object = "") -> str:
        if self._answers:
            self._output.write(f"{prompt}{self._answers[0]}\n")
            return self._answers.pop(0)
        if not self._asked:  # said at once, since the script may catch what is raised and go on for ever
            self._post(question=str(prompt)[:_LONGEST_MESSAGE])
        self._asked = True
        self._output.mute()
        raise _Unanswered

    def _hand_over(self, folder: Path) -> list[str]:
        """Send what the script wrote, and return the names."""
        names: list[str] = []
        room = MOST["megabytes"] * 10**6
        for path in sorted(path for path in folder.rglob("*") if path.is_file()):
            if len(names) == MOST["files"] or path.stat().st_size > room:
                self._note("files")
                continue
            room -= path.stat().st_size
            names.append(path.name)
            self._post(file=[path.name, base64.b64encode(path.read_bytes()).decode()])
        return names


class Session:
    """Answers the page: it runs a script, or saves a figure of the last one."""

    def __init__(self, post: Callable[[str], None]) -> None:
        self._post = post
        self._run = Run(lambda **_: None, ())
        self._run.execute(_WARMING_UP, 0)

    def _send(self, **message: object) -> None:
        self._post(json.dumps(message))

    def receive(self, text: str) -> None:
        wanted = json.loads(text)
        if "source" in wanted:
            self._run = Run(self._send, wanted["answers"])
            self._run.execute(wanted["source"], wanted["seed"])
            return
        number, kind, data = wanted["figure"], wanted["kind"], None
        with warnings.catch_warnings(action="ignore"), redirect_stderr(io.StringIO()), suppress(Exception):
            data = self._run.gallery.saved(number, kind)
        self._send(saved=data and [f"projectile-figure-{number + 1}.{kind}", data])
