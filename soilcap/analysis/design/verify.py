"""Each verification of a case, for arrays: many arrangements of the loads, rows or widths."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from soilcap.analysis.design import actions
from soilcap.analysis.problem import base_of, profile_of
from soilcap.compute import design
from soilcap.compute.arrays import Array, Mask, anywhere, array, where
from soilcap.compute.design import UNBOUNDED, Combination
from soilcap.compute.footing import Forces, resultant
from soilcap.compute.methods import METHODS
from soilcap.compute.methods.spec import Method
from soilcap.compute.run import Problem, Run, Solution
from soilcap.compute.solve import pressures, solve
from soilcap.compute.working import Working
from soilcap.model.case import DRAINAGES, Case


class Outcome(NamedTuple):
    utilisation: Array
    effect: Array | None = None
    resistance: Array | None = None
    forces: Forces | None = None  # that set the effective area and the inclination
    run: Run | None = None
    solution: Solution | None = None


class Verification(NamedTuple):
    name: str
    combination: Combination | None  # None: unfactored, under the permanent load
    drainage: str | None
    applies: Mask
    compute: Callable[[Array, Working], Outcome]  # from the arrangements


def passes(utilisation: Array | float) -> Mask:
    return np.less_equal(utilisation, 1 + 1e-12)


class Verifier:
    def __init__(self, case: Case) -> None:
        self.case, self.base, self.ground = case, base_of(case), profile_of(case)
        self.method = METHODS[case.analysis.design_method]
        self.parts = actions.parts_of(case, self.base)
        self.arrangements = actions.arrangements(self.parts)
        self.uplift = design.uplift_on(self.base, self.ground)
        self.permanent = resultant([(1.0, x.forces) for x in self.parts if not x.variable])

    def _forces(self, k: Combination, harmful: Array) -> tuple[Forces, Forces]:
        """The design forces, and those under which the resistance is found."""
        factored = actions.combined(self.parts, k, harmful)
        plain = k._replace(permanent=1.0, favourable=1.0, variable=1.0)
        return factored, actions.combined(self.parts, plain, harmful) if k.on_effects else factored

    def _run(self, k: Combination, drainage: str, acting: Forces) -> tuple[Run, Mask, Forces]:
        # On drained soil the uplift lightens the load, and so shifts its resultant further.
        buoyant = Problem(self.base, self.ground, acting).stands_drained(drainage)
        forces = design.lightened(acting, self.uplift * buoyant)
        problem, over = design.standing(
            self.base, design.design_ground(self.ground, k), forces, buoyant
        )
        return Run(problem, drainage), over, forces

    def bearing(self, k: Combination, drainage: str, harmful: Array, w: Working) -> Outcome:
        factored, acting = self._forces(k, harmful)
        run, over, forces = self._run(k, drainage, acting)
        solution = solve(self.method, run, w)
        _, gross, allowed = pressures(self.method, run, solution, array(k.bearing))
        if k.is_global:
            effect, resistance = run.applied, array(0.0) if allowed is None else allowed
        else:
            vertical = design.lightened(factored, self.uplift * run.problem.buoyant).vertical
            effect, resistance = vertical / run.plan.area, gross / k.bearing
        used = where(over, UNBOUNDED, design.utilisation(effect, resistance))
        return Outcome(used, effect, resistance, forces, run, solution)

    def sliding(self, k: Combination, drainage: str, harmful: Array, w: Working) -> Outcome:
        factored, acting = self._forces(k, harmful)
        run, over, forces = self._run(k, drainage, acting)
        pressing = design.lightened(acting, self.uplift).vertical
        resistance = where(over, 0.0, design.sliding_resistance(run, pressing, w) / k.sliding)
        effect = factored.horizontal
        return Outcome(design.utilisation(effect, resistance), effect, resistance, forces, run)

    def eccentricity(self, k: Combination, harmful: Array, w: Working) -> Outcome:
        forces = design.lightened(self._forces(k, harmful)[1], self.uplift)
        return Outcome(design.eccentricity(self.base, forces, k.is_global, w), forces=forces)

    def floating(self, harmful: Array, w: Working) -> Outcome:
        holding = design.HOLDING_DOWN * self.permanent.vertical
        return Outcome(design.utilisation(self.uplift, holding), self.uplift, holding)

    def creep(self, harmful: Array, w: Working) -> Outcome:
        forces = design.lightened(self.permanent, self.uplift)
        problem, over = design.standing(self.base, self.ground, forces, np.asarray(True))
        real, hruban = Run(problem, "drained"), METHODS["hruban"]
        run = Run(design.central_equivalent(real), "drained")
        solution = solve(hruban, run, w)
        allowed = pressures(hruban, run, solution, array(1.0)).admissible
        assert allowed is not None
        used = where(over, UNBOUNDED, design.utilisation(real.applied, allowed))
        return Outcome(used, real.applied, allowed, forces, run, solution)

    def method_of(self, check: Verification) -> Method:
        return METHODS["hruban"] if check.name == "creep" else self.method

    def allows(self, drainage: str) -> Mask:
        return Problem(self.base, self.ground, Forces()).allows(drainage)

    def verifications(self) -> Iterator[Verification]:
        wanted, always = self.case.analysis.drainage, np.asarray(True)
        runs = {name: self.allows(name) for name in DRAINAGES if wanted in (None, name)}
        runs = {name: rows for name, rows in runs.items() if anywhere(rows)}
        sets = actions.combinations(self.case)
        for name, compute in (("bearing", self.bearing), ("sliding", self.sliding)):
            for k in sets:
                for drainage, rows in runs.items():
                    yield Verification(name, k, drainage, rows, partial(compute, k, drainage))
        for k in sets:
            yield Verification("eccentricity", k, None, always, partial(self.eccentricity, k))
        if anywhere(self.uplift > 0):
            yield Verification("uplift", None, None, self.uplift > 0, self.floating)
        level = self.allows("drained") & (self.ground.slope == 0) & (self.base.tilt == 0)
        if anywhere(level):
            yield Verification("creep", None, "drained", level, self.creep)

    def is_advisory(self, name: str) -> bool:
        return name == "creep" and not self.case.analysis.require_creep

    def worst(self) -> tuple[dict[str, Array], list[tuple[Mask, str]]]:
        """For each row: each check's highest utilisation, and what prevents a verdict."""
        found: dict[str, Array] = {}
        refusals, analysis = [], self.case.analysis
        for check in self.verifications():
            outcome = check.compute(self.arrangements, Working(record=False))
            used = where(check.applies, np.atleast_2d(outcome.utilisation).max(axis=0), np.nan)
            found[check.name] = np.fmax(found.get(check.name, np.nan), used)
            if check.name == "bearing" and outcome.solution:
                skips = list(outcome.solution.skips)
                if check.drainage == "undrained" and self.method.kind != "ultimate":
                    skips.append((np.asarray(True), "it has no admissible pressure undrained"))
                for mask, reason in skips:
                    text = (
                        f"the design method {self.method.id} does not apply: {reason}. "
                        "Choose another design_method; `soilcap methods` gives their ranges"
                    )
                    refusals.append((np.atleast_2d(mask).any(axis=0) & check.applies, text))
        if analysis.require_creep:
            text = (
                "the creep check needs drained strengths, level ground and a level base. "
                "Give them, or remove require_creep"
            )
            refusals.append((np.isnan(found.get("creep", array(np.nan))), text))
        return found, [(mask, text) for mask, text in refusals if anywhere(mask)]

    def decisive(self, found: dict[str, Array]) -> Array:
        counted = [value for name, value in found.items() if not self.is_advisory(name)]
        return array(np.fmax.reduce(np.broadcast_arrays(*counted)))
