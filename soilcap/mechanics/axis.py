"""Hruban's (1943) equations for yield on the axis of a rigid strip or circle.

Here `s` is sin φ, with 0 ≤ s < 1; `a` is the half-width or radius and z the depth below the
base, in m; r² = a² + z². Stresses and the cohesion c are in kPa. The base is smooth, and its load
central and vertical.
"""

import numpy as np

from soilcap.core.arrays import Array, anywhere, array, quotient, where


def strip_coefficient(s: Array) -> Array:
    """Hruban (1943), eq. 39: k1 = 3π√3/(4(1 − s)^1.5) of a rigid strip. From his table 1:

    >>> print(f"{strip_coefficient(np.sin(np.radians(30))):.3f}")
    11.543
    """
    return array(3 * np.pi * np.sqrt(3) / (4 * (1 - s) ** 1.5))


def circle_coefficient(s: Array, poisson_ratio: Array | float = 0.5) -> Array:
    """Hruban (1943), eqs. 47 and 49: k2 = 16(3 − s)/(3 + e − s(3 − e))² of a rigid circle.

    e = 1/2 − ν, for Poisson's ratio 0 ≤ ν ≤ 1/2. It is (m − 2)/2m with m = 1/ν, as eq. 44 requires
    where the paper has (m − 2)/m. The two agree at ν = 1/2, the case of his table 2:

    >>> print(f"{circle_coefficient(np.sin(np.radians(30))):.3f}")
    17.778
    """
    e = 0.5 - poisson_ratio
    return array(16 * (3 - s) / (3 + e - s * (3 - e)) ** 2)


def critical_depth(strip: bool, s: Array) -> Array:
    """Hruban (1943), eqs. 41 and 49: z/a where weightless soil yields first.

    It is √((2 + s)/(1 − s)) for a strip, and √((3 + s)/(3(1 − s))) for a circle with ν = 1/2.

    >>> print(f"{critical_depth(True, array(0.5)):.3f} {critical_depth(False, array(0.5)):.3f}")
    2.236 1.528
    """
    return np.sqrt((2 + s) / (1 - s) if strip else (3 + s) / (3 * (1 - s)))


def resistance(c: Array, s: Array, stress: Array) -> Array:
    """Hruban (1943), the bracket of eqs. 52 to 55: R = c cos φ + s(1 − s) σ/2, in kPa.

    σ is `stress`, the effective vertical stress before loading, with an at-rest ratio of 1 − s.

    >>> print(f"{resistance(array(10.0), array(0.5), array(40.0)):.2f}")
    13.66
    """
    return array(c * np.sqrt(1 - s**2) + s * (1 - s) * stress / 2)


def influence(strip: bool, s: Array, depth: Array) -> Array:
    """Hruban (1943), eqs. 53 and 55 are net = resistance/influence; `depth` is z/a.

    Strip: 2(a/r)(z²/r² − s)/π. Circle, with ν = 1/2: (a²/r²)((z²/r²)(3 − s) − 2s)/4.
    Where it is not positive, that depth never yields. His example 5a, in kg/cm²:

    >>> s = np.sin(np.radians(12))
    >>> print(f"{0.36 + resistance(0.10, s, 0.76) / influence(True, s, 2.5):.1f}")
    1.4
    """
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
    """The least net pressure of eq. 53 or 55 between two depths (over `a`), and its depth.

    The resistance is `at_top` and grows by `rise` for each `a` of depth. Below the critical
    depth the limit can only grow, and above the inflection it has no interior minimum. Between
    them it has at most one, so a golden-section search and the top of the range cover all.

    A constant resistance of 1 kPa gives k1 of table 1, at the depth of eq. 41:

    >>> net, depth = weakest_point(True, s=0.5, top=0.0, bottom=10.0, at_top=1.0, rise=0.0)
    >>> print(f"{net:.3f} {depth:.3f}")
    11.543 2.236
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
