"""The difference of settlement between two supports, over their distance (EN 1997-1, annex H).

A tilt of the whole building is not taken off, which is on the safe side.
"""

from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import Array, Indices
from soilcap.mechanics.plan import Places
from soilcap.mechanics.settlement.loading import MM_PER_M


class Slopes(NamedTuple):
    """For each support, the steepest slope of the settlement from it up to another."""

    slope: Array  # negative where every other support settles more; −∞ where there is none
    other: Indices
    loading: Indices
    distance: Array  # m


def steepest_rise(places: Places, settlement: Array) -> Slopes:
    """`settlement` has a line for each support, with its mm under each loading.

    >>> row = Places(x=np.array([0.0, 4.0, 10.0]), y=np.zeros(3), turn=np.zeros(3))
    >>> steepest_rise(row, np.array([[10.0], [18.0], [12.0]])).slope.tolist()
    [-0.0002, 0.002, 0.0002]
    """
    count = len(settlement)
    steepest = Slopes(
        slope=np.full(count, -np.inf),
        other=np.zeros(count, np.intp),
        loading=np.zeros(count, np.intp),
        distance=np.zeros(count),
    )
    for block, distance in places.distances():
        lines = np.arange(len(block))

        for loading, of_each in enumerate(settlement.T):
            slopes = (of_each[block, np.newaxis] - of_each) / distance
            slopes[lines, block] = -np.inf  # against itself
            other = slopes.argmax(axis=1)
            slope = slopes[lines, other] / MM_PER_M

            is_steeper = slope > steepest.slope[block]
            found = Slopes(slope, other, np.full(len(block), loading), distance[lines, other])
            for kept, new in zip(steepest, found, strict=True):
                kept[block[is_steeper]] = new[is_steeper]
    return steepest


def steepest_either_way(places: Places, settlement: Array) -> Slopes:
    """The same, whether the other support settles less or more."""
    up = steepest_rise(places, settlement)
    down = steepest_rise(places, -settlement)
    goes_up = up.slope >= down.slope
    return Slopes._make(np.where(goes_up, *pair) for pair in zip(up, down, strict=True))
