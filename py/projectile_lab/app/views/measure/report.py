"""A throw's fits in words and numbers."""

from collections.abc import Callable

from markupsafe import Markup

from projectile_lab.app import numbers
from projectile_lab.app.ui import widgets
from projectile_lab.app.ui.csv_table import heading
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


def _shown(fit: Fit, name: str) -> str:
    return numbers.with_unit(numbers.uncertain(*getattr(fit, name)), UNITS[name])


def stated(t: Translate, fit: Fit) -> list[str]:
    return [f"{t(f'tracks.quantity.{name}')}: {_shown(fit, name)}" for name in fit.fitted[2:]]


def spoken(t: Translate, fit: Fit) -> str:
    return ", ".join(stated(t, fit)) + "."


def headline(t: Translate, fit: Fit) -> Markup:
    def item(name: str) -> Markup:
        value, error = map(float, getattr(fit, name))
        number = h("dd", _shown(fit, name), data_fitted=name, data_value=value, data_error=error)
        return h("div", h("dt", t(f"tracks.quantity.{name}")), number)

    return h("dl", map(item, fit.fitted[2:]), class_="fitted")


def table(t: Translate, both: ThrowFit) -> Markup:
    """The fits side by side, each value with its standard error."""
    fits = {name: fit for name, fit in (("free", both.free), ("drag", both.drag)) if fit}

    def cell(fit: Fit, name: str) -> str:
        if name in fit.fitted:
            return _shown(fit, name)
        return t("measure.given", value=numbers.given(fit.g.value, UNITS["g"])) if name == "g" else "—"

    names = [name for name in UNITS if name != "k" or both.drag]
    rows = [[t(f"tracks.quantity.{name}"), *(cell(fit, name) for fit in fits.values())] for name in names]
    rows.append(
        [
            t("tracks.quantity.rms"),
            *(numbers.given(numbers.significant(f.rms, 2), "m") for f in fits.values()),
        ]
    )
    title = t("measure.results", t0=numbers.given(both.free.t0, "s"))
    return widgets.table(title, [title, *(t(f"measure.fit.{name}") for name in fits)], rows)


def exported(t: Translate, fit: Fit) -> dict[str, float]:
    """Each fitted value and its standard error, under a heading."""
    values = {}
    for name in fit.fitted:
        label, (value, error) = t(f"tracks.quantity.{name}"), getattr(fit, name)
        values[heading(label, UNITS[name])] = value
        values[heading(t("measure.error_of", quantity=label), UNITS[name])] = error
    return values
