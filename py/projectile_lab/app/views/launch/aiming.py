"""The target: how the student's shot did, and on request the shots that pass through its centre."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache, partial
from typing import Any

from markupsafe import Markup

from projectile_lab.app import numbers
from projectile_lab.app.state import TARGET
from projectile_lab.app.ui import colours, paths, widgets
from projectile_lab.app.ui.charts import Box, Key, Label, Line, Mark
from projectile_lab.app.ui.jobs import Job, Search
from projectile_lab.app.ui.markup import h, join
from projectile_lab.app.ui.scene import Flyer
from projectile_lab.app.ui.timeline import Timeline
from projectile_lab.app.ui.view import Host
from projectile_lab.app.units import Amount
from projectile_lab.physics import aim as physics
from projectile_lab.physics.flight import Flight, fly_in
from projectile_lab.physics.model import Model
from projectile_lab.physics.numerics.work import sliced
from projectile_lab.physics.quantities import Array
from projectile_lab.physics.target import Score, dropped, gap_to_dropped, score

_score = lru_cache(maxsize=64)(score)
_gap = lru_cache(maxsize=4)(gap_to_dropped)
_STYLES = {
    "low": (colours.FAMILY[2], "dashed"),
    "high": (colours.FAMILY[1], "dotdash"),
    "middle": (colours.FAMILY[3], "dashed"),
}


@dataclass
class Overlay:
    """All that is drawn beside the present flight, and the box that holds it."""

    box: Box = field(default_factory=Box)
    lines: list[Line] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    keys: list[Key] = field(default_factory=list)


class Aiming:
    def __init__(self, host: Host) -> None:
        self._host, self._state, self._form, self._t = host, host.state, host.form, host.form.t
        self._angles: Search[dict[str, tuple[float, float]]] = Search()
        self._envelope: Search[tuple[Array, Array]] = Search()
        self._slowest: Job[physics.Slowest] = Job()
        self.jobs: list[Job[Any]] = [self._angles, self._envelope, self._slowest]
        self._round: object = None
        self._tries: list[object] = []  # the shots fired in this round

    @property
    def has_target(self) -> bool:
        return self._state.target or self._state.aim

    @property
    def shows_solutions(self) -> bool:
        return self._state.aim and not (self._state.hidden or self._state.target_falls)

    def _target(self) -> tuple[float, ...]:
        return tuple(getattr(self._state, name) for name in TARGET)

    def _score_of(self, v0: float, angle: float, **changed: None) -> Score:
        return _score(fly_in(self._state.model(**changed), v0, angle), *self._target())

    def _own_score(self) -> Score:
        state = self._state
        if not state.target_falls:
            return self._score_of(state.v0, state.angle)
        gap = _gap(state.flight(), state.target_x, state.target_y)
        return Score("hit" if gap <= state.target_size / 2 else "apart", gap)

    def falling(self, overlay: Overlay, rows: Callable[[Flight], Timeline]) -> Flyer:
        """The dropped target, as a second body in the scene."""
        x, y, _ = self._target()
        model, name, colour = self._state.model(), self._t("launch.aim.target"), colours.FAMILY[2]
        body, ground = dropped(model, y), model.gradient * x
        line = rows(body)
        overlay.lines.append(Line([x, x], [ground + y, ground], colour, 2, "dashed"))
        moved = line.columns | {"x": line["x"] + x, "y": line["y"] + ground}
        return Flyer(body, replace(line, columns=moved), name, colour)

    def tries(self) -> list[object]:
        """A new target or a reset starts a new round."""
        if self._round != (now := (self._target(), self._host.fresh_starts)):
            self._round, self._tries = now, []
        return self._tries

    def count_try(self) -> None:
        """Watching the same shot again is no new try."""
        if self.has_target and self.tries()[-1:] != [shot := self._state.shot()]:
            self._tries.append(shot)

    def _outcome(self) -> str:
        result = self._own_score()
        if math.isinf(result.by):
            return self._t("launch.verdict.escapes")
        return self._t(f"launch.verdict.{result.outcome}", by=self._form.units.measured(result.by, "m"))

    def verdict(self) -> tuple[Markup, str]:
        """How the shot did, for the eye and for the ear."""
        count = self._t("launch.verdict.tries", count=len(self.tries())) if self.tries() else ""
        if self._state.hidden:
            return widgets.sentence(self._t("launch.verdict.waiting"), " ", count), ""
        kind = outcome if (outcome := self._own_score().outcome) in ("hit", "blocked") else "miss"
        said = self._outcome()
        return widgets.sentence(h("strong", said, data_verdict=kind), " ", count), f"{said} {count}"

    def noted(self) -> dict[str, Any]:
        """For the page, which draws the target."""
        hit = not self._state.hidden and self._own_score().outcome == "hit"
        return dict(zip(("x", "y", "size"), self._target(), strict=True)) | {"hit": hit}

    def shots(self) -> dict[str, tuple[float, float]]:
        """The speed and angle of the low, the high and the slowest shot, where they exist and are known."""
        state = self._state
        asked = state.model(), state.v0, state.target_x, state.target_y
        launches = self._angles.of(asked, partial(self._at_this_speed, *asked), asked[0].is_parabolic) or {}
        target = (state.model(), state.target_x, state.target_y)
        slowest = self._slowest.want(target, partial(self._seek_slowest, *target))
        return {**launches, "least": slowest.launch} if slowest and slowest.launch else launches

    # Rounding a solution takes further flights. The searches fly them too, so that a redraw finds them flown.

    def _at_this_speed(self, model: Model, v0: float, x: float, y: float) -> dict[str, tuple[float, float]]:
        found = physics.aim(model, v0, x, y)
        angles = {"low": found.low, "high": found.high} | {
            f"middle{n}": a for n, a in enumerate(found.between)
        }
        launches = {name: (v0, angle) for name, angle in angles.items() if angle is not None}
        for launch in launches.values():
            self._angle(*launch)
            fly_in(model, *launch)
        return launches

    def _seek_slowest(self, model: Model, x: float, y: float) -> Iterator[physics.Slowest | None]:
        if model.is_parabolic:
            yield from physics.slowest_shot(model, x, y)
            return
        yield None
        for found in physics.slowest_shot(model, x, y):
            if found and found.launch:
                yield None
                yield from sliced(partial(self._least_speed, *found.launch))
                yield None
            yield found

    def _least_speed(self, v0: float, angle: float) -> str:
        size = self._form.units.size("m/s")
        v0 = size * numbers.fewest_decimals(v0 / size, lambda v: self._hits(v * size, angle), side=1)
        least = self._t("launch.aim.least_speed", v0=Amount(v0, "m/s", 0, 12), angle=self._angle(v0, angle))
        return f"{least}{self._if_blocked(v0, angle)}"

    def _hits(self, v0: float, angle: float) -> bool:
        return v0 <= self._state.limit("v0").high and self._score_of(v0, angle, wall_x=None).outcome == "hit"

    def _if_blocked(self, v0: float, angle: float) -> str:
        """What to add to a solution, which is for open ground."""
        blocked = self._state.wall_x is not None and self._score_of(v0, angle).outcome != "hit"
        return f" {self._t('launch.aim.blocked')}" if blocked else ""

    def _angle(self, v0: float, angle: float) -> str:
        """With as many decimals as it takes to hit."""
        return self._form.units.given(numbers.fewest_decimals(angle, lambda a: self._hits(v0, a)), "°", 12)

    def draw(self, overlay: Overlay) -> None:
        state, t, model = self._state, self._t, self._state.model()
        x, y, size = self._target()
        aloft, y = y > 0, y + model.gradient * x
        overlay.box.cover([x - size / 2, x + size / 2], y + size / 2 * aloft)
        text = t("launch.aim.target") if state.hidden or self._form.blank else self._outcome()
        colour = colours.TIME if self.noted()["hit"] else colours.LAUNCH
        overlay.labels.append(Label(x, y, text, colour, "right" if aloft else "above"))
        if not self.shows_solutions or self._form.blank:
            return
        outline = self._envelope.of(
            (model, state.v0), partial(physics.envelope, model, state.v0), model.is_parabolic
        )
        lines = [Line(*outline, colours.MUTED, 2, "dotted")] if outline else []
        overlay.keys.append(Key(t("launch.aim.envelope", v0=self._form.value("v0")), colours.MUTED, "dotted"))
        for name, (v0, angle) in self.shots().items():
            if (kind := name.rstrip("0123456789")) in _STYLES:
                colour, dash = _STYLES[kind]
                lines.append(paths.line(fly_in(model, v0, angle), colour, 2, dash))
                text = t(f"launch.aim.{kind}", angle=self._angle(v0, angle)) + self._if_blocked(v0, angle)
                overlay.keys.append(Key(text, colour, dash))
        overlay.lines += lines
        overlay.box.cover_lines(lines)

    def solutions(self) -> str:
        found, t = self.shots(), self._t
        if self._angles.running:
            return t("launch.aim.searching_angles")
        count = len({angle for name, (_, angle) in found.items() if name != "least"})
        where = {name: self._form.value(name) for name in ("v0", "target_x", "target_y")}
        first = t(
            f"launch.aim.{('no_shot', 'one_shot', 'two_shots', 'more_shots')[min(count, 3)]}",
            count=count,
            **where,
        )
        if self._slowest.running:
            return f"{first} {t('launch.aim.searching')}"
        if "least" not in found:
            return f"{first} {t('launch.aim.no_speed', high=Amount(self._state.limit('v0').high, 'm/s', -1))}"
        return f"{first} {self._least_speed(*found['least'])}"

    def buttons(self) -> Markup:
        offered = (name for name in self.shots() if name in ("low", "high", "least"))
        usable = (name for name in offered if self._host.offers("angle", *["v0"] * (name == "least")))
        row = [widgets.button(self._t(f"launch.aim.use_{name}"), "use_shot", name) for name in usable]
        return h("div", row, class_="row") if row else join()

    def use(self, name: str) -> None:
        """The least speed is rounded up to the digits of its field, since anything below it falls short."""
        if self.shows_solutions and (shot := self.shots().get(name)):
            size = self._form.units.size("m/s")
            v0 = size * numbers.towards(shot[0] / size, 1) if name == "least" else shot[0]
            self._state.move(v0=v0, angle=shot[1])

    def controls(self) -> Markup:
        form, on_ground = self._form, not self._state.target_y
        return join(
            map(form.number, TARGET),
            widgets.checkbox(self._t("launch.aim.on_ground"), "target_on_ground", on_ground),
            form.switch("target_falls"),
            not self._state.target_falls
            and widgets.checkbox(form.label("aim"), "solutions", self._state.aim),
            h("p", self._t("launch.aim.hint"), class_="hint"),
        )
