"""A lesson on paper: a sheet with blanks for each seed, or the answer key."""

from markupsafe import Markup

from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.markup import Content, h
from projectile_lab.app.views.lessons.exercise import Exercise, Question, draw
from projectile_lab.app.views.lessons.lesson import Lesson, MultipleChoice, Number
from projectile_lab.app.views.lessons.narration import Narrator
from projectile_lab.app.views.lessons.pages import fixed_text


def _step(form: Form, exercise: Exercise, key: bool) -> Content:
    narrator, step = Narrator(form, exercise), exercise.step

    def answer(question: Question) -> Content:
        within = "" if isinstance(question, MultipleChoice) else narrator.tolerance(question)
        if key:
            return h("dd", h("strong", narrator.answer(question, exercise.solution(question))), f" {within}")
        if isinstance(question, MultipleChoice):
            return [h("dd", "☐ ", narrator.plain(option.text)) for option in question.options.values()]
        unit = question.target.unit if isinstance(question, Number) else ""
        return h("dd", h("span", class_="blank"), f" {unit} ", h("span", within, class_="hint"))

    parts = {
        "predict": (step.question, answer(step.prediction)),
        "test": (step.task, answer(step.test)),
        "explain": (step.why, narrator.element("dd", step.explanation) if key else h("dd", class_="lines")),
    }
    return [
        (h("dt", h("strong", form.t(f"lessons.phase.{phase}")), " ", narrator.element("span", asked)), said)
        for phase, (asked, said) in parts.items()
    ]


def sheet(form: Form, lesson: Lesson, seed: int, key: bool) -> Markup:
    t, drawn = form.t, draw(lesson, seed)
    steps = (
        h("section", h("h4", t("desk.step", number=n)), h("dl", _step(form, Exercise(step, drawn), key)))
        for n, step in enumerate(lesson.steps, 1)
    )
    whose = (
        h("strong", t("desk.sheets.key")) if key else (f"{t('lessons.name')}: ", h("span", class_="blank"))
    )
    top = h("p", whose, f" · {form.label('lesson_seed')}: {seed}")
    return h("article", fixed_text(form, "h3", lesson.title), top, steps, class_="worksheet")
