"""Terzaghi's consolidation in one dimension, second-hand. Symbols and units: see `column`."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import ZERO, Array, array, where
from soilcap.core.roots import root
from soilcap.core.working import Working
from soilcap.mechanics.settlement.column import Column, Compressible

END_OF_PRIMARY = 1.129  # the time factor at 95%


def degree(time_factor: Array) -> Array:
    """U = 1 − Σ (2/m²) exp(−m² Tv), with m = π(k + 1/2), for a uniform excess pressure.

    >>> degree(np.array([0.197, 0.848])).round(3)
    array([0.5, 0.9])
    """
    terms = (2 / m**2 * np.exp(-(m**2) * time_factor) for m in np.pi * (np.arange(12) + 0.5))
    return where(time_factor < 0.02, np.sqrt(4 * time_factor / np.pi), 1 - sum(terms))


def draining_together(column: Column) -> list[list[int]]:
    """The indices of the layers with a cv, in groups that touch."""

    def consolidates(index: int) -> bool:
        return column.layers[index].consolidation_coefficient is not None

    runs = groupby(range(len(column.layers)), consolidates)
    return [list(indices) for has_cv, indices in runs if has_cv]


def time_scale(column: Column, group: Sequence[int], depth: Array) -> Array:
    """Hd²/cv in years, of the group's part above `depth`. Each layer adds h/√cv to the path."""
    path = ZERO
    for index in group:
        layer = column.layers[index]
        top, bottom = column.span(layer, depth)
        path = path + (bottom - top) / np.sqrt(layer.consolidation_coefficient)
    faces = 1 if column.one_way else 2
    return np.maximum(path / faces, 1e-9) ** 2


def time_scales(column: Column, depth: Array) -> dict[int, Array]:
    """For each layer with a cv."""
    scales: dict[int, Array] = {}
    for group in draining_together(column):
        scales |= dict.fromkeys(group, time_scale(column, group, depth))
    return scales


def record_degree(
    mark: str, layer: Compressible, scale: Array, time: str, years: Array, w: Working
) -> Array:
    """U after `years`, which the working knows as `time`. `mark` ends each symbol."""
    cv = layer.consolidation_coefficient
    w.given(f"c_v_{mark}", cv, "area per time", f'of "{layer.name}"')
    w.given(f"H_d_{mark}", np.sqrt(scale * cv), "length", "drainage path")
    formula = f"c_v_{mark}*{time}/H_d_{mark}^2"
    time_factor = w.step(f"T_v_{mark}", formula, years / scale, meaning="time factor")
    return w.given(f"U_{mark}", degree(time_factor), "number", "degree of consolidation")


class Consolidating(NamedTuple):
    """Layers that drain as one, with their settlement at the end of primary consolidation."""

    layers: Sequence[int]
    part: str  # the name of what is added
    summed: Array  # by the classical sum
    added: Array  # what that leaves out
    summed_scale: Array  # Hd²/cv over the thickness summed
    whole_scale: Array  # over the thickness that both cover

    @property
    def final(self) -> Array:
        return self.summed + self.added

    def summed_after(self, years: Array) -> Array:
        return self.summed * degree(years / self.summed_scale)

    def after(self, years: Array) -> Array:
        """The whole drains over the longer path, but never settles less than its summed part."""
        whole = self.final * degree(years / self.whole_scale)
        return np.maximum(whole, self.summed_after(years))


def time_to(share: float, groups: Sequence[Consolidating]) -> Array:
    """The years until that share of their primary consolidation has taken place.

    >>> clay = Consolidating([0], "", array(40), ZERO, summed_scale=4, whole_scale=4)
    >>> print(f"{time_to(0.5, [clay]):.2f} {time_to(0.9, [clay]):.2f}")  # 0.197 and 0.848 Hd²/cv
    0.79 3.39
    """
    final = sum(group.final for group in groups)

    def excess(log_years: Array) -> Array:
        reached = sum(group.after(np.exp(log_years)) for group in groups)
        return array(reached / final - share)

    return np.exp(root(excess, array(-45.0), array(45.0)))
