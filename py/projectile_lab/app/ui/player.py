"""What Launch and Compare share: flights that are fired, and a clock that the page runs."""

from collections.abc import Sequence
from typing import Any

from markupsafe import Markup

from projectile_lab.app import numbers
from projectile_lab.app.typed import Refusal, read_number
from projectile_lab.app.ui.markup import Content, h
from projectile_lab.app.ui.timeline import FINE, Timeline, dot_interval, timeline
from projectile_lab.app.ui.view import Host, View
from projectile_lab.physics.flight import Flight
from projectile_lab.physics.limits import Limit

LONGEST_PLAY = 15.0  # s; longer flights are played faster, and the page says so


class PlayerView(View):
    """``site/js/lab/scene/player.js`` runs the clock, and reports where it stops."""

    hides_results = True

    def __init__(self, host: Host, **params: Any) -> None:
        super().__init__(host, **params)
        self._reported = 0.0
        self._flown: object = None
        self._changes = 0
        self._cue = 0  # counts the times that the page's clock has to take from here

    def flights(self) -> Sequence[Flight]:
        """All that fly together. The first is the present launch's."""
        raise NotImplementedError

    def duration(self) -> float:
        return 0.0 if self.state.hidden else max(flight.duration for flight in self.flights())

    def dot_interval(self) -> float:
        return dot_interval(self.flights()[0], self.duration())

    def speed_up(self) -> float:
        return numbers.round_up(max(self.duration() / LONGEST_PLAY, 1))

    def own_timeline(self, forces: bool = False) -> Timeline:
        return timeline(self.flights()[0], self.dot_interval(), self._units(), FINE, self.state.t, forces)

    def other_timeline(self, flight: Flight) -> Timeline:
        return timeline(flight, self.dot_interval(), self._units())

    def export_options(self) -> Content:
        return h("div", self.form.switch("answers"), class_="export-options")

    def with_dots(self, caption: str) -> str:
        if self.state.hidden:
            return caption
        return f"{caption} · {self.t('export.dots', interval=numbers.given(self.dot_interval(), 's'))}"

    def _units(self) -> str:
        return self.state.units if self.form.units.instead else "si"

    def clock(self) -> dict[str, Any]:
        """``key`` changes with the flights, and ``pace`` is in seconds of flight a second."""
        state = self.state
        if state.t != self._reported:
            self._reported, self._cue = state.t, self._cue + 1
        if self._flown != (flown := (state.hidden, *self.flights())):
            self._flown, self._changes = flown, self._changes + 1
        return {
            "t": 0 if state.hidden else state.t,
            "cue": self._cue,
            "key": self._changes,
            "end": self.duration(),
            "stride": 1 if state.hidden else numbers.round_down(self.dot_interval() / 2),
            "pace": self.speed_up(),
            "suspense": not state.reveal,
        }

    def player(self, *more: Content) -> Markup:
        t, hidden = self.t, self.state.hidden
        faces = (h("span", t(f"scene.{face}"), class_=face) for face in ("fire", "pause", "resume"))

        def step(name: str, face: str) -> Markup:
            label = t(f"scene.{name}")
            return h("button", face, id=name, type="button", aria_label=label, title=label, disabled=hidden)

        player = h(
            "div",
            h("button", faces, id="play", type="button", class_="primary", aria_keyshortcuts="Space"),
            step("back", "|‹"),
            step("forward", "›|"),
            h(
                "input",
                id="scrubber",
                type="range",
                min=0,
                max=1,
                step="any",
                value=0,
                aria_label=t("scene.time"),
                disabled=hidden,
            ),
            self.form.field("t", numbers.fixed(0), "s", kind="clock"),
            h(
                "button",
                t("scene.slow"),
                id="slow",
                type="button",
                aria_pressed=False,
                aria_label=t("scene.slow_motion"),
            ),
            id="player",
        )
        return h("div", player, more, class_="row transport")

    def pace_hint(self) -> str:
        factor = self.speed_up()
        return self.t("scene.sped_up", factor=numbers.short(factor)) if factor > 1 else ""

    def on_fire(self, _: str) -> None:
        self.state.fired = True
        self.on_clock(0.0)
        self.host.effect("play", None)

    def on_clock(self, time: float) -> None:
        self.form.refused.pop("t", None)
        self.state.t = self._reported = min(float(time), self.state.limit("t").high)

    def on_t(self, typed: str) -> None:
        """The time of flight as the readout rounds it is taken too, and means the landing."""
        if self.state.hidden:
            raise Refusal("scene.fire_first")
        end = self.duration()
        latest = min(max(end, *(round(end, places) for places in range(2, 10))), self.state.limit("t").high)
        self.state.t = read_number(typed, Limit(0, latest, "s"))
        self._cue += 1
