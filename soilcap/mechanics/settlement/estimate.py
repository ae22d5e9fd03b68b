"""Any settlement method on any ground: what it gives, where it lacks data, and what it allows."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from soilcap.core.arrays import ALWAYS, INFINITY, NEVER, Array, Mask, anywhere, array, where
from soilcap.core.roots import root
from soilcap.core.working import SILENT, Working
from soilcap.mechanics.ground import SNAP
from soilcap.mechanics.settlement import SINGLE
from soilcap.mechanics.settlement.column import Column, Loading
from soilcap.mechanics.settlement.mixed import MIXED, buried_blow_counts
from soilcap.mechanics.settlement.oedometric import OEDOMETRIC
from soilcap.mechanics.settlement.spec import SettlementMethod, Shares

NEEDLESS = "is not needed, as one method has data for every layer"


class Estimate(NamedTuple):
    method: SettlementMethod
    settlement: Array  # mm
    shares: Shares
    depth: Array
    gaps: list[tuple[Mask, str]]  # where it lacks data, and what
    working: Working

    @property
    def lacking(self) -> Mask:
        return _lacking(self.gaps)


def _gaps(method: SettlementMethod, x: Loading, depth: Array) -> list[tuple[Mask, str]]:
    column = x.column
    found = [
        (i, ALWAYS, text) for i, layer in enumerate(column.layers) if (text := method.lacks(layer))
    ]
    if method is MIXED:
        text = "takes blow counts only directly under the base, and needs another stiffness"
        found += [(i, buried, text) for i, buried in buried_blow_counts(column)]
    gaps = []
    for i, mask, text in found:
        # The soil under the base counts even where the load is too light to reach into it.
        top, bottom = column.span(
            column.layers[i], np.maximum(depth, np.minimum(column.rigid, 2 * SNAP))
        )
        gaps.append((mask & (bottom > top), f'{text} on "{column.layers[i].name}"'))
    endless = np.isinf(column.rigid) & (column.effective(column.width) <= 1e-9)
    gaps.append((endless, "needs rigid_depth, as the soil is weightless"))
    return [gap for gap in gaps if anywhere(gap[0])]


def estimate(
    method: SettlementMethod, x: Loading, w: Working = SILENT, spare: bool = False
) -> Estimate:
    """Layers without data add nothing, so the number means nothing where a gap holds.

    With `spare`, `mixed` stands back wherever one method suffices.
    """
    depth, column = method.depth(x), x.column
    gaps = _gaps(method, x, depth)
    if spare and method is MIXED and anywhere(needless := _one_suffices(x)):
        gaps.insert(0, (needless, NEEDLESS))
    found = Estimate(method, 0 * x.q, {}, depth, gaps, w)
    layers = [i for i, layer in enumerate(column.layers) if not method.lacks(layer)]
    if not layers or (spare and found.lacking.all()):
        return found
    shares = {i: where(x.q > 0, s, 0.0) for i, s in method.shares(x, layers, w).items()}
    w.note("unloaded", x.q <= 0, "the load is no more than the overburden; heave is not computed")
    total = array(sum(shares.values(), 0 * x.q))
    w.step("s", " + ".join(f"s_{i + 1}" for i in shares), total, "settlement", "in all")
    return found._replace(settlement=total, shares=shares)


def _one_suffices(x: Loading) -> Mask:
    """Where a single method has data for every layer that it or the limit depth takes in.

    An oedometer test is never passed over, since a clay's modulus is often an undrained one.
    """
    complete = {
        name: ~_lacking(_gaps(method, x, np.maximum(method.depth(x), x.limit_depth)))
        for name, method in SINGLE.items()
    }
    tested = (x.column.span(k, x.limit_depth) for k in x.column.layers if not OEDOMETRIC.lacks(k))
    unused = reduce(np.logical_or, (bottom > top for top, bottom in tested), NEVER)
    return complete[OEDOMETRIC.id] | (reduce(np.logical_or, complete.values()) & ~unused)


def _lacking(gaps: list[tuple[Mask, str]]) -> Mask:
    return reduce(np.logical_or, (mask for mask, _ in gaps), NEVER)


def allowed_net(method: SettlementMethod, column: Column, allowed: Array) -> Array:
    """The net pressure that gives the allowed settlement; infinite if none below 1000 MPa does."""

    def excess(log: Array) -> Array:
        found = estimate(method, Loading(column, np.exp(log))).settlement
        return np.log(np.maximum(found / allowed, 1e-6))

    low, high = np.log([1e-4, 1e6])
    if all(map(method.lacks, column.layers)):
        return INFINITY
    log = root(excess, low, high)
    return where(log < high, where(log > low, np.exp(log), 0.0), np.inf)
