"""The examples of docs/python.md, run in a real Jupyter kernel."""

import re

import pytest
from jupyter_client.manager import start_new_kernel

from tests.sources import ROOT, python_examples

CHECKS = """
print([len(figure.select(name="path")) for figure in (trajectory, by_angle, by_speed)])
figures = (trajectory, range_map, height_map, iso_curves)
print(*(item.label.value for figure in figures for item in figure.legend.items))
print(*(f"{end:.4f}" for end in range_map.select_one({"name": "range"}).data_source.data["ys"][0][[0, -1]]))
"""
SLIDE = """
app = explorer()
app[0][0].value = 30
print(app[1].object)
"""


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run a cell. Returns the lines that it prints, and the kinds of data that it displays."""
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "py"))
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    manager, client = start_new_kernel(cwd=tmp_path)

    def cell(source):
        heard = []
        reply = client.execute_interactive(
            source, output_hook=lambda m: heard.append(m["content"]), timeout=120
        )
        assert reply["content"]["status"] == "ok", reply["content"]["traceback"]
        printed = "".join(each["text"] for each in heard if each.get("name") == "stdout")
        return printed.splitlines(), {
            kind for each in heard if "metadata" in each for kind in each.get("data", ())
        }

    yield cell
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def test_each_example_prints_what_its_comments_say_and_the_figures_show(run):
    for example in python_examples():
        printed, shown = run(example)
        assert printed == re.findall(r"^print.*  # (.*)$", example, re.M)
    assert "application/vnd.holoviews_exec.v0+json" in shown  # the explorer, as Panel displays it
    assert run(CHECKS)[0] == [
        "[1, 5, 5]",
        "H = 10.19 m R = 40.77 m Range 40.77 m Height 10.19 m Range 40.77 m Height 10.19 m",
        "28.2843 28.2843",
    ]
    assert run(SLIDE)[0] == ["Range 91.74 m, height 22.94 m, time 4.32 s"]
    assert (
        "application/vnd.bokehjs_exec.v0+json"
        in run("import bokeh.io; bokeh.io.output_notebook(); show(range_map)")[1]
    )
