"""Fit a measured throw with and without drag, and judge what the fits mean."""

import math
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from numpy.typing import ArrayLike

from .fit_drag import DragFit, fit_drag
from .fit_frames import Mend, mend_frames
from .fit_free import Estimate, FreeFit, checked_gravity, checked_points, fit_free
from .fit_notes import MeasureError, Note, note
from .fit_shape import Shape, shape_of, span_without_bounce
from .quantities import Array

F = TypeVar("F", FreeFit, DragFit)

_SLOW_MOTIONS = (2, 4, 5, 8, 10, 16, 32)
_FAR_FROM_G = 0.15
_SMALL_MISFIT = 0.1
_CLEAR_DRAG = 3.0  # standard errors of the drag constant


@dataclass(frozen=True)
class ThrowFit:
    """Both fits, and remarks on them.

    ``drag`` is None where no flight at the given g comes near the points. ``drag_seen`` says whether
    the data tell drag from none. ``suggested_span`` leaves out a bounce, where there seems to be one,
    and ``mend`` has better times, where frames seem to be dropped or doubled.
    """

    free: FreeFit
    drag: DragFit | None
    drag_seen: bool
    suggested_span: tuple[float, float] | None
    notes: tuple[Note, ...]
    mend: Mend | None = None

    def with_scale_error(self, share: float, tilt: float = 0.0) -> "ThrowFit":
        """With the scale's relative error, and the level's in degrees, in the errors of what they change."""
        drag = self.drag and _widened(self.drag, share, tilt, "k")
        return replace(self, free=_widened(self.free, share, tilt, "g"), drag=drag)


def _widened(fit: F, share: float, tilt: float, last: str) -> F:
    estimates = {name: getattr(fit, name) for name in ("x0", "y0", "vx", "vy", "v0", last)}
    wider: dict[str, Any] = {n: Estimate(v, math.hypot(e, share * v)) for n, (v, e) in estimates.items()}
    return replace(fit, **wider, angle=Estimate(fit.angle.value, math.hypot(fit.angle.error, tilt)))


def fit_throw(t: ArrayLike, x: ArrayLike, y: ArrayLike, g: float) -> ThrowFit:
    """Fit points in SI, with y upward, from a world whose gravity is ``g``.

    Raises MeasureError for too few points, for data that is no free flight, and for y pointing down.
    """
    checked_gravity(g)
    t, x, y = checked_points(t, x, y)
    free = fit_free(t, x, y)
    shape = shape_of(t, x, y, free)
    mend = _sound_mend(t, x, y)
    span = None if mend else span_without_bounce(t, x, y, free)
    pull = free.g.value if shape.is_flight(free) else None
    if span:
        inside = (span[0] <= t) & (t <= span[1])
        flight = fit_free(t[inside], x[inside], y[inside])
        if shape.noise < max(free.rms / 5, 2 * flight.rms) and _is_strong_drag(t, x, y, flight):
            span = None
        elif flight.g.value < 0:
            raise MeasureError("y_down_and_bounce", choice="span", start=span[0], end=span[1])
        elif pull is None or pull < 0:
            raise MeasureError("bounce_no_free_flight", choice="span", start=span[0], end=span[1])
    pull = pull or _pull_under_strong_drag(t, x, y, free, shape)
    if pull is None and mend:
        raise MeasureError("slipped_frames", choice="mend_frames", times=listed(mend.dropped + mend.doubled))
    if pull is None:
        raise MeasureError("no_free_flight" if shape.clear else "no_clear_fall")
    if pull < 0:
        raise MeasureError("y_points_down", choice="flip_y")

    drag = None if mend else fit_drag(t, x, y, g)
    if drag and shape.misfit(drag.rms) > max(1.0, shape.misfit(free.rms)):
        drag = None
    drag_seen, verdict = _drag_verdict(free, drag, g)
    misfit = shape.misfit(drag.rms if drag and drag_seen else free.rms)
    notes = [note("bounce", start=span[0], end=span[1])] if span else []
    if mend:
        notes += [note("dropped_frames", times=listed(mend.dropped))] if mend.dropped else []
        notes += [note("doubled_frames", times=listed(mend.doubled))] if mend.doubled else []
        mended = fit_free(mend.t, x[mend.kept], y[mend.kept]).g
        return ThrowFit(
            free,
            None,
            False,
            None,
            (*notes, note("mended_g", g=mended.value, error=mended.error), note("drag_waits")),
            mend,
        )
    if abs(free.g.value - g) > max(_FAR_FROM_G * g, 2 * free.g.error):
        explained = drag_seen and misfit <= _SMALL_MISFIT
        notes.append(note("g_differs_by_drag" if explained else "g_far", fitted=free.g.value, g=g))
        if not explained and (
            slowed := [n for n in _SLOW_MOTIONS if abs(n * n * free.g.value / g - 1) < 0.08]
        ):
            notes.append(note("slow_motion", factor=slowed[0]))
    if misfit > _SMALL_MISFIT and not span:
        notes.append(note("systematic"))
    return ThrowFit(free, drag, drag_seen, span, (*notes, verdict))


def listed(times: tuple[float, ...]) -> str:
    """The first few of some times, for a message."""
    return "; ".join(f"{round(time, 3):.10g} s" for time in sorted(times)[:6]) + (
        "; …" if len(times) > 6 else ""
    )


def _sound_mend(t: Array, x: Array, y: Array) -> Mend | None:
    """A bounce can pass for a slip of time, but leaves no clean flight when it is mended as one."""
    if (mend := mend_frames(t, x, y)) is None:
        return None
    points = mend.t, x[mend.kept], y[mend.kept]
    free = fit_free(*points)
    shape = shape_of(*points, free)
    return mend if shape.is_flight(free) and not span_without_bounce(*points, free) else None


def _is_strong_drag(t: Array, x: Array, y: Array, part: FreeFit) -> bool:
    """Drag can slow a shuttlecock as sharply as a bounce, but then explains the whole track."""
    whole = fit_drag(t, x, y, None)
    return whole is not None and whole.k.value > 0 and whole.rms < 1.3 * part.rms


def _pull_under_strong_drag(t: Array, x: Array, y: Array, free: FreeFit, shape: Shape) -> float | None:
    """A shuttlecock flies freely, but far from any parabola: its g, if drag explains the track closely."""
    smooth = shape.sag > 0 and shape.noise < free.rms
    fit = fit_drag(t, x, y, None) if smooth else None
    if fit is None or fit.k.value <= 0 or abs(fit.g.value) <= _CLEAR_DRAG * fit.g.error:
        return None
    improvement = len(t) * (free.rms**2 - fit.rms**2)
    explained = improvement > 25 * fit.rms**2 and shape.misfit(fit.rms) <= 2 * _SMALL_MISFIT
    return fit.g.value if explained else None


def _drag_verdict(free: FreeFit, drag: DragFit | None, g: float) -> tuple[bool, Note]:
    """A wrong scale also moves k from zero, so drag must beat the fit that leaves g free as well."""
    if drag is None:
        return False, note("drag_failed", g=g)
    k, error = drag.k
    margin = _CLEAR_DRAG * (1 + 2 / (len(drag.residual_y) - 3))  # few points leave the error itself unsure
    if abs(k) <= margin * error or abs(k) < 1e-9:
        return False, note("drag_unclear", k=k, error=error)
    if k < 0 or drag.rms >= free.rms:
        return False, note("drag_or_scale", k=k, error=error)
    return True, note("drag_seen", k=k, error=error, terminal=math.sqrt(g / k))
