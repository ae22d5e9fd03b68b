"""A plate's readings as stages, loading branches and Housel's corrected curve.

Pressures p are in kPa, settlements s and the seating s0 in mm, and the compliance C in mm/kPa.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from soilcap.core.arrays import Array

Indices = NDArray[np.intp]


class Curve(NamedTuple):
    pressure: Array
    settlement: Array

    def take(self, which: Indices | NDArray[np.bool_] | slice) -> "Curve":
        return Curve(self.pressure[which], self.settlement[which])

    def pressure_at(self, settlement: Array | float) -> Array:
        """Linear between the readings, and down to the origin; constant beyond the last.

        >>> print(Curve(np.array([100, 200]), np.array([1, 3])).pressure_at(np.array([0.5, 2])))
        [ 50. 150.]
        """
        known = np.maximum.accumulate(np.append(0, self.settlement))
        return np.asarray(np.interp(settlement, known, np.append(0, self.pressure)))


class Line(NamedTuple):
    """settlement = seating + compliance × pressure."""

    seating: float
    compliance: float
    misfit: float  # the largest, as a share of the settlement that the line spans


def stage_ends(pressure: Array, stage: Array | None, timed: bool) -> Indices:
    """The last reading of each stage. A timed stage may drift by 1%, as a jack does."""
    if stage is not None:
        return np.flatnonzero(np.append(np.diff(stage) != 0, True))
    ends, held = [], pressure[0]
    for index, value in enumerate(pressure):
        if abs(value - held) > (0.01 if timed else 1e-9) * held:
            ends.append(index - 1)
            held = value
    return np.array([*ends, len(pressure) - 1])


def stage_durations(time: Array, ends: Indices) -> Array:
    """The clock may run on through the test, or start again at each stage."""
    last = time[ends]
    return (
        last
        if (np.diff(time) < 0).any() or (np.diff(last) == 0).all()
        else np.diff(last, prepend=0)
    )


def virgin(stages: Curve) -> Indices:
    """The stages outside any loop of unloading and reloading.

    A load that falls while the plate sinks on is the soil giving way, not an unloading.
    """
    found, highest, deepest, looping = [], 0.0, 0.0, False
    for index, (p, s) in enumerate(zip(*stages, strict=True)):
        sinking = p > 0 and s > deepest * (1.02 if p > 0.9 * highest else 1.2)
        if p > highest or (sinking and not looping):
            found.append(index)
            highest, deepest, looping = max(highest, p), max(deepest, s), False
        else:
            looping = highest > 0
    return np.array(found, dtype=np.intp)


def branches(stages: Curve) -> tuple[Curve, Curve, Curve]:
    """First loading, unloading and reloading. Each later one starts where the last ended."""
    fresh, count = virgin(stages), len(stages.pressure)
    gaps = np.flatnonzero(np.diff(fresh) > 1)
    top = low = int(fresh[gaps[0]] if len(gaps) else fresh[-1])
    while low + 1 < count and stages.pressure[low + 1] <= stages.pressure[low]:
        low += 1
    again = low
    while again + 1 < count and stages.pressure[again + 1] > stages.pressure[again]:
        again += 1
    spans = slice(top + 1), slice(top, low + 1), slice(low, again + 1)
    return stages.take(spans[0]), stages.take(spans[1]), stages.take(spans[2])


def first_line(curve: Curve, steps: int) -> Line | None:
    """The straight start of the curve: s = s0 + Cp by least squares over `steps` readings.

    After Housel (1936), section II, who draws the line. None without enough readings that rise.

    >>> line = first_line(Curve(np.array([50, 100, 150, 200]), np.array([0.7, 1.2, 1.7, 3])), 3)
    >>> print(f"{line.seating:.2f} {line.compliance:.3f}")
    0.20 0.010
    """
    p, s = curve.take(slice(steps))
    if len(p) < steps or np.ptp(p) <= 0:
        return None
    slope, start = np.polyfit(p, s, 1)
    span = slope * p.max()
    if span <= 1e-9:
        return None
    return Line(float(start), float(slope), float(abs(start + slope * p - s).max() / span))


def correction(line: Line, dead_pressure: float) -> float:
    """Housel (1936), section II: C pd − s0, what the dead load caused unseen, less the seating.

    It is added to each settlement. The dead load's pressure pd must lie within the straight start.

    >>> print(f"{correction(Line(seating=0.2, compliance=0.01, misfit=0), 30):.2f}")
    0.10
    """
    return dead_pressure * line.compliance - line.seating
