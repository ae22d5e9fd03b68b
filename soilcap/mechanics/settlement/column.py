"""The ground under a footing, as the settlement methods see it.

The symbols of every method, all in kN and m, but for settlements in mm and times in years:

    B, L, z     the shorter and longer side (a circle's diameter), and the depth below the base
    q           the net pressure: gross, less the total overburden
    σ′0, σ′D    the effective vertical stress before loading, and its value at the base
    Δσz         what the footing adds to it, under the chosen point
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from soilcap.core.arrays import Array, anywhere, array, quotient, where
from soilcap.core.roots import root
from soilcap.mechanics.footing import Base
from soilcap.mechanics.ground import SNAP, Profile
from soilcap.mechanics.settlement.influence import influence

CUT = 0.2  # the sum stops where Δσz is this share of σ′0
_DEEPEST = 1e4  # widths
# Twelve panels of four Gauss points.
_GAUSS = np.sqrt(3 / 7 + np.array([2, -2, -2, 2]) / 7 * np.sqrt(1.2)) * [-1, -1, 1, 1]
_NODES = ((np.arange(12)[:, None] + (1 + _GAUSS) / 2) / 12).ravel()
_WEIGHTS = np.tile(18 + np.sqrt(30) * np.array([-1, 1, 1, -1]), 12) / (72 * 12)


class Compressible(NamedTuple):
    """A layer. The fields after `sandy` have their keys' names, and are None where not given."""

    name: str
    top: float
    bottom: float
    sandy: bool  # it has no undrained strength
    youngs_modulus: Any
    poisson_ratio: Any
    constrained_modulus: Any
    compression_index: Any
    recompression_index: Any
    void_ratio: Any
    preconsolidation_pressure: Any
    ocr: Any
    consolidation_coefficient: Any
    secondary_compression_index: Any
    cone_resistance: Any
    spt_n: Any

    def preconsolidation(self, stress: Array) -> Array:
        """σ′p, which is never below σ′0."""
        given = self.preconsolidation_pressure
        return array(
            stress * (1 if self.ocr is None else self.ocr)
            if given is None
            else np.maximum(given, stress)
        )


class Column(NamedTuple):
    base: Base
    ground: Profile
    layers: Sequence[Compressible]
    rigid: Array  # below the base; infinite if there is none
    point: str
    years: Any  # None: the end of primary consolidation
    one_way: bool  # consolidating layers drain through one face only

    @property
    def width(self) -> Array:
        return np.minimum(self.base.width, self.base.length)

    @property
    def squareness(self) -> Array:
        """B/L."""
        return self.width / np.maximum(self.base.width, self.base.length)

    @property
    def overburden(self) -> Array:
        return self.ground.stress(self.base.depth, True)

    def effective(self, z: Array) -> Array:
        return np.maximum(self.ground.stress(self.base.depth + z), 1e-9)

    def span(self, layer: Compressible, depth: Array) -> tuple[Array, Array]:
        """The top and bottom of its part between the base and `depth` below it."""
        top, bottom = (
            where(x > SNAP, x, 0.0)
            for x in (layer.top - self.base.depth, layer.bottom - self.base.depth)
        )
        return np.minimum(top, depth), np.minimum(bottom, depth)

    def reach(self, q: Array, cut: float = CUT) -> Array:
        """The depth at which Δσz falls to `cut` times σ′0; or that of the rigid ground."""
        if not anywhere(np.isinf(self.rigid)):
            return array(self.rigid + 0 * q)

        def excess(log: Array) -> Array:
            z = self.width * np.exp(log)
            added = np.maximum(q, 1e-12) * influence(self.base, self.point, z)[0]
            return np.log(cut * self.effective(z) / added)

        log = root(excess, array(-16.0), np.log(_DEEPEST))
        return where(log > -16, self.width * np.exp(log), 0.0)


class Slice:
    """A layer's part between two depths, with points along a first axis to integrate over."""

    def __init__(self, column: Column, q: Array, top: Array, bottom: Array) -> None:
        self.thickness = bottom - top
        # Evenly spaced in ln(z + scale), since everything changes fastest just under the base.
        scale = np.maximum(np.minimum(column.width, bottom) / 200, 1e-9)
        folds = np.log1p(self.thickness / (top + scale)) + 0 * q
        along = (slice(None), *[None] * np.ndim(folds))
        grown = (top + scale) * np.exp(folds * _NODES[along])
        self.z, self.dz = np.maximum(grown - scale, 1e-12), grown * folds * _WEIGHTS[along]
        self.added, self.angle = (q * x for x in influence(column.base, column.point, self.z))
        self.before = column.effective(self.z)

    def integral(self, values: Array) -> Array:
        return array((values * self.dz).sum(axis=0))

    def mean(self, values: Array) -> Array:
        return quotient(self.integral(values), self.thickness, 0.0)


class Loading:
    """A column under a net pressure."""

    def __init__(self, column: Column, q: Array) -> None:
        self.column, self.q, self._slices = column, np.maximum(q, 0), dict[int, Slice]()

    @cached_property
    def limit_depth(self) -> Array:
        return self.column.reach(self.q)

    def slices(self, chosen: Iterable[int]) -> Iterator[tuple[int, Compressible, Slice]]:
        """Of those layers that lie above the limit depth."""
        for i in chosen:
            top, bottom = self.column.span(layer := self.column.layers[i], self.limit_depth)
            if anywhere(bottom > top):
                self._slices[i] = self._slices.get(i) or Slice(self.column, self.q, top, bottom)
                yield i, layer, self._slices[i]
