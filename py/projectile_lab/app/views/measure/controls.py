"""The controls of Measure: where data comes from, and how it is read.

``site/js/page/uploading.js`` reads the files and the pasted cells, and ``lab/videos.js`` opens videos.
"""

import math
from collections.abc import Mapping
from typing import Any

from markupsafe import Markup

from projectile_lab.app import numbers
from projectile_lab.app.ui import widgets
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.markup import Content, h, join
from projectile_lab.app.views.measure.clip import MAX_MEGABYTES, MAX_MINUTES
from projectile_lab.app.views.measure.report import Translate, worded
from projectile_lab.app.views.measure.study import Study
from projectile_lab.tracks import describe
from projectile_lab.tracks.headings import FRAMES, PIXELS
from projectile_lab.tracks.launcher import launcher_columns
from projectile_lab.tracks.numerals import DECIMAL_MARKS, LENGTH_UNITS, TIME_UNITS
from projectile_lab.tracks.table import MAX_BYTES

_PREVIEW_ROWS, _PREVIEW_COLUMNS = 8, 40


def sources(t: Translate) -> Markup:
    cells = h("textarea", id="cells", rows=1, wrap="off", spellcheck="false", data_own=True)
    return h(
        "div",
        h(
            "input",
            type="file",
            id="file",
            hidden=True,
            data_most=MAX_BYTES,
            data_most_video=MAX_MEGABYTES * 10**6,
            data_own=True,
        ),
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
        h("ol", (h("li", t(f"measure.welcome.{step}")) for step in ("film", "drop", "mark"))),
        h(
            "div",
            h("button", t("measure.welcome.choose"), type="button", id="choose-video", class_="primary"),
            h("button", t("measure.welcome.clip"), type="button", id="example-clip"),
            widgets.button(t("measure.welcome.example"), "example"),
            class_="row",
        ),
        h(
            "p",
            t("measure.welcome.videos", minutes=MAX_MINUTES, gigabytes=MAX_MEGABYTES // 1000),
            class_="hint",
        ),
        h("p", t("measure.welcome.formats"), class_="hint"),
        class_="welcome",
    )


def suggested_span(study: Study) -> tuple[float, float] | None:
    """The time span that leaves out a bounce, or that holds the points."""
    if (error := study.error) and error.choice == "span":
        return float(str(error.values["start"])), float(str(error.values["end"]))
    return study.fit.suggested_span if study.fit else None


def remedy(form: Form, study: Study) -> Content:
    """A button for the change that a message asks for, where there is just one."""
    t, error = form.t, study.error
    if suggested_span(study):
        both = error and error.code == "y_down_and_bounce"
        return widgets.button(t("measure.flip_and_trim" if both else "measure.trim"), "trim")
    if error and error.choice == "flip_y":
        return widgets.button(t("measure.flip_y"), "flip_y", int(not study.choices.flip_y))
    if (error and error.choice == "mend_frames") or (study.fit and study.fit.mend):
        return widgets.button(t("measure.mend_frames"), "mend_frames", 1)
    if name := _asked(study):
        return typed(form, name, None, "m" if name == "launcher_height" else "")
    for note in study.fit.notes if study.fit else ():
        if note.code == "slow_motion":
            factor = numbers.exact(float(str(note.values["factor"])) * (study.choices.slow_motion or 1))
            return widgets.button(t("measure.slowed", factor=factor), "slow_motion", factor)
    return None


def _asked(study: Study) -> str | None:
    """The field that the message on screen asks to fill in. It then stands in that message."""
    fields = {"fps": "fps", "pixels_per_metre": "pixels_per_metre", "height": "launcher_height"}
    return fields.get(study.error.choice or "") if study.error else None


def typed(
    form: Form, name: str, value: float | None, unit: str = "", placeholder: str | None = None
) -> Markup:
    """A field for a number that is no setting of the lab. It keeps a text that was refused."""
    label, error = form.t(f"measure.{name}"), ""
    text = "" if value is None else numbers.short(value / form.units.size(unit), 10 if unit == "s" else 6)
    if name in form.refused:
        text, refusal = form.refused[name]
        error = form.why(refusal, label)
    return widgets.field(label, name, text, unit=form.units.name(unit), error=error, placeholder=placeholder)


def leaving_out(t: Translate, study: Study, row: int | None) -> Content:
    left_out, what = study.choices.left_out, "frame" if study.clip else "row"
    if row in study.spots.rows:
        label = t(f"measure.{'put_back' if row in left_out else 'leave_out'}.{what}", number=row)
        toggle = widgets.button(label, "leave_out", row)
    else:
        toggle = h("span", t("measure.pick"), class_="hint")
    return toggle, bool(left_out) and widgets.button(t("measure.put_back.all"), "leave_out")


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

    def field(name: str, value: float | None, *more: Any) -> Content:
        return name != _asked(study) and typed(form, name, value, *more)

    world = form.preset("world"), form.number("g")
    timing = [
        *(_span_field(form, study, end) for end in (0, 1)),
        field("slow_motion", choices.slow_motion, "×", "1"),
        choices.mend_frames and widgets.checkbox(t("measure.mend_frames"), "mend_frames", True),
    ]
    if study.clip:
        return join(h("h2", t("video.title")), timing if read else timing[2], world)
    parts: list[Content] = [h("h2", t("tracks.command.reading"))]
    if len(sheets := {sheet.name: sheet.name for sheet in study.table.sheets if sheet.rows}) > 1:
        parts.append(menu("sheet", sheets, layout and layout.sheet))
    if layout is None:
        return join(parts)
    lengths = {unit: unit for unit in LENGTH_UNITS}
    marks = {mark: t(f"measure.mark.{mark}") for mark in DECIMAL_MARKS}
    asks_decimal = bool(study.error and study.error.choice == "decimal")
    if choices.columns is None and (columns_found := launcher_columns(layout)):
        height = field("launcher_height", choices.height, "m", t("measure.to_fit"))
        stated = columns_found[1][0].heading.unit
        unit = menu("length_unit", lengths, choices.length_unit or stated)
        return join(parts, height, unit, asks_decimal and menu("decimal", marks, None), world)
    if len(layout.track_labels) > 1:
        used = tuple(columns.get(role) for role in "txy")
        chosen = layout.tracks.index(used) if used in layout.tracks and not layout.runs else choices.track
        parts.append(menu("track", {str(i): label for i, label in enumerate(layout.track_labels)}, chosen))
        if study.error and study.error.choice == "track":
            return join(parts)
    labels = {str(index): column.label for index, column in (read.layout if read else layout).columns.items()}
    for role in "txy":
        options = labels | ({} if role == "y" else {"none": t(f"measure.no_{role}")})
        parts.append(menu(f"column_{role}", options, str(columns.get(role, "")).lower()))
    found = {role: unit.symbol for role, unit in read.units.items()} if read else {}
    length = found.get("y") if found.get("x", found.get("y")) == found.get("y") else None
    timed = not read or "t" in found
    bare = {role for role, unit in read.units.items() if unit.source == "assumed"} if read else set()
    parts += [
        timed
        and found.get("t") != FRAMES
        and menu("time_unit", {unit: unit for unit in TIME_UNITS}, choices.time_unit or found.get("t")),
        bool(choices.fps or "t" in bare) and field("fps", choices.fps),
        length != PIXELS and menu("length_unit", lengths, choices.length_unit or length),
        bool(choices.pixels_per_metre or "y" in bare) and field("pixels_per_metre", choices.pixels_per_metre),
        bool(study.table.separator or asks_decimal)
        and menu("decimal", marks, read.decimal if read else choices.decimal),
        timed and timing,
        widgets.checkbox(t("measure.flip_y"), "flip_y", choices.flip_y),
        world,
    ]
    if read:
        notes = (h("li", worded(t, note)) for note in describe(study.table, read))
        parts.append(h("ul", notes, id="reading", class_="hint"))
    return join(parts)


def _span_field(form: Form, study: Study, end: int) -> Markup:
    value = study.choices.span[end]
    whole = numbers.short(study.reading.full_span[end], 5) if study.reading else None
    return typed(form, ("span_start", "span_end")[end], value if math.isfinite(value) else None, "s", whole)
