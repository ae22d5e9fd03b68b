"""The three-term equation that today's methods share, and the factors common to several.

All are second-hand, from Brinch Hansen (1970), Vesić (1973, 1975) and EN 1997-1:2004, Annex D.
N is a bearing factor. With a suffix c, q or γ for its term, s is a factor for shape, d for depth,
i for inclination, b for tilt and g for slope. Other symbols and units: see `uniform_soil`.
"""

from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import Array, Mask, anywhere, array, quotient, where
from soilcap.core.working import SILENT, Working
from soilcap.mechanics.bearing.spec import Formula, Limit
from soilcap.mechanics.uniform_soil import UniformSoil

STABLE = Limit(
    "only for a slope flatter than the friction angle; this one needs a slope analysis",
    lambda x: ~x.undrained & (x.ground.slope >= x.phi) & (x.ground.slope > 0),
    every_layer=True,
)


class Terms(NamedTuple):
    """One kind of factor for the three terms; None where the author has none."""

    letter: str
    c: Array | None = None
    q: Array | None = None
    gamma: Array | None = None


NO_TERMS = Terms("")


def equation(x: UniformSoil, w: Working, bearing: Terms, *factors: Terms) -> Array:
    """q = c Nc sc dc ic … + p0 Nq sq dq iq … + γ B′ Nγ sγ dγ iγ …/2, for a shallow footing.

    The sum is Terzaghi's (1943), second-hand. A factor that an author lacks counts as 1.

    >>> from soilcap import pressure
    >>> soil = dict(friction_angle=30, cohesion=10, unit_weight=18)
    >>> print(f"{pressure('ec7-2004', width=2, depth=1, **soil):.1f}")  # a strip: N alone
    994.3
    """
    total, written = array(0.0), []
    starts = ("c*Nc", x.c), ("p0*Nq", x.p0), ("gamma*(B_eff/2)*Ngamma", x.gamma * x.plan.short / 2)
    for name, (text, term) in zip(Terms._fields[1:], starts, strict=True):
        for group in (bearing, *factors):
            if (factor := getattr(group, name)) is not None:
                term = term * factor
                text += f"*{group.letter}_{name}" if group is not bearing else ""
        total = total + term
        written.append(text)
    cautions(x, w)
    return w.step("q", " + ".join(written), total, "pressure")


def cautions(x: UniformSoil, w: Working) -> None:
    if w is not SILENT:
        text = "the horizontal load exceeds A′ × the undrained strength"
        w.warn("slides", x.undrained & slides(x), text)
        w.note("slope", x.ground.slope > 0, "the slope's overall stability needs its own check")
        deep = x.at_base & (x.depth > 4 * x.plan.width)
        w.note("deep", deep, "meant for shallow footings; this one is over four widths deep")


def weightless_slope(x: UniformSoil, w: Working) -> None:
    text = "undrained, its slope factor ignores the soil's weight, which lowers the result"
    w.warn("weightless-slope", x.undrained & (x.ground.slope > 0), text)


def inclined(x: UniformSoil) -> bool:
    return anywhere(x.horizontal > 0)


def by_drainage(x: UniformSoil, w: Working, drained: Formula, undrained: Formula) -> Array:
    """For an author with a form of his own for φ = 0."""
    if not anywhere(x.undrained):
        return drained(x, w)
    if not anywhere(~x.undrained):
        return undrained(x, w)
    return where(x.undrained, undrained(x, w), drained(x, w))


def fan_share(angle: Array) -> Array:
    """2 angle/(π + 2): the part of Prandtl's fan that a slope or a tilt takes away, at φ = 0.

    Brinch Hansen (1970), second-hand. `angle` is in radians; it is often printed as angle/147°.

    >>> print(f"{fan_share(np.radians(14.7)):.3f}")
    0.100
    """
    return 2 * angle / (np.pi + 2)


def slides(x: UniformSoil) -> Mask:
    return x.horizontal > x.plan.area * x.c


def shear_left(x: UniformSoil) -> Array:
    """√(1 − H/(A′c)), and 0 once the base slides."""
    return np.sqrt(
        np.maximum(1 - quotient(x.horizontal, x.plan.area * x.c, x.horizontal * 1e99), 0)
    )


def exponent(x: UniformSoil, w: Working) -> Array:
    """Vesić's m = (2 + r)/(1 + r) for H along B′, and (2r + 1)/(1 + r) along L′; for H > 0.

    Between them the two are mixed by cos² and sin² of the load's direction (EN 1997-1, D.4).

    >>> from soilcap import pressure
    >>> sand = dict(width=2, depth=0, friction_angle=30, unit_weight=18)
    >>> pad = dict(shape="rectangle", length=4, vertical=500, **sand)
    >>> q = pressure("vesic", **pad, horizontal_b=[0, 60], horizontal_l=[0, 80])
    >>> print(f"{np.log(q[1] / q[0]) / np.log(0.8) - 1:.3f}")  # m, from iγ = 0.8^(m + 1)
    1.453
    """
    r, share = x.plan.ratio, quotient(x.plan.along_long**2, x.horizontal**2, 0.0)
    m: Array = ((2 + r) * (1 - share) + (2 * r + 1) * share) / (1 + r)
    mixed = "((2 + r)*H_B^2 + (2*r + 1)*H_L^2)/((1 + r)*H^2)"
    return w.step("m", w.pick(share > 0, mixed, "(2 + r)/(1 + r)"), m)


def obliquity(x: UniformSoil, w: Working) -> tuple[Array, Array]:
    """j = H/(V + A′c cot φ), and j/tan φ, which stays finite at φ = 0; EN 1997-1, D.4.

    V is less the water's uplift when drained. `power_inclination` has an example.
    """
    scaled = quotient(x.horizontal, x.vertical * x.tan + x.plan.area * x.c, x.horizontal * 1e99)
    w.step(
        "j",
        "H*tan(phi)/(V*tan(phi) + A_eff*c)" if w.record and scaled < 1e50 else "",
        scaled * x.tan,
    )
    return scaled * x.tan, scaled


def power(u: Array, m: Array | float) -> Array:
    """(1 − u)^m, and 0 from u = 1 up, so that a factor never climbs again."""
    return array(np.maximum(1 - u, 0) ** m)


def loss(u: Array, m: Array | float) -> Array:
    """(1 − (1 − u)^m)/u, without cancellation near u = 0, where it tends to m.

    >>> print(f"{loss(array(0.2), 2):.3f} {loss(array(0.0), 2):.3f}")
    1.800 2.000
    """
    return quotient(-np.expm1(m * np.log1p(-np.minimum(u, 1 - 1e-16))), u, m)


def corresponding(
    x: UniformSoil, w: Working, letter: str, q: Array, lost: Array, limit: str
) -> Array:
    """Caquot's corresponding states: the cohesion's factor xc = (xq Nq − 1)/(Nq − 1), at least 0.

    Second-hand, as in EN 1997-1, D.4. `q` is the overburden's factor xq, `lost` is (1 − q)/tan φ,
    and `limit` its formula at φ = 0. `power_inclination` has an example.
    """
    value: Array = np.maximum(q - lost / x.nc, 0)
    usual = f"max({letter}_q - (1 - {letter}_q)/(Nq - 1), 0)"
    tiny = w.record and x.phi < 1e-4
    formula = (
        usual if not tiny else f"max(1 - {limit}/Nc, 0)" if limit and x.phi == 0 and x.c > 0 else ""
    )
    return w.step(f"{letter}_c", formula, value)


def power_inclination(x: UniformSoil, w: Working, u: Array, scaled: Array) -> Terms:
    """Vesić's iq = (1 − j)^m and iγ = (1 − j)^(m+1), which EN 1997-1 (D.4) and DIN 4017 take over.

    `u` is j, `scaled` is j/tan φ, m is `exponent`, and ic is `corresponding`. All are 0 for j ≥ 1.

    >>> from soilcap import pressure
    >>> strip = dict(width=2, depth=1, friction_angle=30, cohesion=10, unit_weight=18)
    >>> print(f"{pressure('ec7-2004', **strip, vertical=500, horizontal_b=100):.1f}")
    606.5
    """
    m = exponent(x, w)
    q = w.step("i_q", "max(1 - j, 0)^m", power(u, m))
    gamma = w.step("i_gamma", "max(1 - j, 0)^(m + 1)", power(u, m + 1))
    return Terms("i", corresponding(x, w, "i", q, loss(u, m) * scaled, "m*H/(A_eff*c)"), q, gamma)


def tilted_base(x: UniformSoil, w: Working) -> Terms:
    """Vesić's bq = bγ = (1 − η tan φ)², which is also that of EN 1997-1, D.4; for η tan φ < 1.

    bc is `corresponding`; at φ = 0 it becomes the 1 − 2η/(π + 2) of D.3.

    >>> from soilcap import pressure
    >>> soil = dict(friction_angle=30, cohesion=10, unit_weight=18)
    >>> print(f"{pressure('ec7-2004', width=2, depth=1, tilt=5, **soil):.1f}")
    894.9
    """
    if not anywhere(x.tilt > 0):
        return NO_TERMS
    u = x.tilt * x.tan
    q = w.step("b_q", "max(1 - rad(eta)*tan(phi), 0)^2", power(u, 2))
    c = corresponding(x, w, "b", q, loss(u, 2) * x.tilt, "2*rad(eta)")
    return Terms("b", c, q, w.step("b_gamma", "b_q", q))


def depth_ratio(x: UniformSoil, w: Working) -> Array:
    """Hansen's k = D/B up to 1, and arctan(D/B) beyond, on the full width. The jump is his.

    >>> from soilcap import pressure
    >>> clay = dict(undrained_strength=50, unit_weight=18)
    >>> print(f"{pressure('hansen', width=1, depth=2, **clay):.1f}")  # (π + 2)c(1 + 0.4k) + p0
    406.9
    """
    ratio = x.embedment / x.plan.width
    shallow = ratio <= 1 + 1e-9
    return w.step(
        "k_D", w.pick(shallow, "D/B", "arctan(D/B)"), where(shallow, ratio, np.arctan(ratio))
    )


def hansen_depth(x: UniformSoil, w: Working) -> Terms:
    """Hansen's dc = 1 + 0.4k, dq = 1 + 2 tan φ (1 − s)² k and dγ = 1, with k from `depth_ratio`.

    >>> from soilcap import pressure
    >>> soil = dict(friction_angle=30, cohesion=10, unit_weight=18)
    >>> print(f"{pressure('hansen', width=2, depth=1, **soil):.1f}")
    1012.0
    """
    k = depth_ratio(x, w)
    c = w.step("d_c", "1 + 0.4*k_D", 1 + 0.4 * k)
    q = w.step("d_q", "1 + 2*tan(phi)*(1 - s)^2*k_D", 1 + 2 * k * x.tan * (1 - x.s) ** 2)
    return Terms("d", c, q)


def hansen_shape(x: UniformSoil, w: Working, formula: str, gain: Array) -> Terms:
    """sc = 1 + r Nq/Nc, sq = 1 + r `gain` and sγ = 1 − 0.4r, for 0 ≤ r ≤ 1.

    `gain` is what the overburden's factor adds for a square: sin φ for Hansen, tan φ for Vesić.

    >>> from soilcap import pressure
    >>> soil = dict(friction_angle=30, cohesion=10, unit_weight=18)
    >>> print(f"{pressure('vesic', shape='rectangle', width=2, length=4, depth=1, **soil):.1f}")
    1283.1
    """
    if x.plan.shape == "strip":
        return NO_TERMS
    r = x.plan.ratio
    c = w.step("s_c", "1 + r*Nq/Nc", 1 + r * x.nq / x.nc)
    q = w.step("s_q", f"1 + r*{formula}", 1 + r * gain)
    return Terms("s", c, q, w.step("s_gamma", "1 - 0.4*r", 1 - 0.4 * r))
