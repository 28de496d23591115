"""What a student does on the page, with the real mouse and keyboard. `page` may be a frame, too."""


def settle(page):
    """Wait until Python has answered all input and the plots are painted."""
    page.wait_for_selector("html:not([data-busy], [data-gliding])", state="attached")
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")


def press(page, name, **options):
    page.get_by_role("button", name=name, **{"exact": True, **options}).click()
    settle(page)


def unfold(page, name):
    page.click(f"#fold-{name} > button")
    settle(page)


def field(page, name):
    return page.locator(f"input[type=text][data-name={name}]")


def slider(page, name):
    return page.locator(f"input[type=range][data-name={name}]")


def enter(page, name, text):
    box = field(page, name)
    box.click()
    box.press("ControlOrMeta+a")
    box.press_sequentially(text)
    box.press("Enter")
    settle(page)


def readout(page, name):
    return float(page.get_attribute(f"[data-readout={name}]", "data-value"))


def words(page, selector):
    return " ".join(page.inner_text(selector).split())


def column(page, plot, layer, name):
    """A column of the data that a plot's layer is drawing."""
    script = "([plot, layer, name]) => Array.from(Lab.layer(Lab.plot(plot), layer).get_column(name))"
    return page.evaluate(script, [plot, layer, name])


def pixel(page, plot, x, y):
    """Where a point of a plot's plane is in the window."""
    script = """([plot, x, y]) => {
        const { el, frame } = Lab.plot(plot), { left, top } = el.getBoundingClientRect();
        return [left + frame.x_scale.compute(x), top + frame.y_scale.compute(y)];
    }"""
    return page.evaluate(script, [plot, x, y])


def overflows_sideways(page):
    return page.evaluate("document.documentElement.scrollWidth > document.documentElement.clientWidth")


def drag(page, start, *stops, steps=12):
    page.mouse.move(*start)
    page.mouse.down()
    for stop in stops:
        page.mouse.move(*stop, steps=steps)
    page.mouse.up()
    settle(page)


def axes(page, plot):
    script = """(plot) => {
        const { x_range: x, y_range: y } = Lab.plot(plot).model;
        return [x.start, x.end, y.start, y.end];
    }"""
    return page.evaluate(script, plot)


def launch(page):
    """The speed and the angle in their fields."""
    return tuple(float(field(page, name).input_value().replace("−", "-")) for name in ("v0", "angle"))


def saved(page, button):
    """The bytes of the file that a button downloads."""
    with page.expect_download() as download:
        button.click()
    return download.value.path().read_bytes()


def swipe(page, start, end):
    """Move one finger over the screen."""
    session = page.context.new_cdp_session(page)
    for step in range(11):
        point = {axis: a + (b - a) * step / 10 for axis, a, b in zip("xy", start, end, strict=True)}
        kind = "touchMove" if step else "touchStart"
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    settle(page)


def centre(page, selector):
    box = page.locator(selector).bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def probe(page, name):
    """One of the ball's numbers."""
    return float(page.get_attribute(f"[data-probe={name}]", "data-value"))
