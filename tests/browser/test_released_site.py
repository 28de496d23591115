"""The release's page addresses still answer, and what it stored in a browser opens whole."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser import student
from tests.browser.harness import SUB_PATH, wait_until_ready
from tests.release.samples import sample

STORED = {
    f"projectile-lab:lessons:{SUB_PATH}#same-range:1": sample("lesson_answers_v1.json"),
    "projectile-lab:code:v1:trajectory": sample("code_edit_v1.json"),
}


@pytest.mark.parametrize(
    "address", ["index.html", "projectile-lab.html", "service-worker.js", "third-party-notices.txt"]
)
def test_an_address_is_still_in_the_site(site, address):
    assert (site / address).stat().st_size > 1000


def test_stored_answers_and_code_open_whole(new_page, lab_url):
    page = new_page()
    page.add_init_script(f"Object.assign(localStorage, {json.dumps(STORED)})")
    page.goto(f"{lab_url}?view=lessons&lesson=same-range")
    wait_until_ready(page)
    student.press(page, "My answers")
    for answer in ("They add up to 90°.", "55°", "1.49", "60°"):
        expect(page.locator("[data-slot=view]")).to_contain_text(answer)
    student.press(page, "Code")
    expect(page.locator("#editor")).to_contain_text("Mi versión")
    assert page.evaluate("Lab.editor.source()") == json.loads(sample("code_edit_v1.json"))["source"]
