"""Numbers that are shown together agree with the closed forms, and what is printed can be typed back in."""

import math
import random
import re
from decimal import ROUND_HALF_UP, Decimal

import pytest

from projectile_lab.app import numbers
from projectile_lab.app.setting_types import Quantity
from projectile_lab.app.state import settings
from projectile_lab.app.ui.timeline import APEX, LANDING
from tests.app.driver import Driver

SIZES = {"si": (1, 1), "us": (0.3048, 0.44704)}


def by_hand(value, decimals):
    return Decimal(f"{value:.10f}").quantize(Decimal(10) ** -decimals, ROUND_HALF_UP) + 0


def parabola(launch, t):
    v0, angle, height, g = launch
    vx, vy = v0 * math.cos(math.radians(angle)), v0 * math.sin(math.radians(angle))
    return {
        "x": vx * t,
        "y": height + vy * t - g * t * t / 2,
        "vx": vx,
        "vy": vy - g * t,
        "speed": math.hypot(vx, vy - g * t),
    }


def random_launch(rng):
    height = rng.choice([0, rng.randint(1, 80) / 2])
    return (
        rng.randint(2, 120) / 2,
        rng.randint(-60 if height else 1, 90),
        height,
        rng.choice([9.81, 9.8, 10, 1.62]),
    )


@pytest.mark.parametrize("seed", range(30))
def test_every_row_is_the_closed_form_at_the_time_that_is_shown(seed):
    rng = random.Random(seed)
    own, kept, units = random_launch(rng), random_launch(rng), rng.choice(list(SIZES))
    query = "v0={}&angle={}&height={}&g={}".format(*own) + "&kept=v0:{},angle:{},height:{},g:{}".format(*kept)
    lab = Driver(f"{query}&units={units}&t={rng.randint(1, 999) / 1000}")
    for launch, flyer in zip((own, kept), lab.stage()["flyers"], strict=True):
        assert flyer["rows"][-1]["kind"] == LANDING
        assert (APEX in {row["kind"] for row in flyer["rows"]}) == (launch[1] > 0)
        for row in flyer["rows"]:
            shown_time = float(f"{row['t']:.{int(row['places'])}f}")
            for name, value in parabola(launch, shown_time).items():
                size, decimals = (
                    (SIZES[units][0], flyer["lengths"])
                    if name in "xy"
                    else (SIZES[units][1], flyer["speeds"])
                )
                shown = Decimal(f"{row[name] / size * numbers.HALF_UP:.{decimals}f}")
                assert shown == by_hand(value / size, decimals), (name, row)


def test_the_dot_at_one_second_and_a_typed_time():
    lab = Driver().send("t", "1.234")
    rows = {row["t"]: row for row in lab.stage()["flyers"][0]["rows"]}
    assert (f"{rows[1]['x']:.2f}", f"{rows[1]['vy']:.2f}") == ("14.14", "4.33")
    assert (rows[1.234]["places"], rows[1.234]["x"]) == (3, pytest.approx(1.234 * math.sqrt(200)))
    assert lab.reply["query"] == "t=1.234"
    assert "t: “3” is out of range. It goes from 0 to 2.88321 s" in lab.send("t", "3").text("view")


def test_the_csv_is_at_round_times():
    rows = Driver("angle=30&height=2").csv()
    assert [row["t (s)"] for row in rows[:3]] == ["0", "0.01", "0.02"]
    for row in rows:
        expected = parabola((20, 30, 2, 9.81), float(row["t (s)"]))
        assert (float(row["y (m)"]), float(row["vy (m/s)"])) == pytest.approx(
            (expected["y"], expected["vy"]), abs=1e-7
        )


@pytest.mark.parametrize("units", SIZES)
def test_every_printed_limit_is_taken(units):
    lab = Driver(f"units={units}").lab
    for name, setting in settings().items():
        if isinstance(setting, Quantity) and name != "t":
            lab.take(name, "1e99")
            for limit in re.search(r"from (\S+) to (.+)\.$", lab.form.error(name)).groups():
                lab.take(name, limit)
                assert lab.form.error(name) == ""
                lab.take(name, re.search(r'value="([^"]+)"', lab.form.number(name))[1])
                assert lab.form.error(name) == ""


def test_the_least_speed_is_never_one_that_falls_short():
    lab = Driver("v0=18.03&angle=35&aim=1&target_x=30&target_y=3")
    assert "is out of reach. The least speed that reaches it is 18.04 m/s, at 47.86°" in lab.text()


@pytest.mark.parametrize("seed", range(16))
def test_printed_solutions_hit_when_typed_back_in(seed):
    rng = random.Random(seed)
    x, y, size = round(rng.uniform(5, 30), 2), rng.choice([0, 3.3]), rng.choice([0.01, 2])
    target = f"target_x={x}&target_y={y}&target_size={size}"
    model = rng.choice(["", "height=7", "drag=quadratic&wind=2"])
    lab = Driver(f"aim=1&v0=25&{target}&{model}&units={rng.choice(list(SIZES))}").finish()
    said = lab.text()
    low, high = (re.search(rf"{shot} shot, (\S+°)", said)[1] for shot in ("Low", "High"))
    for angle in (low, high):
        assert 'data-verdict="hit"' in lab.send("angle", angle).html()
    v0, angle = re.search(r"reaches it is (.+?), at (\S+°)", said).groups()
    assert 'data-verdict="hit"' in lab.send("v0", v0).send("angle", angle).html()
    assert "out of reach" not in lab.text()


@pytest.mark.parametrize(
    "query", ["height=13&angle=12", "v0=150&height=400&angle=70", "units=us&height=3&angle=25"]
)
def test_the_twin_angle_and_the_best_one_hold_when_typed_back_in(query):
    lab = Driver(query)
    other, reach, best = re.search(r"(\S+°) also lands at (.+?), and (\S+°)", lab.text()).groups()
    assert f"Range {reach}" in lab.send("angle", other).text()
    assert "no angle sends the ball further" in lab.send("angle", best).text()


@pytest.mark.parametrize("units", SIZES)
def test_the_nearest_range_that_a_refusal_names_can_be_had(units):
    lab = (
        Driver(f"view=maps&drag=linear&rate=3.1&angle=40&units={units}").send("target_range", "500").finish()
    )
    nearest = re.search(r"the nearest is (\S+ \w+)", lab.text())[1]
    assert "out of reach" not in lab.send("target_range", nearest).finish().text()
