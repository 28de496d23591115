"""No input goes astray unnoticed. The driver also checks that every control on screen has a taker."""

import re

import pytest

from projectile_lab.app import url
from projectile_lab.app.state import VIEWS
from tests.app.driver import Driver
from tests.sources import ROOT


@pytest.mark.parametrize("name", ["kepe", "solve"])
def test_an_input_that_no_view_so_far_could_have_sent_is_a_fault(name):
    with pytest.raises(AssertionError, match=f"Nothing takes the input '{name}'"):
        Driver().send(name)


def test_a_late_input_from_a_view_that_has_left_is_dropped():
    lab = Driver("view=maps").exchange([["view", "launch"], ["pick", [30, 30, 0.1]]])
    assert lab.reply["query"] == ""


def test_every_name_that_a_script_of_the_page_sends_has_a_taker():
    scripts = "".join(file.read_text("utf-8") for file in (ROOT / "site" / "js").rglob("*.js"))
    sent = set(re.findall(r'(?:Lab\.send\(|input: )"(\w+)"', scripts))
    lab = Driver().lab
    takers = [lab, *map(lab.view, VIEWS)]
    assert len(sent) > 5
    assert [n for n in sent - set(url.names()) if not any(hasattr(t, f"on_{n}") for t in takers)] == []
