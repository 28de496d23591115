"""Code: the scripts, and what runs them. Only ``view`` and ``chart`` may import Panel or Bokeh."""
