"""Does each case of a set pass? Files, a table's rows, sizing and Python all ask here."""

from functools import partial

import numpy as np

from soilcap.analysis.checks import CHECKS, working
from soilcap.analysis.checks.arrangements import PERMANENT, Design
from soilcap.analysis.checks.spec import Outcome, Verification
from soilcap.cases.case import Case
from soilcap.cases.case_set import CaseSet
from soilcap.core.arrays import NEVER, Array, anywhere, array, where
from soilcap.core.errors import Fault, require
from soilcap.core.notes import Note, warnings_in
from soilcap.core.units import per_strip
from soilcap.core.utilisation import UNBOUNDED, passes
from soilcap.core.working import SILENT, Working
from soilcap.mechanics.capacity import solution_notes
from soilcap.mechanics.limit_states import overturned
from soilcap.results.verdict import Check, CheckReport


class Verdict:
    """Each check in its worst arrangement of the loads, for each case."""

    def __init__(self, cases: CaseSet) -> None:
        require(cases.actions, (), "has no load to check. Add a [load] table, or give --vertical")
        self.design, self.said = Design(cases), Working(record=False)
        self.worst: list[tuple[Verification, Array]] = []  # with switches × cases
        self.used: dict[str, Array] = {}  # each check's highest utilisation; NaN where it has none
        self.decisive = array(np.nan)  # the highest that counts
        for check in (x for kind in CHECKS.values() for x in kind.of(self.design, self.said)):
            if anywhere(check.rows):
                self._add(check)
        _remarks(cases, self.said)
        self.refusals = [x for x in self.said.notes if x.severity == "refusal"]

    def _add(self, check: Verification) -> None:
        found = check.compute(self.design.arrangements, SILENT)
        each = np.atleast_2d(found.utilisation)
        highest = each.max(axis=0)
        worst = np.argmax(each >= highest * (1 - 1e-12), axis=0)
        self.worst.append((check, self.design.arrangements[:, worst, 0]))
        used = where(check.rows, highest, np.nan)
        self.used[check.name] = np.fmax(self.used.get(check.name, np.nan), used)
        self.decisive = self.decisive if check.advisory else np.fmax(self.decisive, used)
        for x in check.refusals(found):
            self.said.note(
                x.code, np.atleast_2d(x.where).any(axis=0) & check.rows, x.text, x.severity
            )

    def warnings(self) -> list[Note]:
        w = Working(record=False)
        for check, harmful in self.worst:
            w.adopt(warnings_in(_examined(check, harmful, w.fresh())[1]), check.rows)
        return w.notes + warnings_in(self.said.notes)


def _examined(check: Verification, harmful: Array, own: Working) -> tuple[Outcome, list[Note]]:
    """The outcome in one arrangement for each case, and all that there is to say of it."""
    found, w, k = check.compute(harmful, own), own.fresh(), check.k
    over = overturned(check.design.base, found.forces) if found.forces else NEVER
    w.note("overturned", over, "the resultant lies outside the base, so there is no resistance")
    w.note("no-resistance", ~over & (found.utilisation >= UNBOUNDED), "there is no resistance")
    if w.record and not over and found.utilisation > 0 and k is not PERMANENT:
        parts = [x for x in check.design.parts if x.variable or k.favourable != k.permanent]
        helping = [x.name for x in parts if not harmful[x.switch]]
        w.note("favourable", helping, f"taken as favourable: {'; '.join(helping)}")
    if check.method and found.run and found.solution:
        w.adopt(solution_notes(check.method, found.run, found.solution), ~over)
    w.adopt(own.notes, ~over)
    return found, w.notes


def _remarks(cases: CaseSet, w: Working) -> None:
    case, drained = cases.case, cases.drainages.get("drained", NEVER)
    text = "only the undrained state is checked; the long term needs a drained one"
    w.note("only-undrained", ~drained, text)
    text = "only the drained state is checked, as asked; the short term may be weaker"
    w.note(
        "only-drained",
        "undrained" not in cases.drainages and cases.problem.allows("undrained"),
        text,
    )
    text = "the loads are taken as normal and parallel to the tilted base"
    w.note("tilt", cases.base.tilt > 0, text)
    text = "the load is taken to include the footing's weight; its unit_weight would add it"
    w.note("no-weight", case.footing.unit_weight is None and cases.base.depth > 0, text)
    several = sum(load.kind == "variable" for load in case.load) > 1
    w.note("in-full", several, "variable actions are combined in full, with no ψ0")
    unused = case.partial_factors and case.analysis.approach == "fs"
    w.note("unused-factors", unused, "the partial factors are not used under approach fs")
    w.note("no-settlement", True, "settlement is not checked")


def _number(value: Array | None) -> float | None:
    return None if value is None or np.isnan(value) else float(value)


def _shown(check: Verification, harmful: Array) -> Check:
    (found, notes), k = _examined(check, harmful, Working()), check.k
    force, dimension = per_strip(check.design.base.shape, "force"), check.dimension
    label = check.name + " (undrained)" * (check.drainage == "undrained")
    return Check(
        check.name,
        k.name,
        check.drainage,
        float(found.utilisation),
        bool(passes(found.utilisation)),
        check.advisory,
        _number(found.effect),
        _number(found.resistance),
        force if dimension == "force" else dimension,
        check.factors(harmful),
        found.solution.governing.level.layer.name if found.solution else None,
        tuple(notes),
        label if k.is_global else f"{label}, {k.name}",
        check.method.id if check.method else None,
        partial(working.derive, check, harmful),
    )


def check_case(case: Case, command: str = "check") -> CheckReport:
    cases, origin = CaseSet(case), case.origin
    verdict = Verdict(cases)
    if verdict.refusals:
        raise Fault((), verdict.refusals[0].text)
    checks = tuple(_shown(check, harmful[:, 0]) for check, harmful in verdict.worst)
    notes = tuple(verdict.said.notes)
    return CheckReport(command, origin.source, case, checks, notes, origin.warnings, cases.problem)
