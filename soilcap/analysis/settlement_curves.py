"""The lines of the settlement's figures."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from soilcap.analysis.settlement import has_strength, least_allowed
from soilcap.cases.case_set import CaseSet
from soilcap.core.arrays import Array, anywhere, array
from soilcap.mechanics.bearing import METHODS
from soilcap.mechanics.bearing.hruban import HRUBAN
from soilcap.mechanics.capacity import pressures, solve
from soilcap.mechanics.settlement.column import CUT, Column, Loading
from soilcap.mechanics.settlement.consolidation import time_scales
from soilcap.mechanics.settlement.estimate import estimate
from soilcap.mechanics.settlement.influence import influence
from soilcap.mechanics.settlement.mixed import SETTLEMENT_METHODS
from soilcap.mechanics.settlement.spec import SettlementMethod
from soilcap.results.settlement import Curves, DesignChart, SettlementFigures


def _below(column: Column, method: SettlementMethod, q: Array, z: Array) -> Array:
    """The settlement of the ground below each depth, from the layers cut there."""
    depths, layers = float(column.base.depth) + z, []
    for layer in column.layers:
        ends = [layer.top, *depths[(depths > layer.top) & (depths < layer.bottom)], layer.bottom]
        layers += [layer._replace(top=top, bottom=bottom) for top, bottom in pairwise(ends)]
    shares = estimate(method, Loading(column._replace(layers=layers), q)).shares
    return np.array(
        [sum(x for i, x in shares.items() if layers[i].top >= depth) for depth in depths]
    )


def figures(cases: CaseSet, q: Array, names: Sequence[str]) -> SettlementFigures:
    x, methods = Loading(column := cases.column(), q), [SETTLEMENT_METHODS[name] for name in names]
    deepest = np.max([*(method.depth(x) for method in methods), x.limit_depth, column.width / 2])
    last = np.min([1.25 * deepest, np.maximum(column.rigid, 1e-3), 30 * column.width])
    z = np.linspace(0, 1, 61) ** 1.5 * last
    added = x.q * influence(column.base, column.point, np.maximum(z, 1e-9))[0]
    stresses = {"added by the footing": added, "effective, before": column.effective(z)}
    stresses |= {"a fifth of that": CUT * column.effective(z)} if np.isinf(column.rigid) else {}
    in_time, scales = None, [float(scale) for scale in time_scales(x).values() if scale > 1e-9]
    if scales or column.years:
        last = max(100, 3 * max(scales, default=0), 2 * (column.years or 0))
        years = np.geomspace(min(0.01, min(scales, default=9) / 300, column.years or 9), last, 120)
        later = Loading(column._replace(years=years), q + 0 * years)
        lines = {k.id: estimate(k, later).settlement for k in methods}
        in_time = Curves(years, lines) if any(map(np.ptp, lines.values())) else None
    below = {k.id: _below(column, k, q, z) for k in methods}
    return SettlementFigures(Curves(z, stresses), Curves(z, below), in_time)


def design_chart(cases: CaseSet) -> DesignChart:
    """For a central load on footings of this shape and depth."""
    case, base = cases.case, cases.base
    widths = np.linspace(0.2, 2.5, 40) * base.width
    ratio = float(base.length / base.width) if base.shape == "rectangle" else None
    bare = CaseSet(case.model_copy(update={"load": ()})).resized(widths, ratio)
    lines, overburden = dict[str, Array](), cases.column().overburden
    design, safety = METHODS[case.analysis.design_method], case.analysis.factor_of_safety
    for method, name in (
        (design, f"failure by {design.id}, FS {safety:g}"),
        (HRUBAN, "Hruban's creep limit"),
    ):
        for run in bare.runs() if has_strength(cases) else ():
            solution = solve(method, run)
            allowed = pressures(method, run, solution, array(safety)).admissible
            if allowed is not None and not anywhere(solution.skipped):
                lines[name] = np.fmin(
                    lines.get(name, np.nan), allowed - run.p0 + overburden + 0 * widths
                )
    settlements = [share * case.analysis.allowed_settlement for share in (0.5, 1, 2)]
    equal = {
        s: array(least_allowed(bare, array(s))[0] + overburden + 0 * widths) for s in settlements
    }
    applied = float(cases.net_pressure + overburden) if cases.actions else None
    return DesignChart(Curves(widths, lines), equal, applied)
