"""The settlement that counts for a set of cases. `settle`, the check and `compare` all ask here."""

from collections.abc import Iterator
from functools import cached_property, reduce

import numpy as np

from soilcap.cases.case_set import CaseSet
from soilcap.cases.consistency import strength_rules
from soilcap.core.arrays import NEVER, ZERO, Array, Mask, anywhere, array, where
from soilcap.core.notes import Note
from soilcap.core.units import per_strip
from soilcap.core.working import Derivation, Working
from soilcap.mechanics.bearing import METHODS
from soilcap.mechanics.capacity import pressures, solve
from soilcap.mechanics.levels import Run
from soilcap.mechanics.limit_states import standing
from soilcap.mechanics.overburden import record_weight
from soilcap.mechanics.settlement.column import Loading
from soilcap.mechanics.settlement.estimate import Estimate, allowed_net, estimate
from soilcap.mechanics.settlement.hidden import warn_of_soft_ground
from soilcap.mechanics.settlement.mixed import SETTLEMENT_METHODS
from soilcap.mechanics.settlement.spec import SettlementMethod

NO_STIFFNESS = "constrained_modulus, compression_index, youngs_modulus, cone_resistance or spt_n"


def _asked_for(cases: CaseSet) -> list[SettlementMethod]:
    name = cases.case.analysis.settlement_method
    return [x for x in SETTLEMENT_METHODS.values() if name in (None, x.id)]


class Settlements:
    """Every method that is asked for, under one net pressure."""

    def __init__(self, cases: CaseSet, q: Array, w: Working) -> None:
        self.cases, self.loading = cases, Loading(cases.column(), q)
        spare = cases.case.analysis.settlement_method is None
        self.estimates: list[Estimate] = []
        self.most, self.depth = array(-1.0), ZERO  # of the method that gives the most
        for method in _asked_for(cases):
            found = estimate(method, self.loading, w.fresh(), spare)
            more = ~found.lacking & (found.settlement > self.most)
            self.most = where(more, found.settlement, self.most)
            self.depth = where(more, found.depth, self.depth)
            self.estimates.append(found)

    def winners(self) -> Iterator[tuple[Estimate, Mask]]:
        taken = NEVER
        for x in self.estimates:
            if anywhere(wins := ~x.lacking & (x.settlement == self.most) & ~taken):
                taken = taken | wins
                yield x, wins

    def gaps(self) -> list[tuple[Mask, str]]:
        """Why there is no result: what the last method, which takes the most, still lacks."""
        last = self.estimates[-1]
        return [(mask & (self.most < 0), f"{last.method.id} {text}") for mask, text in last.gaps]

    @cached_property
    def hidden(self) -> tuple[Array, list[Note]]:
        """What soft ground below the sum would add, and the warnings of it."""
        w = Working(record=False)
        return warn_of_soft_ground(self.loading, self.most, self.depth, w), w.notes

    def warn(self, w: Working, overload: bool = True) -> None:
        known, cases = self.most >= 0, self.cases
        (own := w.fresh()).adopt(self.hidden[1])
        text = "the pressure exceeds the admissible one, so every method understates the settlement"
        own.warn("overloaded", overload and _overloaded(cases), text)
        w.adopt(own.notes, known & (self.loading.q > 0))


def has_strength(cases: CaseSet) -> bool:
    return cases.case.has_strength and not any(anywhere(x.broken) for x in strength_rules(cases))


def _overloaded(cases: CaseSet) -> Mask:
    found, analysis, method = NEVER, cases.case.analysis, METHODS[cases.case.analysis.design_method]
    problem = standing(cases.problem, cases.problem.forces, NEVER)[0]
    for drainage, rows in cases.drainages.items() if has_strength(cases) else ():
        solution = solve(method, run := Run(problem, drainage))
        allowed = pressures(method, run, solution, array(analysis.factor_of_safety)).admissible
        if allowed is not None:
            found = found | (rows & ~solution.skipped & (run.applied > allowed))
    return found


def allowed_by(method: SettlementMethod, cases: CaseSet, allowed: Array) -> tuple[Array, Estimate]:
    """The net pressure for that settlement, and the estimate there, which may lack data."""
    column, spare = cases.column(), cases.case.analysis.settlement_method is None
    net = allowed_net(method, column, allowed)
    return net, estimate(method, Loading(column, np.minimum(net, 1e6)), spare=spare)


def least_allowed(
    cases: CaseSet, allowed: Array
) -> tuple[Array, list[tuple[SettlementMethod, Array]]]:
    """The least such pressure of the methods that have data, or NaN; and each method's."""
    each = []
    for method in _asked_for(cases):
        net, found = allowed_by(method, cases, allowed)
        each.append((method, where(found.lacking, np.nan, net)))
    return reduce(np.fmin, (net for _, net in each)), each


def settlement_working(
    cases: CaseSet, method: SettlementMethod, q: Array | None = None
) -> list[Derivation]:
    """Under the case's own load, or else under the net pressure `q`."""
    w, base = Working(), cases.base
    if q is None:
        w.given(
            "V",
            cases.problem.forces.vertical,
            per_strip(base.shape, "force"),
            "all loads, unfactored",
        )
        w.given("A", base.area, per_strip(base.shape, "area"), "area of the base")
        record_weight(w, "p0", cases.ground, None, base.depth, True, "total overburden")
        q = w.step("q", "V/A - p0", cases.net_pressure, "pressure", "net pressure")
    else:
        w.given("q", q, "pressure", "the net pressure that gives the allowed settlement")
    if q > 0:
        loading = Loading(cases.column(), q)
        w.given("z_l", method.depth(loading), "length", "depth below the base that counts")
        estimate(method, loading, w)
    return [Derivation(f"By {method.id}, after {method.source}", w.steps)]
