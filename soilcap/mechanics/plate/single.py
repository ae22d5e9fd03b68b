"""What one plate tells: moduli, the failure pressure, and the scaling to a footing.

Pressures p and σ are in kPa and settlements s in mm. The plate's radius r and width b, and the
footing's width B, are in m. The ground is taken as uniform to the depth that either one loads.
"""

import numpy as np

from soilcap.core.arrays import Array
from soilcap.core.working import Working
from soilcap.mechanics.plate.curves import Curve, Line
from soilcap.mechanics.plate.geometry import Loaded

STANDARD_SETTLEMENT = 1.25
STANDARD_PLATE = 0.3


def subgrade_modulus(curve: Curve, w: Working) -> float | None:
    """k = p/s in kN/m³ at the customary s = 1.25 mm; None if the test stopped short of it.

    >>> curve = Curve(np.array([50, 100]), np.array([1.0, 2.0]))
    >>> print(f"{subgrade_modulus(curve, Working()):.0f}")
    50000
    """
    if curve.settlement.max() < STANDARD_SETTLEMENT:
        return None
    text = "the subgrade modulus is interpolated from the origin"
    w.note("from-origin", curve.settlement[0] > 2.5, text)
    at = w.given("s_k", STANDARD_SETTLEMENT, "settlement", "standard settlement")
    pressure = w.given("p_k", float(curve.pressure_at(at)), "pressure", "interpolated there")
    return w.step("k", "p_k/s_k", 1000 * pressure / at, "subgrade modulus", "subgrade modulus")


def elastic_modulus(radius: float, compliance: float, poisson_ratio: float, w: Working) -> float:
    """Boussinesq's (1885) rigid circle on a half-space: E = πr(1 − ν²)/(2C), in MPa.

    The textbook form, for the straight start of the curve, whose `compliance` C = s/p is in mm/kPa.
    ν is Poisson's ratio.

    >>> print(f"{elastic_modulus(0.15, 0.01, 0.3, Working()):.2f}")
    21.44
    """
    w.given("nu", poisson_ratio, "number", "Poisson's ratio")
    value = np.pi * radius * (1 - poisson_ratio**2) / (2 * compliance)
    return w.step("E", "pi*r*(1 - nu^2)/(2*C)", value, "modulus", "elastic modulus")


def past_seating(first: Curve) -> Curve:
    """DIN 18134 fits the first loading without its zero reading."""
    return first.take(slice(int(first.pressure[0] == 0 or first.settlement[0] == 0), None))


def parabola(branch: Curve, peak: float) -> Array:
    """Over the share of the peak, so that all three coefficients are settlements."""
    return np.polyfit(branch.pressure / peak, branch.settlement, 2)


def strain_modulus(
    branch: Curve, radius: float, peak: float, cycle: int, w: Working
) -> float | None:
    """DIN 18134, second-hand: Ev = 1.5r/(a1 + a2 σmax) in MPa, from a fit s = a0 + a1 σ + a2 σ².

    σmax is `peak`, the first loading's highest pressure, in both cycles. None with fewer than three
    pressures, or if the parabola does not rise.

    >>> p = np.array([100, 300, 500])
    >>> branch = Curve(p, 0.2 + 0.004 * p + 2e-6 * p**2)
    >>> print(f"{strain_modulus(branch, 0.15, 500, 1, Working()):.1f}")
    45.0
    """
    if len(np.unique(branch.pressure)) < 3:
        return None
    second, first, _ = parabola(branch, peak)
    if first + second <= 1e-9:
        return None
    w.given(f"a_{cycle}", first, "settlement", f"a1 σmax of the parabola of loading {cycle}")
    w.given(f"b_{cycle}", second, "settlement", "its a2 σmax²")
    value = float(1.5 * radius * peak / (first + second))
    return w.step(f"E_v{cycle}", f"1.5*r*sigma_max/(a_{cycle} + b_{cycle})", value, "modulus")


def failure_pressures(curve: Curve, line: Line | None, width: float) -> dict[str, float | None]:
    """By each criterion, None where the test did not get that far. The first found is adopted.

    `peak` is the highest p, if it comes before s = b/10 and p then falls by 10%. `settlement` is p
    at s = b/10. `tangents` is where the first and last tangents cross, once the last is twenty
    times as steep. The fall and the last tangent count only beyond s = b/50.

    >>> curve = Curve(np.array([100, 200, 300, 320]), np.array([1, 2, 20, 40]))
    >>> found = failure_pressures(curve, Line(0, 0.01, 0), 0.3)
    >>> print(found["peak"], f"{found['settlement']:.1f} {found['tangents']:.1f}")
    None 310.0 282.8
    """
    p, s = curve
    tenth, top = 100 * width, int(np.argmax(p))
    found: dict[str, float | None] = dict.fromkeys(("peak", "settlement", "tangents"))
    if s[top] < tenth and ((p[top:] < 0.9 * p[top]) & (s[top:] > tenth / 5)).any():
        found["peak"] = float(p[top])
    if s.max() >= tenth * (1 - 1e-9):
        found["settlement"] = float(curve.pressure_at(tenth))
    if line and len(p) > 3 and s[-1] > max(s[-2], tenth / 5):
        # The last two stages set the final tangent; it must be twenty times as steep as the first.
        stiffness = (p[-1] - p[-2]) / (s[-1] - s[-2])
        if stiffness * line.compliance <= 0.05:
            crossing = (p[-1] - stiffness * (s[-1] - line.seating)) / (
                1 - stiffness * line.compliance
            )
            found["tangents"] = float(min(crossing, p[top])) if crossing > 0 else None
    return found


def hyperbolic_limit(curve: Curve) -> float | None:
    """The asymptote of s/p = a + s/limit over the last two thirds of the stages, in kPa.

    a is the initial compliance in mm/kPa. None unless the readings fix the limit within a tenth,
    and got a third of the way there. It is an extrapolation, and overstates failure.

    >>> s = np.array([1, 2, 4, 8, 16])
    >>> print(f"{hyperbolic_limit(Curve(s / (0.01 + s / 400), s)):.1f}")
    400.0
    """
    count = len(curve.pressure)
    p, s = curve.take(slice(max(min(count // 3, count - 4), 0), None))
    if count < 4 or s.min() <= 0 or np.ptp(s) <= 0:
        return None
    (slope, _), covariance = np.polyfit(s, s / p, 1, cov=True)
    sure = np.sqrt(covariance[0, 0]) < 0.1 * slope and slope * p.max() > 1 / 3
    return float(1 / slope) if sure else None


def settlement_ratio(soil: str, plate: float, footing: Array, w: Working) -> Array:
    """A footing's settlement over a plate's at one pressure, well below failure.

    On clay it is B/b, as on an elastic half-space. On sand it is (B(b + 0.3 m)/(b(B + 0.3 m)))²,
    after Terzaghi and Peck (1948), second-hand. It is doubtful beyond about B = 4b.

    >>> print(f"{settlement_ratio('sand', 0.3, 1.2, Working()):.2f}")
    2.56
    """
    if soil == "clay":
        return w.step("R", "B_f/b", np.asarray(footing / plate), meaning="ratio of settlements")
    b0 = w.given("b_0", STANDARD_PLATE, "length", "the standard plate")
    ratio: Array = (footing * (plate + b0) / (plate * (footing + b0))) ** 2
    return w.step("R", "(B_f*(b + b_0)/(b*(B_f + b_0)))^2", ratio, meaning="ratio of settlements")


def failure_ratio(soil: str, plate: Loaded, footing: Loaded) -> float:
    """A footing's failure pressure over a plate's: B/b on sand, and the ratio of sc on clay.

    sc = 1 + 0.2 × the shorter side over the longer, as in EN 1997-1:2004, D.3 (second-hand).
    Never above 1: what a wider footing gains on sand is too uncertain to count on.

    >>> plate, strip = Loaded("circle", 0.3, 0.3), Loaded("strip", 2, np.inf)
    >>> print(f"{failure_ratio('clay', plate, strip):.3f}")
    0.833
    """
    if soil == "sand":
        return min(float(footing.breadth / plate.breadth), 1)
    return min(float((1 + 0.2 * footing.squareness) / (1 + 0.2 * plate.squareness)), 1)


def slab_moduli(pressure: float, settlement: float, w: Working) -> tuple[float, float]:
    """Terzaghi (1932), unnumbered: k = 5p/(4s) for a slab's outer waves, 15p/(4s) for inner ones.

    These subgrade moduli are rough estimates, in kN/m³. s is the settlement under p of a round
    plate as wide as the distance between the slab's points of inflection.

    >>> slab_moduli(100, 10, Working())
    (12500.0, 37500.0)
    """
    outer = w.step("k", "5*p/(4*Delta)", 1250 * pressure / settlement, "subgrade modulus", "outer")
    return outer, w.step("k_i", "15*p/(4*Delta)", 3 * outer, "subgrade modulus", "inner")
