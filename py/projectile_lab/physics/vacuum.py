"""Closed forms for a flight with no air and constant gravity.

Every argument may be a number or an array. Nothing is checked here: `fly` is the checked way in.
"""

import numpy as np

from .quantities import Values


def ratio(top: Values, bottom: Values, otherwise: float) -> Values:
    """top / bottom, and `otherwise` where the bottom is not positive."""
    with np.errstate(all="ignore"):
        return np.where(bottom > 0, np.divide(top, bottom), otherwise)[()]


def sin(angle: Values) -> Values:
    """The sine of an angle in degrees."""
    return np.sin(np.radians(angle))


def cos(angle: Values) -> Values:
    """The cosine of an angle in degrees, exactly zero at ±90°."""
    return sin(90.0 - abs(angle))


def components(v0: Values, angle: Values) -> tuple[Values, Values]:
    """The horizontal and the vertical part of the launch velocity."""
    return v0 * cos(angle) + 0.0, v0 * sin(angle) + 0.0


def position(
    t: Values, v0: Values, angle: Values, height: Values = 0.0, g: Values = 9.81
) -> tuple[Values, Values]:
    """(x, y) at time t."""
    vx, vy = components(v0, angle)
    return vx * t, height + vy * t - g * t * t / 2


def velocity(t: Values, v0: Values, angle: Values, g: Values = 9.81) -> tuple[Values, Values]:
    """(vx, vy) at time t."""
    vx, vy = components(v0, angle)
    return vx + 0 * t, vy - g * t


def coefficients(v0: Values, angle: Values, g: Values = 9.81) -> tuple[Values, Values]:
    """A and B of y = height + A x² + B x.

    A shot with no horizontal speed has no y(x): A is then -inf, and B is ±inf at ±90°.
    """
    vx, _ = components(v0, angle)
    with np.errstate(divide="ignore", over="ignore"):
        return -g / (2 * vx * vx), sin(angle) / cos(angle)


def apex_time(v0: Values, angle: Values, g: Values = 9.81) -> Values:
    """When the flight is highest. For a level or downward shot that is the launch."""
    return np.maximum(v0 * sin(angle), 0.0) / g


def max_height(v0: Values, angle: Values, height: Values = 0.0, g: Values = 9.81) -> Values:
    """The height of the apex above the ground."""
    return height + g * apex_time(v0, angle, g) ** 2 / 2


def time_to_ground(vy: Values, height: Values, g: Values) -> Values:
    """The later root of height + vy t - g t²/2 = 0, in a form that never subtracts near-equal numbers."""
    both = abs(vy) + np.hypot(vy, np.sqrt(2 * g * height))
    return np.where(vy > 0, both / g, ratio(2 * height, both, 0.0))[()]


def flight_time(v0: Values, angle: Values, height: Values = 0.0, g: Values = 9.81) -> Values:
    return time_to_ground(v0 * sin(angle), height, g)


def flight_range(v0: Values, angle: Values, height: Values = 0.0, g: Values = 9.81) -> Values:
    return v0 * cos(angle) * flight_time(v0, angle, height, g)


def impact_speed(v0: Values, height: Values = 0.0, g: Values = 9.81) -> Values:
    """Energy is conserved, so the angle does not matter."""
    return np.hypot(v0, np.sqrt(2 * g * height))


def impact_angle(v0: Values, angle: Values, height: Values = 0.0, g: Values = 9.81) -> Values:
    """The direction of the velocity on landing: negative, below the horizontal."""
    vx, vy = components(v0, angle)
    return 0.0 - np.degrees(np.arctan2(impact_speed(vy, height, g), vx))


def best_angle(v0: Values, height: Values = 0.0, g: Values = 9.81, slope: Values = 0.0) -> Values:
    """The angle of the longest range: 45° on level ground, less from a height, and more up a slope."""
    tangent = np.tan(np.radians(slope))
    spread = np.hypot(np.where(height > 0, ratio(impact_speed(v0, height, g), v0, np.inf), 1.0), tangent)
    return np.degrees(np.arctan2(1.0, spread - tangent))


def speed_through(x: Values, y: Values, angle: Values, height: Values = 0.0, g: Values = 9.81) -> Values:
    """The speed at which this angle passes through (x, y), for x > 0; inf if none does.

    With y = 0 this is the iso-range curve.
    """
    drop = 2 * cos(angle) * (x * sin(angle) + (height - y) * cos(angle))
    return x * np.sqrt(ratio(g, drop, np.inf))


def speed_to_height(top: Values, angle: Values, height: Values = 0.0, g: Values = 9.81) -> Values:
    """The iso-height curve: the speed at which this angle peaks at `top` > height; inf if none does."""
    return ratio(np.sqrt(2 * g * (top - height)), sin(angle), np.inf)


def launch_for(
    distance: Values, top: Values, height: Values = 0.0, g: Values = 9.81
) -> tuple[Values, Values]:
    """(v0, angle) where the iso-range and iso-height curves cross, for top ≥ height and top > 0."""
    vy = np.sqrt(2 * g * (top - height))
    vx = ratio(distance, time_to_ground(vy, height, g), np.inf)
    return np.hypot(vx, vy), np.degrees(np.arctan2(vy, vx))
