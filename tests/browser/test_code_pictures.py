"""The site's trimmed matplotlib draws what a whole one does."""

import base64
import io
import json
from itertools import combinations

import matplotlib
import numpy as np
import pytest
from PIL import Image

from tests.student_scripts import OPENING, SCRIPTS

matplotlib.use("Agg")
from matplotlib import pyplot

TOLERANCE = 0.1  # of full brightness, in any cell of a 32 by 24 grid

IN_THE_PAGE = """async (sources) => {
    const worker = await Lab.spawnPython(`
import lzma
for part in extra:
    mount(lzma.decompress(part.to_bytes()))
from projectile_lab.app.views.code.running.runner import Session
receive = Session(post).receive`, { extra: "matplotlib" });
    const runs = [];
    for (const source of sources) {
        runs.push(await new Promise((resolve) => {
            const messages = [];
            worker.onmessage = ({ data }) => {
                messages.push(JSON.parse(data));
                if ("result" in messages.at(-1)) resolve(messages);
            };
            worker.postMessage(JSON.stringify({ source, answers: [], seed: 1 }));
        }));
    }
    return runs;
}"""


def cells(png):
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB").resize((32, 24), Image.Resampling.BOX)) / 255


def on_the_host(source):
    """With nothing of the lab's. An animation is shown at its last frame."""
    with matplotlib.rc_context():
        exec(source, names := {})
        options = {"dpi": 1400 / 6.4, "bbox_inches": "tight"}
        if "movie" in names:
            names["move"](3)[0].set_animated(False)
            options = {"dpi": 800 / 6.4}
        pyplot.savefig(file := io.BytesIO(), **options)
    pyplot.close("all")
    return cells(file.getvalue())


@pytest.mark.filterwarnings("ignore:Animation was deleted")
def test_every_script_draws_the_hosts_picture(open_lab, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    runs = open_lab().evaluate(IN_THE_PAGE, [OPENING + script for script in SCRIPTS.values()])
    expected, wrong = {name: on_the_host(OPENING + script) for name, script in SCRIPTS.items()}, {}
    for name, messages in zip(SCRIPTS, runs, strict=True):
        printed = "".join(message.get("output", "") for message in messages)
        if error := json.loads(messages[-1]["result"])["error"] or (name != "xkcd" and printed):
            wrong[name] = error  # xkcd's own fonts are missing everywhere
            continue
        (film,) = (message["picture"] for message in messages if "picture" in message)
        if (difference := abs(cells(base64.b64decode(film[-1][0])) - expected[name]).max()) > TOLERANCE:
            wrong[name] = difference
    assert wrong == {}
    assert min(abs(a - b).max() for a, b in combinations(expected.values(), 2)) > TOLERANCE

    saved = dict(message["file"] for message in runs[-1] if "file" in message)
    starts = {
        "a.eps": b"%!PS",
        "a.jpg": b"\xff\xd8\xff\xe0",
        "a.pdf": b"%PDF",
        "a.png": b"\x89PNG",
        "a.svg": b"<?xm",
    }
    assert {name: base64.b64decode(data)[:4] for name, data in saved.items()} == starts
