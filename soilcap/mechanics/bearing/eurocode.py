"""EN 1997-1:2004, Annex D, and DIN 4017:2006, which differ in inclination, slope and tilt.

Both are second-hand. Symbols and units: see `uniform_soil`.
"""

from functools import partial

import numpy as np

from soilcap.core.arrays import Array, anywhere, array, quotient, where
from soilcap.core.working import Working
from soilcap.mechanics.bearing import general
from soilcap.mechanics.bearing.caquot import prandtl_factors
from soilcap.mechanics.bearing.general import NO_TERMS, STABLE, Terms
from soilcap.mechanics.bearing.spec import LEVEL, Method
from soilcap.mechanics.uniform_soil import UniformSoil


def _shape(x: UniformSoil, w: Working) -> Terms:
    """D.4, drained: sq = 1 + rs, sγ = 1 − 0.3r and sc = (sq Nq − 1)/(Nq − 1)."""
    if x.plan.shape == "strip":
        return NO_TERMS
    r = x.plan.ratio
    q = w.step("s_q", "1 + r*s", 1 + r * x.s)
    formula = w.pick(x.phi < 1e-4, "1 + r*cos(phi)*Nq/Nc", "(s_q*Nq - 1)/(Nq - 1)")
    c = w.step("s_c", formula, 1 + r * x.cos * x.nq / x.nc)
    return Terms("s", c, q, w.step("s_gamma", "1 - 0.3*r", 1 - 0.3 * r))


def _din_obliquity(x: UniformSoil, w: Working) -> tuple[Array, Array]:
    """DIN 4017's j = H/V, in which cohesion has no part, and j/tan φ."""
    u = quotient(x.horizontal, x.vertical, x.horizontal * 1e9)
    return w.step("j", w.pick(x.vertical > 1e-200, "H/V", ""), u), quotient(u, x.tan, 0.0)


def _din_slope(x: UniformSoil, w: Working) -> Terms:
    """DIN 4017, table 4, drained and for β < φ: gq = (1 − tan β)^1.9, gγ = (1 − 0.5 tan β)⁶.

    gc = (Nq exp(−2β tan φ) − 1)/(Nq − 1). The table's 0.0349 β, with β in degrees, is 2β.

    >>> from soilcap import pressure
    >>> soil = dict(friction_angle=30, cohesion=10, unit_weight=18)
    >>> print(f"{pressure('din4017', width=2, depth=1, slope=10, **soil):.1f}")
    680.2
    """
    beta, rise = x.ground.slope, np.tan(x.ground.slope)
    c = np.maximum(1 + x.nq * quotient(np.expm1(-2 * beta * x.tan), x.tan, 0.0) / x.nc, 0)
    w.step("g_c", "max((Nq*exp(-2*rad(beta)*tan(phi)) - 1)/(Nq - 1), 0)", c)
    q = w.step("g_q", "(1 - tan(beta))^1.9", general.power(rise, 1.9))
    return Terms("g", c, q, w.step("g_gamma", "(1 - 0.5*tan(beta))^6", general.power(rise / 2, 6)))


def _din_tilt(x: UniformSoil, w: Working) -> Terms:
    """DIN 4017, drained: all three are exp(−0.045 η tan φ), with η in degrees."""
    if not anywhere(x.tilt > 0):
        return NO_TERMS
    q = w.step(
        "b_q", "exp(-0.045*(eta/deg(1))*tan(phi))", np.exp(-0.045 * np.degrees(x.tilt) * x.tan)
    )
    return Terms("b", w.step("b_c", "b_q", q), q, w.step("b_gamma", "b_q", q))


def _drained(x: UniformSoil, w: Working, *, din: bool) -> Array:
    """D.4, for φ > 0: `general.equation` with Nγ = 2(Nq − 1) tan φ and no depth factors.

    The other factors are `_shape`, `general.tilted_base` and `general.power_inclination`.

    >>> from soilcap import pressure
    >>> soil = dict(friction_angle=30, cohesion=10, unit_weight=18)
    >>> print(f"{pressure('ec7-2004', shape='square', width=2, depth=1, **soil):.1f}")
    1210.8
    """
    nq, nc = prandtl_factors(x, w)
    ng = w.step("Ngamma", "2*(Nq - 1)*tan(phi)", 2 * nc * x.tan**2)
    factors = [_shape(x, w), (_din_tilt if din else general.tilted_base)(x, w)]
    if general.inclined(x):
        obliquity = _din_obliquity if din else general.obliquity
        factors.append(general.power_inclination(x, w, *obliquity(x, w)))
    if din and anywhere(x.ground.slope > 0):
        factors.append(_din_slope(x, w))
    return general.equation(x, w, Terms("N", nc, nq, ng), *factors)


def _undrained(x: UniformSoil, w: Working, *, din: bool) -> Array:
    """D.3, for φ = 0: q = (π + 2) c sc bc ic + p0, with sc = 1 + 0.2r and bc = 1 − 2η/(π + 2).

    ic = (1 + √(1 − H/(A′c)))/2; for H > A′c the base slides, and q = p0.
    DIN 4017 has bc = 1 − 0.0068 η, with η in degrees, and the further factor gc = 1 − 0.4 tan β.

    >>> from soilcap import pressure
    >>> pad = dict(shape="square", width=2, depth=1, undrained_strength=50, unit_weight=18)
    >>> print(f"{pressure('ec7-2004', **pad, vertical=500, horizontal_b=150):.1f}")
    249.4
    """
    net = (
        x.c * w.step("Nc", "pi + 2", np.pi + 2) * w.step("s_c", "1 + 0.2*r", 1 + 0.2 * x.plan.ratio)
    )
    text = "c*Nc*s_c"
    if anywhere(x.tilt > 0):
        formula = "1 - 0.0068*eta/deg(1)" if din else "1 - 2*rad(eta)/(pi + 2)"
        lost = 0.0068 * np.degrees(x.tilt) if din else general.fan_share(x.tilt)
        net = net * w.step("b_c", formula, 1 - lost)
        text += "*b_c"
    if general.inclined(x):
        factor = where(general.slides(x), 0.0, (1 + general.shear_left(x)) / 2)
        w.step("i_c", w.pick(general.slides(x), "0", "(1 + sqrt(1 - H/(A_eff*c)))/2"), factor)
        net, text = net * factor, text + "*i_c"
    if din and anywhere(x.ground.slope > 0):
        net = net * w.step("g_c", "1 - 0.4*tan(beta)", 1 - 0.4 * np.tan(x.ground.slope))
        text += "*g_c"
        general.weightless_slope(x, w)
    general.cautions(x, w)
    return w.step("q", text + " + p0", array(net + x.p0), "pressure")


def resistance(x: UniformSoil, w: Working, *, din: bool) -> Array:
    """q = R/A′ by `_drained` or `_undrained`: the resistance R in kN, with no partial factors.

    For a shallow, rough base. The Eurocode needs level ground.

    >>> from soilcap import pressure
    >>> strip = dict(width=2, depth=1, friction_angle=30, cohesion=10, unit_weight=18)
    >>> print(f"{pressure('din4017', **strip, vertical=500, horizontal_b=100):.1f}")
    583.8
    """
    return general.by_drainage(x, w, partial(_drained, din=din), partial(_undrained, din=din))


EC7 = Method(
    "ec7-2004",
    "ultimate",
    "EN 1997-1:2004, Annex D; second-hand",
    "the three-term equation with Nγ = 2(Nq − 1) tan φ; iq = (1 − j)^m, iγ = (1 − j)^(m+1); "
    "bq = bγ = (1 − η tan φ)²; undrained, (π + 2) c sc bc ic + p0",
    "The Eurocode's sample method. It has no factors for depth or for a slope.",
    partial(resistance, din=False),
    limits=(LEVEL,),
)
DIN = Method(
    "din4017",
    "ultimate",
    "DIN 4017:2006; second-hand",
    "as ec7-2004, but with j = H/V; gq = (1 − tan β)^1.9, gγ = (1 − 0.5 tan β)^6; "
    "bc = bq = bγ = exp(−0.045 η tan φ), η in degrees",
    "The German standard, with the load leaning towards the failure, which is the worse way.",
    partial(resistance, din=True),
    limits=(STABLE,),
)
