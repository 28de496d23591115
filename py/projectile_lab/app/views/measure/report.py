"""A throw's fits in words and numbers."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from markupsafe import Markup

from projectile_lab.app import numbers
from projectile_lab.app.ui import widgets
from projectile_lab.app.ui.csv_table import ColumnName
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.markup import h
from projectile_lab.app.views.measure.clip import VideoError
from projectile_lab.physics.fit import ThrowFit
from projectile_lab.physics.fit_drag import DragFit
from projectile_lab.physics.fit_free import UNITS, Estimate, FreeFit
from projectile_lab.tracks import MeasureError, Note

Translate = Callable[..., str]
Fit = FreeFit | DragFit


def worded(t: Translate, note: Note) -> str:
    return t(f"tracks.note.{note.code}", **note.values)


def cause(t: Translate, error: MeasureError) -> str:
    area = "video" if isinstance(error, VideoError) else "tracks"
    return t(f"{area}.error.{error.code}", **error.values)


class Result(NamedTuple):
    """A fitted quantity in SI. ``words`` stand in place of a number that would be no measurement."""

    name: str
    label: str
    estimate: Estimate
    unit: str
    given: bool = False
    words: str = ""

    def shown(self, form: Form) -> str:
        if self.given:
            return form.t("measure.given", value=form.units.given(self.estimate.value, self.unit))
        value, error = (part / form.units.size(self.unit) for part in self.estimate)
        return self.words or numbers.with_unit(numbers.uncertain(value, error), form.units.name(self.unit))


def _result(form: Form, fit: Fit, name: str, vertical: bool) -> Result:
    words = form.t("tracks.quantity.vertical") if name == "angle" and vertical else ""
    label = form.t(f"tracks.quantity.{name}")
    return Result(name, label, getattr(fit, name), UNITS[name], name not in fit.fitted, words)


def results(form: Form, both: ThrowFit, fit: Fit, names: Sequence[str] = ()) -> list[Result]:
    """By default, the three that make the headline."""
    return [_result(form, fit, name, both.free.vertical) for name in names or (*fit.fitted, "g")[2:5]]


def stated(form: Form, found: Sequence[Result]) -> list[str]:
    return [f"{result.label}: {result.shown(form)}" for result in found]


def headline(form: Form, found: Sequence[Result]) -> Markup:
    def item(result: Result) -> Markup:
        value, error = map(float, result.estimate)
        number = h("dd", result.shown(form), data_fitted=result.name, data_value=value, data_error=error)
        return h("div", h("dt", result.label), number)

    return h("dl", map(item, found), class_="fitted")


def table(form: Form, both: ThrowFit) -> Markup:
    """The fits side by side, each value with its standard error."""
    fits = {name: fit for name, fit in (("free", both.free), ("drag", both.drag)) if fit}

    def cell(fit: Fit, name: str) -> str:
        return results(form, both, fit, [name])[0].shown(form) if hasattr(fit, name) else "—"

    names = [name for name in UNITS if name != "k" or both.drag]
    rows = [
        [form.t(f"tracks.quantity.{name}"), *(cell(fit, name) for fit in fits.values())] for name in names
    ]
    rows.append(
        [
            form.t("tracks.quantity.rms"),
            *(form.units.given(f.rms, "m", 2) for f in fits.values()),
        ]
    )
    title = form.t("measure.results", t0=form.units.given(both.free.t0, "s"))
    return widgets.table(title, [title, *(form.t(f"measure.fit.{name}") for name in fits)], rows)


def exported(form: Form, found: Sequence[Result]) -> dict[ColumnName, float]:
    """Each value and its standard error, under a heading."""
    values = {}
    for result in found:
        values[ColumnName(result.label, result.unit)] = result.estimate.value
        values[ColumnName(form.t("measure.error_of", quantity=result.label), result.unit)] = (
            result.estimate.error
        )
    return values
