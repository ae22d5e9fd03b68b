"""Boussinesq's stresses under a point of a uniformly loaded area, as shares of its pressure q.

z is the depth below the base in m, and must be above 0. All the formulas are second-hand.
"""

from collections import Counter
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import ZERO, Array, array
from soilcap.mechanics.footing import Base


class Point(NamedTuple):
    """How far a point of the base lies from its centre."""

    along_sides: float  # of a strip or rectangle each way, in half-sides
    along_radius: float  # of a circle, in radii


POINTS = {
    # Here a flexible footing settles about as much as a rigid one.
    "characteristic": Point(along_sides=0.74, along_radius=0.845),
    "centre": Point(along_sides=0.0, along_radius=0.0),
    "corner": Point(along_sides=1.0, along_radius=1.0),
}


class Influence(NamedTuple):
    """What a loaded area does at one depth. Horizontally, Δσx + Δσy = (1 + ν) qΩ/π − Δσz."""

    vertical: Array  # Δσz/q
    solid_angle: Array  # Ω, which the area subtends


def under_corner(a: Array, b: Array, z: Array) -> Influence:
    """Under the corner of an a × b rectangle: Δσz/q = [Ω + (abz/R)(1/(a² + z²) + 1/(b² + z²))]/2π.

    Here R² = a² + b² + z², and tan Ω = ab/(zR).

    >>> print(f"{under_corner(1, 1, 1).vertical:.4f}")  # Newmark's table
    0.1752
    """
    z_squared = z * z
    ab_over_r = a * b / np.sqrt(a * a + b * b + z_squared)
    solid_angle = np.arctan(ab_over_r / z)
    second_term = ab_over_r * (z / (a * a + z_squared) + z / (b * b + z_squared))
    return Influence((solid_angle + second_term) / (2 * np.pi), solid_angle)


def under_rectangle(width: Array, length: Array, x: Array, y: Array, z: Array | float) -> Array:
    """Δσz/q under any point, at x along the width and y along the length from the centre.

    It is four corner rectangles, of which those that reach beyond the area count as negative.

    >>> print(f"{under_rectangle(1, 2, x=1.5, y=0, z=1):.4f}")  # 2 × (0.1999 − 0.1752)
    0.0494
    """
    depth = array(z)
    share = ZERO
    for a in (width / 2 - x, width / 2 + x):
        for b in (length / 2 - y, length / 2 + y):
            share = share + under_corner(a, b, depth).vertical
    return share


def under_edge(b: Array, z: Array) -> Influence:
    """Under the edge of a strip b wide: Δσz/q = (θ + sin θ cos θ)/π and Ω = 2θ, with tan θ = b/z.

    >>> print(f"{2 * under_edge(1, 1).vertical:.4f}")  # 1/2 + 1/π
    0.8183
    """
    theta = np.arctan(b / z)
    sin_cos = b * z / (b * b + z * z)
    return Influence((theta + sin_cos) / np.pi, 2 * theta)


class _CircleTable(NamedTuple):
    log_depth: Array  # ln(z/R), for the radius R
    log_vertical: Array
    log_solid_angle: Array


@cache
def _circle_table(offset: float) -> _CircleTable:
    """For a point that many radii from the centre, as a mean over the directions to the rim.

    Where the rim is seen at an angle θ from the vertical, Δσz/q = 1 − cos³θ and Ω = 2π(1 − cos θ).
    """
    log_depth = np.linspace(-9, 12, 1500)
    direction = (np.arange(96) + 0.5) * np.pi / 96
    to_rim = np.sqrt(1 - (offset * np.sin(direction)) ** 2) + offset * np.cos(direction)
    tan_theta = to_rim / np.exp(log_depth)[:, None]
    # By way of logarithms, since cos θ is within rounding of 1 far down.
    log_cos = -np.log1p(tan_theta**2) / 2
    vertical = -np.expm1(3 * log_cos).mean(axis=1)
    solid_angle = -2 * np.pi * np.expm1(log_cos).mean(axis=1)
    return _CircleTable(log_depth, np.log(vertical), np.log(solid_angle))


def _under_circle(diameter: Array, offset: float, z: Array) -> Influence:
    table = _circle_table(offset)
    log_depth = np.log(2 * z / diameter)
    return Influence(
        vertical=np.exp(np.interp(log_depth, table.log_depth, table.log_vertical)),
        solid_angle=np.exp(np.interp(log_depth, table.log_depth, table.log_solid_angle)),
    )


class _Piece(NamedTuple):
    """One of the rectangles or strips that meet at the point, and together make up the base."""

    of_width: float
    of_length: float
    repeats: int  # how many pieces are alike


@cache
def _pieces(shape: str, offset: float) -> list[_Piece]:
    shares = [share for share in ((1 + offset) / 2, (1 - offset) / 2) if share > 0]
    sides = list(product(shares, [1.0] if shape == "strip" else shares))
    if shape == "square":  # there, a × b is alike with b × a
        sides = [(max(pair), min(pair)) for pair in sides]
    return [_Piece(*pair, repeats) for pair, repeats in Counter(sides).items()]


def influence(base: Base, point: str, z: Array) -> Influence:
    """Under one of the `POINTS` of any base. The corner of a strip or circle is its edge."""
    if base.shape == "circle":
        return _under_circle(base.width, POINTS[point].along_radius, z)

    vertical = solid_angle = ZERO
    for piece in _pieces(base.shape, POINTS[point].along_sides):
        if base.shape == "strip":
            of_piece = under_edge(piece.of_width * base.width, z)
        else:
            of_piece = under_corner(piece.of_width * base.width, piece.of_length * base.length, z)
        vertical = vertical + piece.repeats * of_piece.vertical
        solid_angle = solid_angle + piece.repeats * of_piece.solid_angle
    return Influence(vertical, solid_angle)
