"""Each layer by the first method that it has data for. Symbols and units: see `column`."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from soilcap.core.arrays import INFINITY, ZERO, Mask
from soilcap.core.working import Working
from soilcap.mechanics.settlement import SINGLE
from soilcap.mechanics.settlement.burland_burbidge import BURLAND_BURBIDGE, sand_under_base
from soilcap.mechanics.settlement.column import Column, Compressible, Loading
from soilcap.mechanics.settlement.spec import SettlementMethod, Shares, limit_depth


def assigned(column: Column) -> dict[str, list[int]]:
    found = defaultdict[str, list[int]](list)
    for i, layer in enumerate(column.layers):
        found[next((name for name, x in SINGLE.items() if not x.lacks(layer)), "")].append(i)
    return {name: found[name] for name in SINGLE if name in found}


def _lacks(layer: Compressible) -> str | None:
    if all(method.lacks(layer) for method in SINGLE.values()):
        sand = ", cone_resistance" * layer.sandy
        return f"needs a stiffness, such as constrained_modulus{sand} or compression_index"
    return None


def buried_blow_counts(column: Column) -> Iterator[tuple[int, Mask]]:
    """Layers that have only blow counts, and where other soil parts them from the base."""
    layers = assigned(column).get(BURLAND_BURBIDGE.id, [])
    reach = sand_under_base(column, layers) if layers else ZERO
    return ((i, column.span(column.layers[i], INFINITY)[0] >= reach) for i in layers)


def mixed(x: Loading, layers: Sequence[int], w: Working) -> Shares:
    found: Shares = {}
    for name, own in assigned(x.column).items():
        found |= SINGLE[name].shares(x, own, w)
    return dict(sorted(found.items()))


MIXED = SettlementMethod(
    "mixed",
    "the sources of the other four",
    "the sum of the layers' shares, each by the first of oedometric, elastic, schmertmann and "
    "burland-burbidge that it has data for",
    "For ground where no one method has data for every layer that counts, or where that method "
    "would pass over an oedometer test.",
    "blow counts serve only in sand directly under the base",
    _lacks,
    limit_depth,
    mixed,
)
SETTLEMENT_METHODS = SINGLE | {MIXED.id: MIXED}
