"""Bokeh figures and a small Panel explorer, for Jupyter, Colab or an app of your own. See docs/python.md."""

try:
    from .explorer import explorer
    from .figures import family_figure, flight_figure, iso_figure, map_figure
except ModuleNotFoundError as error:
    if error.name in ("bokeh", "panel"):
        error.add_note("projectile_lab.notebook needs Bokeh and Panel: pip install bokeh panel")
    raise

__all__ = ["explorer", "family_figure", "flight_figure", "iso_figure", "map_figure"]
