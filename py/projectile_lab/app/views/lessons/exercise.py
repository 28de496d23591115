"""A step with its numbers drawn: how it sets up the lab, and which answers are right."""

import random
from collections.abc import Mapping
from typing import Any, NamedTuple
from urllib.parse import urlencode

from projectile_lab.app import url
from projectile_lab.app.formula import Mistake
from projectile_lab.app.state import LAUNCH, LabState, settings
from projectile_lab.app.typed import Refusal
from projectile_lab.app.views.lessons import setups, vocabulary
from projectile_lab.app.views.lessons.lesson import Goal, Lesson, LessonStep, MultipleChoice, Number
from projectile_lab.app.views.lessons.wording import Text
from projectile_lab.physics.flight import Flight

Question = MultipleChoice | Number | Goal
Answer = str | float | dict[str, str]  # an option's name, a number, or the controls as a link spells them


class Verdict(NamedTuple):
    right: bool
    say: Text | None = None


def draw(lesson: Lesson, seed: int) -> dict[str, float]:
    """A seed's numbers. ``random()`` is the one method that Python keeps the same across versions."""
    return {
        name: listed[int(random.Random(f"{lesson.name}/{name}/{seed}").random() * len(listed))]
        for name, listed in lesson.numbers.items()
    }


class Exercise:
    def __init__(self, step: LessonStep, drawn: Mapping[str, float]) -> None:
        self.step = step
        self.start = setups.apply(LabState(), step.setup, vocabulary.functions(LabState()) | dict(drawn))
        self.names: dict[str, Any] = vocabulary.functions(self.start) | dict(drawn)
        for name, formula in step.numbers.items():
            if name in self.names:
                raise Mistake(formula.field, f"the name “{name}” is taken.")
            self.names[name] = formula.value(self.names)

    def sketched(self, kind: str) -> list[Flight]:
        return [setups.apply(self.start, row, self.names, LAUNCH).flight() for row in self.step.sketch[kind]]

    def controls_of(self, state: LabState) -> dict[str, str]:
        return {name: settings()[name].write(getattr(state, name)) for name in self.step.controls}

    def is_moved(self, state: LabState) -> bool:
        return self.controls_of(state) != self.controls_of(self.start)

    def solved(self) -> LabState:
        """The step's lab, with the controls where the test leads."""
        return setups.apply(self.start, self.step.solution, self.names, self.step.controls)

    def lab_with(self, result: Answer | None) -> LabState:
        """The step's lab as it is before the test, or after a test with this result."""
        if result is None:
            return self.start
        if not isinstance(result, dict):
            return self.solved()
        state = setups.copy(self.start)
        if refused := url.apply(state, urlencode(result)):
            raise refused[0][1]
        return state

    def fits(self, question: Question, answer: Answer | None) -> bool:
        """Whether a stored answer can be one to this question, which may have been rewritten since."""
        if isinstance(question, MultipleChoice):
            return isinstance(answer, str) and answer in question.options
        if isinstance(question, Number):
            return isinstance(answer, float)
        if not isinstance(answer, dict) or answer.keys() != set(self.step.controls):
            return False
        try:
            self.lab_with(answer)
        except Refusal:
            return False
        return True

    def solution(self, question: Question) -> Answer:
        if isinstance(question, Number):
            return question.target.want.number(self.names)
        if isinstance(question, Goal):
            return self.controls_of(self.solved())
        right = [name for name, option in question.options.items() if option.right.holds(self.names)]
        if len(right) != 1:
            found = f"these are: {', '.join(right)}" if right else "none is"
            raise Mistake(f"steps.{self.step.name}.predict.options", f"one must be right, but {found}.")
        return right[0]

    def judge(self, question: Question, answer: Answer) -> Verdict:
        """A student's answer that the formulas cannot take, such as a 0 that they divide by, is wrong."""
        try:
            return self.examine(question, answer)
        except Mistake:
            return Verdict(False)

    def examine(self, question: Question, answer: Answer) -> Verdict:
        """An answer that shows a slip is wrong, even if it meets the targets."""
        if isinstance(question, MultipleChoice):
            option = question.options[str(answer)]
            return Verdict(True) if option.right.holds(self.names) else Verdict(False, option.say)
        if isinstance(question, Number):
            names, targets = self.names | {"answer": answer}, [question.target]
        else:
            state = self.lab_with(answer)
            now = setups.values(state) | vocabulary.functions(state)["fly"]()
            names, targets = self.names | {"now": now}, question.targets
        if slipped := [slip for slip in question.slips if slip.when.holds(names)]:
            return Verdict(False, slipped[0].say)
        # The margin is for an answer exactly on the edge, which rounding could push over it.
        misses = [abs(t.of.number(names) - t.want.number(names)) / t.within for t in targets]
        return Verdict(all(miss <= 1 + 1e-9 for miss in misses))
