"""Does each case of a set pass? Files, a table's rows, sizing and Python all ask here."""

from collections import defaultdict
from collections.abc import Collection

import numpy as np

from soilcap.analysis.checks import CHECKS
from soilcap.analysis.checks.arrangements import PERMANENT, Design
from soilcap.analysis.checks.spec import Outcome, Verification
from soilcap.analysis.strength_gaps import note_strength_gaps
from soilcap.cases.case_set import CaseSet
from soilcap.cases.cautions import UNEXPLORED
from soilcap.core.arrays import NEVER, Array, any_of, anywhere, array, where
from soilcap.core.errors import require
from soilcap.core.notes import Note, omissions_in, warnings_in
from soilcap.core.utilisation import UNBOUNDED
from soilcap.core.working import SILENT, Working
from soilcap.mechanics.capacity import solution_notes
from soilcap.mechanics.limit_states import overturned


class Verdict:
    """Each check in its worst arrangement of the loads, for each case."""

    def __init__(self, cases: CaseSet, kinds: Collection[str] = CHECKS) -> None:
        require(cases.actions, (), "has no load to check. Add a [load] table, or give --vertical")
        self.design, self.said = Design(cases), Working(record=False)
        self.worst: list[tuple[Verification, Array]] = []  # with each part's share in each case
        self.used: dict[str, Array] = {}  # each check's highest utilisation; NaN where it has none
        self.decisive = array(np.nan)  # the highest that counts
        for check in (x for kind in kinds for x in CHECKS[kind].of(self.design, self.said)):
            if anywhere(check.rows):
                self._add(check)
        _remarks(cases, self.said)
        self.refusals = [x for x in self.said.notes if x.severity == "refusal"]

    def _add(self, check: Verification) -> None:
        found = check.compute(self.design.arrangements, SILENT)
        each = np.atleast_2d(found.utilisation)
        highest = each.max(axis=0)
        # Of equals the one with the least resistance, which tells where nothing loads the check.
        limit = np.nan_to_num(0 if found.resistance is None else found.resistance, posinf=0)
        limit = np.where(each >= highest * (1 - 1e-12), limit, np.inf)
        worst = np.argmax(limit <= limit.min(axis=0) * (1 + 1e-12), axis=0)
        self.worst.append((check, self.design.arrangements[:, worst, 0]))
        used = where(check.rows, highest, np.nan)
        self.used[check.name] = np.fmax(self.used.get(check.name, np.nan), used)
        self.decisive = self.decisive if check.advisory else np.fmax(self.decisive, used)
        for x in check.refusals(found):
            self.said.note(
                x.code, np.atleast_2d(x.where).any(axis=0) & check.rows, x.text, x.severity
            )

    @property
    def used_or_refused(self) -> Array:
        """The highest utilisation that counts; infinite where there is no verdict."""
        return where(any_of(x.where for x in self.refusals), np.inf, self.decisive)

    @property
    def used_when_sizing(self) -> Array:
        """The same, but for refusals that a layer's missing data cause.

        A search then stops at such a width and asks for the data. Else it would go on widening
        the footing until that layer dropped out of the check.
        """
        others = (x.where for x in self.refusals if x.code not in ("no-stiffness", "no-strength"))
        return where(any_of(others), np.inf, self.decisive)

    def omissions(self) -> list[Note]:
        return omissions_in(self.said.notes)

    def warnings(self) -> list[Note]:
        w = Working(record=False)
        for check, shares in self.worst:
            w.adopt(warnings_in(examined(check, shares, w.fresh())[1]), check.rows)
        return w.notes + warnings_in(self.said.notes)


def _note_arrangement(check: Verification, shares: Array, w: Working) -> None:
    k, said = check.k, defaultdict[str, list[str]](list)
    for part, share in zip(check.design.parts, shares, strict=True):
        if part.load.kind == "design":
            said["under"] += [part.name] * bool(share)
        elif 0 < share < 1 and k is not PERMANENT:
            said["accompanying, times ψ0"] += [f"{part.name} ({share:g})"]
        elif not share and check.summed and k is not PERMANENT:
            differs = part.load.kind == "variable" or k.favourable != k.permanent
            said["taken as favourable"] += [part.name + part.which] * differs
    for how, names in said.items():
        w.note("arrangement", names, f"{how}: {'; '.join(dict.fromkeys(names))}")


def examined(check: Verification, shares: Array, own: Working) -> tuple[Outcome, list[Note]]:
    """The outcome in one arrangement for each case, and all that there is to say of it."""
    found, w = check.compute(shares, own), own.fresh()
    over = overturned(check.design.base, found.forces) if found.forces else NEVER
    w.note("overturned", over, "the resultant lies outside the base, so there is no resistance")
    w.note("no-resistance", ~over & (found.utilisation >= UNBOUNDED), "there is no resistance")
    if w.record and not over and found.utilisation > 0 and check.arranged:
        _note_arrangement(check, shares, w)
    if check.method and found.run and found.solution:
        w.adopt(solution_notes(check.method, found.run, found.solution), ~over)
    w.adopt(own.notes, ~over)
    return found, w.notes


def _remarks(cases: CaseSet, w: Working) -> None:
    case = cases.case
    kinds, approach = [load.kind for load in case.load], case.analysis.approach
    note_strength_gaps(cases, w)
    text = "the loads are taken as normal and parallel to the tilted base"
    w.note("tilt", cases.base.tilt > 0, text)
    text = "the load is taken to include the footing's weight; its unit_weight would add it"
    w.note("no-weight", case.footing.unit_weight is None and cases.base.depth > 0, text)
    text = "every load is taken as permanent; for a variable one, give --variable-vertical"
    w.note("all-permanent", approach != "fs" and set(kinds) == {"permanent"}, text)
    text = "design loads are not factored again, in any combination; each acts alone"
    w.note("design-loads", case.is_factored, text)
    full = [x for x in case.load if x.kind == "variable" and x.psi0 is None and not x.category]
    text = "variable actions are combined in full, with no ψ0"
    text += ", where they name no psi0 or category" * (len(full) < kinds.count("variable"))
    w.note("in-full", full and kinds.count("variable") > 1, text)
    w.warn("unexplored", cases.unexplored, UNEXPLORED)
    unused = case.partial_factors and approach == "fs"
    w.note("unused-factors", unused, "the partial factors are not used under approach fs")
