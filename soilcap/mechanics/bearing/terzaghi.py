"""Terzaghi (1943): general shear under a rough base. Symbols and units: see `uniform_soil`."""

import numpy as np

from soilcap.core.arrays import Array, quotient
from soilcap.core.working import Working
from soilcap.mechanics.bearing.general import NO_TERMS, Terms, equation
from soilcap.mechanics.bearing.spec import FLAT, LEVEL, VERTICAL, Method
from soilcap.mechanics.uniform_soil import UniformSoil


def terzaghi(x: UniformSoil, w: Working) -> Array:
    """Terzaghi (1943), second-hand: q = c Nc sc + p0 Nq + γB′Nγ sγ/2.

    Nq = exp((3π/2 − φ) tan φ)/(1 − s), as 2 cos²(π/4 + φ/2) = 1 − s. Nc = (Nq − 1) cot φ, written
    without cancellation. Nγ = 2(Nq + 1) tan φ/(1 + 0.4 sin 4φ) is Coduto's fit.
    sc = 1 + 0.3r; sγ = 1 − 0.2r, or 1 − 0.4r for a circle. For a vertical load and β = η = 0.

    >>> from soilcap import pressure
    >>> soil = dict(friction_angle=30, cohesion=10, unit_weight=18)
    >>> print(f"{pressure('terzaghi', shape='square', width=2, depth=1, **soil):.1f}")
    1177.0
    """
    turn = 1.5 * np.pi - x.phi
    nc = (quotient(np.expm1(turn * x.tan), x.tan, turn) + x.cos) / (1 - x.s)
    nq = w.step(
        "Nq", "exp((3*pi/2 - rad(phi))*tan(phi))/(2*cos(deg(45) + phi/2)^2)", 1 + nc * x.tan
    )
    w.step("Nc", w.pick(x.phi < 1e-7, "3*pi/2 + 1", "(Nq - 1)/tan(phi)"), nc)
    ng = 2 * (nq + 1) * x.tan / (1 + 0.4 * np.sin(4 * x.phi))
    w.step("Ngamma", "2*(Nq + 1)*tan(phi)/(1 + 0.4*sin(4*phi))", ng)
    shape, r = NO_TERMS, x.plan.ratio
    if x.plan.shape != "strip":
        less = 0.4 if x.plan.shape == "circle" else 0.2
        sc = w.step("s_c", "1 + 0.3*r", 1 + 0.3 * r)
        shape = Terms("s", sc, None, w.step("s_gamma", f"1 - {less}*r", 1 - less * r))
    return equation(x, w, Terms("N", nc, nq, ng), shape)


TERZAGHI = Method(
    "terzaghi",
    "ultimate",
    "Terzaghi (1943), with Coduto's fit for Nγ; second-hand",
    "c Nc sc + p0 Nq + γB′Nγ sγ/2; Nq = exp((3π/2 − φ) tan φ)/(2 cos²(45° + φ/2)), "
    "Nγ = 2(Nq + 1) tan φ/(1 + 0.4 sin 4φ)",
    "General shear. It has shape factors only.",
    terzaghi,
    limits=(VERTICAL, LEVEL, FLAT),
)
