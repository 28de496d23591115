"""The student's choices about the reading of a table."""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from projectile_lab.app.typed import Refusal, read_number
from projectile_lab.app.views.measure import controls
from projectile_lab.app.views.measure.opening import Opening
from projectile_lab.physics.fit_free import LARGEST_VALUE
from projectile_lab.physics.limits import LIMITS, Limit
from projectile_lab.tracks import Choices, Columns, MeasureError
from projectile_lab.tracks.choices import FACTORS

_TIMES = Limit(-LARGEST_VALUE, LARGEST_VALUE, "s")
_AFRESH: dict[str, Any] = {
    "columns": None,
    "span": Choices.span,
    "left_out": frozenset(),
    "mend_frames": False,
}


class Choosing(Opening):
    def _choose(self, **changed: Any) -> None:
        if self.study:
            self.study = replace(self.study, choices=replace(self.study.choices, **changed))
            self._refused = None

    def on_sheet(self, name: str) -> None:
        self._picked = {}
        self._choose(sheet=name, track=None, **_AFRESH)

    def on_track(self, index: str) -> None:
        self._picked = {}
        self._choose(track=int(index), **_AFRESH)

    def _columns(self) -> dict[str, int | None]:
        study = self.study
        known = study and (study.reading.columns if study.reading else study.choices.columns)
        return self._picked or (known._asdict() if known else {})

    def _pick_column(self, role: str, value: str) -> None:
        """A role that has this column already gets the one given up, or else is left to be chosen."""
        picked, index = dict(self._columns()), None if value == "none" else int(value)
        given_up = picked.pop(role, None)
        if other := next((name for name in picked if picked[name] == index), None):
            del picked[other]
            picked |= {} if given_up is None else {other: given_up}
        self._picked = picked = picked | {role: index}
        if (y := picked.get("y")) is not None and len(picked) == 3:
            self._picked = {}
            self._choose(columns=Columns(picked["t"], picked["x"], y), left_out=frozenset())

    def on_column_t(self, value: str) -> None:
        self._pick_column("t", value)

    def on_column_x(self, value: str) -> None:
        self._pick_column("x", value)

    def on_column_y(self, value: str) -> None:
        self._pick_column("y", value)

    def on_length_unit(self, unit: str) -> None:
        self._choose(length_unit=unit)

    def on_time_unit(self, unit: str) -> None:
        self._choose(time_unit=unit, span=Choices.span)

    def on_decimal(self, mark: str) -> None:
        self._choose(decimal=mark)

    def on_flip_y(self, value: str) -> None:
        self._choose(flip_y=value == "1")

    def _trim(self, end: int, typed: str) -> None:
        span = list(self.study.choices.span if self.study else Choices.span)
        span[end] = read_number(typed, _TIMES) if typed.strip() else (-math.inf, math.inf)[end]
        try:
            self._choose(span=tuple(span))
        except MeasureError as error:
            raise Refusal(f"tracks.error.{error.code}", **error.values) from None

    def on_span_start(self, typed: str) -> None:
        self._trim(0, typed)

    def on_span_end(self, typed: str) -> None:
        self._trim(1, typed)

    def on_trim(self, _: str) -> None:
        if self.study and (span := controls.suggested_span(self.study)):
            upside_down = bool(self.study.error and self.study.error.code == "y_down_and_bounce")
            self._choose(span=span, flip_y=self.study.choices.flip_y != upside_down)

    def _factor(self, name: str, typed: str, **more: Any) -> None:
        self._choose(**{name: read_number(typed, FACTORS[name]) if typed.strip() else None}, **more)

    def on_fps(self, typed: str) -> None:
        self._factor("fps", typed, time_unit=None, span=Choices.span)

    def on_pixels_per_metre(self, typed: str) -> None:
        self._factor("pixels_per_metre", typed, length_unit=None)

    def on_slow_motion(self, typed: str) -> None:
        """The span keeps its points."""
        if self.study:
            before = self.study.choices
            now = read_number(typed, FACTORS["slow_motion"]) if typed.strip() else 1
            self._factor(
                "slow_motion", typed, span=tuple(end * (before.slow_motion or 1) / now for end in before.span)
            )

    def on_mend_frames(self, value: str) -> None:
        self._choose(mend_frames=value == "1")

    def on_launcher_height(self, typed: str) -> None:
        self._choose(height=read_number(typed, LIMITS["height"], self.form.units) if typed.strip() else None)

    def on_point(self, at: list[float]) -> None:
        """Pick the point that is nearest in the plot. A launcher's row has one angle."""
        if self.study and (spots := self.study.spots).rows:
            up = 0 if self.study.shots else spots.track.y - at[1]
            self._row = spots.rows[int(np.hypot(spots.track.x - at[0], up).argmin())]

    def on_point_step(self, step: list[int]) -> None:
        if self.study and (rows := list(dict.fromkeys(self.study.spots.rows))):
            place = rows.index(self._row) + sum(step) if self._row in rows else 0
            self._row = rows[min(max(place, 0), len(rows) - 1)]

    def on_leave_out(self, row: str) -> None:
        """Leave a row out, or put it back. With none named, all are put back."""
        if self.study:
            self._choose(left_out=self.study.choices.left_out ^ {int(row)} if row else frozenset())
