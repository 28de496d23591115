"""Measure's guide through a video, with the page's part played by the test."""

import json
import math
import re

import pytest

from tests.app.driver import Driver
from tests.app.test_measure import fitted, points, text, upload
from tests.clips import Film
from tests.tracks.test_following import pixels_of

FILM = Film(tilt=6)


def opened(lab, number=1, **changes):
    found = {"name": "<i>toss.mp4", "number": number, "width": 640, "height": 360, "times": FILM.times}
    return lab.send("video", found | changes)


def mark(lab, *places):
    for place in places:
        lab.send("mark", [place.real, place.imag])
    return lab


def bring_pixels(lab, most=999):
    order = dict(lab.reply["effects"])["follow"]
    pixels, crop = pixels_of(FILM, order["backgrounds"]), order["crop"]
    while crop and (most := most - 1):
        crop = json.loads(lab.lab.consult("pixels", json.dumps(order["run"]), pixels(crop)))
    return lab.send("followed")


@pytest.fixture
def lab():
    """Ready for the click on the ball."""
    lab = mark(
        opened(Driver("view=measure")).send("video_step", "length"), FILM.ruler[0] + 9j, *reversed(FILM.ruler)
    )
    mark(lab.send("known_length", "200 cm").send("video_step", "level"), *FILM.ruler)
    return lab.send("video_step", "ball")


def test_from_the_marks_to_g_with_the_lengths_error(lab):
    bring_pixels(mark(lab, FILM.ball(0)))
    assert [fitted(lab, name) for name in ("g", "angle")] == pytest.approx([9.81, 58], rel=0.002)
    error = re.search(
        r'"g" data-value="[^"]+" data-error="([^"]+)"', lab.send("length_error", "4 cm").html()
    )[1]
    assert float(error) == pytest.approx(9.81 * math.hypot(0.02, math.sqrt(2) / (2 * FILM.metre)), rel=0.01)
    assert "<i>" not in lab.html()
    curve = re.search(r'd="M([^"]+)" class="flight core"', lab.html())[1].split("L")
    assert complex(*map(float, curve[-1].split())) == pytest.approx(FILM.ball(0.9), abs=0.5)
    assert float(lab.csv()[27]["t (s)"]) == pytest.approx(0.9)
    ((effect, order),) = lab.send("strobe").reply["effects"]
    assert (effect, len(order["images"])) == ("strobe", 14)
    assert "Images 0.0667\u00a0s apart" in order["caption"]


def test_following_shows_progress_stops_and_goes_on(lab):
    assert '<progress max="27" value="7"' in bring_pixels(mark(lab, FILM.ball(0)), 10).html()
    assert "Stopped at frame 8" in lab.send("stop_following").text()
    assert lab.lab.consult("pixels", "[1, 1]", b"") == "null"
    assert len(bring_pixels(mark(lab, FILM.ball(7 / 30))).csv()) == 28


def test_points_by_hand_within_the_span(lab):
    lab.send("video_step", "span").send("frame", "3").send("span_here", "first")
    lab.send("frame", "10").send("span_here", "last").send("video_step", "points").send("frame", "0")
    mark(lab, *(FILM.ball(n / 30) for n in range(3, 10)), 9 + 9j, FILM.ball(10 / 30))
    assert (fitted(lab, "g"), len(lab.csv())) == (pytest.approx(9.81), 8)
    assert len(lab.send("leave_out", "11").send("remove_point").csv()) == 7


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"problem": "codec", "codec": "hevc"}, "cannot decode its format, HEVC. On an iPhone"),
        ({"problem": "damaged"}, "is damaged"),
        ({"times": [0, 1]}, "too few frames"),
        ({"times": [0, 1, 2, 3, 601]}, "10 minutes"),
    ],
)
def test_a_bad_video_leaves_the_earlier_work(lab, changes, said):
    opened(bring_pixels(mark(lab, FILM.ball(0))), 2, **changes)
    assert said in lab.text("view")
    assert fitted(lab, "g") == pytest.approx(9.81, rel=0.002)
    assert lab.reply["effects"] == [["keep_clips", {"keep": [1], "newest": 2}]]


def test_a_video_is_set_aside_for_a_table_and_dropped_when_closed(lab):
    upload(lab, text(points()))
    assert 'data-clip="1"' in lab.send("switch").html()
    assert lab.send("close_video").reply["effects"] == [["keep_clips", {"keep": [], "newest": 1}]]
    assert fitted(lab, "v0") == pytest.approx(6)
