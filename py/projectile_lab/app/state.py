"""The one state that feeds every view. A setting's name here is its name in the URL."""

import math
from dataclasses import replace
from functools import cache, cached_property, lru_cache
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
    Setting,
    Switch,
    Token,
    read_option,
)
from projectile_lab.app.typed import Refusal, echo, meanings, read_number
from projectile_lab.app.units import SI, SYSTEMS, Amount, Units
from projectile_lab.physics import presets
from projectile_lab.physics.atmosphere import Atmosphere
from projectile_lab.physics.drag import LinearDrag, QuadraticDrag
from projectile_lab.physics.flight import Flight, fly_in
from projectile_lab.physics.limits import FAST_SPEED, LIMITS, Limit
from projectile_lab.physics.model import Model, Wall
from projectile_lab.physics.presets import OBJECTS, WORLDS, air_density_at
from projectile_lab.physics.spin import SPIN_LAWS

VIEWS = ("launch", "compare", "maps", "scatter", "measure", "lessons", "code")
AIR = (
    "drag",
    "rate",
    "mass",
    "diameter",
    "cd",
    "ball",
    "spin",
    "altitude",
    "air_density",
    "thinning",
    "wind",
)
WALL = ("wall_x", "wall_height", "wall_width")
MODEL = ("height", "slope", *WALL, "g", "falloff", "radius", *AIR)
TARGET = ("target_x", "target_y", "target_size")
LAUNCH = (*MODEL, "v0", "angle")
COMPONENTS = ("vx", "vy")  # fields that set the speed and the angle
WINDOW = ("angle_min", "angle_max", "speed_min", "speed_max")
SCATTER = ("spread_v0", "spread_angle", "spread_wind", "shots", "seed")
PRESETS = {
    kind: {key: {n: v for n, v in vars(preset).items() if n in MODEL} for key, preset in named.items()}
    for kind, named in (("world", WORLDS), ("object", OBJECTS))
}
VISITORS = (
    "view",
    "lang",
    "units",
    "theme",
    "embed",
    "controls",
    "lesson",
    "lesson_seed",
    "question",
    "desk",
    "script",
    "loop",
    "answers",
    "csv_step",
)
MOST_KEPT = 6
LESSON_FOLDER = Path(__file__).parent / "lessons"

_SPEEDS = ("v0", "speeds", "speed_min", "speed_max")
_HIDING = {
    *LAUNCH,
    "reveal",
    "vary",
    "angles",
    "speeds",
    "masses",
    "cds",
    "rates",
    "winds",
    "gravities",
    "spins",
}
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


class Tape(Setting):
    """The ends of the tape measure, as ``x1,y1,x2,y2`` in metres; empty while it is put away."""

    def read(self, typed: str) -> tuple[float, ...]:
        parts = typed.split(",") if typed.strip() else []
        if len(parts) not in (0, 4):
            raise Refusal("refusal.not_a_tape", typed=echo(typed))
        return tuple(read_number(part, Limit(-1e12, 1e12, "m")) for part in parts)

    def write(self, value: tuple[float, ...]) -> str:
        return ",".join(map(numbers.exact, value))


class LabState(param.Parameterized):
    """Links apply their values in this order, so a setting stands before those whose range it sets."""

    view = OneOf(*VIEWS)
    lang = OneOf("", *texts.languages())
    units = OneOf(*SYSTEMS)
    theme = OneOf("auto", "light", "dark")
    embed = Switch()
    controls = AnyOf("v0", "angle", *MODEL, "tools", default=("v0", "angle", "tools"))

    falloff = Switch()
    v0 = Quantity(20.0, _ANY_SPEED, slider=(0, 50, 0.1))
    angle = Quantity(45.0, LIMITS["angle"], slider=(0, 90, 1))
    components = Switch()
    height = Quantity(0.0, LIMITS["height"], slider=(0, 50, 0.5))
    slope = Quantity(0.0, LIMITS["slope"], slider=(-60, 60, 1))
    wall_x = Quantity(None, LIMITS["wall_x"])
    wall_height = Quantity(5.0, LIMITS["wall_height"])
    wall_width = Quantity(0.0, LIMITS["wall_width"])
    g = Quantity(_EARTH.g, LIMITS["g"], slider=(0.1, 30, 0.01))
    radius = Quantity(_EARTH.radius, LIMITS["radius"])
    drag = OneOf("none", "linear", "quadratic", "spin")
    rate = Quantity(0.1, LIMITS["rate"], slider=(0, 2, 0.01))
    mass = Quantity(_BALL.mass, LIMITS["mass"])
    diameter = Quantity(_BALL.diameter, LIMITS["diameter"])
    cd = Quantity(_BALL.cd, LIMITS["cd"])
    ball = OneOf(*SPIN_LAWS)
    spin = Quantity(2000.0, LIMITS["spin"], slider=(-5000, 10000, 100))
    altitude = Quantity(None, LIMITS["altitude"])
    air_density = Quantity(_EARTH.air_density, LIMITS["air_density"])
    thinning = Switch()
    wind = Quantity(0.0, LIMITS["wind"], slider=(-20, 20, 0.5))

    kept = Shots(default=())
    t = Quantity(0.0, Limit(0, 1e9, "s"))
    span = Quantity(None, Limit(1e-3, 1e12, "m"))
    reveal = Switch(True)
    show_velocity = OneOf("whole", "parts", "off")
    show_acceleration = OneOf("off", "whole", "parts")
    show_forces = OneOf("off", "whole", "parts")
    tape = Tape(default=())
    target = Switch()
    aim = Switch()
    target_x = Quantity(25.0, _DISTANCE)
    target_y = Quantity(5.0, _ELEVATION)
    target_size = Quantity(2.0, Limit(0.01, 1e6, "m"))
    target_falls = Switch()

    vary = OneOf("angle", "speed", "mass", "drag", "wind", "gravity", "spin")
    angles = Quantities((15, 30, 45, 60, 75), LIMITS["angle"])
    speeds = Quantities((10, 20, 30, 40, 50), _ANY_SPEED)
    masses = Quantities((0.02, 0.05, 0.145, 1), LIMITS["mass"])
    cds = Quantities((0, 0.25, 0.5, 1, 2), LIMITS["cd"])
    rates = Quantities((0, 0.1, 0.2, 0.5, 1), LIMITS["rate"])
    winds = Quantities((-20, -10, 0, 10, 20), LIMITS["wind"])
    gravities = Quantities((1.62, 3.71, 9.81, 24.79), LIMITS["g"])
    spins = Quantities((-2000, 0, 2000, 4000), LIMITS["spin"])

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
    question = Token()
    desk = OneOf("", "class", "question", "worksheet")
    script = OneOf(*FIGURES, "own")
    loop = OneOf("simple", "adaptive")
    answers = Switch(True)
    csv_step = Quantity(None, Limit(1e-4, 1e6, "s"))

    open = AnyOf("ground", "gravity", "air", "show", "graphs", "equations", "window", "zone")

    fired = param.Boolean(False)  # no setting: a link never says that its shot has been seen

    def __setattr__(self, name: str, value: Any) -> None:
        vars(self).pop("_derived", None)
        super().__setattr__(name, value)

    @cached_property
    def _derived(self) -> dict[str, Any]:
        """What a redraw asks for many times over, until a setting changes."""
        return {}

    @property
    def hidden(self) -> bool:
        """Whether the results wait for the shot to be fired."""
        return not (self.reveal or self.fired)

    def limit(self, name: str) -> Limit:
        """The range of a number now: high speeds need gravity that falls with height."""
        return LIMITS["v0"] if name in _SPEEDS and not self.falloff else settings()[name].limit

    @property
    def shown_units(self) -> Units:
        """Lessons are written in SI, and so are the scripts of Code."""
        return SI if self.view in ("lessons", "code") else SYSTEMS[self.units]

    def read(self, name: str, typed: str, units: Units = SI) -> dict[str, Any]:
        """The changes that a text stands for when given for a setting, a preset or one of ``COMPONENTS``."""
        if name in PRESETS:
            return dict(PRESETS[name][read_option(typed, list(PRESETS[name]))])
        if name in COMPONENTS:
            return self._with_component(name, typed, units)
        setting = settings()[name]
        if name == "g" and any(value <= 0 for value in meanings(typed, setting.limit.unit)):
            raise Refusal("refusal.no_gravity", low=Amount(setting.limit.low, setting.limit.unit, 1))
        numeric = isinstance(setting, Quantity | Quantities)
        value = setting.read(typed, self.limit(name), units) if numeric else setting.read(typed)
        if name == "altitude" and value is not None:
            return {name: value, "air_density": numbers.significant(air_density_at(value), 5)}
        return {name: value}

    def component(self, name: str) -> float:
        """vx or vy at the launch."""
        return round(float(getattr(self.flight().at(0.0), name)), 9) + 0.0

    def _with_component(self, name: str, typed: str, units: Units) -> dict[str, float]:
        """The other component stays, and so limits this one."""
        parts, top = {each: self.component(each) for each in COMPONENTS}, self.limit("v0").high
        most = math.sqrt(max(top**2 - parts["vy" if name == "vx" else "vx"] ** 2, 0))
        parts[name] = read_number(typed, Limit(0 if name == "vx" else -most, most, "m/s"), units)
        v0, angle = math.hypot(*parts.values()), math.degrees(math.atan2(parts["vy"], parts["vx"]))
        return {"v0": min(numbers.significant(v0, 12), top), "angle": round(angle, 10) if v0 else self.angle}

    def change(self, **values: Any) -> None:
        """Set values together, or refuse them all."""
        if values.get("falloff") is False:
            top = LIMITS["v0"].high
            if max(values.get("v0", self.v0), *values.get("speeds", self.speeds)) > top:
                raise Refusal("refusal.too_fast", high=Amount(top, "m/s", -1))
            if self.speed_max > top:
                values = {**defaults("speed_min", "speed_max"), **values}
        if values.get("air_density", self.air_density) != self.air_density:
            values.setdefault("altitude", None)
        changed = {name for name, value in values.items() if value != getattr(self, name)}
        if "view" in changed:
            values.setdefault("span", None)
        if changed & _HIDING or ("view" in changed and values["view"] == "compare"):
            values["fired"] = False
        self.param.update(**values)

    def move(self, **values: float) -> None:
        """Set numbers that were dragged to or solved for: rounded for links, and inside their limits."""
        for name, value in values.items():
            limit = self.limit(name)
            values[name] = min(max(numbers.significant(value, 8), limit.low), limit.high) + 0.0
        self.change(**values)

    def reset(self) -> bool:
        """Back to the paper's launch, keeping view, lesson, language, units and frame. True if it changed."""
        usual = defaults(*settings().keys() - {*VISITORS, "components", "reveal", "open"})
        differs = any(getattr(self, name) != value for name, value in usual.items())
        self.change(**usual)
        return differs

    def preset(self, name: str) -> str:
        """The world or object that the settings match, or an empty string."""
        for key, preset in PRESETS[name].items():
            if all(getattr(self, n) == v for n, v in preset.items() if n != "air_density"):
                return key
        return ""

    def model(self, **changed: Any) -> Model:
        """The physical model, or what it would be with some settings changed."""
        if changed.keys() & MODEL:
            return _model(tuple(changed.get(name, getattr(self, name)) for name in MODEL))
        if "model" not in self._derived:
            self._derived["model"] = _model(tuple(getattr(self, name) for name in MODEL))
        return self._derived["model"]

    def bullseye(self) -> tuple[float, float, float] | None:
        """The target, if there is one that stays where it is."""
        stands = (self.target or self.aim) and not self.target_falls
        return (self.target_x, self.target_y, self.target_size) if stands else None

    def flight(self, **changed: Any) -> Flight:
        """The flight, or what it would be with some settings changed."""
        if changed:
            return fly_in(self.model(**changed), changed.get("v0", self.v0), changed.get("angle", self.angle))
        if "flight" not in self._derived:
            self._derived["flight"] = fly_in(self.model(), self.v0, self.angle)
        return self._derived["flight"]

    def shot(self) -> Shot:
        """The launch in the form in which it is kept."""
        usual = defaults(*LAUNCH)
        differing = (n for n in LAUNCH if n == "v0" or getattr(self, n) != usual[n])
        return tuple((n, getattr(self, n)) for n in differing if n != "altitude" or self.thinning)

    def in_effect(self) -> list[str]:
        """The names of the launch settings that bear on the flight."""
        air = {
            "none": (),
            "linear": ("rate", "wind"),
            "quadratic": ("mass", "diameter", "cd", "air_density", "wind"),
            "spin": ("ball", "spin", "air_density", "wind"),
        }[self.drag]
        thins = self.thinning and "air_density" in air
        return [
            *("v0", "angle", "height"),
            *["slope"] * bool(self.slope),
            *WALL * (self.wall_x is not None),
            "g",
            *["radius"] * self.falloff,
            *("drag", *air),
            *["thinning"] * thins,
            *["altitude"] * (thins and self.altitude is not None),
        ]


def world_of(g: float) -> str:
    """The world with about this gravity, if there is one. A textbook's 9.8 or 10 m/s² is the Earth too."""
    return next((name for name, world in WORLDS.items() if abs(world.g / g - 1) < 0.025), "")


def _atmosphere(g: float, altitude: float | None) -> Atmosphere:
    """A world with no air of its own has the Earth's, whose scale height goes as 1/g."""
    if (name := world_of(g)) == "earth":
        return Atmosphere(altitude or 0.0)
    return Atmosphere(scale_height=(name and WORLDS[name].scale_height) or 8500 * _EARTH.g / g)


@lru_cache(maxsize=64)
def _model(values: tuple[Any, ...]) -> Model:
    v = dict(zip(MODEL, values, strict=True))
    drag: LinearDrag | QuadraticDrag | None = None
    if v["drag"] == "linear":
        drag = LinearDrag(v["rate"])
    elif v["drag"] == "quadratic":
        drag = QuadraticDrag(v["mass"], v["diameter"], v["cd"], v["air_density"])
    elif v["drag"] == "spin":
        drag = presets.ball(v["ball"], v["spin"], v["air_density"])
    return Model(
        height=v["height"],
        g=v["g"],
        drag=drag,
        wind=v["wind"] if drag else 0.0,
        radius=v["radius"] if v["falloff"] else None,
        slope=v["slope"],
        wall=None if v["wall_x"] is None else Wall(*(v[name] for name in WALL)),
        thinning=_atmosphere(v["g"], v["altitude"])
        if v["thinning"] and isinstance(drag, QuadraticDrag)
        else None,
    )


@cache
def settings() -> dict[str, Any]:
    """Every setting's declaration by its name."""
    return {name: p for name, p in LabState.param.objects().items() if isinstance(p, Setting)}


def defaults(*names: str) -> dict[str, Any]:
    return {name: settings()[name].default for name in names}
