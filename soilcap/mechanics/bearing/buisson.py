"""Buisson: failure along circles drawn through an elastic field of stress.

For a central vertical load on the surface of level ground; the overburden is only added.
The results can exceed the exact collapse load. Symbols and units: see `uniform_soil`.
"""

from functools import partial

import numpy as np

from soilcap.core.arrays import Array, array, where
from soilcap.core.sources import BUISSON_1936
from soilcap.core.working import Working
from soilcap.mechanics.bearing.spec import FRICTION, PLAIN, Limit, Method
from soilcap.mechanics.uniform_soil import UniformSoil


def _cautions(x: UniformSoil, w: Working) -> None:
    w.note("not-for-design", True, "can exceed the exact collapse load; not for design")
    w.note("surface-only", x.p0 > 0, "derived for the surface; the overburden is only added")


def on_sand(x: UniformSoil, w: Working, *, from_edge: bool) -> Array:
    """Buisson (1936), eqs. 4, 6 and 7: q = p0 + f π γa s(1 + 2s)(3 + 2s)/(1 − s).

    f is 1/2 for a strip, 1 for a circle and 2(1 + s)/3 for a square. From the edge, the net
    pressure is four times that (4′, 6′, 7′). For φ > 0; cohesion is ignored.

    >>> from soilcap import pressure
    >>> q = pressure("buisson", width=2, depth=0, friction_angle=30, unit_weight=18)
    >>> print(f"{q:.1f}")
    226.2
    """
    s = x.s
    formula, f = {
        "strip": ("1/2", array(0.5)),
        "circle": ("1", array(1.0)),
        "square": ("2*(1 + s)/3", 2 * (1 + s) / 3),
    }[x.plan.shape]
    w.step("f", formula, f)
    times, prefix = (4, "4*") if from_edge else (1, "")
    n = times * f * np.pi * s * (1 + 2 * s) * (3 + 2 * s) / (1 - s)
    w.step("Ngamma", prefix + "f*pi*s*(1 + 2*s)*(3 + 2*s)/(1 - s)", n)
    _cautions(x, w)
    w.note("no-cohesion", x.c > 0, "ignores cohesion")
    q: Array = x.p0 + x.gamma * x.plan.width / 2 * n
    return w.step("q", "p0 + gamma*(B/2)*Ngamma", q, "pressure")


def rapid(x: UniformSoil, w: Working) -> Array:
    """Buisson (1936), eq. 5: q = p0 + 4(π/2 + φ)(1 + s) τ0/(1 + 2s), for a strip on clay.

    τ0 is the undrained strength in kPa. Here φ is the layer's own friction angle, or 0 without one.

    >>> from soilcap import pressure
    >>> clay = dict(undrained_strength=50, friction_angle=30, unit_weight=18)
    >>> print(f"{pressure('buisson-rapid', width=2, depth=0, **clay):.1f}")
    314.2
    """
    phi = w.given("phi_d", where(x.undrained, x.layer.phi, 0.0), "angle", "friction angle, or 0")
    s = np.sin(phi)
    nc = 4 * (np.pi / 2 + phi) * (1 + s) / (1 + 2 * s)
    w.step("Nc", "4*(pi/2 + rad(phi_d))*(1 + sin(phi_d))/(1 + 2*sin(phi_d))", nc)
    _cautions(x, w)
    return w.step("q", "p0 + c*Nc", array(x.p0 + x.c * nc), "pressure")


BUISSON = Method(
    "buisson",
    "ultimate",
    f"{BUISSON_1936}, eqs. 4, 6 and 7",
    "p0 + f π γa s(1 + 2s)(3 + 2s)/(1 − s); f = 1/2 strip, 1 circle, 2(1 + s)/3 square",
    "Failure of sand along a circle from the footing's centre. Not for design.",
    partial(on_sand, from_edge=False),
    shapes=("strip", "circle", "square"),
    limits=PLAIN,
    soil_limits=(FRICTION,),
    admits=False,
    trusted=False,
)
EDGE = BUISSON._replace(
    id="buisson-edge",
    source=f"{BUISSON_1936}, eqs. 4′, 6′ and 7′",
    formula="p0 + four times the net pressure of buisson",
    meaning="Failure of sand along a circle from the footing's far edge. Not for design.",
    pressure=partial(on_sand, from_edge=True),
)
RAPID = BUISSON._replace(
    id="buisson-rapid",
    source=f"{BUISSON_1936}, eq. 5",
    formula="p0 + 4(π/2 + φ)(1 + s) τ0/(1 + 2s); τ0 is the undrained strength",
    meaning="Failure of clay under a rapid load. Not for design.",
    pressure=rapid,
    shapes=("strip",),
    soil_limits=(Limit("needs undrained_strength", lambda x: ~x.undrained),),
    rough_base=False,
    undrained_only=True,
)
