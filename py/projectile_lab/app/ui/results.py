"""A flight's results, and the figures in the physics' messages, as text."""

from projectile_lab.app import numbers
from projectile_lab.app.ui.form import Form
from projectile_lab.physics.flight import Flight

UNITS = {"range": "m", "max_height": "m", "flight_time": "s", "impact_speed": "m/s"}


def shown(flight: Flight, name: str) -> str:
    """One number with its unit. What never lands has no impact."""
    if flight.escapes and name == "impact_speed":
        return "—"
    return numbers.measured(getattr(flight, name), UNITS[name])


def spoken(form: Form, flight: Flight) -> str:
    """The numbers as a sentence, for screen readers."""
    if flight.escapes:
        return form.t("page.escapes")
    return ", ".join(f"{form.t(f'page.readout.{name}')} {shown(flight, name)}" for name in UNITS) + "."


def rounded(values: dict[str, float]) -> dict[str, str]:
    """The numbers in a message from the physics, ready for its text. A share becomes a percentage."""
    return {
        name: numbers.short(100 * value, 2) if name == "share" else numbers.short(value, 4)
        for name, value in values.items()
    }
