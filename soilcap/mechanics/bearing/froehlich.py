"""Fröhlich: first yield at the edge of a flexible footing.

For a central vertical load, a level base and level ground, with an overburden that acts equally
in all directions. Any shape, and φ ≥ 0. Symbols and units: see `uniform_soil`.
"""

import numpy as np

from soilcap.core.arrays import Array
from soilcap.core.sources import TERZAGHI_1932
from soilcap.core.working import Working
from soilcap.mechanics.bearing.spec import PLAIN, Method
from soilcap.mechanics.uniform_soil import UniformSoil


def _factors(x: UniformSoil, w: Working) -> tuple[Array, Array]:
    """Terzaghi's (1932) π/(cot φ + φ − π/2), multiplied through by tan φ to hold at φ = 0.

    The cohesion enters by Ritter's (1936) substitution of p + c cot φ for p.
    """
    mc = np.pi / (1 + (x.phi - np.pi / 2) * x.tan)
    w.step("Mc", "pi/(1 + (rad(phi) - pi/2)*tan(phi))", mc)
    return w.step("M", "Mc*tan(phi)", mc * x.tan), mc


def first_yield(x: UniformSoil, w: Working) -> Array:
    """Fröhlich: q = p0 + π (p0 + c cot φ)/(cot φ + φ − π/2), which is p0 + πc at φ = 0.

    Second-hand, from Terzaghi (1932), whose unnumbered equation is the net pressure for c = 0.

    >>> from soilcap import pressure
    >>> soil = dict(friction_angle=30, cohesion=10, unit_weight=18)
    >>> print(f"{pressure('froehlich', width=2, depth=1, **soil):.1f}")
    180.0
    """
    m, mc = _factors(x, w)
    return w.step("q", "p0 + M*p0 + Mc*c", x.p0 + m * x.p0 + mc * x.c, "pressure")


def quarter(x: UniformSoil, w: Working) -> Array:
    """q = p0 + π (p0 + γB/4 + c cot φ)/(cot φ + φ − π/2): the yielded zones are B/4 deep.

    This extends `first_yield`; the term γB/4 is not in Terzaghi's (1932) report.

    >>> from soilcap import pressure
    >>> soil = dict(friction_angle=30, cohesion=10, unit_weight=18)
    >>> print(f"{pressure('froehlich-quarter', width=2, depth=1, **soil):.1f}")
    221.3
    """
    m, mc = _factors(x, w)
    q = x.p0 + m * (x.p0 + x.gamma * x.plan.width / 4) + mc * x.c
    return w.step("q", "p0 + M*(p0 + gamma*B/4) + Mc*c", q, "pressure")


FROEHLICH = Method(
    "froehlich",
    "yield",
    f"Fröhlich, as reported by {TERZAGHI_1932}",
    "p0 + π (p0 + c cot φ)/(cot φ + φ − π/2)",
    "The soil first yields at the footing's edge. Drained, it also counts as admissible.",
    first_yield,
    limits=PLAIN,
)
QUARTER = Method(
    "froehlich-quarter",
    "admissible",
    f"Fröhlich's formula in {TERZAGHI_1932}, taken to a depth of B/4",
    "p0 + π (p0 + γB/4 + c cot φ)/(cot φ + φ − π/2)",
    "The yielded zones reach a quarter of the width below the base.",
    quarter,
    limits=PLAIN,
)
