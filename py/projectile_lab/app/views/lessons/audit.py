"""Works through a lesson, for the build or the page, so that no student meets a mistake in one."""

import math
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import product
from pathlib import Path

from projectile_lab.app import texts
from projectile_lab.app.formula import Mistake, unknown
from projectile_lab.app.views.lessons.exercise import Exercise, draw
from projectile_lab.app.views.lessons.lesson import SKETCHED, Goal, Lesson, read
from projectile_lab.app.views.lessons.wording import translations

MOST_DRAWS = 200


@contextmanager
def _found_in(file: Path, found: list[str]) -> Iterator[None]:
    try:
        yield
    except Mistake as mistake:
        found.append(f"{file}: {mistake}")


def mistakes(folder: Path) -> list[str]:
    """The first mistake in each lesson of a folder, and in each of its translations."""
    found: list[str] = []
    for file in sorted(folder.glob("*.toml")):
        with _found_in(file, found):
            lesson = read(file)
            list(work_through(lesson))
            for language in texts.languages():
                with _found_in(texts.FOLDER / language / f"lesson_{lesson.name}.toml", found):
                    _check_translation(lesson, language)
    return found


def draws(lesson: Lesson) -> list[dict[str, float]]:
    """Every combination of a lesson's numbers or, if there are too many, those of the first seeds."""
    if math.prod(map(len, lesson.numbers.values())) > MOST_DRAWS:
        return [draw(lesson, seed) for seed in range(MOST_DRAWS)]
    return [dict(zip(lesson.numbers, drawn, strict=True)) for drawn in product(*lesson.numbers.values())]


def _check_titles(lesson: Lesson) -> None:
    for text in (lesson.title, lesson.about):
        if text.placeholders():
            raise Mistake(text.field, "is the same for every seed, so it cannot hold numbers in braces.")


_checked: set[object] = set()


def check_seed(lesson: Lesson, seed: int) -> None:
    drawn = draw(lesson, seed)
    if (key := (lesson.key, *drawn.values())) not in _checked:
        _check_titles(lesson)
        for step in lesson.steps:
            _solve(lesson, Exercise(step, drawn))
        _checked.add(key)


def work_through(lesson: Lesson) -> Iterator[None]:
    """Yields after each combination of the numbers."""
    _check_titles(lesson)
    for n, drawn in enumerate(draws(lesson)):
        try:
            for step in lesson.steps:
                _solve(lesson, Exercise(step, drawn))
        except Mistake as mistake:
            if not n:
                raise
            numbers = ", ".join(f"{name} = {value:g}" for name, value in drawn.items())
            raise Mistake("", f"{mistake} (This happens with {numbers}.)") from None
        yield


def _solve(lesson: Lesson, exercise: Exercise) -> None:
    step = exercise.step
    path = f"steps.{step.name}"
    for kind in SKETCHED:
        if any(flight.escapes for flight in exercise.sketched(kind)):
            raise Mistake(f"{path}.predict.sketch.{kind}", "cannot show a launch that never lands.")
    for text in lesson.texts:
        if text.field.startswith(f"{path}."):
            text.filled(exercise.names)
    if (
        isinstance(step.test, Goal)
        and exercise.examine(step.test, exercise.controls_of(exercise.start)).right
    ):
        raise Mistake(f"{path}.test.goals", "are met before the student moves anything.")
    may_stay = "question" in lesson.source and not isinstance(
        step.test, Goal
    )  # its controls are for exploring
    if step.controls and not may_stay and not exercise.is_moved(exercise.solved()):
        raise Mistake(f"{path}.test.solution", "must move at least one of the controls.")
    for question in (step.prediction, step.test):
        right, slip = exercise.examine(question, exercise.solution(question))
        if slip:
            raise Mistake(slip.field.removesuffix("say") + "when", "is true of the right answer.")
        if not right:
            raise Mistake(f"{path}.test.solution", "does not meet the goals.")


def _check_translation(lesson: Lesson, language: str) -> None:
    try:
        translated = translations(lesson.name, language)
    except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        raise Mistake("", f"this is not TOML in UTF-8: {error}") from None
    originals = {text.field: text for text in lesson.texts}
    for field, template in translated.items():
        if field not in originals:
            raise Mistake(field, unknown(field, originals))
        if not isinstance(template, str):
            raise Mistake(field, "must be a text in quotes.")
        if originals[field].translated(language).placeholders() != (
            wanted := originals[field].placeholders()
        ):
            raise Mistake(field, f"must have the lesson's own braces: {' '.join(sorted(wanted)) or 'none'}.")
