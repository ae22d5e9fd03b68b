"""Hruban: the pressure at which yield reaches the load's axis, and sinking never stops.

For a rigid, smooth footing under a central vertical load, with a level base and level ground.
k is `axis.strip_coefficient` or `axis.circle_coefficient`; squares and rectangles extend the
paper (see `outlines`). ν is Poisson's ratio. Other symbols and units: see `uniform_soil`.
"""

from functools import partial

import numpy as np

from soilcap.core.arrays import Array, array
from soilcap.core.sources import HRUBAN_1943
from soilcap.core.working import Working
from soilcap.mechanics import axis
from soilcap.mechanics.bearing.hruban_layers import creep_limit, outlines, uniform_limit
from soilcap.mechanics.bearing.spec import PLAIN, Limit, Method
from soilcap.mechanics.uniform_soil import UniformSoil


def _bracket(x: UniformSoil) -> Array:
    nu = x.layer.poisson_ratio
    return x.c * x.cos + x.p0 * (2 * nu - 1 + x.s) / (2 * (1 - nu))


def first_yield(x: UniformSoil, w: Working) -> Array:
    """Hruban (1943), eqs. 40 and 48: q = p0 + k [c cos φ + p0 (2ν − 1 + s)/(2(1 − ν))].

    For a weightless elastic solid, while the bracket is not negative. His example 1 has
    c = 26 kg/cm² and finds 397 kg/cm²; with p0 = 0 the unit cancels:

    >>> from soilcap import pressure
    >>> solid = dict(friction_angle=41, cohesion=26, unit_weight=24)
    >>> print(f"{pressure('hruban-yield', width=1, depth=0, **solid):.0f}")
    397
    """
    k, terms = array(0.0), []
    for outline in outlines(x.plan, w):
        if outline.strip:
            part = w.step("k1", "3*pi*sqrt(3)/(4*(1 - s)^1.5)", axis.strip_coefficient(x.s))
        else:
            w.step("epsilon", "1/2 - nu", 0.5 - x.layer.poisson_ratio)
            part = axis.circle_coefficient(x.s, x.layer.poisson_ratio)
            w.step("k2", "16*(3 - s)/(3 + epsilon - s*(3 - epsilon))^2", part)
        k = k + outline.share * part
        terms.append(outline.prefix + ("k1" if outline.strip else "k2"))
    w.step("k", " + ".join(terms), k)
    w.note("weightless", x.phi > 0, "ignores the soil's weight below the base")
    formula = "p0 + k*(c*cos(phi) + p0*(2*nu - 1 + s)/(2*(1 - nu)))"
    return w.step("q", formula, x.p0 + k * np.maximum(_bracket(x), 0), "pressure")


def admissible(x: UniformSoil, w: Working) -> Array:
    """Hruban (1943), eqs. 52 and 54: q = p0 + k [c cos φ + s(1 − s)(p0 + p1)/2].

    p1 is the effective weight in kPa of the soil from the base down to a√2 (strip) or a (circle).
    For uniform, drained soil with ν = 1/2. His example 3a finds 1.7 kg/cm², about 170 kPa:

    >>> from soilcap import pressure
    >>> q = pressure("hruban", width=2, depth=2, friction_angle=40, unit_weight=18)
    >>> print(f"{q / 100:.1f}")
    1.7
    """
    return x.p0 + sum(o.share * uniform_limit(x, o, w) for o in outlines(x.plan, w))


HRUBAN_YIELD = Method(
    "hruban-yield",
    "yield",
    f"{HRUBAN_1943}, eqs. 40 and 48",
    "p0 + k [c cos φ + p0 (2ν − 1 + s)/(2(1 − ν))]",
    "Yield reaches the axis of a rigid footing on a weightless elastic solid.",
    first_yield,
    limits=PLAIN,
    soil_limits=(
        Limit(
            "finds yield under the overburden alone (low poisson_ratio)", lambda x: _bracket(x) < 0
        ),
    ),
    admits=False,
)
HRUBAN = Method(
    "hruban",
    "admissible",
    f"{HRUBAN_1943}, eqs. 52 to 55",
    "p0 + k [c cos φ + s(1 − s)(p0 + p1)/2]; strip k = 3π√3/(4(1 − s)^1.5), "
    "circle k = 16(3 − s)/(9(1 − s)²)",
    "The creep limit: above it a building can go on sinking, however safe against failure.",
    admissible,
    limits=PLAIN,
    layered=partial(creep_limit, whole_axis=False),
)
HRUBAN_AXIS = HRUBAN._replace(
    id="hruban-axis",
    source=f"{HRUBAN_1943}, eqs. 53 and 55",
    formula="the least over z of p0 + π R/(2(a/r)(z²/r² − s)) for a strip, or "
    "p0 + 4R/((a²/r²)((z²/r²)(3 − s) − 2s)) for a circle; R = c cos φ + s(1 − s)σ/2",
    meaning="The creep limit, with the soil's weight taken at each depth of the axis.",
    layered=partial(creep_limit, whole_axis=True),
    layered_only=True,
)
