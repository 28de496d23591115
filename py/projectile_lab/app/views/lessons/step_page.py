"""The text and the controls of one phase of a lesson's step."""

from dataclasses import dataclass

from markupsafe import Markup

from projectile_lab.app.typed import Refusal
from projectile_lab.app.ui import widgets
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.markup import Content, h, join
from projectile_lab.app.views.lessons.attempt import PHASES, Attempt
from projectile_lab.app.views.lessons.exercise import Verdict
from projectile_lab.app.views.lessons.lesson import MultipleChoice, Number
from projectile_lab.app.views.lessons.narration import Narrator

MOST_CHARACTERS = 2000


@dataclass
class Draft:
    """The answer being written, and what came of the last attempt to give it."""

    typed: str = ""
    moved: bool = False  # whether the lab's controls have been tried
    refusal: Refusal | None = None
    verdict: Verdict | None = None


class StepPage:
    def __init__(self, form: Form, attempt: Attempt, draft: Draft) -> None:
        self._form, self._t, self._attempt, self._draft = form, form.t, attempt, draft
        self._step, self._work = attempt.exercise.step, attempt.work
        self._narrator = Narrator(form, attempt.exercise)

    def parts(self, top: Markup) -> dict[str, Markup]:
        """The question stands above the lab's controls, and the answer below them."""
        phase = self._attempt.phase
        asked, answered = {"predict": self._predict, "test": self._test, "explain": self._explain}[phase]()
        lead = h("div", top, self._phases(), asked, class_=f"lesson {phase}")
        return {"lead": lead, "settings": h("div", answered, class_="lesson") if answered else join()}

    def _phases(self) -> Markup:
        attempt, t = self._attempt, self._t
        step = t("lessons.step", number=attempt.number, count=len(attempt.exercises))
        phase = t(f"lessons.phase.{attempt.phase}")
        title = h("h3", step, h("span", f": {phase}", class_="unseen"), id="lesson-here", tabindex=-1)
        trail = (
            h("li", t(f"lessons.phase.{name}"), class_="here" if name == attempt.phase else None)
            for name in PHASES
        )
        return h("div", title, h("ol", trail, aria_hidden=True), class_="phases")

    def _buttons(self, action: str, label: str, *more: Content) -> Markup:
        """The way on is ``action`` until the phase is done."""
        attempt, t = self._attempt, self._t
        if attempt.awaits(attempt.phase):
            onward = widgets.button(label, action, class_="primary")
        else:
            following = "answers" if attempt.place + 1 == attempt.end else attempt.phase
            label = t(f"lessons.after.{following}")
            onward = widgets.button(label, "lesson_go", attempt.place + 1, class_="primary", id="lesson-on")
        back = attempt.place > 0 and widgets.button(
            t("lessons.back"), "lesson_go", attempt.place - 1, id="lesson-back"
        )
        return h("div", onward, more, back, class_="row actions")

    def _error(self) -> str:
        refusal = self._draft.refusal
        return self._form.why(refusal, self._t("lessons.answer")) if refusal else ""

    def _field(self, question: Number) -> Markup:
        label, unit = self._t("lessons.answer"), question.target.unit
        return widgets.field(label, "lesson_draft", self._draft.typed, unit=unit, error=self._error())

    def _options(self, question: MultipleChoice) -> Markup:
        def option(name: str) -> Markup:
            chosen = name == self._draft.typed
            radio = h(
                "input", type="radio", name="option", data_name="lesson_draft", value=name, checked=chosen
            )
            return h(
                "label", radio, self._narrator.element("span", question.options[name].text), class_="check"
            )

        error = self._error() and h("p", self._error(), class_="error", role="alert")
        group = h("div", map(option, question.options), role="radiogroup", aria_labelledby="lesson-ask")
        return join(group, error)

    def _predicted(self, *more: Content, kind: str = "") -> Markup:
        assert self._work.prediction is not None
        answer = self._narrator.answer(self._step.prediction, self._work.prediction)
        said = h("p", self._t("lessons.predicted"), " ", h("strong", answer))
        return h("div", said, more, class_=f"note {kind}".strip())

    def _predict(self) -> tuple[Content, Content]:
        question = self._step.prediction
        entry: Content
        if self._work.prediction is not None:
            entry = self._predicted()
        elif isinstance(question, MultipleChoice):
            entry = self._options(question)
        else:
            entry = self._field(question), h("p", self._narrator.tolerance(question), class_="hint")
        unmarked = self._work.prediction is None and h("p", self._t("lessons.just_predict"), class_="hint")
        asked = self._narrator.element("p", self._step.question, id="lesson-ask", class_="ask")
        return asked, (entry, self._buttons("lesson_predict", self._t("lessons.lock")), unmarked)

    def _test(self) -> tuple[Content, Content]:
        step, narrator, t, verdict = self._step, self._narrator, self._t, self._draft.verdict
        solved = self._work.result is not None
        feedback: Content = None
        if solved:
            feedback = h("p", narrator.result(self._work), class_="note right")
        elif verdict:
            opening = h("strong", t("lessons.not_yet", tries=self._work.tries))
            advice = narrator.element("span", verdict.say or step.hint)
            feedback = h("p", opening, " ", advice, class_="note wrong")
        helper = self._attempt.may_be_helped() and widgets.button(t("lessons.help"), "lesson_help")
        asked = (
            narrator.element("p", step.task, class_="ask"),
            h("p", narrator.tolerance(step.test), class_="hint"),
        )
        return asked, (
            h(
                "div",
                not solved and isinstance(step.test, Number) and self._field(step.test),
                id="lesson-entry",
            ),
            self._buttons("lesson_check", t("lessons.check"), helper),
            h("div", feedback, id="lesson-feedback", role="status"),
        )

    def _explain(self) -> tuple[Content, Content]:
        step, narrator, t, work = self._step, self._narrator, self._t, self._work
        assert work.prediction is not None
        right, reason = self._attempt.exercise.judge(step.prediction, work.prediction)
        # The page owns what is in the box, so that no redrawing disturbs the typing.
        box_id = f"words-{step.name}"
        box = h(
            "textarea",
            work.words,
            id=box_id,
            data_name="lesson_words",
            data_own=True,
            rows=3,
            maxlength=MOST_CHARACTERS,
        )
        texts = filter(None, (reason, step.explanation)) if work.explained else ()
        edited = work.first_words not in (None, work.words)
        before = f"{t('lessons.before')} {work.first_words or t('lessons.no_words')}"
        return (
            self._predicted(h("p", narrator.outcome(work.prediction)), kind="right" if right else "wrong"),
            narrator.element("label", step.why, for_=box_id, class_="ask"),
            box,
            h("div", edited and h("p", before, class_="hint")),
            h("div", (narrator.element("p", text) for text in texts), id="lesson-explanation", role="status"),
            self._buttons("lesson_explain", t("lessons.reveal")),
        ), None
