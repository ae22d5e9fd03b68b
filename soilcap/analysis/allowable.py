"""The one pressure to use: by the design method, in the weaker drainage."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from soilcap.analysis.settlement import Settlements, least_allowed
from soilcap.cases.case_set import CaseSet
from soilcap.core.arrays import array
from soilcap.core.notes import warnings_in
from soilcap.core.working import SILENT, Working
from soilcap.mechanics.bearing import METHODS
from soilcap.mechanics.bearing.hruban import HRUBAN
from soilcap.mechanics.bearing.hruban_layers import flowing, flowing_limit
from soilcap.mechanics.capacity import pressures, solution_notes, solve
from soilcap.mechanics.levels import Run
from soilcap.results.comparison import Allowable


def _creep(cases: CaseSet) -> tuple[float, str] | None:
    """Hruban's drained limit in the soil that can flow, and that layer's name."""
    if not (cases.case.analysis.creep and cases.problem.allows("drained")):
        return None
    run = Run(cases.problem, "drained")
    solution = solve(HRUBAN, run)
    if solution.skips or not np.isfinite(net := flowing_limit(run, solution)):
        return None
    return float(run.p0 + net), min(flowing(solution), key=lambda x: float(x.net)).level.layer.name


def _settled(cases: CaseSet, failure: Allowable) -> Allowable:
    """The lesser of that and what the allowed settlement gives."""
    if not cases.stiff:
        return failure
    found, w = Settlements(cases, array(failure.net_pressure), SILENT), Working()
    net, each = least_allowed(cases, array(cases.case.analysis.allowed_settlement))
    if not net < failure.net_pressure:
        for mask, text in found.gaps()[:1]:
            w.warn("no-stiffness", mask, f"settlement is not checked: {text}")
        found.warn(w, overload=False)
        return replace(failure, notes=(*failure.notes, *w.notes), _settled=bool(found.most >= 0))
    method, found = next(x for x, own in each if own == net), Settlements(cases, net, SILENT)
    found.warn(w, overload=False)
    shares = next(x for x in found.estimates if x.method is method).shares
    layers = found.loading.column.layers
    layer = (
        layers[max(shares, key=lambda i: float(shares[i]))].name
        if shares
        else failure.governing_layer
    )
    gross = float(net + found.loading.column.overburden)
    return Allowable(
        gross, float(net), "settlement", method.id, "drained", layer, tuple(w.notes), _settled=True
    )


def allowable(cases: CaseSet, runs: Sequence[Run]) -> Allowable | str:
    """Or why there is none."""
    analysis, found = cases.case.analysis, []
    method = METHODS[analysis.design_method]
    for run in runs:
        solution = solve(method, run, Working(record=False))
        if solution.skips:
            return f"the design method {method.id} is {solution.skips[0][1]}"
        allowed = pressures(method, run, solution, array(analysis.factor_of_safety)).admissible
        if allowed is None:
            return f"the design method {method.id} gives none undrained"
        numbers, layer = (
            (float(allowed), float(allowed - run.p0)),
            solution.governing.level.layer.name,
        )
        said = tuple(warnings_in(solution_notes(method, run, solution)))
        found.append(Allowable(*numbers, "failure", method.id, run.drainage, layer, said))
    weaker, creep = _settled(cases, min(found, key=lambda x: x.net_pressure)), _creep(cases)
    text = "a load that lifts is left out here, and may do harm; `check` tries it"
    (w := Working()).warn("lifting-load", any(x.forces.vertical < 0 for x in cases.actions), text)
    weaker = replace(weaker, notes=(*weaker.notes, *w.notes))
    if creep and creep[0] < weaker.pressure:
        return replace(weaker, creep_pressure=creep[0], _creep_layer=creep[1])
    return weaker
