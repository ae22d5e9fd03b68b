"""One case's settlement line by line, and its working."""

from collections import defaultdict

from soilcap.analysis.layer_notes import listed
from soilcap.analysis.settlement import Settlement
from soilcap.cases.case_set import CaseSet
from soilcap.core.arrays import Array
from soilcap.core.units import per_strip
from soilcap.core.working import Derivation, Working
from soilcap.mechanics.overburden import record_weight
from soilcap.mechanics.settlement.column import Loading
from soilcap.mechanics.settlement.consolidation import record_degree, time_to
from soilcap.mechanics.settlement.counted import OWN, Counted, Line
from soilcap.mechanics.settlement.estimate import estimate
from soilcap.mechanics.settlement.left_out import BELOW_CUT, NEW_LOAD, RELOADING, SYMBOLS
from soilcap.mechanics.settlement.mixed import MIXED
from soilcap.mechanics.settlement.oedometric import OEDOMETRIC
from soilcap.mechanics.settlement.spec import SettlementMethod
from soilcap.results.settlement import SettlementPart

IMMEDIATE, LESSER_LOAD = "immediate", "lesser_load"
_ORDER = (IMMEDIATE, OWN, NEW_LOAD, BELOW_CUT, RELOADING)


def _lines(counted: Counted) -> list[Line]:
    """Those that settle, from the top down. If none does, one for the soil under the base."""
    lines = sorted((x for x in counted.lines if x.settlement > 0), key=lambda line: line.layer)
    if lines:
        return lines
    column = counted.loading.column
    idle = [
        Line(OWN, treatment, index, counted.total)
        for treatment, layers in counted.taken.items()
        for index, takes in layers.items()
        if takes and column.layers[index].bottom > column.base.depth
    ]
    return sorted(idle, key=lambda line: line.layer)[:1]


def parts_of(counted: Counted) -> tuple[SettlementPart, ...]:
    groups = defaultdict[tuple[str, str], list[Line]](list)
    for line in _lines(counted):
        immediate = line.part == OWN and line.treatment is counted.treatments.immediate
        groups[IMMEDIATE if immediate else line.part, line.treatment.method.id].append(line)
    layers = counted.loading.column.layers
    parts = [
        SettlementPart(
            part=part,
            method=method,
            layers=tuple(layers[index].name for index in sorted({x.layer for x in lines})),
            settlement=float(sum(line.settlement for line in lines)),
        )
        for (part, method), lines in groups.items()
    ]
    parts.sort(key=lambda part: _ORDER.index(part.part))
    if counted.settlement > counted.total:
        slow = {index: None for group in counted.consolidating() for index in group.layers}
        names = tuple(layers[index].name for index in slow)
        more = float(counted.settlement - counted.total)
        parts.append(SettlementPart(LESSER_LOAD, OEDOMETRIC.id, names, more))
    return tuple(parts)


def method_of(counted: Counted) -> str:
    """The one method that is used, or `mixed`. An immediate settlement only adds to another."""
    lines = _lines(counted)
    lasting = [line for line in lines if line.treatment is not counted.treatments.immediate]
    methods = {line.treatment.method.id for line in lasting or lines}
    return methods.pop() if len(methods) == 1 else MIXED.id


def methods_in_words(counted: Counted) -> str:
    """As in: Schmertmann in "sand" and the oedometer in "clay"."""
    layers = counted.loading.column.layers
    names = defaultdict[str, dict[str, None]](dict)
    for line in _lines(counted):
        title = line.treatment.method.title
        if line.treatment is counted.treatments.immediate:
            title = "the undrained modulus"
        names[title][layers[line.layer].name] = None
    if len(names) == 1 or len(layers) == 1:
        return " and ".join(names)
    return ", and ".join(f"{title} in {listed(list(own))}" for title, own in names.items())


def softest_layer(counted: Counted) -> str | None:
    """The name of the layer that settles most."""
    by_layer = defaultdict[int, float](float)
    for line in _lines(counted):
        by_layer[line.layer] += float(line.settlement)
    if not by_layer:
        return None
    return counted.loading.column.layers[max(by_layer, key=by_layer.__getitem__)].name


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
    counted, lines = settlement.counted, _lines(settlement.counted)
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
                share = term.replace("s", "U", 1)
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
