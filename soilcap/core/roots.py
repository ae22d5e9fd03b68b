"""A root for each case of a set. scipy's finders are slow to import."""

from collections.abc import Callable

import numpy as np

from soilcap.core.arrays import Array, anywhere, array, where


def root(rising: Callable[[Array], Array], low: Array, high: Array) -> Array:
    """Where `rising` passes 0, or the end nearest to that; by the Illinois rule and bisection.

    >>> root(lambda x: x**2 - np.array([2.0, 99]), np.array(0.0), np.array(5.0)).round(8)
    array([1.41421356, 5.        ])
    """
    a, b, fa, fb = np.broadcast_arrays(low, high, rising(low), rising(high))
    b, done = where(fa >= 0, a, b), (fa >= 0) | (fb <= 0)
    for step in range(200):
        if not anywhere(~done):
            break
        share = 0.5 if step % 4 == 0 else fb / where(done, 1.0, fb - fa)
        x = where(done, b, b + share * (a - b))
        fx = rising(x)
        crossed = fx * fb < 0
        a, fa, b, fb = where(crossed, b, a), where(crossed, fb, fa / 2), x, fx
        done = done | (abs(fx) < 1e-11) | (abs(b - a) < 1e-11)
    return array(b)
