"""Soft ground below the depth at which a sum stops (EN 1997-1, 6.6.2, cautions against that)."""

import numpy as np

from soilcap.core.arrays import ZERO, Array, anywhere, quotient, where
from soilcap.core.working import Working
from soilcap.mechanics.settlement import elastic, oedometric
from soilcap.mechanics.settlement.column import Compressible, Loading, Slice
from soilcap.mechanics.settlement.elastic import ELASTIC
from soilcap.mechanics.settlement.oedometric import OEDOMETRIC

_FAR = 0.02  # Δσz over σ′0, below which nothing counts


def _rough_strain(layer: Compressible, part: Slice) -> Array | None:
    if not OEDOMETRIC.lacks(layer):
        return oedometric.strain(layer, part)
    if not ELASTIC.lacks(layer):
        return elastic.strain(layer, part)
    return None if layer.cone_resistance is None else part.added / (2.5 * layer.cone_resistance)


def warn_of_soft_ground(x: Loading, settlement: Array, depth: Array, w: Working) -> Array:
    """Of each layer that is twice as soft as what was summed, and would add a tenth or more.

    Gives what they would add together, in mm.
    """
    column, added = x.column, ZERO
    if len(column.layers) < 2:
        return added
    summed, far = Slice(column, x.q, ZERO, depth), np.maximum(column.reach(x.q, _FAR), depth)
    softness = quotient(settlement, summed.integral(summed.added), 0.0)
    for layer in column.layers:
        top, bottom = column.span(layer, far)
        if not anywhere(hidden := (top > 0) & (bottom > np.maximum(top, depth))):
            continue
        part = Slice(column, x.q, np.clip(depth, top, bottom), bottom)
        if (strain := _rough_strain(layer, part)) is None:
            near = (
                hidden
                & (top < 1.5 * np.maximum(depth, x.limit_depth))
                & (layer.spt_n is None or not layer.sandy or layer.spt_n < 5)
            )
            w.warn(
                "unknown-below",
                near,
                f'"{layer.name}" lies just below the sum, and may be soft: give it a stiffness',
            )
            continue
        more = 1000 * part.integral(strain)
        soft = (
            hidden
            & (more > 2 * softness * part.integral(part.added))
            & (more > np.maximum(settlement / 10, 1))
        )
        added = added + where(soft, more, 0.0)
        step = 10 ** np.floor(np.log10(np.maximum(more, 1)))
        rounded = np.round(more / step) * step
        for amount in sorted(set(np.asarray(rounded)[soft].tolist())):
            text = f'"{layer.name}" is softer, and would add about {amount:.0f} mm'
            text += " below the depth summed; rigid_depth takes it in"
            w.warn("soft-below", soft & (rounded == amount), text)
    return added
