"""Meyerhof (1963), second-hand. Symbols and units: see `uniform_soil`."""

import numpy as np

from soilcap.core.arrays import Array, quotient
from soilcap.core.working import Working
from soilcap.mechanics.bearing.caquot import prandtl_factors
from soilcap.mechanics.bearing.general import NO_TERMS, Terms, equation, inclined, power
from soilcap.mechanics.bearing.spec import FLAT, LEVEL, Method
from soilcap.mechanics.uniform_soil import UniformSoil

_TEN, _T_AT_TEN = np.radians(10), np.tan(np.radians(50))


def _factors(
    x: UniformSoil, w: Working, letter: str, formula: str, degree: int, size: Array
) -> Terms:
    """Shape: sc = 1 + 0.2t²r, sq = sγ = 1 + 0.1t²r. Depth: the same with tD/B for t²r.

    Those of overburden and weight run in a line from 1 at φ = 0 to their value at 10°.
    """
    raised = "^2" if degree == 2 else ""
    c = w.step(f"{letter}_c", f"1 + 0.2*t{raised}*{formula}", 1 + 0.2 * x.t**degree * size)
    q = 1 + 0.1 * np.maximum(x.t, _T_AT_TEN) ** degree * size * np.minimum(x.phi / _TEN, 1)
    below = f"1 + 0.1*tan(deg(50)){raised}*{formula}*phi/deg(10)"
    w.step(f"{letter}_q", w.pick(x.phi < _TEN, below, f"1 + 0.1*t{raised}*{formula}"), q)
    return Terms(letter, c, q, w.step(f"{letter}_gamma", f"{letter}_q", q))


def _inclination(x: UniformSoil, w: Working) -> Terms:
    """ic = iq = (1 − 2α/π)² and iγ = (1 − α/φ)², with α = arctan(H/V); iγ is 0 for α ≥ φ.

    >>> from soilcap import pressure
    >>> sand = dict(width=2, depth=0, friction_angle=30, unit_weight=18)
    >>> q = pressure("meyerhof", **sand, vertical=500, horizontal_b=[0, 100])
    >>> print(f"{q[1] / q[0]:.4f}")  # iγ
    0.3881
    """
    alpha = np.arctan2(x.horizontal, x.vertical)
    w.step("alpha", w.pick(x.vertical > 0, "arctan(H/V)", ""), alpha, "angle")
    c = w.step("i_c", "(1 - alpha/deg(90))^2", power(alpha / (np.pi / 2), 2))
    gamma = power(quotient(alpha, x.phi, 1.0), 2)
    w.step("i_gamma", w.pick(alpha < x.phi, "(1 - alpha/phi)^2", "0"), gamma)
    return Terms("i", c, w.step("i_q", "i_c", c), gamma)


def meyerhof(x: UniformSoil, w: Working) -> Array:
    """Meyerhof (1963), second-hand: `equation` with Nγ = (Nq − 1) tan 1.4φ.

    Nq and Nc are `prandtl_factors`. His factors for shape, depth and inclination apply together.
    For a shallow, rough and level base in level ground, and 1.4φ < π/2.

    >>> from soilcap import pressure
    >>> soil = dict(friction_angle=30, cohesion=10, unit_weight=18)
    >>> print(f"{pressure('meyerhof', shape='square', width=2, depth=1, **soil):.1f}")
    1432.0
    """
    nq, nc = prandtl_factors(x, w)
    ng = w.step("Ngamma", "(Nq - 1)*tan(1.4*phi)", nc * x.tan * np.tan(1.4 * x.phi))
    shape = NO_TERMS if x.plan.shape == "strip" else _factors(x, w, "s", "r", 2, x.plan.ratio)
    depth = _factors(x, w, "d", "D/B", 1, x.embedment / x.plan.width)
    return equation(
        x, w, Terms("N", nc, nq, ng), shape, depth, _inclination(x, w) if inclined(x) else NO_TERMS
    )


MEYERHOF = Method(
    "meyerhof",
    "ultimate",
    "Meyerhof (1963); second-hand",
    "the three-term equation with Nγ = (Nq − 1) tan 1.4φ; ic = iq = (1 − α/90°)², iγ = (1 − α/φ)²",
    "With his factors for shape, depth and inclination, all applied together.",
    meyerhof,
    limits=(LEVEL, FLAT),
    depth_factors=True,
)
