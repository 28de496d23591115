"""Read a measured throw: ``parse_table`` once for a file, then an ``Analysis`` for each set of choices."""

from ..physics.fit_notes import MeasureError, Note
from .analysis import Analysis
from .choices import Choices, choose_layout
from .layout import Columns, Layout
from .parsing import file_content, parse_table
from .reading import Reading, Track, read_track
from .report import describe
from .table import Table

__all__ = [
    "Analysis",
    "Choices",
    "Columns",
    "Layout",
    "MeasureError",
    "Note",
    "Reading",
    "Table",
    "Track",
    "choose_layout",
    "describe",
    "file_content",
    "parse_table",
    "read_track",
]
