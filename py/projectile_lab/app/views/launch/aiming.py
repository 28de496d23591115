"""Aim: the shots that pass through a target, and the edge of all that a speed can reach."""

from dataclasses import dataclass, field
from functools import lru_cache

from markupsafe import Markup

from projectile_lab.app import numbers
from projectile_lab.app.ui import colours, paths, widgets
from projectile_lab.app.ui.charts import Key, Label, Line, Mark
from projectile_lab.app.ui.jobs import Job
from projectile_lab.app.ui.markup import h, join
from projectile_lab.app.ui.view import Host
from projectile_lab.physics import aim as physics
from projectile_lab.physics.flight import fly_in

_aim = lru_cache(maxsize=4)(physics.aim)
_envelope = lru_cache(maxsize=4)(physics.envelope)
_STYLES = {"low": (colours.FAMILY[2], "dashed"), "high": (colours.FAMILY[1], "dotdash")}


@dataclass
class Overlay:
    lines: list[Line] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    keys: list[Key] = field(default_factory=list)


class Aiming:
    def __init__(self, host: Host) -> None:
        self._host = host
        self.slowest: Job[physics.Slowest] = Job()

    def shots(self) -> dict[str, tuple[float, float]]:
        """The speed and angle of the low, the high and the slowest shot, where they exist and are known."""
        state = self._host.state
        found = _aim(state.model(), state.v0, state.target_x, state.target_y)
        at_this_speed = {"low": found.low, "high": found.high}
        launches = {name: (state.v0, angle) for name, angle in at_this_speed.items() if angle is not None}
        target = (state.model(), state.target_x, state.target_y)
        slowest = self.slowest.want(target, lambda: physics.slowest_shot(*target))
        return {**launches, "least": slowest.launch} if slowest and slowest.launch else launches

    def draw(self, overlay: Overlay) -> None:
        state, t, model = self._host.state, self._host.form.t, self._host.state.model()
        overlay.lines.append(Line(*_envelope(model, state.v0), colours.MUTED, 2, "dotted"))
        overlay.keys.append(
            Key(t("launch.aim.envelope", v0=self._host.form.value("v0")), colours.MUTED, "dotted")
        )
        for name, (v0, angle) in self.shots().items():
            if name in _STYLES:
                colour, dash = _STYLES[name]
                overlay.lines.append(paths.line(fly_in(model, v0, angle), colour, 2, dash))
                overlay.keys.append(
                    Key(t(f"launch.aim.{name}", angle=numbers.measured(angle, "°")), colour, dash)
                )
        overlay.marks.append(Mark(state.target_x, state.target_y, colours.LAUNCH, "circle_cross", 22))
        overlay.labels.append(
            Label(state.target_x, state.target_y, t("launch.aim.target"), colours.LAUNCH, "right")
        )

    def sentence(self) -> str:
        found, t = self.shots(), self._host.form.t
        count = len({angle for name, (_, angle) in found.items() if name != "least"})
        where = {name: self._host.form.value(name) for name in ("v0", "target_x", "target_y")}
        first = t(f"launch.aim.{('no_shot', 'one_shot', 'two_shots')[count]}", **where)
        if self.slowest.running:
            return f"{first} {t('launch.aim.searching')}"
        if "least" not in found:
            high = numbers.given(self._host.state.limit("v0").high, "m/s")
            return f"{first} {t('launch.aim.no_speed', high=high)}"
        v0, angle = found["least"]
        least = t(
            "launch.aim.least_speed", v0=numbers.measured(v0, "m/s"), angle=numbers.measured(angle, "°")
        )
        return f"{first} {least}"

    def buttons(self) -> Markup:
        usable = (name for name in self.shots() if self._host.offers("angle", *["v0"] * (name == "least")))
        row = [
            widgets.button(self._host.form.t(f"launch.aim.use_{name}"), "use_shot", name) for name in usable
        ]
        return h("div", row, class_="row") if row else join()
