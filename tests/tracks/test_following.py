"""The tracker on simulated frames, with no codec between. tests/browser/test_video.py has real files."""

import cmath
import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from projectile_lab.app.views.measure.clip import Clip
from projectile_lab.tracks import Analysis, Choices
from projectile_lab.tracks.video.calibration import Calibration
from tests.clips import Film

UNEVEN = tuple(np.cumsum([0, *[1 / 30, 1 / 24, 1 / 60, 1 / 30] * 7]).round(4))
FILMS = {
    "plain": Film(),
    "blur": Film(exposure=1 / 30),
    "noise": Film(noise=12),
    "clutter": Film(clutter=150),
    "still twin": Film(twin="still"),
    "moving twin": Film(twin="moving"),
    "uneven": Film(times=UNEVEN),
    "tilted": Film(tilt=8),
    "small and dark": Film(radius=0.02, colour=(20, 20, 30), exposure=1 / 120),
    "large": Film(960, 540, radius=0.12),
    **{
        f"all {seed}": Film(
            960, 540, UNEVEN, exposure=1 / 80, noise=6, clutter=100, twin="still", tilt=-4, seed=seed
        )
        for seed in range(6)
    },
}


def pixels_of(film, backgrounds):
    """What the page would bring for a crop."""
    frame = cache(lambda index: np.pad(film.frame(index), ((700, 700), (700, 700), (0, 1))))

    def pixels(crop):
        span, size, step = crop["size"] * crop["step"], crop["size"], crop["step"]
        squares = [
            frame(n)[crop["top"] + 700 :][:span, crop["left"] + 700 :][:, :span]
            for n in (crop["frame"], *backgrounds)
        ]
        return (
            np.reshape(squares, (4, size, step, size, step, 4))
            .mean(axis=(2, 4))
            .round()
            .astype(np.uint8)
            .tobytes()
        )

    return pixels


def followed(film, click=None):
    clip = Clip(1, complex(film.width, film.height), list(film.times))
    pixels, crop = pixels_of(film, clip.backgrounds()), clip.start(click or film.ball(0) + 2 - 1j)
    while crop:
        crop = clip.see(pixels(crop._asdict()))
    return clip


@pytest.mark.parametrize("name", FILMS)
def test_the_track_is_within_a_pixel_and_g_within_a_percent(name):
    film = FILMS[name]
    clip = followed(film)
    assert clip.halt == ("done", len(film.times) - 1)
    assert len(clip.points) >= len(film.times) - 1
    misses = [abs(place - film.ball(film.times[frame])) for frame, place in clip.points.items()]
    assert math.sqrt(np.mean(np.square(misses))) < 1
    ruler = film.ruler[1] - film.ruler[0]
    table = Calibration(ruler, 2, level=ruler).table(film.times, clip.points)
    free = Analysis(table, Choices(), 9.81).fit.free
    assert (free.g.value, free.v0.value, free.angle.value) == pytest.approx((9.81, 5.2, 58), rel=0.01)


@pytest.mark.parametrize("name", ["plain", "still twin", "moving twin", "all 0"])
def test_it_halts_where_the_ball_vanishes_and_takes_no_other(name):
    film = replace(FILMS[name], hidden_after=0.25)
    clip = followed(film)
    assert clip.halt.reason == "unsure"
    assert max(clip.points) == sum(t <= 0.25 for t in film.times) - 1


def test_it_halts_at_the_edge_of_the_picture():
    film = Film(times=tuple(n / 30 for n in range(40)))
    clip = followed(film)
    assert clip.halt.reason == "outside"
    assert 330 < clip.points[max(clip.points)].imag < 360


def test_a_click_on_nothing_stays_as_a_point_placed_by_hand():
    clip = followed(Film(noise=5), 500 + 50j)
    assert (clip.halt, clip.points) == (("no_ball", 0), {0: 500 + 50j})


@pytest.mark.parametrize("along", [0, 90, 180, -90])
def test_a_level_may_be_horizontal_or_vertical_either_way(along):
    scale = Calibration(200j, 2, level=cmath.rect(50, math.radians(along + 10)))
    assert scale.metres(cmath.rect(300, math.radians(10))) == pytest.approx(3)
    assert scale.metres(cmath.rect(100, math.radians(-80))) == pytest.approx(1j)
