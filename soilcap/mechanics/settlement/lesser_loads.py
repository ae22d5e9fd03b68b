"""Keeps a settlement at a given time from falling as the load grows. Symbols: see `column`.

Without rigid ground, the drainage path ends where the sum does. A heavier load is summed deeper,
so it seems to drain more slowly, and might seem to have settled less by then. What counts is
therefore the most under this load or any lesser one.
"""

from collections.abc import Callable, Iterator

import numpy as np

from soilcap.core.arrays import ZERO, Array, anywhere
from soilcap.mechanics.ground import SNAP
from soilcap.mechanics.settlement.column import CUT, FAR, Column, Loading
from soilcap.mechanics.settlement.influence import influence
from soilcap.mechanics.settlement.left_out import ORDINARY_PIT

_DEPTHS = 0.05 * 1.25 ** np.arange(36)  # m below the base, down to about 120
_MOST_BOUNDARIES = 20
_AT_A_TIME = 2000  # cases times pressures


def _trial_pressures(column: Column) -> Iterator[Array]:
    """Net ones. They must not depend on the load, or the most of them could fall with it."""
    yield ZERO
    for sixths in range(1, 6):
        yield -column.overburden * sixths / 6 * (column.excavated > ORDINARY_PIT)

    # Those under which a zone ends at each of these depths. At a boundary, a peak is sharp.
    boundaries = [
        np.maximum(layer.top - column.base.depth, SNAP)
        for layer in column.layers[1 : _MOST_BOUNDARIES + 1]
    ]
    for z in [*_DEPTHS, *boundaries]:
        whole_stress = column.finished(z) / influence(column.base, column.point, z)[0]
        yield CUT * whole_stress
        yield FAR * whole_stress


def most_under_lesser_loads(settles: Callable[[Loading], Array], loading: Loading) -> Array:
    """In mm."""
    trials = [
        np.minimum(pressure, loading.net)
        for pressure in _trial_pressures(loading.column)
        if anywhere(pressure < loading.net)
    ]
    most = ZERO
    step = max(_AT_A_TIME // np.size(loading.net), 1)
    for start in range(0, len(trials), step):
        together = Loading(loading.column, np.array(trials[start : start + step]))
        most = np.maximum(most, settles(together).max(axis=0))
    return most
