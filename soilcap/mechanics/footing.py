"""The footing's base, and the part of it on which the load is central.

B and L are the sides (B a circle's diameter), B′ ≤ L′ the effective sides, and eb and el the
eccentricities along B and L, all in m. A′ is the effective area in m². Forces are in kN and
moments in kNm. A strip's areas, forces and moments are per metre.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import INFINITY, ZERO, Array, Mask, anywhere, array, quotient, where
from soilcap.core.working import SILENT, Working


class Base(NamedTuple):
    shape: str
    width: Array  # as the user named it: a rectangle's may be the longer side
    length: Array  # infinite for a strip, the width for a square or circle
    depth: Array
    tilt: Array
    rough: bool

    @property
    def area(self) -> Array:
        if self.shape == "circle":
            return np.pi / 4 * self.width**2
        return self.width if self.shape == "strip" else self.width * self.length

    @property
    def loaded_depth(self) -> Array:
        """How far below itself it loads the ground: 2 B under a square, and 4 B under a strip."""
        short = np.minimum(self.width, self.length)
        long = np.maximum(self.width, self.length)
        return array(short * (4 - 2 * short / long))


class Forces(NamedTuple):
    """At the centre of the base; per metre for a strip."""

    vertical: Array = ZERO
    horizontal_b: Array = ZERO
    horizontal_l: Array = ZERO
    moment_b: Array = ZERO
    moment_l: Array = ZERO

    @property
    def horizontal(self) -> Array:
        return array(np.hypot(self.horizontal_b, self.horizontal_l))

    @property
    def eccentricities(self) -> tuple[Array, Array]:
        """eb and el, each |moment|/vertical load; 0 without a vertical load."""
        e_b, e_l = (quotient(abs(m), self.vertical, 0.0) for m in (self.moment_b, self.moment_l))
        return e_b, e_l


def resultant(parts: Sequence[tuple[Array | float, Forces]]) -> Forces:
    """The sum of the actions, each times its factor."""
    return Forces(*(array(sum(k * forces[i] for k, forces in parts)) for i in range(5)))


def offset(base: Base, forces: Forces) -> Array:
    """How far the resultant lies from the centre: 1 at the edge of the base.

    It is 2 max(eb/B, el/L), or 2√(eb² + el²)/B for a circle.

    >>> base = Base("circle", width=2, length=2, depth=1, tilt=0, rough=True)
    >>> print(f"{offset(base, Forces(array(100), moment_b=30, moment_l=40)):.2f}")
    0.50
    """
    e_b, e_l = forces.eccentricities
    if base.shape == "circle":
        return array(2 * np.hypot(e_b, e_l) / base.width)
    return array(2 * np.maximum(e_b / base.width, e_l / base.length))


class Plan(NamedTuple):
    """The effective area, with its sides sorted and the horizontal forces turned to match."""

    shape: str
    width: Array  # the full shorter side, B
    length: Array  # the full longer side, L
    short: Array  # B′
    long: Array  # L′
    area: Array  # A′
    vertical: Array
    along_short: Array
    along_long: Array
    eccentric: Mask

    @property
    def ratio(self) -> Array:
        return ZERO if self.shape == "strip" else self.short / self.long

    @property
    def horizontal(self) -> Array:
        return array(np.hypot(self.along_short, self.along_long))

    def spread(self, drop: Array) -> Array:
        """How many times the area has grown, at 2:1, `drop` below the base.

        The customary rule (1 + z/B′)(1 + z/L′), for a `drop` z ≥ 0 in m.

        >>> base = Base("rectangle", width=2, length=4, depth=1, tilt=0, rough=True)
        >>> print(f"{effective_plan(base, Forces()).spread(2):.1f}")  # 4 × 6 over 2 × 4
        3.0
        """
        return (1 + drop / self.short) * (1 + drop / self.long)

    @property
    def perimeter_ratio(self) -> Array:
        """Of the effective area: its perimeter over its area."""
        return 2 / self.short + 2 / self.long

    def widened(self, drop: Array) -> "Plan":
        return self._replace(
            width=self.width + drop,
            length=self.length + drop,
            short=self.short + drop,
            long=self.long + drop,
            area=self.area * self.spread(drop),
        )


def effective_plan(base: Base, forces: Forces, w: Working = SILENT) -> Plan:
    """Meyerhof's effective area, second-hand: A′ = B′L′, with sides B − 2eb and L − 2el, sorted.

    The resultant must lie inside the base. For a circle, see `_circle`.

    >>> base = Base("rectangle", width=2, length=3, depth=1, tilt=0, rough=True)
    >>> plan = effective_plan(base, Forces(array(100), moment_b=10, moment_l=75))
    >>> print(f"{plan.short:.2f} {plan.long:.2f} {plan.area:.2f}")
    1.50 1.80 2.70
    """
    e_b, e_l = forces.eccentricities
    eccentric = (e_b > 0) | (e_l > 0)
    h_b, h_l = abs(forces.horizontal_b), abs(forces.horizontal_l)
    if base.shape == "circle":
        return _circle(base, forces, eccentric, w)
    side_b = base.width - 2 * e_b
    if base.shape == "strip":
        w.step("B_eff", "B - 2*e_b", side_b, "length", "effective width")
        w.step("A_eff", "B_eff", side_b, "length", "effective area per unit length")
        sides = base.width, INFINITY, side_b, INFINITY, side_b
        return Plan("strip", *sides, forces.vertical, h_b, h_l, eccentric)
    side_l = base.length - 2 * e_l
    turned = side_l < side_b
    both, meaning = "(B - 2*e_b, L - 2*e_l)", "effective side"
    short = w.step("B_eff", "min" + both, where(turned, side_l, side_b), "length", meaning)
    long = w.step("L_eff", "max" + both, where(turned, side_b, side_l), "length", meaning)
    full = np.minimum(base.width, base.length), np.maximum(base.width, base.length)
    area = w.step("A_eff", "B_eff*L_eff", short * long, "area", "effective area")
    along = where(turned, h_l, h_b), where(turned, h_b, h_l)
    return Plan(base.shape, *full, short, long, area, forces.vertical, *along, eccentric)


def _circle(base: Base, forces: Forces, eccentric: Mask, w: Working) -> Plan:
    """The lens centred on the load: A′ = B²(θ − sin θ)/4, θ = 2 arccos(2e/B), e = √(eb² + el²).

    For e < B/2. Its equivalent rectangle has B′/L′ = √((B − 2e)/(B + 2e)) and the area A′.
    soilcap keeps B′ at B − 10e or more, so that it tends to B as e vanishes.

    >>> base = Base("circle", width=2, length=2, depth=1, tilt=0, rough=True)
    >>> plan = effective_plan(base, Forces(array(100), moment_b=50))
    >>> print(f"{plan.short:.3f} {plan.long:.3f} {plan.area:.3f}")
    0.842 1.459 1.228
    """
    size, h_b, h_l = base.width, forces.horizontal_b, forces.horizontal_l
    if not anywhere(eccentric):
        w.step("B_eff", "B", size, "length", "effective width")
        w.step("L_eff", "B", size, "length", "effective length")
        area = w.step("A_eff", "pi*B^2/4", base.area, "area", "effective area")
        sides = size, size, size, size, area
        return Plan("circle", *sides, forces.vertical, forces.horizontal, ZERO, eccentric)
    e = w.step("e", "sqrt(e_b^2 + e_l^2)", np.hypot(*forces.eccentricities), "length")
    angle = w.step("theta", "2*arccos(2*e/B)", 2 * np.arccos(2 * e / size), "angle")
    lens = size**2 / 4 * (angle - np.sin(angle))
    area = w.step("A_eff", "B^2/4*(rad(theta) - sin(theta))", lens, "area", "lens-shaped area")
    ratio = w.step("r_e", "sqrt((B - 2*e)/(B + 2*e))", np.sqrt((size - 2 * e) / (size + 2 * e)))
    # The equivalent rectangle is 11% narrower than the diameter even at e = 0. The second term
    # closes that jump, and is spent by e = 0.014 B.
    short = np.maximum(np.sqrt(area * ratio), size - 10 * e)
    w.step("B_eff", "max(sqrt(A_eff*r_e), B - 10*e)", short, "length", "effective width")
    long = w.step("L_eff", "B_eff/r_e", short / ratio, "length", "effective length")
    # The short side lies along the eccentricity.
    moment = np.hypot(forces.moment_b, forces.moment_l)
    along = abs(h_b * forces.moment_b + h_l * forces.moment_l)
    across = abs(h_l * forces.moment_b - h_b * forces.moment_l)
    turned = quotient(along, moment, forces.horizontal), quotient(across, moment, 0.0)
    return Plan("circle", size, size, short, long, area, forces.vertical, *turned, eccentric)
