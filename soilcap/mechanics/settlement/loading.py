"""A column of ground under a net pressure: how deep the sums go, and the stresses on the way.

The symbols and units are listed in this package's `__init__.py`.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import ZERO, Array, anywhere, array, quotient
from soilcap.core.trials import at_a_time, lined_up
from soilcap.core.working import Working
from soilcap.mechanics.settlement.column import CUT, FAR, Column, Compressible, Span
from soilcap.mechanics.settlement.consolidation import degree, time_scales
from soilcap.mechanics.settlement.influence import Influence, influence
from soilcap.mechanics.settlement.neighbours import Neighbours
from soilcap.mechanics.settlement.quadrature import NODES, WEIGHTS

MM_PER_M = 1000

Layers = Mapping[int, Compressible]  # some of a column's, by their index
Strain = Callable[[Compressible, "Slice"], Array]  # at each point of the slice


class Pressure(NamedTuple):
    """What a zone of the ground is under."""

    net: Array  # of the footing, over the finished overburden
    alone: Array  # of the footing, before a new surcharge comes
    with_new_load: bool
    neighbours: Neighbours | None = None


class _Points(NamedTuple):
    """The depths at which a slice is summed, along a first axis."""

    z: Array
    dz: Array  # the thickness that each stands for
    influence: Influence


def _points_in(spans: Sequence[Span], column: Column, dimensions: int) -> list[_Points]:
    """The points of several spans at once, in a set of cases with that many dimensions."""
    # The axes are the span, the point, and then those of the cases.
    top = lined_up(np.array([span.top for span in spans]), 1 + dimensions)
    bottom = lined_up(np.array([span.bottom for span in spans]), 1 + dimensions)

    # The points are evenly spaced in ln(z + offset), since everything changes fastest just under
    # the base.
    offset = np.maximum(np.minimum(column.width, bottom) / 200, 1e-9)
    start = top + offset
    log_range = np.log1p((bottom - top) / start)
    offset_depth = start * np.exp(log_range * lined_up(NODES, dimensions))
    z = np.maximum(offset_depth - offset, 1e-12)
    dz = offset_depth * log_range * lined_up(WEIGHTS, dimensions)

    vertical, solid_angle = influence(column.base, column.point, z)
    return [
        _Points(z=z[row], dz=dz[row], influence=Influence(vertical[row], solid_angle[row]))
        for row in range(len(spans))
    ]


class _Compression(NamedTuple):
    strain: Strain
    layer: Compressible
    settlement: Array


class Slice:
    """A layer's part between two depths, with its stresses at the points that are summed."""

    def __init__(self, column: Column, pressure: Pressure, span: Span, points: _Points) -> None:
        self._column = column
        self._points = points
        self._compressions: list[_Compression] = []
        self.pressure = pressure
        self.thickness = span.thickness
        self.influence = points.influence
        self.by_new_load = column.new_load(points.z) if pressure.with_new_load else ZERO
        self.by_neighbours = pressure.neighbours.stress(points.z) if pressure.neighbours else ZERO

    @cached_property
    def added_stress(self) -> Array:
        """Δσz at each point, from the footing, its neighbours and any new load."""
        return self.pressure.net * self.influence.vertical + (self.by_new_load + self.by_neighbours)

    @cached_property
    def initial_stress(self) -> Array:
        """σ′0 at each point."""
        return self._column.initial_stress(self._points.z)

    def integral(self, values: Array) -> Array:
        """∫ values dz, over the slice."""
        return array((values * self._points.dz).sum(axis=0))

    def mean(self, values: Array) -> Array:
        """The mean of the values over the slice's thickness."""
        return quotient(self.integral(values), self.thickness, 0.0)

    def record_neighbours(self, n: int, meaning: str, working: Working) -> None:
        """Record the mean stress that any neighbours add in layer number `n`."""
        if self.pressure.neighbours and working.record:
            working.given(f"sigma_n_{n}", self.mean(self.by_neighbours), "pressure", meaning)

    def compression(self, strain: Strain, layer: Compressible) -> Array:
        """∫ strain dz in mm. It is kept, since several methods may read a layer alike."""
        for earlier in self._compressions:
            if earlier.strain is strain and earlier.layer is layer:
                return earlier.settlement
        settlement = MM_PER_M * self.integral(strain(layer, self))
        self._compressions.append(_Compression(strain, layer, settlement))
        return settlement


class Zone:
    """The ground between two depths below the base, under one pressure."""

    def __init__(self, column: Column, pressure: Pressure, top: Array, bottom: Array) -> None:
        self._column = column
        self.pressure = pressure
        self.top = top
        self.bottom = bottom
        self._slices: dict[int, Slice] = {}

    @cached_property
    def _spans(self) -> dict[int, Span]:
        """By its index, the part of each layer that lies in the zone in some of the cases."""
        spans: dict[int, Span] = {}
        if not anywhere(self.bottom > self.top):
            return spans
        for index, layer in enumerate(self._column.layers):
            top, bottom = self._column.span(layer, self.bottom)
            top = np.maximum(top, self.top)
            if anywhere(bottom > top):
                spans[index] = Span(np.minimum(top, bottom), bottom)
        return spans

    def slice(self, index: int) -> Slice | None:
        """That layer's part of the zone, if it has one in any of the cases."""
        if index in self._spans and index not in self._slices:
            self._cut_slices(first=index)
        return self._slices.get(index)

    def _cut_slices(self, first: int) -> None:
        """Make that layer's slice, and as many more as cost next to nothing in the same call."""
        others = [index for index in self._spans if index != first and index not in self._slices]
        indices = [first, *others][: at_a_time(self.pressure.net.shape)]
        spans = [self._spans[index] for index in indices]
        points_by_span = _points_in(spans, self._column, self.pressure.net.ndim)
        for index, span, points in zip(indices, spans, points_by_span, strict=True):
            self._slices[index] = Slice(self._column, self.pressure, span, points)


class FadingDepths(NamedTuple):
    """Where Δσz has faded to the shares `CUT` and `FAR` of σ′0, or rigid ground comes first."""

    cut: Array
    far: Array


class Loading:
    """A column under a net pressure. Axes before those of the set of cases hold trial pressures."""

    def __init__(self, column: Column, net: Array, neighbours: Neighbours | None = None) -> None:
        self.column = column
        self.neighbours = neighbours
        # Every result then has the set's shape, even where it is the same in all the cases.
        self.net = array(net + np.zeros(column.shape))
        self.q = np.maximum(self.net, 0)  # heave is not computed
        alone = np.maximum(self.net + column.new_surcharge, 0)
        self.pressure = Pressure(net=self.q, alone=alone, with_new_load=True, neighbours=neighbours)

    def to_its_own_depths(self) -> "Loading":
        """The same stresses, but summed only as deep as if the footing had no neighbours."""
        shallower = Loading(self.column, self.net, self.neighbours)
        shallower.fading_depths = Loading(self.column, self.net).fading_depths
        return shallower

    @cached_property
    def fading_depths(self) -> FadingDepths:
        """The depths at which the added stress fades. Both come from one search."""
        shares = lined_up(np.array([CUT, FAR]), self.q.ndim)
        if self.neighbours:
            return FadingDepths(*self.column.fading_depth_among(self.neighbours, self.q, shares))
        return FadingDepths(*self.column.fading_depth(self.q, shares))

    @cached_property
    def _ends_on_rigid_ground(self) -> bool:
        return not anywhere(np.isinf(self.column.rigid))

    @property
    def limit_depth(self) -> Array:
        """Where the sum ends: at the rigid ground if there is any, and else at the cut."""
        return self.column.rigid if self._ends_on_rigid_ground else self.fading_depths.cut

    @property
    def far_depth(self) -> Array:
        """The depth below the base under which no ground matters."""
        return self.column.rigid if self._ends_on_rigid_ground else self.fading_depths.far

    @cached_property
    def summed(self) -> Zone:
        """The zone from the base to the limit depth."""
        return Zone(self.column, self.pressure, ZERO, self.limit_depth)

    @cached_property
    def time_scales(self) -> dict[int, Array]:
        """Hd²/cv in years over the thickness summed, by the index of each layer with a cv."""
        return time_scales(self.column, self.limit_depth)

    @cached_property
    def degrees(self) -> dict[int, Array]:
        """The degree of consolidation of those layers at the time that is asked for, if one is."""
        years = self.column.years
        if years is None:
            return {}
        return {index: degree(years / scale) for index, scale in self.time_scales.items()}

    def slices(self, layers: Layers) -> Iterator[tuple[int, Compressible, Slice]]:
        """Each of these layers that lies above the limit depth, with its index and its part."""
        for index, layer in layers.items():
            part = self.summed.slice(index)
            if part is not None:
                yield index, layer, part
