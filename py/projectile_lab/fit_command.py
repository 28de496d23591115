"""``projectile-lab fit``: read a video analysis and fit the throw, as the Measure view does."""

import argparse
import json
import math
import sys
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, TextIO

from .app.texts import DEFAULT_LANGUAGE, languages, text
from .physics.fit import ThrowFit
from .physics.fit_drag import DragFit
from .physics.fit_free import UNITS, FreeFit
from .physics.fit_ranges import RangeFit
from .physics.model import Model
from .tracks import (
    Analysis,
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
    "fps": "--fps N",
    "slow_motion": "--slow-motion N",
    "pixels_per_metre": "--pixels-per-metre N",
    "left_out": "--leave-out ROW",
    "mend_frames": "--mend-frames",
    "height": "--height METRES",
    "predict": "--predict ANGLE",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Declare the command's arguments."""
    add = parser.add_argument
    add("file", metavar="FILE", help="CSV, text, xlsx, ods, trk or trz; - for standard input")
    add("--json", action="store_true", help="print the result as JSON, in SI and degrees")
    add("--sheet", metavar="NAME", help="the sheet of a workbook")
    add("--track", type=int, metavar="N", help="which of several tracks, counted from 1")
    add("--columns", metavar="T,X,Y", help="columns by name or by number from 1; T or X may be 'none'")
    add("--length-unit", choices=list(LENGTH_UNITS), help="the unit of x and y, whatever the file says")
    add("--time-unit", choices=[*TIME_UNITS, "us"], help="the unit of t, whatever the file says")
    add("--decimal", choices=DECIMAL_MARKS, help="the decimal mark of numbers such as 1,234")
    add("--flip-y", action="store_true", help="the file's y axis points down")
    add("--start", type=float, default=-math.inf, metavar="SECONDS", help="leave out earlier points")
    add("--end", type=float, default=math.inf, metavar="SECONDS", help="leave out later points")
    add("--fps", type=float, metavar="N", help="frames a second, where the time is a frame number")
    add("--slow-motion", type=float, metavar="N", help="how many times slower than life the clip runs")
    add("--pixels-per-metre", type=float, metavar="N", help="the scale, where x and y are in pixels")
    add(
        "--leave-out",
        type=int,
        action="append",
        default=[],
        metavar="ROW",
        help="skip a row; may be repeated",
    )
    add("--mend-frames", action="store_true", help="use times that undo dropped and doubled frames")
    add("--height", type=float, metavar="METRES", help="of a launcher above the landing (default: fitted)")
    add(
        "--predict", type=float, default=45.0, metavar="ANGLE", help="of a launcher's next shot (default: 45)"
    )
    add("--g", type=float, default=Model.g, help="the world's gravity in m/s^2 (default: %(default)s)")
    add("--lang", choices=languages(), default=DEFAULT_LANGUAGE, help="the language of the messages")


def run(args: argparse.Namespace) -> int:
    """Print the fit and return 0, or explain a refusal on standard error and return 1."""
    context: list[Note] = []
    try:
        table = parse_table(
            sys.stdin.buffer.read(MAX_BYTES + 1) if args.file == "-" else file_content(args.file)
        )
        found = Analysis(table, _choices(args, table), args.g)
        context = [*(describe(table, found.reading) if found.reading else ()), *found.notes]
        if found.error:
            raise found.error
        if not abs(args.predict) <= 90:
            raise MeasureError("bad_factor", choice="predict", value=args.predict, low=-90, high=90)
    except MeasureError as error:
        cause = text(args.lang, f"tracks.error.{error.code}", **error.values)
        if error.choice:
            flip = "--flip-y " if error.code == "y_down_and_bounce" and not args.flip_y else ""
            cause += " " + text(args.lang, "tracks.command.use", flag=flip + _FLAGS[error.choice])
        _print([cause, *_indented(args.lang, context)], sys.stderr)
        return 1
    if found.launcher:
        record, lines = _launcher_report(args.lang, found, found.launcher, args.predict)
    else:
        assert found.reading and found.fit
        record, lines = _record(args.lang, table, found.reading, found.fit), _summary(args.lang, found.fit)
    if args.json:
        print(json.dumps(record, indent=2))
    else:
        _print(
            [text(args.lang, "tracks.command.reading"), *_indented(args.lang, context), *lines], sys.stdout
        )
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
        fps=args.fps,
        slow_motion=args.slow_motion,
        pixels_per_metre=args.pixels_per_metre,
        left_out=frozenset(args.leave_out),
        mend_frames=args.mend_frames,
        height=args.height,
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
    y = find(words[-1])
    t, x = (None if word == "none" else find(word) for word in words[:2])
    return replace(choices, columns=Columns(t, x, y))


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
        "mended_times": fit.mend
        and {"rows": [reading.rows[i] for i in fit.mend.kept], "t": fit.mend.t.tolist()},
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
        "notes": _noted(language, (*reading.notes, *fit.notes)),
    }


def _noted(language: str, notes: Iterable[Note]) -> list[dict[str, str]]:
    return [{"code": note.code, "text": _worded(language, note)} for note in notes]


def _line(language: str, name: str, shown: str) -> str:
    return f"  {text(language, f'tracks.quantity.{name}'):<24}{shown}"


def _launcher_report(
    language: str, found: Analysis, fit: RangeFit, angle: float
) -> tuple[dict[str, Any], list[str]]:
    assert found.shots
    reach = fit.predict(angle)
    record = {
        "shots": len(found.shots.rows),
        **{"v0": fit.v0.value, "v0_error": fit.v0.error, "height": fit.height.value},
        **{"height_error": fit.height.error, "rms": fit.scatter},
        "prediction": {"angle": angle, "range": reach.value, "range_error": reach.error},
        "notes": _noted(language, (*found.notes, *fit.notes)),
    }
    lines = [
        *("", text(language, "tracks.command.launcher", g=fit.g)),
        _line(language, "v0", f"{fit.v0.value:.4g} ± {fit.v0.error:.2g} m/s"),
        _line(language, "height", f"{fit.height.value:.4g} ± {fit.height.error:.2g} m"),
        _line(language, "rms", f"{fit.scatter:.2g} m"),
        *("", text(language, "tracks.command.prediction", angle=angle, range=reach.value, error=reach.error)),
    ]
    return record, lines + [_worded(language, note) for note in fit.notes]


def _summary(language: str, fit: ThrowFit) -> list[str]:
    lines = []
    for title, each in (("free", fit.free), ("drag", fit.drag)):
        if each is not None:
            lines += ["", text(language, f"tracks.command.{title}", t0=each.t0, g=each.g.value)]
            for name in each.fitted:
                value, error = getattr(each, name)
                shown = f"{value:.4g} ± {error:.2g}" + (UNITS[name] if name == "angle" else f" {UNITS[name]}")
                if name == "angle" and fit.free.vertical:
                    shown = text(language, "tracks.quantity.vertical")
                lines.append(_line(language, name, shown))
            lines.append(_line(language, "rms", f"{each.rms:.2g} m"))
    lines += ["", *(_worded(language, note) for note in fit.notes)]
    return lines + ([text(language, "tracks.command.use", flag=_FLAGS["mend_frames"])] if fit.mend else [])
