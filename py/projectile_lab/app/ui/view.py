"""What every view has in common, and what it may ask of the lab."""

from collections.abc import Callable, Iterator
from typing import Any, Protocol, TypeVar

from markupsafe import Markup
from panel.viewable import Viewer

from projectile_lab.app.state import LAUNCH, LabState
from projectile_lab.app.ui.charts import Chart
from projectile_lab.app.ui.csv_table import CsvTable
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.jobs import Job
from projectile_lab.app.ui.markup import Content
from projectile_lab.app.ui.sheet import HtmlSheet
from projectile_lab.app.ui.throw import Throw
from projectile_lab.physics.numerics.work import sliced

C = TypeVar("C", bound=Chart)


class Host(Protocol):
    """All that a view sees of the lab."""

    state: LabState
    form: Form
    throw: Throw | None  # the measured one that Launch and Maps show, until a reset
    fresh_starts: int  # counts jumps to another scene, after which plots frame themselves anew

    def offers(self, *names: str) -> bool:
        """Whether the visitor may use all of these controls, named as in the ``controls`` setting."""

    def set(self, name: str, typed: str) -> None:
        """Change a setting as if it had been typed."""

    def on_dialog(self, name: str) -> None:
        """Open one of the lab's dialogs."""

    def effect(self, name: str, value: Any) -> None:
        """Have the page call ``Lab.effects[name](value)`` once it has drawn this reply."""


class View(Viewer):
    """A view draws the state into its sheet, and takes input through its ``on_<name>`` methods."""

    shows_launch = True  # whether the launch controls and the headline numbers stand beside it
    hides_results = False  # whether it can be shown while ``state.hidden``, since it gives nothing away then

    def __init__(self, host: Host, **params: Any) -> None:
        super().__init__(**params)
        self.host, self.state, self.form, self.t = host, host.state, host.form, host.form.t
        self.sheet = HtmlSheet()
        self.charts: list[Chart] = []
        self.solving: Job[None] = Job()  # for an input, until the launch changes some other way
        self.jobs: list[Job[Any]] = [self.solving]
        self.state.param.watch(lambda *_: self.solving.drop(), [*LAUNCH, "view"])
        self.spoken = ""  # what a screen reader hears once input has settled

    def __panel__(self) -> HtmlSheet:
        return self.sheet

    def add(self, chart: C) -> C:
        """Send a chart to the page. Give it its layers first."""
        self.charts.append(chart)
        self.sheet.plots = {**self.sheet.plots, chart.name: chart.plot}
        return chart

    def solve(self, name: str, typed: str, change: Callable[[], None]) -> None:
        """Act on an input that may take many flights, in slices. ``change`` must end with its one change."""

        def steps() -> Iterator[None]:
            with self.form.trying(name, typed):
                yield from sliced(change)

        self.solving.start(steps())

    def render(self) -> dict[str, Markup]:
        """Update the plots, and return HTML for the slots ``view``, ``more`` and ``tools``."""
        raise NotImplementedError

    def options(self) -> Content:
        """Its own controls in the Show fold."""
        return None

    def beside(self) -> str:
        """The name of another view to show beside this one."""
        return ""

    def offered(self) -> tuple[str, ...] | None:
        """The only controls to offer while this view is chosen, named as in the ``controls`` setting."""
        return None

    def set_aside(self) -> dict[str, Any]:
        """The visitor's own settings, while this view has others in their place. The address keeps them."""
        return {}

    def export_options(self) -> Content:
        """Its own controls in the Export dialog."""
        return None

    def check_table(self) -> None:
        """Refuse to export the numbers, if they cannot be as asked."""

    def table(self) -> CsvTable | None:
        """The numbers for export."""
        return None

    def caption(self) -> str:
        """The settings that an exported plot states."""
        return self.form.describe(self.state.in_effect())

    def printed_settings(self) -> str:
        return self.caption()

    def titles(self) -> dict[str, str]:
        """The title of each plot on screen, by its name."""
        html = "".join(self.sheet.parts.values())
        return {chart.name: chart.title for chart in self.charts if f'data-plot="{chart.name}"' in html}

    @property
    def working(self) -> bool:
        return any(job.running for job in self.jobs)

    def advance(self) -> bool:
        """Do one slice of the first unfinished job. True if there is something new to draw."""
        return next((job.step() for job in self.jobs if job.running), False)
