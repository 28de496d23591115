import random

import pytest

from projectile_lab.app import numbers
from projectile_lab.app.typed import Refusal, read_number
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
        ("60 mph", "v0", 26.8224),
        ("90 KM/H", "v0", 25),
        ("12 ft", "height", 3.6576),
        ("5 ft 6 in", "height", 1.6764),
        ("5'6\"", "height", 1.6764),
        ("7,3cm", "diameter", 0.073),
        ("145 g", "mass", 0.145),
        ("32 ft/s^2", "g", 9.7536),
        ("0.5 1/s", "rate", 0.5),
        ("sqrt(12^2+16^2)", "v0", 20),
        ("√(12² + 16²) m/s", "v0", 20),
        ("2,5 × (3 − 1) km/h", "v0", 1.38888888889),
        ("pi/4 rad", "angle", pytest.approx(45, rel=1e-11)),
        ("atan(1)", "angle", 45),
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
        ("20 mph", "wrong_unit"),
        ("1,000 + 1", "comma_in_sum"),
        ("2 km", "out_of_range"),
        *((text, "no_value") for text in ("1/0", "sqrt(-1)", "9^9^9", "sqrt", "pi(2)")),
        *(
            (text, "not_a_number")
            for text in ("ft", "2 +", "__import__('os')", "(1).real", "(" * 500, "3 furlongs")
        ),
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
        ("60 mph, 90 km/h sqrt(4)", ["60mph", "90km/h", "sqrt(4)"]),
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
        (10 - 4.905, "5.10"),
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
