import re
from html import unescape
from pathlib import Path
from urllib.parse import quote

import pytest

from projectile_lab.app import url
from projectile_lab.app.setting_types import AnyOf, OneOf, Quantities, Quantity, Switch, Token
from projectile_lab.app.state import LabState, Tape, settings
from tests.app.driver import Driver

TEACHING = Path(__file__).parents[2] / "docs" / "teaching.md"


def another_value(name):
    setting = settings()[name]
    if isinstance(setting, Quantity):
        return 7 if setting.whole else setting.limit.low + 0.7000000001
    if isinstance(setting, Quantities):
        return (setting.limit.low, 1.25)
    if isinstance(setting, OneOf):
        return setting.options[-1]
    if isinstance(setting, AnyOf):
        return setting.options[1:3]
    if isinstance(setting, Switch):
        return not setting.default
    if isinstance(setting, Tape):
        return (0, -1.5, 20, 1e-3)
    if isinstance(setting, Token):
        return "a-B_1"
    return setting.read("v0:3,drag:linear;v0:20")


def test_defaults_are_left_out():
    assert url.encode(LabState()) == ""
    assert Driver().send("v0", "25").send("angle", "45").reply["query"] == "v0=25"


@pytest.mark.parametrize("name", settings())
def test_every_setting_survives_a_link(name):
    state, restored = LabState(), LabState()
    state.change(**state.read(name, settings()[name].write(another_value(name))))
    assert getattr(state, name) == another_value(name) != settings()[name].default
    assert url.apply(restored, url.encode(state)) == []
    assert {n: getattr(restored, n) for n in settings()} == {n: getattr(state, n) for n in settings()}


def test_a_bad_value_is_named_and_the_rest_applies():
    lab = Driver("v0=fast&angle=30&g=0&view=nowhere&utm_source=course&height=2000")
    notice = lab.text("notices")
    assert "v0: “fast” is not a number" in notice
    assert "g: it must be at least 0.1 m/s²" in notice
    assert "view: “nowhere” is not one of launch" in notice
    assert "height: “2000” is out of range. It goes from 0 to 1000 m" in notice
    assert "utm_source" not in notice
    assert lab.reply["query"] == "angle=30"
    assert lab.send("dismiss").text("notices") == ""


@pytest.mark.parametrize("name", url.names())
def test_text_from_a_link_is_never_markup(name):
    lab = Driver(f"{name}={quote('<img src=x>{0}')}")
    assert "<img" not in lab.html()
    assert f"{name}: " in lab.text("notices")


def test_an_overlong_link_is_refused():
    padded = "angle=30&pad=".ljust(url.LONGEST_QUERY, "x")
    assert Driver(padded).state.angle == 30
    lab = Driver(padded + "x")
    assert lab.state.angle == 45
    assert f"the limit is {url.LONGEST_QUERY}" in lab.text("notices")


def test_the_lab_cannot_write_a_link_that_it_would_refuse():
    state, long = LabState(), 1.2345678901234567
    for name, setting in settings().items():
        if isinstance(setting, Quantity):
            setattr(state, name, 1234 if setting.whole else max(setting.limit.low, 0) + long)
        elif isinstance(setting, Quantities):
            setattr(state, name, (long,) * 12)
        elif isinstance(setting, AnyOf):
            setattr(state, name, setting.options)
    state.kept = (state.shot(),) * 6
    assert len(url.encode(state)) <= url.LONGEST_QUERY


def test_share_gives_the_link_and_a_lazy_snippet():
    lab = Driver("v0=30").send("dialog", "share").send("offer", "v0")
    link, snippet = (unescape(text) for text in re.findall(r"<textarea[^>]*>(.*?)</textarea>", lab.html()))
    assert link == "https://school.example/lab/?v0=30"
    assert 'src="https://school.example/lab/?embed=1&amp;controls=angle,tools&amp;v0=30"' in snippet
    assert 'loading="lazy"' in snippet


def test_the_single_file_says_that_it_has_no_address():
    lab = Driver(address="", singleFile=True).send("dialog", "share")
    assert "no address to share" in lab.text("dialog")
    assert "projectile-lab.html" not in lab.html()


def test_the_documented_parameters_are_those_of_the_code():
    table = TEACHING.read_text(encoding="utf-8").partition("## URL parameters")[2]
    rows = {name: cells for name, *cells in re.findall(r"^\| `(\w+)` \|(.*?)\|(.*?)\|.*\|$", table, re.M)}
    assert list(rows) == url.names()
    assert f"{url.LONGEST_QUERY} characters" in table
    for name, setting in settings().items():
        values, default = (cell.strip() for cell in rows[name])
        written = setting.write(setting.default) if setting.default not in (None, ()) else ""
        assert default == (f"`{written}`" if written else ""), name
        if isinstance(setting, Quantity | Quantities):
            limit = LabState().limit(name)
            assert f"{limit.low:.10g} to {limit.high:.10g} {limit.unit}".strip() in values, name
        elif isinstance(setting, OneOf | AnyOf) and name not in ("lang", "lesson"):  # files add to these
            assert set(filter(None, setting.options)) <= set(re.findall(r"`(\w+)`", values)), name
