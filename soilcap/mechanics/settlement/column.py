"""The ground under a footing, as the settlement methods see it.

The symbols of every method, all in kN and m, but for settlements in mm and times in years:

    B, L, z     the shorter and longer side (a circle's diameter), and the depth below the base
    q           the net pressure: gross, less the total overburden of the finished ground
    σ′0, σ′D    the effective vertical stress before loading, and its value at the base
    Δσz         what is added to it: by the footing, under the chosen point, and by any new load
"""

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from soilcap.core.arrays import NEVER, ZERO, Array, Mask, anywhere, array, quotient, where
from soilcap.core.roots import root
from soilcap.mechanics.footing import Base
from soilcap.mechanics.ground import SNAP, Profile
from soilcap.mechanics.settlement.influence import influence
from soilcap.mechanics.settlement.quadrature import NODES, WEIGHTS

CUT = 0.2  # the sum stops where Δσz is this share of σ′0
FAR = 0.02  # below where it is this share, no ground matters
UNDRAINED_POISSON = 0.49  # 0.5, or what programs that cannot take 0.5 are given in its place
_DEEPEST = 1e4  # widths


class Compressible(NamedTuple):
    """A layer. From `youngs_modulus` on, the fields are its keys, and None where not given."""

    name: str
    top: float
    bottom: float
    sandy: bool  # it has no undrained strength
    sand_modulus: Any  # E, where Schmertmann's method is to take it for want of a cone resistance
    new: bool  # fill that is yet to be placed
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

    @property
    def has_undrained_modulus(self) -> Mask:
        """On a clay, E with ν = 0.5 gives the settlement before any water has left."""
        if self.sandy or self.youngs_modulus is None or self.poisson_ratio is None:
            return NEVER
        undrained: Mask = np.greater_equal(self.poisson_ratio, UNDRAINED_POISSON)
        return undrained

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
    new_surcharge: Array
    asked_for: Sequence[str]  # the methods that are to lead; none, for all
    shape: tuple[int, ...]  # of the set of cases

    @property
    def width(self) -> Array:
        return np.minimum(self.base.width, self.base.length)

    @property
    def squareness(self) -> Array:
        """B/L."""
        return self.width / np.maximum(self.base.width, self.base.length)

    @property
    def overburden(self) -> Array:
        """Total, at the base, once any new fill and surcharge are in place."""
        return self.ground.stress(self.base.depth, True) + self.new_surcharge

    @property
    def fill_depth(self) -> float:
        """Of the old ground, below the surface of the new fill."""
        return max((layer.bottom for layer in self.layers if layer.new), default=0.0)

    @property
    def has_new_load(self) -> Mask:
        return (self.new_surcharge > 0) | (self.fill_depth > 0)

    def fill_load(self, z: Array) -> Array:
        """The effective weight of the new fill, in the old ground. The fill has taken its own."""
        fill_depth = self.fill_depth
        if fill_depth in (0, np.inf):
            return ZERO
        return where(self.base.depth + z > fill_depth, self.ground.weight(array(fill_depth)), 0.0)

    def new_load(self, z: Array) -> Array:
        """What new fill and a new surcharge add to the effective stress."""
        return self.new_surcharge + self.fill_load(z)

    def finished(self, z: Array) -> Array:
        """The effective vertical stress with the new fill in place."""
        return np.maximum(self.ground.stress(self.base.depth + z), 1e-9)

    def effective(self, z: Array) -> Array:
        """σ′0."""
        return np.maximum(self.ground.stress(self.base.depth + z) - self.fill_load(z), 1e-9)

    @property
    def excavated(self) -> Array:
        """The effective stress that digging to the base takes off the old ground."""
        depth = self.base.depth
        return self.ground.stress(depth) - self.ground.weight(np.minimum(depth, self.fill_depth))

    def span(self, layer: Compressible, depth: Array) -> tuple[Array, Array]:
        """The top and bottom of its part between the base and `depth` below it."""
        top, bottom = (
            where(x > SNAP, x, 0.0)
            for x in (layer.top - self.base.depth, layer.bottom - self.base.depth)
        )
        return np.minimum(top, depth), np.minimum(bottom, depth)

    def reaches(self, layer: Compressible, depth: Array) -> Mask:
        """Whether some of the layer lies between the base and `depth` below it."""
        top, bottom = self.span(layer, depth)
        return bottom > top

    def fading_depth(self, q: Array, share: float) -> Array:
        """Where Δσz falls to that share of σ′0, or the rigid ground if it comes first.

        A new load is wide, so it never fades.
        """

        def excess(log_depth: Array) -> Array:
            z = self.width * np.exp(log_depth)
            added = np.maximum(q, 1e-12) * influence(self.base, self.point, z)[0]
            return np.log(share * self.finished(z) / added)

        log_depth = root(excess, array(-16.0), np.log(_DEEPEST))
        depth = where(log_depth > -16, self.width * np.exp(log_depth), 0.0)
        return np.minimum(where(self.has_new_load, np.inf, depth), self.rigid)


class Pressure(NamedTuple):
    """What a zone of the ground is under."""

    net: Array  # of the footing, over the finished overburden
    alone: Array  # of the footing, before a new surcharge comes
    with_new_load: bool


class Slice:
    """A layer's part between two depths, with points along a first axis to integrate over."""

    def __init__(self, column: Column, pressure: Pressure, top: Array, bottom: Array) -> None:
        self.pressure = pressure
        self.thickness = bottom - top
        # Evenly spaced in ln(z + scale), since everything changes fastest just under the base.
        scale = np.maximum(np.minimum(column.width, bottom) / 200, 1e-9)
        folds = np.log1p(self.thickness / (top + scale)) + 0 * pressure.net
        along = (slice(None), *[None] * np.ndim(folds))
        grown = (top + scale) * np.exp(folds * NODES[along])
        self.z = np.maximum(grown - scale, 1e-12)
        self.dz = grown * folds * WEIGHTS[along]

        self.influence, self.solid_angle = influence(column.base, column.point, self.z)
        self.by_new_load = column.new_load(self.z) if pressure.with_new_load else ZERO
        self.added = pressure.net * self.influence + self.by_new_load
        self.before = column.effective(self.z)

    def integral(self, values: Array) -> Array:
        return array((values * self.dz).sum(axis=0))

    def mean(self, values: Array) -> Array:
        return quotient(self.integral(values), self.thickness, 0.0)


class Zone:
    """The ground between two depths below the base, under one pressure."""

    def __init__(self, column: Column, pressure: Pressure, top: Array, bottom: Array) -> None:
        self.column, self.pressure, self.top, self.bottom = column, pressure, top, bottom
        self._slices: dict[int, Slice] = {}

    def slice(self, index: int) -> Slice | None:
        """That layer's part of the zone, if it has one."""
        if index not in self._slices:
            top, bottom = self.column.span(self.column.layers[index], self.bottom)
            top = np.clip(self.top, top, bottom)
            if not anywhere(bottom > top):
                return None
            self._slices[index] = Slice(self.column, self.pressure, top, bottom)
        return self._slices[index]


class Loading:
    """A column under a net pressure."""

    def __init__(self, column: Column, net: Array) -> None:
        self.column = column
        # Every depth then has the set's shape, even where only a stiffness varies.
        self.net = net = array(net + np.zeros(column.shape))
        self.q = np.maximum(net, 0)  # heave is not computed
        self._fading_depths: dict[float, Array] = {}
        self.limit_depth = self._reach(CUT)
        alone = np.maximum(net + column.new_surcharge, 0)
        self.pressure = Pressure(self.q, alone, with_new_load=True)
        self._summed = Zone(column, self.pressure, ZERO, self.limit_depth)

    @cached_property
    def far_depth(self) -> Array:
        return self._reach(FAR)

    def fading_depth(self, share: float) -> Array:
        """The column's, under this pressure. It is found by trial, and so is kept."""
        if share not in self._fading_depths:
            self._fading_depths[share] = self.column.fading_depth(self.q, share)
        return self._fading_depths[share]

    def _reach(self, share: float) -> Array:
        """Where a sum ends: at the rigid ground if there is any, and else where Δσz fades."""
        if anywhere(np.isinf(self.column.rigid)):
            return self.fading_depth(share)
        return array(self.column.rigid + 0 * self.q)

    def with_layers(self, layers: Sequence[Compressible]) -> "Loading":
        """The same stresses, on the same layers with other stiffnesses."""
        other = copy(self)
        other.column = self.column._replace(layers=layers)
        return other

    def slices(self, chosen: Iterable[int]) -> Iterator[tuple[int, Compressible, Slice]]:
        """Of those layers that lie above the limit depth."""
        for index in chosen:
            part = self._summed.slice(index)
            if part is not None:
                yield index, self.column.layers[index], part
