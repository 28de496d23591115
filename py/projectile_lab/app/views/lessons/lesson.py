"""A lesson as its file states it, before any numbers are drawn."""

import json
import re
import tomllib
import zlib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from projectile_lab.app import texts
from projectile_lab.app.formula import Formula, Mistake, unknown
from projectile_lab.app.state import LESSON_FOLDER
from projectile_lab.app.views.lessons.setups import CONTROLS
from projectile_lab.app.views.lessons.tables import TomlTable
from projectile_lab.app.views.lessons.wording import Text

GUESTS = ("launch", "compare", "maps", "scatter")
SKETCHED = ("paths", "arrows", "marks")
_NUMBER = ("answer", "unit", "within")


@dataclass(frozen=True)
class Option:
    text: Text
    right: Formula
    say: Text | None


@dataclass(frozen=True)
class MultipleChoice:
    options: dict[str, Option]


@dataclass(frozen=True)
class Target:
    """A number to be met. ``of`` is the student's side of it."""

    of: Formula
    want: Formula
    unit: str
    within: float


@dataclass(frozen=True)
class Slip:
    """A usual mistake, and what to say to it."""

    when: Formula
    say: Text


@dataclass(frozen=True)
class Number:
    """Answered by typing."""

    target: Target
    slips: list[Slip]


@dataclass(frozen=True)
class Goal:
    """Answered by setting the lab's controls."""

    targets: list[Target]
    slips: list[Slip]


@dataclass(frozen=True)
class LessonStep:
    name: str
    view: str
    setup: TomlTable
    numbers: dict[str, Formula]
    question: Text
    sketch: dict[str, list[TomlTable]]
    prediction: MultipleChoice | Number
    task: Text
    controls: tuple[str, ...]
    solution: TomlTable
    test: Number | Goal
    hint: Text
    why: Text
    explanation: Text


@dataclass(frozen=True)
class Lesson:
    name: str
    order: float
    language: str
    title: Text
    about: Text
    numbers: dict[str, list[float]]
    steps: list[LessonStep]
    texts: list[Text]
    source: dict[
        str, str
    ]  # from which it can be had again: a ``lesson``, a ``question``, or a file's ``text``

    @property
    def key(self) -> str:
        """Its name among stored answers. One that is not the site's is told apart by its content."""
        if "lesson" in self.source:
            return self.name
        return f"{self.name}~{zlib.crc32(json.dumps(self.source, sort_keys=True).encode()):08x}"


class _Reader:
    def __init__(self, name: str, top: TomlTable, source: dict[str, str]) -> None:
        self._name, self._source = name, source
        self._top = top.only("order", "language", "title", "about", "numbers", "steps")
        self._language = top.get("language", str, default=texts.DEFAULT_LANGUAGE)
        self._texts: list[Text] = []

    def lesson(self) -> Lesson:
        top, drawn = self._top, self._top.table("numbers", optional=True)
        order = top.get("order", int, float, default=100)
        title, about = self._text(top, "title"), self._text(top, "about")
        numbers = {name: _candidates(drawn, name) for name in drawn.names()}
        steps = [self._step(name, table) for name, table in top.table("steps").tables().items()]
        if not steps:
            raise Mistake("steps", "needs at least one step.")
        return Lesson(
            self._name, order, self._language, title, about, numbers, steps, self._texts, self._source
        )

    def _text(self, table: TomlTable, name: str) -> Text:
        if not (template := table.get(name, str).strip()):
            raise Mistake(table.field(name), "is empty.")
        self._texts.append(Text(self._source.get("lesson", ""), table.field(name), self._language, template))
        return self._texts[-1]

    def _step(self, name: str, table: TomlTable) -> LessonStep:
        table.only("view", "setup", "numbers", "predict", "test", "explain")
        if (view := table.get("view", str, default=GUESTS[0])) not in GUESTS:
            raise Mistake(table.field("view"), unknown(view, GUESTS))
        derived, predict, test = table.table("numbers", optional=True), *map(table.table, ("predict", "test"))
        predict.only("ask", "sketch", *(("options",) if "options" in predict else (*_NUMBER, "slips")))
        test.only(
            "ask", "controls", "solution", "hint", "slips", *(("goals",) if "goals" in test else _NUMBER)
        )
        sketch = predict.table("sketch", optional=True).only(*SKETCHED)
        explain = table.table("explain").only("ask", "say")
        return LessonStep(
            name=name,
            view=view,
            setup=table.table("setup", optional=True),
            numbers={number: _formula(derived, number) for number in derived.names()},
            question=self._text(predict, "ask"),
            sketch={kind: sketch.rows(kind) for kind in SKETCHED},
            prediction=self._choice(predict.table("options"))
            if "options" in predict
            else self._number(predict),
            task=self._text(test, "ask"),
            controls=_controls(test),
            solution=test.table("solution", optional="controls" not in test),
            test=self._goal(test) if "goals" in test else self._number(test),
            hint=self._text(test, "hint"),
            why=self._text(explain, "ask"),
            explanation=self._text(explain, "say"),
        )

    def _choice(self, table: TomlTable) -> MultipleChoice:
        options = {}
        for name, entry in table.tables().items():
            text = self._text(entry.only("text", "right", "say"), "text")
            say = self._text(entry, "say") if "say" in entry else None
            options[name] = Option(text, _formula(entry, "right"), say)
        if len(options) < 2:
            raise Mistake(table.path, "needs at least two options.")
        return MultipleChoice(options)

    def _slips(self, table: TomlTable) -> list[Slip]:
        slips = table.table("slips", optional=True).tables().values()
        return [Slip(_formula(slip.only("when", "say"), "when"), self._text(slip, "say")) for slip in slips]

    def _number(self, table: TomlTable) -> Number:
        return Number(_target(table, Formula(table.path, "answer"), "answer"), self._slips(table))

    def _goal(self, table: TomlTable) -> Goal:
        rows = [row.only("of", "want", "unit", "within") for row in table.rows("goals")]
        if not rows:
            raise Mistake(table.field("goals"), "needs at least one goal.")
        targets = [_target(row, _formula(row, "of"), "want") for row in rows]
        return Goal(targets, self._slips(table))


def _formula(table: TomlTable, name: str) -> Formula:
    return Formula(table.field(name), table.get(name, str, int, float))


def _target(table: TomlTable, of: Formula, want: str) -> Target:
    wanted = _formula(table, want)
    if not (within := table.get("within", int, float)) > 0:
        raise Mistake(table.field("within"), "must be more than 0.")
    return Target(of, wanted, table.get("unit", str, default=""), within)


def _candidates(table: TomlTable, name: str) -> list[float]:
    listed = table.get(name, list)
    if not listed or any(type(value) not in (int, float) for value in listed):
        raise Mistake(table.field(name), "must list the numbers to draw from, as in [10, 15, 20].")
    return [float(value) for value in listed]


def _controls(test: TomlTable) -> tuple[str, ...]:
    controls = tuple(map(str, test.get("controls", list, default=[])))
    if "goals" in test and not controls:
        raise Mistake(test.field("controls"), "must name what the student sets in order to meet the goals.")
    for name in controls:
        if name not in CONTROLS:
            raise Mistake(test.field("controls"), unknown(name, CONTROLS))
    return controls


def from_entries(name: str, entries: dict[str, Any], source: dict[str, str]) -> Lesson:
    return _Reader(name, TomlTable(entries), source).lesson()


def parse(name: str, text: str, of_the_site: bool = False) -> Lesson:
    if not re.fullmatch(r"[a-z0-9][a-z0-9_-]*", name):
        raise Mistake("", "the file's name goes into links, so use only a to z, digits, - and _.")
    try:
        entries = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise Mistake("", f"this is not TOML in UTF-8: {error}") from None
    return from_entries(name, entries, {"lesson": name} if of_the_site else {"name": name, "text": text})


def read(file: Path) -> Lesson:
    try:
        return parse(file.stem, file.read_text(encoding="utf-8-sig"), of_the_site=True)
    except UnicodeDecodeError as error:
        raise Mistake("", f"this is not TOML in UTF-8: {error}") from None


@cache
def catalogue() -> dict[str, Lesson]:
    """Every lesson by its name, in the order of the list."""
    lessons = sorted(map(read, LESSON_FOLDER.glob("*.toml")), key=lambda lesson: (lesson.order, lesson.name))
    return {lesson.name: lesson for lesson in lessons}
