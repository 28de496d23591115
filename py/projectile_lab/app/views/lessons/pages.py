"""The pages around the steps: the list of lessons, and a student's answers for handing in."""

from collections.abc import Iterator

from markupsafe import Markup

from projectile_lab.app.state import settings
from projectile_lab.app.ui import widgets
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.markup import Content, h, join
from projectile_lab.app.views.lessons.attempt import Attempt
from projectile_lab.app.views.lessons.lesson import Lesson, catalogue
from projectile_lab.app.views.lessons.narration import Narrator
from projectile_lab.app.views.lessons.progress import Progress, StepAnswers
from projectile_lab.app.views.lessons.wording import Text


def fixed_text(form: Form, tag: str, text: Text, **attributes: object) -> Markup:
    """A text that holds no numbers."""
    text = text.translated(form.language)
    return h(tag, text.filled({}), lang=text.language, **attributes)


def title(form: Form, lesson: Lesson) -> str:
    return lesson.title.translated(form.language).filled({})


def chooser(label: str, many: bool = False) -> Markup:
    """``site/js/lab/lesson-files.js`` reads what is chosen here, or dropped on the page."""
    files = h("input", type="file", id="lesson-files", multiple=many, hidden=True)
    return join(files, h("button", label, type="button", id="choose-lesson-files", class_=many and "primary"))


def trouble(form: Form, progress: Progress, key: str = "") -> Content:
    kind = progress.trouble(key)
    if kind:
        return widgets.notice(form.t(f"lessons.storage.{kind}"), id="lesson-storage")
    save = bool(key) and widgets.button(form.t("lessons.download"), "lesson_download")
    return bool(progress.steps(key) if key else not progress.is_empty()) and widgets.fleeting(
        form.t, "lessons", save
    )


def clearing(form: Form, extent: str, confirming: bool) -> Markup:
    """The button that clears ``one`` lesson or ``all``, or the question that it leads to."""
    t = form.t
    if not confirming:
        return widgets.button(t(f"lessons.clear.{extent}"), "lesson_clear", "ask", id="lesson-clear")
    return h(
        "div",
        h("p", t(f"lessons.clear.confirm_{extent}"), id="lesson-confirm"),
        widgets.button(t("lessons.clear.no"), "lesson_clear", "no", id="lesson-keep"),
        widgets.button(t("lessons.clear.yes"), "lesson_clear", "yes"),
        class_="note wrong row confirm",
        role="group",
        aria_labelledby="lesson-confirm",
    )


def listing(form: Form, progress: Progress, confirming: bool, news: Content) -> Markup:
    t, clear = form.t, not progress.is_empty() and clearing(form, "all", confirming)

    def card(number: int, lesson: Lesson) -> Markup:
        steps, count = progress.steps(progress.key(lesson.name, form.state.lesson_seed)), len(lesson.steps)
        done = sum(steps.get(step.name, StepAnswers()).explained for step in lesson.steps)
        status = "done" if done == count else "begun" if steps else "new"
        label = (
            h("span", str(number), class_="number"),
            fixed_text(form, "strong", lesson.title),
            fixed_text(form, "span", lesson.about, class_="about"),
            h("span", t(f"lessons.status.{status}", done=done, count=count), class_="status"),
        )
        return h("li", widgets.button(label, "lesson", lesson.name, class_=status))

    return h(
        "div",
        h("h2", t("settings.view.lessons"), id="lesson-here", tabindex=-1),
        h("p", t("lessons.introduction")),
        trouble(form, progress),
        h("div", news, role="status"),
        h("ol", (card(*entry) for entry in enumerate(catalogue().values(), 1)), class_="cards"),
        h(
            "div",
            h("div", chooser(t("lessons.open")), clear, class_="row actions"),
            h("div", form.number("lesson_seed"), h("p", t("lessons.seed_hint"), class_="hint"), class_="row"),
            class_="row",
        ),
        h(
            "div",
            h("strong", t("desk.for_teachers")),
            (
                widgets.button(t(f"settings.desk.{page}"), "desk", page)
                for page in settings()["desk"].options[1:]
            ),
            class_="row actions",
        ),
        class_="lesson listing",
    )


def _seed(form: Form, attempt: Attempt) -> str:
    return f"{form.label('lesson_seed')}: {attempt.seed}"


def _steps(form: Form, attempt: Attempt) -> Iterator[tuple[str, list[tuple[str, str, list[str]]]]]:
    for number, exercise in enumerate(attempt.exercises, 1):
        title = form.t("lessons.step", number=number, count=len(attempt.exercises))
        yield title, Narrator(form, exercise).transcript(attempt.work_on(exercise))


def answers(
    form: Form, attempt: Attempt, top: Markup, student: str, confirming: bool, news: Content
) -> Markup:
    t = form.t

    def row(phase: str, asked: str, said: list[str]) -> Markup:
        return h("div", h("dt", h("strong", phase), " ", asked), (h("dd", line) for line in said))

    steps = (
        h(
            "section",
            h("h3", title),
            h("dl", (row(*r) for r in rows)) if rows else h("p", t("lessons.not_begun")),
        )
        for title, rows in _steps(form, attempt)
    )
    actions = (
        widgets.button(t("lessons.download"), "lesson_download", class_="primary"),
        widgets.button(t("lessons.print"), "lesson_print"),
        widgets.button(t("lessons.again"), "lesson_again"),
        chooser(t("lessons.open")),
        clearing(form, "one", confirming),
    )
    return h(
        "div",
        top,
        h("h3", f"{t('lessons.answers')} · {_seed(form, attempt)}", id="lesson-here", tabindex=-1),
        widgets.field(t("lessons.name"), "lesson_student", student),
        h("div", actions, class_="row actions"),
        h("div", news, role="status"),
        steps,
        class_="lesson answers",
    )


def answers_as_text(form: Form, attempt: Attempt, student: str, date: str) -> str:
    lines = [
        f"Projectile Lab: {title(form, attempt.lesson)}",
        f"{form.t('lessons.name')}: {student}",
        _seed(form, attempt),
        f"{form.t('lessons.date')}: {date}",
    ]
    for heading, rows in _steps(form, attempt):
        lines += ["", heading, "-" * len(heading), *([] if rows else [form.t("lessons.not_begun")])]
        for phase, asked, said in rows:
            lines += [f"{phase}: {asked}", *(f"    > {line}" for line in said)]
    return "\n".join([*lines, "", form.t("lessons.data")])


def top_of(form: Form, attempt: Attempt, progress: Progress, alone: bool) -> Markup:
    """The ways out of a lesson, and its title. One that is embedded ``alone`` does not lead to the list."""
    t = form.t
    if attempt.phase == "answers":
        other = widgets.button(t("lessons.resume"), "lesson_go", min(attempt.furthest(), attempt.end - 1))
    else:
        other = widgets.button(t("lessons.answers"), "lesson_go", attempt.end)
    ways = h("div", not alone and widgets.button(t("lessons.all"), "lesson", ""), other, class_="ways")
    lesson = attempt.lesson
    varies = "lesson" not in lesson.source and any(len(listed) > 1 for listed in lesson.numbers.values())
    seed = varies and attempt.furthest() == 0 and form.number("lesson_seed")  # the list is not on the way
    return join(ways, fixed_text(form, "h2", lesson.title), seed, trouble(form, progress, attempt.key))
