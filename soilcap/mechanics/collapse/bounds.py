"""Bounds on the collapse load of a strip or circle, closed in by refining one mesh for both."""

import time
from collections.abc import Callable, Generator
from concurrent.futures import ThreadPoolExecutor
from threading import Event
from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import Array, array
from soilcap.mechanics.collapse.lower import Field, lower_bound
from soilcap.mechanics.collapse.mesh import Mesh, starting_mesh
from soilcap.mechanics.collapse.programme import Bands
from soilcap.mechanics.collapse.upper import Mechanism, upper_bound
from soilcap.mechanics.levels import Run

MOST_ELEMENTS = 30_000
MOST_CIRCLE_ELEMENTS = 5_500  # about 900 MB


class Bracket(NamedTuple):
    """Net pressures."""

    lower: float
    upper: float
    mechanism: Mechanism


def bands_of(run: Run) -> Bands:
    """One band for each distinct soil under the base, and another where water enters it.

    A square is taken as the circle of equal area.
    """
    shape, base, ground = run.base.shape, float(run.base.depth), run.ground
    a = float(run.base.width) / (np.sqrt(np.pi) if shape == "square" else 2)
    found = []
    for level in (level for level in run.levels if level.own):
        top, water, strength = base + float(level.drop), float(ground.water_depth), level.strength
        tan, layer = np.tan(strength.phi), level.layer
        for depth in [top, water] if tan and top + 1e-6 < water < level.end - 1e-6 else [top]:
            wet = layer.saturated_unit_weight - ground.water_unit_weight
            weight = wet if depth + 1e-6 >= water else layer.unit_weight
            cohesion = strength.cohesion_at(depth) + tan * ground.stress(array(depth))
            found.append(
                [(depth - base) / a, strength.phi, cohesion, (strength.gradient + tan * weight) * a]
            )
    tops, phi, cohesions, rises = np.array(found).T
    return Bands(tops, phi, cohesions, rises, run.base.rough, shape in ("circle", "square"))


def gap_shares(stress: Array, mechanism: Mechanism) -> Array:
    """Each triangle's dissipation less the lower bound's stress power; they sum to the gap."""
    return np.asarray(mechanism.dissipation - (stress * mechanism.power).sum(axis=(1, 2)))


def _refined(field: Field, mechanism: Mechanism) -> Mesh:
    # The gap's shares are blind where the mechanism is still, though the stresses yield there.
    mesh, shares = mechanism.mesh, gap_shares(field.stress, mechanism)
    unseen = np.maximum(field.restraint - 2 * mechanism.dissipation, 0)
    worst = np.argsort(-(shares / shares.sum() + unseen / field.restraint.sum()), kind="stable")
    return mesh.refined(worst[: int(0.15 * len(mesh))])


def _first_mesh(bands: Bands) -> tuple[Mesh, float]:
    """A mesh wide enough to spread the load over the weakest layer, and a guess at that load."""
    sine, strength = bands.at(bands.tops, bands.tops + 0.5)
    growth = np.exp(np.pi / 2 * np.tan(bands.phi))
    loads = 5 * strength * growth**2 / (1 - sine) * (1 + bands.tops / 2)
    load = float(loads[loads > 0].min(initial=loads[0]))
    reach = float((2 * growth * np.sqrt((1 + sine) / (1 - sine))).max())
    width = (4 if bands.circle else 8) * (1 + reach)
    if len(bands.tops) > 1:
        # Punching through strong layers can carry far more than the guess.
        most = min(loads.max(), load + 2 * np.diff(bands.tops) @ loads[:-1] / 5)
        spread = most / max(bands.column_strength(bands.tops[1]), 1e-9)  # in areas of the base
        width = min(max(width, 16 * np.sqrt(spread) if bands.circle else 40 * spread), 4000)
    return starting_mesh(bands.tops, float(np.ceil(width)), float(np.ceil(width / 2))), load


def brackets(bands: Bands, seconds: float) -> Generator[Bracket, None, None]:
    """The best bounds after each mesh, until the time is up. The first mesh always finishes."""
    deadline, closed = time.monotonic() + seconds, Event()
    mesh, scale = _first_mesh(bands)
    most = MOST_CIRCLE_ELEMENTS if bands.circle else MOST_ELEMENTS
    best: Bracket | None = None

    def stop() -> bool:
        return closed.is_set() or (best is not None and time.monotonic() > deadline)

    with ThreadPoolExecutor(2) as pool:
        try:
            while len(mesh) <= most and not stop():
                task: tuple[Mesh, Bands, Callable[[], bool]] = mesh, bands.scaled(scale), stop
                below, above = pool.submit(lower_bound, *task), pool.submit(upper_bound, *task)
                upper, mechanism = above.result()
                if bands.circle and best and upper is not None and upper * scale < best.upper:
                    # A circle's lower bound takes three times as long, and may not be needed.
                    yield Bracket(best.lower, upper * scale, mechanism)
                lower, field = below.result()
                lower = max((lower or 0) * scale, best.lower if best else 0)
                if upper is not None and (best is None or upper * scale < best.upper):
                    best = Bracket(lower, upper * scale, mechanism)
                elif best:
                    best = best._replace(lower=lower)
                else:
                    return
                yield best
                mesh, scale = _refined(field, mechanism), best.upper
        finally:
            closed.set()
