"""Triangles under half of a footing, with a fan at its edge. Lengths are in half-widths."""

from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from soilcap.core.arrays import Array

Index = NDArray[np.intp]
_FAN_RADIUS = 1e-3
_SECTORS = 2  # in each eighth of a turn
_GROWTH = 2.0


class Mesh:
    """x runs from the axis and z down from the base. Point 0 is the footing's edge.

    Corners turn so that areas are positive, and side k of a triangle lies opposite corner k.
    """

    def __init__(self, points: Array, triangles: Index) -> None:
        self.points = points
        a, b, c = points[triangles].transpose(1, 2, 0)
        signed = ((b - a)[0] * (c - a)[1] - (b - a)[1] * (c - a)[0]) / 2
        self.triangles = np.where(signed[:, None] > 0, triangles, triangles[:, ::-1])
        self.areas: Array = abs(signed)
        self.corners: Array = points[self.triangles]
        ends = np.sort(self.triangles[:, [[1, 2], [2, 0], [0, 1]]], axis=2)
        keys, sides = np.unique(ends[..., 0] * len(points) + ends[..., 1], return_inverse=True)
        self.edges: Index = np.column_stack(np.divmod(keys, len(points)))
        self.sides: Index = sides.reshape(-1, 3)
        self.width, self.depth = map(float, points.max(axis=0))

    def __len__(self) -> int:
        return len(self.triangles)

    @cached_property
    def gradients(self) -> Array:
        """Of each corner's linear shape function: triangles × corners × (x, z)."""
        side = self.corners[:, [2, 0, 1]] - self.corners[:, [1, 2, 0]]
        return np.asarray(side[..., ::-1] * [-1, 1] / (2 * self.areas[:, None, None]))

    @cached_property
    def nodes(self) -> Array:
        """The points, then the middle of each edge."""
        return np.vstack([self.points, self.points[self.edges].mean(axis=1)])

    def refined(self, chosen: Index) -> "Mesh":
        """The chosen triangles cut in four, and their neighbours as far as conformity needs."""
        lengths = np.linalg.norm(np.diff(self.points[self.edges], axis=1)[:, 0], axis=1)
        # The longest side is cut first; in the fan, the one that makes it finer in angle.
        first = np.argmax(np.where(self.triangles == 0, np.inf, lengths[self.sides]), axis=1)
        order = (first[:, None] + np.arange(3)) % 3
        corners, sides = (np.take_along_axis(x, order, 1) for x in (self.triangles, self.sides))
        cut = np.zeros(len(self.edges), bool)
        cut[sides[chosen]] = True
        while (more := cut[sides].any(axis=1) & ~cut[sides[:, 0]]).any():
            cut[sides[more, 0]] = True
        middle = len(self.points) + np.cumsum(cut) - 1
        (a, b, c), (m, n, o), (split, left, right) = corners.T, middle[sides].T, cut[sides].T
        parts = [
            ((a, b, c), ~split),
            ((a, m, c), split & ~left),
            ((a, m, n), left),
            ((n, m, c), left),
            ((a, b, m), split & ~right),
            ((a, o, m), right),
            ((o, b, m), right),
        ]
        points = np.vstack([self.points, self.nodes[len(self.points) :][cut]])
        return Mesh(points, np.vstack([np.column_stack(x)[where] for x, where in parts]))


def _widening(start: float, end: float) -> list[float]:
    """From `start`, which is left out, in growing steps."""
    count = int(np.ceil(np.log(end / start) / np.log(_GROWTH) - 1e-9))
    return [*np.geomspace(start, end, count + 1)[1:-1], end] if end > start else []


def starting_mesh(levels: Array, width: float, depth: float) -> Mesh:
    """A web around the edge within a grid, with a line at each of the `levels`."""
    stops = [*(float(z) for z in levels if 0 < z < depth), depth]
    box = stops[0] if stops[0] <= 0.7 else 0.5
    steps = [box * i / _SECTORS for i in range(_SECTORS + 1)]
    inward, outward = steps + _widening(box, 1), steps + _widening(box, width - 1)
    xs = [1 - x for x in inward[:0:-1]] + [1 + x for x in outward]
    zs = steps + [z for top, end in pairwise([box, *stops]) for z in _widening(top, end)]
    centre = len(inward) - 1
    cells = [
        [(xs[i], zs[j]), (xs[i + 1], zs[j]), (xs[i + 1], zs[j + 1]), (xs[i], zs[j + 1])]
        for i in range(len(xs) - 1)
        for j in range(len(zs) - 1)
        if j >= _SECTORS or not centre - _SECTORS <= i < centre + _SECTORS
    ]
    rim = [(xs[centre - _SECTORS], z) for z in steps[:-1]]
    rim += [(x, box) for x in xs[centre - _SECTORS : centre + _SECTORS]]
    rim += [(xs[centre + _SECTORS], z) for z in steps[::-1]]
    rings = [rim]
    for _ in range(max(round(np.log(box / _FAN_RADIUS) / np.log(3)), 1)):
        rings.append([(1 + (x - 1) / 3, z / 3) for x, z in rings[-1]])
    for outer, inner in pairwise(rings):
        cells += [[outer[i], outer[i + 1], inner[i + 1], inner[i]] for i in range(len(rim) - 1)]
    triangles = [((1.0, 0.0), *pair) for pair in pairwise(rings[-1])]
    for cell in cells:
        middle = (sum(x for x, _ in cell) / 4, sum(z for _, z in cell) / 4)
        triangles += [(middle, *pair) for pair in pairwise([*cell, cell[0]])]
    numbers: dict[tuple[float, float], int] = {}
    corners = [[numbers.setdefault(point, len(numbers)) for point in x] for x in triangles]
    return Mesh(np.array(list(numbers)), np.array(corners))
