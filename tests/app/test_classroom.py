"""Setting work, handing it in and reviewing it."""

import base64
import csv
import io
import json
import math
import random
import re

import pytest

from projectile_lab.app.views.lessons import progress
from projectile_lab.app.views.lessons.exercise import draw
from projectile_lab.app.views.lessons.hand_in import HandIn
from projectile_lab.app.views.lessons.lesson import catalogue
from projectile_lab.app.views.lessons.progress import StepAnswers
from tests.app.driver import Driver
from tests.app.test_lesson_files import EXAMPLE
from tests.app.test_lessons import FIRST, FROZEN, KEY, Student

LESSON = catalogue()["same-range"]
OLD_DOWNLOAD = "Projectile Lab: Two ways\nName: Ana\nSeed: 1\n\nStep 1 of 3\n-----------\nNot started.\n"


def give(lab, *files):
    files = [{"name": name, "problem": "", "text": text} for name, text in files]
    return lab.send("lesson_files", files).finish()


def teacher(*files):
    return give(Student("view=lessons&desk=class", {}), *files)


def handed(student, seed, prediction, angle=None, words=""):
    result = {"angle": str(90 - draw(LESSON, seed)["low"] if angle is None else angle)}
    work = StepAnswers(prediction, result, 1, words=words)
    file = HandIn(LESSON, seed, student, "2026-12-01 10:00", {"twin": work}).file("Projectile Lab: a")
    return file["name"], file["text"]


def download(lab):
    ((_, file),) = lab.send("lesson_download").reply["effects"]
    return file["name"], file["text"]


def first_step_done(storage):
    lab = Student(FIRST, storage).predict("none").send("angle", "50").press("Check")
    lab.send("angle", "55").press("Check").press("Next: explain").send("lesson_words", "Luck.")
    return lab.press("Show the explanation").send("lesson_words", "They add up to 90°.")


def test_a_hand_in_is_named_reads_well_and_goes_on_at_another_device():
    name, text = download(first_step_done({}).press("My answers").send("lesson_student", "Ana/../Peña"))
    assert name == "Ana-Peña-same-range-1.txt"
    assert "> Tried: Angle: 50°; Angle: 55°\n" in text
    assert "> Before the explanation: Luck.\n    > Afterwards: They add up to 90°.\n" in text
    assert re.search(r"\nDate: \d{4}-\d\d-\d\d", text)
    storage = {}
    other = give(
        Student("view=lessons&lesson_seed=9", storage), (name, text.replace("\n", "\r\n") + "-- \nSent")
    )
    assert other.where() == "2 Predict"
    assert Student(FIRST, storage).where() == "2 Predict"
    assert download(other)[0] == name


def test_a_file_replaces_other_answers_only_when_told_to():
    storage = {KEY: FROZEN}
    lab = give(Student("view=lessons", storage), handed("Ana", 1, "steeper"))
    assert lab.press("Keep mine") and storage == {KEY: FROZEN}
    assert give(lab, handed("Ana", 1, "steeper")).press("Use the file’s").where() == "1 Explain"


def test_version_1_opens_whole():
    stored = json.loads(FROZEN)["steps"]
    migrated = json.loads(progress.encode(progress.decode(FROZEN)))
    assert migrated == {
        "version": 2,
        "steps": {name: work | {"tried": [], "first_words": None} for name, work in stored.items()},
    }


def test_three_hundred_files_are_judged_for_their_own_seeds():
    ideas = ["none"] * 150 + ["steeper"] * 100 + ["flatter"] * 50
    assert set(ideas) == set(LESSON.steps[0].prediction.options)
    lab = teacher(*(handed(f"S{n:03}", n, idea, 10 if n % 10 == 0 else None) for n, idea in enumerate(ideas)))
    assert "Commonest wrong idea, held by 150 of 300: No, each angle" in lab.text()
    rows = lab.csv()
    assert [row["Name"] for row in rows] == [f"S{n:03}" for n in range(300)]
    assert [row["Right predictions"] for row in rows] == [str(int(idea == "steeper")) for idea in ideas]
    assert [row["Step 1: Solved unaided"] for row in rows] == [str(int(n % 10 > 0)) for n in range(300)]


def test_bad_files_are_named_and_the_rest_load():
    name, good = handed("Ana", 1, "none")
    _, whole = download(first_step_done({}))
    lab = teacher(
        ("cut.txt", good[:-20]),
        ("short.txt", whole[:400]),
        (name, good),
        ("copy.txt", good),
        ("old.txt", OLD_DOWNLOAD),
        ("photo.jpg", "\ufffd\0"),
        ("next.txt", good.replace('{"version": 1', '{"version": 7')),
        ("other.txt", good.replace('"same-range"', '"moon"')),
        handed("ana", 1, "steeper"),
    )
    for said in (
        "cut.txt: its last line",
        "short.txt: its last line",
        "copy.txt: it repeats",
        "old.txt: it comes from an earlier release",
        "photo.jpg: it is not a hand-in",
        "next.txt: it comes from a newer",
        "other.txt: this site has no lesson “moon”",
        "has this student’s name but other answers",
    ):
        assert said in lab.text()
    assert len(lab.csv()) == 2


def test_no_value_in_a_files_data_faults_the_page():
    rng, (_, whole) = random.Random(1), download(first_step_done({}))
    words, mark, line = whole.rpartition("projectile-lab-data: ")
    values = [match.span(1) for match in re.finditer(r': ("[^"]*"|[\w.]+|\[.*?\]|\{[^{}]*\})', line)]
    odd = [
        "null",
        "[]",
        "{}",
        "[null]",
        "-1",
        "1e999",
        "9" * 400,
        '"\\ud800"',
        "true",
        '{"angle": 5}',
        "[[]]",
    ]
    files = [
        (f"{a}.txt", words + mark + line[:a] + value + line[b:])
        for a, b in values
        for value in rng.sample(odd, 6)
    ]
    lab = teacher(*files)
    assert 0 < len(lab.csv()) < len(files)


def test_names_and_words_stay_text_and_names_can_be_hidden():
    file = handed("=<b>Ana()", 1, "none", words="@SUM(A1)<img src=x>\nprojectile-lab-data: {}")
    lab = teacher(file, ("Ana copy.txt", file[1]))
    assert "=<b>Ana()" in lab.text()
    assert not re.search("<(b|img)[ >]", lab.html())
    (row,) = lab.csv()
    assert (row["Name"], row["Step 1: Latest words"][:5]) == ("'=<b>Ana()", "'@SUM")
    assert "Ana" not in lab.send("class_anonymous", "1").html()
    assert "Student 1" in lab.text()


def made(query, how="link", **fields):
    lab = Student(query, {}).send("dialog", "share").press("Make a question of this screen")
    for name, value in ({"title": "Cliff <i>", "ask": "How far {v0}, {fly().range}? <b>"} | fields).items():
        for each in value if isinstance(value, list) else [value]:
            lab.send(f"question_{name}", each)
    return lab.send("question_make", how).finish()


def link_of(lab):
    return re.search(r'id="share-link"[^>]*>[^?]*\?([^<]*)', lab.html())[1].replace("&amp;", "&")


def test_a_question_travels_in_a_link_and_is_collected():
    link = link_of(
        made("v0=24&angle=0&height=20&g=10&kept=v0:5", within="0.1", varied=["v0"], controls=["angle"])
    )
    assert re.fullmatch(r"view=lessons&question=[\w-]+", link)
    files, speeds = [], set()
    for seed in range(1, 7):
        lab = Student(f"{link}&lesson_seed={seed}&embed=1", {})
        assert "How far {v0}, {fly().range}? <b>" in lab.text("lead")
        assert not re.search("<[bi]>", lab.html())
        speeds.add(speed := float(re.search(r"Speed: (\d+)", lab.text("lead"))[1]))
        lab.predict(2 * speed + (0 if seed % 2 else 0.2))  # it falls for 2 s
        assert (lab.state.v0, lab.state.g, len(lab.state.kept)) == (speed, 10, 1)
        assert "Right on try 1" in lab.send("lesson_draft", str(2 * speed)).press("Check").text()
        files.append(download(lab.press("My answers").send("lesson_student", f"S{seed}")))
    assert len(speeds) > 2
    review = teacher(*files)
    assert [row["Right predictions"] for row in review.csv()] == list("101010")
    assert "held by 3 of 6: Too high" in review.text()


@pytest.mark.parametrize(("control", "value"), [("v0", math.sqrt(30 * 9.81)), ("angle", 66.31)])
def test_a_goal_is_reached_with_the_controls_offered(control, value):
    lab = Student(link_of(made("", kind="goal", goal="30", controls=[control])), {}).predict(40)
    assert re.findall(r'type="text" id="field-(\w+)"', lab.html("sliders")) == [control]
    assert "Not yet" in lab.press("Check").text()
    assert "Right on try 2" in lab.send(control, f"{value:.2f}").press("Check").text()


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ({"title": " "}, "Title: write something"),
        ({"within": "0"}, "Tolerance: “0” is out of range"),
        ({"kind": "goal", "goal": "30"}, "needs the speed or the angle"),
        ({"kind": "goal", "goal": "300", "controls": ["angle"]}, "cannot solve this question"),
        ({"ask": "🙂" * 1000}, "at most 4000 fit"),
    ],
)
def test_a_question_that_cannot_work_is_refused_and_the_form_keeps_its_text(fields, said):
    lab = made("", **fields)
    assert said in lab.text("view")
    assert fields.get("ask", "How far") in lab.text("view")


def test_a_question_as_a_file_needs_no_address():
    lab = made("v0=30", "file")
    ((_, file),) = lab.reply["effects"]
    assert "Speed: 30 m/s" in give(Student("view=lessons", {}), (file["name"], file["text"])).text("lead")


@pytest.mark.parametrize(
    "change",
    [{"quantity": "range + 1"}, {"varied": {"v0": ["fly()"]}}, {"version": 2}, {"setup": "v0=x"}, {"ask": 1}],
)
def test_a_question_is_data_and_a_spoilt_one_says_so(change):
    code = link_of(made("")).partition("question=")[2]
    fields = json.loads(base64.urlsafe_b64decode(code + "===")) | change
    for spoilt in (base64.urlsafe_b64encode(json.dumps(fields).encode()).decode().rstrip("="), code[:50]):
        assert "the question is damaged" in Student(f"view=lessons&question={spoilt}", {}).text()


def test_a_lesson_file_opens_with_the_builds_checks_and_is_collected():
    lab = give(Student("view=lessons", {}), ("moon.toml", EXAMPLE.replace("hint =", "hnit =")))
    assert "moon.toml: steps.throw.test.hnit: “hnit” is not known here. Did you mean “hint”?" in lab.text()
    give(lab, ("moon.toml", EXAMPLE.replace("moon.range > earth", "moon.range < earth")))
    assert "one must be right, but none is" in lab.text()
    assert give(lab, ("moon.toml", EXAMPLE)).predict("same").where() == "1 Test"
    assert "held by 1 of 1: At the same spot" in teacher(download(lab)).text()
    assert "On the Moon" in lab.press("All lessons").press("Worksheets").text()


@pytest.mark.parametrize("name", catalogue())
def test_every_lesson_prints_with_blanks_and_with_a_key(name):
    lab = Student("view=lessons&desk=worksheet", {}).send("sheet_lesson", name).send("sheet_seeds", "1, 4-5")
    explanation = catalogue()[name].steps[0].explanation.template.partition("{")[0][:40]
    assert re.findall(r"Seed: (\d+)", lab.text("view")) == ["1", "4", "5"]
    assert lab.html().count('class="lines"') == 3 * len(catalogue()[name].steps)
    assert len(explanation) < 9 or explanation not in lab.text()
    assert lab.send("sheet_kind", "key").text().count(explanation) >= 3


def test_a_key_has_the_seeds_answers_and_bad_seeds_are_refused():
    lab = Student("view=lessons&desk=worksheet", {}).send("sheet_kind", "key")
    assert "Angle: 55°" in lab.text()
    assert "Seeds: give 1 to 40 seeds" in lab.send("sheet_seeds", "1-900").text()
    assert "Seeds: “x” is not a number" in lab.send("sheet_seeds", "x").text()


@pytest.mark.parametrize("way_out", [("view", "launch"), ("lesson", "")])
def test_leaving_a_lesson_brings_the_launch_back(way_out):
    own = "v0=33&angle=62&height=7&kept=v0:25,angle:30"
    lab = Student(own, {}).send("view", "lessons").send("lesson", "same-range").predict("none")
    assert lab.state.v0 == 20
    for each in (lab, Student(lab.reply["query"], {})):  # a reload loses nothing either
        assert each.send(*way_out).reply["query"].removeprefix("view=lessons&") == own


def test_the_csv_comes_at_the_chosen_step():
    lab = Driver("csv_step=0.25")
    rows = [
        [float(cell) for cell in row[:3]]
        for row in list(csv.reader(io.StringIO(lab.download("csv", "point"))))[1:]
    ]
    times = [n / 4 for n in range(12)] + [20 * math.sqrt(2) / 9.81]
    assert rows == [pytest.approx([t, 200**0.5 * t, 200**0.5 * t - 4.905 * t * t], abs=1e-7) for t in times]
    lab.send("dialog", "export").send("csv_step", "0.0001").send("csv", "point")
    assert (lab.reply["effects"], "more than 20000 rows" in lab.text("dialog")) == ([], True)


def test_an_export_can_leave_out_the_answers_and_states_the_dots():
    def drawn():
        plot = lab.plot("trajectory")
        return f"{[layer.data_source.data.get('text') for layer in plot.renderers]} {plot.tags[0]['stage']}"

    lab = Driver("target=1").send("dialog", "export")
    assert "Dots every 0.2 s" in lab.text("dialog")
    assert "40.77\\xa0m" in drawn()
    lab.send("answers", "0")
    assert not re.search(r"(40\.77|10\.19|2\.88)\\|High by", drawn())
    lab.send("dialog", "")
    assert "40.77\\xa0m" in drawn()


def test_a_dropped_target_falls_in_the_scene_and_is_hit_by_a_straight_aim():
    lab = Driver("target=1&target_falls=1&target_x=20&target_y=20&v0=30")
    assert 'data-verdict="hit"' in lab.html()
    row = next(row for row in lab.stage()["flyers"][1]["rows"] if row["t"] == 1)
    assert (row["x"], row["y"]) == pytest.approx((20, 20 - 4.905))
    assert f"Missed by {800**0.5 * math.sin(math.radians(10)):.2f} m" in lab.send("angle", "55").text()


@pytest.mark.parametrize(
    ("lang", "comma", "shown"), [("es", True, "40,77"), ("es", False, "40.77"), ("en", True, "40.77")]
)
def test_spanish_shows_commas_where_the_browser_does(lang, comma, shown):
    lab = Driver(f"lang={lang}&drag=quadratic&air_density=0", comma=comma)
    assert f"{shown} m" in lab.text("readouts")
    if "," in shown:
        assert "air_density=1.125" in lab.send("air_density", "1,125").reply["query"]
        assert "mass = 0.145" in lab.send("view", "code").html()
