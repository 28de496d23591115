"""Every lesson's answers, against closed forms and SciPy rather than the lab's own physics."""

import math
from functools import cache

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import minimize_scalar

from projectile_lab import Model, ball
from projectile_lab.app import texts
from projectile_lab.app.state import settings
from projectile_lab.app.views.lessons import audit
from projectile_lab.app.views.lessons.exercise import Exercise, draw
from projectile_lab.app.views.lessons.lesson import MultipleChoice, Number, catalogue
from projectile_lab.app.views.lessons.wording import translations
from projectile_lab.physics.numerics.normals import normals
from tests.physics import reference_terrain

G = 9.81
SEEDS = range(60)


def sin(angle):
    return np.sin(np.radians(angle))


def reach(v0, angle):
    return v0**2 * sin(2 * angle) / G


def time(v0, angle):
    return 2 * v0 * sin(angle) / G


@cache
def best_for_a_baseball(v0):
    constant = 1.225 * 0.33 * math.pi * 0.073**2 / 8 / 0.145

    def slope(t, z):
        braking = constant * math.hypot(z[2], z[3])
        return z[2], z[3], -braking * z[2], -G - braking * z[3]

    def ground(t, z):
        return z[1]

    ground.terminal, ground.direction = True, -1

    def shortfall(angle):
        start = 0, 0, v0 * sin(90 - angle), v0 * sin(angle)
        return -solve_ivp(slope, (0, 60), start, "DOP853", events=ground, rtol=1e-10).y_events[0][0][0]

    return minimize_scalar(shortfall, bounds=(20, 60)).x


def dropped_through_air(height, mass):
    terminal = math.sqrt(8 * mass * G / (1.225 * 0.33 * math.pi * 0.073**2))
    return terminal / G * math.acosh(math.exp(G * height / terminal**2))


@cache
def drive(v0, angle, spin):
    """The range and the time of a golf ball."""
    found = reference_terrain.solve(Model(drag=ball("golf", spin)), v0, angle, 60)
    return found[0], found[2]


def landing_sd(v0, spread_v0, spread_angle, shots):
    """At 45°, for the very errors that the Scatter view draws."""
    errors = normals(1, shots, 3)
    return np.std(reach(v0 + spread_v0 * errors[:, 0], 45 + spread_angle * errors[:, 1]), ddof=1)


# For each lesson, in the order of the list: the right prediction and the right test of each step.
KEYS = {
    "same-range": lambda speed, low: [
        ("steeper", {"angle": 90 - low}),
        ("flat", time(speed, 95 - low) - time(speed, low - 5)),
        (45, {"angle": 45}),
    ],
    "same-height": lambda speed, low, steep: [
        ("less", {"v0": speed * sin(low) / sin(steep)}),
        ("tie", time(speed + 6, low)),
        ((speed - 4) * sin(low), {"v0": (speed - 4) * sin(low), "angle": 90}),
    ],
    "range-and-height": lambda speed, steep: [
        ("trade", reach(speed, steep) - reach(speed, 45)),
        (math.degrees(math.atan(4)), {"angle": math.degrees(math.atan(4))}),
        ("alike", 4 / math.tan(math.radians(steep - 5))),
    ],
    "double-speed": lambda speed, tilt: [
        (4 * reach(speed, tilt), 4),
        ((speed + 5) * math.sqrt(2), {"v0": (speed + 5) * math.sqrt(2)}),
    ],
    "two-motions": lambda cliff, speed: [
        ("tie", math.sqrt(2 * cliff / G)),
        ("slower", speed / 2),
        ("tie", math.sqrt(speed**2 + 2 * G * cliff)),
    ],
    "two-conditions": lambda speed, low, steep: [
        ("only", {"v0": speed * math.sqrt(sin(2 * low) / sin(2 * steep + 10)), "angle": steep + 5}),
        (steep, {"v0": speed + 2, "angle": steep}),
    ],
    "best-angle": lambda cliff, speed: [
        ("flatter", {"angle": math.degrees(math.atan(speed / math.sqrt(speed**2 + 2 * G * cliff)))}),
        ("flatter", {"angle": best_for_a_baseball(speed + 30)}),
    ],
    "scatter": lambda speed, wobble: [
        ("middle", {"angle": 45}),
        ("speed", landing_sd(speed, speed / 50, 0, 1000)),
        ("stays", landing_sd(speed, 0.5, wobble, 3200)),
    ],
    "at-the-top": lambda speed, cliff: [
        ("same", G),
        ("weight", speed * sin(40)),
        ("tie", math.sqrt(2 * cliff / G)),
        ("heavy", dropped_through_air(cliff, 0.05) - dropped_through_air(cliff, 5)),
    ],
    "falling-target": lambda far, tall: [
        ("at", {"angle": math.degrees(math.atan2(tall, far))}),
        ("lower", tall - G * (far**2 + tall**2) / 22**2 / 2),
    ],
    "backspin": lambda speed, tilt: [
        ("further", drive(speed, tilt, 3000)[0]),
        ("longer", drive(speed, tilt, 3000)[1] - drive(speed, tilt, 0)[1]),
    ],
}


def on_the_sliders(controls):
    """Settings as near as a student can drag them."""
    steps = {name: settings()[name].slider[2] for name in controls}
    return {name: f"{round(value / steps[name]) * steps[name]:.6g}" for name, value in controls.items()}


def assert_only_this_is_right(exercise, question, key):
    def passes(answer):
        return exercise.judge(question, answer).right

    if isinstance(question, MultipleChoice):
        assert [name for name in question.options if passes(name)] == [key]
        assert all(exercise.judge(question, name).say for name in question.options if name != key)
    elif isinstance(question, Number):
        misses = (-1.05, -0.5, 0, 0.5, 1.05)
        passed = [passes(float(key + miss * question.target.within)) for miss in misses]
        assert passed == [False, True, True, True, False]
    else:
        assert passes(on_the_sliders(key))
        assert not passes(exercise.controls_of(exercise.start))
        for name in key:
            assert not passes(on_the_sliders(key | {name: key[name] - (12 if key[name] == 90 else 4)}))


@pytest.mark.parametrize("name", KEYS)
def test_the_right_answers_pass_and_wrong_ones_fail_for_every_seed(name):
    lesson = catalogue()[name]
    drawn = {tuple(draw(lesson, seed).items()) for seed in SEEDS}
    assert len(drawn) >= 10
    for numbers in map(dict, drawn):
        for step, (prediction, result) in zip(lesson.steps, KEYS[name](**numbers), strict=True):
            exercise = Exercise(step, numbers)
            assert_only_this_is_right(exercise, step.prediction, prediction)
            assert_only_this_is_right(exercise, step.test, result)


def test_the_papers_questions_come_first():
    assert [name for name in catalogue() if name in KEYS] == list(KEYS)


def test_a_seed_keeps_its_numbers():
    """Links that are handed out, and stored answers, depend on it."""
    assert draw(catalogue()["same-range"], 1) == {"speed": 20, "low": 35}
    assert draw(catalogue()["double-speed"], 1) == {"speed": 20, "tilt": 50}


@pytest.mark.parametrize(
    ("name", "number", "phase", "answer", "said"),
    [
        ("same-range", 0, "test", {"angle": "35"}, "the first shot again"),
        ("double-speed", 0, "prediction", 80.3, "if the flight took the same time"),
        ("range-and-height", 1, "prediction", 45.0, "only a quarter of the range"),
        ("range-and-height", 1, "test", {"angle": "0"}, "hardly leaves the ground"),
        ("two-motions", 1, "test", 0.0, "That is vy"),
        ("best-angle", 0, "test", {"angle": "45"}, "Do not trust the rule"),
    ],
)
def test_a_usual_mistake_gets_its_own_feedback(name, number, phase, answer, said):
    lesson = catalogue()[name]
    step = lesson.steps[number]
    right, say = Exercise(step, draw(lesson, 1)).judge(getattr(step, phase), answer)
    assert not right
    assert said in say.template


@pytest.mark.parametrize("name", catalogue())
def test_every_language_has_every_text_of_a_lesson(name):
    lesson = catalogue()[name]
    for language in set(texts.languages()) - {lesson.language}:
        missing = [text.field for text in lesson.texts if not translations(name, language).get(text.field)]
        assert missing == [], f"texts/{language}/lesson_{name}.toml"


def test_the_build_tries_every_combination_of_the_numbers():
    assert len(audit.draws(catalogue()["same-range"])) == 5 * 4
