"""Runs the app on the host, for what the page shows before Python has started."""

from markupsafe import Markup

from projectile_lab.app import texts, url
from projectile_lab.app.lab import Lab
from projectile_lab.app.state import LESSON_FOLDER
from projectile_lab.app.views.lessons import audit

from . import BuildError


def _check_lessons() -> None:
    if found := audit.mistakes(LESSON_FOLDER):
        raise BuildError("\n  ".join(["A lesson has a mistake:", *found]))


def variables() -> dict[str, object]:
    """The variables of ``site/index.html``."""
    _check_lessons()
    lab = Lab()
    lab.refresh()
    english = texts.area(texts.DEFAULT_LANGUAGE, "shell")
    return {
        "parts": {slot: Markup(html) for sheet in lab.page.sheets for slot, html in sheet.parts.items()},
        "shell_texts": {code: english | texts.area(code, "shell") for code in texts.languages()},
        "url_names": url.names(),
    }
