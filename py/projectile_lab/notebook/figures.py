"""Bokeh figures of flights and maps. Show one with `bokeh.io.show`, or put it into a Panel layout."""

from collections.abc import Mapping

import numpy as np
from bokeh import models, palettes
from bokeh.plotting import figure

from ..app.ui import colours
from ..physics.flight import Flight, fly_in
from ..physics.maps import LaunchMap
from ..physics.quantities import Array, checked_quantity

_NAMES = {"range": ("Range", "m"), "max_height": ("Height", "m"), "flight_time": ("Time", "s")}


def _draw_flights(flights: Mapping[str, Flight]) -> figure:
    """Paths over the ground of the first, with equal scales."""
    plot = figure(x_axis_label="x (m)", y_axis_label="y (m)", match_aspect=True, width=700, height=380)
    model = next(iter(flights.values())).model
    plot.add_layout(models.Slope(gradient=model.gradient, y_intercept=0, line_color=colours.FAINT))
    if wall := model.wall:
        plot.quad(wall.x, wall.x + wall.width, model.roof, model.gradient * wall.x, color=colours.FAINT)
    for n, (name, flight) in enumerate(flights.items()):
        x, y, _, _ = flight.at(flight.times())
        colour, laps = colours.FAMILY[n % len(colours.FAMILY)], n // len(colours.FAMILY)
        legend = {"legend_label": name} if name else {}
        plot.line(
            x, y, color=colour, line_width=3, line_dash="dashed" if laps else "solid", name="path", **legend
        )
    return plot


def flight_figure(flight: Flight) -> figure:
    """One flight, with its apex and its landing."""
    plot = _draw_flights({"": flight})
    plot.title = f"{flight.v0:g} m/s at {flight.angle:g}°"
    if not flight.escapes:
        for x, y, text, colour in (
            (flight.apex_x, flight.max_height, f"H = {flight.max_height:.2f} m", colours.HEIGHT),
            (flight.range, flight.landing_y, f"R = {flight.range:.2f} m", colours.RANGE),
        ):
            plot.scatter([x], [y], size=10, color=colour, legend_label=text)
    return plot


def family_figure(flights: Mapping[str, Flight]) -> figure:
    """Several flights, each under its name in the legend."""
    if not isinstance(flights, Mapping) or not flights:
        raise ValueError(f"flights must be a dict of one or more flights by name, not {flights!r}")
    return _draw_flights({str(name): flight for name, flight in flights.items()})


def _plane(grid: LaunchMap) -> figure:
    ranges = {"x_range": tuple(grid.angles[[0, -1]]), "y_range": tuple(grid.speeds[[0, -1]])}
    return figure(
        x_axis_label="Launch angle (°)", y_axis_label="Speed (m/s)", width=560, height=440, **ranges
    )


def _curves(plot: figure, curves: list[Array], **look: object) -> None:
    plot.multi_line([curve[:, 0] for curve in curves], [curve[:, 1] for curve in curves], **look)


def _through(
    plot: figure, grid: LaunchMap, launch: tuple[float, float], looks: Mapping[str, tuple[str, str]]
) -> None:
    """The launch's point, and the curve of each quantity that passes through it."""
    flight = fly_in(grid.model.unwalled, *launch)
    for quantity, (colour, dash) in looks.items():
        (name, unit), value = _NAMES[quantity], getattr(flight, quantity)
        label = f"{name} {value:.2f} {unit}"
        _curves(
            plot,
            grid.iso(quantity, value),
            color=colour,
            line_dash=dash,
            line_width=3,
            legend_label=label,
            name=quantity,
        )
    guides = [grid.angles[0], flight.angle, flight.angle], [flight.v0, flight.v0, grid.speeds[0]]
    plot.line(*guides, color=colours.FAINT, line_dash="dashed")
    plot.scatter([flight.angle], [flight.v0], size=12, color=colours.LAUNCH, line_color="white")


def map_figure(grid: LaunchMap, quantity: str = "range", launch: tuple[float, float] | None = None) -> figure:
    """A map of the "range", "max_height" or "flight_time", with the curve through a `launch` (v0, angle)."""
    values, plot = grid.values(checked_quantity(quantity)), _plane(grid)
    shades = models.LinearColorMapper(palette=palettes.Cividis256, nan_color="white")
    width, height = (axis[1] - axis[0] for axis in (grid.angles, grid.speeds))
    plot.image(
        [np.where(np.isfinite(values), values, np.nan)],
        x=grid.angles[0] - width / 2,
        y=grid.speeds[0] - height / 2,
        dw=width * len(grid.angles),
        dh=height * len(grid.speeds),
        color_mapper=shades,
        level="image",
        name="map",
    )
    plot.grid.visible = False
    plot.add_layout(models.ColorBar(color_mapper=shades, title="{} ({})".format(*_NAMES[quantity])), "right")
    contours = [curve for level in grid.levels(quantity) for curve in grid.iso(quantity, level)]
    _curves(plot, contours, color="white", alpha=0.6)
    if launch:
        _through(plot, grid, launch, {quantity: (colours.LAUNCH, "solid")})
    return plot


def iso_figure(grid: LaunchMap, launch: tuple[float, float]) -> figure:
    """The launches with the range of a `launch` (v0, angle), and those with its height."""
    plot = _plane(grid)
    _through(
        plot, grid, launch, {"range": (colours.RANGE, "solid"), "max_height": (colours.HEIGHT, "dashed")}
    )
    return plot
