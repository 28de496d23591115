"""The flights that the page shows before Python starts: the default scene, at whole speeds and angles."""

import json

from projectile_lab.app import numbers
from projectile_lab.app.state import LabState
from projectile_lab.app.ui import results
from projectile_lab.app.ui.form import Form
from projectile_lab.app.ui.timeline import dot_interval


def table() -> bytes:
    """JSON for site/js/lab/starting/flights.js. A column has an entry a launch; angles run faster."""
    form = Form(state := LabState())
    speeds, angles = (range(int(form.slider_ends(name)[1]) + 1) for name in ("v0", "angle"))
    flights = [state.flight(v0=v0, angle=angle) for v0 in speeds for angle in angles]
    found = {
        "angles": len(angles),
        "values": {name: [float(getattr(flight, name)) for flight in flights] for name in results.UNITS},
        "texts": {name: [results.shown(form, flight, name) for flight in flights] for name in results.UNITS},
        # These only place things in the picture.
        "apexX": [numbers.significant(flight.apex_x, 4) for flight in flights],
        "apexTime": [numbers.significant(flight.apex_time, 4) for flight in flights],
        "dots": [dot_interval(flight, flight.duration) for flight in flights],
        "labels": [form.t("launch.landing", range="{range}"), form.t("launch.apex", height="{max_height}")],
        "settings": {
            name: [form.value(name, float(value)) for value in values]
            for name, values in (("v0", speeds), ("angle", angles))
        },
    }
    return json.dumps(found, separators=(",", ":"), ensure_ascii=False).encode()
