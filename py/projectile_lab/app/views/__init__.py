"""The views, a folder each."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from projectile_lab.app.ui.view import Host, View


def build(name: str, host: "Host") -> "View":
    """The view of a name in ``state.VIEWS``. Its code is imported only now, to keep the start short."""
    match name:
        case "launch":
            from .launch.view import LaunchView

            return LaunchView(host)
        case "compare":
            from .compare.view import CompareView

            return CompareView(host)
        case "maps":
            from .maps.view import MapsView

            return MapsView(host)
        case "scatter":
            from .scatter.view import ScatterView

            return ScatterView(host)
        case "measure":
            from .measure.view import MeasureView

            return MeasureView(host)
        case "lessons":
            from .lessons.view import LessonsView

            return LessonsView(host)
        case "code":
            from .code.view import CodeView

            return CodeView(host)
    raise LookupError(f"The view {name!r} is not listed in views/__init__.py")
