"""What the page needs to play a flight back by itself (``site/js/page/playback.js``)."""

import numpy as np
from bokeh import models
from markupsafe import Markup

from projectile_lab.app import numbers
from projectile_lab.app.ui import colours
from projectile_lab.app.ui.charts import FONT, Chart, Layer
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.markup import h
from projectile_lab.physics.flight import Flight

Samples = dict[str, np.ndarray]

LONGEST_PLAY = 15.0  # s; longer flights are played faster, and the page says so
_VELOCITY, _FORCE = 0, 1  # kinds of arrow, each with a scale of its own
_NOW = {"x": "m", "vx": "m/s", "y": "m", "vy": "m/s"}


def sample(flight: Flight) -> Samples:
    """Time, position and velocity along the flight, and the forces per kilogram where they vary."""
    t = flight.times(240)
    motion = flight.at(t)
    samples = {"t": t, "x": motion.x, "y": motion.y, "vx": motion.vx, "vy": motion.vy}
    samples["speed"] = np.hypot(motion.vx, motion.vy)
    if not flight.model.is_parabolic:
        samples |= zip(("gravity", "drag_x", "drag_y"), flight.accelerations(t), strict=True)
    return {name: np.zeros_like(t) + column for name, column in samples.items()}


def dot_interval(flight: Flight) -> float:
    return numbers.round_up(flight.duration / 16) if flight.duration else 1.0


def speed_up(flight: Flight) -> float:
    return max(1.0, numbers.round_up(flight.duration / LONGEST_PLAY)) if flight.duration else 1.0


def add_layers(chart: Chart) -> None:
    """The ball and its arrows. The page fills them in; on the overlay, they repaint alone."""
    columns = ("x0", "y0", "x", "y", "turn", "colour", "text", "dx", "dy", "width")
    shaft = models.Segment(x1="x", y1="y", line_color="colour", line_width="width")
    arrows = Layer(chart.plot, shaft, columns, name="arrows", level="overlay")
    head = models.Scatter(marker="triangle", size=13, angle="turn", fill_color="colour", line_color=None)
    name = models.Text(
        x_offset="dx",
        y_offset="dy",
        text_color="colour",
        text_font={"value": FONT},
        text_font_size={"value": "15px"},
        text_font_style={"value": "bold"},
        anchor={"value": "center"},
        background_fill_color="white",
        background_fill_alpha=0.8,
    )
    arrows.also(chart.plot, head, level="overlay")
    arrows.also(chart.plot, name, level="overlay")
    chart.dots(colours.LAUNCH, 15, name="ball", level="overlay")


def tags(form: Form, flight: Flight, samples: Samples) -> dict[str, object]:
    """The arrows to draw, the top speed, the pace, and where the ball waits before play."""
    arrows = [
        ["vx", "", _VELOCITY, colours.RANGE, "vx", 2],
        ["", "vy", _VELOCITY, colours.HEIGHT, "vy", 2],
        ["vx", "vy", _VELOCITY, colours.SPEED, "v", 3],
    ]
    if has_forces := "gravity" in samples:
        arrows += [
            ["", "gravity", _FORCE, colours.WEIGHT, form.t("launch.weight"), 5],
            ["drag_x", "drag_y", _FORCE, colours.DRAG, form.t("launch.drag"), 5],
        ]
    pace = speed_up(flight) / flight.duration if flight.duration else 1e3
    return {
        "arrows": arrows,
        "top_speed": float(samples["speed"].max()),
        "pace": pace,
        "rest": 0.3 if has_forces else 0,
    }


def player(form: Form) -> Markup:
    """The controls of playback, whose state the page keeps."""
    t = form.t
    now = (h("span", f"{name} = ", h("span", data_now=name), f" {unit}") for name, unit in _NOW.items())
    faces = h("span", t("launch.play"), class_="play"), h("span", t("launch.pause"), class_="pause")
    return h(
        "div",
        h("button", faces, id="play", type="button", class_="primary"),
        h("button", t("launch.slow"), id="slow", type="button", aria_pressed=False),
        h(
            "input",
            id="scrubber",
            type="range",
            min=0,
            max=1,
            step=0.005,
            value=0,
            aria_label=t("launch.time"),
        ),
        h("span", "t = ", h("span", "0.00", data_now="t"), " s", class_="clock"),
        h("div", now, id="now"),
        id="player",
    )
