"""Prandtl, Reissner and Caquot: collapse of weightless soil under a strip.

Second-hand, from Ritter (1936). Symbols and units: see `uniform_soil`.
"""

from soilcap.core.arrays import Array
from soilcap.core.sources import RITTER_1936
from soilcap.core.working import Working
from soilcap.mechanics.bearing.spec import PLAIN, Method
from soilcap.mechanics.uniform_soil import UniformSoil


def prandtl_factors(x: UniformSoil, w: Working) -> tuple[Array, Array]:
    """Nq = t² exp(π tan φ) and Nc = (Nq − 1) cot φ; Ritter (1936), eqs. 23 and 24.

    For 0 ≤ φ < π/2; Nc is π + 2 at φ = 0.
    """
    nq = w.step("Nq", "t^2*exp(pi*tan(phi))", x.nq)
    return nq, w.step("Nc", w.pick(x.phi < 1e-7, "pi + 2", "(Nq - 1)/tan(phi)"), x.nc)


def caquot(x: UniformSoil, w: Working) -> Array:
    """Ritter (1936), eqs. 23 and 24: q = p0 Nq + c Nc, with `prandtl_factors`.

    For a strip under a central vertical load, with a level base and level ground.

    >>> from soilcap import pressure
    >>> soil = dict(friction_angle=30, cohesion=10, unit_weight=18)
    >>> print(f"{pressure('caquot', width=2, depth=1, **soil):.1f}")
    632.6
    """
    nq, nc = prandtl_factors(x, w)
    w.note("weightless", x.phi > 0, "ignores the soil's weight below the base")
    return w.step("q", "p0*Nq + c*Nc", x.p0 * nq + x.c * nc, "pressure")


CAQUOT = Method(
    "caquot",
    "ultimate",
    f"Prandtl, Reissner and Caquot, as eqs. 23 and 24 of {RITTER_1936}",
    "p0 Nq + c Nc; Nq = t² exp(π tan φ), Nc = (Nq − 1) cot φ",
    "Failure along logarithmic spirals. Exact for weightless soil.",
    caquot,
    shapes=("strip",),
    limits=PLAIN,
    rough_base=False,
)
