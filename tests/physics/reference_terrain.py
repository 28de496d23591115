"""SciPy's solution with spin, thin air, a slope and a wall, written from the laws in docs/model.md."""

import math

import numpy as np
from scipy.integrate import solve_ivp

from projectile_lab import LinearDrag

_HEIGHTS = (-6e3, 11e3, 20e3, 32e3, 47e3, 51e3, 71e3, 84852, 1e7)  # geopotential m
_TEMPERATURES = (327.15, 216.65, 216.65, 228.65, 270.65, 270.65, 214.65, 186.946, 186.946)


def _warming(height):
    """The integral of 1/T from the table's first height, exactly, for a T that is linear in pieces."""
    total = 0.0
    for low, high, cold, warm in zip(_HEIGHTS, _HEIGHTS[1:], _TEMPERATURES, _TEMPERATURES[1:], strict=False):
        if height > low:
            part, gradient = min(height, high) - low, (warm - cold) / (high - low)
            total += math.log1p(gradient * part / cold) / gradient if gradient else part / cold
    return total


def log_density(atmosphere, y):
    """Less a constant: from hydrostatic balance and the ideal gas."""
    altitude = max(atmosphere.altitude + y, -5000)
    if atmosphere.scale_height:
        return -altitude / atmosphere.scale_height
    height = altitude * 6356766 / (6356766 + altitude)
    return -0.034163194736 * _warming(height) - math.log(np.interp(height, _HEIGHTS, _TEMPERATURES))


def coefficients(ball, speed, rpm):
    """Cd, CL and the spin's rate of change."""
    kind, r = getattr(ball, "kind", None), ball.diameter / 2
    if kind is None:
        return ball.cd, 0, 0
    s = max(r * abs(rpm) * math.pi / 30 / max(speed, 1e-20), 1e-20)
    if kind == "baseball":
        cd, cl, change = 0.3008 + 0.0292e-3 * abs(rpm), 1.12 * s / (0.583 + 2.333 * s), -rpm * speed / 1341.1
    elif kind == "golf":
        cd, cl, change = (
            0.2 + 0.211 * s**2 / (s**2 + 0.0484),
            0.548 * s / (0.207 + s),
            -2e-5 * rpm * speed / r,
        )
    else:
        cd, cl, change = 0.508 + (22.053 + 4.196 * s**-2.5) ** -0.4, 1 / (2.022 + 0.981 / s), 0
    return cd, np.sign(ball.spin) * cl, change


def solve(model, v0, angle, duration, method="DOP853"):
    """(range, height, time, impact speed, what it hit, the path's size), or None after `duration`."""
    ball, tangent = model.drag, math.tan(math.radians(model.slope))

    def slope(t, state):
        x, y, vx, vy, rpm = state
        qx, speed = vx - model.wind, math.hypot(vx - model.wind, vy)
        g = (
            model.g * (model.radius / (model.radius + max(y, -model.radius / 2))) ** 2
            if model.radius
            else model.g
        )
        ax, ay, change = 0, -g, 0
        if isinstance(ball, LinearDrag):
            ax, ay = -ball.rate * qx, ay - ball.rate * vy
        elif ball:
            thin = (
                math.exp(log_density(model.thinning, y) - log_density(model.thinning, 0))
                if model.thinning
                else 1
            )
            k = thin * ball.air_density * math.pi * ball.diameter**2 / (8 * ball.mass)
            cd, cl, change = coefficients(ball, speed, rpm)
            ax, ay = -k * speed * (cd * qx + cl * vy), ay + k * speed * (cl * qx - cd * vy)
        own = np.sum([(0, 0), *(force(t, x, y, vx, vy) for force in model.forces)], axis=0)
        return [vx, vy, ax + own[0], ay + own[1], change]

    def ground(t, state):
        return state[1] - tangent * state[0] if t else 1e-9

    ground.terminal = True
    lines = [lambda t, state: state[3]]
    if wall := model.wall:
        top = wall.height + tangent * wall.x
        lines += [
            lambda t, s: s[0] - wall.x,
            lambda t, s: s[0] - wall.x - wall.width,
            lambda t, s: s[1] - top,
        ]
    theta = math.radians(angle)
    start = [0, model.height, v0 * math.cos(theta), v0 * math.sin(theta), getattr(ball, "spin", 0)]
    rtol = 1e-12 if method == "DOP853" else 1e-10
    run = solve_ivp(
        slope,
        (0, duration),
        start,
        method,
        events=[ground, *lines],
        rtol=rtol,
        atol=1e-13,
        max_step=duration / 150,
    )
    ends = [(t, "ground", state) for t, state in zip(run.t_events[0], run.y_events[0], strict=True)]
    for n in range(2, len(lines) + 1):
        for t, state in zip(run.t_events[n], run.y_events[n], strict=True):
            if state[1] < top if n < 4 else wall.x <= state[0] <= wall.x + wall.width:
                ends.append((t, "wall" if n < 4 else "roof", state))
    if not ends:
        return None
    time, hit, (x, y, vx, vy, _) = min(ends, key=lambda end: end[0])
    apexes = [state[1] for t, state in zip(run.t_events[1], run.y_events[1], strict=True) if t < time]
    return x, max(model.height, y, *apexes), time, math.hypot(vx, vy), hit, np.abs(run.y[:2]).max()


def errors(flight):
    """Relative errors. A range that is all but cancelled is judged against 1% of the path's size."""
    stiff = flight.model.air and flight.model.air.damping(flight.impact_speed) * flight.duration > 2000
    *expected, hit, size = solve(
        flight.model, flight.v0, flight.angle, 1.5 * flight.duration, "Radau" if stiff else "DOP853"
    )
    assert flight.hit == hit
    names = ("range", "max_height", "flight_time", "impact_speed")
    return {
        name: abs(getattr(flight, name) - value) / (max(abs(value), floor) or 1)
        for name, value, floor in zip(names, expected, (0.01 * size, 0, 0, 0), strict=True)
    }
