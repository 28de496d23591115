"""What Compare shows, and the input that it takes."""

import math
from itertools import combinations
from typing import Any, NamedTuple

from markupsafe import Markup

from projectile_lab.app import numbers
from projectile_lab.app.state import settings
from projectile_lab.app.ui import colours, paths, results, widgets
from projectile_lab.app.ui.charts import Box, Key, Label, Line, Mark, swatch
from projectile_lab.app.ui.csv_table import ColumnName, CsvTable, setting_heading
from projectile_lab.app.ui.jobs import Search
from projectile_lab.app.ui.markup import h, join
from projectile_lab.app.ui.player import PlayerView
from projectile_lab.app.ui.scene import Flyer, SceneChart
from projectile_lab.app.ui.view import Host
from projectile_lab.physics.flight import Flight

# For each choice of ``vary``: the setting that differs, and the setting that lists its values.
_VARIED = {
    "angle": ("angle", "angles"),
    "speed": ("v0", "speeds"),
    "mass": ("mass", "masses"),
    "drag": ("cd", "cds"),
    "wind": ("wind", "winds"),
    "gravity": ("g", "gravities"),
    "spin": ("spin", "spins"),
}
_RESULTS = {"range": "R", "max_height": "H", "flight_time": "T"}
_STEPS, _DEARER_STEPS_WITH_SPIN = 380, 220  # of the integrator, in one slice; most families need no second
_ROOM_FOR_LABELS = 360  # px; in a narrower plot they would lie on other curves, so the table is the key


class Member(NamedTuple):
    value: float
    name: str
    flight: Flight
    colour: str
    dash: str


def _complementary(one: float, other: float) -> bool:
    return one != other and math.isclose(one + other, 90)


class CompareView(PlayerView):
    def __init__(self, host: Host, **params: Any) -> None:
        super().__init__(host, **params)
        self.chart = chart = SceneChart("family", self.form)
        self._marks, self._labels = chart.marks(name="marks"), chart.labels()
        self.add(chart)
        self._flying: Search[list[Flight]] = Search()
        self.jobs.append(self._flying)
        self._curves: list[Line] = []
        self._scene: object = None

    def _varied(self) -> tuple[str, str]:
        linear = self.state.vary == "drag" and self.state.drag == "linear"
        return ("rate", "rates") if linear else _VARIED[self.state.vary]

    def _varied_flights(self) -> list[Flight]:
        """A flight for each value, or none while thick air keeps them at work."""
        state, (setting, listed) = self.state, self._varied()
        values = getattr(state, listed)

        def fly() -> list[Flight]:
            state.flight()  # which this slice has to pay for too
            return [state.flight(**{setting: value}) for value in values]

        steps = _DEARER_STEPS_WITH_SPIN if state.drag == "spin" else _STEPS
        return self._flying.of((state.shot(), setting, values), fly, steps=steps) or []

    def family(self) -> list[Member]:
        """Complementary angles share a colour, and the steeper one is dashed."""
        setting, listed = self._varied()
        values, used = getattr(self.state, listed), 0
        members: list[Member] = []
        for value, flight in zip(values, self._varied_flights(), strict=False):
            partners = [m for m in members if setting == "angle" and _complementary(m.value, value)]
            if partners:
                colour = partners[0].colour
            else:
                colour, used = colours.FAMILY[used % len(colours.FAMILY)], used + 1
            steeper = setting == "angle" and value > 45 and any(_complementary(value, v) for v in values)
            dash = (
                "dashed" if steeper else "dotdash" if used > len(colours.FAMILY) and not partners else "solid"
            )
            name = self.form.units.given(value, settings()[setting].limit.unit)
            members.append(Member(value, name, flight, colour, dash))
        return members

    def flights(self) -> list[Flight]:
        return [self.state.flight(), *self._varied_flights()]

    def _draw(self, title: str, family: list[Member]) -> None:
        own, (setting, _) = self.state.flight(), self._varied()
        family = [] if self.state.hidden else family
        scene = self.host.fresh_starts, setting
        if family or self.state.hidden or scene != self._scene:
            self._scene = scene
            self._curves = [paths.line(m.flight, m.colour, 3, m.dash) for m in family]
        # Until a family is flown the last one stays, faint and unlabelled, so that a drag does not flicker.
        lines = [curve._replace(alpha=1.0 if family else 0.25) for curve in self._curves]
        flyers = [Flyer(m.flight, self.other_timeline(m.flight), m.name, m.colour) for m in family]
        if not self.state.hidden:
            lines.insert(0, paths.line(own, colours.HALO, 10))
            flyers.insert(0, Flyer(own, self.own_timeline(), self.t("compare.own")))
        landed = [member for member in family if not member.flight.escapes]
        self.chart.paths.draw(lines)
        self._marks.draw(
            Mark(member.flight.range, member.flight.landing_y, member.colour, "square", 11)
            for member in landed
        )
        label = _label_on_top if setting == "angle" or abs(own.angle) > 80 else _label_at_landing
        self._labels.draw(() if self._needs_air() else map(label, landed))  # or else all are one curve
        box = Box().cover_lines(lines)
        self.chart.stage(title, box, scene, flyers, clock=self.clock(), labelsFrom=_ROOM_FOR_LABELS)

    def render(self) -> dict[str, Markup]:
        form, t, family, (setting, listed) = self.form, self.t, self.family(), self._varied()
        title, hidden = t(f"compare.title.{self.state.vary}"), self.state.hidden
        self._draw(title, family)
        header = [
            form.label(setting),
            *(f"{t(f'page.readout.{n}')} {symbol}" for n, symbol in _RESULTS.items()),
        ]
        unit = settings()[setting].limit.unit
        waiting = (
            [form.units.given(value, unit), *"…" * len(_RESULTS)] for value in getattr(self.state, listed)
        )
        rows = (
            [
                join(swatch(m.colour, m.dash), m.name),
                *("?" if hidden else results.shown(form, m.flight, name) for name in _RESULTS),
            ]
            for m in family
        )
        self.spoken = t("compare.predict") if hidden else self._sentence(family)
        figure = self.chart.figure(self.spoken, [Key(t("compare.own"), colours.HALO)])
        tools = self.host.offers("tools")
        law = "spin" if self.state.vary == "spin" else "quadratic"
        needs_air = self._needs_air() and self.host.offers("drag")
        return {
            "view": join(
                tools and h("div", h("span", t("compare.vary")), form.segments("vary"), class_="row"),
                h(
                    "div",
                    h("div", figure, self.player()),
                    widgets.table(title, header, rows if family else waiting),
                    class_="compare",
                ),
            ),
            "more": h(
                "div",
                widgets.sentence(self.spoken),
                needs_air and widgets.button(t(f"compare.add_{law}"), "drag", law),
                self.pace_hint() and h("p", self.pace_hint(), class_="hint"),
                class_="row",
            ),
            "tools": join(tools and form.number(listed)),
        }

    def _needs_air(self) -> bool:
        """Whether the varied setting plays no part in the present model."""
        return self._varied()[0] not in self.state.in_effect()

    def _sentence(self, family: list[Member]) -> str:
        t, vary, model = self.t, self.state.vary, self.state.model()
        if not family:
            return t("compare.flying")
        if self._needs_air():
            if vary != "spin" and self.state.drag != "none":
                return t(f"compare.notice.{self.state.drag}_mass")
            return t(f"compare.notice.no_air_{vary}")
        landed = [member for member in family if not member.flight.escapes]
        if len(landed) < len(family):
            return t("compare.notice.escape", names=", ".join(m.name for m in family if m.flight.escapes))
        pairs = [pair for pair in combinations(family, 2) if _complementary(pair[0].value, pair[1].value)]
        if vary == "angle" and pairs:
            low, high = sorted(pairs[0], key=lambda member: member.value)
            tie = math.isclose(low.flight.range, high.flight.range, rel_tol=1e-9)
            ranges = {
                "low_range": results.shown(self.form, low.flight, "range"),
                "high_range": results.shown(self.form, high.flight, "range"),
            }
            return t(
                "compare.notice.tie" if tie else "compare.notice.no_tie",
                low=low.name,
                high=high.name,
                **ranges,
            )
        moving = sorted((m for m in family if m.flight.range), key=lambda member: member.value)
        if vary in ("speed", "gravity") and len(moving) > 1 and moving[0].value:
            first, second = moving[:2]
            ratios = {
                "factor": numbers.short(second.value / first.value, 3),
                "ratio": numbers.short(second.flight.range / first.flight.range, 3),
            }
            said = t(f"compare.notice.{vary}", first=first.name, second=second.name, **ratios)
            exact = model.is_parabolic and not model.height and all(m.flight.hit == "ground" for m in family)
            return f"{said} {t(f'compare.notice.{vary}_law')}" if exact else said
        near, *_, far = sorted(family * 2, key=lambda member: member.flight.range)
        if near.flight.range == far.flight.range:
            return t("compare.notice.same", range=results.shown(self.form, far.flight, "range"))
        ends = {
            "near_range": results.shown(self.form, near.flight, "range"),
            "far_range": results.shown(self.form, far.flight, "range"),
        }
        return t("compare.notice.spread", near=near.name, far=far.name, **ends)

    def _fixed(self) -> list[str]:
        return [name for name in self.state.in_effect() if name != self._varied()[0]]

    def caption(self) -> str:
        return self.with_dots(self.form.describe(self._fixed()))

    def table(self) -> CsvTable:
        family = self.family()
        columns = {setting_heading(self.form, self._varied()[0]): [member.value for member in family]}
        for name in _RESULTS:
            columns[ColumnName(self.t(f"page.readout.{name}"), results.UNITS[name])] = [
                getattr(member.flight, name) for member in family
            ]
        return CsvTable(columns, self._fixed())


def _label_at_landing(member: Member) -> Label:
    """Flights of one angle nest inside each other, and leave no room above their apexes."""
    return Label(
        member.flight.range, member.flight.landing_y, member.name, member.colour, "below", size="14px"
    )


def _label_on_top(member: Member) -> Label:
    """At the apex. Flights that only fall share theirs, so their labels stand further along."""
    if member.flight.apex_time:
        return Label(member.flight.apex_x, member.flight.max_height, member.name, member.colour)
    at = member.flight.at(0.7 * member.flight.duration)
    return Label(at.x, at.y, member.name, member.colour, "right")
