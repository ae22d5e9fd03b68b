"""One case's settlement line by line, and the methods that give it."""

from collections import defaultdict

from soilcap.analysis.layer_notes import listed
from soilcap.mechanics.settlement.counted import OWN, Counted, Line
from soilcap.mechanics.settlement.left_out import BELOW_CUT, NEW_LOAD, RELOADING
from soilcap.mechanics.settlement.mixed import MIXED
from soilcap.mechanics.settlement.oedometric import OEDOMETRIC
from soilcap.results.settlement import SettlementPart

IMMEDIATE, LESSER_LOAD = "immediate", "lesser_load"
_ORDER = (IMMEDIATE, OWN, NEW_LOAD, BELOW_CUT, RELOADING)


def lines_of(counted: Counted) -> list[Line]:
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
    for line in lines_of(counted):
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
    lines = lines_of(counted)
    lasting = [line for line in lines if line.treatment is not counted.treatments.immediate]
    methods = {line.treatment.method.id for line in lasting or lines}
    return methods.pop() if len(methods) == 1 else MIXED.id


def methods_in_words(counted: Counted) -> str:
    """As in: Schmertmann in "sand" and the oedometer in "clay"."""
    layers = counted.loading.column.layers
    names = defaultdict[str, dict[str, None]](dict)
    for line in lines_of(counted):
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
    for line in lines_of(counted):
        by_layer[line.layer] += float(line.settlement)
    if not by_layer:
        return None
    return counted.loading.column.layers[max(by_layer, key=by_layer.__getitem__)].name
