"""What the build says about a teacher's own lesson. The example is the one in the manual."""

import re
import shutil
from pathlib import Path

import pytest

from projectile_lab.app import texts
from projectile_lab.app.formula import Formula, Mistake
from projectile_lab.app.state import settings
from projectile_lab.app.views.lessons import audit, lesson
from projectile_lab.sitebuild import BuildError, prerender
from tests.app.driver import Driver

MANUAL = (Path(__file__).parents[2] / "docs" / "lessons.md").read_text(encoding="utf-8")
EXAMPLE, TRANSLATION = re.findall(r"```toml\n(.*?)```", MANUAL, re.S)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """Stands for the app's folder of lessons, and holds only the example, ``moon``."""
    folder = tmp_path / "lessons"
    folder.mkdir()
    (folder / "moon.toml").write_text(EXAMPLE, encoding="utf-8")
    monkeypatch.setattr(texts, "FOLDER", shutil.copytree(texts.FOLDER, tmp_path / "texts"))
    monkeypatch.setattr(settings()["lesson"], "options", ("", "moon"))
    for module in (lesson, prerender):
        monkeypatch.setattr(module, "LESSON_FOLDER", folder)
    lesson.catalogue.cache_clear()
    yield folder
    lesson.catalogue.cache_clear()
    texts.area.cache_clear()


def translate(text):
    (texts.FOLDER / "es" / "lesson_moon.toml").write_text(text, encoding="utf-8")


def test_one_file_adds_a_lesson_and_one_more_translates_it(folder):
    translate(TRANSLATION)
    assert audit.mistakes(folder) == []
    assert "On the Moon" in Driver("view=lessons").text("view")
    lab = Driver("view=lessons&lesson=moon&lang=es")
    assert "En la Luna" in lab.text("lead")
    lab.send("lesson_draft", "same").send("lesson_predict")
    assert lab.state.g == 1.62
    assert '<p lang="en" class="ask">Now you are on the Moon.' in lab.html("lead")


def test_an_answer_that_a_formula_cannot_take_is_just_wrong(folder):
    inverted = EXAMPLE.replace("now.v0 < speed / 5", "speed / now.v0 > 5")
    (folder / "moon.toml").write_text(inverted, encoding="utf-8")
    lab = Driver("view=lessons&lesson=moon").send("lesson_draft", "same").send("lesson_predict")
    assert "Not yet (try 1). Lower the speed" in lab.send("v0", "0").send("lesson_check").text()


def test_a_list_can_be_a_control(folder):
    listed = EXAMPLE.replace('["v0"]', '["v0", "angles"]')
    (folder / "moon.toml").write_text(listed, encoding="utf-8")
    lab = Driver("view=lessons&lesson=moon").send("lesson_draft", "same").send("lesson_predict")
    lab.send("angles", "20, 70").send("v0", str(lab.state.v0 * 0.406)).send("lesson_check")
    assert lab.send("view", "launch").send("view", "lessons").state.angles == (20, 70)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('title = "On the Moon"', "title = On the Moon", "this is not TOML in UTF-8: Invalid value (at line"),
        ('title = "On the Moon"', "", "title: is missing."),
        ('title = "On the Moon"', "title = 7", "title: must be a text in quotes."),
        ('title = "On the Moon"', 'title = "At {speed}"', "title: is the same for every seed"),
        ("[20, 24, 28]", "20", "numbers.speed: must be a list."),
        ("[20, 24, 28]", '["20"]', "numbers.speed: must list the numbers"),
        ("[20, 24, 28]", "[20, 300]", "steps.throw.setup.v0: “300” is out of range"),
        ("[20, 24, 28]", "[20, 300]", "(This happens with speed = 300.)"),
        ('view = "launch"', 'view = "code"', "steps.throw.view: “code” is not known here"),
        ('world = "moon"', 'world = "cheese"', "steps.throw.setup.world: “cheese” is not one of earth"),
        ('world = "moon"', 'lang = "es"', "steps.throw.setup.lang: “lang” is not known here"),
        ("hint =", "hnit =", "steps.throw.test.hnit: “hnit” is not known here. Did you mean “hint”?"),
        ('["v0"]', '["speed"]', "steps.throw.test.controls: “speed” is not known here"),
        ("fly(g=9.81)", "fly(gravity=9.81)", "steps.throw.numbers.earth: in “fly(gravity=9.81)”: “gravity”"),
        ("fly(g=9.81)", "fly(g=0)", "steps.throw.numbers.earth: in “fly(g=0)”: g must be positive"),
        ("fly(g=9.81)", "fly(g=", "steps.throw.numbers.earth: “fly(g=” cannot be read as a formula."),
        ("moon = ", "speed = ", "steps.throw.numbers.speed: the name “speed” is taken."),
        ("{speed:m/s}", "{sped:m/s}", "steps.throw.predict.ask: in “sped”: “sped” is not known here"),
        ("{speed:m/s}", "{speed:m/s", "steps.throw.predict.ask: "),
        ("{speed:m/s}", "{earth}", "steps.throw.predict.ask: “earth” must give a finite number."),
        ("moon.range > earth.range", "moon.range", "options.further.right: “moon.range” must be a condition"),
        ("moon.range > earth.range", "1 > 2", "steps.throw.predict.options: one must be right, but none is."),
        ("near(moon.range, earth.range)", "2 > 1", "one must be right, but these are: same, further."),
        ("within = 1", "within = 0", "steps.throw.test.goals[1].within: must be more than 0."),
        ("within = 1", "within = 1000", "steps.throw.test.goals: are met before the student moves anything."),
        ("speed_for('range', earth.range)", "15", "steps.throw.test.solution: does not meet the goals."),
        ("solution = { v0", "solution = { g", "steps.throw.test.solution.g: “g” is not known here"),
        ("now.v0 < speed / 5", "now.v0 < speed", "steps.throw.test.slips.sixth.when: is true of the right"),
    ],
)
def test_a_mistake_is_named_by_file_and_field(folder, old, new, message):
    assert old in EXAMPLE
    (folder / "moon.toml").write_text(EXAMPLE.replace(old, new, 1), encoding="utf-8")
    (found,) = audit.mistakes(folder)
    assert found.startswith(f"{folder / 'moon.toml'}: ")
    assert message in found


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('titel = "Luna"', "titel: “titel” is not known here. Did you mean “title”?"),
        (
            'steps.throw.predict.ask = "¿Dónde?"',
            "steps.throw.predict.ask: must have the lesson's own braces: {",
        ),
        ("title = 3", "title: must be a text in quotes."),
        ("title = Luna", "this is not TOML"),
    ],
)
def test_a_mistake_in_a_translation_names_the_translation(folder, text, message):
    translate(text)
    (found,) = audit.mistakes(folder)
    assert found.startswith(f"{texts.FOLDER / 'es' / 'lesson_moon.toml'}: {message}")


def test_a_mistake_stops_the_build(folder):
    (folder / "My Lesson.toml").write_text(EXAMPLE, encoding="utf-8")
    with pytest.raises(BuildError, match=r"My Lesson\.toml: the file's name goes into links"):
        prerender.variables()


def test_formulas_follow_arithmetic():
    assert Formula("f", "-2 ** 2 + 3 * (a - 1) / 4").number({"a": 5.0}) == -1
    assert Formula("f", "1 < a <= 5 and not (a > 5 or a < 0)").holds({"a": 5.0})
    assert not Formula("f", "1 < a < 3").holds({"a": 5.0})


@pytest.mark.parametrize(
    "source", ["open('x')", "a.real", "flight.keys()", "[a]", "lambda: 1", "a == 1", "1 / 0", "9 ** 9 ** 9"]
)
def test_formulas_are_not_python(source):
    with pytest.raises(Mistake, match=r"^f: in “"):
        Formula("f", source).value({"a": 1.0, "flight": {"range": 2.0}})
