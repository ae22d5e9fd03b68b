"""Hruban (1943), eqs. 30b to 30d: one yield constant k, and a friction angle for each test.

k is the dimensionless constant of his yield condition (eq. 27), and s = sin φ. The states are
plane strain with ν = 1/2, and triaxial compression and extension.
"""

import numpy as np

from soilcap.core.arrays import Array, array

STATES = ("plane", "compression", "extension")


def sines(k: Array) -> dict[str, Array]:
    """Eqs. 30b to 30d: s = k/√3 (plane), 3k/(6 + k) (compression), 3k/(6 − k) (extension).

    For 0 ≤ k < 6; from s = 1 up, that state has no friction angle. For k = 1 the paper has
    35°20′, 25°20′ and 37°:

    >>> [round(np.degrees(np.arcsin(s))) for s in sines(array(1.0)).values()]
    [35, 25, 37]
    """
    return dict(zip(STATES, (k / np.sqrt(3), 3 * k / (6 + k), 3 * k / (6 - k)), strict=True))


def constant(state: str, s: Array) -> Array:
    """`sines` inverted: k = √3 s (plane), 6s/(3 − s) (compression), 6s/(3 + s) (extension).

    For 0 ≤ s < 1.

    >>> print(*(f"{constant(state, array(0.5)):.3f}" for state in STATES))
    0.866 1.200 0.857
    """
    return array(
        np.sqrt(3) * s if state == "plane" else 6 * s / (3 - s if state == "compression" else 3 + s)
    )
