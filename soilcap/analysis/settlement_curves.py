"""The lines of the settlement's figures."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from soilcap.analysis.allowable import Failure
from soilcap.analysis.settlement import Settlement, net_for
from soilcap.cases.case_set import CaseSet
from soilcap.cases.consistency import strength_rules
from soilcap.core.arrays import Array, any_of, array, quotient, where
from soilcap.mechanics.bearing.hruban import HRUBAN
from soilcap.mechanics.capacity import pressures, solve
from soilcap.mechanics.levels import Run
from soilcap.mechanics.settlement.allowed import HIGHEST
from soilcap.mechanics.settlement.column import CUT, Column, Loading
from soilcap.mechanics.settlement.consolidation import time_scales
from soilcap.mechanics.settlement.counted import OWN, Counted, UnderOneLoad
from soilcap.mechanics.settlement.estimate import estimate
from soilcap.mechanics.settlement.influence import influence
from soilcap.mechanics.settlement.mixed import SETTLEMENT_METHODS
from soilcap.mechanics.settlement.spec import SettlementMethod
from soilcap.results.settlement import COUNTED, Curves, DesignChart, SettlementFigures


def _cut_at(column: Column, depths: Array) -> Column:
    """The same ground, with a boundary at each of these depths below the surface."""
    layers = []
    for layer in column.layers:
        inside = depths[(depths > layer.top) & (depths < layer.bottom)]
        for top, bottom in pairwise([layer.top, *inside, layer.bottom]):
            layers.append(layer._replace(top=top, bottom=bottom))
    return column._replace(layers=layers)


def _by_depth(settlement: Settlement, methods: Sequence[SettlementMethod], z: Array) -> Curves:
    """The settlement of the ground below each depth."""
    depths = float(settlement.column.base.depth) + z
    column = _cut_at(settlement.column, depths)
    loading = Loading(column, settlement.loading.net)
    shares = {method.id: list(estimate(method, loading).shares.items()) for method in methods}
    if not settlement.obstacles:
        # What a lesser load adds belongs to no one depth, so it is spread over all.
        scale = quotient(settlement.amount, settlement.counted.total, 1.0)
        shares[COUNTED] = [(x.layer, scale * x.settlement) for x in UnderOneLoad(loading).lines]
    lines = {}
    for name, own in shares.items():
        below = [sum(s for index, s in own if column.layers[index].top >= top) for top in depths]
        lines[name] = np.array(below, dtype=float)
    return Curves(z, lines)


def _in_time(settlement: Settlement, methods: Sequence[SettlementMethod]) -> Curves | None:
    column = settlement.column
    scales = [
        float(scale)
        for depth in (settlement.loading.limit_depth, settlement.counted.left_out.depth)
        for scale in time_scales(column, depth).values()
        if scale > 1e-9
    ]
    if not (scales or column.years):
        return None
    first = min(0.01, min(scales, default=9) / 300, column.years or 9)
    last = max(100, 3 * max(scales, default=0), 2 * (column.years or 0))
    years = np.geomspace(first, last, 120)
    later = Loading(column._replace(years=years, shape=years.shape), settlement.loading.net)
    lines = {method.id: estimate(method, later).settlement for method in methods}
    if not settlement.obstacles:
        lines[COUNTED] = Counted(later).settlement
    return Curves(years, lines) if any(map(np.ptp, lines.values())) else None


def figures(settlement: Settlement, names: Sequence[str]) -> SettlementFigures:
    column, loading = settlement.column, settlement.loading
    methods = [SETTLEMENT_METHODS[name] for name in names]
    depths = [method.depth(loading) for method in methods] + [loading.limit_depth, column.width / 2]
    if any(line.part != OWN and line.settlement > 0 for line in settlement.counted.lines):
        depths.append(settlement.counted.left_out.depth)
    last = np.min([1.25 * np.max(depths), np.maximum(column.rigid, 1e-3), 30 * column.width])
    z = np.linspace(0, 1, 61) ** 1.5 * last

    added = loading.q * influence(column.base, column.point, np.maximum(z, 1e-9))[0]
    added = added + column.new_load(z)
    label = "added, with the new load" if column.has_new_load else "added by the footing"
    stresses = {label: added, "effective, before": column.effective(z)}
    if np.isinf(column.rigid):
        stresses["a fifth of that"] = CUT * column.effective(z)
    by_depth = _by_depth(settlement, methods, z)
    return SettlementFigures(Curves(z, stresses), by_depth, _in_time(settlement, methods))


def _limits(cases: CaseSet) -> dict[str, Array]:
    """Net pressures: what failure allows, and Hruban's limit. NaN where a strength is missing."""
    if not cases.case.has_strength:
        return {}
    unknown = any_of(rule.broken for rule in strength_rules(cases))
    failure, safety = Failure(cases), cases.case.analysis.factor_of_safety
    name = f"failure by {failure.method.id}, FS {safety:g}"
    limits = {name: where(failure.known & ~unknown, failure.net, np.nan)}
    if "drained" in cases.drainages:
        run = Run(cases.problem, "drained")
        solution = solve(HRUBAN, run)
        allowed = pressures(HRUBAN, run, solution, array(1.0)).admissible
        assert allowed is not None
        usable = cases.drainages["drained"] & ~solution.skipped & ~unknown
        if solution.candidates:
            limits["Hruban's creep limit"] = where(usable, allowed - run.p0, np.nan)
    return limits


def _gross_for(amount: float, cases: CaseSet, asked_for: Sequence[str]) -> Array:
    net = net_for(array(amount), cases, asked_for=asked_for)
    settlement = Settlement(cases, np.minimum(net, HIGHEST), asked_for)
    blocked = any_of(mask for mask, _ in settlement.obstacles)
    return where(blocked, np.nan, net + settlement.column.overburden)


def design_chart(cases: CaseSet, asked_for: Sequence[str] = ()) -> DesignChart:
    """Total gross pressures, for a central load on footings of this shape and depth."""
    case, base = cases.case, cases.base
    widths = np.linspace(0.2, 2.5, 47) * base.width  # which takes in the footing's own
    ratio = float(base.length / base.width) if base.shape == "rectangle" else None
    bare = CaseSet(case.model_copy(update={"load": ()})).resized(widths, ratio)
    overburden = cases.ground.stress(base.depth, True)
    limits = {name: array(net + overburden + 0 * widths) for name, net in _limits(bare).items()}
    amounts = [share * case.analysis.allowed_settlement for share in (0.5, 1, 2)]
    equal = {amount: array(_gross_for(amount, bare, asked_for) + 0 * widths) for amount in amounts}

    allowable = None
    if limits:
        by_failure = next(iter(limits.values()))
        allowable = np.minimum(by_failure, equal[case.analysis.allowed_settlement])
    applied = float(cases.problem.forces.vertical / base.area) if cases.actions else None
    return DesignChart(Curves(widths, limits), equal, allowable, applied)
