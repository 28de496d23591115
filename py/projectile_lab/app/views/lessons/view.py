"""Lessons: predict, test on another view's live plots, and explain."""

from collections.abc import Iterator
from datetime import datetime
from typing import Any

from markupsafe import Markup

from projectile_lab.app.formula import Mistake
from projectile_lab.app.state import LabState
from projectile_lab.app.typed import Refusal, read_number
from projectile_lab.app.ui import widgets
from projectile_lab.app.ui.markup import Content, h
from projectile_lab.app.ui.view import Host
from projectile_lab.app.views.lessons import audit, hand_in, lesson, pages, setups
from projectile_lab.app.views.lessons.attempt import Attempt
from projectile_lab.app.views.lessons.desk import Desk
from projectile_lab.app.views.lessons.exercise import Answer, Question, draw
from projectile_lab.app.views.lessons.hand_in import HandIn
from projectile_lab.app.views.lessons.lesson import Goal, Lesson, MultipleChoice, catalogue
from projectile_lab.app.views.lessons.prediction_chart import PredictionChart
from projectile_lab.app.views.lessons.progress import Progress
from projectile_lab.app.views.lessons.step_page import MOST_CHARACTERS, Draft, StepPage
from projectile_lab.physics.limits import LIMITS, Limit

_LARGEST = 1e7


class LessonsView(Desk):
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
        self._alone = self.state.embed and bool(self.state.lesson or self.state.question)
        self._file: dict[str, str] | None = None  # the source of a lesson that was opened from a file
        self._parked: dict[str, Any] = {}  # the visitor's own launch, while a lesson has the lab
        self._left: dict[str, str] = {}  # the lesson that the tab goes back to
        self._refused: tuple[str, Refusal] | None = None  # a file's name, and why it was not opened
        self._arriving: HandIn | None = None  # answers that would replace others
        self.state.param.watch(self._enter, ["view", "lesson", "question", "lesson_seed"])
        self.state.param.watch(self._note_move, list(setups.CONTROLS))
        self._enter()

    def _chosen(self) -> Lesson | None:
        state = self.state
        if state.lesson:
            return catalogue()[state.lesson]
        if not (source := {"question": state.question} if state.question else self._file):
            return None
        try:
            found = hand_in.lesson_of(source, state.lesson_seed)
        except Mistake as mistake:
            name = source.get("name") or self.form.label("question")
            self._refused = name, Refusal("desk.file.mistake", mistake=str(mistake))
            return None
        self.own_lessons[found.key] = found
        return found

    def _enter(self, *_: object) -> None:
        """Open the state's lesson. Other views may have changed the lab, and other frames the answers."""
        state, before = self.state, self._attempt
        if state.view != "lessons":
            self._leave()
            return
        left, self._left = self._left, {}
        if left and not (state.lesson or state.question or state.desk):
            state.change(**left)
        self._progress.request()
        self._confirming = False
        if not (chosen := self._chosen()):
            self._attempt = None
            self._unpark()
            return
        state.desk = ""
        if not before or before.key != Progress.key(chosen.key, state.lesson_seed):
            self._attempt, self._draft = Attempt(chosen, state.lesson_seed, self._progress), Draft()
        self._parked = self._parked or setups.values(state)
        self._set_up()

    def _leave(self) -> None:
        state = self.state
        state.desk = ""
        if left := {name: value for name in ("lesson", "question") if (value := getattr(state, name))}:
            self._left = left
            state.change(lesson="", question="")
        self._unpark()

    def _unpark(self) -> None:
        parked, self._parked = self._parked, {}
        if parked:
            self._use(parked)

    def _use(self, values: dict[str, Any]) -> None:
        self.state.change(**values)
        self.form.refused.clear()
        self.form.stretched.clear()
        self.host.fresh_starts += 1

    def set_aside(self) -> dict[str, Any]:
        return self._parked

    def _note_move(self, *_: object) -> None:
        if self.state.view == "lessons" and (attempt := self._awaiting("test")):
            self._draft.moved |= attempt.exercise.is_moved(self.state)

    def _set_up(self) -> None:
        attempt = self._attempt
        wanted = attempt.exercise.lab_with(attempt.work.result) if attempt and self.beside() else LabState()
        self._use(setups.values(wanted))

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
        return "" if self.state.desk else self.form.describe(["lesson_seed"])

    def render(self) -> dict[str, Markup]:
        form, attempt = self.form, self._attempt
        if not attempt and self.state.desk:
            return {"view": self.desk()}
        if not attempt:
            return {"view": pages.listing(form, self._progress, self._confirming, self._news())}
        top = pages.top_of(form, attempt, self._progress, self._alone)
        if attempt.phase == "answers":
            return {"view": pages.answers(form, attempt, top, self._student, self._confirming, self._news())}
        parts = StepPage(form, attempt, self._draft).parts(top)
        if attempt.phase == "predict":
            parts["view"] = self._sketch.render(attempt.exercise, (attempt.key, attempt.place))
        return parts

    def _news(self) -> Content:
        """How the opening of a file stands."""
        t = self.t
        if self._arriving:
            replies = (widgets.button(t(f"lessons.replace.{r}"), "lesson_replace", r) for r in ("no", "yes"))
            return h("div", h("p", t("lessons.replace.ask")), replies, class_="note wrong row")
        if self._refused:
            return h("p", self.form.why(self._refused[1], self._refused[0]), class_="note wrong")
        return self.working and h("p", t("lessons.checking"), class_="note")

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
            if self.offered() and not draft.moved and attempt.exercise.is_moved(attempt.exercise.solved()):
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
        self._open({"lesson": self.state.read("lesson", name)["lesson"]}, self.state.lesson_seed)

    def _open(self, source: dict[str, str], seed: int) -> None:
        self._file, self._refused, self._arriving = source if "text" in source else None, None, None
        self.state.change(
            lesson=source.get("lesson", ""), question=source.get("question", ""), lesson_seed=seed
        )
        self._enter()
        self._focus()

    def on_desk(self, page: str) -> None:
        self.on_lesson("")
        super().on_desk(page)

    def on_lesson_files(self, files: list[dict[str, Any]]) -> None:
        """Several files at once are a class's."""
        if len(files) > 1 and self.state.desk != "class":
            self.on_desk("class")
        self._refused = self._arriving = None
        self.queue(self.collect(files) if self.state.desk == "class" else self._open_file(**files[0]))

    def _open_file(self, name: str, problem: str, text: str = "") -> Iterator[None]:
        try:
            if problem:
                raise Refusal(f"desk.file.{problem}")
            if name.lower().endswith(".toml"):
                written = lesson.parse(name[: -len(".toml")], text)
                yield from audit.work_through(written)
                self._open(written.source, self.state.lesson_seed)
                return
            self._arriving = handed = hand_in.read(text)
            held = self._progress.steps(Progress.key(handed.lesson.key, handed.seed))
            if not held or not handed.steps or held == handed.steps:
                self.on_lesson_replace("yes")
        except Mistake as mistake:
            self._refused = name, Refusal("desk.file.mistake", mistake=str(mistake))
        except Refusal as refusal:
            self._refused = name, refusal

    def on_lesson_replace(self, reply: str) -> None:
        handed, self._arriving = self._arriving, None
        if handed and reply == "yes":
            if handed.steps:
                self._progress.replace(Progress.key(handed.lesson.key, handed.seed), handed.steps)
            self._student, self._attempt = handed.student or self._student, None
            self._open(handed.lesson.source, handed.seed)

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
            first = attempt.work.first_words
            attempt.note(explained=True, first_words=attempt.work.words if first is None else first)
            self._focus("lesson-on")

    def on_lesson_student(self, name: str) -> None:
        self._student = " ".join(name.split())[: hand_in.LONGEST_NAME]

    def on_lesson_print(self, _: str) -> None:
        self.host.effect("print", None)

    def on_lesson_download(self, _: str) -> None:
        if attempt := self._attempt:
            date = f"{datetime.now():%Y-%m-%d %H:%M}"
            handed = HandIn(
                attempt.lesson, attempt.seed, self._student, date, self._progress.steps(attempt.key)
            )
            self.host.effect(
                "download", handed.file(pages.answers_as_text(self.form, attempt, self._student, date))
            )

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
