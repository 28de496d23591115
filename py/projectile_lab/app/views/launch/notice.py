"""The one sentence that says what to notice about a flight."""

from projectile_lab.app import numbers
from projectile_lab.app.ui import results
from projectile_lab.app.ui.form import Form
from projectile_lab.physics import solve
from projectile_lab.physics.flight import Flight, fly_in


def sentence(form: Form, flight: Flight) -> str:
    t, model, units = form.t, flight.model, form.units
    if flight.escapes:
        return t("launch.notice.escapes" if flight.at(flight.duration).vy > 0 else "launch.notice.drifts")
    if not flight.flight_time:
        return t("launch.notice.no_flight")
    if said := results.about_wall(form, flight):
        return said
    along = units.measured(abs(complex(flight.range, flight.landing_y)), "m")
    on_slope = t("launch.notice.along", distance=along) if model.slope else ""
    return f"{on_slope} {_about_forces(form, flight)}".strip()


def _about_forces(form: Form, flight: Flight) -> str:
    t, model, units = form.t, flight.model, form.units
    if model.spin and not (plain := form.state.flight(spin=0)).escapes:
        return t("launch.notice.spin", range=units.measured(plain.range, "m"))
    if not model.is_vacuum:
        ghost, lost = form.state.flight(drag="none"), float(flight.energies(flight.flight_time).lost)
        without = t(
            "launch.notice.ghost_escapes" if ghost.escapes else "launch.notice.ghost",
            range=units.measured(ghost.range, "m"),
        )
        energy = t(
            "launch.notice.lost" if lost >= 0 else "launch.notice.gained",
            energy=units.measured(abs(lost), "J/kg"),
        )
        return f"{without} {energy}"
    if not model.is_parabolic:
        return t(
            "launch.notice.falling", g=units.measured(-flight.accelerations(flight.apex_time)[0], "m/s²")
        )
    return _about_angles(form, flight) if flight.range else t("launch.notice.vertical")


def _about_angles(form: Form, flight: Flight) -> str:
    def reach(angle: float) -> str:
        return results.shown(form, fly_in(flight.model, flight.v0, angle), "range")

    t, best, own = form.t, solve.best_angle(flight.model, flight.v0), reach(flight.angle)
    if abs(best - flight.angle) <= 0.005:  # as near as the best angle is ever printed
        return t("launch.notice.best", angle=form.value("angle"), v0=form.value("v0"))
    values = {"best": numbers.degrees(best), "range": own}
    if (other := solve.other_angle(flight.model, flight.v0, flight.angle)) is None:
        return t("launch.notice.alone", **values)
    other = numbers.fewest_decimals(other, lambda angle: reach(angle) == own)
    return t("launch.notice.other", other=form.units.given(other, "°", 12), **values)
