"""Sliding on the base: EN 1997-1, 6.5.3."""

from collections.abc import Iterator
from typing import Self

import numpy as np

from soilcap.analysis import symbols
from soilcap.analysis.checks.arrangements import Design
from soilcap.analysis.checks.spec import OnGround, Outcome
from soilcap.analysis.checks.working import design_strengths
from soilcap.core.arrays import NEVER, ZERO, Array, anywhere, array, where
from soilcap.core.utilisation import utilisation
from soilcap.core.working import Derivation, Working
from soilcap.mechanics.footing import Forces
from soilcap.mechanics.levels import Run
from soilcap.mechanics.limit_states import lightened, overturned

# EN 1997-1 means the critical-state angle, which few sands exceed.
MOST_FRICTION = np.radians(35)


class Sliding(OnGround):
    """Eqs. 6.3 to 6.5, with no passive resistance."""

    name, dimension = "sliding", "force"

    @classmethod
    def of(cls, design: Design, w: Working) -> Iterator[Self]:
        if design.cases.drainages:
            yield from super().of(design, w)
        elif design.cases.case.footing.base_friction_angle is not None:
            yield from (cls(design, k) for k in design.combinations)
        else:
            pushed = sum(part.forces.horizontal for part in design.parts) > 0
            text = "sliding is not checked: give base_friction_angle, or the soil's strength"
            w.warn("no-sliding", pushed, text)
            w.note("sliding-unchecked", pushed, "sliding is not checked", "omission")

    def _friction(self, w: Working) -> Array:
        """The design angle of the base on drained soil."""
        design, k, given = self.design, self.k, self.design.cases.case.footing.base_friction_angle
        phi, formula = array(np.pi / 2), "delta_k"
        for level in Run(design.cases.problem._replace(forces=Forces()), "drained").levels:
            phi = where(level.first & bool(self.drainage), level.layer.phi, phi)
        if self.drainage:
            w.given("phi_k", phi, "angle", "of the soil")
            formula = f"min(phi_k, {'deg(35)' if given is None else 'delta_k'})"
        own = (
            MOST_FRICTION
            if given is None
            else w.given("delta_k", np.radians(given), "angle", "given")
        )
        angle = np.arctan(np.tan(np.minimum(phi, own)) / k.friction)
        formula = formula if k.friction == 1 else f"arctan(tan({formula})/{k.friction:g})"
        if given is None and not design.base.rough:
            angle, formula = 2 / 3 * angle, f"2/3*{formula}"
        return w.step("delta", formula, array(angle), "angle", "friction on the base")

    def _on_layers(self, run: Run, pressing: Array, limit: Array, w: Working) -> tuple[Array, str]:
        """The least of `limit` and the resistance along the top of each deeper layer.

        Else a blinding of sand would hide the clay under it. The soil that slides with the base
        adds Rankine's passive less active thrust, from its own weight alone.
        """
        design, k, formula, thrust, weight = self.design, self.k, "", ZERO, ZERO
        capped = not (design.analysis.suction or k.is_global)
        face = 1.0 if design.base.shape == "strip" else run.plan.short
        for level, above in zip(run.levels[1:], run.levels, strict=False):
            thickness, cohesion = run.crossing(above)
            own = run.ground.weight_between(design.base.depth + above.drop, thickness, False)
            phi, soil = above.strength.phi, level.strength
            shear = (weight + own / 2) * np.tan(phi) + cohesion
            thrust, weight = thrust + 4 * face * thickness * shear / np.cos(phi), weight + own
            area = run.plan.area * run.plan.spread(level.drop)
            held = array(area * soil.cohesion_at(level.layer.top))
            held = where(capped, np.minimum(held, 0.4 * pressing), held)
            held = where(soil.undrained, held, pressing * np.tan(soil.phi))
            weaker = level.own & ~level.first & ((held + thrust) / k.sliding < limit)
            if anywhere(weaker):
                limit = where(weaker, (held + thrust) / k.sliding, limit)
                meaning = f'along the top of "{level.layer.name}", on the area spread 2:1'
                w.given("R_top", held, self.unit, meaning)
                w.given("P", thrust, self.unit, "passive less active, between the base and there")
                w.note("slides-below", weaker, f'along the top of "{level.layer.name}"')
                formula = "(R_top + P)/gamma_R"
        return limit, formula

    def compute(self, shares: Array, w: Working) -> Outcome:
        design, k, run, clay, adhesion = self.design, self.k, None, NEVER, ZERO
        forces = lightened(design.acting(k, shares), design.uplift)
        pressing, over = forces.vertical, overturned(design.base, forces)
        if self.drainage:
            run, over, forces = self.standing(shares)
            clay = ~np.asarray(run.problem.buoyant)
            for level, soil in zip(run.levels, run.soils, strict=True):
                adhesion = where(level.first, soil.c, adhesion)
            w.given("c", adhesion, "pressure", "design undrained strength")
            adhesion = adhesion * w.given(
                "A_eff", run.plan.area, design.per("area"), "effective area"
            )
        w.given("gamma_R", k.sliding, "number", "factor on the resistance")
        limit = where(clay, adhesion, pressing * np.tan(self._friction(w))) / k.sliding
        formula = w.pick(clay, "A_eff*c/gamma_R", "V_eff*tan(delta)/gamma_R")
        effect = design.factored(k, shares).horizontal
        if not (design.analysis.suction or k.is_global):
            limit = where(clay, np.minimum(limit, 0.4 * pressing), limit)
            formula = w.pick(clay, f"min({formula}, 0.4*V_eff)", formula)
        if run:
            limit, deeper = self._on_layers(run, pressing, limit, w)
            formula = deeper or formula
        if not design.analysis.suction:
            least = (
                pressing
                if design.cases.case.is_factored
                else np.minimum(pressing, design.permanent.vertical)
            )
            most = (
                "the most that EN 1997-1 (6.5.3) allows on clay if water or air can reach the base"
            )
            w.warn("steep-on-clay", clay & (effect > 0.4 * least), f"H exceeds 0.4 V, {most}")
        w.known, w.steps = w.steps, []
        w.step("H", "sqrt(H_b_d^2 + H_l_d^2)", effect, self.unit)
        formula = w.pick(over, "", formula)
        limit = w.step("R", formula, where(over, 0.0, limit), self.unit, "resistance")
        used = utilisation(effect, limit)
        w.step("U", w.pick(used, "H/R", ""), used, meaning="utilisation")
        return Outcome(used, effect, limit, forces, run)

    def working(self, found: Outcome, w: Working) -> list[Derivation]:
        if not found.run or found.run.problem.buoyant:
            return []
        return design_strengths(self) + symbols.effective_area(found.run)
