"""What one plate tells: moduli, the failure pressure, and the scaling to a footing."""

import numpy as np

from soilcap.core.arrays import Array
from soilcap.core.working import Working
from soilcap.mechanics.plate.curves import Curve, Line
from soilcap.mechanics.plate.geometry import Loaded

STANDARD_SETTLEMENT = 1.25
STANDARD_PLATE = 0.3


def subgrade_modulus(curve: Curve, w: Working) -> float | None:
    if curve.settlement.max() < STANDARD_SETTLEMENT:
        return None
    text = "the subgrade modulus is interpolated from the origin"
    w.note("from-origin", curve.settlement[0] > 2.5, text)
    at = w.given("s_k", STANDARD_SETTLEMENT, "settlement", "standard settlement")
    pressure = w.given("p_k", float(curve.pressure_at(at)), "pressure", "interpolated there")
    return w.step("k", "p_k/s_k", 1000 * pressure / at, "subgrade modulus", "subgrade modulus")


def elastic_modulus(radius: float, compliance: float, poisson_ratio: float, w: Working) -> float:
    """Boussinesq's rigid circle on a half-space, in MPa."""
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
    """DIN 18134's Ev in MPa; `peak` is the first loading's highest pressure."""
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
    """By each criterion, None where the test did not get that far. The first found is adopted."""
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
    """The asymptote of s/p = a + s/limit over the last two thirds of the stages.

    None unless the readings fix it within a tenth, and got a third of the way there.
    """
    count = len(curve.pressure)
    p, s = curve.take(slice(max(min(count // 3, count - 4), 0), None))
    if count < 4 or s.min() <= 0 or np.ptp(s) <= 0:
        return None
    (slope, _), covariance = np.polyfit(s, s / p, 1, cov=True)
    sure = np.sqrt(covariance[0, 0]) < 0.1 * slope and slope * p.max() > 1 / 3
    return float(1 / slope) if sure else None


def settlement_ratio(soil: str, plate: float, footing: Array, w: Working) -> Array:
    """A footing's settlement over a plate's at one pressure; on sand after Terzaghi and Peck."""
    if soil == "clay":
        return w.step("R", "B_f/b", np.asarray(footing / plate), meaning="ratio of settlements")
    b0 = w.given("b_0", STANDARD_PLATE, "length", "the standard plate")
    ratio: Array = (footing * (plate + b0) / (plate * (footing + b0))) ** 2
    return w.step("R", "(B_f*(b + b_0)/(b*(B_f + b_0)))^2", ratio, meaning="ratio of settlements")


def failure_ratio(soil: str, plate: Loaded, footing: Loaded) -> float:
    """Never above 1: what a wider footing gains on sand is too uncertain to count on."""
    if soil == "sand":
        return min(float(footing.breadth / plate.breadth), 1)
    return min(float((1 + 0.2 * footing.squareness) / (1 + 0.2 * plate.squareness)), 1)


def slab_moduli(pressure: float, settlement: float, w: Working) -> tuple[float, float]:
    """Terzaghi (1932): the subgrade modulus of a slab's outer waves, and of its inner ones."""
    outer = w.step("k", "5*p/(4*Delta)", 1250 * pressure / settlement, "subgrade modulus", "outer")
    return outer, w.step("k_i", "15*p/(4*Delta)", 3 * outer, "subgrade modulus", "inner")
