"""What the hand may take hold of in the scene, and the arrows on the ball, as notes for the page."""

import math
from typing import Any

from projectile_lab.app.state import WALL
from projectile_lab.app.ui import colours, results
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.view import Host
from projectile_lab.physics.flight import Flight


def handles(host: Host, flight: Flight, has_target: bool) -> dict[str, dict[str, Any]]:
    """Each with its name and its value for a screen reader. An embed's controls decide which there are."""
    form, state, found = host.form, host.state, {}

    def add(name: str, value: float, text: str, **more: Any) -> None:
        found[name] = {"label": form.t(f"launch.handle.{name}"), "value": value, "text": text, **more}

    free = {name: host.offers(name) for name in ("v0", "angle")}
    if any(free.values()):
        text = f"{form.value('v0')}, {form.value('angle')}"
        add("velocity", state.v0, text, free=free, lowest=form.slider_ends("angle")[0])
    if host.offers("height"):
        add("platform", state.height, form.value("height"), highest=state.limit("height").high)
    if free["v0"] and not state.hidden and not flight.escapes and flight.range and flight.hit == "ground":
        add("landing", flight.range, results.shown(form, flight, "range"))
    if state.wall_x is not None and (host.offers("wall_x") or host.offers("wall_height")):
        add("wall", state.wall_x, form.describe(WALL[:2]), free={name: host.offers(name) for name in WALL})
    if state.wall_x is not None and host.offers("wall_width"):
        add("wall_depth", state.wall_width, form.value("wall_width"))
    if has_target and host.offers("tools"):
        add("target", state.target_x, form.describe(("target_x", "target_y")))
    for name in ("tape_start", "tape_end") if state.tape else ():
        add(name, math.dist(state.tape[:2], state.tape[2:]), tape_text(form))
    return found


def tape_text(form: Form) -> str:
    x1, y1, x2, y2 = form.state.tape
    length, across, up = (
        form.units.measured(d, "m") for d in (math.hypot(x2 - x1, y2 - y1), x2 - x1, y2 - y1)
    )
    return f"{length} (Δx {across}, Δy {up})" if x1 != x2 and y1 != y2 else length


def arrows(form: Form, flight: Flight) -> list[dict[str, str]]:
    """``x`` and ``y`` name columns of the timeline. Arrows of one ``group`` share a scale."""
    state, t = form.state, form.t
    found: list[dict[str, str]] = []

    def add(group: str, x: str, y: str, colour: str, text: str) -> None:
        if (how := getattr(state, f"show_{group}")) == "whole" or (how == "parts" and not x):
            parts = [(x, y, colour, text)]
        elif how == "parts":
            colour_x, colour_y = (colours.RANGE, colours.HEIGHT) if group == "velocity" else (colour, colour)
            joint = " " if len(text) > 1 else ""
            parts = [(x, "", colour_x, f"{text}{joint}x"), ("", y, colour_y, f"{text}{joint}y")]
        else:
            parts = []
        found.extend(
            dict(zip(("x", "y", "colour", "text"), part, strict=True), group=group) for part in parts
        )

    add("velocity", "vx", "vy", colours.SPEED, "v")
    add("acceleration", "ax", "ay", colours.ACCELERATION, "a")
    add("forces", "", "gravity", colours.WEIGHT, t("launch.weight"))
    if not flight.model.is_vacuum:
        add("forces", "drag_x", "drag_y", colours.DRAG, t("launch.drag"))
    if flight.model.spin:
        add("forces", "lift_x", "lift_y", colours.LIFT, t("launch.lift"))
    return found
