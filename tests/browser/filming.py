"""What a student does with a video in Measure."""

from tests.browser.student import enter, press, settle


def open_video(page, content, name="toss.mp4"):
    with page.expect_file_chooser() as chooser:
        page.click("#choose-file")
    chooser.value.set_files({"name": name, "mimeType": "", "buffer": content})


def wait_for_frame(page):
    shown = """() => {
        const { clip, frame } = document.getElementById("clip")?.dataset ?? {};
        return document.querySelector("#clip canvas")?.dataset.shows === `${clip} ${frame}`;
    }"""
    settle(page)
    page.wait_for_function(shown)


def on_screen(page, film, place):
    page.locator("#clip").scroll_into_view_if_needed()
    box = page.locator("#clip").bounding_box()
    return box["x"] + place.real * box["width"] / film.width, box["y"] + place.imag * box[
        "height"
    ] / film.height


def click(page, film, *places):
    for place in places:
        wait_for_frame(page)
        page.mouse.click(*on_screen(page, film, place))
    settle(page)


def prepare(page, film):
    """Go through the steps up to the click on the ball."""
    wait_for_frame(page)
    press(page, "Next")
    click(page, film, *film.ruler)
    enter(page, "known_length", "2")
    press(page, "Next")
    click(page, film, *(film.ruler if film.tilt else ()))
    press(page, "Next")
    wait_for_frame(page)


def measure(page, film):
    """From an open video to its g."""
    prepare(page, film)
    click(page, film, film.ball(film.times[0]))
    page.wait_for_selector("[data-fitted=g]")
    wait_for_frame(page)
    return float(page.get_attribute("[data-fitted=g]", "data-value"))


def tracked(page):
    """The points that are drawn over the picture, in its pixels."""
    dots = page.get_attribute("#clip .points.core", "d").removesuffix("h0").split("h0")
    return [complex(*map(float, dot[1:].split())) for dot in dots]
