"""The lab as one file, opened from disk with the network off."""

import shutil

from playwright.sync_api import expect

from projectile_lab.app.state import VIEWS
from projectile_lab.sitebuild.build import SINGLE_FILE
from tests.browser import student
from tests.browser.harness import PATIENCE, assert_answers, wait_until_ready


def test_it_is_at_most_20_megabytes(site):
    assert (site / SINGLE_FILE).stat().st_size <= 20e6


def test_it_is_the_whole_lab_and_needs_nothing_else(new_page, site, tmp_path):
    alone = tmp_path / "física 1 (copy).html"
    shutil.copy(site / SINGLE_FILE, alone)
    page, requests = new_page(offline=True), []
    page.context.on("request", lambda request: requests.append(request.url))
    page.goto(alone.as_uri())
    wait_until_ready(page)
    assert_answers(page)

    student.press(page, "Share")
    expect(page.get_by_role("dialog")).to_contain_text("no address to share")
    student.press(page, "Close")
    for view in VIEWS:
        page.click(f"nav [data-view={view}]")
        student.settle(page)
        expect(page.locator("html")).to_have_attribute("data-shown", view)
    page.click("nav [data-view=code]")
    expect(page.locator("#editor [role=textbox]")).to_contain_text("angle = 44")
    page.click("#run")
    expect(page.locator("#output")).to_contain_text("Range: 40.7499 m", timeout=PATIENCE)
    assert len([url for url in requests if not url.startswith(("data:", "blob:"))]) == 1
