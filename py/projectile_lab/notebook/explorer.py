"""A small app of ordinary Panel widgets, to use as it is or to copy and change."""

import panel as pn

from ..api import launch_map
from ..physics.flight import fly_in
from ..physics.model import Model
from .figures import flight_figure, map_figure


def explorer(model: Model | None = None, speeds: tuple[float, float] = (10, 50)) -> pn.Column:
    """Two sliders, the flight and its place on the range map. Call `.servable()` on it to make it an app."""
    model = model or Model()
    grid = launch_map(model, (5, 85), speeds)
    v0 = pn.widgets.FloatSlider(
        name="Speed (m/s)", start=speeds[0], end=speeds[1], value=min(max(20, speeds[0]), speeds[1])
    )
    angle = pn.widgets.IntSlider(name="Angle (°)", start=5, end=85, value=45)
    numbers, path, place = pn.pane.Str(), pn.pane.Bokeh(), pn.pane.Bokeh()

    def update(*_: object) -> None:
        launch = (v0.value or 0.0, angle.value or 0.0)
        flight = fly_in(model, *launch)
        numbers.object = (
            f"Range {flight.range:.2f} m, height {flight.max_height:.2f} m, time {flight.flight_time:.2f} s"
        )
        path.object = flight_figure(flight)
        place.object = map_figure(grid, launch=launch)

    for slider in (v0, angle):
        slider.param.watch(update, "value")
    update()
    return pn.Column(pn.Row(v0, angle), numbers, pn.Row(path, place))
