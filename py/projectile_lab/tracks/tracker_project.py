"""From a project of the video-analysis program Tracker (trk) to rows: a run for each point mass.

The file holds pixels and frame numbers. Its clip, axes and scale turn them into Tracker's own table.
"""

import math
from bisect import bisect_right
from collections.abc import Iterator
from typing import Any

from ..physics.fit_notes import MeasureError
from .decoding import decode
from .packed import XmlPart, parse_xml
from .table import Cell, Row, Sheet, check_size, tidy

_WANTED = {"videoclip", "clipcontrol", "coords", "length_unit", "tracks"}
Node = dict[str, Any]


class _Properties(XmlPart):
    """Nested dictionaries by property name, with an object's ``class`` and a list's ``items``."""

    def __init__(self) -> None:
        super().__init__()
        self.root: Node = {}
        self.open: list[tuple[str, Node]] = [("", self.root)]

    def opened(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "object":
            self.open[-1][1]["class"] = attributes.get("class", "").rpartition(".")[2]
        elif tag == "property":
            self.open.append((attributes.get("name", ""), {}))
            self.pieces.clear()
            self.in_value = self.open[1][0] in _WANTED

    def closed(self, tag: str) -> None:
        if tag == "property":
            wanted = self.open[1][0] in _WANTED
            (name, node), text = self.open.pop(), self.take_text()
            if wanted and name == "item":
                self.open[-1][1].setdefault("items", []).append(node)
            elif wanted and (node or text):
                self.open[-1][1][name] = node or text


def _by_frame(owner: Node) -> dict[int, Node]:
    entries = owner.get("framedata", {}).items()
    return dict(sorted((int(key[1:-1]), entry) for key, entry in entries if key.startswith("[")))


def _points(project: Node, mass: Node) -> Iterator[tuple[int, float, float, float]]:
    """The frame, t, x and y of each mark that lies in the clip."""
    clip, axes = project.get("videoclip", {}), _by_frame(project["coords"])
    first, step = int(clip.get("startframe", 0)), int(clip.get("stepsize", 1))
    last = first + step * (float(clip.get("stepcount", math.inf)) - 1)
    start, period = float(clip.get("starttime", 0)), float(project["clipcontrol"]["delta_t"])
    changes = list(axes)
    for frame, mark in _by_frame(mass).items():
        if first <= frame <= last and (frame - first) % step == 0:
            here = axes[changes[max(bisect_right(changes, frame) - 1, 0)]]
            u = (float(mark["x"]) - float(here["xorigin"])) / float(here["xscale"])
            w = (float(here["yorigin"]) - float(mark["y"])) / float(here["yscale"])
            sin, cos = (turn(math.radians(float(here["angle"]))) for turn in (math.sin, math.cos))
            yield frame, (start + (frame - first) * period) / 1000, u * cos + w * sin, w * cos - u * sin


def read_project(data: bytes, name: str) -> Sheet:
    """A sheet of this name, whose rows have the numbers of their frames. It is empty if nothing is marked."""
    parse_xml([decode(data)[0].lstrip("\ufeff \t\r\n")], part := _Properties())  # may be Latin-1
    project, rows = part.root, []
    if project.get("class") != "TrackerPanel":
        raise MeasureError("other_format")
    try:
        for mass in project.get("tracks", {}).get("items", ()):
            if mass.get("class") == "PointMass" and (points := list(_points(project, mass))):
                unscaled = all(float(axes["xscale"]) == 1 for axes in _by_frame(project["coords"]).values())
                unit = "px" if unscaled else project.get("length_unit", "m")
                header: dict[int, Cell] = {0: "t (s)", 1: f"x ({unit})", 2: f"y ({unit})"}
                rows += [Row(0, {0: tidy(mass.get("name", "?"))}, 1), Row(0, header, 3)]
                rows += (Row(frame, dict(enumerate(values)), 3) for frame, *values in points)
                check_size(len(rows))
    except (AttributeError, TypeError) as error:  # text where a group belongs, or the reverse
        raise MeasureError("damaged_workbook") from error
    return Sheet(name, tuple(rows))
