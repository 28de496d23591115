"""Controls made from the state's own declarations, in the visitor's language."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from markupsafe import Markup

from projectile_lab.app import numbers, texts
from projectile_lab.app.setting_types import Quantities
from projectile_lab.app.state import COMPONENTS, PRESETS, LabState, settings
from projectile_lab.app.typed import Refusal
from projectile_lab.app.ui import widgets
from projectile_lab.app.ui.markup import Content, h
from projectile_lab.app.units import Amount, Units


class AxisName(NamedTuple):
    """An axis's title, and the size in SI of the unit in which it is marked."""

    text: str
    unit_size: float = 1.0


class Form:
    def __init__(self, state: LabState) -> None:
        self.state = state
        self.browser_language = texts.DEFAULT_LANGUAGE
        self.browser_comma = False  # whether the browser's locale has a decimal comma
        self.blank = False  # whether results are left out, for a worksheet
        self.refused: dict[str, tuple[str, Refusal]] = {}  # what was typed, and why it was not taken
        self.stretched: dict[str, tuple[float, float]] = {}  # sliders stay stretched until a reset

    @property
    def language(self) -> str:
        return self.state.lang or self.browser_language

    @property
    def uses_comma(self) -> bool:
        return self.browser_comma and self.language != "en"

    @property
    def units(self) -> Units:
        return self.state.shown_units

    def t(self, key: str, /, **values: object) -> str:
        worded = {
            name: value.shown(self.units) for name, value in values.items() if isinstance(value, Amount)
        }
        return texts.text(self.language, key, **values | worded)

    def axis(self, label: str, unit: str) -> AxisName:
        return AxisName(f"{label} ({self.units.name(unit)})", self.units.size(unit))

    def read(self, name: str, typed: str) -> dict[str, Any]:
        """The changes that a control asks for. It speaks in the shown units."""
        return self.state.read(name, typed, self.units)

    def label(self, name: str) -> str:
        return self.t(f"settings.label.{name}")

    def value(self, name: str, value: Any = None) -> str:
        """A setting's value in words, with its unit; by default its present one."""
        value = getattr(self.state, name) if value is None else value
        if isinstance(value, str):
            return self.t(f"settings.{name}.{value}")
        if isinstance(value, bool):
            return self.t("page.yes" if value else "page.no")
        return self.units.given(value, settings()[name].limit.unit)

    def describe(self, names: Sequence[str]) -> str:
        return " · ".join(f"{self.label(name)}: {self.value(name)}" for name in names)

    def why(self, refusal: Refusal, field: str) -> str:
        return self.t(refusal.key, field=field, **refusal.values)

    @contextmanager
    def trying(self, name: str, typed: str = "") -> Iterator[None]:
        """A refusal in this block is reported beside the named control, in place of its last one."""
        self.refused.pop(name, None)
        try:
            yield
        except Refusal as refusal:
            self.refused[name] = (typed, refusal)

    def error(self, name: str) -> str:
        """Why the last input to a control was refused, if it was."""
        if name not in self.refused:
            return ""
        return self.why(self.refused[name][1], self.label(name))

    def number(self, name: str, placeholder: str | None = None) -> Markup:
        """The typed field of a number or a list, with a slider where the setting declares one."""
        setting, value = settings()[name], getattr(self.state, name)
        size, slider = self.units.size(setting.limit.unit), None
        if isinstance(setting, Quantities):
            text, kind = ", ".join(numbers.short(item / size) for item in value), "list"
        else:
            text, kind = "" if value is None else self._typed(name, value), ""
            if setting.slider:
                slider, kind = self._slider(name), "sliding"
        return self.field(name, text, setting.limit.unit, slider, kind=kind, placeholder=placeholder)

    def _typed(self, name: str, value: float) -> str:
        """A value at its limit is rounded inward, so that the field's own text is never refused."""
        limit, digits = self.state.limit(name), 9 if settings()[name].whole else 6
        size = self.units.size(limit.unit)
        low, high = (
            numbers.towards(limit.low / size, 1, digits),
            numbers.towards(limit.high / size, -1, digits),
        )
        return numbers.short(min(max(value / size, low), high), digits)

    def field(self, name: str, text: str, unit: str, *more: Content, **options: Any) -> Markup:
        """A typed field, which keeps a text that was refused."""
        text = self.refused[name][0] if name in self.refused else text
        unit, error = self.units.name(unit), self.error(name)
        return widgets.field(self.label(name), name, text, *more, unit=unit, error=error, **options)

    def components(self) -> list[Markup]:
        size = self.units.size("m/s")
        return [self.field(n, numbers.short(self.state.component(n) / size), "m/s") for n in COMPONENTS]

    def slider_ends(self, name: str) -> tuple[float, float]:
        """In SI: the everyday range, or as far as it has been stretched."""
        value, limit = getattr(self.state, name), self.state.limit(name)
        low, high = self.stretched.get(name, settings()[name].slider[:2])
        if value > high:
            high = numbers.round_up(value)
        if value < low or (name == "angle" and (self.state.height > 0 or self.state.slope < 0)):
            low = limit.low
        self.stretched[name] = max(low, limit.low), min(high, limit.high)
        return self.stretched[name]

    def _slider(self, name: str) -> Markup:
        size = self.units.size(settings()[name].limit.unit)
        step = numbers.round_down(settings()[name].slider[2] / size)
        low, high = (end / size / step for end in self.slider_ends(name))
        return h(
            "input",
            type="range",
            data_name=name,
            min=numbers.exact(round(math.ceil(low - 1e-9) * step, 9)),
            max=numbers.exact(round(math.floor(high + 1e-9) * step, 9)),
            step=step,
            value=numbers.significant(getattr(self.state, name) / size, 10),
            aria_label=self.label(name),
            aria_valuetext=self.value(name),
        )

    def _options(self, name: str, keys: Sequence[str]) -> dict[str, str]:
        return {key: self.t(f"settings.{name}.{key or 'custom'}") for key in keys}

    def segments(self, name: str) -> Markup:
        options = self._options(name, settings()[name].options)
        return widgets.segments(self.label(name), name, options, getattr(self.state, name))

    def menu(self, name: str) -> Markup:
        options = self._options(name, settings()[name].options)
        return widgets.select(self.label(name), name, options, getattr(self.state, name))

    def preset(self, name: str) -> Markup:
        options = self._options(name, [*PRESETS[name], ""])
        return widgets.select(self.label(name), name, options, self.state.preset(name))

    def switch(self, name: str) -> Markup:
        error = self.error(name)
        box = widgets.checkbox(self.label(name), name, getattr(self.state, name))
        return h("div", box, error and h("p", error, class_="error", role="alert"))

    def fold(self, name: str, content: Callable[[], Content], summary: str = "") -> Markup:
        """A section that is built only while it is open."""
        is_open = name in self.state.open
        title = (self.t(f"settings.open.{name}"), h("span", summary, class_="summary"))
        opener = widgets.button(title, "fold", name, aria_expanded=is_open)
        return h(
            "div", opener, is_open and h("div", content(), class_="folded"), class_="fold", id=f"fold-{name}"
        )
