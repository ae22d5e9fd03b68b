"""Ritter, and Rankine's term within his formula: failure from two Rankine zones.

For a strip under a central vertical load, with a level base and level ground.
Symbols and units: see `uniform_soil`.
"""

from soilcap.core.arrays import Array
from soilcap.core.sources import RITTER_1936
from soilcap.core.working import Working
from soilcap.mechanics.bearing.spec import FRICTION, PLAIN, Method
from soilcap.mechanics.uniform_soil import UniformSoil


def _depth_factor(x: UniformSoil, w: Working) -> Array:
    return w.step("Nq", "t^4", x.t**4)


def rankine(x: UniformSoil, w: Working) -> Array:
    """Rankine (1857): q = p0 t⁴; second-hand, as the second term of Ritter (1936), eq. 21.

    For φ > 0. It ignores cohesion and the soil's weight below the base.

    >>> from soilcap import pressure
    >>> q = pressure("rankine", width=2, depth=1, friction_angle=30, unit_weight=18)
    >>> print(f"{q:.1f}")
    162.0
    """
    w.note("no-cohesion", x.c > 0, "ignores cohesion")
    w.note("weightless", True, "ignores the soil's weight below the base")
    return w.step("q", "p0*Nq", x.p0 * _depth_factor(x, w), "pressure")


def ritter(x: UniformSoil, w: Working) -> Array:
    """Ritter (1936), eqs. 21 and 22: q = γa (t⁵ − t)/2 + p0 t⁴ + c cot φ (t⁴ − 1).

    c cot φ is his capillary pressure pk. For φ ≥ 0; at φ = 0 the limit is p0 + 4c.

    >>> from soilcap import pressure
    >>> soil = dict(friction_angle=30, cohesion=10, unit_weight=18)
    >>> print(f"{pressure('ritter', width=2, depth=1, **soil):.1f}")
    425.3
    """
    nq = _depth_factor(x, w)
    # (t⁴ − 1) cot φ in a form that holds at φ = 0, since t² − 1 = 2t tan φ.
    nc = 2 * x.t * (x.t**2 + 1)
    w.step("Nc", w.pick(x.phi < 1e-7, "2*t*(t^2 + 1)", "(t^4 - 1)/tan(phi)"), nc)
    ng = w.step("Ngamma", "(t^5 - t)/2", x.t * nc * x.tan / 2)
    q = x.gamma * x.plan.width / 2 * ng + x.p0 * nq + x.c * nc
    return w.step("q", "gamma*(B/2)*Ngamma + p0*Nq + c*Nc", q, "pressure")


RANKINE = Method(
    "rankine",
    "ultimate",
    f"Rankine (1857), as the second term of eq. 21 in {RITTER_1936}",
    "p0 t⁴",
    "Failure resisted by the overburden alone.",
    rankine,
    shapes=("strip",),
    limits=PLAIN,
    soil_limits=(FRICTION,),
    rough_base=False,
)
RITTER = Method(
    "ritter",
    "ultimate",
    f"{RITTER_1936}, eqs. 21 and 22",
    "γa (t⁵ − t)/2 + p0 t⁴ + c cot φ (t⁴ − 1)",
    "Failure from the balance of horizontal forces, with the soil's weight.",
    ritter,
    shapes=("strip",),
    limits=PLAIN,
)
