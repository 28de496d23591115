"""The four headline numbers, and what limits them."""

import math

from markupsafe import Markup

from projectile_lab.app.ui import widgets
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.markup import h, join
from projectile_lab.app.ui.results import UNITS, figures, shown
from projectile_lab.physics import validity
from projectile_lab.physics.flight import Flight


def readouts(form: Form, flight: Flight) -> Markup:
    def readout(name: str) -> Markup:
        title = h("dt", form.t(f"page.readout.{name}"))
        if form.state.hidden:
            return h("div", title, h("dd", "?", data_readout=name), class_=name)
        value = float(getattr(flight, name))
        full = repr(value) if math.isfinite(value) else repr(value).replace("inf", "Infinity")
        number = h("dd", shown(form, flight, name), data_readout=name, data_value=full)
        return h("div", title, number, class_=name)

    return h("dl", map(readout, UNITS))


def caveats(form: Form, flight: Flight) -> Markup:
    """Warnings where the launch escapes or leaves the model's validity."""
    if form.state.hidden:
        return join()
    said = [form.t(f"physics.caveat.{c.code}", **figures(c.values)) for c in validity.warnings(flight)]
    return join(map(widgets.notice, [form.t("page.escapes"), *said] if flight.escapes else said))
