"""Puts an exercise and a student's work on it into words, for the page and for handing in."""

from markupsafe import Markup

from projectile_lab.app import numbers
from projectile_lab.app.setting_types import Quantity
from projectile_lab.app.state import settings
from projectile_lab.app.ui import results
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.markup import h
from projectile_lab.app.views.lessons.exercise import Answer, Exercise, Question
from projectile_lab.app.views.lessons.lesson import Goal, MultipleChoice, Number, Target
from projectile_lab.app.views.lessons.progress import StepAnswers
from projectile_lab.app.views.lessons.wording import Text, amount


class Narrator:
    def __init__(self, form: Form, exercise: Exercise) -> None:
        self._form, self._t, self._exercise = form, form.t, exercise

    def plain(self, text: Text) -> str:
        return text.translated(self._form.language).filled(self._exercise.names)

    def element(self, tag: str, text: Text, **attributes: object) -> Markup:
        return h(tag, self.plain(text), lang=text.translated(self._form.language).language, **attributes)

    def answer(self, question: Question, answer: Answer) -> str:
        if isinstance(question, MultipleChoice):
            return self.plain(question.options[str(answer)].text)
        if isinstance(question, Number):
            assert isinstance(answer, float)
            return amount(answer, question.target.unit)
        state, form = self._exercise.lab_with(answer), self._form

        def control(name: str) -> str:
            value, setting = getattr(state, name), settings()[name]
            numeric = isinstance(setting, Quantity) and value is not None
            shown = amount(value, setting.limit.unit) if numeric else setting.write(value)
            return f"{form.label(name)}: {shown}"

        return " · ".join(map(control, self._exercise.step.controls))

    def _name(self, target: Target) -> str:
        """What the page calls the subject of a goal, if it is a headline number or a control."""
        name = target.of.source.removeprefix("now.")
        if name in results.UNITS:
            return self._t(f"page.readout.{name}")
        return self._form.label(name) if name in self._exercise.step.controls else ""

    def tolerance(self, question: Number | Goal) -> str:
        targets = question.targets if isinstance(question, Goal) else [question.target]
        sizes = [f"±{numbers.given(target.within, target.unit)}" for target in targets]
        if len(targets) > 1:
            sizes = [
                f"{self._name(target)} {size}".strip() for target, size in zip(targets, sizes, strict=True)
            ]
        within = ", ".join(sizes)
        return self._t("lessons.tolerance", within=within)

    def outcome(self, prediction: Answer) -> str:
        """How a prediction fared. It gives the answer away, so it is for after the test."""
        exercise, question = self._exercise, self._exercise.step.prediction
        if exercise.judge(question, prediction).right:
            return self._t("lessons.confirmed")
        return self._t("lessons.refuted", answer=self.answer(question, exercise.solution(question)))

    def result(self, work: StepAnswers) -> str:
        if work.result is None:
            return self._t("lessons.unsolved", tries=work.tries)
        values = {"answer": self.answer(self._exercise.step.test, work.result), "tries": work.tries}
        return self._t("lessons.shown" if work.helped else "lessons.found", **values)

    def tried(self, work: StepAnswers) -> str:
        return "; ".join(self.answer(self._exercise.step.test, answer) for answer in work.tried)

    def words(self, work: StepAnswers) -> list[str]:
        """The student's own, and what they were before the explanation if they were changed after it."""
        t, now = self._t, work.words.splitlines() or [self._t("lessons.no_words")]
        if work.first_words in (None, work.words):
            return now
        before = (work.first_words or t("lessons.no_words")).splitlines()
        return [f"{t('lessons.before')} {before[0]}", *before[1:], f"{t('lessons.later')} {now[0]}", *now[1:]]

    def transcript(self, work: StepAnswers) -> list[tuple[str, str, list[str]]]:
        """The phase, the question and the student's answer, as far as the student has come."""
        step, t = self._exercise.step, self._t
        if work.prediction is None:
            return []
        predicted = [self.answer(step.prediction, work.prediction)]
        tested = [self.result(work), *[t("lessons.tried", answers=self.tried(work))] * bool(work.tried)]
        rows = [("predict", step.question, predicted), ("test", step.task, tested)]
        if work.result is not None:
            predicted.append(self.outcome(work.prediction))
            rows.append(("explain", step.why, self.words(work)))
        return [(t(f"lessons.phase.{phase}"), self.plain(asked), said) for phase, asked, said in rows]
