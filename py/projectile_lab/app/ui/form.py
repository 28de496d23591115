"""Controls made from the state's own declarations, in the visitor's language."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager

from markupsafe import Markup

from projectile_lab.app import numbers, texts
from projectile_lab.app.setting_types import Quantities, Refusal
from projectile_lab.app.state import PRESETS, LabState, settings
from projectile_lab.app.ui import widgets
from projectile_lab.app.ui.markup import Content, h


class Form:
    def __init__(self, state: LabState) -> None:
        self.state = state
        self.browser_language = texts.DEFAULT_LANGUAGE
        self.refused: dict[str, tuple[str, Refusal]] = {}  # what was typed, and why it was not taken
        self.stretched: dict[str, tuple[float, float]] = {}  # sliders stay stretched until a reset

    @property
    def language(self) -> str:
        return self.state.lang or self.browser_language

    def t(self, key: str, /, **values: object) -> str:
        return texts.text(self.language, key, **values)

    def label(self, name: str) -> str:
        return self.t(f"settings.label.{name}")

    def value(self, name: str) -> str:
        """A setting's value in words, with its unit."""
        value, setting = getattr(self.state, name), settings()[name]
        if isinstance(value, str):
            return self.t(f"settings.{name}.{value}")
        return numbers.given(value, setting.limit.unit)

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
        slider = None
        if isinstance(setting, Quantities):
            text, kind = ", ".join(map(numbers.short, value)), "list"
        else:
            text, kind = "" if value is None else numbers.short(value, 9 if setting.whole else 6), ""
            if setting.slider:
                slider, kind = self._slider(name), "sliding"
        if name in self.refused:
            text = self.refused[name][0]
        unit, error = setting.limit.unit, self.error(name)
        return widgets.field(
            self.label(name), name, text, slider, unit=unit, error=error, kind=kind, placeholder=placeholder
        )

    def _slider(self, name: str) -> Markup:
        value, limit = getattr(self.state, name), self.state.limit(name)
        *everyday, step = settings()[name].slider
        low, high = self.stretched.get(name, everyday)
        if value > high:
            high = numbers.round_up(value)
        if value < low or (name == "angle" and self.state.height > 0):
            low = limit.low
        low, high = self.stretched[name] = max(low, limit.low), min(high, limit.high)
        return h(
            "input",
            type="range",
            data_name=name,
            min=low,
            max=high,
            step=step,
            value=value,
            aria_label=self.label(name),
            aria_valuetext=self.value(name),
        )

    def _options(self, name: str, keys: Sequence[str]) -> dict[str, str]:
        return {key: self.t(f"settings.{name}.{key or 'custom'}") for key in keys}

    def segments(self, name: str) -> Markup:
        options = self._options(name, settings()[name].options)
        return widgets.segments(self.label(name), name, options, getattr(self.state, name))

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
