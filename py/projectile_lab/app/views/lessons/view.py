"""Lessons: predict, test on another view's live plots, and explain."""

from typing import Any

from markupsafe import Markup

from projectile_lab.app.state import LabState
from projectile_lab.app.typed import Refusal, read_number
from projectile_lab.app.ui.view import Host, View
from projectile_lab.app.views.lessons import pages, setups
from projectile_lab.app.views.lessons.attempt import Attempt
from projectile_lab.app.views.lessons.exercise import Answer, Question, draw
from projectile_lab.app.views.lessons.lesson import Goal, MultipleChoice, catalogue
from projectile_lab.app.views.lessons.prediction_chart import PredictionChart
from projectile_lab.app.views.lessons.progress import Progress
from projectile_lab.app.views.lessons.step_page import MOST_CHARACTERS, Draft, StepPage
from projectile_lab.physics.limits import LIMITS, Limit

_LARGEST = 1e7


class LessonsView(View):
    shows_launch = (
        False  # the headline numbers would give a prediction away; a view beside it brings them back
    )

    def __init__(self, host: Host, **params: Any) -> None:
        super().__init__(host, **params)
        self._sketch = self.add(PredictionChart(self.form))
        self._progress = Progress(host.effect)
        self._attempt: Attempt | None = None
        self._draft = Draft()
        self._student = ""
        self._confirming = False
        self._alone = self.state.embed and bool(self.state.lesson)
        self.state.param.watch(self._enter, ["view", "lesson", "lesson_seed"])
        self.state.param.watch(self._note_move, list(setups.CONTROLS))
        self._enter()

    def _enter(self, *_: object) -> None:
        """Open the state's lesson. Other views may have changed the lab, and other frames the answers."""
        state, before = self.state, self._attempt
        if state.view != "lessons":
            return
        self._progress.request()
        self._confirming = False
        if not state.lesson:
            self._attempt = None
        elif not before or before.key != Progress.key(state.lesson, state.lesson_seed):
            self._attempt = Attempt(catalogue()[state.lesson], state.lesson_seed, self._progress)
            self._draft = Draft()
        if before or self._attempt:
            self._set_up()

    def _note_move(self, *_: object) -> None:
        if self.state.view == "lessons" and (attempt := self._awaiting("test")):
            self._draft.moved |= attempt.exercise.is_moved(self.state)

    def _set_up(self) -> None:
        attempt = self._attempt
        wanted = attempt.exercise.lab_with(attempt.work.result) if attempt and self.beside() else LabState()
        self.state.change(**setups.values(wanted))
        self.form.refused.clear()
        self.form.stretched.clear()
        self.host.fresh_starts += 1

    def _move(self, attempt: Attempt, place: int) -> None:
        """From a test to its explanation and back, the lab stays as the student left it."""
        before = attempt.number, self.beside()
        attempt.place, self._draft, self._confirming = place, Draft(), False
        if before != (attempt.number, self.beside()):
            self._set_up()

    def _focus(self, element: str = "lesson-here") -> None:
        self.host.effect("focus", element)

    def beside(self) -> str:
        attempt = self._attempt
        return attempt.exercise.step.view if attempt and attempt.phase in ("test", "explain") else ""

    def offered(self) -> tuple[str, ...]:
        return self._attempt.exercise.step.controls if self._attempt and self.beside() else ()

    def printed_settings(self) -> str:
        return self.form.describe(["lesson_seed"])

    def render(self) -> dict[str, Markup]:
        form, attempt = self.form, self._attempt
        if not attempt:
            return {"view": pages.listing(form, self._progress, self._confirming)}
        top = pages.top_of(form, attempt, self._progress, self._alone)
        if attempt.phase == "answers":
            return {"view": pages.answers(form, attempt, top, self._student, self._confirming)}
        parts = StepPage(form, attempt, self._draft).parts(top)
        if attempt.phase == "predict":
            parts["view"] = self._sketch.render(attempt.exercise, (attempt.key, attempt.place))
        return parts

    def _awaiting(self, phase: str) -> Attempt | None:
        """A second click, or input from before another frame moved on, finds no attempt that awaits it."""
        return self._attempt if self._attempt and self._attempt.awaits(phase) else None

    def _answer(self, attempt: Attempt, question: Question) -> Answer | None:
        """What the student has entered, or ``None`` if that is refused."""
        draft = self._draft
        draft.refusal = draft.verdict = None
        try:
            if isinstance(question, Goal):
                return attempt.exercise.controls_of(self.state)
            if self.offered() and not draft.moved:
                raise Refusal("lessons.untested")
            if not isinstance(question, MultipleChoice):
                return read_number(draft.typed, Limit(-_LARGEST, _LARGEST, question.target.unit))
            if draft.typed not in question.options:
                raise Refusal("lessons.choose")
        except Refusal as refusal:
            draft.refusal = refusal
            return None
        return draft.typed

    def on_progress(self, report: dict[str, Any]) -> None:
        attempt = self._attempt
        before = attempt.furthest() if attempt else 0
        self._progress.receive(report)
        if not attempt or (furthest := attempt.furthest()) == before:
            return
        # Answers from an earlier visit are taken up where they end. Another frame's do not move the student.
        if "all" in report or furthest < attempt.place < attempt.end:
            self._move(attempt, furthest)

    def on_lesson(self, name: str) -> None:
        self.host.set("lesson", name)
        self._focus()

    def on_lesson_go(self, typed: str) -> None:
        if (attempt := self._attempt) and (
            int(typed) == attempt.end or 0 <= int(typed) <= attempt.furthest()
        ):
            self._move(attempt, int(typed))
            self._focus()

    def on_lesson_draft(self, typed: str) -> None:
        self._draft.typed = typed

    def on_lesson_predict(self, _: str) -> None:
        attempt = self._awaiting("predict")
        if attempt and (answer := self._answer(attempt, attempt.exercise.step.prediction)) is not None:
            attempt.note(prediction=answer)
            self._move(attempt, attempt.place + 1)
            self._focus()

    def on_lesson_check(self, _: str) -> None:
        attempt = self._awaiting("test")
        if attempt and (answer := self._answer(attempt, attempt.exercise.step.test)) is not None:
            self._draft.verdict = attempt.check(answer)
            if self._draft.verdict.right:
                self._focus("lesson-on")

    def on_lesson_help(self, _: str) -> None:
        if (attempt := self._attempt) and attempt.may_be_helped():
            attempt.note(result=attempt.exercise.solution(attempt.exercise.step.test), helped=True)
            self._set_up()
            self._focus("lesson-on")

    def on_lesson_words(self, words: str) -> None:
        if (attempt := self._attempt) and attempt.phase == "explain":
            attempt.note(words=words.strip()[:MOST_CHARACTERS])

    def on_lesson_explain(self, _: str) -> None:
        if attempt := self._awaiting("explain"):
            attempt.note(explained=True)
            self._focus("lesson-on")

    def on_lesson_student(self, name: str) -> None:
        self._student = name.strip()[:100]

    def on_lesson_print(self, _: str) -> None:
        self.host.effect("print", None)

    def on_lesson_download(self, _: str) -> None:
        if attempt := self._attempt:
            text = pages.answers_as_text(self.form, attempt, self._student)
            name = f"projectile-{attempt.lesson.name}-{attempt.seed}.txt"
            self.host.effect("download", {"name": name, "type": "text/plain;charset=utf-8", "text": text})

    def on_lesson_again(self, _: str) -> None:
        """On to the next seed that draws other numbers."""
        if attempt := self._attempt:
            drawn, count = draw(attempt.lesson, attempt.seed), int(LIMITS["seed"].high) + 1
            seeds = [(attempt.seed + step) % count for step in range(1, 20)]
            self.state.lesson_seed = next((s for s in seeds if draw(attempt.lesson, s) != drawn), seeds[0])
            self._focus()

    def on_lesson_clear(self, reply: str) -> None:
        confirmed, self._confirming = self._confirming and reply == "yes", reply == "ask"
        if confirmed:
            self._student = ""
            self._progress.clear(self._attempt.key if self._attempt else "")
            if self._attempt:
                self._move(self._attempt, 0)
        self._focus({"ask": "lesson-keep", "no": "lesson-clear"}.get(reply, "lesson-here"))
