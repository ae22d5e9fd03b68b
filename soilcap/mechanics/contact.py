"""The peak of a contact pressure that is linear under a rigid base, and takes no tension.

Each function gives the peak over the mean pressure on the whole base. It follows from the balance
of the force and its moments alone, for a resultant anywhere inside the base.
"""

import numpy as np

from soilcap.core.arrays import Array, anywhere, array, where

_GAUSS = np.array([0.5 - 0.5 / np.sqrt(3), 0.5 + 0.5 / np.sqrt(3)])


def _moments(plane: Array) -> Array:
    """∫ (1, x, y)ᵀ (1, x, y) over the part of the unit square where a + bx + cy is positive."""
    a, b, c = plane.T[..., None]
    b, c = np.minimum(b, -1e-12), np.minimum(c, -1e-12)
    # The length in contact is linear in y between these, so two Gauss points a piece are exact.
    ends = np.clip(np.hstack([0 * a, -(a + b) / c, -a / c, 1 + 0 * a]), 0, 1)
    steps = np.repeat(np.diff(ends), 2, axis=1)
    y = np.repeat(ends[:, :-1], 2, axis=1) + steps * np.tile(_GAUSS, 3)
    x = np.clip(-(a + c * y) / b, 0, 1)
    terms = [
        [x, x**2 / 2, x * y],
        [x**2 / 2, x**3 / 3, x**2 / 2 * y],
        [x * y, x**2 / 2 * y, x * y**2],
    ]
    return np.asarray(np.einsum("ijnk,nk->nij", np.array(terms), steps / 2))


def rectangle_peak(along_b: Array, along_l: Array) -> Array:
    """For eccentricities e_b/B and e_l/L from 0 to 1/2; a strip has e_l/L = 0.

    >>> rectangle_peak(np.array([1 / 12, 1 / 4, 1 / 4]), np.array([0, 0, 1 / 4])).round(6)
    array([1.5     , 2.666667, 6.      ])
    """
    both = np.array(np.broadcast_arrays(along_b, along_l), dtype=float)
    peak, both = np.array(1 + 6 * both.sum(axis=0)), both.reshape(2, -1)
    if (lifts := peak.ravel() > 2).any():
        # Contact reaches at most four times as far from the corner as the resultant lies.
        inside = np.maximum(0.5 - both[:, lifts], 1e-9)
        reach = np.minimum(4 * inside, 1)
        load = np.vstack([np.ones(lifts.sum()), inside / reach]).T[..., None]
        plane = np.tile([1.0, 0, 0], (lifts.sum(), 1))
        for _ in range(9):  # Newton's method, from full contact
            plane = np.linalg.solve(_moments(plane), load)[..., 0]
        peak.reshape(-1)[lifts] = plane[:, 0] / reach.prod(axis=0)
    return array(peak)


def circle_peak(offset: Array) -> Array:
    """For an eccentricity over the radius from 0 to 1. At 3π/16, half of the base is in contact.

    >>> circle_peak(np.array([0.25, 3 * np.pi / 16])).round(6)  # 2 and 3π/2
    array([2.      , 4.712389])
    """
    low, high = np.full_like(offset, 0.01), np.full_like(offset, np.pi)
    for _ in range(48 * anywhere(offset > 0.25) + 1):  # half the angle of the segment in contact
        angle = (low + high) / 2
        sin, cos = np.sin(angle), np.cos(angle)
        force = 2 / 3 * sin**3 - cos * (angle - sin * cos)
        beyond = (angle - np.sin(4 * angle) / 4) / 4 - 2 / 3 * cos * sin**3 > offset * force
        low, high = where(beyond, angle, low), where(beyond, high, angle)
    return where(offset > 0.25, np.pi * (1 - cos) / force, 1 + 4 * offset)
