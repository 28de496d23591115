import random

import pytest

from projectile_lab.app import numbers
from projectile_lab.app.setting_types import Refusal, read_number
from projectile_lab.physics.limits import LIMITS


@pytest.mark.parametrize(
    ("typed", "name", "value"),
    [
        ("12,5", "v0", 12.5),
        (" 12 , 5 ", "v0", 12.5),
        ("−30", "angle", -30),
        ("– 30°", "angle", -30),
        ("1\u202f000", "height", 1000),
        ("20 m/s", "v0", 20),
        (".5", "v0", 0.5),
        ("1e2", "v0", 100),
        ("1,225", "air_density", 1.225),  # 1225 is out of range, so only one reading is left
    ],
)
def test_numbers_are_read_as_people_type_them(typed, name, value):
    assert read_number(typed, LIMITS[name]) == value


@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        ("", "empty"),
        *((text, "not_a_number") for text in ("abc", "nan", "inf", "1_0", "1,2,3", "0x10", "--1", "1e")),
        ("1e999", "out_of_range"),
        ("-1", "out_of_range"),
        ("1,000", "ambiguous"),
    ],
)
def test_other_text_is_refused_with_its_cause(typed, reason):
    with pytest.raises(Refusal, match=reason):
        read_number(typed, LIMITS["height"])


@pytest.mark.parametrize(
    ("typed", "items"),
    [
        ("15, 30, 45", ["15", "30", "45"]),
        ("15,30,45", ["15", "30", "45"]),
        ("15 30", ["15", "30"]),
        ("12,5; 30", ["12,5", "30"]),
        ("12,5, 30,", ["12,5", "30"]),
        ("1.5,2.5", ["1.5", "2.5"]),
    ],
)
def test_lists_are_split_without_breaking_decimal_commas(typed, items):
    assert numbers.split_list(typed) == items


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (40.7747, "40.77"),
        (-0.0, "0.00"),
        (-3.456, "−3.46"),
        (0.012345, "0.0123"),
        (123456.789, "123457"),
        (2.5e7, "2.5000×10⁷"),
        (3.2e-6, "3.20×10⁻⁶"),
        (float("inf"), "∞"),
    ],
)
def test_results_show_the_digits_that_are_right(value, text):
    assert numbers.fixed(value) == text


def test_exact_text_reads_back_as_the_same_number():
    rng = random.Random(1)
    for _ in range(500):
        value = rng.uniform(-1, 1) * 10 ** rng.randint(-20, 20)
        assert numbers.readings(numbers.exact(value)) == [value]
