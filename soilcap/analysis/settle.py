"""Every settlement method on one case."""

from collections.abc import Collection
from functools import partial

import numpy as np

from soilcap.analysis.settlement import (
    NO_STIFFNESS,
    Settlements,
    allowed_by,
    least_allowed,
    settlement_working,
)
from soilcap.analysis.settlement_curves import design_chart, figures
from soilcap.cases.case import Case
from soilcap.cases.case_set import CaseSet
from soilcap.core.arrays import Array, array
from soilcap.core.errors import require
from soilcap.core.working import Working
from soilcap.mechanics.settlement.column import Loading
from soilcap.mechanics.settlement.estimate import NEEDLESS, Estimate, estimate
from soilcap.results.settlement import LayerShare, SettlementReport, SettlementResult, Unsettled


def _shares(cases: CaseSet, found: Estimate, q: Array) -> tuple[LayerShare, ...]:
    """For each layer as the case names it; equal neighbours were summed as one."""
    column = cases.column(merged=False)
    parts = estimate(found.method, Loading(column, q)).shares
    total = float(sum(parts.values())) or 1.0
    shares = ((column.layers[i].name, float(x) / total) for i, x in parts.items())
    return tuple(LayerShare(name, share * float(found.settlement), share) for name, share in shares)


def _result(cases: CaseSet, found: Estimate) -> SettlementResult | Unsettled:
    method, loaded, w = found.method, bool(cases.actions), Working()
    net, at_limit = allowed_by(method, cases, array(cases.case.analysis.allowed_settlement))
    found = found if loaded else at_limit
    if found.gaps:
        return Unsettled(method.id, found.gaps[0][1])
    w.adopt(found.working.notes)
    lacks = [text for _, text in at_limit.gaps if text != NEEDLESS]
    w.note(
        "no-allowed", lacks, f"no allowed pressure: under it, {method.id} {next(iter(lacks), '')}"
    )
    q = cases.net_pressure if loaded else np.minimum(net, 1e6)
    allowed = float(net + cases.column().overburden) if np.isfinite(net) and not lacks else None
    return SettlementResult(
        method.id,
        float(found.settlement) if loaded else None,
        allowed,
        float(found.depth),
        _shares(cases, found, q),
        tuple(w.notes),
        partial(settlement_working, cases, method, None if loaded else q),
    )


def settle_case(case: Case, shown: Collection[str] = ()) -> SettlementReport:
    cases, w, loaded = CaseSet(case), Working(), bool(case.load)
    require(cases.stiff, (), f"no layer under the base has a stiffness. Give {NO_STIFFNESS}")
    require(
        not case.is_factored,
        (),
        "has design loads, and a settlement needs unfactored ones. Give those",
    )
    every = CaseSet(case, {("analysis", "settlement_method"): None})
    asked, overburden = case.analysis.settlement_method, float(cases.column().overburden)
    q = cases.net_pressure
    if not loaded:
        q = np.nan_to_num(
            least_allowed(cases, array(case.analysis.allowed_settlement))[0], posinf=1e6
        )
    counted = Settlements(cases, q, Working(record=False))
    own = {x.method.id: _result(cases, x) for x in counted.estimates}
    others = Settlements(every, q, w.fresh()).estimates if asked else []
    outcomes = [own.get(x.method.id) or _result(every, x) for x in others] or list(own.values())
    outcomes = [x for x in outcomes if x.method in shown or not shown]
    results = tuple(x for x in outcomes if isinstance(x, SettlementResult))
    counting = [x for x in results if asked in (None, x.method)]
    counted.warn(w, overload=loaded)
    most = max(
        counting, key=lambda x: x.settlement or -(x.allowed_pressure or np.inf), default=None
    )
    return SettlementReport(
        case.origin.source,
        case,
        float(q) + overburden if loaded else None,
        overburden,
        results,
        tuple(x for x in outcomes if isinstance(x, Unsettled)),
        most.settlement if most else None,
        most.method if most else None,
        min((x.allowed_pressure for x in counting if x.allowed_pressure is not None), default=None),
        tuple(w.notes),
        case.origin.warnings,
        cases.problem,
        partial(figures, cases, q, [x.method for x in results]),
        partial(design_chart, cases),
    )
