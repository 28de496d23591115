"""What the build takes from Panel and Bokeh, and how it fails when an upgrade changes that."""

import pytest

from projectile_lab.sitebuild import BuildError
from projectile_lab.sitebuild.convert import convert, run_panel, take_apart

APP = """import panel as pn
TEXT = "θ = 45°, `quoted`, a\\\\b\\n"
pn.config.browser_info = False
pn.pane.Str(TEXT).servable(location=False)
"""


@pytest.fixture(scope="module")
def stock(tmp_path_factory):
    app = tmp_path_factory.mktemp("app") / "app.py"
    app.write_text(APP, "utf-8")
    return run_panel(app)


def test_the_script_and_the_document_come_through_unchanged(stock):
    converted = take_apart(*stock)
    assert APP in converted.script
    assert "θ = 45°" in converted.document["roots"][0]["attributes"]["text"]


@pytest.mark.parametrize(
    ("old", "new", "missing"),
    [
        ('type="application/json"', 'type="text/json"', "pre-rendered document"),
        ("runPythonAsync", "runPython", "app script"),
        ("await write_doc()", "await publish_doc()", "call of init_doc and write_doc"),
    ],
)
def test_changed_output_fails_loudly(stock, old, new, missing):
    with pytest.raises(BuildError, match=f"Expected one {missing} .* found 0. If Panel was upgraded"):
        take_apart(*(text.replace(old, new) for text in stock))


def test_an_app_that_does_not_convert_stops_the_build(tmp_path):
    (tmp_path / "app.py").write_text("raise ValueError('no such launch')")
    with pytest.raises(BuildError, match=r"(?s)could not convert.*no such launch"):
        convert(tmp_path / "app.py")
