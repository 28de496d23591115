"""``projectile-lab fit``: read a video analysis and fit the throw, as the Measure view does."""

import argparse
import json
import math
import sys
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, TextIO

from .app.texts import DEFAULT_LANGUAGE, languages, text
from .physics.fit import ThrowFit, fit_throw
from .physics.fit_drag import DragFit
from .physics.fit_free import UNITS, FreeFit
from .physics.model import Model
from .tracks import (
    Choices,
    Columns,
    MeasureError,
    Note,
    Reading,
    Table,
    choose_layout,
    describe,
    file_content,
    parse_table,
    read_track,
)
from .tracks.numerals import DECIMAL_MARKS, LENGTH_UNITS, TIME_UNITS
from .tracks.table import MAX_BYTES

_FLAGS = {
    "sheet": "--sheet NAME",
    "track": "--track N",
    "columns": "--columns T,X,Y",
    "length_unit": "--length-unit UNIT",
    "time_unit": "--time-unit UNIT",
    "decimal": "--decimal point|comma",
    "flip_y": "--flip-y",
    "span": "--start SECONDS --end SECONDS",
    "g": "--g G",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments."""
    add = parser.add_argument
    add("file", metavar="FILE", help="CSV, TSV, text or xlsx with t, x and y; - for standard input")
    add("--json", action="store_true", help="print the result as JSON, in SI and degrees")
    add("--sheet", metavar="NAME", help="the sheet of a workbook")
    add("--track", type=int, metavar="N", help="which of several tracks, counted from 1")
    add("--columns", metavar="T,X,Y", help="columns by name or by number from 1; X is 'none' for a drop")
    add("--length-unit", choices=list(LENGTH_UNITS), help="the unit of x and y, whatever the file says")
    add("--time-unit", choices=[*TIME_UNITS, "us"], help="the unit of t, whatever the file says")
    add("--decimal", choices=DECIMAL_MARKS, help="the decimal mark of numbers such as 1,234")
    add("--flip-y", action="store_true", help="the file's y axis points down")
    add("--start", type=float, default=-math.inf, metavar="SECONDS", help="leave out earlier points")
    add("--end", type=float, default=math.inf, metavar="SECONDS", help="leave out later points")
    add("--g", type=float, default=Model.g, help="the world's gravity in m/s^2 (default: %(default)s)")
    add("--lang", choices=languages(), default=DEFAULT_LANGUAGE, help="the language of the messages")


def run(args: argparse.Namespace) -> int:
    """Print the fit and return 0, or explain a refusal on standard error and return 1."""
    context: list[Note] = []
    try:
        table = parse_table(
            sys.stdin.buffer.read(MAX_BYTES + 1) if args.file == "-" else file_content(args.file)
        )
        reading = read_track(table, _choices(args, table))
        context = [*describe(table, reading), *reading.notes]
        fit = fit_throw(*reading.track, g=args.g)
    except MeasureError as error:
        cause = text(args.lang, f"tracks.error.{error.code}", **error.values)
        if error.choice:
            cause += " " + text(args.lang, "tracks.command.use", flag=_FLAGS[error.choice])
        _print([cause, *_indented(args.lang, context)], sys.stderr)
        return 1
    if args.json:
        print(json.dumps(_record(args.lang, table, reading, fit), indent=2))
    else:
        _print(_summary(args.lang, context, fit), sys.stdout)
    return 0


def _choices(args: argparse.Namespace, table: Table) -> Choices:
    choices = Choices(
        sheet=args.sheet,
        track=None if args.track is None else args.track - 1,
        length_unit=args.length_unit,
        time_unit="µs" if args.time_unit == "us" else args.time_unit,
        decimal=args.decimal,
        flip_y=args.flip_y,
        span=(args.start, args.end),
    )
    if args.columns is None:
        return choices
    columns = choose_layout(table, args.sheet).columns.values()

    def find(word: str) -> int:
        found = [c.index for c in columns if word == str(c.index + 1)]
        found = found or [c.index for c in columns if word == c.name.casefold()]
        if len(found) != 1 or len(words) != 3:
            raise MeasureError("bad_columns", choice="columns", options=[c.label for c in columns])
        return found[0]

    words = [word.strip().casefold() for word in args.columns.split(",")]
    t = find(words[0])
    return replace(
        choices, columns=Columns(t, None if words[1] == "none" else find(words[1]), find(words[2]))
    )


def _worded(language: str, note: Note) -> str:
    return text(language, f"tracks.note.{note.code}", **note.values)


def _indented(language: str, notes: Iterable[Note]) -> list[str]:
    return [f"  {_worded(language, note)}" for note in notes]


def _print(lines: list[str], stream: TextIO) -> None:
    """A console with a legacy code page gets a question mark for a letter that it lacks."""
    encoding = stream.encoding or "utf-8"
    print("\n".join(lines).encode(encoding, "replace").decode(encoding), file=stream)


def _figures(fit: FreeFit | DragFit) -> dict[str, float]:
    figures = {}
    for name in [*fit.fitted, "vx", "vy"]:
        figures[name], figures[f"{name}_error"] = getattr(fit, name)
    return figures | {"elevation": fit.elevation, "rms": fit.rms}


def _record(language: str, table: Table, reading: Reading, fit: ThrowFit) -> dict[str, Any]:
    layout = reading.layout
    return {
        "points": len(reading.rows),
        "t0": fit.free.t0,
        **_figures(fit.free),
        "drag": fit.drag and {**_figures(fit.drag), "g": fit.drag.g.value, "seen": fit.drag_seen},
        "suggested_span": fit.suggested_span,
        "reading": {
            "encoding": table.encoding,
            "separator": table.separator,
            "sheet": layout.sheet or None,
            "decimal": reading.decimal,
            "columns": {
                role: {"number": i + 1, "name": layout.columns[i].name, **reading.units[role]._asdict()}
                for role, i in reading.columns._asdict().items()
                if i is not None
            },
            "skipped": reading.skipped,
        },
        "notes": [{"code": n.code, "text": _worded(language, n)} for n in (*reading.notes, *fit.notes)],
    }


def _summary(language: str, context: list[Note], fit: ThrowFit) -> list[str]:
    def say(key: str, **values: object) -> str:
        return text(language, f"tracks.{key}", **values)

    lines = [say("command.reading"), *_indented(language, context)]
    for title, each in (("free", fit.free), ("drag", fit.drag)):
        if each is not None:
            lines += ["", say(f"command.{title}", t0=each.t0, g=each.g.value)]
            for name in each.fitted:
                value, error = getattr(each, name)
                unit = UNITS[name] if name == "angle" else f" {UNITS[name]}"
                lines.append(f"  {say(f'quantity.{name}'):<24}{value:.4g} ± {error:.2g}{unit}")
            lines.append(f"  {say('quantity.rms'):<24}{each.rms:.2g} m")
    return [*lines, "", *(_worded(language, note) for note in fit.notes)]
