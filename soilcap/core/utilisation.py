"""An effect over its limit, and when that passes."""

import numpy as np

from soilcap.core.arrays import Array, Mask, quotient, where

# The utilisation where there is no resistance at all; JSON has no infinity.
UNBOUNDED = 1e6


def utilisation(effect: Array, resistance: Array) -> Array:
    ratio = quotient(np.maximum(effect, 0), resistance, where(effect > 0, UNBOUNDED, 0.0))
    return np.minimum(ratio, UNBOUNDED)


def passes(used: Array | float) -> Mask:
    return np.less_equal(used, 1 + 1e-12)
