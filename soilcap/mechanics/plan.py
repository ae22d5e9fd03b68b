"""Pads on a plan: how far apart they stand, whether they overlap, and how much they cover.

Lengths are in m. Every pad meets every other, so the pairs are taken a block at a time.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import Array, Indices, Mask, highest_of_each
from soilcap.core.utilisation import passes, utilisation

_PAIRS_AT_A_TIME = 50_000
# Points that stand for a pad's area, as shares of its sides from its centre.
_SAMPLES = np.linspace(-0.45, 0.45, 10)


class Places(NamedTuple):
    """Where each support stands on plan, in m. A pad's width runs along x, unless it is turned."""

    x: Array
    y: Array
    turn: Array  # degrees, from x towards y

    def only(self, kept: Mask | Indices) -> "Places":
        """Those of the supports."""
        return Places(self.x[kept], self.y[kept], self.turn[kept])

    def distances(self) -> Iterator[tuple[Indices, Array]]:
        """Some supports at a time, each with a line of its distances. Its own is infinite."""
        count = len(self.x)
        at_a_time = max(_PAIRS_AT_A_TIME // max(count, 1), 1)
        for start in range(0, count, at_a_time):
            block = np.arange(start, min(start + at_a_time, count))
            along_x = self.x[block, np.newaxis] - self.x
            along_y = self.y[block, np.newaxis] - self.y
            distance = np.sqrt(along_x**2 + along_y**2)
            distance[np.arange(len(block)), block] = np.inf
            yield block, distance

    def offsets(self, origins: Indices, others: Indices) -> tuple[Array, Array]:
        """Where each of `others` lies from its origin, along that pad's width and its length."""
        along_x = self.x[others] - self.x[origins]
        along_y = self.y[others] - self.y[origins]
        cos = np.cos(np.radians(self.turn[origins]))
        sin = np.sin(np.radians(self.turn[origins]))
        return along_x * cos + along_y * sin, along_y * cos - along_x * sin


class Pads(NamedTuple):
    """A pad at each place."""

    places: Places
    width: Array
    length: Array  # a circle's is its diameter too
    is_round: bool

    @property
    def area(self) -> Array:
        """Each pad's area, in m²."""
        return self.width * self.length * (np.pi / 4 if self.is_round else 1)

    @property
    def reach(self) -> Array:
        """The distance from each pad's centre to its furthest point."""
        return self.width / 2 if self.is_round else np.hypot(self.width, self.length) / 2

    def only(self, kept: Mask | Indices) -> "Pads":
        """Those of the pads."""
        return Pads(self.places.only(kept), self.width[kept], self.length[kept], self.is_round)


class Overlaps(NamedTuple):
    """The pairs of pads that overlap, each listed both ways round."""

    pad: Indices
    other: Indices
    ratio: Array  # the distance that they need between their centres, over the one that they have

    def worst(self) -> "Overlaps":
        """For each pad that overlaps, only its worst pair."""
        kept = highest_of_each(self.pad, self.ratio)
        return Overlaps(self.pad[kept], self.other[kept], self.ratio[kept])


def overlaps(pads: Pads) -> Overlaps:
    """Pads that only touch do not overlap.

    >>> row = Places(x=np.array([0.0, 2.0, 3.6]), y=np.zeros(3), turn=np.zeros(3))
    >>> overlaps(Pads(row, width=np.full(3, 2.0), length=np.full(3, 2.0), is_round=False))
    Overlaps(pad=array([1, 2]), other=array([2, 1]), ratio=array([1.25, 1.25]))
    """
    reach = pads.reach
    found = [Overlaps(np.zeros(0, np.intp), np.zeros(0, np.intp), np.zeros(0))]
    for block, distance in pads.places.distances():
        line, other = np.nonzero(distance < reach[block, np.newaxis] + reach)
        pad = block[line]
        if pads.is_round:
            ratio = utilisation(reach[pad] + reach[other], distance[line, other])
        else:
            ratio = np.minimum(_crowding(pads, pad, other), _crowding(pads, other, pad))
        # Coordinates of some millions, as a national grid has them, are good to nine digits.
        clash = ~passes(ratio.round(8))
        found.append(Overlaps(pad[clash], other[clash], ratio[clash]))
    return Overlaps(*map(np.concatenate, zip(*found, strict=True)))


def _crowding(pads: Pads, pad: Indices, other: Indices) -> Array:
    """The room that two rectangles need over what they have, along the better of the first's axes.

    They are clear of each other if that is at most 1 for either of them.
    """
    along_width, along_length = pads.places.offsets(pad, other)
    turn = np.radians(pads.places.turn[other] - pads.places.turn[pad])
    cos = abs(np.cos(turn))
    sin = abs(np.sin(turn))
    widths = pads.width[pad] + pads.width[other] * cos + pads.length[other] * sin
    lengths = pads.length[pad] + pads.width[other] * sin + pads.length[other] * cos
    return np.minimum(
        utilisation(widths / 2, abs(along_width)), utilisation(lengths / 2, abs(along_length))
    )


def cover(pads: Pads) -> float | None:
    """The share of the plan that pads cover. It is None for a mere row, which has no plan.

    The plan is the convex outline of the supports, so only half of an edge pad lies within it.

    >>> grid = Places(x=np.array([0.0, 4, 0, 4]), y=np.array([0.0, 0, 5, 5]), turn=np.zeros(4))
    >>> cover(Pads(grid, width=np.full(4, 2.0), length=np.full(4, 2.0), is_round=False))
    0.2
    """
    from scipy.spatial import ConvexHull, QhullError  # which is slow to import

    if len(pads.width) < 3:
        return None
    x = pads.places.x - pads.places.x.mean()
    y = pads.places.y - pads.places.y.mean()
    try:
        outline = ConvexHull(np.column_stack([x, y]))
    except QhullError:  # they stand in a line
        return None
    plan_area = outline.volume  # scipy's names are for three dimensions
    breadth = 4 * plan_area / outline.area
    if breadth < pads.width.mean():
        return None

    share_b, share_l = (shares.reshape(-1, 1) for shares in np.meshgrid(_SAMPLES, _SAMPLES))
    turn = np.radians(pads.places.turn)
    sample_x = x + share_b * pads.width * np.cos(turn) - share_l * pads.length * np.sin(turn)
    sample_y = y + share_b * pads.width * np.sin(turn) + share_l * pads.length * np.cos(turn)
    within = np.ones(sample_x.shape, bool)
    for normal_x, normal_y, offset in outline.equations:
        within &= normal_x * sample_x + normal_y * sample_y + offset <= 1e-9
    return float(pads.area @ within.mean(axis=0) / plan_area)
