"""Creep: the permanent load against Hruban's drained limit."""

from collections.abc import Iterator
from typing import Self

import numpy as np

from soilcap.analysis import explain
from soilcap.analysis.checks.arrangements import Design
from soilcap.analysis.checks.spec import Outcome, Verification
from soilcap.analysis.checks.working import applied_step
from soilcap.core.arrays import ALWAYS, Array, Mask, array, where
from soilcap.core.utilisation import UNBOUNDED, utilisation
from soilcap.core.working import Derivation, Working
from soilcap.mechanics.bearing.hruban import HRUBAN
from soilcap.mechanics.bearing.hruban_layers import flowing_limit
from soilcap.mechanics.capacity import pressures, solve
from soilcap.mechanics.footing import Forces
from soilcap.mechanics.levels import Problem, Run
from soilcap.mechanics.limit_states import lightened, standing

_NEEDS = "needs drained strengths, level ground and a level base"


def central_equivalent(run: Run) -> Problem:
    """The effective area as a footing of its own, under the vertical load alone."""
    base, plan = run.base, run.plan
    shape = "rectangle" if base.shape == "square" and np.any(plan.eccentric) else base.shape
    smaller = base._replace(shape=shape, width=plan.short, length=plan.long)
    return Problem(smaller, run.ground, Forces(array(plan.vertical)), run.problem.buoyant)


class Creep(Verification):
    name, dimension, arranged = "creep", "pressure", False

    @classmethod
    def of(cls, design: Design, w: Working) -> Iterator[Self]:
        if not design.analysis.creep or not (
            design.cases.case.has_strength or design.analysis.require_creep
        ):
            return
        level = (
            (not design.cases.case.is_factored)
            & (design.ground.slope == 0)
            & (design.base.tilt == 0)
        )
        problem = design.cases.problem
        rows = problem.allows("drained") & ~problem.long_term_unknown & level
        asked = design.analysis.require_creep
        needs = "needs unfactored loads" if design.cases.case.is_factored else _NEEDS
        w.note("no-creep", ~rows, f"no creep check: it {needs}", "omission")
        text = f"the creep check {needs}. Give them, or remove require_creep"
        w.note("creep-needs", asked and ~rows, text, "refusal")
        yield cls(design, drainage="drained", rows=rows, method=HRUBAN, advisory=not asked)

    def _real(self) -> tuple[Run, Mask, Forces]:
        design = self.design
        forces = lightened(design.permanent, design.uplift)
        problem, over = standing(design.cases.problem, forces, ALWAYS)
        return Run(problem, "drained"), over, forces

    def compute(self, shares: Array, w: Working) -> Outcome:
        real, over, forces = self._real()
        run = Run(central_equivalent(real), "drained")
        solution = solve(HRUBAN, run, w)
        allowed = pressures(HRUBAN, run, solution, array(1.0)).admissible
        assert allowed is not None
        text = "extends the paper: an eccentric load is taken on the effective width"
        w.note("effective-width", real.plan.eccentric, text)
        w.note("no-horizontal", forces.horizontal, "ignores the horizontal load")
        text = "advisory, as no code asks for it; require_creep makes it count"
        w.note("advisory", self.advisory, text)
        used = where(over, UNBOUNDED, utilisation(real.applied, allowed))
        quiet = self.advisory & ~over & (real.applied <= run.p0 + flowing_limit(run, solution))
        return Outcome(used, real.applied, allowed, forces, run, solution, quiet)

    def working(self, found: Outcome, w: Working) -> list[Derivation]:
        assert found.run and found.solution
        applied_step(self.design, self._real()[0], found.effect, w)
        w.given("q", found.resistance, "pressure", "admissible")
        w.step("U", "p/q" * bool(found.utilisation), found.utilisation, meaning="utilisation")
        return explain.derive(HRUBAN, found.run, found.solution, array(1.0), False)
