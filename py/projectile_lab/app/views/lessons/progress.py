"""A student's answers, and their stored form. ``site/js/page/progress.js`` keeps it in the browser."""

import json
import math
from collections.abc import Callable
from dataclasses import asdict, dataclass, fields
from typing import Any

from projectile_lab.app.views.lessons.exercise import Answer

VERSION = 2


@dataclass(frozen=True)
class StepAnswers:
    """What a student did in one step. Whether it is right is never stored, but judged afresh."""

    prediction: Answer | None = None
    result: Answer | None = None  # of the test, once it is passed
    tries: int = 0
    helped: bool = False  # the result was shown on request
    words: str = ""
    explained: bool = False
    tried: tuple[Answer, ...] = ()  # the answers that were checked, as far as they were recorded
    first_words: str | None = None  # those written before the explanation was shown, if that was recorded


def encode(steps: dict[str, StepAnswers]) -> str:
    return json.dumps({"version": VERSION, "steps": {name: asdict(work) for name, work in steps.items()}})


def decode(text: str) -> dict[str, StepAnswers] | None:
    """``None`` for a record that is damaged, or of another version."""
    try:
        record = json.loads(text)
        if record["version"] in (1, VERSION):  # version 1 recorded neither ``tried`` nor ``first_words``
            return {name: _work(entry) for name, entry in record["steps"].items()}
    except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError):
        pass
    return None


def _work(entry: dict[str, Any]) -> StepAnswers:
    answers = {name: _answer(entry[name]) for name in ("prediction", "result")}
    work = StepAnswers(**entry | answers | {"tried": tuple(map(_answer, entry.get("tried", ())))})
    if not 0 <= work.tries < 10**6 or None in work.tried:
        raise ValueError("tries")
    for words in (work.words, "" if work.first_words is None else work.first_words):
        words.encode()  # which only well-formed text can
    for field in fields(StepAnswers):
        if field.default is not None and type(getattr(work, field.name)) is not type(field.default):
            raise TypeError(field.name)
    return work


def _answer(stored: Any) -> Answer | None:
    if type(stored) in (int, float) and math.isfinite(stored):
        return float(stored)
    if stored is None or isinstance(stored, str) or all(isinstance(typed, str) for typed in stored.values()):
        return stored
    raise TypeError(stored)


class Progress:
    """The answers to all lessons, as one record for each lesson and seed.

    They are held here, so lessons work without storage. A stored record that cannot be read is never
    written over; only the student's own clearing removes it.
    """

    def __init__(self, effect: Callable[[str, Any], None]) -> None:
        self._effect = effect
        self._records: dict[str, dict[str, StepAnswers]] = {}
        self._stored: dict[str, str] = {}  # what the browser is believed to hold
        self._unreadable: set[str] = set()
        self._denied = False

    @staticmethod
    def key(lesson: str, seed: int) -> str:
        return f"{lesson}:{seed}"

    def steps(self, key: str) -> dict[str, StepAnswers]:
        return self._records.get(key, {})

    def is_empty(self) -> bool:
        return not (self._records or self._stored)

    def trouble(self, key: str = "") -> str:
        """Why a record is not being saved: ``denied``, ``unreadable``, or empty if it is."""
        return "denied" if self._denied else "unreadable" if key in self._unreadable else ""

    def request(self) -> None:
        self._effect("progress_read", None)

    def receive(self, report: dict[str, Any]) -> None:
        """Take what the browser holds: ``all`` records, or those that ``changed`` elsewhere."""
        self._denied |= report.get("denied", False)
        if self._denied:
            return
        changed = dict.fromkeys(self._stored) | report["all"] if "all" in report else report["changed"]
        for key, text in changed.items():
            if text is None:
                self._forget(key)
            elif text != self._stored.get(key):
                self._stored[key] = text
                if (steps := decode(text)) is None:
                    self._unreadable.add(key)
                else:
                    self._unreadable.discard(key)
                    self._records[key] = steps

    def save(self, key: str, step: str, work: StepAnswers) -> None:
        self.replace(key, self.steps(key) | {step: work})

    def replace(self, key: str, steps: dict[str, StepAnswers]) -> None:
        self._records[key] = steps
        if not self.trouble(key):
            was, self._stored[key] = self._stored.get(key), encode(self._records[key])
            self._effect("progress_write", {"key": key, "was": was, "text": self._stored[key]})

    def clear(self, key: str = "") -> None:
        """Remove one record, or all of them."""
        for name in [key] if key else [*self._records, *self._stored]:
            self._forget(name)
        self._effect("progress_clear", key)

    def _forget(self, key: str) -> None:
        self._records.pop(key, None)
        self._stored.pop(key, None)
        self._unreadable.discard(key)
