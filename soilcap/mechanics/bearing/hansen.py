"""Brinch Hansen (1970), second-hand.

Symbols and units: see `uniform_soil`. j is `general.obliquity` and k is `general.depth_ratio`.
"""

import numpy as np

from soilcap.core.arrays import Array, anywhere, array, where
from soilcap.core.working import Working
from soilcap.mechanics.bearing import general
from soilcap.mechanics.bearing.caquot import prandtl_factors
from soilcap.mechanics.bearing.general import NO_TERMS, STABLE, Terms
from soilcap.mechanics.bearing.spec import Method
from soilcap.mechanics.uniform_soil import UniformSoil


def _inclination(x: UniformSoil, w: Working) -> Terms:
    """iq = (1 − 0.5j)⁵, iγ = (1 − (0.7 − η/450°) j)⁵ and ic = (iq Nq − 1)/(Nq − 1), none below 0.

    The term for the tilt is as UFC 3-220-20 quotes it.

    >>> from soilcap import pressure
    >>> sand = dict(width=2, depth=0, friction_angle=30, unit_weight=18)
    >>> q = pressure("hansen", **sand, vertical=500, horizontal_b=[0, 100])
    >>> print(f"{q[1] / q[0]:.4f}")  # iγ
    0.4704
    """
    u, scaled = general.obliquity(x, w)
    q = w.step("i_q", "max(1 - 0.5*j, 0)^5", general.power(u / 2, 5))
    formula = f"max(1 - {w.pick(x.tilt, '(0.7 - eta/deg(450))', '0.7')}*j, 0)^5"
    gamma = w.step("i_gamma", formula, general.power((0.7 - np.degrees(x.tilt) / 450) * u, 5))
    return Terms(
        "i", general.corresponding(x, w, "i", q, general.loss(u / 2, 5) * scaled / 2, ""), q, gamma
    )


def _drained(x: UniformSoil, w: Working) -> Array:
    """`general.equation` with Nγ = 1.5(Nq − 1) tan φ, sq = 1 + rs and these factors, for β < φ.

    Tilt: bc = 1 − 2η/(π + 2), bq = exp(−2η tan φ), bγ = exp(−2.7η tan φ).
    Slope: gc = 1 − 2β/(π + 2), gq = gγ = (1 − 0.5 tan β)⁵.

    >>> from soilcap import pressure
    >>> soil = dict(friction_angle=30, cohesion=10, unit_weight=18)
    >>> print(f"{pressure('hansen', width=2, depth=1, tilt=5, slope=10, **soil):.1f}")
    690.9
    """
    nq, nc = prandtl_factors(x, w)
    ng = w.step("Ngamma", "1.5*(Nq - 1)*tan(phi)", 1.5 * nc * x.tan**2)
    factors = [general.hansen_shape(x, w, "s", x.s), general.hansen_depth(x, w)]
    factors.append(_inclination(x, w) if general.inclined(x) else NO_TERMS)
    if anywhere(x.tilt > 0):
        c = w.step("b_c", "1 - 2*rad(eta)/(pi + 2)", 1 - general.fan_share(x.tilt))
        q = w.step("b_q", "exp(-2*rad(eta)*tan(phi))", np.exp(-2 * x.tilt * x.tan))
        gamma = w.step("b_gamma", "exp(-2.7*rad(eta)*tan(phi))", np.exp(-2.7 * x.tilt * x.tan))
        factors.append(Terms("b", c, q, gamma))
    if anywhere(x.ground.slope > 0):
        c = w.step("g_c", "1 - 2*rad(beta)/(pi + 2)", 1 - general.fan_share(x.ground.slope))
        q = w.step("g_q", "(1 - 0.5*tan(beta))^5", general.power(np.tan(x.ground.slope) / 2, 5))
        factors.append(Terms("g", c, q, w.step("g_gamma", "g_q", q)))
    return general.equation(x, w, Terms("N", nc, nq, ng), *factors)


def _undrained(x: UniformSoil, w: Working) -> Array:
    """At φ = 0 his factors add: q = (π + 2) c (1 + 0.2r + 0.4k − i′c − 2(β + η)/(π + 2)) + p0.

    i′c = (1 − √(1 − H/(A′c)))/2. For H > A′c the base slides, and q = p0.

    >>> from soilcap import pressure
    >>> clay = dict(undrained_strength=50, unit_weight=18)
    >>> print(f"{pressure('hansen', shape='square', width=2, depth=1, **clay):.1f}")
    377.9
    """
    nc = w.step("Nc", "pi + 2", np.pi + 2)
    total, text = 1 + 0.2 * x.plan.ratio + 0.4 * general.depth_ratio(x, w), "1 + 0.2*r + 0.4*k_D"
    if anywhere(x.tilt + x.ground.slope > 0):
        total = total - general.fan_share(x.tilt + x.ground.slope)
        text += " - 2*(rad(eta) + rad(beta))/(pi + 2)"
    if general.inclined(x):
        total = where(general.slides(x), 0.0, total - 0.5 + 0.5 * general.shear_left(x))
        text = w.pick(general.slides(x), "0", text + " - 0.5 + 0.5*sqrt(1 - H/(A_eff*c))")
    w.step("f", w.pick(total < 0, "0", text), total := np.maximum(total, 0))
    general.cautions(x, w)
    general.weightless_slope(x, w)
    return w.step("q", "c*Nc*f + p0", array(x.c * nc * total + x.p0), "pressure")


def hansen(x: UniformSoil, w: Working) -> Array:
    """Brinch Hansen (1970), second-hand: q of a shallow, rough base by `_drained` or `_undrained`.

    >>> from soilcap import pressure
    >>> soil = dict(friction_angle=30, cohesion=10, unit_weight=18)
    >>> print(f"{pressure('hansen', shape='square', width=2, depth=1, **soil):.1f}")
    1313.8
    """
    return general.by_drainage(x, w, _drained, _undrained)


HANSEN = Method(
    "hansen",
    "ultimate",
    "Brinch Hansen (1970); second-hand",
    "the three-term equation with Nγ = 1.5(Nq − 1) tan φ; iq = (1 − 0.5j)⁵, iγ = (1 − 0.7j)⁵; "
    "gq = gγ = (1 − 0.5 tan β)⁵; bq = exp(−2η tan φ), bγ = exp(−2.7η tan φ); undrained, "
    "(π + 2) c (1 + 0.2r + 0.4k − i′c − b′c − g′c) + p0",
    "With the exponent 5 for inclination, and shape factors that do not depend on it.",
    hansen,
    limits=(STABLE,),
    depth_factors=True,
)
