"""What a teacher sees of a class: who did what, what was predicted, and what was written."""

import zlib

from markupsafe import Markup

from projectile_lab.app.ui import widgets
from projectile_lab.app.ui.csv_table import ColumnName, CsvTable
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.markup import Content, h, join
from projectile_lab.app.views.lessons.classroom import Marked, Paper, spread
from projectile_lab.app.views.lessons.narration import Narrator


def _named(form: Form, papers: list[Paper], anonymous: bool) -> list[tuple[str, Paper]]:
    """Hidden names are not in the alphabet's order, which would give them away."""
    if not anonymous:
        papers = sorted(papers, key=lambda paper: (paper.handed.student.casefold(), paper.handed.date))
        return [(paper.handed.student or form.t("desk.nameless"), paper) for paper in papers]
    papers = sorted(papers, key=lambda paper: zlib.crc32(paper.handed.student.encode()))
    return [(form.t("desk.student_number", number=n), paper) for n, paper in enumerate(papers, 1)]


def _test(form: Form, step: Marked) -> str:
    kind = "unsolved" if step.work.result is None else "shown" if step.work.helped else "found"
    return form.t(f"desk.test.{kind}", tries=step.work.tries)


def _cell(form: Form, step: Marked) -> Content:
    if not step.idea:
        return form.t("lessons.not_begun")
    kind = "right" if step.right else "wrong"
    return h("span", form.t(f"desk.predicted.{kind}"), class_=kind), " · ", _test(form, step)


def _idea(form: Form, step: Marked) -> str:
    narrator, prediction = Narrator(form, step.exercise), step.work.prediction
    assert prediction is not None
    said = narrator.answer(step.exercise.step.prediction, prediction)
    if step.idea.startswith("option."):
        return said
    return form.t(f"desk.idea.{'slip' if step.reply else step.idea}", example=said)


def _step(form: Form, named: list[tuple[str, Paper]], number: int) -> Markup:
    t, steps = form.t, [paper.steps[number] for _, paper in named]
    narrator, asked, ideas = Narrator(form, steps[0].exercise), steps[0].exercise.step, spread(steps)
    bars = [
        (
            f"{'✓' if step.right else '✗'} {_idea(form, step)}",
            (h("progress", value=count, max=len(steps), aria_hidden=True), f" {count}"),
        )
        for step, count in ideas
    ]
    wrong: Content = None
    if wrongs := [(step, count) for step, count in ideas if not step.right]:
        step, count = wrongs[0]
        said = t("desk.commonest", idea=_idea(form, step), count=count, total=len(steps))
        reply = Narrator(form, step.exercise).plain(step.reply) if step.reply else ""
        wrong = h("p", h("strong", said), " ", reply, class_="note wrong")
    words = [
        h(
            "li",
            h("strong", name),
            (h("p", line) for line in Narrator(form, step.exercise).words(step.work)),
        )
        for (name, _), step in zip(named, steps, strict=True)
        if step.work.words or step.work.first_words
    ]
    title = t("lessons.step", number=number + 1, count=len(named[0][1].steps))
    return h(
        "section",
        h("h3", title),
        narrator.element("p", asked.question, class_="ask"),
        len({step.exercise for step in steps}) > 1 and h("p", t("desk.several_seeds"), class_="hint"),
        bool(bars) and widgets.table(title, [t("desk.column.prediction"), t("desk.students")], bars),
        wrong,
        bool(words)
        and (narrator.element("p", asked.why, class_="ask"), h("ul", words, class_="explanations")),
    )


def review(form: Form, papers: list[Paper], anonymous: bool) -> Markup:
    t, named = form.t, _named(form, papers, anonymous)
    count = len(papers[0].steps)
    known = [] if anonymous else [form.label("lesson_seed"), t("lessons.date")]
    header = [t("lessons.name"), *known, *(t("desk.step", number=n + 1) for n in range(count))]
    rows = (
        [
            name,
            *[str(paper.handed.seed), paper.handed.date][: len(known)],
            *(_cell(form, s) for s in paper.steps),
        ]
        for name, paper in named
    )
    everyone = h("section", h("h3", t("desk.by_student")), widgets.table(t("desk.by_student"), header, rows))
    return join(everyone, (_step(form, named, n) for n in range(count)))


def gradebook(form: Form, papers: list[Paper]) -> CsvTable:
    """One row a student, always with their name."""
    t = form.t
    columns: dict[ColumnName, list[float | str]] = {}
    for name, (handed, steps) in _named(form, papers, False):
        row: dict[str, float | str] = {
            t("lessons.name"): name,
            form.label("lesson_seed"): handed.seed,
            t("lessons.date"): handed.date,
            t("desk.column.predictions"): sum(step.right for step in steps),
            t("desk.column.tests"): sum(s.work.result is not None and not s.work.helped for s in steps),
        }
        for number, (exercise, work, right, _, _) in enumerate(steps, 1):
            narrator, predicted = Narrator(form, exercise), work.prediction
            if predicted is not None and not isinstance(predicted, float):
                predicted = narrator.answer(exercise.step.prediction, predicted)
            cells: dict[str, float | str] = {
                "prediction": "" if predicted is None else predicted,
                "right": int(right),
                "solved": int(work.result is not None and not work.helped),
                "shown": int(work.helped),
                "tries": work.tries,
                "tried": narrator.tried(work),
                "first_words": work.first_words or "",
                "words": work.words,
            }
            step = t("desk.step", number=number)
            row |= {f"{step}: {t(f'desk.column.{key}')}": value for key, value in cells.items()}
        for heading, value in row.items():
            columns.setdefault(ColumnName(heading), []).append(value)
    return CsvTable(columns)
