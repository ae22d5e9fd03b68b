"""One case's settlement line by line, and the methods that give it."""

from collections import defaultdict

from soilcap.analysis.layer_notes import listed
from soilcap.mechanics.settlement.counted import Counted, Line
from soilcap.mechanics.settlement.left_out import BELOW_CUT, NEIGHBOURS, NEW_LOAD, RELOADING
from soilcap.mechanics.settlement.mixed import MIXED
from soilcap.mechanics.settlement.oedometric import OEDOMETRIC
from soilcap.mechanics.settlement.treated import OWN
from soilcap.results.settlement_part import SettlementPart

_IMMEDIATE = "immediate"
_LESSER_LOAD = "lesser_load"
_ORDER = (_IMMEDIATE, OWN, NEIGHBOURS, NEW_LOAD, BELOW_CUT, RELOADING)


def lines_of(counted: Counted) -> list[Line]:
    """The lines that settle, from the top down. If none does, one for the soil under the base."""
    settling = [line for line in counted.lines if line.settlement > 0]
    if settling:
        return sorted(settling, key=lambda line: line.layer)

    column = counted.loading.column
    idle = []
    for treatment, layers in counted.taken.items():
        for index, takes in layers.items():
            if takes and column.layers[index].bottom > column.base.depth:
                idle.append(Line(OWN, treatment, index, counted.total))
    return sorted(idle, key=lambda line: line.layer)[:1]


def _is_immediate(line: Line, counted: Counted) -> bool:
    return line.treatment is counted.treatments.immediate


def _layer_names(counted: Counted, indices: set[int]) -> tuple[str, ...]:
    """The names of these layers, from the top down."""
    layers = counted.loading.column.layers
    return tuple(layers[index].name for index in sorted(indices))


def _lesser_load_part(counted: Counted) -> SettlementPart:
    consolidating = {index for group in counted.consolidating() for index in group.layers}
    return SettlementPart(
        part=_LESSER_LOAD,
        method=OEDOMETRIC.id,
        layers=_layer_names(counted, consolidating),
        settlement=float(counted.settlement - counted.total),
    )


def parts_of(counted: Counted) -> tuple[SettlementPart, ...]:
    """The lines gathered by their part and method, as a report lists them."""
    gathered: defaultdict[tuple[str, str], list[Line]] = defaultdict(list)
    for line in lines_of(counted):
        part = _IMMEDIATE if line.part == OWN and _is_immediate(line, counted) else line.part
        gathered[part, line.treatment.method.id].append(line)

    parts = [
        SettlementPart(
            part=part,
            method=method,
            layers=_layer_names(counted, {line.layer for line in lines}),
            settlement=float(sum(line.settlement for line in lines)),
        )
        for (part, method), lines in gathered.items()
    ]
    parts.sort(key=lambda entry: _ORDER.index(entry.part))
    if counted.settlement > counted.total:
        parts.append(_lesser_load_part(counted))
    return tuple(parts)


def method_of(counted: Counted) -> str:
    """The one method that is used, or `mixed`. An immediate settlement only adds to another."""
    lines = lines_of(counted)
    lasting = [line for line in lines if not _is_immediate(line, counted)]
    methods = {line.treatment.method.id for line in lasting or lines}
    return methods.pop() if len(methods) == 1 else MIXED.id


def methods_in_words(counted: Counted) -> str:
    """The methods as a sentence names them: Schmertmann in "sand", and the oedometer in "clay"."""
    layers = counted.loading.column.layers
    names_by_title: defaultdict[str, list[str]] = defaultdict(list)
    for line in lines_of(counted):
        title = line.treatment.method.title
        if _is_immediate(line, counted):
            title = "the undrained modulus"
        name = layers[line.layer].name
        if name not in names_by_title[title]:
            names_by_title[title].append(name)

    if len(names_by_title) == 1 or len(layers) == 1:
        return " and ".join(names_by_title)
    return ", and ".join(f"{title} in {listed(names)}" for title, names in names_by_title.items())


def softest_layer(counted: Counted) -> str | None:
    """The name of the layer that settles most."""
    by_layer: defaultdict[int, float] = defaultdict(float)
    for line in lines_of(counted):
        by_layer[line.layer] += float(line.settlement)
    if not by_layer:
        return None
    softest = max(by_layer, key=lambda index: by_layer[index])
    return counted.loading.column.layers[softest].name
