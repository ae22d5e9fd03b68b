"""Housel (1936): perimeter shear m and developed pressure n from plates of several sizes.

m is in kN/m, n and the pressure p in kPa, the perimeter over the area P/A in 1/m, and settlements
in mm. m and n belong to one settlement, on one cohesive soil, with load stages of equal duration.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import Array
from soilcap.mechanics.plate.curves import Curve

MOST_ROWS = 200
# A table may be extended by this share of the settlement at its end.
REACH = 0.2


class Reactions(NamedTuple):
    settlement: Array
    shear: Array  # m
    developed: Array  # n

    def pressure(self, ratio: Array | float) -> Array:
        """Housel (1936), eq. 2: p = m P/A + n, for a perimeter-area ratio P/A.

        Any consistent units do. His round plate of 4 ft², in pounds and feet, to three digits:

        >>> round(Reactions(settlement=0.3, shear=750, developed=8300).pressure(1.77), -1)
        9630.0
        """
        return self.shear * ratio + self.developed

    def at(self, settlement: float) -> "Reactions":
        m, n = (np.asarray(np.interp(settlement, self.settlement, x)) for x in self[1:])
        return Reactions(np.asarray(settlement), m, n)

    def extended(self, to_origin: bool) -> "Reactions":
        """With a row beyond each end. Measured curves run down to the origin."""
        rows = np.array(self).T
        if to_origin or len(rows) == 1:
            rows = np.vstack([np.zeros(3), rows])

        def beyond(end: Array, inner: Array) -> Array:
            return np.asarray(end + (end - inner) * REACH * end[0] / abs(end[0] - inner[0]))

        below = [] if rows[0, 0] == 0 else [beyond(rows[0], rows[1])]
        return Reactions(*np.vstack([*below, rows, beyond(rows[-1], rows[-2])]).T)


def fit(settlement: Array, ratios: Array, pressures: Array) -> Reactions:
    """Eq. 2 by least squares: m = Σ(x − x̄)p/Σ(x − x̄)² and n = p̄ − m x̄, with x = P/A.

    A bar is the mean over the plates, which run along the last axis of `pressures`. At least two
    must differ in P/A.

    >>> found = fit(np.array(10.0), np.array([4, 8, 12]), np.array([200, 290, 360]))
    >>> print(f"{found.shear:.1f} {found.developed:.1f}")
    20.0 123.3
    """
    centred = ratios - ratios.mean()
    shear = pressures @ centred / (centred @ centred)
    return Reactions(settlement, shear, pressures.mean(axis=-1) - shear * ratios.mean())


def common_settlements(curves: Sequence[Curve]) -> Array:
    """Every reading's settlement within the range that all the plates cover; it may be empty."""
    low = max(curve.settlement[0] for curve in curves)
    high = min(curve.settlement.max() for curve in curves)
    every = np.unique(np.concatenate([curve.settlement for curve in curves]))
    found = every[(every >= low * (1 - 1e-9)) & (every <= high * (1 + 1e-9))]
    found = found[np.diff(found, append=np.inf) > 1e-9 * found]
    return np.linspace(low, high, MOST_ROWS) if len(found) > MOST_ROWS else found


def evaluate_series(curves: Sequence[Curve], ratios: Array) -> tuple[Reactions, Array]:
    """The reactions, and each row's largest misfit as a share of the measured pressure."""
    settlement = common_settlements(curves)
    measured = np.array([curve.pressure_at(settlement) for curve in curves]).T
    found = fit(settlement, ratios, measured)
    fitted = np.array([found.pressure(ratio) for ratio in ratios]).T
    return found, abs(fitted / measured - 1).max(axis=1)
