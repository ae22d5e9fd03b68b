"""The pressure that gives a settlement. Symbols and units: see `column`."""

from collections.abc import Callable

import numpy as np

from soilcap.core.arrays import ZERO, Array, array, where
from soilcap.core.roots import root
from soilcap.mechanics.settlement.column import Column, Loading

HIGHEST = array(1e6)  # kPa


def allowed_net(
    settles: Callable[[Loading], Array], column: Column, allowed: Array, most: Array = HIGHEST
) -> Array:
    """The net pressure under which `settles` gives `allowed`; infinite if it exceeds `most`.

    It may be negative. Where the ground settles too much with no load, it is minus the overburden.
    """
    # A hair below, so that a check at this very pressure passes.
    target = allowed * (1 - 1e-9)

    # Sought in arsinh q, which is ln q for large pressures and goes on through 0.
    def excess(arsinh: Array) -> Array:
        settlement = settles(Loading(column, np.sinh(arsinh)))
        return np.log(np.maximum(settlement / target, 1e-3))

    below_overburden = (excess(ZERO) >= 0) | (most <= 0)
    low = where(below_overburden, np.arcsinh(-column.overburden), 0.0)
    high = np.arcsinh(most)
    found = root(excess, np.minimum(low, high), high)
    return where(found < high, np.maximum(np.sinh(found), -column.overburden), np.inf)
