"""The controls of Measure: where data comes from, and how it is read.

``site/js/page/uploading.js`` reads the files and the pasted cells.
"""

import math
from collections.abc import Mapping

from markupsafe import Markup

from projectile_lab.app import numbers
from projectile_lab.app.ui import widgets
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.markup import Content, h, join
from projectile_lab.app.views.measure.report import Translate, worded
from projectile_lab.app.views.measure.study import Study
from projectile_lab.tracks import describe
from projectile_lab.tracks.numerals import DECIMAL_MARKS, LENGTH_UNITS, TIME_UNITS
from projectile_lab.tracks.table import MAX_BYTES

_PREVIEW_ROWS, _PREVIEW_COLUMNS = 8, 40


def sources(t: Translate) -> Markup:
    cells = h("textarea", id="cells", rows=1, wrap="off", spellcheck="false", data_own=True)
    return h(
        "div",
        h("input", type="file", id="file", hidden=True, data_most=MAX_BYTES, data_own=True),
        h(
            "div",
            h("button", t("measure.choose"), type="button", id="choose-file"),
            widgets.button(t("measure.example"), "example"),
            class_="segments",
        ),
        h("label", t("measure.paste"), for_="cells", class_="hint"),
        h("div", cells, h("button", t("measure.read"), type="button", id="read-cells"), class_="cells"),
        class_="sources",
    )


def welcome(t: Translate) -> Markup:
    return h(
        "div",
        h("h2", t("measure.welcome.title")),
        h("ol", (h("li", t(f"measure.welcome.{step}")) for step in ("film", "mark", "drop"))),
        h("p", widgets.button(t("measure.welcome.example"), "example", class_="primary")),
        h("p", t("measure.welcome.formats"), class_="hint"),
        class_="welcome",
    )


def suggested_span(study: Study) -> tuple[float, float] | None:
    """The time span that leaves out a bounce, or that holds the points."""
    if (error := study.error) and error.choice == "span":
        return float(str(error.values["start"])), float(str(error.values["end"]))
    return study.fit.suggested_span if study.fit else None


def remedy(t: Translate, study: Study) -> Content:
    """A button for the change that a message asks for, where there is just one."""
    if suggested_span(study):
        return widgets.button(t("measure.trim"), "trim")
    if study.error and study.error.choice == "flip_y":
        return widgets.button(t("measure.flip_y"), "flip_y", int(not study.choices.flip_y))
    return None


def unread(t: Translate, study: Study) -> Markup:
    """In place of plots: a button for each track or sheet in question, and the first rows of the table."""
    error, layout, answers, preview = study.error, study.layout, [], None
    if error and error.choice in ("track", "sheet"):
        for index, option in enumerate(error.options):
            answers.append(widgets.button(option, error.choice, index if error.choice == "track" else option))
    if layout:
        columns = list(layout.columns.values())[:_PREVIEW_COLUMNS]
        rows = (
            [str(row.number), *(str(row.cells.get(column.index, "")) for column in columns)]
            for row in layout.rows[:_PREVIEW_ROWS]
        )
        preview = widgets.table(t("measure.preview"), [t("measure.row"), *(c.label for c in columns)], rows)
    return join(h("div", answers, class_="row"), preview)


def reading(form: Form, study: Study, columns: Mapping[str, int | None]) -> Markup:
    """How the table was read, each part of it open to change. ``columns`` are those known, by role."""
    t, layout, read, choices = form.t, study.layout, study.reading, study.choices

    def menu(name: str, options: Mapping[str, str], chosen: object) -> Markup:
        """A choice that is still open shows as a question."""
        if str(chosen) not in options:
            options, chosen = {"": t("measure.undecided"), **options}, ""
        return widgets.select(t(f"measure.{name}"), name, options, str(chosen))

    parts: list[Content] = [h("h2", t("tracks.command.reading"))]
    if len(sheets := {sheet.name: sheet.name for sheet in study.table.sheets if sheet.rows}) > 1:
        parts.append(menu("sheet", sheets, layout and layout.sheet))
    if layout is None:
        return join(parts)
    if len(layout.tracks) > 1:
        used = tuple(columns.get(role) for role in "txy")
        tracks = {str(index): label for index, label in enumerate(layout.track_labels)}
        parts.append(
            menu("track", tracks, layout.tracks.index(used) if used in layout.tracks else choices.track)
        )
        if study.error and study.error.choice == "track":
            return join(parts)
    labels = {str(index): column.label for index, column in layout.columns.items()}
    for role in "txy":
        options = labels | ({"none": t("measure.no_x")} if role == "x" else {})
        parts.append(menu(f"column_{role}", options, str(columns.get(role, "")).lower()))
    found = {role: unit.symbol for role, unit in read.units.items()} if read else {}
    length = found.get("y") if found.get("x", found.get("y")) == found.get("y") else None
    parts += [
        menu("time_unit", {unit: unit for unit in TIME_UNITS}, choices.time_unit or found.get("t")),
        menu("length_unit", {unit: unit for unit in LENGTH_UNITS}, choices.length_unit or length),
    ]
    if study.table.separator or (study.error and study.error.choice == "decimal"):
        marks = {mark: t(f"measure.mark.{mark}") for mark in DECIMAL_MARKS}
        parts.append(menu("decimal", marks, read.decimal if read else choices.decimal))
    parts += [_span_field(form, study, end) for end in (0, 1)]
    parts += [
        widgets.checkbox(t("measure.flip_y"), "flip_y", choices.flip_y),
        form.preset("world"),
        form.number("g"),
    ]
    if read:
        notes = (h("li", worded(t, note)) for note in describe(study.table, read))
        parts.append(h("ul", notes, id="reading", class_="hint"))
    return join(parts)


def _span_field(form: Form, study: Study, end: int) -> Markup:
    name, value = ("span_start", "span_end")[end], study.choices.span[end]
    label, text, error = (
        form.t(f"measure.{name}"),
        numbers.short(value, 10) if math.isfinite(value) else "",
        "",
    )
    if name in form.refused:
        text, refusal = form.refused[name]
        error = form.why(refusal, label)
    whole = numbers.short(study.reading.full_span[end], 5) if study.reading else None
    return widgets.field(label, name, text, unit="s", error=error, placeholder=whole)
