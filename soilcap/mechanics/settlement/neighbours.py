"""The vertical stress that the other pads of a building add under the centre of each.

It is Boussinesq's, second-hand. All the bases lie at one depth, and z is the depth below them.
A near pad is four corner rectangles. A far one is a point load P, which r away on plan adds

    Δσz = 3 P z³ / (2π (r² + z²)^2.5)
"""

from typing import Any, NamedTuple

import numpy as np

from soilcap.core.arrays import Array, Indices, array
from soilcap.mechanics.plan import Pads
from soilcap.mechanics.settlement.influence import under_rectangle

# The stress is found at these depths, from 35 mm to 4 km, and is interpolated between them.
_LOG_STEP = 1 / 3
_LOG_DEPTHS = np.arange(-10, 26) * _LOG_STEP
_NO_STRESS = 1e-20  # kPa; it stands for none, so that its logarithm can be taken

# Distances, in a pad's longer side. Between the two, its rectangle blends into its point load.
_NEAR = 4.0
_FAR = 5.0


class Neighbours(NamedTuple):
    """What the other pads add under the footing of each case of a set."""

    log_stress: Array  # a line for each of `_LOG_DEPTHS`, and then the shape of the set

    def only(self, kept: Any) -> "Neighbours":
        """Those of the cases that a mask or indices select."""
        return Neighbours(self.log_stress[:, kept])

    def stress(self, z: Array) -> Array:
        """Δσz in kPa, by the cubic through the four nearest depths. That is good to 0.2%."""
        position = (np.log(z) - _LOG_DEPTHS[0]) / _LOG_STEP
        last = len(_LOG_DEPTHS) - 1
        position = np.clip(position, 0, last)
        first = np.clip(position.astype(np.intp) - 1, 0, last - 3)
        t = position - first

        cases = np.arange(self.log_stress[0].size).reshape(self.log_stress.shape[1:])
        entry = first * cases.size + cases
        a, b, c, d = (self.log_stress.take(entry + line * cases.size) for line in range(4))
        # Newton's forward differences.
        cubic = (d - 3 * (c - b) - a) * (t - 2) / 3
        quadratic = (c - 2 * b + a + cubic) * (t - 1) / 2
        stress: Array = np.exp(a + (b - a + quadratic) * t)
        return stress


def neighbours_of(pads: Pads, net: Array) -> Neighbours:
    """`net` has a line for each pad, with its net pressure in kPa under each loading.

    The cases of the result are the first pad under each loading, then the second, and so on.
    A pad that weighs less than the soil that was dug out for it adds nothing.

    >>> from soilcap.mechanics.plan import Places
    >>> places = Places(x=np.array([0.0, 30.0]), y=np.zeros(2), turn=np.zeros(2))
    >>> pads = Pads(places, width=np.full(2, 2.0), length=np.full(2, 2.0), is_round=False)
    >>> neighbours_of(pads, net=np.array([[0.0], [250.0]])).stress(np.array(40.0)).round(3)
    array([0.098, 0.   ])
    """
    force = np.maximum(net, 0) * pads.area[:, np.newaxis]
    longer_side = np.maximum(pads.width, pads.length)
    stress = np.empty((len(_LOG_DEPTHS), *force.shape))

    for block, distance in pads.places.distances():
        line, near_pad = np.nonzero(distance < _FAR * longer_side)
        near = _NearPads.of(pads, near_pad, block[line], distance[line, near_pad])
        distance_squared = distance**2
        for level, z in enumerate(np.exp(_LOG_DEPTHS)):
            per_force = _under_point_load(distance_squared, z)
            per_force[line, near_pad] = near.per_force(per_force[line, near_pad], z)
            stress[level, block] = per_force @ force

    np.maximum(stress, _NO_STRESS, out=stress)
    return Neighbours(np.log(stress, out=stress).reshape(len(_LOG_DEPTHS), -1))


def _under_point_load(distance_squared: Array, z: float) -> Array:
    """Δσz for each kN."""
    slant_squared = distance_squared + z * z
    fifth_power = np.sqrt(slant_squared) * slant_squared * slant_squared
    return array(3 * z**3 / (2 * np.pi) / fifth_power)


class _NearPads(NamedTuple):
    """Pads that are too near to be point loads. Each entry is one pad, seen from one other."""

    width: Array
    length: Array
    along_width: Array  # from its centre to the other's
    along_length: Array
    as_rectangle: Array  # its share, from 1 at `_NEAR` to 0 at `_FAR`

    @classmethod
    def of(cls, pads: Pads, near_pad: Indices, seen_from: Indices, distance: Array) -> "_NearPads":
        width = pads.width[near_pad]
        length = pads.length[near_pad]
        as_rectangle = np.minimum((_FAR - distance / np.maximum(width, length)) / (_FAR - _NEAR), 1)
        if pads.is_round:
            # It is taken as a square of its own area, which faces the other pad.
            side = np.sqrt(pads.area[near_pad])
            return cls(side, side, distance, np.zeros_like(distance), as_rectangle)
        return cls(width, length, *pads.places.offsets(near_pad, seen_from), as_rectangle)

    def per_force(self, as_point_load: Array, z: float) -> Array:
        """Δσz for each kN on the pad."""
        share = under_rectangle(self.width, self.length, self.along_width, self.along_length, z)
        exact = share / (self.width * self.length)
        return self.as_rectangle * exact + (1 - self.as_rectangle) * as_point_load
