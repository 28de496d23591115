"""The controls of the launch and its model, which every view shares."""

from markupsafe import Markup

from projectile_lab.app import numbers
from projectile_lab.app.setting_types import OneOf, Switch
from projectile_lab.app.state import settings
from projectile_lab.app.ui import widgets
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.markup import Content, h, join


def _gravity(form: Form) -> Content:
    falling = form.state.falloff and (
        form.number("radius"),
        h("p", form.t("page.falloff_hint"), class_="hint"),
    )
    return form.preset("world"), form.number("g"), form.switch("falloff"), falling


def _air(form: Form) -> Content:
    state = form.state
    if (drag := state.model().drag) is None:
        return form.segments("drag")
    if state.drag == "linear":
        fields = [form.number("rate")]
    else:
        fields = [
            form.preset("object"),
            *map(form.number, ("mass", "diameter", "cd", "air_density", "altitude")),
        ]
    terminal = form.t("page.terminal_speed", speed=numbers.measured(drag.terminal_speed(state.g), "m/s"))
    return (
        form.segments("drag"),
        form.number("wind"),
        fields,
        h("p", terminal, id="terminal-speed"),
        h("p", form.t(f"page.assumes.{state.drag}"), class_="hint"),
    )


def model_controls(form: Form) -> Markup:
    """Ground, gravity and air, folded, each with its present value in sight."""
    state = form.state
    gravity = form.value("g") + (form.t("page.falling") if state.falloff else "")
    air = form.value("drag")
    if state.drag != "none" and state.wind:
        air += form.t("page.with_wind", wind=form.value("wind"))
    return join(
        form.fold("ground", lambda: form.number("height"), form.value("height")),
        form.fold("gravity", lambda: _gravity(form), gravity),
        form.fold("air", lambda: _air(form), air),
        widgets.button(form.t("page.reset"), "reset", class_="reset"),
    )


def chosen_controls(form: Form, names: tuple[str, ...]) -> Markup:
    """Just the named controls, and in words the settings that are fixed."""

    def control(name: str) -> Markup:
        setting = settings()[name]
        if isinstance(setting, Switch):
            return form.switch(name)
        return form.segments(name) if isinstance(setting, OneOf) else form.number(name)

    state = form.state
    fixed = [
        name
        for name in state.in_effect()
        if name not in names and (name in ("v0", "angle") or getattr(state, name) != settings()[name].default)
    ]
    controls = (control(name) for name in names if name != "tools")
    return join(controls, bool(fixed) and h("p", form.describe(fixed), class_="hint", id="fixed"))
