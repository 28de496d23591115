"""The file that a student hands in: their answers in words, and then as one line of data."""

import json
import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from projectile_lab.app.formula import Mistake
from projectile_lab.app.typed import Refusal
from projectile_lab.app.views.lessons import audit, lesson, progress, question
from projectile_lab.app.views.lessons.lesson import Lesson
from projectile_lab.app.views.lessons.progress import StepAnswers
from projectile_lab.physics.limits import LIMITS

VERSION = 1
LONGEST_NAME = 100
_MARK = "\nprojectile-lab-data: "
_WITHOUT_DATA = re.compile(r"Projectile Lab: .*\n(?:Name|Nombre): .*\n(?:Seed|Semilla): \d+\n")


@dataclass(frozen=True)
class HandIn:
    lesson: Lesson
    seed: int
    student: str
    date: str
    steps: dict[str, StepAnswers]

    def file(self, words: str) -> dict[str, str]:
        """For the ``download`` effect. ``words`` is what a person reads."""
        data = {"version": VERSION, "source": self.lesson.source, "seed": self.seed, "student": self.student}
        data |= {"date": self.date, "answers": json.loads(progress.encode(self.steps))}
        title = self.lesson.title.template if "question" in self.lesson.source else self.lesson.name
        parts = (self.student or "projectile", title, str(self.seed))
        name = "-".join(re.sub(r"\W+", "-", part).strip("-")[:40] for part in parts).lstrip("-")
        text = f"{words}{_MARK}{json.dumps(data)}\n"
        return {"name": f"{name}.txt", "type": "text/plain;charset=utf-8", "text": text}


@lru_cache(maxsize=16)
def _own_lesson(source: str) -> Lesson:
    found = json.loads(source)
    return (
        question.read(found["question"])
        if "question" in found
        else lesson.parse(found["name"], found["text"])
    )


def lesson_of(source: dict[str, Any], seed: int) -> Lesson:
    """One that the build has not checked is worked through for this seed. Raises a ``Mistake``."""
    if "lesson" in source:
        if source["lesson"] not in lesson.catalogue():
            raise Mistake("", f"this site has no lesson “{str(source['lesson'])[:60]}”.")
        return lesson.catalogue()[source["lesson"]]
    found = _own_lesson(json.dumps(source))
    audit.check_seed(found, seed)
    return found


def read(text: str) -> HandIn:
    """Raises a ``Refusal`` whose field is the file."""
    text = text.replace("\r\n", "\n")
    _, mark, line = text.rpartition(_MARK)
    if not mark:
        cut = re.search(r"^(Date|Fecha): \d{4}-", text, re.MULTILINE) and text.startswith("Projectile Lab")
        raise Refusal(
            f"desk.file.{'damaged' if cut else 'earlier' if _WITHOUT_DATA.match(text) else 'foreign'}"
        )
    try:
        data, _ = json.JSONDecoder().raw_decode(line)  # a mail program may have added a footer
        if data["version"] != VERSION:
            raise Refusal("desk.file.newer")
        steps, seed = progress.decode(json.dumps(data["answers"])), data["seed"]
        if steps is not None and type(seed) is int and 0 <= seed <= LIMITS["seed"].high:
            student, date = (_one_line(data[name]) for name in ("student", "date"))
            return HandIn(lesson_of(data["source"], seed), seed, student, date[:16], steps)
    except Mistake as mistake:
        raise Refusal("desk.file.mistake", mistake=str(mistake)) from None
    except Refusal:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        pass
    raise Refusal("desk.file.damaged")


def _one_line(text: str) -> str:
    return " ".join(text.encode(errors="replace").decode().split())[:LONGEST_NAME]
