"""The one state that feeds every view. A setting's name here is its name in the URL."""

from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

import param

from projectile_lab.app import numbers, texts
from projectile_lab.app.paper import FIGURES
from projectile_lab.app.setting_types import (
    AnyOf,
    OneOf,
    Quantities,
    Quantity,
    Refusal,
    Setting,
    Switch,
    echo,
    read_option,
)
from projectile_lab.physics.drag import LinearDrag, QuadraticDrag
from projectile_lab.physics.flight import Flight, fly_in
from projectile_lab.physics.limits import FAST_SPEED, LIMITS, Limit
from projectile_lab.physics.model import Model
from projectile_lab.physics.presets import OBJECTS, WORLDS, air_density_at

VIEWS = ("launch", "compare", "maps", "scatter", "measure", "lessons", "code")
AIR = ("drag", "rate", "mass", "diameter", "cd", "air_density", "wind")
MODEL = ("height", "g", "falloff", "radius", *AIR)
LAUNCH = (*MODEL, "v0", "angle")
WINDOW = ("angle_min", "angle_max", "speed_min", "speed_max")
SCATTER = ("spread_v0", "spread_angle", "spread_wind", "shots", "seed")
PRESETS = {
    kind: {key: {n: v for n, v in vars(preset).items() if n in MODEL} for key, preset in presets.items()}
    for kind, presets in (("world", WORLDS), ("object", OBJECTS))
}
MOST_KEPT = 6
LESSON_FOLDER = Path(__file__).parent / "lessons"

_SPEEDS = ("v0", "speeds", "speed_min", "speed_max")
_ANY_SPEED = replace(LIMITS["v0"], high=FAST_SPEED)
_DISTANCE = Limit(-1e7, 1e7, "m")
_ELEVATION = Limit(0, 1e7, "m")
_BALL, _EARTH = OBJECTS["baseball"], WORLDS["earth"]

Shot = tuple[tuple[str, Any], ...]  # the launch settings that differ from their defaults


class Shots(Setting):
    """Earlier launches, written as in ``v0:25,angle:30;v0:20,g:1.62``."""

    def read(self, typed: str) -> tuple[Shot, ...]:
        written = [shot for shot in typed.split(";") if shot]
        if len(written) > MOST_KEPT:
            raise Refusal("refusal.list_length", most=MOST_KEPT, count=len(written))
        return tuple(self._read_shot(shot) for shot in written)

    @staticmethod
    def _read_shot(typed: str) -> Shot:
        values = dict(item.partition(":")[::2] for item in typed.split(","))
        if not values.keys() <= set(LAUNCH):
            raise Refusal("refusal.not_a_shot", typed=echo(typed))
        state = LabState()
        for name in LAUNCH:
            if name in values:
                state.change(**state.read(name, values[name]))
        return state.shot()

    def write(self, value: tuple[Shot, ...]) -> str:
        return ";".join(",".join(f"{n}:{settings()[n].write(v)}" for n, v in shot) for shot in value)


class LabState(param.Parameterized):
    """Links apply their values in this order, so a setting stands before those whose range it sets."""

    view = OneOf(*VIEWS)
    lang = OneOf("", *texts.languages())
    embed = Switch()
    controls = AnyOf("v0", "angle", *MODEL, "tools", default=("v0", "angle", "tools"))

    falloff = Switch()
    v0 = Quantity(20.0, _ANY_SPEED, slider=(0, 50, 0.1))
    angle = Quantity(45.0, LIMITS["angle"], slider=(0, 90, 1))
    height = Quantity(0.0, LIMITS["height"], slider=(0, 50, 0.5))
    g = Quantity(_EARTH.g, LIMITS["g"], slider=(0.1, 30, 0.01))
    radius = Quantity(_EARTH.radius, LIMITS["radius"])
    drag = OneOf("none", "linear", "quadratic")
    rate = Quantity(0.1, LIMITS["rate"], slider=(0, 2, 0.01))
    mass = Quantity(_BALL.mass, LIMITS["mass"])
    diameter = Quantity(_BALL.diameter, LIMITS["diameter"])
    cd = Quantity(_BALL.cd, LIMITS["cd"])
    altitude = Quantity(None, LIMITS["altitude"])
    air_density = Quantity(_EARTH.air_density, LIMITS["air_density"])
    wind = Quantity(0.0, LIMITS["wind"], slider=(-20, 20, 0.5))

    kept = Shots(default=())
    aim = Switch()
    target_x = Quantity(25.0, _DISTANCE)
    target_y = Quantity(5.0, _ELEVATION)

    vary = OneOf("angle", "speed", "mass", "drag", "wind", "gravity")
    angles = Quantities((15, 30, 45, 60, 75), LIMITS["angle"])
    speeds = Quantities((10, 20, 30, 40, 50), _ANY_SPEED)
    masses = Quantities((0.02, 0.05, 0.145, 1), LIMITS["mass"])
    cds = Quantities((0, 0.25, 0.5, 1, 2), LIMITS["cd"])
    rates = Quantities((0, 0.1, 0.2, 0.5, 1), LIMITS["rate"])
    winds = Quantities((-20, -10, 0, 10, 20), LIMITS["wind"])
    gravities = Quantities((1.62, 3.71, 9.81, 24.79), LIMITS["g"])

    map = OneOf("range", "height", "time", "curves")
    hold = OneOf("none", "range", "height")
    ridge = Switch(True)
    angle_min = Quantity(15.0, LIMITS["angle"])
    angle_max = Quantity(75.0, LIMITS["angle"])
    speed_min = Quantity(10.0, _ANY_SPEED)
    speed_max = Quantity(50.0, _ANY_SPEED)
    target_range = Quantity(None, _DISTANCE)
    target_height = Quantity(None, _ELEVATION)

    spread_v0 = Quantity(0.5, LIMITS["spread_v0"], slider=(0, 5, 0.1))
    spread_angle = Quantity(3.0, LIMITS["spread_angle"], slider=(0, 15, 0.5))
    spread_wind = Quantity(0.0, LIMITS["spread_wind"], slider=(0, 10, 0.5))
    shots = Quantity(1000, LIMITS["shots"], whole=True)
    seed = Quantity(1, LIMITS["seed"], whole=True)
    zone_centre = Quantity(None, _DISTANCE)
    zone_width = Quantity(4.0, _ELEVATION)

    lesson = OneOf("", *sorted(file.stem for file in LESSON_FOLDER.glob("*.toml")))
    lesson_seed = Quantity(1, LIMITS["seed"], whole=True)
    script = OneOf(*FIGURES)

    open = AnyOf("ground", "gravity", "air", "graphs", "equations", "window", "zone")

    def limit(self, name: str) -> Limit:
        """The range of a number now: high speeds need gravity that falls with height."""
        return LIMITS["v0"] if name in _SPEEDS and not self.falloff else settings()[name].limit

    def read(self, name: str, typed: str) -> dict[str, Any]:
        """The changes that a text stands for when given for a setting or a preset."""
        if name in PRESETS:
            return dict(PRESETS[name][read_option(typed, list(PRESETS[name]))])
        setting = settings()[name]
        if name == "g" and any(value <= 0 for value in numbers.readings(typed)):
            raise Refusal("refusal.no_gravity", low=numbers.given(setting.limit.low, setting.limit.unit))
        value = setting.read(typed, self.limit(name)) if name in _SPEEDS else setting.read(typed)
        if name == "altitude" and value is not None:
            return {name: value, "air_density": numbers.significant(air_density_at(value), 5)}
        return {name: value}

    def change(self, **values: Any) -> None:
        """Set values together, or refuse them all."""
        if values.get("falloff") is False:
            top = LIMITS["v0"].high
            if max(values.get("v0", self.v0), *values.get("speeds", self.speeds)) > top:
                raise Refusal("refusal.too_fast", high=numbers.given(top, "m/s"))
            if self.speed_max > top:
                values = {**defaults("speed_min", "speed_max"), **values}
        if values.get("air_density", self.air_density) != self.air_density:
            values.setdefault("altitude", None)
        self.param.update(**values)

    def move(self, **values: float) -> None:
        """Set numbers that were dragged to or solved for: rounded for links, and inside their limits."""
        for name, value in values.items():
            limit = self.limit(name)
            values[name] = min(max(numbers.significant(value, 8), limit.low), limit.high) + 0.0
        self.change(**values)

    def reset(self) -> None:
        """Back to the paper's launch, in the same view, lesson, language and frame."""
        staying = {"view", "lang", "embed", "controls", "lesson", "lesson_seed", "script", "open"}
        self.change(**defaults(*settings().keys() - staying))

    def preset(self, name: str) -> str:
        """The world or object that the settings match, or an empty string."""
        for key, preset in PRESETS[name].items():
            if all(getattr(self, n) == v for n, v in preset.items() if n != "air_density"):
                return key
        return ""

    def ball(self, **changed: Any) -> QuadraticDrag:
        """The object in its air, whether or not quadratic drag is on."""
        return QuadraticDrag(
            *(changed.get(n, getattr(self, n)) for n in ("mass", "diameter", "cd", "air_density"))
        )

    def model(self, **changed: Any) -> Model:
        """The physical model, or what it would be with some settings changed."""
        v = {name: changed.get(name, getattr(self, name)) for name in MODEL}
        drag: LinearDrag | QuadraticDrag | None = None
        if v["drag"] == "linear":
            drag = LinearDrag(v["rate"])
        elif v["drag"] == "quadratic":
            drag = self.ball(**changed)
        radius = v["radius"] if v["falloff"] else None
        return Model(height=v["height"], g=v["g"], drag=drag, wind=v["wind"] if drag else 0.0, radius=radius)

    def flight(self, **changed: Any) -> Flight:
        """The flight, or what it would be with some settings changed."""
        return fly_in(self.model(**changed), changed.get("v0", self.v0), changed.get("angle", self.angle))

    def shot(self) -> Shot:
        """The launch in the form in which it is kept."""
        usual = defaults(*LAUNCH)
        return tuple((n, getattr(self, n)) for n in LAUNCH if n == "v0" or getattr(self, n) != usual[n])

    def in_effect(self) -> list[str]:
        """The names of the launch settings that bear on the flight."""
        air = {"none": (), "linear": ("rate", "wind"), "quadratic": AIR[2:]}[self.drag]
        return ["v0", "angle", "height", "g", *(["radius"] if self.falloff else []), "drag", *air]


@cache
def settings() -> dict[str, Any]:
    """Every setting's declaration by its name."""
    return {name: p for name, p in LabState.param.objects().items() if isinstance(p, Setting)}


def defaults(*names: str) -> dict[str, Any]:
    return {name: settings()[name].default for name in names}
