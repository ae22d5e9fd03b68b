"""The one pressure to use: the lesser of what failure and the allowed settlement permit."""

from typing import NamedTuple

import numpy as np

from soilcap.analysis import settlement_parts
from soilcap.analysis.settlement import NO_SETTLEMENT, Settlement, gross_of, net_for
from soilcap.analysis.strength_gaps import note_strength_gaps
from soilcap.cases.case_set import CaseSet
from soilcap.cases.stiffness_sets import half_sets
from soilcap.core.arrays import INFINITY, NEVER, Array, Mask, any_of, anywhere, array, where
from soilcap.core.notes import Note, omissions_in, warnings_in
from soilcap.core.working import Working
from soilcap.mechanics.bearing import METHODS
from soilcap.mechanics.bearing.hruban import HRUBAN
from soilcap.mechanics.bearing.hruban_layers import flowing, flowing_limit
from soilcap.mechanics.capacity import pressures, solution_notes, solve
from soilcap.mechanics.levels import Run
from soilcap.mechanics.settlement.missing import is_endless
from soilcap.mechanics.solution import Solution
from soilcap.results.comparison import Allowable


class _Trial(NamedTuple):
    run: Run
    solution: Solution
    rows: Mask  # the cases that call for this run
    gross: Array  # admissible
    net: Array


def _because(reason: str) -> str:
    """A reason for a skip, as it follows the method's name."""
    return f"is {reason}" if reason.startswith("only") else reason


class Failure:
    """What the design method allows, in the run with the lower net pressure."""

    def __init__(self, cases: CaseSet) -> None:
        analysis = cases.case.analysis
        self.method = method = METHODS[analysis.design_method]
        self.reasons: list[tuple[Mask, str]] = []  # where it gives nothing, and why
        self.trials: list[_Trial] = []
        for drainage, rows in cases.design_drainages.items():
            run = Run(cases.problem, drainage)
            solution = solve(method, run, Working(record=False))
            self.reasons += [(rows & skipped, _because(why)) for skipped, why in solution.skips]
            gross = pressures(method, run, solution, array(analysis.factor_of_safety)).admissible
            if gross is None:
                self.reasons.append((rows, "gives none undrained"))
            elif solution.candidates:
                self.trials.append(_Trial(run, solution, rows, gross, gross - run.p0))

        self.net, self.gross, self.undrained = INFINITY, INFINITY, NEVER
        on_clay = ~cases.problem.stands_drained("drained")
        for trial in self.trials:
            # Where the runs agree, the one that suits the soil under the base is named.
            agree = abs(trial.net - self.net) < 1e-9 * abs(trial.net) + 1e-9
            lower = trial.rows & ((agree & on_clay) | (~agree & (trial.net < self.net)))
            self.net = where(lower, trial.net, self.net)
            self.gross = where(lower, trial.gross, self.gross)
            self.undrained = self.undrained | (lower & trial.run.undrained)
        self.reasons = [(mask, reason) for mask, reason in self.reasons if anywhere(mask)]
        self.known = np.isfinite(self.net) & ~any_of(mask for mask, _ in self.reasons)

    def warnings(self) -> list[Note]:
        w = Working(record=False)
        for trial in self.trials:
            notes = solution_notes(self.method, trial.run, trial.solution)
            w.adopt(warnings_in(notes), trial.rows & (self.undrained == trial.run.undrained))
        return w.notes


class Allowance:
    """The allowable pressure of each case of a set. It is NaN where failure gives none."""

    def __init__(self, cases: CaseSet) -> None:
        self.cases, self.failure = cases, Failure(cases)
        self.by_settlement = NEVER
        self.settlement: Settlement | None = None  # under the allowable pressure
        net, gross = self.failure.net, self.failure.gross
        if anywhere(cases.stiff & self.failure.known):
            self.settlement = self._settled()
            settled_gross = gross_of(self.settlement.loading.net, self.settlement.column)
            overburden = cases.ground.stress(cases.base.depth, True)
            gross = where(self.by_settlement, settled_gross, gross)
            net = where(self.by_settlement, gross - overburden, net)
        self.net = where(self.failure.known, net, np.nan)
        self.gross = where(self.failure.known, gross, np.nan)

    def _settled(self) -> Settlement:
        cases, allowed = self.cases, array(self.cases.case.analysis.allowed_settlement)
        # A settlement's net pressure is over any new surcharge too.
        most = where(self.failure.known, self.failure.net, 0.0) - cases.new_surcharge
        at_failure = Settlement(cases, most)
        usable = at_failure.has_data & ~is_endless(at_failure.column)
        self.by_settlement = self.failure.known & usable & (at_failure.amount > allowed)
        if not anywhere(self.by_settlement):
            return at_failure
        return Settlement(cases, np.minimum(net_for(allowed, cases, most), most))

    def notes(self) -> list[Note]:
        """Warnings, and what is not checked."""
        w, cases = Working(record=False), self.cases
        w.adopt(self.failure.warnings(), ~self.by_settlement)
        lifts = sum(action.forces.vertical < 0 for action in cases.actions) > 0
        text = "a load that lifts is left out here, and may do harm; `check` tries it"
        w.warn("lifting-load", lifts, text)
        self._note_settlement(w)
        note_strength_gaps(cases, w, np.nan_to_num(self.net))
        return w.notes

    def _note_settlement(self, w: Working) -> None:
        settlement = self.settlement
        has_data, obstacles = NEVER, list(half_sets(self.cases))
        if settlement:
            has_data = settlement.has_data
            obstacles += [(mask & has_data, text) for mask, text in settlement.obstacles]
        blocked = NEVER
        for mask, text in obstacles:
            w.warn("no-stiffness", mask & ~blocked, f"settlement is not checked in full: {text}")
            blocked = blocked | mask
        w.note("no-settlement", ~has_data & ~blocked, NO_SETTLEMENT, "omission")
        # What is known of the ground may already settle too much, and then lowers the pressure.
        text = "settlement is not checked in full"
        w.note("no-settlement", blocked & ~self.by_settlement, text, "omission")
        w.note("some-settlement", blocked & self.by_settlement, text, "omission")
        if settlement:
            w.adopt(settlement.omissions(), has_data & ~blocked)


def _creep(cases: CaseSet) -> tuple[float, str] | None:
    """Hruban's drained limit in the soil that can flow, and that layer's name."""
    if not (cases.case.analysis.creep and cases.problem.allows("drained")):
        return None
    run = Run(cases.problem, "drained")
    solution = solve(HRUBAN, run)
    if solution.skips:
        return None
    net = flowing_limit(run, solution)
    if not np.isfinite(net):
        return None
    weakest = min(flowing(solution), key=lambda candidate: float(candidate.net))
    return float(run.p0 + net), weakest.level.layer.name


def allowable(cases: CaseSet) -> Allowable | str:
    """Of one case, or why there is none."""
    allowance = Allowance(cases)
    failure = allowance.failure
    if not failure.known:
        return f"the design method {failure.method.id} {failure.reasons[0][1]}"
    trial = next(x for x in failure.trials if x.run.undrained == failure.undrained)
    method, drainage = failure.method.id, trial.run.drainage
    layer = trial.solution.governing.level.layer.name
    words = ""
    if allowance.settlement and allowance.by_settlement:
        counted = allowance.settlement.counted
        method, drainage = settlement_parts.method_of(counted), "drained"
        layer = settlement_parts.softest_layer(counted) or layer
        words = settlement_parts.methods_in_words(counted)

    creep_pressure, creep_layer = _creep(cases) or (np.inf, "")
    notes = allowance.notes()
    return Allowable(
        pressure=float(allowance.gross),
        net_pressure=float(allowance.net),
        governed_by="settlement" if allowance.by_settlement else "failure",
        method=method,
        drainage=drainage,
        governing_layer=layer,
        notes=tuple(warnings_in(notes)),
        unchecked=tuple(omissions_in(notes)),
        creep_pressure=creep_pressure if creep_pressure < allowance.gross else None,
        _creep_layer=creep_layer,
        _methods=words,
    )
