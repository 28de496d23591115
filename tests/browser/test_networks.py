"""What a school's filter, proxy or host may do to the site's files."""

import gzip

import pytest
from playwright.sync_api import expect

from projectile_lab.sitebuild.build import SINGLE_FILE
from tests.browser.harness import PATIENCE, SUB_PATH, assert_answers, wait_until_ready, wait_until_stored


def answering(site, change):
    """An `intercept` that gives `change(path, content)`, a body and its headers, for chosen assets."""

    def answer(handler):
        path = handler.path.removeprefix(SUB_PATH)
        if not (changed := path.startswith("assets/") and change(path, (site / path).read_bytes())):
            return False
        handler.send_response(200)
        for name, value in changed[1].items():
            handler.send_header(name, value)
        handler.end_headers()
        handler.wfile.write(changed[0])
        return True

    return answer


@pytest.mark.parametrize(("part", "cut"), [("vendor", False), ("packages", False), ("app", True)])
def test_try_again_gets_past_a_bad_copy_that_the_browser_has_cached(
    browser, server, site, problems, part, cut
):
    def spoil(path, content):
        body = content[:999] if cut else b"<h1>Blocked</h1>"
        return f"/{part}." in path and (body, {"Cache-Control": "max-age=86400"})

    problems.excuse("Unexpected token")
    server.intercept = answering(site, spoil)
    with browser.new_context() as context:  # with no routes, which would turn the cache off
        problems.listen(context)
        page = context.new_page()
        page.goto(server.url)
        expect(page.locator("#boot")).to_contain_text("incomplete" if cut else "A filter", timeout=PATIENCE)
        expect(page.locator("#boot-detail")).to_contain_text(f"assets/{part}.")
        server.intercept = lambda handler: False
        with page.expect_navigation():
            page.get_by_role("button", name="Try again").click()
        wait_until_ready(page)
        assert_answers(page)


def labelled(path, content):
    return path.endswith(".bin") and (content, {"Content-Encoding": "gzip"})


def unlabelled(path, content):
    return path.endswith((".bin", ".js")) and (gzip.compress(content, 1), {})


@pytest.mark.parametrize("change", [labelled, unlabelled])
def test_a_wrong_gzip_label_does_no_harm(new_page, server, site, problems, change):
    problems.excuse("Invalid or unexpected token")  # the zipped BokehJS, before it is fetched again
    server.intercept = answering(site, change)
    page = new_page()
    page.goto(server.url)
    wait_until_stored(page)
    server.stop()
    page.reload()
    wait_until_ready(page)
    assert_answers(page)
    page.evaluate("Lab.spawnPython('import colorsys; receive = print').then((worker) => worker.terminate())")


@pytest.mark.parametrize(
    ("allowed", "where"),
    [
        ("'unsafe-inline' 'unsafe-eval'", "#boot"),
        ("'unsafe-inline' blob:", "#boot"),
        ("blob:", "#unscripted"),
    ],
)
def test_a_content_policy_is_named(new_page, serve, site, problems, allowed, where):
    problems.excuse("Content Security Policy")
    page = new_page()
    page.goto(serve({"/": site}, {"Content-Security-Policy": f"script-src 'self' {allowed}"}).origin)
    expect(page.locator(where)).to_contain_text("Content-Security-Policy", timeout=PATIENCE)
    expect(page.locator(where)).to_be_visible()


def test_the_policy_that_the_message_asks_for_is_enough(new_page, serve, site):
    page = new_page()
    policy = "script-src 'self' blob: 'unsafe-inline' 'unsafe-eval'"
    page.goto(serve({"/": site}, {"Content-Security-Policy": policy}).origin)
    wait_until_ready(page)
    expect(page.locator("#unscripted")).to_be_hidden()


def test_the_single_file_says_what_to_do_in_a_preview_that_runs_no_script(new_page, site):
    page = new_page(java_script_enabled=False)
    page.goto((site / SINGLE_FILE).as_uri())
    expect(page.locator("noscript [lang=en]")).to_be_visible()
    assert "Files only previews this file" in page.inner_text("body")
