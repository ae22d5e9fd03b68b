"""Ritter's and Buisson's results for a vertical wall and level, dry ground.

γ is the unit weight in kN/m³; c the cohesion and p the surcharge in kPa; h the height and B the
width in m; φ the friction angle and δ ≤ φ the wall's in radians; s = sin φ; t = tan(π/4 + φ/2).
Ritter's capillary pressure pk is c cot φ. A thrust E is in kN/m, inclined at δ.
"""

from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import Array, array, quotient
from soilcap.core.working import Working


class Backfill(NamedTuple):
    gamma: Array
    phi: Array
    c: Array
    surcharge: Array

    @property
    def t(self) -> Array:
        return array(np.tan(np.pi / 4 + self.phi / 2))

    @property
    def s(self) -> Array:
        return np.sin(self.phi)


def standing_height(x: Backfill, w: Working) -> Array:
    """Ritter (1936), eq. 9, where pk (t² − 1) = 2ct: a cut stands to h0 = (2ct − p)/γ, at least 0.

    The surcharge enters by his eq. 7. h0 is also the depth of tension at a wall.

    >>> x = Backfill(gamma=18, phi=np.radians(30), c=10, surcharge=5)
    >>> print(f"{standing_height(x, Working()):.3f}")
    1.647
    """
    height = np.maximum((2 * x.c * x.t - x.surcharge) / x.gamma, 0)
    return w.step("h_0", "max((2*c*t - p)/gamma, 0)", height, "length", "standing height")


def from_observed(x: Backfill, height: Array, w: Working) -> tuple[Array, Array]:
    """Ritter (1936), eq. 9 as printed: the least c = γh/(2t) and pk = γh/(t² − 1), in kPa.

    For an unloaded cut seen to stand to a height h. pk is infinite at φ = 0.

    >>> x = Backfill(gamma=18, phi=np.radians(30), c=0, surcharge=0)
    >>> print(*(f"{value:.2f}" for value in from_observed(x, 3, Working())))
    15.59 27.00
    """
    c = w.step("c_o", "gamma*h_o/(2*t)", x.gamma * height / (2 * x.t), "pressure", "cohesion")
    capillary = quotient(c, np.tan(x.phi), np.inf)
    if np.isfinite(capillary).all():
        w.step("p_k", "c_o/tan(phi)", capillary, "pressure", "capillary pressure")
    return c, capillary


def ritter(x: Backfill, height: Array, delta: Array, w: Working) -> Array:
    """Ritter (1936), eqs. 25 and 26: E = ((γh²/2 + ph)/t² − 2ch/t)/cos δ, at least 0.

    Here pk (1 − 1/t²) = 2c/t. With cohesion it counts on tension in the soil; see `cracked`.

    >>> x = Backfill(gamma=18, phi=np.radians(30), c=10, surcharge=10)
    >>> print(f"{ritter(x, 5, np.radians(20), Working()):.2f}")
    36.11
    """
    thrust = (x.gamma * height**2 / 2 + x.surcharge * height) / x.t**2 - 2 * x.c * height / x.t
    formula = "max((gamma*h^2/2 + p*h)/t^2 - 2*c*h/t, 0)/cos(delta)"
    return w.step("E_R", formula, np.maximum(thrust, 0) / np.cos(delta), "force per length")


def cracked(x: Backfill, height: Array, delta: Array, crack: Array, w: Working) -> Array:
    """`ritter`'s pressures below a dry crack, with no tension above it; not in the paper.

    E = d((γ(h − d/2) + p)/t² − 2c/t)/cos δ. The loaded height d = h − `crack` is at least 0, and
    `crack` is `standing_height`.

    >>> x = Backfill(gamma=20, phi=0, c=20, surcharge=0)
    >>> print(f"{cracked(x, 5, 0, 2, Working()):.1f}")  # a triangle: 60 kPa × 3 m/2
    90.0
    """
    loaded = w.step("d", "max(h - h_0, 0)", np.maximum(height - crack, 0), "length")
    mean = (x.gamma * (height - loaded / 2) + x.surcharge) / x.t**2 - 2 * x.c / x.t
    formula = "d*((gamma*(h - d/2) + p)/t^2 - 2*c/t)/cos(delta)"
    return w.step("E_c", formula, np.maximum(loaded * mean, 0) / np.cos(delta), "force per length")


def coulomb(x: Backfill, height: Array, delta: Array, w: Working) -> Array:
    """Coulomb's (1776) plane wedge in its textbook form, without cohesion: E = K(γh²/2 + ph).

    K = cos² φ/(cos δ (1 + √(sin(φ + δ) s/cos δ))²), for active pressure and 0 ≤ δ ≤ φ.

    >>> x = Backfill(gamma=18, phi=np.radians(30), c=0, surcharge=10)
    >>> print(f"{coulomb(x, 5, np.radians(20), Working()):.2f}")
    81.76
    """
    root = np.sqrt(np.sin(x.phi + delta) * x.s / np.cos(delta))
    k = np.cos(x.phi) ** 2 / (np.cos(delta) * (1 + root) ** 2)
    w.step("K", "cos(phi)^2/(cos(delta)*(1 + sqrt(sin(phi + delta)*s/cos(delta)))^2)", k)
    thrust: Array = k * (x.gamma * height**2 / 2 + x.surcharge * height)
    return w.step("E_C", "K*(gamma*h^2/2 + p*h)", thrust, "force per length")


def half_plane_reach(x: Backfill, load: Array, w: Working) -> Array:
    """Buisson (1936), eq. 1: xh = q(1 − s)/(πγs), for a `load` q in kPa on sand with φ > 0.

    xh runs, in m, from the edge of a loaded half-plane to where the plastic zone meets the surface.

    >>> x = Backfill(gamma=18, phi=np.radians(30), c=0, surcharge=0)
    >>> print(f"{half_plane_reach(x, 100, Working()):.3f}")
    1.768
    """
    reach = load / (np.pi * x.gamma) * (1 - x.s) / x.s
    return w.step("x_h", "q/(pi*gamma)*(1 - s)/s", reach, "length", "beside a half-plane")


def strip_reach(half_plane: Array, width: Array, w: Working) -> Array:
    """Buisson (1936), the unnumbered equation before eq. 4: xs = √(B²/4 + B xh), in m.

    The same reach on sand from a strip's centre; xh is `half_plane`, from `half_plane_reach`.

    >>> print(f"{strip_reach(4, 2, Working()):.1f}")
    3.0
    """
    reach = np.sqrt(width**2 / 4 + width * half_plane)
    return w.step("x_s", "sqrt((B/2)^2 + B*x_h)", reach, "length", "beside a strip")


def wall_failure(x: Backfill, width: Array, w: Working) -> Array:
    """Buisson (1936), eq. 2: a wall's ground fails at q = πγ(B/2)(1 + s)s/(1 − s)², in kPa.

    q is a uniform load behind it. For sand with φ > 0, a wall of the soil's unit weight, and a slip
    surface through the middle of its base. Not for design.

    >>> x = Backfill(gamma=18, phi=np.radians(30), c=0, surcharge=0)
    >>> print(f"{wall_failure(x, 3, Working()):.1f}")
    254.5
    """
    load = np.pi * x.gamma * width / 2 * (1 + x.s) * x.s / (1 - x.s) ** 2
    return w.step("q_w", "pi*gamma*(B/2)*(1 + s)*s/(1 - s)^2", array(load), "pressure")


def clay_loads(x: Backfill, strength: Array, w: Working) -> tuple[Array, Array]:
    """Buisson (1936), eq. 3 and the line after it: failure and first yield under a half-plane.

    They are (16τ0/3) t (1 + tan³ φ/√2) and πτ0/cos φ, in kPa, for clay whose shear `strength` is τ0
    in kPa. Eq. 3 is taken as printed, with no second source to confirm it. Not for design.

    >>> x = Backfill(gamma=18, phi=np.radians(30), c=0, surcharge=0)
    >>> print(*(f"{load:.1f}" for load in clay_loads(x, 30, Working())))
    314.8 108.8
    """
    failure = 16 * strength / 3 * x.t * (1 + np.tan(x.phi) ** 3 / np.sqrt(2))
    w.step("q_c", "16*tau_0/3*(1 + s)/cos(phi)*(1 + tan(phi)^3/sqrt(2))", failure, "pressure")
    return failure, w.step("q_y", "pi*tau_0/cos(phi)", np.pi * strength / np.cos(x.phi), "pressure")
