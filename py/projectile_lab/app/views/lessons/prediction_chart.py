"""The picture beside a prediction. It shows what the question gives, and nothing that it asks for."""

import cmath
import math

from markupsafe import Markup

from projectile_lab.app import numbers
from projectile_lab.app.ui import colours, paths
from projectile_lab.app.ui.charts import Box, Key, Label, Line, Mark
from projectile_lab.app.ui.form import Form
from projectile_lab.app.views.lessons.exercise import Exercise
from projectile_lab.app.views.lessons.wording import amount
from projectile_lab.physics.flight import Flight

_ARROW = 0.35  # the longest arrow, as a share of the picture


class PredictionChart(paths.FlightChart):
    def __init__(self, form: Form) -> None:
        super().__init__("sketch", form)
        self._marks, self._labels = self.marks(), self.labels()

    def _launch(self, flight: Flight) -> str:
        speed = amount(flight.v0, "m/s")
        if not flight.v0:
            return speed
        return self.form.t("lessons.sketch.launch", v0=speed, angle=amount(flight.angle, "°"))

    def render(self, exercise: Exercise, scene: object) -> Markup:
        flown, aimed, marked = map(exercise.sketched, ("paths", "arrows", "marks"))
        lines, keys, marks, labels = [], [], [], []
        for flight, dash in zip(flown, ("solid", "dashed", "dotdash", "dotted") * len(flown), strict=False):
            lines.append(paths.line(flight, dash=dash))
            keys.append(Key(self._launch(flight), colours.INK, dash))
        for flight in (*flown, *marked):
            its_marks, its_labels = paths.landmarks(self.form, flight)
            marks += its_marks
            labels += its_labels
        labels = list({label.text: label for label in labels}.values())
        said = [self.form.t("lessons.sketch.path", launch=key.text) for key in keys]
        said += [f"{label.text}." for label in labels]

        for height in {flight.model.height for flight in (*flown, *aimed)} - {0}:
            lines.append(Line([0, 0], [0, height], colours.FAINT, 8))
            labels.append(Label(0, height / 2, numbers.given(height, "m"), colours.MUTED, "right"))
        if (start := exercise.start).target:
            where = (start.target_x, start.target_y + start.model().gradient * start.target_x)
            marks.append(Mark(*where, colours.TIME))
            labels.append(Label(*where, self.form.t("launch.aim.target"), colours.TIME))
        box = Box().cover_lines(lines).cover([mark.x for mark in marks], [mark.y for mark in marks])
        size, fastest = max(box.x1 - box.x0, box.y1) or 10, max([0, *(flight.v0 for flight in aimed)]) or 1
        for flight in aimed:
            arrow = _arrow(flight, _ARROW * size * flight.v0 / fastest)
            tip = Label(arrow[1].real, arrow[1].imag, self._launch(flight), colours.LAUNCH, "right")
            lines.append(Line([z.real for z in arrow], [z.imag for z in arrow], colours.LAUNCH, 3))
            marks.append(Mark(0, flight.model.height, colours.LAUNCH))
            labels.append(tip if flight.v0 and not flown else tip._replace(side="above"))
            said.append(self.form.t("lessons.sketch.arrow", launch=tip.text))
        if aimed:
            keys.append(Key(self.form.t("lessons.sketch.aimed"), colours.LAUNCH))

        self.paths.draw(lines)
        self._marks.draw(marks)
        self._labels.draw(labels)
        self.frame(
            self.form.t("lessons.sketch.title"),
            box.cover_lines(lines),
            scene,
            exercise.start.model(),
            fill=0.85,
        )
        return self.html(" ".join(said), keys, heading=True)


def _arrow(flight: Flight, length: float) -> list[complex]:
    """One stroke: from the launch point to the tip, and out to each barb."""
    tail, shaft = 1j * flight.model.height, cmath.rect(length, math.radians(flight.angle))
    tip = tail + shaft
    return [tail, tip, tip - shaft * cmath.rect(0.12, 0.4), tip, tip - shaft * cmath.rect(0.12, -0.4)]
