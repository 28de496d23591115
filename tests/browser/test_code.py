"""The Code view as a student uses it."""

import json

from playwright.sync_api import expect

from tests.browser import student
from tests.browser.harness import PATIENCE, violations, wait_until_ready

EDITOR = "#editor [role=textbox]"
IMPORTS = """import math, random, statistics, numpy as np, matplotlib.pyplot as plt
from projectile_lab import fly
plt.hist(np.random.default_rng(1).normal(size=99))
print(np.linalg.det(np.eye(2)), statistics.mean([1, 5]), math.floor(random.random()), "<b>x</b>")
print(round(fly(20, 45).range, 2))"""


def source(page):
    return page.evaluate("Lab.editor.source()")


def write(page, text):
    page.click(EDITOR)
    page.keyboard.press("ControlOrMeta+a")
    page.evaluate(
        """(text) => {
            const clipboardData = new DataTransfer();
            clipboardData.setData("text/plain", text);
            const paste = new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true });
            document.activeElement.dispatchEvent(paste);
        }""",
        text,
    )
    assert source(page) == text


def run(page, until="Finished."):
    page.click("#run")
    student.settle(page)
    expect(page.locator("#code-status")).to_contain_text(until, timeout=PATIENCE)
    student.settle(page)


def test_editing_running_stopping_and_keeping(open_lab, axe_source):
    page = open_lab()
    assert page.evaluate("typeof CodeMirror") == "undefined"
    student.press(page, "Code")
    expect(page.locator(EDITOR)).to_contain_text("v0 = 20 ")
    student.field(page, "v0").fill("30")  # entered only by the click on Run
    run(page)
    assert "Range: 91.7431 m" in student.words(page, "#output")
    expect(page.get_by_role("img", name="H = 22.94 m; R = 91.74 m")).to_be_visible()
    assert page.eval_on_selector("#picture-0 img", "(image) => image.naturalWidth / image.width") >= 2
    assert violations(page, axe_source) == []

    # The keyboard alone gets in, types, runs and gets out again.
    page.focus("#save-ipynb")
    page.keyboard.press("Tab")
    expect(page.locator(EDITOR)).to_be_focused()
    page.keyboard.press("ControlOrMeta+End")
    page.keyboard.type("print(hieght)  # vértice")
    assert source(page).endswith("\nprint(hieght)  # vértice")
    expect(page.locator("#stale")).to_contain_text("has changed")
    page.keyboard.press("Control+Enter")
    expect(page.locator("#output")).to_contain_text("Did you mean: 'height'?")
    expect(page.locator(".error-line")).to_contain_text("print(hieght)")
    assert violations(page, axe_source) == []
    page.keyboard.press("Tab")
    expect(page.locator("#code-notice button")).to_be_focused()

    endless = "while True:\n    print('on and on')"
    write(page, endless)
    run(page, until="Running")
    expect(page.locator("#output")).to_contain_text("Only the first 20000 characters")
    assert len(page.text_content("#printed")) < 20_100
    student.enter(page, "v0", "10")
    assert round(student.readout(page, "range"), 2) == 10.19
    student.press(page, "Launch")
    student.press(page, "Code")
    student.press(page, "Stop")
    expect(page.locator("#code-status")).to_contain_text("Stopped.")

    page.select_option("#field-script", "by_angle")
    expect(page.locator(EDITOR)).to_contain_text("for angle in angles")
    page.select_option("#field-script", "trajectory")
    expect(page.locator("#code-notice")).to_contain_text("does not have the lab’s latest changes")
    student.press(page, "Refill from the launch")
    assert "v0 = 10 " in source(page)
    run(page)
    assert "Range: 10.1937 m" in student.words(page, "#output")
    student.press(page, "ES: Español")
    assert "# El lanzamiento." in source(page)
    student.press(page, "Recuperar mis cambios")
    with page.expect_download() as saving:
        student.press(page, "Descargar cuaderno")
    assert json.loads(saving.value.path().read_bytes())["cells"][-1]["source"] == endless

    expect(page.locator("#offline-status")).not_to_be_empty(timeout=PATIENCE)
    page.context.set_offline(True)
    page.reload()
    wait_until_ready(page)
    expect(page.locator(EDITOR)).to_contain_text("on and on")
    write(page, IMPORTS)
    run(page, until="Terminado.")


def test_the_single_file_runs_scripts_on_a_phone_with_no_network(new_page, site, axe_source):
    page = new_page((390, 844), offline=True)
    page.goto(
        f"{(site / 'projectile-lab.html').as_uri()}?view=code&script=range_map&drag=quadratic&loop=adaptive"
    )
    wait_until_ready(page)
    run(page)
    assert f"Range: {student.readout(page, 'range'):.6g} m" in student.words(page, "#output")
    expect(page.locator("#picture-0 img")).to_be_visible()
    assert not student.overflows_sideways(page)
    assert violations(page, axe_source) == []
    write(page, IMPORTS)
    run(page)
    assert student.words(page, "#output") == "1.0 3 0 <b>x</b> 40.77"


OWN = """import matplotlib.pyplot as plt
from matplotlib.animation import FuncAnimation, PillowWriter
v0 = float(input("¿Rapidez? "))
print("doble", 2 * v0)
movie = FuncAnimation(plt.figure(figsize=(3, 2)), lambda n: plt.title(n), frames=3, interval=60)
movie.save("tiro.gif", writer=PillowWriter())
"""


def test_an_own_file_that_asks_plays_and_saves(new_page, lab_url, axe_source):
    def choose(name, content):
        page.set_input_files("#script-file", {"name": name, "mimeType": "text/plain", "buffer": content})

    def saved(button):
        with page.expect_download() as saving:
            page.get_by_role("button", name=button).click()
        return saving.value.suggested_filename, saving.value.path().read_bytes()[:4]

    page, states = new_page(), []
    page.route(
        "**/matplotlib.*",
        lambda route: (states.append(page.get_attribute("html", "data-state")), route.continue_()),
    )
    with page.expect_request("**/matplotlib.*", timeout=PATIENCE):  # with no press of Run
        page.goto(f"{lab_url}?view=code")
    wait_until_ready(page)
    choose("marks.xlsx", b"PK\x03\x04\0\0")
    expect(page.locator("#code [role=alert]")).to_contain_text("“marks.xlsx” was not opened")
    choose("tiro.py", OWN.replace("\n", "\r\n").encode("cp1252"))
    expect(page.locator(EDITOR)).to_contain_text("¿Rapidez?")
    assert source(page) == OWN
    run(page, until="waiting for your answer")
    assert set(states) == {"ready"}
    expect(page.get_by_label("¿Rapidez?")).to_be_focused()
    page.keyboard.type("21\n")
    expect(page.locator("#output")).to_contain_text("doble 42.0", timeout=PATIENCE)
    page.wait_for_function("document.querySelector('.player input')?.value === '2'")
    student.press(page, "Pause")
    assert violations(page, axe_source) == []
    assert saved("Download tiro.gif") == ("tiro.gif", b"GIF8")
    assert saved("Save figure 1 as PDF") == ("projectile-figure-1.pdf", b"%PDF")

    choose("other.py", b"print(1)")
    student.press(page, "Bring my edits back")
    page.reload()
    expect(page.locator(EDITOR)).to_contain_text("¿Rapidez?", timeout=PATIENCE)
