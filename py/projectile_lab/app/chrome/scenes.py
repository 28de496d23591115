"""The menu of ready scenes. Each is a link's query."""

from collections.abc import Callable

from markupsafe import Markup

from projectile_lab.app.ui import widgets

SCENES = {
    "table": "v0=3&angle=0&height=0.8",
    "cliff": "v0=25&angle=35&height=20",
    "free_throw": "v0=7.2&angle=45&height=2.1&object=basketball&drag=quadratic"
    "&target=1&target_x=4.2&target_y=3.05&target_size=0.2"
    "&angle_min=35&angle_max=70&speed_min=6&speed_max=10&spread_v0=0.1&spread_angle=1",
    "wall": "v0=20&angle=35&wall_x=25&wall_height=9&wall_width=1"
    "&target=1&target_x=36&target_y=0&target_size=4",
    "ski": "v0=25&angle=0&height=3&slope=-35&angle_min=-15&angle_max=45",
    "golf": "v0=76.4&angle=10.4&drag=spin&ball=golf&spin=2545"
    "&angle_min=0&angle_max=45&speed_min=40&speed_max=90",
    "home_run": "v0=46&angle=27.5&height=0.9&drag=spin&ball=baseball&spin=2500&wall_x=122&wall_height=3"
    "&speed_min=30&speed_max=55&angle_min=10&angle_max=55",
    "moon": "world=moon&kept=v0:20",
}


def dialog(t: Callable[[str], str]) -> Markup:
    return widgets.menu(
        "scene", {name: (t(f"scenes.name.{name}"), t(f"scenes.about.{name}")) for name in SCENES}
    )
