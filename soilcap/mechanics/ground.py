"""Layers and groundwater, and the vertical stress that they cause.

Depths z are in m below the surface, unit weights γ in kN/m³ (γw is water's), and stresses and
strengths in kPa. The layers are horizontal and the water is at rest.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import INFINITY, Array, Mask, array, where

# A boundary this near the base lies on it, so that 0.4 + 0.8 leaves no sliver at 1.2.
SNAP = 1e-6


class Stratum(NamedTuple):
    name: str
    top: float
    bottom: float
    unit_weight: Array
    saturated_unit_weight: Array
    phi: Array  # radians; 0 where the layer has no drained strength
    cohesion: Array
    has_undrained: Mask
    undrained_strength: Array  # at the layer's top
    gradient: Array
    poisson_ratio: Array

    @property
    def only_undrained(self) -> Mask:
        """Its long-term strength is not known."""
        frictionless: Mask = self.phi == 0
        return self.has_undrained & frictionless


class Strength(NamedTuple):
    """What a layer offers in a drained or an undrained run."""

    undrained: Mask
    phi: Array
    cohesion: Array  # at the layer's top
    gradient: Array
    top: float

    def cohesion_at(self, depth: Array | float) -> Array:
        """c = c0 + g (z − top), from c0 at the layer's top and the gradient g in kPa/m; c0 above.

        >>> print(Strength(True, phi=0, cohesion=20, gradient=1.5, top=2).cohesion_at(6))
        26.0
        """
        return self.cohesion + self.gradient * np.maximum(depth - self.top, 0)


def strength_of(layer: Stratum, undrained_run: bool) -> Strength:
    """The run's own strength if the layer has one, and otherwise its other."""
    quick = layer.has_undrained if undrained_run else layer.only_undrained
    return Strength(
        quick,
        where(quick, 0.0, layer.phi),
        where(quick, layer.undrained_strength, layer.cohesion),
        where(quick, layer.gradient, 0.0),
        layer.top,
    )


def weights_from_porosity(
    specific_gravity: Array, porosity: Array, water: Array
) -> tuple[Array, Array]:
    """Dry and saturated unit weight, Gs γw (1 − n) and that plus n γw, for a porosity 0 ≤ n < 1.

    Gs is the grains' specific gravity. Under water Terzaghi's (1932) (γs − γf)(1 − n) remains, with
    γs = Gs γw and γf = γw. Hruban's (1943) example 3 has 1800 kg/m³ dry and 1120 buoyant:

    >>> dry, saturated = weights_from_porosity(2.65, 0.32, 10)
    >>> print(f"{dry:.1f} {saturated - 10:.1f}")
    18.0 11.2
    """
    dry = specific_gravity * water * (1 - porosity)
    return dry, dry + porosity * water


class Profile:
    """The ground. A single layer's properties may be arrays; those of several are numbers."""

    def __init__(
        self,
        layers: Sequence[Stratum],
        water_depth: Array,
        water_unit_weight: Array,
        surcharge: Array,
        slope: Array,
    ) -> None:
        self.layers = tuple(layers)
        self.water_depth = water_depth  # infinite when dry
        self.water_unit_weight = water_unit_weight
        self.surcharge = surcharge
        self.slope = slope
        if len(layers) > 1:
            self._tops = np.array([layer.top for layer in layers])
            self._weights = np.array([[x.unit_weight, x.saturated_unit_weight] for x in layers]).T
            above = np.cumsum(self._weights[:, :-1] * np.diff(self._tops), axis=1)
            self._above = np.pad(above, ((0, 0), (1, 0)))

    def with_layers(self, layers: Sequence[Stratum]) -> "Profile":
        return Profile(layers, self.water_depth, self.water_unit_weight, self.surcharge, self.slope)

    def _column(self, depth: Array, wet: int) -> Array:
        if len(self.layers) == 1:
            layer = self.layers[0]
            return (layer.saturated_unit_weight if wet else layer.unit_weight) * depth
        index = self._tops.searchsorted(depth, "right") - 1
        inside = self._weights[wet, index] * (depth - self._tops[index])
        return array(self._above[wet, index] + inside)

    def pore_pressure(self, depth: Array) -> Array:
        """u = γw (z − zw) below the water table at a depth zw, and 0 above it."""
        return self.water_unit_weight * np.maximum(depth - self.water_depth, 0)

    def weight(self, depth: Array, total: Mask | bool = False) -> Array:
        """Of the soil above `depth`: effective, Σ γh − u, or total, Σ γh, where `total` is set.

        h is each layer's thickness in m, γ is saturated under water, and u is `pore_pressure`.

        >>> sand = Stratum("sand", 0, np.inf, 18, 20, 0.5, 0, False, 0, 0, 0.3)
        >>> ground = Profile([sand], water_depth=1, water_unit_weight=10, surcharge=0, slope=0)
        >>> print(ground.weight(3), ground.weight(3, total=True))
        38.0 58.0
        """
        if self.water_depth is INFINITY:
            return self._column(depth, 0)
        dry = np.minimum(depth, self.water_depth)
        weight = self._column(dry, 0) + (self._column(depth, 1) - self._column(dry, 1))
        return where(total, weight, weight - self.pore_pressure(depth))

    def stress(self, depth: Array, total: Mask | bool = False) -> Array:
        return self.surcharge + self.weight(depth, total)

    def weight_between(self, top: Array, thickness: Array, total: Mask | bool = False) -> Array:
        return np.maximum(self.weight(top + thickness, total) - self.weight(top, total), 0)

    def slices(self, top: float, bottom: float) -> list[tuple[Stratum, float, bool]]:
        """For one case: each layer's part between two depths, its thickness, and if it is wet."""
        water, found = float(self.water_depth), []
        for layer in self.layers:
            start, end = max(layer.top, top), min(layer.bottom, bottom)
            for wet, thickness in enumerate((min(end, water) - start, end - max(start, water))):
                if thickness > 1e-12:
                    found.append((layer, thickness, bool(wet)))
        return found
