"""Stresses in an elastic half-space, after Hruban (1943). Compression is positive.

A plane field is his complex function J, negated, of α = z + ix, with its derivative.

x runs from the load's centre and z ≥ 0 downwards; a is the half-width or radius; all are in m.
Stresses, the mean pressure p and Young's modulus E are in kPa. A strip's load q is in kN/m and
its moment M in kNm/m. ν is Poisson's ratio, the paper's 1/m. The solid is uniform, isotropic and
weightless, and the base is smooth. The stress fields are singular at a load's edges.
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
        """Eqs. 24 and 50: σz gains `overburden`, and σx gains `ratio` times as much.

        >>> Stresses(10, 50, 5).under(20, 0.5)
        Stresses(x=20.0, z=70, xz=5)
        """
        return Stresses(self.x + ratio * overburden, self.z + overburden, self.xz)

    @property
    def centre(self) -> Array:
        return (self.x + self.z) / 2

    @property
    def radius(self) -> Array:
        """The greatest shear stress, √((σz − σx)²/4 + τxz²)."""
        return array(np.hypot((self.z - self.x) / 2, self.xz))

    @property
    def direction(self) -> Array:
        """Of the major stress, in radians from the vertical towards positive x.

        It is half of arctan(2τxz/(σz − σx)).
        """
        return array(np.arctan2(2 * self.xz + 0.0, self.z - self.x) / 2)

    def yield_ratio(self, phi: float, cohesion: float) -> Array:
        """Eqs. 31 and 32: (σ1 − σ3)/((σ1 + σ3) sin φ + 2c cos φ), the shear over the strength.

        σ1 ≥ σ3 are the principal stresses, c is in kPa and φ in radians. The ratio is 1 at yield,
        and infinite in tension past the apex.

        >>> print(f"{Stresses(20.0, 80.0, 40.0).yield_ratio(np.radians(30), 10):.3f}")
        1.485
        """
        strength = self.centre * np.sin(phi) + cohesion * np.cos(phi)
        idle = (self.radius < 1e-12) & (strength > -1e-12)
        return quotient(self.radius, strength, np.where(idle, 0.0, np.inf))


def _plane(value: Complex, slope: Complex, z: Array) -> Stresses:
    """Eq. 6: σx, σz = Re J ± z Re J′ and τxz = z Im J′, from `value` J and `slope` J′."""
    return Stresses(value.real + z * slope.real, value.real - z * slope.real, z * slope.imag)


def line(load: float, x: Array, z: Array) -> Stresses:
    """Hruban (1943), eqs. 2 and 4: (σx, σz, τxz) = 2q (x²z, z³, xz²)/(πR⁴), for R² = x² + z² > 0.

    >>> print(*(f"{stress:.2f}" for stress in line(100, array(1.0), array(2.0))))
    5.09 20.37 10.19
    """
    alpha = z + 1j * x
    value: Complex = np.asarray(load / (np.pi * alpha))
    return _plane(value, -value / alpha, z)


def flexible_strip(pressure: float, a: float, x: Array, z: Array) -> Stresses:
    """Hruban (1943), eqs. 9 to 11: the principal stresses p(δ ± sin δ)/π under a uniform pressure.

    δ is the angle in radians that the strip subtends at the point. Eq. 11 prints q for p.

    >>> print(*(f"{stress:.2f}" for stress in flexible_strip(100, 1, array(0.0), array(1.0))))
    18.17 81.83 0.00
    """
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
    """Beyond an eccentricity of a/2 the base lifts, until the rest has just that eccentricity.

    With e = |M|/q < a, the half-width in contact is then 2(a − e). The rule is not in the paper;
    it keeps the sum of the contact pressures of eq. 14 and section 4 free of tension.

    >>> contact(100.0, 75.0, 1.0)
    Contact(centre=0.5, a=0.5, load=100.0, moment=25.0)
    """
    if abs(moment) <= load * a / 2:
        return Contact(0.0, a, load, moment)
    half, side = 2 * (a - abs(moment) / load), float(np.sign(moment))
    return Contact(side * (a - half), half, load, side * load * half / 2)


def rigid_strip(base: Contact, x: Array, z: Array) -> Stresses:
    """Hruban (1943), eq. 12 and section 4's antisymmetric case, for |M| ≤ qa/2.

    −J = q/(πw) + 2iM(1 − α/w)/(πa²), with w = √(a² + α²). At z = 0 it gives eq. 14's contact
    pressure with the moment's: (q + 2Mx/a²)/(π√(a² − x²)). On the axis it gives eq. 17.

    >>> stress = rigid_strip(contact(100, 25, 1), array([0.0, 0.6]), array([1.0, 0.0]))
    >>> print(*(f"{z:.2f}" for z in stress.z))
    33.76 51.73
    """
    alpha = z + 1j * (x - base.centre)
    # Two roots, so that the branch is right on the surface beside the strip.
    root = np.sqrt(alpha + 1j * base.a) * np.sqrt(alpha - 1j * base.a)
    value = (base.load + 2j * base.moment / (alpha + root)) / (np.pi * root)
    return _plane(value, -(base.load * alpha + 2j * base.moment) / (np.pi * root**3), z)


def rigid_circle(pressure: float, a: float, poisson_ratio: float, z: Array) -> Stresses:
    """Hruban (1943), eq. 44, on the axis: σr = pu(u − 1/2 + ν)/2 and σz = pu(3 − 2u)/2.

    u = a²/(a² + z²), and p is the mean pressure less any surcharge beside the footing.

    >>> print(*(f"{stress:.1f}" for stress in rigid_circle(100, 1, 0.3, array(1.0))))
    7.5 50.0 0.0
    """
    u = a**2 / (a**2 + z**2)
    radial = pressure / 2 * u * (u - (0.5 - poisson_ratio))
    return Stresses(radial, pressure / 2 * u * (3 - 2 * u), 0 * z)


def circle_contact(pressure: float, a: float, r: Array) -> Array:
    """Boussinesq's pa/(2√(a² − r²)) under a rigid circle, at a radius r < a; Hruban's eq. 42.

    >>> print(f"{circle_contact(100, 1, array(0.6)):.1f}")
    62.5
    """
    return array(pressure * a / (2 * np.sqrt(a**2 - r**2)))


def rigidity(footing_modulus: float, modulus: float, thickness: float, a: float) -> float:
    """Borowicka's number K = (Ep/E)(h/a)³/6; second-hand, from Hruban (1943), section 2.

    Ep is the footing's modulus, in the unit of E, and h its thickness in m. From about 1 up, a
    footing acts as rigid. Hruban's example:

    >>> print(f"{rigidity(210, 1, 1, 1):.0f}")
    35
    """
    return footing_modulus / modulus * (thickness / a) ** 3 / 6


def compliance(modulus: float, poisson_ratio: float) -> float:
    """C = 2(1 − ν²)/(πE) in 1/kPa: the paper's (m − 1)/(mGπ), with the shear modulus G.

    For plane strain; it scales the settlements of eq. 3 and section 4.

    >>> print(f"{compliance(10_000, 0.25):.3e}")
    5.968e-05
    """
    return 2 * (1 - poisson_ratio**2) / (np.pi * modulus)


def tilt(base: Contact, softness: float) -> float:
    """Hruban (1943), section 4: a rigid strip turns by 2CM/a² radians, for |M| ≤ qa/2.

    C is `softness`, from `compliance`.

    >>> print(f"{tilt(contact(100, 40, 2), 1e-4):.4f}")
    0.0020
    """
    return 2 * softness * base.moment / base.a**2


def rigid_trough(base: Contact, softness: float, x: Array) -> Array:
    """Eq. 13 integrated, with the tilt θ: the surface's settlement less that of the centre, in m.

    In full contact it is θx under the strip, and θ(x − √(x² − a²)) − Cq arcosh(x/a) for x > a.
    C is `softness`. The centre is that of the footing, even where the base has lifted off it.

    >>> print(f"{rigid_trough(contact(100, 25, 1), 1e-4, array(2.0)):.5f}")
    -0.01183
    """
    u = (x - base.centre) / base.a
    beside = np.maximum(abs(u), 1)
    turn = u - np.sign(u) * np.sqrt(beside**2 - 1)
    surface = tilt(base, softness) * base.a * turn - softness * base.load * np.arccosh(beside)
    return array(surface + tilt(base, softness) * base.centre)


def flexible_trough(pressure: float, a: float, softness: float, x: Array) -> Array:
    """Eq. 3 integrated over the strip; likewise less the centre's settlement, in m.

    It is −Cpa [(1 + u) ln|1 + u| + (1 − u) ln|1 − u|] for any u = x/a, where C is `softness`.

    >>> print(f"{flexible_trough(100, 1, 1e-4, array(2.0)):.5f}")
    -0.03296
    """
    ends = np.array([1 + x / a, 1 - x / a])
    return array(
        -softness * pressure * a * (ends * np.log(np.maximum(abs(ends), 1e-300))).sum(axis=0)
    )
