"""The scene, with the real mouse, keys and touch."""

import itertools
import math
import re
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from tests.browser.harness import wait_until_ready
from tests.browser.student import (
    axes,
    centre,
    column,
    drag,
    enter,
    field,
    launch,
    pixel,
    press,
    probe,
    readout,
    saved,
    settle,
    slider,
    swipe,
    unfold,
    words,
)

TIP, PLATFORM, LANDING, TARGET = (f"[data-handle={n}]" for n in ("velocity", "platform", "landing", "target"))
V = math.sqrt(200)  # each component of the default launch

# The rectangles of all labels, the points of all arrows, and the frame, in the plot's pixels.
LAYOUT = """() => {
    const view = Lab.plot("trajectory"), source = Lab.layer(view, "labels"), { frame } = view;
    const ruler = document.createElement("canvas").getContext("2d");
    const labels = [...document.querySelectorAll(".plate rect")].map((plate) => plate.getBBox())
        .map(({ x, y, width, height }) => [x, y, x + width, y + height]);
    source.get_column("text").forEach((text, i) => {
        const at = (name) => source.get_column(name)[i];
        ruler.font = `${at("size")} system-ui, sans-serif`;
        const [x, y] = [frame.x_scale.compute(at("x")) + at("dx"), frame.y_scale.compute(at("y")) + at("dy")];
        const half = ruler.measureText(text).width / 2;
        labels.push([x - half, y - 8, x + half, y + 8]);
    });
    const points = [...document.querySelectorAll(".actors .arrow")].flatMap((arrow) => {
        const { a, b, e, f } = arrow.transform.baseVal.consolidate().matrix, length = arrow.getBBox().width;
        return [0.25, 0.5, 0.75, 1].map((share) => [e + a * length * share, f + b * length * share]);
    });
    const { left, top, right, bottom } = frame.bbox;
    return { labels, points, frame: [left, top, right, bottom] };
}"""


def assert_tidy(page):
    found = page.evaluate(LAYOUT)
    left, top, right, bottom = found["frame"]
    corners = [corner for box in found["labels"] for corner in (box[:2], box[2:])]
    assert all(
        left - 1 <= x <= right + 1 and top - 1 <= y <= bottom + 1 for x, y in corners + found["points"]
    )
    for a, b in itertools.combinations(found["labels"], 2):
        assert a[2] <= b[0] or b[2] <= a[0] or a[3] <= b[1] or b[3] <= a[1]
    assert not [
        p for p in found["points"] for b in found["labels"] if b[0] < p[0] < b[2] and b[1] < p[1] < b[3]
    ]


def keys(page, *pressed):
    for key in pressed:
        page.keyboard.press(key)
    settle(page)


def wait_for_landing(page):
    expect(page.locator("#player")).to_have_attribute("data-face", "pause")
    expect(page.locator("#player")).to_have_attribute("data-face", "fire")
    settle(page)


def test_aiming_by_mouse_and_keys(open_lab):
    page = open_lab()
    (x0, y0), tip = pixel(page, "trajectory", 0, 0), centre(page, TIP)
    per_speed = math.dist((x0, y0), tip) / 20
    hand = (x0 + 22 * per_speed * math.cos(math.pi / 6), y0 - 11 * per_speed)
    drag(page, tip, hand)
    assert launch(page) == (22, 30)

    # The arrow follows the hand while Python says nothing.
    page.evaluate("window.send = Lab.send; Lab.send = () => {}; 0")
    page.mouse.down()
    page.mouse.move(hand[0] + 30, hand[1] - 50)
    assert centre(page, TIP) == pytest.approx((hand[0] + 30, hand[1] - 50), abs=3)
    page.evaluate("Lab.send = window.send; 0")
    page.mouse.move(*hand)
    page.mouse.up()

    keys(page, "ArrowRight", "ArrowRight", "Shift+ArrowUp", "ArrowDown")
    assert launch(page) == (23, 34)
    page.mouse.click(x0 + 150, y0 - 150 * math.sqrt(3))
    settle(page)
    assert launch(page) == (23, 60)
    drag(page, (x0, y0), hand)  # the ball in the launcher
    assert launch(page) == (22, 30)

    drag(page, centre(page, LANDING), pixel(page, "trajectory", 30, 1))
    assert readout(page, "range") == pytest.approx(30)
    assert launch(page) == (pytest.approx(math.sqrt(30 * 9.81 / math.sin(math.pi / 3)), abs=1e-4), 30)
    keys(page, "ArrowRight")
    assert readout(page, "range") == pytest.approx(30.5)
    x, y = centre(page, PLATFORM)
    drag(page, (x, y), (x, y - (y0 - pixel(page, "trajectory", 0, 8)[1])))
    keys(page, "ArrowUp")
    expect(page).to_have_url(re.compile(r"height=8\.5$"))


def test_faster_looks_further_and_the_scale_holds_under_the_hand(open_lab):
    page = open_lab()
    home, landings = axes(page, "trajectory"), []
    for v0 in ("10", "20", "22"):
        enter(page, "v0", v0)
        assert axes(page, "trajectory") == home
        landings.append(centre(page, LANDING)[0])

    box = slider(page, "v0").bounding_box()
    page.mouse.move(box["x"] + 0.44 * box["width"], box["y"] + 10)
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"], box["y"] + 10, steps=10)
    settle(page)
    assert axes(page, "trajectory") == home
    assert page.locator(".actors .exit").count() == 1
    assert "254.84" in page.text_content(".actors")
    page.evaluate(
        """window.ends = new Set();
        addEventListener("lab:scene", () => ends.add(Lab.plot("trajectory").model.x_range.end))"""
    )
    page.mouse.up()
    settle(page)
    assert page.evaluate("ends.size") > 2
    wide = axes(page, "trajectory")
    assert wide[1] > 254.85
    assert [*landings, centre(page, LANDING)[0]] == sorted({*landings, centre(page, LANDING)[0]})
    enter(page, "v0", "5")
    assert axes(page, "trajectory") == wide

    press(page, "Fit")
    assert 2.55 < axes(page, "trajectory")[1] < 3.2
    press(page, "Zoom out")
    press(page, "Zoom out")
    press(page, "Zoom in")
    chosen = axes(page, "trajectory")
    expect(page).to_have_url(re.compile(f"span={chosen[1] - chosen[0]:.3g}$"))
    page.reload()
    wait_until_ready(page)
    settle(page)
    assert axes(page, "trajectory") == pytest.approx(chosen)
    enter(page, "v0", "20")
    assert axes(page, "trajectory")[1] > 40.78


def test_firing_stepping_and_exact_numbers(open_lab):
    page = open_lab()
    page.mouse.move(*(place + 4 for place in pixel(page, "trajectory", V, V - 4.905)))
    assert words(page, ".probe") == "t 1.00 s x 14.14 m y 9.24 m vx 14.14 m/s vy 4.33 m/s v 14.79 m/s"
    page.mouse.move(*pixel(page, "trajectory", 20.6, 10.2))
    assert words(page, ".probe").startswith("Apex t 1.442 s x 20.39 m y 10.19 m vx 14.14 m/s vy 0.00")
    page.mouse.move(5, 5)

    page.evaluate("""window.seen = []; addEventListener("lab:scene", () => seen.push(
        [...document.querySelectorAll("[data-probe]")]
            .map((cell) => parseFloat(cell.textContent.replace("−", "-")))))""")
    page.keyboard.press("Space")
    wait_for_landing(page)
    seen = page.evaluate("seen")
    assert len({row[0] for row in seen}) > 10
    for t, x, y, _, vy, _ in seen:
        assert (x, y, vy) == pytest.approx((V * t, V * t - 4.905 * t * t, V - 9.81 * t), abs=0.005001)
    assert probe(page, "x") == pytest.approx(400 / 9.81)
    assert page.evaluate("scrollY") == 0
    assert_tidy(page)

    press(page, "Slow motion")
    page.keyboard.press("Space")  # fires, although the button that was clicked has the focus
    page.wait_for_function(
        "document.querySelector('#field-t').value > 0.1 && document.querySelector('#field-t').value < 2"
    )
    keys(page, "Space")
    paused = probe(page, "t")
    assert paused == round(paused, 2)
    expect(page).to_have_url(re.compile(f"t={paused:g}$"))
    enter(page, "t", "1.234")
    assert (probe(page, "t"), probe(page, "vy")) == pytest.approx((1.234, V - 9.81 * 1.234))
    times = []
    for name in ("forward", "forward", "back"):
        press(page, f"One step {name}")
        times.append(field(page, "t").input_value())
    assert times == ["1.30", "1.40", "1.30"]
    enter(page, "angle", "30")
    assert probe(page, "y") == pytest.approx(13 - 4.905 * 1.69)

    unfold(page, "show")
    for vector in ("Velocity", "Acceleration", "Forces"):
        page.get_by_role("group", name=vector).get_by_role("button", name="x, y").click()
    for time in ("0", "0.5", "1.02", "1.9", "2.04"):
        enter(page, "t", time)
        assert {"vx", "ay", "weight"} <= set(page.locator(".plate").all_text_contents())
        assert_tidy(page)


def test_kept_shots_the_tape_and_an_export(open_lab):
    page = open_lab("angle=30&open=show")
    press(page, "Keep shot")
    enter(page, "angle", "60")
    page.locator("[data-plot]").focus()
    keys(page, "ArrowUp", "ArrowRight", "ArrowRight")
    assert words(page, ".probe").startswith("30° t 1.00 s x 17.32 m y 5.10 m")
    enter(page, "t", "2.5")
    assert page.locator(".actors .ball").count() == 2
    assert "2.04\xa0s" in page.locator(".plate").all_text_contents()

    page.get_by_label("Tape measure").check()
    settle(page)
    drag(page, centre(page, "[data-handle=tape_start]"), pixel(page, "trajectory", 17.8, 15.5))
    drag(page, centre(page, "[data-handle=tape_end]"), pixel(page, "trajectory", 35, 0.3))
    assert f"{math.hypot(17.655982, 15.290520):.2f}\xa0m" in page.text_content(".actors")

    press(page, "Export")
    picture = ElementTree.fromstring(saved(page, page.locator("[data-save][value=svg]")))
    assert {"scenery", "actors", "ball"} <= {element.get("class") for element in picture.iter()}
    assert "Angle:" not in " ".join(picture.itertext())
    press(page, "Close")
    press(page, "Remove the kept shot 30°")
    assert column(page, "trajectory", "paths", "xs") == []

    press(page, "Compare")
    page.keyboard.press("Space")
    expect(page.locator("#player")).to_have_attribute("data-face", "pause")
    expect(page.locator(".plate", has_text="1.06")).to_have_count(1)
    assert page.locator(".actors .ball").count() == 6


def test_a_challenge_gives_nothing_away_and_judges_each_try(open_lab):
    page = open_lab("embed=1&controls=angle&reveal=0&target=1&target_x=30&target_y=0")
    assert page.locator("[data-handle]").count() == 1
    assert not re.search(r"40\.77|10\.19|2\.88", page.inner_html("#app"))
    press(page, "Fire")
    expect(page.locator("[data-verdict]")).to_be_hidden()  # until the ball is down
    wait_for_landing(page)
    assert words(page, ".sentence") == "Long by 10.77 m. Tries: 1."

    x, y = pixel(page, "trajectory", 0, 0)
    drag(page, centre(page, TIP), (x + 300, y - 300 * math.tan(math.radians(24))))
    assert words(page, "[data-readout=range]") == "?"
    assert column(page, "trajectory", "path", "x") == []
    page.keyboard.press("Space")
    wait_for_landing(page)
    assert words(page, ".sentence") == "Hit! Tries: 2."
    assert readout(page, "range") == pytest.approx(400 * math.sin(math.radians(48)) / 9.81)


def test_a_finger_drags_the_handles_and_scrolls_elsewhere(open_lab):
    page = open_lab("target=1", viewport=(390, 844), has_touch=True, is_mobile=True)
    x, y = pixel(page, "trajectory", 0, 0)
    swipe(page, centre(page, TIP), (x + 60, y - 60 * math.sqrt(3)))
    v0, angle = launch(page)
    assert (angle, v0 > 25, v0 * 2 % 1) == (60, True, 0)
    swipe(page, centre(page, TARGET), pixel(page, "trajectory", 60, -2))
    assert field(page, "target_y").input_value() == "0"
    assert page.evaluate("scrollY") == 0
    page.touchscreen.tap(*pixel(page, "trajectory", readout(page, "range") / 2, readout(page, "max_height")))
    settle(page)
    assert probe(page, "vy") == pytest.approx(0, abs=1e-9)
    swipe(page, (x + 200, y + 20), (x + 200, y - 150))
    assert launch(page) == (v0, angle)
    assert page.evaluate("scrollY") > 0


def test_back_goes_to_the_previous_view_and_reset_can_be_undone(open_lab, lab_url):
    page = open_lab()
    entries = page.evaluate("history.length")
    press(page, "Compare")
    press(page, "Maps")
    enter(page, "v0", "30")
    assert page.evaluate("history.length") == entries + 2
    for go, view, query in (
        (page.go_back, "compare", "view=compare&"),
        (page.go_back, "launch", ""),
        (page.go_forward, "compare", "view=compare&"),
    ):
        go()
        expect(page.locator("html")).to_have_attribute("data-shown", view)
        expect(page).to_have_url(f"{lab_url}?{query}v0=30")
    assert page.evaluate("history.length") == entries + 2
    press(page, "Reset")
    press(page, "Undo")
    assert launch(page) == (30, 45)


def test_a_wall_on_a_slope_and_the_launches_that_hit(open_lab):
    page = open_lab("angle=50&slope=-10&open=ground")
    gradient = -math.tan(math.radians(10))
    page.get_by_label("A wall or building").check()
    settle(page)
    drag(page, centre(page, "[data-handle=wall]"), pixel(page, "trajectory", 20, 20 * gradient + 17))
    assert words(page, ".sentence").startswith("It hits the wall")
    assert readout(page, "range") == pytest.approx(20)
    keys(page, "Shift+ArrowDown", "Shift+ArrowDown")
    height = float(field(page, "wall_height").input_value())
    over = 20 * math.tan(math.radians(50)) - 4.905 / math.cos(math.radians(50)) ** 2 - 20 * gradient - height
    assert words(page, ".sentence") == f"It clears the wall by {over:.2f} m."
    x, y = centre(page, "[data-handle=wall_depth]")
    drag(page, (x, y), (x + 220, y))
    assert words(page, ".sentence").startswith("It lands on the roof")

    press(page, "Scenes")
    press(page, "A free throw", exact=False)
    press(page, "Maps")
    page.wait_for_function("Lab.layer(Lab.plot('map'), 'hitting').get_column('xs').length > 0")
    press(page, "Scatter")
    expect(page.locator(".sentence")).to_contain_text("The chance to hit the target")
