"""The data on Measure's screen, and the one set aside.

New data takes the place of the earlier only if it gives a fit, or asks a question that leads to one.
"""

import base64
from typing import Any

from projectile_lab.app.ui.view import Host, View
from projectile_lab.app.views.measure.study import Study
from projectile_lab.tracks import Choices, MeasureError, parse_table
from projectile_lab.tracks.choices import FACTORS
from projectile_lab.tracks.example import simulated_throw
from projectile_lab.tracks.table import tidy


class Opening(View):
    def __init__(self, host: Host, **params: Any) -> None:
        super().__init__(host, **params)
        self.study: Study | None = None
        self._aside: Study | None = None  # the data that is not on screen: the earlier, or a refused file
        self._refused: tuple[str, str, MeasureError] | None = None  # the name and kind of new data, and why
        self._picked: dict[str, int | None] = {}  # columns by role, while some are still to be chosen
        self._with_drag: bool | None = None  # None follows the verdict on drag
        self._row: int | None = None  # of the point that is picked in the plot

    def on_file(self, file: dict[str, str]) -> None:
        self._open(tidy(file["name"]), "file", base64.b64decode(file["content"]))

    def on_unreadable(self, file: dict[str, str]) -> None:
        name = tidy(file["name"])
        self._refused = (
            name,
            "file",
            MeasureError("unreadable", file=name, cause=tidy(file["cause"]).rstrip(".")),
        )

    def on_cells(self, text: str) -> None:
        self._open("", "cells", text)

    def on_example(self, _: str) -> None:
        self._drop_example("example")
        self._open("", "example", simulated_throw())

    def _drop_example(self, kind: str) -> None:
        """Before it is opened again, so that the student's data is what is set aside."""
        if self.study and self.study.kind == kind:
            self.study, self._aside = self._aside, None

    def _open(self, name: str, kind: str, content: bytes | str) -> None:
        try:
            new = Study(parse_table(content), Choices(), self.state.g, name=name, kind=kind)
        except MeasureError as error:
            self._refused = name, kind, error
            return
        if new.error and not new.error.choice and (self.study or not new.reading):
            self._refused = name, kind, new.error
            self._aside = new if new.layout and self.study else self._aside
        else:
            self._show(new)

    def _show(self, study: Study | None) -> None:
        self.study, self._aside = study, self.study
        self._refused, self._picked, self._with_drag, self._row = None, {}, None, None
        for name in ("span_start", "span_end", "launcher_height", "known_length", "length_error", *FACTORS):
            self.form.refused.pop(name, None)

    def on_switch(self, _: str) -> None:
        if self._aside:
            self._show(self._aside)
