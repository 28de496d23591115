import re
import shutil
from pathlib import Path
from string import Formatter

import pytest

from projectile_lab.app import texts
from projectile_lab.app.state import LabState
from projectile_lab.app.ui import colours
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.results import figures
from projectile_lab.physics.validity import warnings
from tests.app.driver import Driver
from tests.physics.messages import CAVEATS, REFUSALS, refusal_of

APP = texts.FOLDER.parent
AREAS = sorted(file.stem for file in (texts.FOLDER / "en").glob("*.toml"))


def placeholders(language, area):
    found = texts.area(language, area).items()
    return {key: {name for _, name, _, _ in Formatter().parse(text) if name} for key, text in found}


@pytest.mark.parametrize("language", [code for code in texts.languages() if code != "en"])
@pytest.mark.parametrize("area", AREAS)
def test_a_language_has_every_text_with_the_same_placeholders(language, area):
    assert placeholders(language, area) == placeholders("en", area)


def test_every_key_that_the_source_names_has_a_text():
    source = "\n".join(file.read_text(encoding="utf-8") for file in APP.rglob("*.py"))
    keys = set(re.findall(r'\b(?:t|Refusal)\(\s*"(\w+\.[\w.]+)"', source))
    assert len(keys) > 100
    assert [key for key in keys if key not in texts.area("en", key.partition(".")[0])] == []


@pytest.mark.parametrize("language", texts.languages())
def test_every_message_of_the_physics_is_put_into_words_with_its_figures(language):
    refusals = [refusal_of(ask) for ask, _, _ in REFUSALS]
    caveats = [caveat for _, flight, _ in CAVEATS for caveat in warnings(flight)]
    said = {
        f"physics.{table}.{message.code}": figures(message.values)
        for table, messages in (("no_solution", refusals), ("caveat", caveats))
        for message in messages
    }
    assert said.keys() == texts.area(language, "physics").keys()
    for key, values in said.items():
        assert re.search(r"\d", Form(LabState(lang=language)).t(key, field="Speed", **values)), key


@pytest.mark.parametrize(
    ("query", "browser", "word"),
    [
        ("", ["fr", "es-MX", "en"], "Alcance"),
        ("", ["fr"], "Range"),
        ("lang=en", ["es"], "Range"),
        ("lang=es-MX", ["en"], "Alcance"),
    ],
)
def test_the_language_comes_from_the_link_or_else_the_browser(query, browser, word):
    assert Driver(query, languages=browser).text("readouts").startswith(word)


def test_a_new_language_needs_text_files_only(tmp_path, monkeypatch):
    folder = shutil.copytree(texts.FOLDER, tmp_path / "texts")
    (folder / "eo").mkdir()
    (folder / "eo" / "page.toml").write_text('readout.range = "Atingo"', encoding="utf-8")
    monkeypatch.setattr(texts, "FOLDER", folder)
    monkeypatch.setattr(texts, "languages", texts.languages.__wrapped__)
    assert Driver(languages=["eo"]).text("readouts").startswith("Atingo 40.77 m Height")


def luminance(colour):
    channels = [int(colour[i : i + 2], 16) / 255 for i in (1, 3, 5)]
    linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


def test_colours_on_plots_meet_wcag_contrast():
    def contrast(colour):
        return 1.05 / (luminance(colour) + 0.05)

    written = [
        colours.INK,
        colours.MUTED,
        colours.LAUNCH,
        colours.SPEED,
        colours.DRAG,
        *colours.OF.values(),
        *colours.FAMILY,
    ]
    assert min(map(contrast, written)) >= 4.5
    assert contrast(colours.FAINT) >= 3


def test_the_page_and_the_plots_give_a_quantity_the_same_colour():
    css = (Path(__file__).parents[2] / "site" / "css" / "base.css").read_text(encoding="utf-8")
    for name in ("ink", "muted", "range", "height", "time", "speed"):
        assert f"--{name}: {getattr(colours, name.upper())};" in css
