"""The ground under a footing, as the settlement methods see it, whatever the load.

The symbols and units are listed in this package's `__init__.py`.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from soilcap.core.arrays import NEVER, ZERO, Array, Mask, array, where
from soilcap.core.roots import root
from soilcap.core.trials import lined_up
from soilcap.mechanics.footing import Base
from soilcap.mechanics.ground import SNAP, Profile
from soilcap.mechanics.settlement.influence import influence
from soilcap.mechanics.settlement.neighbours import Neighbours

CUT = 0.2  # the sum stops where Δσz is this share of σ′0
FAR = 0.02  # below where it is this share, no ground matters
UNDRAINED_POISSON = 0.49  # 0.5, or what programs that cannot take 0.5 are given in its place
LEAST_STRESS = 1e-9  # kPa; it stands for none, so that a stress can be divided by

# The values of ln(z/B) from which the search for a fading depth starts. They reach from next to
# nothing to 10,000 widths, and lie closest around one width, where most sums end.
_LOG_DEPTHS = np.sinh(np.linspace(np.arcsinh(-16), np.arcsinh(np.log(1e4)), 56))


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
        undrained: Mask = array(self.poisson_ratio) >= UNDRAINED_POISSON
        return undrained

    def preconsolidation(self, stress: Array) -> Array:
        """σ′p where σ′0 is `stress`. It is never below σ′0."""
        if self.preconsolidation_pressure is not None:
            return array(np.maximum(self.preconsolidation_pressure, stress))
        if self.ocr is not None:
            return array(stress * self.ocr)
        return stress


class Span(NamedTuple):
    """Two depths below the base. They are equal where there is no ground between them."""

    top: Array
    bottom: Array

    @property
    def thickness(self) -> Array:
        """The distance between the two depths, in m."""
        return self.bottom - self.top

    @property
    def exists(self) -> Mask:
        """Where it has a thickness."""
        return self.bottom > self.top


class _ColumnFields(NamedTuple):
    base: Base
    ground: Profile
    layers: Sequence[Compressible]
    rigid: Array  # the depth of rigid ground below the base; infinite if there is none
    point: str  # of the base, under which the stresses are taken
    years: Any  # None: the end of primary consolidation
    one_way: bool  # consolidating layers drain through one face only
    new_surcharge: Array
    asked_for: Sequence[str]  # the methods that are to lead; none, for all
    shape: tuple[int, ...]  # of the set of cases


class Column(_ColumnFields):
    """A footing with the ground under it, for a set of cases.

    A search tries many loads on one column, so it keeps what does not depend on the load. A
    named tuple itself could keep nothing, which is why the fields stand in a class of their own.
    """

    @cached_property
    def width(self) -> Array:
        """B, the shorter side."""
        return np.minimum(self.base.width, self.base.length)

    @cached_property
    def squareness(self) -> Array:
        """B/L, from 1 for a square or circle to 0 for a strip."""
        return self.width / np.maximum(self.base.width, self.base.length)

    @cached_property
    def overburden(self) -> Array:
        """The total stress at the base, once any new fill and surcharge are in place."""
        return self.ground.stress(self.base.depth, total=True) + self.new_surcharge

    @cached_property
    def stress_at_base(self) -> Array:
        """The effective stress at the base, with any new fill in place."""
        return self.ground.stress(self.base.depth)

    @cached_property
    def fill_depth(self) -> float:
        """The depth of the old ground below the surface of the new fill."""
        return max((layer.bottom for layer in self.layers if layer.new), default=0.0)

    @cached_property
    def has_new_load(self) -> Mask:
        """Where there is new fill or a new surcharge."""
        return (self.new_surcharge > 0) | (self.fill_depth > 0)

    @cached_property
    def excavated(self) -> Array:
        """The effective stress that digging to the base takes off the old ground."""
        fill_above_base = np.minimum(self.base.depth, self.fill_depth)
        return self.stress_at_base - self.ground.weight(fill_above_base)

    def fill_load(self, z: Array) -> Array:
        """The effective weight of the new fill, in the old ground. The fill has taken its own."""
        if self.fill_depth in (0, np.inf):
            return ZERO
        in_old_ground = self.base.depth + z > self.fill_depth
        return where(in_old_ground, self.ground.weight(array(self.fill_depth)), 0.0)

    def new_load(self, z: Array) -> Array:
        """What new fill and a new surcharge add to the effective stress."""
        return self.new_surcharge + self.fill_load(z)

    def finished_stress(self, z: Array) -> Array:
        """The effective vertical stress with the new fill in place."""
        return np.maximum(self.ground.stress(self.base.depth + z), LEAST_STRESS)

    def initial_stress(self, z: Array) -> Array:
        """σ′0, the effective vertical stress before any new load."""
        return np.maximum(self.ground.stress(self.base.depth + z) - self.fill_load(z), LEAST_STRESS)

    @cached_property
    def _below_base(self) -> dict[float, Array]:
        """For each boundary's depth below the surface, that below the base; 0 if it lies above."""
        below_base = {}
        for layer in self.layers:
            for boundary in (layer.top, layer.bottom):
                z = boundary - self.base.depth
                below_base[boundary] = where(z > SNAP, z, 0.0)
        return below_base

    def span(self, layer: Compressible, depth: Array) -> Span:
        """The layer's part between the base and `depth` below it."""
        top = np.minimum(self._below_base[layer.top], depth)
        bottom = np.minimum(self._below_base[layer.bottom], depth)
        return Span(top, bottom)

    def reaches(self, layer: Compressible, depth: Array) -> Mask:
        """Whether some of the layer lies between the base and `depth` below it."""
        return self.span(layer, depth).exists

    def doubling_pressure(self, z: Array) -> Array:
        """The net pressure under which the footing would double the effective stress at z."""
        return self.finished_stress(z) / influence(self.base, self.point, z).vertical

    def _log_doubling_pressure(self, log_depth: Array) -> Array:
        """Against ln(z/B) this is nearly a straight line, which makes a search short."""
        return np.log(self.doubling_pressure(self.width * np.exp(log_depth)))

    @cached_property
    def _log_doubling_table(self) -> Array:
        return self._log_doubling_pressure(lined_up(_LOG_DEPTHS, len(self.shape)))

    def fading_depth(self, q: Array, share: Array | float) -> Array:
        """Where Δσz under q falls to that share of σ′0, or the rigid ground if it comes first.

        A new load is wide, so it never fades.
        """
        target = np.log(np.maximum(q, 1e-12) / share)

        def excess(log_depth: Array) -> Array:
            return self._log_doubling_pressure(log_depth) - target

        dimensions = max(target.ndim, len(self.shape))
        grid = lined_up(_LOG_DEPTHS, dimensions)
        on_grid = lined_up(self._log_doubling_table, dimensions) - target
        return self._faded_at(root(excess, grid, on_grid, tolerance=2e-6))

    def fading_depth_among(self, neighbours: Neighbours, q: Array, share: Array) -> Array:
        """The same for the stress of the footing and its neighbours together.

        Theirs may build up again where its own has faded, so the deepest such depth counts.
        """

        def excess(log_depth: Array) -> Array:
            z = self.width * np.exp(log_depth)
            added = q * influence(self.base, self.point, z).vertical + neighbours.stress(z)
            return np.log(share * self.finished_stress(z) / added)

        grid = lined_up(_LOG_DEPTHS, max(share.ndim, q.ndim))
        least_from_there_down = np.minimum.accumulate(excess(grid)[::-1])[::-1]
        return self._faded_at(root(excess, grid, least_from_there_down, tolerance=2e-6))

    def _faded_at(self, log_depth: Array) -> Array:
        depth = where(log_depth > _LOG_DEPTHS[0], self.width * np.exp(log_depth), 0.0)
        return np.minimum(np.where(self.has_new_load, np.inf, depth), self.rigid)
