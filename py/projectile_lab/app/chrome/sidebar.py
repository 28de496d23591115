"""The controls of the launch and its model, which every view shares."""

from collections.abc import Callable

from markupsafe import Markup

from projectile_lab.app.setting_types import OneOf, Switch
from projectile_lab.app.state import WALL, settings
from projectile_lab.app.ui import widgets
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.markup import Content, h, join


def _ground(form: Form) -> Content:
    has_wall = form.state.wall_x is not None
    wall = widgets.checkbox(form.t("page.use_wall"), "use_wall", has_wall)
    return form.number("height"), form.number("slope"), wall, has_wall and map(form.number, WALL)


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
    air = [form.number("air_density"), form.number("altitude"), form.switch("thinning")]
    if state.drag == "linear":
        fields = [form.number("rate")]
    elif state.drag == "spin":
        fields = [form.menu("ball"), form.number("spin"), *air]
    else:
        fields = [form.preset("object"), *map(form.number, ("mass", "diameter", "cd")), *air]
    terminal = form.t(
        "page.terminal_speed", speed=form.units.measured(float(drag.terminal_speed(state.g)), "m/s")
    )
    return (
        form.segments("drag"),
        form.number("wind"),
        fields,
        h("p", terminal, id="terminal-speed"),
        h("p", form.t(f"page.assumes.{state.drag}"), class_="hint"),
    )


def launch_controls(form: Form) -> Markup:
    return join(form.number("v0"), form.number("angle"), form.state.components and form.components())


def show_fold(form: Form, own: Callable[[], Content]) -> Markup:
    """How things are shown. ``own`` gives the view's part, and an embed's author decides the rest."""

    def content() -> Content:
        units = form.state.view not in ("lessons", "code") and form.segments("units")
        return own(), not form.state.embed and (form.switch("components"), hide_box(form), units)

    return form.fold("show", content)


def hide_box(form: Form) -> Markup:
    return widgets.checkbox(form.label("reveal"), "hide", not form.state.reveal)


def model_controls(form: Form, own: Callable[[], Content], can_undo: bool) -> Markup:
    """Ground, gravity and air, folded, each with its present value in sight."""
    state = form.state
    ground = [
        form.value("height"),
        *[form.value("slope")] * bool(state.slope),
        *[form.t("page.wall")] * (state.wall_x is not None),
    ]
    gravity = form.value("g") + (form.t("page.falling") if state.falloff else "")
    air = form.value("drag")
    if state.drag != "none" and state.wind:
        air += form.t("page.with_wind", wind=form.value("wind"))
    return join(
        form.fold("ground", lambda: _ground(form), ", ".join(ground)),
        form.fold("gravity", lambda: _gravity(form), gravity),
        form.fold("air", lambda: _air(form), air),
        show_fold(form, own),
        h(
            "div",
            widgets.button(form.t("page.reset"), "reset"),
            can_undo and widgets.button(form.t("page.undo"), "undo"),
            widgets.button(form.t("scenes.title"), "dialog", "scenes", aria_haspopup="dialog"),
            class_="row reset",
        ),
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
    components = state.components and {"v0", "angle"} <= set(names) and form.components()
    return join(controls, components, bool(fixed) and h("p", form.describe(fixed), class_="hint", id="fixed"))
