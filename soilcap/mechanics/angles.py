"""Hruban (1943), eqs. 30b to 30d: one yield constant k, and a friction angle for each test."""

import numpy as np

from soilcap.core.arrays import Array, array

STATES = ("plane", "compression", "extension")


def sines(k: Array) -> dict[str, Array]:
    """sin φ in each state; from 1 up, that state has no friction angle."""
    return dict(zip(STATES, (k / np.sqrt(3), 3 * k / (6 + k), 3 * k / (6 - k)), strict=True))


def constant(state: str, s: Array) -> Array:
    """k from sin φ in one state."""
    return array(
        np.sqrt(3) * s if state == "plane" else 6 * s / (3 - s if state == "compression" else 3 + s)
    )
