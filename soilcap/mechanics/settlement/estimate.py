"""One method's own result on any ground: what it gives, and where it lacks data."""

from typing import NamedTuple

from soilcap.core.arrays import Array, Mask, anywhere, array
from soilcap.core.working import SILENT, Working
from soilcap.mechanics.settlement.column import Loading
from soilcap.mechanics.settlement.missing import WEIGHTLESS, is_endless, is_needed
from soilcap.mechanics.settlement.spec import SettlementMethod, Shares


class Estimate(NamedTuple):
    settlement: Array  # mm
    shares: Shares


def gaps(method: SettlementMethod, loading: Loading) -> list[tuple[Mask, str]]:
    """Where the method lacks data, and what."""
    column, depth = loading.column, method.depth(loading)
    found = []
    for layer in column.layers:
        if lack := method.lacks(layer):
            found.append((is_needed(column, layer, depth), f'{lack} on "{layer.name}"'))
    found.append((is_endless(column), WEIGHTLESS))
    return [(mask, text) for mask, text in found if anywhere(mask)]


def estimate(method: SettlementMethod, loading: Loading, w: Working = SILENT) -> Estimate:
    """Layers without data add nothing, so the number means nothing where a gap holds."""
    layers = [index for index, layer in enumerate(loading.column.layers) if not method.lacks(layer)]
    shares = method.shares(loading, layers, w) if layers else {}
    total = array(sum(shares.values(), 0 * loading.q))
    w.step("s", " + ".join(f"s_{index + 1}" for index in shares), total, "settlement", "in all")
    if method.modulus:
        text = "leaves out the new load, which the settlement that counts takes in"
        w.note("no-new-load", loading.column.has_new_load, text)
    return Estimate(total, shares)
