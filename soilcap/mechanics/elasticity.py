"""Stresses in an elastic half-space, after Hruban (1943). Compression is positive.

A plane field is his complex function J, negated, of α = z + ix, with its derivative.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from soilcap.core.arrays import Array, array, quotient

Complex = NDArray[np.complexfloating[Any, Any]]


class Stresses(NamedTuple):
    x: Array  # radial on a circle's axis
    z: Array
    xz: Array

    def under(self, overburden: Array | float, ratio: float) -> "Stresses":
        """Eqs. 24 and 50: with a uniform vertical stress and its horizontal share."""
        return Stresses(self.x + ratio * overburden, self.z + overburden, self.xz)

    @property
    def centre(self) -> Array:
        return (self.x + self.z) / 2

    @property
    def radius(self) -> Array:
        """The greatest shear stress."""
        return array(np.hypot((self.z - self.x) / 2, self.xz))

    @property
    def direction(self) -> Array:
        """Of the major stress, from the vertical towards positive x."""
        return array(np.arctan2(2 * self.xz + 0.0, self.z - self.x) / 2)

    def yield_ratio(self, phi: float, cohesion: float) -> Array:
        """Eq. 31: the shear over the strength, 1 at yield; infinite in tension past the apex."""
        strength = self.centre * np.sin(phi) + cohesion * np.cos(phi)
        idle = (self.radius < 1e-12) & (strength > -1e-12)
        return quotient(self.radius, strength, np.where(idle, 0.0, np.inf))


def _plane(value: Complex, slope: Complex, z: Array) -> Stresses:
    """Eq. 6."""
    return Stresses(value.real + z * slope.real, value.real - z * slope.real, z * slope.imag)


def line(load: float, x: Array, z: Array) -> Stresses:
    """Eqs. 2 and 4."""
    alpha = z + 1j * x
    value: Complex = np.asarray(load / (np.pi * alpha))
    return _plane(value, -value / alpha, z)


def flexible_strip(pressure: float, a: float, x: Array, z: Array) -> Stresses:
    """Eqs. 9 to 11."""
    alpha = z + 1j * x
    value = 1j * pressure / np.pi * (np.log(alpha - 1j * a) - np.log(alpha + 1j * a))
    return _plane(value, -2 * a * pressure / (np.pi * (alpha**2 + a**2)), z)


class Contact(NamedTuple):
    """The part of a rigid strip that touches the ground, and what it carries."""

    centre: float
    a: float
    load: float
    moment: float  # about its own centre


def contact(load: float, moment: float, a: float) -> Contact:
    """Beyond an eccentricity of a/2 the base lifts, until the rest has just that eccentricity."""
    if abs(moment) <= load * a / 2:
        return Contact(0.0, a, load, moment)
    half, side = 2 * (a - abs(moment) / load), float(np.sign(moment))
    return Contact(side * (a - half), half, load, side * load * half / 2)


def rigid_strip(base: Contact, x: Array, z: Array) -> Stresses:
    """Eq. 12, and section 4's antisymmetric case. At z = 0 it gives eq. 14."""
    alpha = z + 1j * (x - base.centre)
    # Two roots, so that the branch is right on the surface beside the strip.
    root = np.sqrt(alpha + 1j * base.a) * np.sqrt(alpha - 1j * base.a)
    value = (base.load + 2j * base.moment / (alpha + root)) / (np.pi * root)
    return _plane(value, -(base.load * alpha + 2j * base.moment) / (np.pi * root**3), z)


def rigid_circle(pressure: float, a: float, poisson_ratio: float, z: Array) -> Stresses:
    """Eq. 44, on the axis."""
    u = a**2 / (a**2 + z**2)
    radial = pressure / 2 * u * (u - (0.5 - poisson_ratio))
    return Stresses(radial, pressure / 2 * u * (3 - 2 * u), 0 * z)


def circle_contact(pressure: float, a: float, r: Array) -> Array:
    """Eq. 42."""
    return array(pressure * a / (2 * np.sqrt(a**2 - r**2)))


def rigidity(footing_modulus: float, modulus: float, thickness: float, a: float) -> float:
    """Borowicka's number, from section 1. From about 1 up, a footing acts as rigid."""
    return footing_modulus / modulus * (thickness / a) ** 3 / 6


def compliance(modulus: float, poisson_ratio: float) -> float:
    """The paper's (m − 1)/(mGπ)."""
    return 2 * (1 - poisson_ratio**2) / (np.pi * modulus)


def tilt(base: Contact, softness: float) -> float:
    """Section 4, in radians; `softness` is from `compliance`."""
    return 2 * softness * base.moment / base.a**2


def rigid_trough(base: Contact, softness: float, x: Array) -> Array:
    """Eq. 13 integrated, with the tilt: the surface's settlement less that of the centre."""
    u = (x - base.centre) / base.a
    beside = np.maximum(abs(u), 1)
    turn = u - np.sign(u) * np.sqrt(beside**2 - 1)
    surface = tilt(base, softness) * base.a * turn - softness * base.load * np.arccosh(beside)
    return array(surface + tilt(base, softness) * base.centre)


def flexible_trough(pressure: float, a: float, softness: float, x: Array) -> Array:
    """Eq. 3 integrated over the strip; likewise less the centre's settlement."""
    ends = np.array([1 + x / a, 1 - x / a])
    return array(
        -softness * pressure * a * (ends * np.log(np.maximum(abs(ends), 1e-300))).sum(axis=0)
    )
