"""A table taken as far as it goes: laid out, read and fitted. The page and the command both use it."""

from dataclasses import dataclass, field, replace

import numpy as np

from ..physics.fit import ThrowFit, fit_throw, listed
from ..physics.fit_frames import mend_frames
from ..physics.fit_notes import MeasureError, Note, note
from ..physics.fit_path import fit_path
from ..physics.fit_ranges import RangeFit, fit_ranges
from .choices import Choices, choose_layout
from .headings import PIXELS
from .launcher import Trials, launcher_columns, read_shots
from .layout import Layout
from .reading import Reading, Track, read_layout
from .table import Table

_UPSIDE_DOWN = ("y_points_down", "y_down_and_bounce")


@dataclass
class Analysis:
    """A throw gives a ``reading`` and a ``fit``, and a launcher lab ``shots`` and a ``launcher``.

    Each is ``None`` if ``error`` stopped the work before it.
    """

    table: Table
    choices: Choices
    g: float
    scale_errors: tuple[float, float] = (0.0, 0.0)  # as ``ThrowFit.with_scale_error`` takes them
    layout: Layout | None = None
    reading: Reading | None = field(default=None, init=False)
    fit: ThrowFit | None = field(default=None, init=False)
    shots: Trials | None = field(default=None, init=False)
    launcher: RangeFit | None = field(default=None, init=False)
    error: MeasureError | None = field(default=None, init=False)

    def __post_init__(self) -> None:
        try:
            if self.layout is None or self.choices.sheet not in (None, self.layout.sheet):
                self.layout = None
                self.layout = choose_layout(self.table, self.choices.sheet)
            if self.choices.columns is None and (columns := launcher_columns(self.layout)):
                self._fit_shots(read_shots(self.layout, *columns, self.choices))
            else:
                self._fit_throw(read_layout(self.table, self.layout, self.choices))
        except MeasureError as error:
            self.error = error

    @property
    def notes(self) -> tuple[Note, ...]:
        """Every assumption of the reading, and every row that it skipped."""
        read = self.reading or self.shots
        return read.notes if read else ()

    def fit_at(self, g: float) -> None:
        """Fit what was read anew, in a world with this gravity."""
        self.g = g
        try:
            if self.shots:
                self._fit_shots(self.shots)
            elif self.reading:
                self._fit(self.reading)
            else:
                return
            self.error = None
        except MeasureError as error:
            self.fit, self.launcher, self.error = None, None, error

    def _fit_shots(self, shots: Trials) -> None:
        self.shots = shots
        self.launcher = fit_ranges(shots.angles, shots.ranges, self.g, self.choices.height)

    def _fit_throw(self, reading: Reading) -> None:
        if self.choices.mend_frames and reading.columns.t is not None:
            reading = _mended(reading)
        try:
            self._fit(reading)
        except MeasureError as error:
            if error.code not in _UPSIDE_DOWN or reading.units["y"].symbol != PIXELS or self.choices.flip_y:
                raise
            self.choices = replace(self.choices, flip_y=True)  # pixels are mostly counted from the top
            track = reading.track._replace(y=-reading.track.y)
            self._fit(replace(reading, track=track, notes=(*reading.notes, note("pixels_down"))))

    def _fit(self, reading: Reading) -> None:
        self.reading, track = reading, reading.track
        if reading.columns.t is not None:
            self.fit = fit_throw(*track, g=self.g).with_scale_error(*self.scale_errors)
        else:
            path = fit_path(track.x, track.y, self.g)
            self.reading = replace(reading, track=track._replace(t=path.times(track.x)))
            self.fit = ThrowFit(path, None, False, None, (note("path_only", g=self.g),))


def _mended(reading: Reading) -> Reading:
    if (mend := mend_frames(*reading.track)) is None:
        return replace(reading, notes=(*reading.notes, note("nothing_to_mend")))
    _, x, y = (column[mend.kept] for column in reading.track)
    said = note("mended", times=listed(mend.dropped + mend.doubled))
    rows = tuple(np.array(reading.rows)[mend.kept].tolist())
    return replace(reading, track=Track(mend.t, x, y), rows=rows, notes=(*reading.notes, said))
