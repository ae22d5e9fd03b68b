"""Terzaghi's consolidation in one dimension, second-hand. Symbols and units: see `column`."""

from itertools import groupby

import numpy as np

from soilcap.core.arrays import ZERO, Array, where
from soilcap.mechanics.settlement.column import Loading

END_OF_PRIMARY = 1.129  # the time factor at 95%


def degree(time_factor: Array) -> Array:
    """U = 1 − Σ (2/m²) exp(−m² Tv), with m = π(k + 1/2), for a uniform excess pressure.

    >>> degree(np.array([0.197, 0.848])).round(3)
    array([0.5, 0.9])
    """
    terms = (2 / m**2 * np.exp(-(m**2) * time_factor) for m in np.pi * (np.arange(12) + 0.5))
    return where(time_factor < 0.02, np.sqrt(4 * time_factor / np.pi), 1 - sum(terms))


def time_scales(x: Loading) -> dict[int, Array]:
    """Hd²/cv in years, for each layer with a cv. Those that touch drain as one."""
    column, found = x.column, dict[int, Array]()
    for has, group in groupby(
        enumerate(column.layers), lambda p: p[1].consolidation_coefficient is not None
    ):
        layers, path = dict(group) if has else {}, ZERO
        for layer in layers.values():
            top, bottom = column.span(layer, x.limit_depth)
            path = path + (bottom - top) / np.sqrt(layer.consolidation_coefficient)
        found |= dict.fromkeys(layers, np.maximum(path / (1 if column.one_way else 2), 1e-9) ** 2)
    return found
