"""Hruban's (1943) equations for yield on the axis of a rigid strip or circle.

Here `s` is sin φ and `a` the half-width or radius.
"""

import numpy as np

from soilcap.core.arrays import Array, anywhere, array, quotient, where


def strip_coefficient(s: Array) -> Array:
    """Eq. 39: k1.

    >>> print(f"{strip_coefficient(np.sin(np.radians(30))):.3f}")
    11.543
    """
    return array(3 * np.pi * np.sqrt(3) / (4 * (1 - s) ** 1.5))


def circle_coefficient(s: Array, poisson_ratio: Array | float = 0.5) -> Array:
    """Eqs. 47 and 49: k2, with (m − 2)/2m as eq. 44 requires where the paper has (m − 2)/m.

    >>> print(f"{circle_coefficient(np.sin(np.radians(30))):.3f}")
    17.778
    """
    e = 0.5 - poisson_ratio
    return array(16 * (3 - s) / (3 + e - s * (3 - e)) ** 2)


def critical_depth(strip: bool, s: Array) -> Array:
    """Eqs. 41 and 49: where weightless soil yields first, over `a`."""
    return np.sqrt((2 + s) / (1 - s) if strip else (3 + s) / (3 * (1 - s)))


def resistance(c: Array, s: Array, stress: Array) -> Array:
    """The bracket of eqs. 52 to 55, for an at-rest ratio of 1 − s."""
    return array(c * np.sqrt(1 - s**2) + s * (1 - s) * stress / 2)


def influence(strip: bool, s: Array, depth: Array) -> Array:
    """Eqs. 53 and 55 are net = resistance/influence; `depth` is z/a."""
    u = 1 / (1 + depth**2)  # a²/r²
    if strip:
        return array(2 * np.sqrt(u) * (1 - u - s) / np.pi)
    return array(u * ((1 - u) * (3 - s) - 2 * s) / 4)


def _inflection(strip: bool, s: Array) -> Array:
    # The influence is A u^p − C u^(p+1); its second derivative in z is a quadratic in u.
    p, first, second = (0.5, 1 - s, 1.0) if strip else (1.0, 3 - 3 * s, 3 - s)
    a = 2 * second * (p + 1) * (p + 2)
    b = (p + 1) * (2 * first * p + second * (2 * p + 3))
    u = (b + np.sqrt(b**2 - 4 * a * first * p * (2 * p + 1))) / (2 * a)
    return np.sqrt(1 / u - 1)


def weakest_point(
    strip: bool, s: Array, top: Array, bottom: Array, at_top: Array, rise: Array
) -> tuple[Array, Array]:
    """The least net pressure between two depths (over `a`), and its depth.

    The resistance is `at_top` and grows by `rise` for each `a` of depth. Below the critical
    depth the limit can only grow, and above the inflection it has no interior minimum. Between
    them it has at most one, so a golden-section search and the top of the range cover all.
    """

    def limit(depth: Array) -> Array:
        return quotient(at_top + rise * (depth - top), influence(strip, s, depth), np.inf)

    high = np.clip(critical_depth(strip, s), top, bottom)
    low = np.clip(_inflection(strip, s), top, high)
    best = high
    if anywhere(high > low):
        golden = (np.sqrt(5) - 1) / 2
        probe = low + golden * (high - low)
        value, far, near = limit(probe), low, high
        for _ in range(36):
            other = probe + (1 - golden) * (far - probe)
            found = limit(other)
            # Where both never yield, the deeper one is nearer to yield.
            better = (found < value) | ((found == value) & (other > probe))
            far, near = where(better, far, near), where(better, probe, other)
            probe, value = where(better, other, probe), where(better, found, value)
        best = where(value < limit(high), probe, high)
    best = where(limit(top) < limit(best), top, best)
    return limit(best), best
