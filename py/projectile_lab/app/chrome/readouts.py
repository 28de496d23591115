"""The four headline numbers, and what limits them."""

import math

from markupsafe import Markup

from projectile_lab.app.ui import widgets
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.markup import h, join
from projectile_lab.app.ui.results import UNITS, rounded, shown
from projectile_lab.physics import validity
from projectile_lab.physics.flight import Flight


def readouts(form: Form, flight: Flight) -> Markup:
    def readout(name: str) -> Markup:
        value = float(getattr(flight, name))
        full = repr(value) if math.isfinite(value) else repr(value).replace("inf", "Infinity")
        number = h("dd", shown(flight, name), data_readout=name, data_value=full)
        return h("div", h("dt", form.t(f"page.readout.{name}")), number, class_=name)

    return h("dl", map(readout, UNITS))


def caveats(form: Form, flight: Flight) -> Markup:
    """Warnings where the launch escapes or leaves the model's validity."""
    said = [form.t(f"physics.caveat.{c.code}", **rounded(c.values)) for c in validity.warnings(flight)]
    return join(map(widgets.notice, [form.t("page.escapes"), *said] if flight.escapes else said))
