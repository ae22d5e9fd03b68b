"""Sliding on the base: EN 1997-1, 6.5.3."""

import numpy as np

from soilcap.analysis import symbols
from soilcap.analysis.checks.spec import OnGround, Outcome
from soilcap.analysis.checks.working import design_strengths
from soilcap.core.arrays import ZERO, Array, where
from soilcap.core.units import per_strip
from soilcap.core.utilisation import utilisation
from soilcap.core.working import Derivation, Working
from soilcap.mechanics.levels import Run
from soilcap.mechanics.limit_states import lightened


def sliding_resistance(run: Run, pressing: Array, w: Working) -> Array:
    """EN 1997-1, eqs. 6.3 and 6.4, with no passive resistance. `pressing` is effective."""
    found, share = ZERO, 1 if run.base.rough else 2 / 3
    for level in run.levels:
        phi, c = level.strength.phi, level.strength.cohesion_at(run.base.depth)
        own = where(level.strength.undrained, run.plan.area * c, pressing * np.tan(share * phi))
        found = where(level.first, own, found)
        if w.record and level.first:
            w.given("phi", phi, "angle", "design friction angle")
            w.given("c", c, "pressure", "design undrained strength")
            friction = "V_eff*tan(phi)" if run.base.rough else "V_eff*tan(2*phi/3)"
            force = per_strip(run.base.shape, "force")
            w.step("R", "A_eff*c" if level.strength.undrained else friction, own, force)
    return found


class Sliding(OnGround):
    name, dimension = "sliding", "force"

    def compute(self, harmful: Array, w: Working) -> Outcome:
        (run, over, forces), design = self.standing(harmful), self.design
        pressing = lightened(design.acting(self.k, harmful), design.uplift).vertical
        resistance = where(over, 0.0, sliding_resistance(run, pressing, w) / self.k.sliding)
        effect = design.factored(self.k, harmful).horizontal
        steep = ~np.asarray(run.problem.buoyant) & (effect > 0.4 * design.permanent.vertical)
        most = "the most that EN 1997-1 (6.5.3) allows on clay if water or air can reach the base"
        w.warn("steep-on-clay", steep, f"H exceeds 0.4 V, {most}")
        return Outcome(utilisation(effect, resistance), effect, resistance, forces, run)

    def working(self, found: Outcome, w: Working) -> list[Derivation]:
        assert found.run
        own, shape = Working(), self.design.base.shape
        own.given("A_eff", found.run.plan.area, per_strip(shape, "area"), "effective area")
        w.known, w.steps = w.steps + own.steps, []
        w.step("H", "sqrt(H_b_d^2 + H_l_d^2)", found.effect, per_strip(shape, "force"))
        w.given("gamma_R", self.k.sliding, "number", "factor on the resistance")
        w.step(
            "U", "H*gamma_R/R" * bool(found.utilisation), found.utilisation, meaning="utilisation"
        )
        return design_strengths(self) + symbols.effective_area(found.run)
