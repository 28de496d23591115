import argparse
import json
import math

import pytest

from projectile_lab import fit_command
from projectile_lab.tracks.example import LAUNCH, simulated_throw
from tests.tracks.throw_files import POINTS, workbook, written

TRUTH = {"points": 16, "v0": math.hypot(2.5, 3), "angle": math.degrees(math.atan2(3, 2.5)), "g": 10}


@pytest.fixture
def fit(tmp_path, capsys):
    def run(content, *flags):
        file = tmp_path / "throw.csv"
        if content is not None:
            file.write_bytes(content if isinstance(content, bytes) else content.encode())
        parser = argparse.ArgumentParser()
        fit_command.add_arguments(parser)
        return fit_command.run(parser.parse_args([str(file), *flags])), *capsys.readouterr()

    return run


@pytest.mark.parametrize(
    ("content", "flags"),
    [
        (written(), ""),
        (written("t,x1,y1,x2,y2", "{t},0,0,{x},{y}"), "--track 2"),
        (written("A,b,c", "{y},{x},{t}"), "--columns 3,b,a"),
        (written(scale=(1e6, 100, -100)), "--time-unit us --length-unit cm --flip-y"),
        (written() + "0.1,0,0\n2,0,0", "--start 0.4 --end 1"),
        (written("t;x (mm);y", "{t};{x};{y}", "{:,g}".format, (1, 1000, 1000)), "--decimal point"),
        (workbook(A=[["t", "x", "y"], [1, 2, 3]], B=[["t", "x", "y"], *POINTS]), "--sheet B"),
        (written("frame,x,y", scale=(200, 50, -50)), "--fps 25 --slow-motion 8 --pixels-per-metre 50"),
        (written() + "0.5,7,7\n0.7,7,7", "--leave-out 18 --leave-out 19"),
    ],
    ids=["plain", "track", "columns", "units", "span", "decimal", "sheet", "scales", "left out"],
)
def test_json_has_the_launch_at_the_first_point(fit, content, flags):
    status, out, err = fit(content, "--json", *flags.split())
    record = json.loads(out)
    assert (status, err) == (0, "")
    assert {name: record[name] for name in TRUTH} == pytest.approx(TRUTH)
    assert record["g_error"] < 1e-6


def test_a_drop_without_x(fit):
    record = json.loads(fit(written("t,y", "{t},{y}"), "--json", "--columns", "t,none,y")[1])
    assert (record["v0"], record["angle"]) == pytest.approx((3, 90))


def test_a_drops_angle_is_no_measurement(fit):
    source = written("t,y", "{t},{y}").replace("0.2500", "0.2510")
    assert "Angle from +x           vertical\n" in fit(source)[1]
    assert json.loads(fit(source, "--json")[1])["angle_error"] == 0


def test_a_dropped_frame_is_named_and_mended(fit):
    lines = (f"{t},{x},{y}" for (t, _, _), (_, x, y) in zip(POINTS, POINTS[:7] + POINTS[8:], strict=False))
    source = "t,x,y\n" + "\n".join(lines)
    assert "dropped a frame after 0.64 s" in fit(source)[1]
    assert json.loads(fit(source, "--json")[1])["mended_times"]["t"][6:8] == pytest.approx([0.64, 0.72])
    assert json.loads(fit(source, "--json", "--mend-frames")[1])["g"] == pytest.approx(10)


def test_a_launcher_lab(fit):
    source = "Angle,Range\n" + "".join(
        f"{a},{2.5 * math.sin(math.radians(2 * a))}\n" for a in (15, 30, 60, 70)
    )
    record = json.loads(fit(source, "--json", "--g", "10", "--predict", "75")[1])
    assert (record["v0"], record["height"], record["prediction"]["range"]) == pytest.approx(
        (5, 0, 1.25), abs=1e-4
    )
    assert "at 45° should land at 2.5 ±" in fit(source, "--g", "10", "--height", "0")[1]


def test_the_summary_tells_the_reading_the_fit_and_the_hints(fit):
    out = fit(written(), "--g", "1.62")[1]
    for phrase in ("Separator: comma", "Assumed: t (s), x (m), y (m)", "3.905 ±", "frame rate"):
        assert phrase in out
    assert "Separador: coma" in fit(written(), "--lang", "es")[1]


@pytest.mark.parametrize(
    ("content", "flags", "phrases"),
    [
        (None, "", ["Cannot read", "throw.csv"]),
        (written("t,x1,y1,x2,y2", "{t},0,0,{x},{y}"), "", ["1: y1; 2: y2", "--track N"]),
        (written(row="{t},{y},{x}"), "", ["not a free flight", "Rows used: 16"]),
        (written(), "--columns t,x", ["1: t; 2: x; 3: y", "--columns"]),
        (written(), "--flip-y", ["point down", "--flip-y"]),
        (written(), "--g nan", ["g must be", "--g"]),
    ],
    ids=["no file", "tracks", "no flight", "columns", "flip", "g"],
)
def test_refusals_go_to_standard_error(fit, content, flags, phrases):
    status, out, err = fit(content, "--json", *flags.split())
    assert (status, out) == (1, "")
    assert all(phrase in err for phrase in phrases)


def test_the_simulated_example_gives_back_its_launch(fit):
    record = json.loads(fit(simulated_throw(), "--json")[1])
    for name in ("v0", "angle", "g"):
        assert record[name] == pytest.approx(LAUNCH[name], abs=3 * record[f"{name}_error"])
    assert [note["code"] for note in record["notes"]] == ["drag_unclear"]
