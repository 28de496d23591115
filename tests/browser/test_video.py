"""From a video file to g, with the real decoder, mouse, keys and fingers."""

import csv
import io
import math
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from projectile_lab.sitebuild.build import SINGLE_FILE
from tests.browser import filming
from tests.browser.harness import violations, wait_until_ready, wait_until_stored
from tests.browser.student import overflows_sideways, press, saved, settle, swipe, words
from tests.clips import EXAMPLE, Film
from tests.tracks.test_following import UNEVEN

HARD = Film(1280, 720, UNEVEN, exposure=1 / 80, noise=6, clutter=100, twin="still", tilt=-4)


def test_hard_clips_give_a_track_within_a_pixel_and_g_within_a_percent(open_lab):
    page = open_lab("view=measure")
    for film, form in (
        (HARD, {"suffix": "mov", "turned": True}),
        (replace(HARD, twin="moving", seed=2), {"suffix": "webm", "codec": "vp9"}),
        (Film(2560, 1440, exposure=1 / 60), {}),
    ):
        filming.open_video(page, film.encoded(**form))
        page.wait_for_selector("[data-name=span_here]")
        assert filming.measure(page, film) == pytest.approx(9.81, rel=0.01)
        shrink = film.width / page.locator("#clip-frame canvas").evaluate("(canvas) => canvas.width")
        misses = shrink * np.array(filming.tracked(page)) - [film.ball(t) for t in film.times]
        assert math.sqrt(np.mean(np.abs(misses) ** 2)) < 1
        table = saved(page, page.get_by_role("button", name="Save the table")).decode("utf-8-sig")
        times = [float(row["t (s)"]) for row in csv.DictReader(io.StringIO(table))]
        assert times == pytest.approx(film.times, abs=6e-4)  # WebM counts milliseconds


def test_the_example_offline_with_bad_files_and_a_strobe_picture(new_page, server, axe_source):
    page = new_page()
    page.goto(f"{server.url}?view=measure")
    wait_until_stored(page)
    server.stop()
    assert page.evaluate("Lab.openClip") is None
    press(page, "Try a simulated clip")
    g = filming.measure(page, EXAMPLE)
    assert g == pytest.approx(9.81, rel=0.01)
    assert "Simulated, not filmed" in words(page, "#stage")
    assert violations(page, axe_source) == []

    strobe = Image.open(io.BytesIO(saved(page, page.get_by_role("button", name="Save a strobe picture"))))
    for frame, has_ball in ((0, True), (12, True), (13, False), (27, True)):
        place = EXAMPLE.ball(frame / 30) + 6j
        assert (math.dist(strobe.getpixel((place.real, place.imag))[:3], EXAMPLE.colour) < 40) == has_ball

    hevc = page.evaluate("VideoDecoder.isConfigSupported({ codec: 'hvc1.1.6.L93.B0' })")["supported"]
    bad = [
        (Film().encoded()[:3000], "is damaged"),
        *([] if hevc else [(Film().encoded(codec="hevc"), "HEVC")]),
    ]
    for content, said in bad:
        filming.open_video(page, content)
        expect(page.locator("[data-slot=view] [role=alert]")).to_contain_text(said)
        assert float(page.get_attribute("[data-fitted=g]", "data-value")) == g


def test_points_move_by_finger_and_by_keys_in_the_single_file(new_page, site):
    page = new_page((390, 844), has_touch=True)
    page.goto(f"{(site / SINGLE_FILE).as_uri()}?view=measure")
    wait_until_ready(page)
    press(page, "Try a simulated clip")
    assert filming.measure(page, EXAMPLE) == pytest.approx(9.81, rel=0.01)
    assert not overflows_sideways(page)
    start = filming.tracked(page)[-2]
    page.mouse.move(0, 0)
    page.locator("#clip").press("PageUp")
    filming.wait_for_frame(page)
    for key in ("ArrowRight", "Shift+ArrowUp"):
        page.keyboard.press(key)
    expect(page.locator("#clip-pointer canvas")).to_be_visible()
    page.keyboard.press("Enter")
    settle(page)
    assert filming.tracked(page)[-2] == pytest.approx(start + 1 - 10j, abs=0.02)
    swipe(page, *(filming.on_screen(page, EXAMPLE, place) for place in (start - 200j, start)))
    assert filming.tracked(page)[-2] == pytest.approx(start, abs=3)
