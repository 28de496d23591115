"""One student's way through one lesson: predict, test and explain for each step, then the answers."""

from dataclasses import replace
from typing import Any

from projectile_lab.app.views.lessons.exercise import Answer, Exercise, Verdict, draw
from projectile_lab.app.views.lessons.lesson import Lesson
from projectile_lab.app.views.lessons.progress import Progress, StepAnswers

PHASES = ("predict", "test", "explain")
TRIES_BEFORE_HELP = 2
MOST_TRIES_KEPT = 100


class Attempt:
    """``place`` counts the phases of all steps in a row, and ``end`` is the place after the last."""

    def __init__(self, lesson: Lesson, seed: int, progress: Progress) -> None:
        self.lesson, self.seed, self._progress = lesson, seed, progress
        self.key = progress.key(lesson.key, seed)
        drawn = draw(lesson, seed)
        self.exercises = [Exercise(step, drawn) for step in lesson.steps]
        self.end = len(PHASES) * len(self.exercises)
        self._judged: dict[str, tuple[StepAnswers, StepAnswers]] = {}
        self.place = self.furthest()

    @property
    def phase(self) -> str:
        return "answers" if self.place == self.end else PHASES[self.place % len(PHASES)]

    @property
    def number(self) -> int:
        """Of the present step, from 1."""
        return min(self.place // len(PHASES) + 1, len(self.exercises))

    @property
    def exercise(self) -> Exercise:
        return self.exercises[self.number - 1]

    @property
    def work(self) -> StepAnswers:
        return self.work_on(self.exercise)

    def work_on(self, exercise: Exercise) -> StepAnswers:
        """The stored work, less any that does not answer the step as it is written now."""
        name = exercise.step.name
        stored = self._progress.steps(self.key).get(name, StepAnswers())
        if name not in self._judged or self._judged[name][0] != stored:
            self._judged[name] = stored, still_valid(exercise, stored)
        return self._judged[name][1]

    def furthest(self) -> int:
        """The place of the first thing that is still to do."""
        for n, work in enumerate(map(self.work_on, self.exercises)):
            done = [work.prediction is not None, work.result is not None, work.explained]
            if not all(done):
                return n * len(PHASES) + done.index(False)
        return self.end

    def note(self, **changes: Any) -> None:
        self._progress.save(self.key, self.exercise.step.name, replace(self.work, **changes))

    def check(self, answer: Answer) -> Verdict:
        """One try at the test."""
        verdict = self.exercise.judge(self.exercise.step.test, answer)
        tried = (*self.work.tried, answer)[:MOST_TRIES_KEPT]
        self.note(tries=self.work.tries + 1, tried=tried, result=answer if verdict.right else None)
        return verdict

    def awaits(self, phase: str) -> bool:
        """Whether the student is in this phase, and has yet to finish it."""
        return self.phase == phase and self.place == self.furthest()

    def may_be_helped(self) -> bool:
        return self.awaits("test") and self.work.tries >= TRIES_BEFORE_HELP


def still_valid(exercise: Exercise, work: StepAnswers) -> StepAnswers:
    step = exercise.step
    if not exercise.fits(step.prediction, work.prediction):
        return StepAnswers(words=work.words, first_words=work.first_words)
    work = replace(work, tried=tuple(answer for answer in work.tried if exercise.fits(step.test, answer)))
    result = work.result
    if result is None or not exercise.fits(step.test, result) or not exercise.judge(step.test, result).right:
        return replace(work, result=None, helped=False, explained=False)
    return work
