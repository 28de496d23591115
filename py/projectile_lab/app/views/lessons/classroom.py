"""A class's hand-ins, judged afresh by the physics. They are held in memory, and nowhere else."""

from collections import Counter
from typing import NamedTuple

from projectile_lab.app.typed import Refusal
from projectile_lab.app.views.lessons import hand_in
from projectile_lab.app.views.lessons.attempt import still_valid
from projectile_lab.app.views.lessons.exercise import Exercise, draw
from projectile_lab.app.views.lessons.hand_in import HandIn
from projectile_lab.app.views.lessons.lesson import MultipleChoice
from projectile_lab.app.views.lessons.progress import StepAnswers
from projectile_lab.app.views.lessons.wording import Text


class Marked(NamedTuple):
    """One student's step. Predictions with one ``idea`` count together; it is empty if there is none."""

    exercise: Exercise
    work: StepAnswers
    right: bool
    idea: str
    reply: Text | None


class Paper(NamedTuple):
    handed: HandIn
    steps: list[Marked]


def _marked(exercise: Exercise, stored: StepAnswers) -> Marked:
    work, question = still_valid(exercise, stored), exercise.step.prediction
    if work.prediction is None:
        return Marked(exercise, work, False, "", None)
    right, reply = exercise.judge(question, work.prediction)
    if isinstance(question, MultipleChoice):
        idea = f"option.{work.prediction}"
    elif right or reply:
        idea = reply.field if reply else "right"
    else:
        idea = "low" if float(str(work.prediction)) < question.target.want.number(exercise.names) else "high"
    return Marked(exercise, work, right, idea, reply)


def spread(steps: list[Marked]) -> list[tuple[Marked, int]]:
    """Each idea, as its first holder put it, and how many hold it: the commonest first."""
    first = {(step.idea, step.right): step for step in reversed(steps)}
    counts = Counter((step.idea, step.right) for step in steps if step.idea)
    return [(first[idea], count) for idea, count in counts.most_common()]


class Classroom:
    def __init__(self) -> None:
        self.papers: dict[str, list[Paper]] = {}  # by the lesson's key
        self.problems: list[tuple[str, Refusal]] = []  # by the file's name
        self._exercises: dict[object, list[Exercise]] = {}

    def add(self, name: str, text: str) -> None:
        try:
            handed = hand_in.read(text)
        except Refusal as refusal:
            self.problems.append((name, refusal))
            return
        lesson, papers = handed.lesson, self.papers.setdefault(handed.lesson.key, [])
        namesakes = [p.handed for p in papers if p.handed.student.casefold() == handed.student.casefold()]
        if any((other.seed, other.steps) == (handed.seed, handed.steps) for other in namesakes):
            self.problems.append((name, Refusal("desk.file.repeated")))
            return
        if namesakes and handed.student:
            self.problems.append((name, Refusal("desk.file.namesake")))
        drawn = draw(lesson, handed.seed)
        if (key := (lesson.key, *drawn.values())) not in self._exercises:
            self._exercises[key] = [Exercise(step, drawn) for step in lesson.steps]
        steps = [
            _marked(each, handed.steps.get(each.step.name, StepAnswers())) for each in self._exercises[key]
        ]
        papers.append(Paper(handed, steps))
