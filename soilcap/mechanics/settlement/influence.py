"""Boussinesq's stresses under a point of a uniformly loaded area, as shares of its pressure.

z is the depth below the base in m, above 0. Each function gives Δσz/q, and the solid angle Ω that
the area subtends, from which Δσx + Δσy = (1 + ν) qΩ/π − Δσz. All are second-hand.
"""

from collections import Counter
from functools import cache
from itertools import product

import numpy as np

from soilcap.core.arrays import Array, array
from soilcap.mechanics.footing import Base

# From the centre, in half-widths: of a strip or rectangle each way, and of a circle. Under the
# characteristic point, a flexible footing settles about as much as a rigid one.
POINTS = {"characteristic": (0.74, 0.845), "centre": (0.0, 0.0), "corner": (1.0, 1.0)}


def under_corner(a: Array, b: Array, z: Array) -> tuple[Array, Array]:
    """Of an a × b rectangle: Δσz/q = [Ω + (abz/R)(1/(a² + z²) + 1/(b² + z²))]/2π.

    >>> print(f"{under_corner(array(1), array(1), array(1))[0]:.4f}")  # Newmark's table
    0.1752
    """
    square = z * z
    radius = np.sqrt(a * a + b * b + square)
    angle = np.arctan(a * b / (z * radius))
    more = a * b * z / radius * (1 / (a * a + square) + 1 / (b * b + square))
    return (angle + more) / (2 * np.pi), angle


def beside_edge(x: Array, z: Array) -> tuple[Array, Array]:
    """Of a strip from the point to x: Δσz/q = (θ + sin θ cos θ)/π and Ω = 2θ, with tan θ = x/z.

    >>> print(f"{2 * beside_edge(array(1), array(1))[0]:.4f}")  # 1/2 + 1/π
    0.8183
    """
    theta = np.arctan(x / z)
    return (theta + x * z / (x * x + z * z)) / np.pi, 2 * theta


@cache
def _circle_table(offset: float) -> tuple[Array, Array, Array]:
    """ln(z/R), and the logarithms of both values, summed over the directions to the rim."""
    depth, way = np.linspace(-9, 12, 1500), (np.arange(96) + 0.5) * np.pi / 96
    rim = np.sqrt(1 - (offset * np.sin(way)) ** 2) + offset * np.cos(way)
    log_cos = -np.log1p((rim / np.exp(depth)[:, None]) ** 2) / 2
    stress, angle = (-np.expm1(n * log_cos).mean(axis=1) for n in (3, 1))
    return depth, np.log(stress), np.log(2 * np.pi * angle)


def influence(base: Base, point: str, z: Array) -> tuple[Array, Array]:
    """Under any shape. The corner of a strip or circle is its edge."""
    along, radial = POINTS[point]
    if base.shape == "circle":
        (depths, *values), depth = _circle_table(radial), np.log(2 * z / base.width)
        stress, angle = (np.exp(np.interp(depth, depths, x)) for x in values)
        return stress, angle
    # Each side's share of the width, and how many parts have it.
    sides = Counter(x for x in ((1 + along) / 2, (1 - along) / 2) if x).items()
    if base.shape == "strip":
        parts = [(n, beside_edge(x * base.width, z)) for x, n in sides]
    else:
        pairs = product(sides, sides)
        parts = [
            (m * n, under_corner(x * base.width, y * base.length, z)) for (x, m), (y, n) in pairs
        ]
    stress, angle = (array(sum(n * part[i] for n, part in parts)) for i in (0, 1))
    return stress, angle
