"""The Lessons view as a student meets it, with a dictionary for the browser's storage."""

import json
import re

import pytest

from projectile_lab.app.views.lessons.exercise import Exercise, draw
from projectile_lab.app.views.lessons.lesson import Goal, catalogue
from tests.app.driver import Driver
from tests.release.samples import sample

FIRST = "view=lessons&lesson=same-range"  # 20 m/s at 35°
KEY = "same-range:1"
FROZEN = sample("lesson_answers_v1.json")


class Student(Driver):
    """Answers the effects as progress.js does. A storage of ``None`` is denied."""

    def __init__(self, query, storage):
        self.storage = storage
        super().__init__(query)

    def exchange(self, inputs):
        for effect, value in super().exchange(inputs).reply["effects"]:
            if effect.startswith("progress") and (report := self._store(effect, value)):
                self.send("progress", report)
        return self

    def _store(self, effect, value):
        if self.storage is None:
            return {"denied": True}
        if effect == "progress_read":
            return {"all": dict(self.storage)}
        if effect == "progress_clear":
            for key in [value] if value else list(self.storage):
                self.storage.pop(key, None)
        elif (held := self.storage.get(value["key"])) == value["was"]:
            self.storage[value["key"]] = value["text"]
        else:
            return {"changed": {value["key"]: held}}
        return None

    def press(self, label):
        """Only what the page offers can be pressed."""
        button = re.search(rf'data-name="(\w+)" value="([^"]*)"[^>]*>{label}<', self.html())
        return self.send(*button.groups())

    def predict(self, answer):
        return self.send("lesson_draft", str(answer)).press("Lock in my prediction")

    def where(self):
        return re.search(r"Step (\d) of \d : (\w+)", self.text("lead")).expand(r"\1 \2")


@pytest.mark.parametrize("name", catalogue())
def test_a_lesson_can_be_finished_with_what_the_page_offers(name):
    lesson, lab = catalogue()[name], Student(f"view=lessons&lesson={name}&lesson_seed=7", {})
    for step in lesson.steps:
        exercise = Exercise(step, draw(lesson, 7))
        assert re.findall(r'data-plot="(\w+)"', lab.html()) == ["sketch"]
        assert lab.html("readouts", "more", "sliders") == ""
        assert lab.reply["spoken"] == ""
        lab.predict(exercise.solution(step.prediction))
        assert "confirms" not in lab.text()
        assert re.findall(r'type="text" id="field-(\w+)"', lab.html("sliders")) == list(step.controls)
        for control, typed in exercise.controls_of(exercise.solved()).items():
            lab.send(control, typed)
        if not isinstance(step.test, Goal):
            lab.send("lesson_draft", f"{exercise.solution(step.test):.2f}")
        lab.press("Check").press("Next: explain")
        assert "The test confirms this prediction." in lab.text("lead")
        lab.press("Show the explanation").press("(?:Next step|Finish)")
    assert lab.download("lesson_download").count("Right on try 1 ") == len(lesson.steps)
    assert lab.press("All lessons").text("view").count("Done") == 1


def test_a_prediction_comes_first_is_final_and_is_judged_only_after_the_test():
    lab = Student(FIRST, {})
    assert lab.send("lesson_go", "1").where() == "1 Predict"
    assert "Choose one of the answers first." in lab.press("Lock in my prediction").text()
    lab.predict("none").press("Back").send("lesson_draft", "steeper").send("lesson_predict")
    assert "You predicted: No, each angle" in lab.text()
    assert "steeper" not in lab.press("My answers").text()
    lab.press("Back to the lesson").send("angle", "55").press("Check").press("Next: explain")
    assert "The test shows otherwise: Yes, a steeper one" in lab.text("lead")
    assert "rise and then fall" not in lab.text()
    assert "rise and then fall" in lab.press("Show the explanation").text("lead")


def test_wrong_tries_get_advice_and_then_help():
    lab = Student(FIRST, {}).predict("none")
    assert "Tolerance: ±0.2 m" in lab.text("lead")
    assert "Not yet (try 1). That is the first shot again." in lab.press("Check").text()
    assert lab.send("lesson_help").send("lesson_go", "2").where() == "1 Test"
    assert "Not yet (try 2). Sweep the angle" in lab.send("angle", "56").press("Check").text()
    assert "Shown on request after 2 tries (Angle: 55°)." in lab.press("Show me").text()
    assert lab.state.angle == 55


def test_typed_answers_are_read_like_other_numbers_and_need_a_real_test():
    lab = Student("view=lessons&lesson=double-speed", {})
    assert "Your answer: “far” is not a number." in lab.predict("far").text()
    lab.predict("80,3 m")
    assert "Try it in the lab first" in lab.send("lesson_draft", "4").press("Check").text()
    assert "Right on try 1 (4)." in lab.send("v0", "40").send("v0", "20").press("Check").text()
    assert "You predicted: 80.3 m" in lab.press("Next: explain").text()


def test_a_step_sets_up_the_lab_whatever_the_link_or_another_view_did():
    lab = Student(f"{FIRST}&g=3&drag=linear", {}).predict("none")
    assert lab.readout("range") == pytest.approx(38.3157, abs=1e-4)
    lab.send("view", "launch").send("height", "9").send("view", "lessons")
    assert lab.readout("range") == pytest.approx(38.3157, abs=1e-4)
    assert lab.press("All lessons").reply["query"] == "view=lessons&height=9&g=3&drag=linear"


def test_the_list_leaves_the_launch_alone():
    assert Student("view=lessons&v0=33", {}).state.v0 == 33


def test_other_numbers_are_a_new_sitting_with_a_link_of_its_own():
    lab = Student(FIRST, {})
    asked = lab.text("lead")
    lab.predict("none").press("My answers").press("Try other numbers")
    assert lab.where() == "1 Predict"
    assert asked != lab.text("lead") == Student(lab.reply["query"], {}).text("lead")
    assert lab.send("lesson_seed", "1").where() == "1 Test"


def test_an_embedded_lesson_does_not_lead_to_the_others():
    assert "All lessons" not in Student(f"{FIRST}&embed=1", {}).text()
    assert "All lessons" in Student("view=lessons&embed=1", {}).send("lesson", "scatter").text()


def test_what_a_student_writes_stays_text():
    words = "</textarea><b>{speed}</b>\nsecond line"
    lab = Student(FIRST, {}).predict("none").send("angle", "55").press("Check").press("Next: explain")
    assert "<b>" not in lab.send("lesson_words", words).html()
    assert "<b>" not in lab.press("My answers").send("lesson_student", '"><b>Ana').html()
    handed_in = lab.download("lesson_download")
    assert 'Name: "><b>Ana\nSeed: 1\n' in handed_in
    assert "    > </textarea><b>{speed}</b>\n    > second line\n" in handed_in


def test_work_of_version_1_goes_on():
    storage = {KEY: FROZEN}
    lab = Student(FIRST, storage)
    assert lab.where() == "3 Test"
    assert "They add up to 90°." in lab.download("lesson_download")
    lab.press("Check")
    before, after = (json.loads(record)["steps"] for record in (FROZEN, storage[KEY]))
    before["longest"]["tries"] = 2
    assert all(before[step].items() <= after[step].items() for step in before)


def test_a_reload_restores_the_place_and_the_students_own_launch():
    storage = {}
    Student(FIRST, storage).predict("none").send("angle", "55.1").press("Check")
    again = Student(FIRST, storage)
    assert (again.where(), again.state.angle) == ("1 Explain", 55.1)


@pytest.mark.parametrize(
    ("old", "new", "place"),
    [
        ('"none"', '"gone"', "1 Predict"),
        ('"none"', "3", "1 Predict"),
        ('"55"', '"70"', "1 Test"),
        ('"55"', '"high"', "1 Test"),
        ('"angle"', '"v0"', "1 Test"),
        ("1.49", '"flat"', "2 Test"),
    ],
)
def test_answers_to_a_rewritten_step_are_asked_for_again(old, new, place):
    assert Student(FIRST, {KEY: FROZEN.replace(old, new)}).where() == place


@pytest.mark.parametrize(
    "stored",
    [
        FROZEN.replace('"version": 1', '"version": 3'),
        FROZEN[:90],
        FROZEN.replace('"tries": 2', '"tries": "2"'),
        FROZEN.replace("60.0", "NaN"),
        FROZEN.replace('"55"', "55"),
        '{"version": 1, "steps": []}',
        "null",
        "",
    ],
)
def test_a_damaged_or_newer_record_is_left_alone_until_it_is_cleared(stored):
    storage = {KEY: stored}
    lab = Student(FIRST, storage).predict("none")
    assert lab.where() == "1 Test"
    assert "damaged or from a newer version" in lab.text("lead")
    assert storage == {KEY: stored}
    lab.press("My answers").press("Clear these answers").press("Delete").predict("none")
    assert Student(FIRST, storage).where() == "1 Test"


def test_a_stale_frame_takes_the_other_frames_answers_instead_of_overwriting_them():
    storage = {}
    one, other = Student(FIRST, storage), Student(FIRST, storage)
    one.predict("none")
    other.predict("steeper")
    assert json.loads(storage[KEY])["steps"]["twin"]["prediction"] == "none"
    assert "You predicted: No, each angle" in other.press("Back").text()


def test_clearing_in_another_frame_starts_this_one_again():
    lab = Student(FIRST, {KEY: FROZEN})
    assert lab.send("progress", {"changed": {KEY: None}}).where() == "1 Predict"


def test_clearing_asks_first():
    storage = {KEY: FROZEN, "same-range:2": FROZEN, "scatter:1": "damaged"}
    lab = Student(FIRST, storage).press("My answers").send("lesson_clear", "yes")
    lab.press("Clear these answers").press("Keep them")
    assert len(storage) == 3
    assert lab.press("Clear these answers").press("Delete").where() == "1 Predict"
    assert list(storage) == ["same-range:2", "scatter:1"]
    lab.press("All lessons").press("Clear all my answers").press("Delete")
    assert storage == {}


def test_without_storage_answers_last_for_the_visit():
    lab = Student(FIRST, None).predict("none")
    assert "This browser is not saving your answers." in lab.text("lead")
    assert lab.press("All lessons").send("lesson", "same-range").where() == "1 Test"
