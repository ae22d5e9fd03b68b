"""One case's verdict as a report, with its reserve."""

from collections.abc import Collection
from functools import partial

import numpy as np

from soilcap.analysis.checks import CHECKS, working
from soilcap.analysis.checks.spec import Verification
from soilcap.analysis.settlement_curves import design_chart
from soilcap.analysis.verdict import Verdict, examined
from soilcap.cases.case import Case
from soilcap.cases.case_set import CaseSet
from soilcap.core.arrays import Array
from soilcap.core.errors import Fault
from soilcap.core.utilisation import passes
from soilcap.core.working import Working
from soilcap.results.verdict import Check, CheckReport


def _number(value: Array | None) -> float | None:
    return None if value is None or np.isnan(value) else float(value)


def _shown(check: Verification, shares: Array) -> Check:
    (found, notes), k = examined(check, shares, Working()), check.k
    effect, limit, dimension = check.shown(found)
    qualifier = check.qualifier if k.is_global else k.name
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
        check.unit,
        check.factors(shares),
        found.solution.governing.level.layer.name if found.solution else None,
        tuple(notes),
        f"{label}, {qualifier}" if qualifier else label,
        (_number(effect), _number(limit), dimension),
        bool(found.quiet and not passes(found.utilisation)),
        check.method.id if check.method else None,
        partial(working.derive, check, shares),
        check.parts(),
    )


def _reserve(cases: CaseSet, passed: bool, kinds: Collection[str]) -> float | None:
    """The factor on the loads, nearest to 1, at which the verdict turns; None if it never does."""
    factors = np.geomspace(1, 1e4 if passed else 1e-4, 41)
    for _ in range(5):
        used = np.broadcast_to(Verdict(cases.scaled(factors), kinds).used_or_refused, factors.shape)
        if not (turned := passes(used) != passed)[1:].any():
            return None
        at = 1 + int(np.argmax(turned[1:]))
        factors = np.linspace(factors[at - 1], factors[at], 41)
    return float(factors[0 if passed else -1])


def check_case(case: Case, command: str = "check", kinds: Collection[str] = CHECKS) -> CheckReport:
    cases, origin = CaseSet(case), case.origin
    verdict = Verdict(cases, kinds)
    if verdict.refusals:
        raise Fault((), verdict.refusals[0].text)
    checks = tuple(_shown(check, shares[:, 0]) for check, shares in verdict.worst)
    text = "creep: Hruban's limit is exceeded only in cohesionless soil, which does not flow"
    verdict.said.note("creep-in-sand", any(x._quiet for x in checks), text)
    chart = partial(design_chart, cases) if "settlement" in verdict.used else None
    notes, reserve = (
        tuple(verdict.said.notes),
        _reserve(cases, bool(passes(verdict.decisive).all()), kinds),
    )
    return CheckReport(
        command, origin.source, case, checks, notes, origin.warnings, reserve, cases.problem, chart
    )
