"""The working of one case's settlement, and of the time that it takes."""

from soilcap.analysis.settlement import Settlement
from soilcap.analysis.settlement_parts import lines_of
from soilcap.cases.case_set import CaseSet
from soilcap.core.arrays import Array
from soilcap.core.units import per_strip
from soilcap.core.working import Derivation, Working
from soilcap.mechanics.overburden import record_weight
from soilcap.mechanics.settlement.column import Loading
from soilcap.mechanics.settlement.consolidation import record_degree, time_to
from soilcap.mechanics.settlement.counted import OWN, Counted, Line
from soilcap.mechanics.settlement.estimate import estimate
from soilcap.mechanics.settlement.left_out import BELOW_CUT, RELOADING, SYMBOLS
from soilcap.mechanics.settlement.spec import SettlementMethod


def _record_pressure(cases: CaseSet, net: Array, w: Working) -> None:
    """From the case's own load, if it has one."""
    base = cases.base
    if not cases.actions:
        w.given("q", net, "pressure", "the net pressure that gives the allowed settlement")
        return
    force, area = per_strip(base.shape, "force"), per_strip(base.shape, "area")
    w.given("V", cases.problem.forces.vertical, force, "all loads, unfactored")
    w.given("A", base.area, area, "area of the base")
    record_weight(w, "p0", cases.ground, None, base.depth, True, "total overburden")
    formula = "V/A - p0"
    if new_surcharge := cases.case.ground.new_surcharge:
        w.given("p_new", new_surcharge, "pressure", "new surcharge")
        formula += " - p_new"
    w.step(
        "q", f"max({formula}, 0)" if net < 0 else formula, max(net, 0), "pressure", "net pressure"
    )


def _method_steps(cases: CaseSet, method: SettlementMethod, loading: Loading) -> Working:
    w = Working()
    _record_pressure(cases, loading.net, w)
    w.given("z_l", method.depth(loading), "length", "depth below the base that the method sums")
    return w


def method_working(cases: CaseSet, method: SettlementMethod, loading: Loading) -> list[Derivation]:
    """Of a method's own result."""
    w = _method_steps(cases, method, loading)
    estimate(method, loading, w)
    return [Derivation(f"By {method.id}, after {method.source}", w.steps)]


def counted_working(settlement: Settlement) -> list[Derivation]:
    """Each method in the layers that it takes, with what it leaves out; and then the total."""
    counted, lines = settlement.counted, lines_of(settlement.counted)
    derivations, total = [], Working()
    terms: list[str] = []
    for treatment in dict.fromkeys(line.treatment for line in lines):
        method, loading = treatment.method, treatment.loading
        own = [line for line in lines if line.treatment is treatment]
        layers = sorted({line.layer for line in own})
        w = _method_steps(settlement.cases, method, loading)
        shares = method.shares(loading, layers, w)
        symbols = [f"s_{index + 1}" for index in shares]
        symbols += _record_left_out(counted, [line for line in own if line.part != OWN], w)
        symbol = f"S_{len(terms) + 1}"
        amount = sum(line.settlement for line in own)
        w.step(symbol, " + ".join(symbols), amount, "settlement")

        immediate = treatment is counted.treatments.immediate
        how = f"immediate, by {method.id}" if immediate else f"by {method.id}"
        derivations.append(Derivation(f"{how.capitalize()}, after {method.source}", w.steps))
        total.given(symbol, amount, "settlement", how)
        terms.append(symbol)
    if counted.settlement > counted.total:
        meaning = "what a lesser load, with its shorter drainage path, gives beyond these"
        total.given("S_l", counted.settlement - counted.total, "settlement", meaning)
        terms.append("S_l")
    if len(terms) > 1:
        total.step("s", " + ".join(terms), counted.settlement, "settlement")
        derivations.append(Derivation("In all", total.steps))
    return derivations


def _record_left_out(counted: Counted, lines: list[Line], w: Working) -> list[str]:
    """For lines of one treatment. It gives their terms in its sum."""
    left_out, parts = counted.left_out, {line.part for line in lines}
    if BELOW_CUT in parts:
        w.given("z_b", left_out.below_cut.bottom, "length", "end of the zone below the cut, b")
    if RELOADING in parts:
        w.given(
            "p_r",
            left_out.reloading.pressure.net,
            "pressure",
            "reloading: σ′D + min(q, 0) − 40 kPa",
        )
        w.given("z_r", left_out.reloading.bottom, "length", "end of the zone that is reloaded, r")
    terms = []
    for index in sorted({line.layer for line in lines}):
        treatment, n = lines[0].treatment, index + 1
        progress = counted.treated(treatment).progress
        for part, amount in left_out.of(treatment, index, w).items():
            if not amount > 0:
                continue
            term = f"{SYMBOLS[part]}_{n}"
            if (index, part) in progress:
                share = "U" + term.removeprefix("s")  # U_b_2 is the share of s_b_2
                w.given(share, progress[index, part], "number", "share of it that has settled")
                term = f"{share}*{term}"
            terms.append(term)
    return terms


def time_working(counted: Counted) -> list[Derivation]:
    """Each drainage path, with its time factor and degree of consolidation at 50% and at 90%."""
    groups, layers = counted.consolidating(), counted.loading.column.layers
    derivations = []
    for percent in (50, 90) if groups else ():
        w, time = Working(), f"t_{percent}"
        years = w.given(time, time_to(percent / 100, groups), "years", "found by trial")
        terms, finals = [], []
        for group in groups:
            layer, n = layers[group.layers[0]], group.layers[0] + 1
            options = []
            if group.summed > 0:
                w.given(f"s_{n}", group.summed, "settlement", "in the end, by the sum")
                record_degree(f"{n}", layer, group.summed_scale, time, years, w)
                options.append(f"U_{n}*s_{n}")
                final = f"s_{n}"
            if group.added > 0:
                mark, meaning = f"a_{n}", "in the end, with the ground below the cut"
                if group.part == RELOADING:
                    mark, meaning = f"r_{n}", "in the end, by reloading"
                w.given(f"s_{mark}", group.final, "settlement", meaning)
                record_degree(mark, layer, group.whole_scale, time, years, w)
                options.append(f"U_{mark}*s_{mark}")
                final = f"s_{mark}"
            terms.append(f"max({', '.join(options)})" if len(options) > 1 else options[0])
            finals.append(final)
        w.step("U", f"({' + '.join(terms)})/({' + '.join(finals)})", percent / 100)
        derivations.append(Derivation(f"Time to {percent}% of the consolidation", w.steps))
    return derivations
