"""Housel's (1936) bearing limit: a minimum of K1 = Δ/n, or a maximum of K2 = m/n."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import Array
from soilcap.mechanics.plate.curves import Curve, Line
from soilcap.mechanics.plate.housel import Reactions, common_settlements, fit
from soilcap.mechanics.plate.smoothing import plausible_pressures

FEWEST_STAGES = 5
# A turning point must stand out on both sides by this share, and in this share of the draws.
# K2 is a ratio of two fitted values, so it wavers more; well past the straight start its
# prominence is enough.
PROMINENCE = {"k1-min": 0.025, "k2-max": 0.08}
CONFIDENCE, LATE_K2 = 0.98, 0.92


class Limit(NamedTuple):
    criterion: str
    reaction: Reactions
    between: tuple[float, float] | None = None  # the settlements that hold it in nine draws of ten


def _peaks(values: Array) -> Iterator[tuple[int, int, int]]:
    """Each interior maximum, between the lowest points before the curve gets any higher."""
    for i in range(1, len(values) - 1):
        if values[i - 1] < values[i] >= values[i + 1] and values[i] > 0:
            higher = np.flatnonzero(values > values[i])
            start, end = max(higher[higher < i], default=0), min(higher[higher > i], default=None)
            yield start + int(np.argmin(values[start:i])), i, i + int(np.argmin(values[i:end]))


def _stands_out(values: Array, peak: tuple[int, int, int], share: float) -> bool:
    left, top, right = values[list(peak)]
    return bool(max(left, right) < top * (1 - share))


def _indicators(found: Reactions) -> dict[str, Array]:
    """Both as quantities that peak. K2 is capped where n is too small for it to mean much."""
    floor = 1e-3 * abs(found.developed).max()
    return {
        "k1-min": found.developed / found.settlement,
        "k2-max": found.shear / np.maximum(found.developed, floor),
    }


def _in_order(limits: list[Limit]) -> list[Limit]:
    real = [limit for limit in limits if limit.reaction.developed > 0]
    return sorted(real, key=lambda limit: float(limit.reaction.settlement))


def limits_in_table(table: Reactions) -> list[Limit]:
    """Of reactions that are given. A long table's scatter shows in its third differences."""
    found = []
    for criterion, values in _indicators(table).items():
        rough = np.median(abs(np.diff(values, 3))) / abs(values).max() if len(values) > 7 else 0
        for peak in _peaks(values):
            if _stands_out(values, peak, max(0.01, 2 * float(rough))):
                found.append(Limit(criterion, table.at(float(table.settlement[peak[1]]))))
                break
    return _in_order(found)


class _Plausible:
    """The reactions that could lie behind the readings: many draws, and their middle."""

    def __init__(self, curves: Sequence[Curve], ratios: Array, seating: Array, at: Array) -> None:
        pressures = plausible_pressures(curves, ratios, seating, at)
        self.middle = fit(at, ratios, np.median(pressures, axis=0))
        self.values, self.drawn = _indicators(self.middle), _indicators(fit(at, ratios, pressures))

    def clear_peak(self, criterion: str, beyond: float) -> tuple[int, int, int] | None:
        values, drawn = self.values[criterion], self.drawn[criterion]
        for left, top, right in _peaks(values):
            sure = min(np.mean(drawn[:, top] > drawn[:, side]) for side in (left, right))
            clear = _stands_out(values, (left, top, right), PROMINENCE[criterion])
            at = self.middle.settlement[top]
            late = criterion == "k2-max" and at > 2 * beyond
            if sure >= (LATE_K2 if late else CONFIDENCE) and clear and at >= beyond:
                return left, top, right
        return None

    def limit(self, criterion: str, span: slice) -> Limit:
        at = self.middle.settlement
        places = at[span][np.argmax(self.drawn[criterion][:, span], axis=1)]
        low, centre, high = map(float, np.quantile(places, [0.05, 0.5, 0.95]))
        step = float(at[2] / at[0])  # the search can tell no finer
        return Limit(criterion, self.middle.at(centre), (low / step, high * step))


def limits_in_series(
    curves: Sequence[Curve], ratios: Array, lines: Sequence[Line | None], steps: int
) -> list[Limit]:
    """The first turning point of each kind that the readings' scatter cannot explain.

    `lines` are those that corrected the curves, each through its first `steps` readings. A turn
    within that stretch is the correction's own doing, and does not count.
    """
    ends = np.array([curve.settlement[:steps].max() for curve in curves])
    misfits = np.array([line.misfit if line else 0 for line in lines])
    seating = 0.04 * np.array([curve.settlement[0] for curve in curves]) + misfits * ends
    straight = 0.95 * float(np.median(ends)) if any(lines) else 0
    common = common_settlements(curves)
    at = np.geomspace(common[0], common[-1], 160)
    whole, found = _Plausible(curves, ratios, seating, at), []
    for criterion in PROMINENCE:
        if peak := whole.clear_peak(criterion, straight):
            limit = whole.limit(criterion, slice(peak[0], peak[2] + 1))
            # Bends elsewhere pull the smoothed peak aside, so look again at its surroundings.
            centre = float(limit.reaction.settlement)
            near = [
                x.take((x.settlement > centre / 2) & (x.settlement < 3 * centre)) for x in curves
            ]
            if min(len(np.unique(curve.settlement)) for curve in near) >= FEWEST_STAGES:
                zoom = np.geomspace(
                    max(at[peak[0]], centre / 1.5), min(at[peak[2]], centre * 1.5), 80
                )
                limit = _Plausible(near, ratios, seating, zoom).limit(criterion, slice(None))
            found.append(limit)
    return _in_order(found)
