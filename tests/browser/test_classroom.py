"""A question from a teacher's screen to a student's device, and the answers back."""

import json

from playwright.sync_api import expect

from tests.app.test_classroom import handed
from tests.browser import student
from tests.browser.harness import PATIENCE, violations, wait_until_ready

DROP = """(files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


def test_set_answer_and_review(open_lab, new_page, axe_source):
    teacher = open_lab("?v0=24&angle=0&height=20&g=10")
    student.press(teacher, "Share")
    student.press(teacher, "Make a question of this screen")
    teacher.get_by_label("Title").fill("The cliff")
    teacher.get_by_label("Your wording").fill("How far out does it land?")
    assert violations(teacher, axe_source) == []
    student.press(teacher, "Make the link")
    link = teacher.input_value("#share-link")

    page = new_page((390, 844), locale="es-ES")
    page.goto(link)
    wait_until_ready(page)
    page.fill("#field-lesson_draft", "47,9")
    page.keyboard.press("Enter")
    expect(page.locator("[data-readout=range]")).to_contain_text("48,00")
    student.press(page, "Mis respuestas")
    page.get_by_label("Nombre").fill("Inés")
    with page.expect_download() as saving:
        student.press(page, "Descargar")
    assert saving.value.suggested_filename == "Inés-The-cliff-1.txt"
    assert (
        json.loads(saving.value.path().read_text("utf-8").splitlines()[-1].partition(" ")[2])["student"]
        == "Inés"
    )

    teacher.keyboard.press("Escape")
    student.press(teacher, "All lessons")
    student.press(teacher, "Review a class")
    teacher.set_input_files("#lesson-files", saving.value.path())
    expect(teacher.get_by_role("row", name="Inés")).to_contain_text("✓ Predicted")
    teacher.evaluate(
        DROP, [*(handed(f"S{n}", n, "none", words="Why") for n in range(300)), ("a.pdf", "%PDF")]
    )
    expect(teacher.locator(".desk")).to_contain_text("held by 300 of 300", timeout=PATIENCE)
    expect(teacher.locator(".problems")).to_contain_text("a.pdf: it is not a hand-in")
    assert not student.overflows_sideways(teacher)


def test_a_worksheet_takes_one_sheet_a_seed(open_lab, axe_source):
    page = open_lab("?view=lessons&desk=worksheet")
    student.enter(page, "sheet_seeds", "1-3")
    assert violations(page, axe_source) == []
    assert page.pdf(format="A4").count(b"/Type /Page\n") == 3
