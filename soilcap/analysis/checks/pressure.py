"""The peak contact pressure under unfactored loads, against a ground report's allowable one."""

from collections.abc import Iterator
from typing import Self

import numpy as np

from soilcap.analysis.checks.arrangements import CHARACTERISTIC, Design
from soilcap.analysis.checks.spec import Outcome, Verification
from soilcap.core.arrays import Array, where
from soilcap.core.utilisation import UNBOUNDED, utilisation
from soilcap.core.working import Working
from soilcap.mechanics.contact import circle_peak, rectangle_peak
from soilcap.mechanics.footing import Base, offset
from soilcap.mechanics.limit_states import lightened, overturned
from soilcap.mechanics.overburden import record_weight


def _formula(base: Base, e_b: Array, e_l: Array) -> str:
    """The peak over the mean; empty where it has no short form."""
    x, y = e_b / base.width, e_l / base.length
    if base.shape == "circle":
        return "1 + 8*sqrt(e_b^2 + e_l^2)/B" * bool(np.hypot(x, y) <= 1 / 8)
    if x + y <= 1 / 6:
        return "1 + 6*e_b/B" + " + 6*e_l/L" * bool(y)
    if not (x and y):
        return "2*B/(3*(B/2 - e_b))" if x else "2*L/(3*(L/2 - e_l))"
    return "3*B*L/(8*(B/2 - e_b)*(L/2 - e_l))" * bool(min(x, y) >= 1 / 4)


class Pressure(Verification):
    name, dimension = "pressure", "pressure"

    @classmethod
    def of(cls, design: Design, w: Working) -> Iterator[Self]:
        case, net = design.cases.case, design.analysis.allowable_net_pressure
        if net is not None or design.analysis.allowable_pressure is not None:
            text = "an allowable pressure is for unfactored loads. Give those, or remove it"
            w.note("factored", case.is_factored, text, "refusal")
            text = (
                "with no soil, no overburden is added to the net pressure; its unit_weight would be"
            )
            w.note(
                "no-overburden", net is not None and not case.layers and design.base.depth > 0, text
            )
            yield cls(design, CHARACTERISTIC)

    def compute(self, shares: Array, w: Working) -> Outcome:
        design, base, analysis = self.design, self.design.base, self.design.analysis
        forces = lightened(design.factored(self.k, shares), design.uplift)
        (e_b, e_l), over = forces.eccentricities, overturned(base, forces)
        if base.shape == "circle":
            ratio = circle_peak(offset(base, forces))
        else:
            ratio = rectangle_peak(e_b / base.width, e_l / base.length)
        meaning = "peak over mean, from the balance of a linear pressure with no tension"
        w.step("mu", _formula(base, e_b, e_l) if w.record else "", ratio, meaning=meaning)
        w.note("lift-off", ratio > 2 + 1e-9, "part of the base lifts off")
        peak = ratio * forces.vertical / base.area + design.uplift / base.area
        w.step("p", "mu*V_eff/A" + w.pick(design.uplift, " + u", ""), peak, "pressure", "peak")
        if (net := analysis.allowable_net_pressure) is None:
            limit = w.given(
                "q_a", np.asarray(analysis.allowable_pressure, float)[()], "pressure", "allowable"
            )
        else:
            w.given("q_n", net, "pressure", "allowable, net")
            record_weight(w, "p0", design.ground, None, base.depth, True, "total overburden")
            limit = net + design.ground.stress(base.depth, True)
            w.step("q_a", "q_n + p0", limit, "pressure", "allowable")
        used = w.step(
            "U", "p/q_a", where(over, UNBOUNDED, utilisation(peak, limit)), meaning="utilisation"
        )
        return Outcome(used, where(over, np.nan, peak), limit, forces)
