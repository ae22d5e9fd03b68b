"""Bearing: EN 1997-1, 6.5.2, or the admissible pressure under a global factor."""

from collections.abc import Iterator
from typing import Self

import numpy as np

from soilcap.analysis import explain
from soilcap.analysis.checks.arrangements import Design
from soilcap.analysis.checks.spec import OnGround, Outcome
from soilcap.analysis.checks.working import applied_step, design_strengths
from soilcap.core.arrays import ZERO, Array, array, where
from soilcap.core.notes import Note
from soilcap.core.utilisation import UNBOUNDED, utilisation
from soilcap.core.working import Derivation, Working
from soilcap.mechanics.bearing import METHODS
from soilcap.mechanics.capacity import pressures, solve
from soilcap.mechanics.limit_states import lightened


class Bearing(OnGround):
    name, dimension = "bearing", "pressure"

    @classmethod
    def of(cls, design: Design, w: Working) -> Iterator[Self]:
        method = METHODS[design.analysis.design_method]
        for k in design.combinations:
            for drainage, rows in design.cases.design_drainages.items():
                yield cls(design, k, drainage, rows, method)

    def compute(self, shares: Array, w: Working) -> Outcome:
        assert self.method
        (run, over, forces), k, method = self.standing(shares), self.k, self.method
        solution = solve(method, run, w)
        _, gross, allowed = pressures(method, run, solution, array(k.bearing))
        if k.is_global:
            effect, resistance = run.applied, ZERO if allowed is None else allowed
        else:
            uplift = self.design.uplift * run.problem.buoyant
            vertical = lightened(self.design.factored(k, shares), uplift).vertical
            effect, resistance = vertical / run.plan.area, gross / k.bearing
        text = f"{method.id} is not a failure pressure; check failure too"
        w.warn("not-failure", method.kind != "ultimate", text)
        used = where(over, UNBOUNDED, utilisation(effect, resistance))
        effect, resistance = (where(used < UNBOUNDED, x, np.nan) for x in (effect, resistance))
        return Outcome(used, effect, resistance, forces, run, solution)

    def refusals(self, found: Outcome) -> list[Note]:
        assert self.method and found.solution
        inadmissible = np.bool_(self.drainage == "undrained" and self.method.kind != "ultimate")
        skips = [*found.solution.skips, (inadmissible, "it has no admissible pressure undrained")]
        text = f"the design method {self.method.id} does not apply"
        cure = "Choose another design_method; `soilcap methods` gives their ranges"
        return [Note("no-method", f"{text}: {why}. {cure}", "refusal", x) for x, why in skips]

    def working(self, found: Outcome, w: Working) -> list[Derivation]:
        assert self.method and found.run and found.solution and found.resistance is not None
        k, run = self.k, found.run
        safety, loaded = array(k.bearing) if k.is_global else None, bool(found.resistance)
        steps = explain.derive(self.method, run, found.solution, safety, loaded and k.is_global)
        if not k.is_global:
            applied_step(self.design, run, found.effect, w)
            w.given("q", found.resistance * k.bearing, "pressure", "gross pressure")
            w.given("gamma_R", k.bearing, "number", "resistance factor")
            w.step("U", "p*gamma_R/q" * loaded, found.utilisation, meaning="utilisation")
        return design_strengths(self) + steps
