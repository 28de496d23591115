"""For many launches at once: which the wall stops, and which hit a target."""

from dataclasses import dataclass

import numpy as np

from .model import Model
from .numerics.batch import Outcomes, Sightings, Watch, watch_many
from .numerics.trace import trace
from .numerics.work import Work
from .quantities import Array, Values

Bullseye = tuple[float, float, float]
"""A target as `target.score` takes it: its x, its height above the ground, and its size."""


@dataclass(frozen=True, eq=False)
class Encounters:
    """Arrays of one shape. `outcomes` end on the wall where that `stops` a launch.

    `leeway` and `miss`, in m, vary smoothly over open ground, so that a map can place their edges between its
    launches. `leeway` is negative where the wall is in the way. `miss` is the distance from the target's
    centre, positive for a shot that passes over or beyond it. A launch is `cut_off` if the wall comes before
    the target.
    """

    outcomes: Outcomes
    stops: Array
    leeway: Array
    miss: Array
    cut_off: Array
    hits: Array


def _least(count: int, launches: Array, values: Array, otherwise: Values = np.inf) -> Array:
    least = np.zeros(count) + otherwise
    np.minimum.at(least, launches, values)
    return least


def encounters(
    model: Model, v0: Values, angle: Values, wind: Values = None, target: Bullseye | None = None
) -> Work[Encounters]:
    """Unchecked, like `fly_many`."""
    launches = np.broadcast_arrays(v0, angle, model.wind if wind is None else wind)
    watched: dict[str, Watch] = {}
    if wall := model.wall:
        watched |= {"near": lambda z, _: z.real - wall.x, "far": lambda z, _: z.real - wall.x - wall.width}
        watched |= {"roof": lambda z, _: z.imag - model.roof, "apex": lambda _, v: -v.imag}
    if target and target[1]:
        centre = complex(target[0], model.gradient * target[0] + target[1])
        watched["under"] = lambda z, _: z.real - centre.real
        watched["nearest"] = lambda z, v: ((z - centre) * v.conjugate()).real
    flown, seen = yield from watch_many(model, launches[0], launches[1], launches[2], watched)
    results = np.array(flown).reshape(3, -1)
    count, reach, landing = results.shape[1], results[0].copy(), results[2].copy()

    stopped, leeway = np.full(count, np.inf), np.full(count, np.inf)
    if wall:
        stopped, leeway = _meet_wall(model, seen, results)
        yield from _mend_overlooked(model, [array.ravel() for array in launches], reach, stopped, results)
    miss, arrival, radius = np.full(count, np.inf), landing, target[2] / 2 if target else 0.0
    if target and target[1]:
        miss, arrival = _pass_by(model, seen, centre, radius, reach, landing)
    elif target:
        miss = reach - target[0]
    cut_off = stopped < arrival
    arrays = (np.isfinite(stopped), leeway, miss, cut_off, (abs(miss) <= radius) & ~cut_off)
    shape = launches[0].shape
    return Encounters(Outcomes(*results.reshape(3, *shape)), *(array.reshape(shape) for array in arrays))


def _meet_wall(model: Model, seen: dict[str, Sightings], results: Array) -> tuple[Array, Array]:
    """When each launch is stopped, and its leeway. The results of those are cut short in place."""
    assert model.wall
    wall, count, roof = model.wall, results.shape[1], seen["roof"]
    faces = Sightings(*map(np.concatenate, zip(seen["near"], seen["far"], strict=True)))
    on_roof = (roof.z.real >= wall.x) & (roof.z.real <= wall.x + wall.width)
    contacts = Sightings(
        *(
            np.concatenate([a[faces.z.imag < model.roof], b[on_roof]])
            for a, b in zip(faces, roof, strict=True)
        )
    )
    stopped = _least(count, contacts.launch, contacts.t)

    # A shot that lands under the roof counts as passing at the wall's foot. A short one misses by that much.
    clearance = _least(count, faces.launch, faces.z.imag - model.roof)
    inside = (results[0] >= wall.x) & (results[0] <= wall.x + wall.width)
    clearance = np.where(
        inside,
        np.minimum(clearance, model.gradient * np.where(inside, results[0], 0) - model.roof),
        clearance,
    )
    leeway = np.where(
        np.isinf(clearance), wall.x - results[0], np.maximum(clearance, -abs(results[0] - wall.x))
    )

    first = contacts.t == stopped[contacts.launch]
    which, z = contacts.launch[first], contacts.z[first]
    results[0, which], results[2, which] = z.real, contacts.t[first]
    results[1, which] = np.maximum(model.height, z.imag)
    apexes = seen["apex"]
    before = np.isfinite(stopped[apexes.launch]) & (apexes.t < stopped[apexes.launch])
    np.maximum.at(results[1], apexes.launch[before], apexes.z.imag[before])
    return stopped, np.nan_to_num(leeway, posinf=1e30, neginf=1e30)


def _mend_overlooked(
    model: Model, launches: list[Array], reach: Array, stopped: Array, results: Array
) -> Work[None]:
    """A shot can barely top the roof and land on it, all within one step. Those are flown alone."""
    assert model.wall
    near, far = model.wall.x, model.wall.x + model.wall.width
    doubtful = (far > near) & np.where(
        np.isinf(stopped), (reach > near) & (reach < far), np.isclose(results[0], far)
    )
    for n in np.flatnonzero(doubtful):
        path = trace(model, *(float(column[n]) for column in launches))
        if path.ending in ("wall", "roof"):
            results[:, n], stopped[n] = (
                (path.steps[-1].z_end.real, path.highest.imag, path.duration),
                path.duration,
            )
        yield None


def _pass_by(
    model: Model, seen: dict[str, Sightings], centre: complex, radius: float, reach: Array, landing: Array
) -> tuple[Array, Array]:
    """The signed miss of a target in the air, and about when a ball that hits it gets there."""
    count, nearest, under = len(reach), seen["nearest"], seen["under"]
    at_start = abs(1j * model.height - centre)
    ends = np.clip(reach, -1e30, 1e30)
    at_end = abs(ends + 1j * model.gradient * ends - centre)
    distances = abs(nearest.z - centre)
    least = _least(count, nearest.launch, distances, np.minimum(at_start, at_end))
    inside = distances <= radius
    entering = nearest.t - np.sqrt(np.maximum(radius**2 - distances**2, 0)) / (abs(nearest.v) + 1e-30)
    closest = distances == least[nearest.launch]
    arrival = _least(
        count, nearest.launch[inside | closest], entering[inside | closest], landing * (at_start > radius)
    )
    # The target lies under the path if that passes over it an odd number of times.
    overs = np.bincount(under.launch[under.z.imag > centre.imag], minlength=count)
    return np.where(overs % 2, least, -least), arrival
