"""A throw's fits in words and numbers."""

from collections.abc import Callable

from markupsafe import Markup

from projectile_lab.app import numbers
from projectile_lab.app.ui import widgets
from projectile_lab.app.ui.csv_table import ColumnName
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.markup import h
from projectile_lab.physics.fit import ThrowFit
from projectile_lab.physics.fit_drag import DragFit
from projectile_lab.physics.fit_free import UNITS, FreeFit
from projectile_lab.tracks import MeasureError, Note

Translate = Callable[..., str]
Fit = FreeFit | DragFit


def worded(t: Translate, note: Note) -> str:
    return t(f"tracks.note.{note.code}", **note.values)


def cause(t: Translate, error: MeasureError) -> str:
    return t(f"tracks.error.{error.code}", **error.values)


def _shown(form: Form, fit: Fit, name: str) -> str:
    value, error = (part / form.units.size(UNITS[name]) for part in getattr(fit, name))
    return numbers.with_unit(numbers.uncertain(value, error), form.units.name(UNITS[name]))


def stated(form: Form, fit: Fit) -> list[str]:
    return [f"{form.t(f'tracks.quantity.{name}')}: {_shown(form, fit, name)}" for name in fit.fitted[2:]]


def spoken(form: Form, fit: Fit) -> str:
    return ", ".join(stated(form, fit)) + "."


def headline(form: Form, fit: Fit) -> Markup:
    def item(name: str) -> Markup:
        value, error = map(float, getattr(fit, name))
        number = h("dd", _shown(form, fit, name), data_fitted=name, data_value=value, data_error=error)
        return h("div", h("dt", form.t(f"tracks.quantity.{name}")), number)

    return h("dl", map(item, fit.fitted[2:]), class_="fitted")


def table(form: Form, both: ThrowFit) -> Markup:
    """The fits side by side, each value with its standard error."""
    fits = {name: fit for name, fit in (("free", both.free), ("drag", both.drag)) if fit}

    def cell(fit: Fit, name: str) -> str:
        if name in fit.fitted:
            return _shown(form, fit, name)
        return (
            form.t("measure.given", value=form.units.given(fit.g.value, UNITS["g"])) if name == "g" else "—"
        )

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


def exported(form: Form, fit: Fit) -> dict[ColumnName, float]:
    """Each fitted value and its standard error, under a heading."""
    values = {}
    for name in fit.fitted:
        label, (value, error) = form.t(f"tracks.quantity.{name}"), getattr(fit, name)
        values[ColumnName(label, UNITS[name])] = value
        values[ColumnName(form.t("measure.error_of", quantity=label), UNITS[name])] = error
    return values
