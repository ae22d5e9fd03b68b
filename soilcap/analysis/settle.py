"""One case's settlement: what counts, and each method's own result beside it."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from soilcap.analysis import settlement_parts, settlement_working
from soilcap.analysis.settlement import (
    STIFFNESSES,
    Settlement,
    gross_of,
    net_for,
    warn_if_overloaded,
)
from soilcap.analysis.settlement_curves import design_chart, figures
from soilcap.cases.case import Case
from soilcap.cases.case_set import CaseSet
from soilcap.cases.consistency import enforce, standing_rules
from soilcap.cases.stiffness_sets import half_sets
from soilcap.core.arrays import Array, array
from soilcap.core.errors import Fault, require
from soilcap.core.working import Derivation, Working
from soilcap.mechanics.settlement.allowed import HIGHEST, allowed_net
from soilcap.mechanics.settlement.column import Loading
from soilcap.mechanics.settlement.consolidation import time_to
from soilcap.mechanics.settlement.estimate import estimate, gaps
from soilcap.mechanics.settlement.mixed import MIXED, SETTLEMENT_METHODS, is_mixed
from soilcap.mechanics.settlement.spec import SettlementMethod
from soilcap.results.settlement import LayerShare, SettlementReport, SettlementResult, Unsettled

NEEDLESS = "is not needed, as one method has data for every layer"


def _layer_shares(
    method: SettlementMethod, settlement: Settlement, net: Array, total: float
) -> tuple[LayerShare, ...]:
    """For each layer as the case names it; equal neighbours were summed as one."""
    column = settlement.cases.column(settlement.column.asked_for, merged=False)
    parts = estimate(method, Loading(column, net)).shares
    whole = float(sum(parts.values())) or 1.0
    shares = {index: float(part) / whole for index, part in parts.items()}
    return tuple(
        LayerShare(column.layers[index].name, share * total, share)
        for index, share in shares.items()
    )


def _own_result(method: SettlementMethod, settlement: Settlement) -> SettlementResult | Unsettled:
    """Under the case's load, or else under the pressure that this method allows."""
    cases, column = settlement.cases, settlement.column
    loaded = bool(cases.actions)
    if loaded and (lacking := gaps(method, settlement.loading)):
        return Unsettled(method.id, lacking[0][1])

    def settles(loading: Loading) -> Array:
        return estimate(method, loading).settlement

    net = allowed_net(settles, column, array(cases.case.analysis.allowed_settlement))
    at_limit = Loading(column, np.minimum(net, HIGHEST))
    lacking = gaps(method, at_limit)
    if lacking and not loaded:
        return Unsettled(method.id, lacking[0][1])

    loading, w = settlement.loading if loaded else at_limit, Working(record=False)
    amount = float(estimate(method, loading, w).settlement)
    allowed = float(gross_of(net, column)) if np.isfinite(net) and not lacking else None
    if lacking:
        w.note("no-allowed", True, f"no allowed pressure: under it, {method.id} {lacking[0][1]}")
    return SettlementResult(
        method=method.id,
        settlement=amount if loaded else None,
        allowed_pressure=allowed,
        limit_depth=float(method.depth(loading)),
        layers=_layer_shares(method, settlement, loading.net, amount),
        notes=tuple(w.notes),
        _derive=partial(settlement_working.method_working, cases, method, loading),
    )


def _own_results(
    settlement: Settlement, shown: Sequence[str]
) -> list[SettlementResult | Unsettled]:
    """`mixed` stands back where it would only repeat another."""
    outcomes: list[SettlementResult | Unsettled] = []
    for method in SETTLEMENT_METHODS.values():
        if shown and method.id not in shown:
            continue
        repeats = (
            method is MIXED
            and MIXED.id not in settlement.column.asked_for
            and any(isinstance(outcome, SettlementResult) for outcome in outcomes)
            and not is_mixed(settlement.loading)
            and settlement_parts.method_of(settlement.counted) != MIXED.id
        )
        outcomes.append(
            Unsettled(MIXED.id, NEEDLESS) if repeats else _own_result(method, settlement)
        )
    return outcomes


def _refuse_unusable(cases: CaseSet, asked_for: Sequence[str]) -> None:
    for _, text in half_sets(cases, asked_for):
        raise Fault((), text)
    require(cases.stiff, (), f"no layer under the base has a stiffness. Give {STIFFNESSES}")
    text = "has design loads, and a settlement needs unfactored ones. Give those"
    require(not cases.case.is_factored, (), text)
    enforce(standing_rules(cases.problem))


def _working(settlement: Settlement) -> list[Derivation]:
    if settlement.obstacles:
        return []
    counted = settlement_working.counted_working(settlement)
    return counted + settlement_working.time_working(settlement.counted)


def settle_case(case: Case, shown: Sequence[str] = ()) -> SettlementReport:
    """With `shown`, only those methods are listed; they lead, unless the case names one."""
    cases, loaded = CaseSet(case), bool(case.load)
    asked_for = () if case.analysis.settlement_method else shown
    _refuse_unusable(cases, asked_for)

    net = net_for(array(case.analysis.allowed_settlement), cases, asked_for=asked_for)
    at_limit = Settlement(cases, np.minimum(net, HIGHEST), asked_for)
    settlement = Settlement(cases, cases.net_pressure, asked_for) if loaded else at_limit
    counted, found = settlement.counted, not settlement.obstacles
    overburden = float(settlement.column.overburden)

    w = Working(record=False)
    if found:
        w.adopt([*settlement.remarks(), *settlement.omissions()])
        if loaded:
            warn_if_overloaded(cases, w)
        for _, text in at_limit.obstacles[:1]:
            w.note("no-allowed", True, f"no allowed pressure: under it, {text}")
    else:
        w.warn("no-stiffness", True, f"no settlement counts: {settlement.obstacles[0][1]}")

    has_allowed = np.isfinite(net) and not at_limit.obstacles
    groups = counted.consolidating() if found else []
    outcomes = _own_results(settlement, shown)
    results = tuple(x for x in outcomes if isinstance(x, SettlementResult))
    return SettlementReport(
        source=case.origin.source,
        case=case,
        applied_pressure=float(cases.net_pressure) + overburden if loaded else None,
        overburden=overburden,
        results=results,
        skipped=tuple(x for x in outcomes if isinstance(x, Unsettled)),
        settlement=float(settlement.amount) if found and loaded else None,
        method=settlement_parts.method_of(counted) if found else None,
        allowed_pressure=float(gross_of(net, at_limit.column)) if has_allowed else None,
        parts=settlement_parts.parts_of(counted) if found and loaded else (),
        time_to_50=float(time_to(0.5, groups)) if groups else None,
        time_to_90=float(time_to(0.9, groups)) if groups else None,
        notes=tuple(w.notes),
        warnings=case.origin.warnings,
        _methods=settlement_parts.methods_in_words(counted) if found else "",
        _problem=cases.problem,
        _derive=partial(_working, settlement),
        _figures=partial(figures, settlement, [result.method for result in results]),
        _chart=partial(design_chart, cases, asked_for),
    )
