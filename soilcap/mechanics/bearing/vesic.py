"""Vesić (1973, 1975), second-hand. Symbols and units: see `uniform_soil`."""

import numpy as np

from soilcap.core.arrays import Array, anywhere, quotient, where
from soilcap.core.working import Working
from soilcap.mechanics.bearing import general
from soilcap.mechanics.bearing.caquot import prandtl_factors
from soilcap.mechanics.bearing.general import STABLE, Terms
from soilcap.mechanics.bearing.spec import Method
from soilcap.mechanics.uniform_soil import UniformSoil


def vesic(x: UniformSoil, w: Working) -> Array:
    """Vesić (1973, 1975), second-hand: `general.equation` with Nγ = 2(Nq + 1) tan φ.

    Shape and depth are Hansen's, but sq = 1 + r tan φ. Inclination and tilt are in `general`.
    Slope: gq = gγ = (1 − tan β)², gc = (gq Nq − 1)/(Nq − 1), for β < φ. Undrained,
    gc = 1 − 2β/(π + 2) and Nγ = −2 sin β; gγ is then left out, which is the safe side.
    For a shallow, rough base; his factors for compressibility are left out.

    >>> from soilcap import pressure
    >>> soil = dict(friction_angle=30, cohesion=10, unit_weight=18)
    >>> print(f"{pressure('vesic', shape='square', width=2, depth=1, slope=10, **soil):.1f}")
    954.2
    """
    nq, nc = prandtl_factors(x, w)
    clay_slope, beta = x.undrained & (x.ground.slope > 0), x.ground.slope
    ng = where(clay_slope, -2 * np.sin(beta), 2 * (nq + 1) * x.tan)
    w.step("Ngamma", w.pick(clay_slope, "-2*sin(beta)", "2*(Nq + 1)*tan(phi)"), ng)
    factors = [general.hansen_shape(x, w, "tan(phi)", x.tan), general.hansen_depth(x, w)]
    if general.inclined(x):
        factors.append(general.power_inclination(x, w, *general.obliquity(x, w)))
    factors.append(general.tilted_base(x, w))
    if anywhere(x.ground.slope > 0):
        q = w.step("g_q", "(1 - tan(beta))^2", general.power(np.tan(x.ground.slope), 2))
        # Undrained, 2β in place of (1 − gq)/tan φ gives his gc.
        lost, kept = quotient(1 - q, x.tan, 2 * beta), where(x.undrained, 1.0, q)
        c = general.corresponding(x, w, "g", kept, lost, "2*rad(beta)")
        factors.append(Terms("g", c, q, w.step("g_gamma", w.pick(x.undrained, "1", "g_q"), kept)))
    return general.equation(x, w, Terms("N", nc, nq, ng), *factors)


VESIC = Method(
    "vesic",
    "ultimate",
    "Vesić (1973, 1975); second-hand",
    "the three-term equation with Nγ = 2(Nq + 1) tan φ; iq = (1 − j)^m, iγ = (1 − j)^(m+1); "
    "gq = gγ = (1 − tan β)²; bq = bγ = (1 − η tan φ)²; on an undrained slope, Nγ = −2 sin β",
    "With Hansen's depth factors, and without his own factors for compressibility.",
    vesic,
    limits=(STABLE,),
    depth_factors=True,
)
