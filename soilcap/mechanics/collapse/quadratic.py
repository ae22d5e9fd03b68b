"""Quadratic fields on a triangle, by their six control values in the Bernstein basis.

The basis is positive and sums to one, so a convex condition that holds at the control values
holds throughout. The corners come first, and then the middle of each side.
"""

from itertools import permutations

import numpy as np

from soilcap.core.arrays import Array
from soilcap.mechanics.collapse.mesh import Mesh

ENDS = np.array([[0, 1, 2, 1, 2, 0], [0, 1, 2, 2, 0, 1]])  # the corners that a control lies between
BETWEEN = np.array([[0, 5, 4], [5, 1, 3], [4, 3, 2]])  # and the control between two corners


def controls(linear: Array) -> Array:
    """Of a linear field, from triangles × corners × anything."""
    return np.asarray(linear[:, ENDS].mean(axis=1))


def product(one: Array, other: Array) -> Array:
    """The control values of two linear fields multiplied."""
    return np.asarray((one[:, ENDS] * other[:, ENDS[::-1]]).mean(axis=1))


def _gauss(order: int) -> tuple[Array, Array]:
    # Six pieces, each a square collapsed on a corner: that cancels 1/r at a corner on the axis.
    x, weights = np.polynomial.legendre.leggauss(order)
    out, across = (part.reshape(-1, 1) for part in np.meshgrid((x + 1) / 2, (x + 1) / 2))
    rim = (1 - across) * [1 / 2, 1 / 2, 0] + across / 3
    piece = (1 - out) * [1, 0, 0] + out * rim
    points = np.vstack([piece[:, turn] for turn in permutations(range(3))])
    return points, np.tile(np.outer(weights, weights).ravel() * out.ravel() / 12, 6)


_POINTS, _WEIGHTS = _gauss(9)
_BASIS = _POINTS[:, ENDS].prod(axis=1) * [1, 1, 1, 2, 2, 2]


def integral_over_radius(mesh: Mesh, field: Array, power: int) -> Array:
    """The weights on control values that integrate a quadratic times `field`, over r^power."""
    radius = mesh.corners[..., 0] @ _POINTS.T
    return np.asarray(
        mesh.areas[:, None] * ((field @ _BASIS.T / radius**power * _WEIGHTS) @ _BASIS)
    )
