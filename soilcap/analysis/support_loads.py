"""A building's reactions as sets of cases, which `Verdict` judges at any widths."""

from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

import numpy as np

from soilcap.analysis.checks import CHECKS
from soilcap.analysis.checks.arrangements import MOST_SWITCHES, Design
from soilcap.analysis.verdict import Verdict
from soilcap.cases.case import Case, Load
from soilcap.cases.case_set import BLOCK, CaseSet
from soilcap.cases.reactions import Indices, Reactions
from soilcap.core.arrays import Array
from soilcap.core.errors import InputError, Place, quote
from soilcap.mechanics.footing import Forces

_IN_SERVICE = ("pressure", "settlement", "creep")
Loads = list[tuple[str | None, str, Array]]  # each one's name, kind, and forces in every row


class Loading(NamedTuple):
    """Rows that are judged alike. Each is a case of one support."""

    template: Case
    values: dict[Place, Array]
    support: Indices
    case: Any  # each row's name
    checks: Collection[str]

    def cases(self, rows: Any, width: Any) -> CaseSet:
        values = {place: x[rows] for place, x in self.values.items()}
        return CaseSet(self.template, values).resized(
            width, self.template.size.ratio if self.template.size else None
        )

    def verdicts(self, rows: Indices, widths: Array) -> Iterator[tuple[slice, Verdict]]:
        """For each pair of a row and a width, a part at a time."""
        each = min(Design(self.cases(slice(None), 1.0)).at_a_time, BLOCK)
        for part in (slice(start, start + each) for start in range(0, len(rows), each)):
            yield part, Verdict(self.cases(rows[part], widths[part]), self.checks)

    def used(self, rows: Indices, widths: Array) -> Array:
        found = np.zeros(len(rows))
        for part, verdict in self.verdicts(rows, widths):
            found[part] = np.nan_to_num(verdict.used_when_sizing, posinf=np.inf)
        return found


def _loading(
    site: Case, loads: Loads, support: Indices, case: Any, checks: Collection[str], **analysis: Any
) -> Loading:
    given = tuple(Load.model_construct(name=name, kind=kind) for name, kind, _ in loads)
    template = site.model_copy(
        update={"load": given, "analysis": site.analysis.model_copy(update=analysis)}
    )
    values: dict[Place, Array] = {
        ("load", i, key): x
        for i, (_, _, forces) in enumerate(loads)
        for key, x in zip(Forces._fields, forces, strict=True)
        if key == "vertical" or x.any()
    }
    return Loading(template, values, support, case, checks)


def _actions(found: Reactions) -> Loads:
    """Each single action, on every support."""
    loads: Loads = []
    for kind in ("permanent", "variable"):
        for name in dict.fromkeys(found.case[found.role == kind]):
            rows, forces = np.flatnonzero(found.case == name), np.zeros((5, len(found.supports)))
            if len(set(found.support[rows].tolist())) < len(rows):
                raise InputError(
                    f"{found.source}: {quote(name)} has several rows for one support, so it is no "
                    "single action. Leave it out, or give combinations with --service or --design."
                )
            forces[:, found.support[rows]] = found.forces[:, rows]
            loads.append((name, kind, forces))
    if 2 * len(loads) > MOST_SWITCHES:  # too many to vary apart, so the permanent ones act as one
        steady = np.sum([x for _, kind, x in loads if kind == "permanent"], axis=0)
        loads = [("permanent", "permanent", steady), *(x for x in loads if x[1] == "variable")]
    return loads


def loadings(site: Case, found: Reactions) -> list[Loading]:
    roles, approach, sets = set(found.role.tolist()), site.analysis.approach, []
    combined, unfactored = "permanent" in roles, bool(roles & {"service", "permanent"})
    if "variable" in roles and not combined:
        raise InputError("--variable needs the permanent actions too. Give --permanent.")
    if "design" in roles and approach == "fs":
        raise InputError(
            "--design rows are factored already. Give --approach da1, da2, da2* or da3."
        )
    if roles == {"service"} and approach != "fs":
        raise InputError(
            f"the approach {approach} cannot factor --service rows, which are combined already. "
            "Add --design rows, or give --approach fs."
        )
    checks = [x for x in CHECKS if x != "creep" or site.analysis.require_creep]
    if (rows := found.role == "design").any():
        own = [x for x in checks if x not in _IN_SERVICE or not unfactored]
        loads: Loads = [(None, "design", found.forces[:, rows])]
        sets.append(_loading(site, loads, found.support[rows], found.case[rows], own))
    if (rows := found.role == "service").any():
        forces = found.forces[:, rows]
        # A pull has no factor of safety of its own, so it takes that of a variable action.
        pull = np.minimum(forces, 0) * np.eye(5, 1)
        loads = [(None, "permanent", forces - pull)]
        loads += [("pull", "variable", pull)] if pull.any() else []
        own = [x for x in checks if x in _IN_SERVICE or approach == "fs"]
        sets.append(
            _loading(site, loads, found.support[rows], found.case[rows], own, approach="fs")
        )
    if combined:
        everyone = np.arange(len(found.supports))
        sets.append(
            _loading(
                site, _actions(found), everyone, np.full(len(everyone), "combined", object), checks
            )
        )
    return sets
